package output

import (
	"cmp"
	"crypto/rand"
	"errors"
	"io/fs"
	"os"
	"path/filepath"

	"ldsite/generator/internal/base/diag"
)

// WriteFile replaces or creates one file, and any missing folders, so that it
// is never seen half-written. An existing file keeps its mode, and a symbolic
// link to one stays a link.
func WriteFile(path string, data []byte) error {
	target := path
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		target = resolved
	}
	err := viaTemporary(target, data, func(temporary string) error {
		if info, err := os.Stat(target); err == nil {
			_ = os.Chmod(temporary, info.Mode().Perm()) // some disks have no modes
		}
		return os.Rename(temporary, target)
	})
	if err != nil {
		return diskProblem(path, err)
	}
	return nil
}

// CreateFile is WriteFile for a file that must be new. If path is taken, the
// error matches fs.ErrExist.
func CreateFile(path string, data []byte) error {
	err := viaTemporary(path, data, func(temporary string) error {
		if err := os.Link(temporary, path); err == nil || errors.Is(err, fs.ErrExist) {
			return err
		}
		return writeNew(path, data) // the disk has no hard links
	})
	if _, statErr := os.Lstat(path); statErr == nil && errors.Is(err, fs.ErrExist) {
		return takenError{diag.Errorf(diag.Position{File: path}, "this file already exists").
			Hintf("It was left as it is. Choose another name, or move the file away.")}
	} else if err != nil {
		return diskProblem(path, err)
	}
	return nil
}

// takenError is both a problem to show and fs.ErrExist.
type takenError struct{ *diag.Problem }

func (e takenError) Unwrap() error        { return e.Problem }
func (e takenError) Is(target error) bool { return target == fs.ErrExist }

// viaTemporary writes data beside path, for publish to give it its name.
func viaTemporary(path string, data []byte, publish func(temporary string) error) error {
	if !systemAllows(filepath.Base(path)) {
		return impossibleName(path)
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return err
	}
	temporary := filepath.Join(filepath.Dir(path), ownPrefix+rand.Text()+".tmp")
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
