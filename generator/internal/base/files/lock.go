package files

import (
	"errors"
	"os"
	"runtime"

	"github.com/gofrs/flock"
)

// Lock is the operating system's lock on a file, which dies with the process.
type Lock struct{ file *flock.Flock }

// TryLock creates a file and locks it. It returns nil if another has the lock.
func TryLock(path string) (*Lock, error) {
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
	return &Lock{file}, nil
}

// Release unlocks the file and removes it.
func (l *Lock) Release() error {
	if runtime.GOOS != "windows" {
		return errors.Join(os.Remove(l.file.Path()), l.file.Unlock())
	}
	// Windows deletes no open file. If this fails, the next holder has it open.
	err := l.file.Unlock()
	_ = os.Remove(l.file.Path())
	return err
}
