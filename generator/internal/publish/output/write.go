package output

import (
	"bufio"
	"bytes"
	"cmp"
	"errors"
	"io"
	"io/fs"
	"os"

	"ldsite/generator/internal/base/files"
)

// bufferSize lets nearly every page go out in one system call.
const bufferSize = 256 << 10

type buffers struct {
	writer *bufio.Writer
	onDisk []byte
}

func newBuffers() *buffers {
	return &buffers{bufio.NewWriterSize(nil, bufferSize), make([]byte, bufferSize)}
}

// Write adds the file at a slash path to the site. It is safe for concurrent
// use. content need neither flush w nor check its writes; its own error is
// returned as it is. After a failed Write, Commit fails too.
func (f *Folder) Write(path string, content func(w *bufio.Writer) error) error {
	s := &sink{folder: f, path: path}
	err := s.fill(content)
	f.mu.Lock()
	defer f.mu.Unlock()
	if err != nil {
		f.failure = cmp.Or(f.failure, err)
		return err
	}
	f.summary.Files++
	f.summary.Bytes += s.size
	if f.Tally != nil {
		f.Tally(path, s.size)
	}
	switch {
	case s.staged != nil:
		f.summary.Written++
		f.files[path] |= staged
	case !s.state.is(listed) && f.manifest != damaged:
		f.files[path] |= borrowed
	}
	return nil
}

// sink takes one file's bytes. It compares them with the file on disk for as
// long as they agree, and starts a staged file at the first difference.
type sink struct {
	folder *Folder
	path   string
	parent *directory
	state  fileState

	previous     io.ReadSeekCloser
	previousSize int64
	onDisk       []byte

	staged io.WriteCloser
	size   int64
	err    error
}

func (s *sink) fill(content func(w *bufio.Writer) error) (err error) {
	f := s.folder
	if s.parent, s.state, err = f.claim(s.path); err != nil {
		return err
	}
	if s.state.is(inPlace) {
		var mode fs.FileMode
		if s.previous, s.previousSize, mode = openRegular(f.at(s.path)); s.previous != nil {
			defer s.previous.Close()
		}
		if s.state.is(listed) && f.disk.hasModes && mode&readableByAll != readableByAll {
			s.previous = nil
		}
	}

	b := f.buffers.Get().(*buffers)
	defer f.buffers.Put(b)
	s.onDisk = b.onDisk
	b.writer.Reset(s)
	err = content(b.writer)
	if err == nil && b.writer.Flush() == nil && s.staged == nil && (s.previous == nil || s.size != s.previousSize) {
		s.err = s.stage()
	}
	if s.staged != nil {
		s.err = cmp.Or(s.err, s.staged.Close())
	}
	switch {
	case s.err == nil:
		return err
	case errors.Is(s.err, fs.ErrExist), errors.Is(s.err, fs.ErrNotExist) && isFolder(f.at(stageName)):
		// Nothing else writes to the stage, so the disk has altered the name.
		return files.ImpossibleName(f.at(s.path))
	}
	return files.Unwritable(f.at(s.path), s.err)
}

func (s *sink) Write(p []byte) (int, error) {
	if s.staged == nil && !s.matches(p) {
		s.err = s.stage()
	}
	if s.staged != nil && s.err == nil {
		_, s.err = s.staged.Write(p)
	}
	if s.err != nil {
		return 0, s.err
	}
	s.size += int64(len(p))
	return len(p), nil
}

// matches reports whether the file on disk goes on with p.
func (s *sink) matches(p []byte) bool {
	if s.previous == nil || s.size+int64(len(p)) > s.previousSize {
		return false
	}
	for len(p) > 0 {
		onDisk := s.onDisk[:min(len(p), len(s.onDisk))]
		if _, err := io.ReadFull(s.previous, onDisk); err != nil || !bytes.HasPrefix(p, onDisk) {
			return false
		}
		p = p[len(onDisk):]
	}
	return true
}

// stage creates the staged file, with the bytes that have matched so far.
func (s *sink) stage() error {
	f := s.folder
	if err := f.stageDirectory(s.parent); err != nil {
		return err
	}
	path := f.at(stageName + "/" + s.path)
	file, err := createNew(path)
	if err != nil {
		return err
	}
	s.staged = file
	f.disk.share(path, 0o644)
	if s.size > 0 {
		if _, err = s.previous.Seek(0, io.SeekStart); err == nil {
			_, err = io.CopyN(file, s.previous, s.size)
		}
	}
	return err
}

func (f *Folder) stageDirectory(d *directory) error {
	if d.parent == nil {
		return nil
	}
	d.staging.Do(func() {
		if d.stagingErr = f.stageDirectory(d.parent); d.stagingErr == nil {
			path := f.at(stageName + "/" + d.path)
			d.stagingErr = os.Mkdir(path, 0o777)
			f.disk.share(path, 0o755)
		}
	})
	return d.stagingErr
}

func isFolder(path string) bool {
	info, err := os.Lstat(path)
	return err == nil && info.IsDir()
}
