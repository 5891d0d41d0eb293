package config

import (
	"bytes"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"ldsite/generator/internal/base/git"
	"ldsite/generator/internal/base/textfile"
)

// Past returns the settings as a commit has them: the same file, or if the site
// has moved within the repository, those of its name. Old settings need not be
// valid today, so they are not validated, and hold what could be read.
func (s *Site) Past(c *git.Commit) (past []*Site) {
	names := c.Existing([]string{s.File})
	if len(names) == 0 {
		for key := range c.Keys() {
			if path.Base(key) == filepath.Base(s.File) {
				names = append(names, c.Path(key))
			}
		}
		slices.Sort(names)
	}
	for _, name := range names {
		var content bytes.Buffer
		_ = c.Read(name, &content) // what cannot be read names no collection
		if then := Old(name, content.Bytes()); then != nil {
			past = append(past, then)
		}
	}
	return past
}

// Old returns what can be read of an earlier settings file, or nil.
func Old(name string, data []byte) *Site {
	text, _, _ := textfile.Decode(name, data)
	if r := newReader(name); r.parse(string(text)) {
		return r.site
	}
	return nil
}

// Fingerprint differs between any two settings files that differ.
func (s *Site) Fingerprint() string { return s.File + strings.Join(s.text, "\n") }
