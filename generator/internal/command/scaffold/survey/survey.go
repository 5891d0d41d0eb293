// Package survey works out a site's settings from the files in a folder.
//
// It first decides whose IRIs are the project's. Each file then goes to those
// of its namespaces that the file says most about. The files of one
// namespace make a collection, whose releases and copies are then told apart
// from its sources.
package survey

import (
	"cmp"
	"path/filepath"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/base/files"
	"ldsite/generator/internal/input/config"
	"ldsite/generator/internal/input/profile/mermeid"
	"ldsite/generator/internal/input/source"
)

// Findings are settings, with what their reader should know about them.
type Findings struct {
	config.Site
	// Name is the folder's name, fit for an address.
	Name string
	// Invented has the url and the namespaces for which the files gave no clue.
	Invented map[string]bool
	// Shapes has the SHACL files, which the settings do not turn on.
	Shapes []string
	// Folders has sources that do not exist yet.
	Folders []string
	// Forms has the files that are left out though they have an IRI of the project's, by that IRI.
	Forms map[string]string
	// Steps has what is left to do for this project in particular.
	Steps []string
	// Cache spares those who try the settings a second reading.
	Cache *source.Cache
}

// IsEmpty reports whether the folder has nothing to publish.
func (f *Findings) IsEmpty() bool { return len(f.Vocabularies)+len(f.Datasets)+len(f.Schemas) == 0 }

type survey struct {
	Findings
	problems *diag.List
	// unread has the files that cannot be read.
	files, unread []*file
	// ruled has the folders, as addresses, in which the project has rules already.
	ruled []string
	// own has the owners whose IRIs the project publishes.
	own     map[string]bool
	usesKit bool
}

// Folder surveys dir, which need not exist. A url other than "" is where the
// site will be hosted, and ruled has the addresses of the folders with its present
// rules. What is left out is reported, and is an error only if
// nothing else is there.
func Folder(dir, url string, problems *diag.List, ruled ...string) *Findings {
	absolute := files.Absolute(dir)
	s := &survey{problems: problems, ruled: ruled}
	s.Cache, s.Forms = new(source.Cache), map[string]string{}
	s.Dir, s.File, s.URL = dir, filepath.Join(dir, "site.toml"), url
	s.Name = cmp.Or(slug(filepath.Base(absolute)), "site")
	s.Invented, s.Prefixes = map[string]bool{}, map[string]string{}

	loader := &source.Loader{Problems: new(diag.List), Skip: s.Paths([]string{"public", "static", "templates"})}
	if files.Exists(dir) {
		s.read(loader)
		s.findSchemas(loader)
		s.noteUnread(loader.Problems)
		s.findKit()
	}
	editor := mermeid.ReadSettings(dir, problems)
	s.settleURL(editor)
	if editor != nil {
		s.addEditorDataset(editor)
	}
	collections := s.group()
	for _, c := range collections {
		s.add(c, collections)
	}
	s.findTags()
	s.findLabelFiles()
	s.noteImports()
	s.describe(collections, filepath.Base(absolute))
	s.reportUnread(loader.Problems)
	s.reportLeftOut()
	return &s.Findings
}
