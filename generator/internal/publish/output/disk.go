package output

import (
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"golang.org/x/text/unicode/norm"
)

const readableByAll = 0o444

// disk is how the file system under the output behaves.
type disk struct {
	ignoresCase, ignoresForm bool
	// hasModes says that files can be made readable by all, and private that
	// new ones are not.
	hasModes, private bool
}

// probe finds out by trying, since any system can mount any kind of disk.
func probe(work string) (disk, error) {
	at := func(name string) string { return filepath.Join(work, name) }
	exists := func(name string) bool {
		_, err := os.Lstat(at(name))
		return err == nil
	}
	isPublic := func() bool {
		info, err := os.Lstat(at("probe"))
		return err == nil && info.Mode()&readableByAll == readableByAll
	}
	if err := os.WriteFile(at("probe"), nil, 0o666); err != nil {
		return disk{}, err
	}
	d := disk{ignoresCase: exists("PROBE"), private: !isPublic()}
	d.ignoresForm = os.WriteFile(at("\u00e9"), nil, 0o666) == nil && exists("e\u0301")
	d.share(at("probe"), 0o644)
	d.hasModes = isPublic()
	return d, nil
}

// share undoes a strict umask, under which a web server could not read the site.
func (d disk) share(path string, mode fs.FileMode) {
	if d.private {
		_ = os.Chmod(path, mode) // some disks have no modes
	}
}

// spellings tracks the names that are one name to the disk. It stays empty on
// a disk that tells all names apart.
type spellings struct {
	disk disk
	// listed and wanted give the previous and the new site's spelling of each
	// folded name. A killed build can leave several listed: then it is "".
	listed, wanted map[string]string
}

func newSpellings(d disk) spellings {
	return spellings{disk: d, listed: map[string]string{}, wanted: map[string]string{}}
}

// fold returns the same key for all spellings of a path, if there are several.
func (s spellings) fold(path string) (key string, folds bool) {
	if s.disk.ignoresForm {
		path = norm.NFC.String(path)
	}
	if s.disk.ignoresCase {
		path = strings.ToLower(strings.ToUpper(path))
	}
	return path, s.disk.ignoresForm || s.disk.ignoresCase
}

func (s spellings) list(path string) {
	if key, folds := s.fold(path); folds {
		if other, found := s.listed[key]; found && other != path {
			path = ""
		}
		s.listed[key] = path
	}
}

// want records path, or returns the other spelling that has taken its place.
func (s spellings) want(path string) (other string) {
	if key, folds := s.fold(path); folds {
		if other = s.wanted[key]; other == "" {
			s.wanted[key] = path
		}
	}
	return other
}

// respelled reports whether the previous site spelt path differently.
func (s spellings) respelled(path string) bool {
	key, _ := s.fold(path)
	spelling, found := s.listed[key]
	return found && spelling != path
}
