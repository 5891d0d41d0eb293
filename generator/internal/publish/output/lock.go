package output

import (
	"errors"
	"io/fs"
	"os"
	"runtime"
	"time"

	"github.com/gofrs/flock"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/base/files"
)

// How long a build waits for another to finish, and how often it looks.
const (
	lockPatience = 5 * time.Second
	lockInterval = 25 * time.Millisecond
)

// lock is the operating system's lock on a file, which dies with the process.
type lock struct{ file *flock.Flock }

// acquire creates the folder and locks it. Each try starts from nothing,
// since the other build may take the folder with it when it fails.
func (f *Folder) acquire() error {
	for deadline := time.Now().Add(lockPatience); ; time.Sleep(lockInterval) {
		err := f.create()
		if err == nil {
			f.lock, err = tryLock(f.at(lockName))
		}
		late := time.Now().After(deadline)
		switch {
		case f.lock != nil:
			return nil
		case err != nil && (late || !errors.Is(err, fs.ErrNotExist)):
			return files.Unwritable(f.dir, err)
		case late:
			return diag.Errorf(diag.Position{File: f.dir}, "another build is writing to this folder").
				Hintf("Wait until it has finished and build again, or choose another folder with --out.")
		}
	}
}

// tryLock returns nil if another process has the lock.
func tryLock(path string) (*lock, error) {
	if info, err := os.Lstat(path); err == nil && !info.Mode().IsRegular() {
		return nil, inTheWay(path)
	}
	file := flock.New(path, flock.SetFlag(os.O_CREATE|os.O_RDWR), flock.SetPermissions(0o666))
	if locked, err := file.TryLock(); !locked {
		return nil, err
	}
	// The last holder may have deleted the file between our open and our lock.
	held, heldErr := file.Stat()
	named, namedErr := os.Lstat(path)
	if heldErr != nil || namedErr != nil || !os.SameFile(held, named) {
		return nil, file.Unlock()
	}
	return &lock{file}, nil
}

func (l *lock) release() error {
	if runtime.GOOS != "windows" {
		return errors.Join(os.Remove(l.file.Path()), l.file.Unlock())
	}
	// Windows deletes no open file. If this fails, the next build has it open.
	err := l.file.Unlock()
	_ = os.Remove(l.file.Path())
	return err
}
