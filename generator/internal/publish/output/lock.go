package output

import (
	"errors"
	"io/fs"
	"os"
	"time"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/base/files"
)

// How long a build waits for another to finish, and how often it looks.
const (
	lockPatience = 5 * time.Second
	lockInterval = 25 * time.Millisecond
)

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
func tryLock(path string) (*files.Lock, error) {
	if info, err := os.Lstat(path); err == nil && !info.Mode().IsRegular() {
		return nil, inTheWay(path)
	}
	return files.TryLock(path)
}
