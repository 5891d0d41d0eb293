// Package lock keeps site.lock, which records a digest of every release, and
// tells when a release has changed or is gone.
package lock

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"regexp"
	"slices"
	"strings"

	"github.com/BurntSushi/toml"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/base/files"
	"ldsite/generator/internal/base/textfile"
	"ldsite/generator/internal/base/version"
	"ldsite/generator/internal/input/config"
)

const (
	// format goes up with any change that an older ldsite would misread.
	format = 1
	header = "# The digests of releases, which must never change. ldsite writes this file; commit it.\n"

	vocabularyTable = "vocabulary"
	datasetTable    = "dataset"
	schemasTable    = "schemas"
	namespaceKey    = "namespace"

	restoreHint = `Bring back the last good site.lock with git, for example with "git restore site.lock".`
)

var digestPattern = regexp.MustCompile(`^sha256:[0-9a-f]{64}$`)

// File is a site's lock file. Changes stay in memory until Write.
type File struct {
	Path     string
	sections map[owner]*section
	lines    []string
}

// owner is a vocabulary or a dataset by its id, or a set of schemas by its namespace.
type owner struct{ table, name string }

type section struct {
	// namespace is a vocabulary's: its IRIs die with it, whatever the graphs hold.
	namespace string
	digests   map[string]string
}

// Read returns the lock file of a site's settings, which is empty if there is
// none. It returns nil if the file has errors, all of which go to problems.
func Read(cfg *config.Site, problems *diag.List) *File { return read(pathFor(cfg), problems) }

func read(path string, problems *diag.List) *File {
	f := &File{Path: path, sections: map[owner]*section{}}
	if _, err := os.Lstat(f.Path); errors.Is(err, fs.ErrNotExist) {
		return f
	}
	text, _, err := textfile.Read(f.Path)
	if err == nil {
		err = f.parse(text)
	}
	if problems.AddError(err); err != nil {
		return nil
	}
	return f
}

func (f *File) parse(text []byte) error {
	if conflict := textfile.Conflict(f.Path, text); conflict != nil {
		return conflict.Hintf("Keep the lines of both sides, each release once, and delete the marker lines.")
	}
	f.lines = strings.Split(string(text), "\n")
	var tables map[string]any
	if _, err := toml.Decode(string(text), &tables); err != nil {
		parse, _ := errors.AsType[toml.ParseError](err)
		return f.damaged(diag.Position{File: f.Path, Line: parse.Position.Line}, cmp.Or(parse.Message, err.Error()))
	}
	switch n, _ := tables["format"].(int64); {
	case n > format:
		return diag.Errorf(f.find(0, "format"), "this file has format %d, and this ldsite reads only format %d", n, format).
			Hintf("A newer ldsite wrote it. Update ldsite, and leave the file as it is.")
	case n < 1:
		return f.damaged(f.find(0, "format"), `it has no line "format = 1"`)
	}
	delete(tables, "format")
	var faults []error
	for table, value := range tables {
		sections, ok := value.(map[string]any)
		if !ok || table != vocabularyTable && table != datasetTable && table != schemasTable {
			faults = append(faults, f.damaged(f.find(0, table), fmt.Sprintf("%q is not expected in it", table)))
			continue
		}
		for name, entries := range sections {
			faults = append(faults, f.parseSection(owner{table, name}, entries))
		}
	}
	return errors.Join(faults...)
}

func (f *File) parseSection(o owner, value any) error {
	entries, ok := value.(map[string]any)
	if !ok {
		return f.damaged(f.find(0, o.name), fmt.Sprintf("%q is not expected in it", o.name))
	}
	s := f.section(o)
	var faults []error
	for key, value := range entries {
		switch text, _ := value.(string); {
		case key == namespaceKey && o.table != schemasTable:
			s.namespace = text
		case digestPattern.MatchString(text):
			s.digests[key] = text
		default:
			faults = append(faults, f.damaged(f.at(o, key), fmt.Sprintf("%q has no digest of the form sha256:…", key)))
		}
	}
	if o.table != schemasTable && s.namespace == "" {
		faults = append(faults, f.damaged(f.at(o, ""), fmt.Sprintf("%q has no namespace", o.name)))
	}
	return errors.Join(faults...)
}

func (f *File) damaged(at diag.Position, why string) *diag.Problem {
	return diag.Errorf(at, "the lock file is damaged: %s", why).Hintf(restoreHint)
}

func (f *File) section(o owner) *section {
	if f.sections[o] == nil {
		f.sections[o] = &section{digests: map[string]string{}}
	}
	return f.sections[o]
}

// at returns the line of a key in a section, or that of its heading for "".
func (f *File) at(o owner, key string) diag.Position {
	heading := f.find(0, o.heading())
	if key == "" || heading.Line == 0 {
		return heading
	}
	return f.find(heading.Line, key)
}

// find returns the first line after a given one that names a key or a table.
// The TOML library does not tell lines.
func (f *File) find(after int, name string) diag.Position {
	for i := after; i < len(f.lines); i++ {
		if key, _, _ := strings.Cut(f.lines[i], " = "); strings.Trim(key, "\"[] \r") == strings.Trim(name, `"[]`) {
			return diag.Position{File: f.Path, Line: i + 1}
		}
	}
	return diag.Position{File: f.Path}
}

func (o owner) heading() string { return "[" + toml.Key{o.table, o.name}.String() + "]" }

func (f *File) owners() []owner {
	return slices.SortedFunc(maps.Keys(f.sections), func(a, b owner) int {
		return cmp.Or(strings.Compare(b.table, a.table), strings.Compare(a.name, b.name))
	})
}

func (s *section) versions() []string {
	return slices.SortedFunc(maps.Keys(s.digests), version.Compare)
}

// Write saves the file, whole or not at all. The library's encoder is not used
// for the layout, since it would put 0.10 before 0.9.
func (f *File) Write() error {
	text := fmt.Appendf(nil, "%sformat = %d\n", header, format)
	for _, o := range f.owners() {
		s := f.sections[o]
		text = fmt.Appendf(text, "\n%s\n", o.heading())
		if s.namespace != "" {
			text = fmt.Appendf(text, "%s = %s\n", namespaceKey, toml.Key{s.namespace})
		}
		for _, v := range s.versions() {
			text = fmt.Appendf(text, "%s = %q\n", toml.Key{v}, s.digests[v])
		}
	}
	return files.Write(f.Path, text)
}
