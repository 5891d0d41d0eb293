// Package theme loads the templates, interface text and static files of a
// site: those that the binary carries, with the user's own laid over them.
package theme

import (
	"cmp"
	"io/fs"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/base/files"
	"ldsite/generator/internal/base/textfile"
	"ldsite/generator/internal/input/config"
	"ldsite/static"
	"ldsite/templates"
)

// Theme is safe for concurrent use.
type Theme struct {
	*Templates
	Phrases *Phrases
	// Static is ordered by path.
	Static []File
	// Shared reads the script that completes a lean page.
	Shared func() ([]byte, error)
}

// File is a template or a static file.
type File struct {
	// Path is below templates/ or static/, with slashes.
	Path string
	// Source is the user's file, or "" for a built-in one.
	Source string
	// Read returns the file's bytes.
	Read func() ([]byte, error)
}

// Load reads the theme for a site in some languages, the default first. It
// returns nil if a template cannot be used.
func Load(cfg *config.Site, languages []string, skip []string, problems *diag.List) *Theme {
	templateFiles := overlay(tightened(builtIn(templates.Files)), own(cfg.Path("templates"), "", skip, problems))
	t := &Theme{Phrases: loadPhrases(cfg, languages, templateFiles, problems)}
	if t.Templates = parse(templateFiles, t.Phrases, problems); t.Templates == nil {
		return nil
	}
	t.Static = overlay(published(trimmed(builtIn(static.Files))), published(own(cfg.Path("static"), "", skip, problems)),
		own(cfg.Path("static/.well-known"), ".well-known/", skip, problems))
	t.Shared = t.take(sharedScript)
	t.addControls()
	for i, f := range t.Static {
		if f.Path == StyleSheet && cfg.Theme.Accent != "" {
			t.Static[i].Read = withAccent(f.Read, cfg.Theme.Accent)
		}
	}
	return t
}

// HasStatic reports whether there is a static file at a path.
func (t *Theme) HasStatic(path string) bool {
	return slices.ContainsFunc(t.Static, func(f File) bool { return f.Path == path })
}

// IsOwnStatic reports whether the static file at a path is the user's.
func (t *Theme) IsOwnStatic(path string) bool {
	return slices.ContainsFunc(t.Static, func(f File) bool { return f.Path == path && f.Source != "" })
}

func builtIn(files fs.FS) (all []File) {
	// An embedded folder cannot fail to be read.
	_ = fs.WalkDir(files, ".", func(path string, entry fs.DirEntry, _ error) error {
		if !entry.IsDir() {
			all = append(all, File{Path: path, Read: func() ([]byte, error) { return fs.ReadFile(files, path) }})
		}
		return nil
	})
	return all
}

func own(dir, prefix string, skip []string, problems *diag.List) (all []File) {
	files.Walk(dir, skip, problems, func(file string) {
		name, err := filepath.Rel(dir, file)
		// Go files at the top are what embeds a theme, and no part of it.
		if err != nil || strings.HasSuffix(name, ".go") && filepath.Dir(name) == "." {
			return
		}
		all = append(all, File{Path: prefix + filepath.ToSlash(name), Source: file, Read: func() ([]byte, error) { return textfile.Bytes(file) }})
	})
	return all
}

// published moves the theme's own files from ldsite/ to -/, where no local name
// can meet them. Go cannot embed a folder of that name.
func published(files []File) []File {
	for i, f := range files {
		if name, ok := strings.CutPrefix(f.Path, "ldsite/"); ok {
			files[i].Path = "-/" + name
		}
	}
	return files
}

// overlay merges layers of files. Of those with one path, the last wins.
func overlay(layers ...[]File) []File {
	byPath := map[string]File{}
	for _, f := range slices.Concat(layers...) {
		byPath[f.Path] = f
	}
	return slices.SortedFunc(maps.Values(byPath), func(a, b File) int { return cmp.Compare(a.Path, b.Path) })
}

// name is what a problem calls a template file.
func (f File) name() string { return cmp.Or(f.Source, "the built-in templates/"+f.Path) }

func (f File) text(problems *diag.List) (string, bool) {
	data, err := f.Read()
	if err != nil {
		problems.AddError(err)
		return "", false
	}
	text, warning, err := textfile.Decode(f.name(), data)
	if warning != nil {
		problems.Add(warning)
	}
	problems.AddError(err)
	return strings.ReplaceAll(string(text), "\r\n", "\n"), err == nil
}
