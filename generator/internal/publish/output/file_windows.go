package output

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"golang.org/x/sys/windows"
)

func createNew(path string) (io.WriteCloser, error) {
	return os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
}

// openRegular opens a plain file, and returns nil for anything else.
func openRegular(path string) (file io.ReadSeekCloser, size int64, mode fs.FileMode) {
	info, err := os.Lstat(path)
	if err != nil || !info.Mode().IsRegular() {
		return nil, 0, 0
	}
	if file, err = os.Open(path); err != nil {
		return nil, 0, 0
	}
	return file, info.Size(), info.Mode()
}

// systemAllows refuses the names that Windows would accept and then misread:
// "a:b" is a hidden stream of "a", "a." is "a", and "con" is a device.
func systemAllows(name string) bool {
	forbidden := func(r rune) bool { return r < ' ' || strings.ContainsRune(`<>:"\|?*`, r) }
	return filepath.IsLocal(name) && !strings.ContainsFunc(name, forbidden) && strings.TrimRight(name, ". ") == name
}

func isDiskFull(err error) bool {
	return errors.Is(err, windows.ERROR_DISK_FULL) || errors.Is(err, windows.ERROR_HANDLE_DISK_FULL)
}

func isBadName(err error) bool {
	return errors.Is(err, windows.ERROR_INVALID_NAME) || errors.Is(err, windows.ERROR_FILENAME_EXCED_RANGE)
}
