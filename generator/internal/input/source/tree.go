package source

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

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/base/textfile"
)

// tree is a place that holds files: the disk, or a git commit. Its paths are
// those that the files have, or would have, on the disk.
type tree interface {
	// name is how messages call the file at path.
	name(path string) string
	// resolve follows symbolic links. Two paths lead to the same thing if
	// their targets are equal.
	resolve(path string) (target string, kind fs.FileMode, err error)
	// list returns a folder's entries, sorted by name.
	list(dir string) ([]entry, error)
	// prefetch announces files that are about to be read.
	prefetch(files []file)
	// read puts a file's content into an empty buffer.
	read(path string, into *bytes.Buffer) error
	// stamp returns what changes with a file's content, if that can be told.
	stamp(path string) (stamp, bool)
}

type entry struct {
	name string
	kind fs.FileMode
}

func byName(a, b entry) int { return strings.Compare(a.name, b.name) }

type stamp struct{ size, modified int64 }

// unreadable puts an error from a tree into plain words.
func unreadable(name string, err error) *diag.Problem {
	if problem, ok := errors.AsType[*diag.Problem](err); ok {
		return problem
	}
	return textfile.Unreadable(name, err)
}

type disk struct{}

func (disk) name(path string) string { return path }

func (disk) prefetch([]file) {}

func (disk) resolve(path string) (string, fs.FileMode, error) {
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

func (disk) list(dir string) ([]entry, error) {
	const batch = 4096
	f, err := os.Open(dir)
	if err != nil {
		return nil, err
	}
	defer func() { _ = f.Close() }()
	var entries []entry
	for {
		found, err := f.ReadDir(batch)
		for _, e := range found {
			entries = append(entries, entry{e.Name(), e.Type()})
		}
		if errors.Is(err, io.EOF) {
			slices.SortFunc(entries, byName)
			return entries, nil
		} else if err != nil {
			return nil, err
		}
	}
}

func (disk) read(path string, into *bytes.Buffer) error {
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

func (disk) stamp(path string) (stamp, bool) {
	// Some disks tell the time in steps of two seconds, so a file that is
	// younger can change again and keep its stamp.
	const step = 2 * time.Second
	info, err := os.Stat(path)
	if err != nil || time.Since(info.ModTime()).Abs() <= step {
		return stamp{}, false
	}
	return stamp{size: info.Size(), modified: info.ModTime().UnixNano()}, true
}
