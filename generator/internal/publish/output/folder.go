// Package output writes a site into a folder, safely and incrementally.
//
// New and changed files are staged in a work folder inside the output, and
// moved into place by Commit. A manifest lists the files that are ours; no
// other file is ever replaced or deleted. The manifest names a file before it
// arrives and until it is gone, so all that a killed build needs is another
// build.
package output

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/base/files"
)

// Our own names in the output. Only the manifest outlasts a build.
const (
	manifestName = files.Manifest
	lockName     = files.OwnPrefix + "lock"
	workName     = files.OwnPrefix + "work"
	stageName    = workName + "/site"
)

// Folder is an output folder with a build under way.
type Folder struct {
	// Tally, if it is set, is told of each file that is added, one at a time.
	Tally func(path string, size int64)

	dir     string
	created []string // the folders that Open made, innermost first
	lock    *files.Lock
	disk    disk
	buffers sync.Pool
	// manifest is the state in which Open found the list of our files.
	manifest manifestState

	mu      sync.Mutex
	files   map[string]fileState
	dirs    map[string]*directory
	names   spellings
	summary Summary
	failure error // the first failed Write, which rules out a Commit
	ended   bool
}

// Summary counts the site's files and bytes, the files that were new or
// changed, and those that were removed.
type Summary struct {
	Files, Written, Removed int
	Bytes                   int64
}

// Open locks dir for one build, creating it if need be. It refuses a folder
// that holds other people's files and none of ours.
func Open(dir string) (*Folder, error) {
	f := &Folder{
		dir:   filepath.Clean(dir),
		files: map[string]fileState{},
		dirs:  map[string]*directory{},
	}
	f.buffers.New = func() any { return newBuffers() }
	if err := f.prepare(); err != nil {
		_ = f.Close() // the first error is the one that explains
		return nil, err
	}
	return f, nil
}

func (f *Folder) prepare() error {
	if err := f.refuseForeign(); err != nil {
		return err
	}
	if err := f.acquire(); err != nil {
		return err
	}
	work := f.at(workName)
	if err := os.RemoveAll(work); err != nil {
		return files.Unwritable(work, err)
	}
	if err := os.MkdirAll(f.at(stageName), 0o777); err != nil {
		return files.Unwritable(f.dir, err)
	}
	var err error
	if f.disk, err = probe(work); err != nil {
		return files.Unwritable(f.dir, err)
	}
	if len(f.created) > 0 {
		f.disk.share(f.dir, 0o755)
	}
	f.names = newSpellings(f.disk)
	f.dirs["."] = &directory{path: ".", exists: true, reused: true, wanted: true}
	return f.readManifest()
}

// Close ends the build. Without a Commit, the previous site stays as it was
// and the folders that Open created go away.
func (f *Folder) Close() error {
	f.mu.Lock()
	defer f.mu.Unlock()
	f.ended = true
	var err error
	if f.lock != nil {
		err = errors.Join(os.RemoveAll(f.at(workName)), f.lock.Release())
		f.lock = nil
	}
	for _, dir := range f.created {
		_ = os.Remove(dir) // fails, as it should, on one that holds a site
	}
	f.created = nil
	if err != nil {
		return files.Unwritable(f.dir, err)
	}
	return nil
}

// at returns the place on disk of a slash path in the output.
func (f *Folder) at(path string) string {
	return f.dir + string(filepath.Separator) + filepath.FromSlash(path)
}

// create makes the output folder, and notes which folders were missing.
func (f *Folder) create() error {
	var missing []string
	for dir := f.dir; dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
		if _, err := os.Lstat(dir); !errors.Is(err, fs.ErrNotExist) {
			break
		}
		missing = append(missing, dir)
	}
	if len(missing) > len(f.created) {
		f.created = missing
	}
	return os.MkdirAll(f.dir, 0o777)
}

func (f *Folder) refuseForeign() error {
	here := diag.Position{File: f.dir}
	if info, err := os.Stat(f.dir); err == nil && !info.IsDir() {
		return diag.Errorf(here, "the output folder's name is taken by a file").
			Hintf("Move that file away, or choose another folder with --out.")
	}
	entries, err := os.ReadDir(f.dir)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return files.Unwritable(f.dir, err)
	}
	foreign := slices.DeleteFunc(entries, func(e fs.DirEntry) bool { return isHarmless(e.Name()) })
	// The manifest comes before the site's files, so looking for it after them
	// also recognises a first build that is being committed just now.
	if info, err := os.Lstat(f.at(manifestName)); len(foreign) == 0 || err == nil && info.Mode().IsRegular() {
		return nil
	}
	return diag.Errorf(here, "the output folder is not empty, and ldsite did not make it: it holds %q", foreign[0].Name()).
		Hintf("Nothing was changed. Choose a new or empty folder with --out, such as public.")
}

// isHarmless reports whether a folder that holds name still counts as empty.
func isHarmless(name string) bool {
	switch name {
	case ".git", ".gitkeep", ".keep", ".gitignore", ".gitattributes", ".nojekyll", "CNAME",
		".DS_Store", ".localized", ".directory", "Thumbs.db", "desktop.ini", "lost+found",
		lockName, workName:
		return true
	}
	return strings.HasPrefix(name, "._")
}
