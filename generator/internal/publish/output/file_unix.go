//go:build unix

package output

import (
	"errors"
	"io"
	"io/fs"
	"syscall"
)

// descriptor is a file without os.File's bookkeeping, which would more than
// double the system calls for a small one.
type descriptor int

func openDescriptor(path string, flags int) (descriptor, error) {
	fd, err := uninterrupted(func() (int, error) {
		return syscall.Open(path, flags|syscall.O_CLOEXEC|syscall.O_NOFOLLOW, 0o666)
	})
	return descriptor(fd), err
}

func createNew(path string) (io.WriteCloser, error) {
	return openDescriptor(path, syscall.O_WRONLY|syscall.O_CREAT|syscall.O_EXCL)
}

// openRegular opens a plain file, and returns nil for anything else.
func openRegular(path string) (file io.ReadSeekCloser, size int64, mode fs.FileMode) {
	d, err := openDescriptor(path, syscall.O_RDONLY|syscall.O_NONBLOCK)
	if err != nil {
		return nil, 0, 0
	}
	var stat syscall.Stat_t
	if syscall.Fstat(int(d), &stat) != nil || stat.Mode&syscall.S_IFMT != syscall.S_IFREG {
		_ = d.Close()
		return nil, 0, 0
	}
	return d, stat.Size, fs.FileMode(stat.Mode).Perm()
}

func (d descriptor) Read(p []byte) (int, error) {
	n, err := uninterrupted(func() (int, error) { return syscall.Read(int(d), p) })
	if n == 0 && err == nil && len(p) > 0 {
		err = io.EOF
	}
	return n, err
}

func (d descriptor) Write(p []byte) (written int, err error) {
	for written < len(p) && err == nil {
		var n int
		n, err = uninterrupted(func() (int, error) { return syscall.Write(int(d), p[written:]) })
		if written += n; n == 0 && err == nil {
			err = io.ErrShortWrite
		}
	}
	return written, err
}

func (d descriptor) Seek(offset int64, whence int) (int64, error) {
	return syscall.Seek(int(d), offset, whence)
}

func (d descriptor) Close() error { return syscall.Close(int(d)) }

func uninterrupted(call func() (int, error)) (int, error) {
	for {
		if n, err := call(); !errors.Is(err, syscall.EINTR) {
			return max(n, 0), err
		}
	}
}
