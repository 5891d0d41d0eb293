package output

import (
	"os"
	"strings"
	"sync"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/base/files"
)

// fileState is all that is kept about a file, since there may be millions.
type fileState uint8

const (
	listed   fileState = 1 << iota // in the manifest that Open found
	wanted                         // part of this build
	inPlace                        // wanted where the folder already has or can take it
	staged                         // new or changed
	borrowed                       // someone else's, with the very bytes that we want
)

func (s fileState) is(flags fileState) bool { return s&flags != 0 }

// stale reports whether Commit removes the file.
func (s fileState) stale() bool { return s.is(listed) && !s.is(inPlace) }

// ours reports whether the next manifest lists the file.
func (s fileState) ours() bool { return s.is(wanted) && !s.is(borrowed) }

// directory is a folder of the previous site, of the new one, or of both.
type directory struct {
	path   string
	parent *directory
	// exists says that it is on disk, and is reached through no symbolic link.
	exists bool
	// reused says that it stays; any other wanted folder arrives in one piece.
	reused         bool
	listed, wanted bool

	staging    sync.Once
	stagingErr error
}

func parentOf(path string) string {
	if slash := strings.LastIndexByte(path, '/'); slash >= 0 {
		return path[:slash]
	}
	return "."
}

// directory returns the record of a folder, and looks at the disk only for
// the first of its files.
func (f *Folder) directory(path string) *directory {
	d := f.dirs[path]
	if d == nil {
		d = &directory{path: path, parent: f.directory(parentOf(path))}
		if d.parent.exists {
			info, err := os.Lstat(f.at(path))
			d.exists = err == nil && info.IsDir()
		}
		f.dirs[path] = d
	}
	return d
}

// list records a file of the previous site.
func (f *Folder) list(path string) {
	f.files[path] = listed
	f.names.list(path)
	for d := f.directory(parentOf(path)); d != nil && !d.listed; d = d.parent {
		d.listed = true
		f.names.list(d.path)
	}
}

// claim reserves a path for one file of the new site.
func (f *Folder) claim(path string) (*directory, fileState, error) {
	if err := f.checkName(path); err != nil {
		return nil, 0, err
	}
	f.mu.Lock()
	defer f.mu.Unlock()
	state := f.files[path]
	switch same := f.dirs[path]; {
	case f.ended:
		return nil, 0, errEnded
	case state.is(wanted):
		return nil, 0, f.clash(path, "two parts of the site want to be this one file")
	case same != nil && same.wanted:
		return nil, 0, f.clash(path, fileAndFolder)
	}
	d := f.directory(parentOf(path))
	if err := f.claimDirectory(d); err != nil {
		return nil, 0, err
	}
	if other := f.names.want(path); other != "" {
		return nil, 0, f.twins(path, other)
	}
	state |= wanted
	if d.reused && !f.names.respelled(path) {
		state |= inPlace
	}
	f.files[path] = state
	return d, state, nil
}

const fileAndFolder = "the site needs both a file and a folder of this name"

func (f *Folder) claimDirectory(d *directory) error {
	if d.wanted {
		return nil
	}
	if err := f.claimDirectory(d.parent); err != nil {
		return err
	}
	if f.files[d.path].is(wanted) {
		return f.clash(d.path, fileAndFolder)
	}
	if other := f.names.want(d.path); other != "" {
		return f.twins(d.path, other)
	}
	d.wanted = true
	d.reused = d.exists && d.parent.reused && !f.names.respelled(d.path)
	return nil
}

// checkName refuses a path that leads out of the site, or that this system
// would take for something else.
func (f *Folder) checkName(path string) error {
	if len(path) >= len(files.OwnPrefix) && strings.EqualFold(path[:len(files.OwnPrefix)], files.OwnPrefix) {
		return f.clash(path, "names that start with "+files.OwnPrefix+" are kept for ldsite's own records")
	}
	for segment := range strings.SplitSeq(path, "/") {
		switch {
		case segment == "" || segment == "." || segment == ".." || strings.IndexByte(segment, 0) >= 0:
			return diag.Errorf(diag.Position{File: f.dir}, "%q is not the name of a file inside the output folder", path).
				Hintf("Change the file name or the path setting that it comes from.")
		case strings.EqualFold(segment, ".git"):
			return f.clash(path, "ldsite writes nothing into git's own folder")
		case !files.SystemAllows(segment):
			return files.ImpossibleName(f.at(path))
		}
	}
	return nil
}
