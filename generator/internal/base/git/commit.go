package git

import (
	"bytes"
	"io/fs"
	"iter"
	"maps"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/base/files"
)

// Git's modes for what is not a plain file.
const (
	folderMode    = "040000"
	linkMode      = "120000"
	submoduleMode = "160000"
)

// Commit is the tree of files at a git ref. A key is a slash path from its top.
type Commit struct {
	repo    *Repository
	Ref, id string
	objects map[string]object
	folders map[string][]files.Entry
}

type object struct{ mode, id string }

func (o object) kind() fs.FileMode {
	switch o.mode {
	case folderMode, submoduleMode:
		return fs.ModeDir
	case linkMode:
		return fs.ModeSymlink
	}
	return 0
}

// Commit lists the commit id, which messages call ref.
func (r *Repository) Commit(ref, id string) (*Commit, error) {
	listing, err := r.Run("", "ls-tree", "-r", "-t", "-z", "--full-tree", id)
	if err != nil {
		return nil, err
	}
	c := &Commit{repo: r, Ref: ref, id: id, objects: map[string]object{".": {mode: folderMode}}, folders: map[string][]files.Entry{}}
	for record := range strings.SplitSeq(listing, "\x00") {
		// A record is "MODE TYPE ID", a tab and the key.
		if facts, key, ok := strings.Cut(record, "\t"); ok {
			o := object{facts[:len(folderMode)], facts[strings.LastIndexByte(facts, ' ')+1:]}
			c.objects[key] = o
			c.folders[path.Dir(key)] = append(c.folders[path.Dir(key)], files.Entry{Name: path.Base(key), Kind: o.kind()})
		}
	}
	for _, entries := range c.folders {
		slices.SortFunc(entries, files.ByName)
	}
	return c, nil
}

// Key is that of the commit's repository.
func (c *Commit) Key(diskPath string) string { return c.repo.Key(diskPath) }

// Path is the inverse of Key.
func (c *Commit) Path(key string) string { return c.repo.Path(key) }

// Name implements files.Tree.
func (c *Commit) Name(diskPath string) string { return c.Ref + ":" + c.Key(diskPath) }

// Resolve implements files.Tree.
func (c *Commit) Resolve(diskPath string) (string, fs.FileMode, error) {
	key, err := c.follow(c.Key(diskPath))
	return filepath.FromSlash(key), c.objects[key].kind(), err
}

// follow returns the key that is left when all links are resolved. It stops at
// a submodule, into which nothing can see.
func (c *Commit) follow(key string) (string, error) {
	const maxLinks = 40
	if o, ok := c.objects[key]; ok && o.mode != linkMode {
		return key, nil
	}
	reached, rest := ".", strings.Split(key, "/")
	for links := 0; len(rest) > 0 && c.objects[reached].mode != submoduleMode; {
		next := path.Join(reached, rest[0])
		o, ok := c.objects[next]
		if rest = rest[1:]; ok && o.mode != linkMode {
			reached = next
			continue
		}
		var target bytes.Buffer
		if links++; !ok || links > maxLinks || c.repo.object("blob", o.id, &target) != nil || strings.HasPrefix(target.String(), "/") {
			return "", fs.ErrNotExist
		}
		rest = append(strings.Split(target.String(), "/"), rest...)
	}
	return reached, nil
}

// object returns what a path leads to, or the zero object.
func (c *Commit) object(diskPath string) object {
	key, _ := c.follow(c.Key(diskPath))
	return c.objects[key]
}

// List implements files.Tree.
func (c *Commit) List(dir string) ([]files.Entry, error) {
	key, err := c.follow(c.Key(dir))
	if c.objects[key].mode == submoduleMode {
		return nil, diag.Errorf(diag.Position{File: c.Ref + ":" + key}, "this is a git submodule, whose files the repository's history does not hold")
	}
	return c.folders[key], err
}

// Prefetch implements files.Tree.
func (c *Commit) Prefetch(paths []string) {
	if c.repo.promisor == "" {
		return
	}
	wanted := map[string]bool{}
	for _, p := range paths {
		wanted[c.object(p).id] = true
	}
	_ = c.repo.fetchMissing(wanted, "--no-walk", c.id) // git then asks for each when it is read
}

// Read implements files.Tree.
func (c *Commit) Read(diskPath string, into *bytes.Buffer) error {
	o := c.object(diskPath)
	if o.id == "" || o.kind().IsDir() {
		return fs.ErrNotExist
	}
	if err := c.repo.object("blob", o.id, into); err != nil {
		return diag.Errorf(diag.Position{File: c.Name(diskPath)}, "%v", err).
			Hintf(`A partial clone needs to reach its remote for old files. Otherwise, check the repository with "git fsck".`)
	}
	return nil
}

// Stamp tells nothing, since the cache keeps a tag's release as a whole.
func (c *Commit) Stamp(string) (files.Stamp, bool) { return files.Stamp{}, false }

// Existing returns those of paths that the commit has.
func (c *Commit) Existing(paths []string) []string {
	return slices.DeleteFunc(slices.Clone(paths), func(p string) bool { return c.object(p) == object{} })
}

// Keys yields the key of every file and folder, in no order.
func (c *Commit) Keys() iter.Seq[string] { return maps.Keys(c.objects) }

// Close closes the commit's repository.
func (c *Commit) Close() { c.repo.Close() }

// At returns the commit at a ref, in the repository around dir.
func At(dir, ref string) (*Commit, *diag.Problem) {
	repo, problem := Open(dir)
	if problem != nil {
		return nil, problem
	}
	id := repo.CommitID(ref)
	if id == "" {
		problem = diag.Errorf(diag.Position{}, "git knows no branch, tag or commit %q", ref)
		if repo.Shallow {
			return nil, problem.Hintf("This is a shallow clone, which lacks most of the history. %s", UnshallowHint)
		}
		return nil, problem.Hintf(`"git branch --all" and "git tag" list the names. A remote's branch is written origin/main.`)
	}
	c, err := repo.Commit(ref, id)
	if err != nil {
		return nil, diag.Errorf(diag.Position{}, "%v", err)
	}
	return c, nil
}
