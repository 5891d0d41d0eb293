package output

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"hash/crc32"
	"io/fs"
	"os"
	"slices"
	"strconv"
	"strings"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/base/files"
)

// The manifest is a header line with the format's version, a line for each
// file, and a closing line. A file's line is a checksum and the quoted path,
// so a line that was damaged or typed in claims no file.
const (
	manifestHeader  = "ldsite manifest "
	manifestVersion = 1
	manifestEnd     = "end"
)

type manifestState int

const (
	absent manifestState = iota
	intact
	// damaged means that files of ours may be missing from the list. Those
	// that have the bytes that we want are taken back.
	damaged
)

func appendEntry(line []byte, path string) []byte {
	line = strconv.AppendUint(line, uint64(crc32.ChecksumIEEE([]byte(path))), 16)
	return strconv.AppendQuoteToASCII(append(line, ' '), path)
}

func parseEntry(line string) (path string, ok bool) {
	sumText, quoted, _ := strings.Cut(line, " ")
	sum, sumErr := strconv.ParseUint(sumText, 16, 32)
	path, err := strconv.Unquote(quoted)
	return strings.Clone(path), sumErr == nil && err == nil && sum == uint64(crc32.ChecksumIEEE([]byte(path)))
}

func (f *Folder) readManifest() error {
	name := f.at(manifestName)
	file, err := os.Open(name)
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	} else if err != nil {
		return files.Unwritable(name, err)
	}
	defer func() { _ = file.Close() }() // it was only read

	var version int
	var ended, flawed bool
	lines := bufio.NewScanner(file)
	for lines.Scan() {
		line := lines.Text()
		if number, ok := strings.CutPrefix(line, manifestHeader); ok {
			if version, _ = strconv.Atoi(number); version > manifestVersion {
				return diag.Errorf(diag.Position{File: name}, "this folder was built by a newer version of ldsite").
					Hintf("Update ldsite, or choose a new folder with --out.")
			}
		} else if line == manifestEnd {
			ended = true
		} else if path, ok := parseEntry(line); ok && f.checkName(path) == nil {
			f.list(path)
		} else {
			flawed = true
		}
	}
	f.manifest = intact
	if flawed || !ended || version != manifestVersion || lines.Err() != nil {
		f.manifest = damaged
	}
	return nil
}

// paths returns, in order, the files whose state passes a test.
func (f *Folder) paths(test func(fileState) bool) []string {
	var paths []string
	for path, state := range f.files {
		if test(state) {
			paths = append(paths, path)
		}
	}
	slices.Sort(paths)
	return paths
}

// stageManifest writes a list of files into the work folder, and returns the
// step that makes it the manifest.
func (f *Folder) stageManifest(name string, test func(fileState) bool) (step, error) {
	name = workName + "/" + name
	file, err := createNew(f.at(name))
	if err != nil {
		return nil, files.Unwritable(f.at(manifestName), err)
	}
	f.disk.share(f.at(name), 0o644)
	w := bufio.NewWriterSize(file, bufferSize)
	fmt.Fprintf(w, "%s%d\n", manifestHeader, manifestVersion)
	for _, path := range f.paths(test) {
		_, _ = w.Write(append(appendEntry(w.AvailableBuffer(), path), '\n')) // Flush reports it
	}
	fmt.Fprintln(w, manifestEnd)
	if err := cmp.Or(w.Flush(), file.Close()); err != nil {
		return nil, files.Unwritable(f.at(manifestName), err)
	}
	return func() error { return f.move(name, manifestName) }, nil
}
