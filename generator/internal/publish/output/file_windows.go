package output

import (
	"io"
	"io/fs"
	"os"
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
