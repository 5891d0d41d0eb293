// Package files is how ldsite meets a disk: which files count as content, how
// folders are walked, which names are portable, and how a file is written whole.
package files

import (
	"bytes"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"time"
)

// Tree is a place that holds files: the disk, or a git commit. Its paths are
// those that the files have, or would have, on the disk.
type Tree interface {
	// Name is how messages call the file at path.
	Name(path string) string
	// Resolve follows symbolic links. Two paths lead to the same thing if
	// their targets are equal.
	Resolve(path string) (target string, kind fs.FileMode, err error)
	// List returns a folder's entries, sorted by name.
	List(dir string) ([]Entry, error)
	// Prefetch announces files that are about to be read.
	Prefetch(paths []string)
	// Read puts a file's content into an empty buffer.
	Read(path string, into *bytes.Buffer) error
	// Stamp returns what changes with a file's content, if that can be told.
	Stamp(path string) (Stamp, bool)
}

// Entry is a file, a folder or a link in a folder.
type Entry struct {
	Name string
	Kind fs.FileMode
}

// ByName orders entries.
func ByName(a, b Entry) int { return strings.Compare(a.Name, b.Name) }

// Stamp changes with a file's content.
type Stamp struct{ size, modified int64 }

// Disk is the Tree of the files as they are now.
var Disk Tree = disk{}

type disk struct{}

func (disk) Name(path string) string { return path }

func (disk) Prefetch([]string) {}

func (disk) Resolve(path string) (string, fs.FileMode, error) {
	info, err := os.Stat(path)
	if err != nil {
		return "", 0, err
	}
	target, err := filepath.Abs(path)
	if err != nil {
		return "", 0, err
	}
	// Pipes and some network drives have no target, and can still be read.
	if followed, err := filepath.EvalSymlinks(target); err == nil {
		target = followed
	}
	return target, info.Mode().Type(), nil
}

func (disk) List(dir string) ([]Entry, error) {
	const batch = 4096
	f, err := os.Open(dir)
	if err != nil {
		return nil, err
	}
	defer func() { _ = f.Close() }()
	var entries []Entry
	for {
		found, err := f.ReadDir(batch)
		for _, e := range found {
			entries = append(entries, Entry{e.Name(), e.Type()})
		}
		if errors.Is(err, io.EOF) {
			slices.SortFunc(entries, ByName)
			return entries, nil
		} else if err != nil {
			return nil, err
		}
	}
}

func (disk) Read(path string, into *bytes.Buffer) error {
	const small = 32 << 10
	// The flag means nothing to a file on disk, but spares Go four system calls.
	f, err := os.OpenFile(path, os.O_RDONLY|syscall.O_NONBLOCK, 0)
	if err != nil {
		return err
	}
	defer func() { _ = f.Close() }()
	// Only a large file is worth the system call that tells its size.
	if n, err := into.ReadFrom(io.LimitReader(f, small)); err != nil || n < small {
		return err
	}
	if info, err := f.Stat(); err == nil {
		into.Grow(int(info.Size()))
	}
	_, err = into.ReadFrom(f)
	return err
}

func (disk) Stamp(path string) (Stamp, bool) {
	// Some disks tell the time in steps of two seconds, so a file that is
	// younger can change again and keep its stamp.
	const step = 2 * time.Second
	info, err := os.Stat(path)
	if err != nil || time.Since(info.ModTime()).Abs() <= step {
		return Stamp{}, false
	}
	return Stamp{size: info.Size(), modified: info.ModTime().UnixNano()}, true
}
