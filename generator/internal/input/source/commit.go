package source

import (
	"bytes"
	"io/fs"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"ldsite/generator/internal/base/diag"
)

// Git's modes for what is not a plain file.
const (
	folderMode    = "040000"
	linkMode      = "120000"
	submoduleMode = "160000"
)

// commit is the tree of files at a git ref. A key is a slash path from its top.
type commit struct {
	repo    *repository
	ref, id string
	objects map[string]object
	folders map[string][]entry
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

// commit lists the commit id, which messages call ref.
func (r *repository) commit(ref, id string) (*commit, error) {
	listing, err := r.run("", "ls-tree", "-r", "-t", "-z", "--full-tree", id)
	if err != nil {
		return nil, err
	}
	c := &commit{repo: r, ref: ref, id: id, objects: map[string]object{".": {mode: folderMode}}, folders: map[string][]entry{}}
	for record := range strings.SplitSeq(listing, "\x00") {
		// A record is "MODE TYPE ID", a tab and the key.
		if facts, key, ok := strings.Cut(record, "\t"); ok {
			o := object{facts[:len(folderMode)], facts[strings.LastIndexByte(facts, ' ')+1:]}
			c.objects[key] = o
			c.folders[path.Dir(key)] = append(c.folders[path.Dir(key)], entry{path.Base(key), o.kind()})
		}
	}
	for _, entries := range c.folders {
		slices.SortFunc(entries, byName)
	}
	return c, nil
}

// key returns the key for a path on the disk. Outside the repository, it starts with "..".
func (c *commit) key(diskPath string) string {
	dir := c.repo.dir
	if filepath.IsAbs(dir) != filepath.IsAbs(diskPath) || strings.HasPrefix(dir, "..") {
		dir, _ = filepath.Abs(dir)
		diskPath, _ = filepath.Abs(diskPath)
	}
	rest, err := filepath.Rel(dir, diskPath)
	if err != nil {
		return ".."
	}
	return path.Join(c.repo.prefix, filepath.ToSlash(rest))
}

// path is the inverse of key.
func (c *commit) path(key string) string {
	return filepath.Join(c.repo.dir, filepath.FromSlash(strings.Repeat("../", strings.Count(c.repo.prefix, "/"))+key))
}

func (c *commit) name(diskPath string) string { return c.ref + ":" + c.key(diskPath) }

func (c *commit) resolve(diskPath string) (string, fs.FileMode, error) {
	key, err := c.follow(c.key(diskPath))
	return filepath.FromSlash(key), c.objects[key].kind(), err
}

// follow returns the key that is left when all links are resolved. It stops at
// a submodule, into which nothing can see.
func (c *commit) follow(key string) (string, error) {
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
		if links++; !ok || links > maxLinks || c.repo.blob(o.id, &target) != nil || hasPrefix(target.Bytes(), "/") {
			return "", fs.ErrNotExist
		}
		rest = append(strings.Split(target.String(), "/"), rest...)
	}
	return reached, nil
}

// object returns what a path leads to, or the zero object.
func (c *commit) object(diskPath string) object {
	key, _ := c.follow(c.key(diskPath))
	return c.objects[key]
}

func (c *commit) list(dir string) ([]entry, error) {
	key, err := c.follow(c.key(dir))
	if c.objects[key].mode == submoduleMode {
		return nil, diag.Errorf(diag.Position{File: c.ref + ":" + key}, "this is a git submodule, whose files the repository's history does not hold")
	}
	return c.folders[key], err
}

func (c *commit) prefetch(files []file) {
	if c.repo.promisor == "" {
		return
	}
	wanted := map[string]bool{}
	for _, f := range files {
		wanted[c.object(f.path).id] = true
	}
	c.repo.fetchMissing(c.id, wanted)
}

func (c *commit) read(diskPath string, into *bytes.Buffer) error {
	o := c.object(diskPath)
	if o.id == "" || o.kind().IsDir() {
		return fs.ErrNotExist
	}
	if err := c.repo.blob(o.id, into); err != nil {
		return diag.Errorf(diag.Position{File: c.name(diskPath)}, "%v", err).
			Hintf(`A partial clone needs to reach its remote for old files. Otherwise, check the repository with "git fsck".`)
	}
	return nil
}

// stamp tells nothing, since the cache keeps a tag's release as a whole.
func (c *commit) stamp(string) (stamp, bool) { return stamp{}, false }

// existing returns those of paths that the commit has.
func (c *commit) existing(paths []string) []string {
	return slices.DeleteFunc(slices.Clone(paths), func(p string) bool { return c.object(p) == object{} })
}
