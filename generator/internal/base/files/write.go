package files

import (
	"cmp"
	"crypto/rand"
	"errors"
	"io/fs"
	"os"
	"path/filepath"

	"ldsite/generator/internal/base/diag"
)

// Write replaces or creates one file, and any missing folders, so that it
// is never seen half-written. An existing file keeps its mode, and a symbolic
// link to one stays a link.
func Write(path string, data []byte) error {
	target := path
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		target = resolved
	}
	return Unwritable(path, viaTemporary(target, data, func(temporary string) error {
		if info, err := os.Stat(target); err == nil {
			_ = os.Chmod(temporary, info.Mode().Perm()) // some disks have no modes
		}
		return os.Rename(temporary, target)
	}))
}

// Create is Write for a file that must be new. If path is taken, the
// error matches fs.ErrExist.
func Create(path string, data []byte) error {
	err := viaTemporary(path, data, func(temporary string) error {
		if err := os.Link(temporary, path); err == nil || errors.Is(err, fs.ErrExist) {
			return err
		}
		return writeNew(path, data) // the disk has no hard links
	})
	if _, statErr := os.Lstat(path); statErr == nil && errors.Is(err, fs.ErrExist) {
		return takenError{diag.Errorf(diag.Position{File: path}, "this file already exists").
			Hintf("It was left as it is. Choose another name, or move the file away.")}
	}
	return Unwritable(path, err)
}

// takenError is both a problem to show and fs.ErrExist.
type takenError struct{ *diag.Problem }

func (e takenError) Unwrap() error        { return e.Problem }
func (e takenError) Is(target error) bool { return target == fs.ErrExist }

// viaTemporary writes data beside path, for publish to give it its name.
func viaTemporary(path string, data []byte, publish func(temporary string) error) error {
	if !SystemAllows(filepath.Base(path)) {
		return ImpossibleName(path)
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return err
	}
	temporary := filepath.Join(filepath.Dir(path), OwnPrefix+rand.Text()+".tmp")
	if err := writeNew(temporary, data); err != nil {
		return err
	}
	defer func() { _ = os.Remove(temporary) }() // a rename has taken it already
	return publish(temporary)
}

// writeNew writes a new file through to the disk, or leaves none.
func writeNew(path string, data []byte) error {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	_, err = file.Write(data)
	if err = cmp.Or(err, file.Sync(), file.Close()); err != nil {
		_ = os.Remove(path) // the first error is the one that explains
	}
	return err
}

// PortableHint is the cure for a name that a disk cannot hold.
const PortableHint = "Add the line portable_names = true at the top of site.toml, which gives such files names that " +
	"every disk can hold. No IRI changes.\nIf the file is one of your own, such as one under static/, rename it."

// Unwritable explains an error of the operating system, and is nil for none.
func Unwritable(path string, err error) error {
	if err == nil {
		return nil
	}
	if problem, ok := errors.AsType[*diag.Problem](err); ok {
		return problem
	}
	for errors.Unwrap(err) != nil {
		err = errors.Unwrap(err) // drops the name of the staged file
	}
	here := diag.Position{File: path}
	switch {
	case isDiskFull(err):
		return diag.Errorf(here, "the disk is full: %v", err).
			Hintf("Free some space and run the command again. New and changed files need room beside the old ones for a moment.")
	case isBadName(err):
		return ImpossibleName(path)
	case errors.Is(err, fs.ErrPermission):
		return diag.Errorf(here, "cannot write here: %v", err).
			Hintf("Make sure that you may change this folder and that no other program has its files open, then run the command again.")
	}
	return diag.Errorf(here, "cannot write here: %v", err).
		Hintf("Make sure that the path is right and that the disk can be written to, then run the command again.")
}

// ImpossibleName says that the disk refuses a name.
func ImpossibleName(path string) error {
	return diag.Errorf(diag.Position{File: path}, "this disk cannot hold a file of this name").Hintf(PortableHint)
}
