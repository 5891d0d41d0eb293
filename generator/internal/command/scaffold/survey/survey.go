// Package survey works out a site's settings from the files in a folder.
//
// Each file goes to the namespaces that it says most about. The files of one
// namespace make a collection, whose releases and copies are then told apart
// from its sources.
package survey

import (
	"cmp"
	"path/filepath"
	"slices"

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
	// InRepository and AtTop say where the folder stands in git.
	InRepository, AtTop bool
}

// IsEmpty reports whether the folder has nothing to publish.
func (f *Findings) IsEmpty() bool { return len(f.Vocabularies)+len(f.Datasets)+len(f.Schemas) == 0 }

type survey struct {
	Findings
	problems *diag.List
	files    []*file
}

// Folder surveys dir, which need not exist. A url other than "" is where the
// site will be hosted. What is left out is reported, and is an error only if
// nothing else is there.
func Folder(dir, url string, problems *diag.List) *Findings {
	absolute := files.Absolute(dir)
	s := &survey{problems: problems}
	s.Dir, s.File, s.URL = dir, filepath.Join(dir, "site.toml"), url
	s.Name = cmp.Or(slug(filepath.Base(absolute)), "site")
	s.Invented, s.Prefixes = map[string]bool{}, map[string]string{}
	s.findRepository()

	loader := &source.Loader{Problems: new(diag.List), Skip: s.Paths([]string{"public", "static", "templates"})}
	if files.Exists(dir) {
		s.read(loader)
		s.findSchemas(loader)
	}
	editor := mermeid.ReadSettings(dir, problems)
	s.settleURL(editor)
	if editor != nil {
		s.addEditorDataset(editor)
	}
	collections := s.group()
	for _, c := range collections {
		s.add(c)
	}
	s.findLabelFiles()
	s.describe(collections, filepath.Base(absolute))
	s.reportUnread(loader.Problems)
	return &s.Findings
}

// reportUnread passes on what keeps a file from being read.
func (s *survey) reportUnread(found *diag.List) {
	for _, p := range found.Sorted() {
		if p.Severity == diag.Error || p.Check == diag.UnreadFile {
			problem := *p
			problem.Severity = diag.Warning
			if s.IsEmpty() {
				problem.Severity = diag.Error
			}
			s.problems.Add(&problem)
		}
	}
	switch {
	case s.IsEmpty() && s.problems.HasErrors():
		s.problems.Add(diag.Errorf(diag.Position{}, "no file could be read, so nothing was written").
			Hintf(`Mend the files and run "ldsite init" again. To write the settings yourself, see docs/settings.md.`))
	case s.IsEmpty() && slices.ContainsFunc(s.files, func(f *file) bool { return len(f.Triples) > 0 }):
		s.problems.Add(diag.Errorf(diag.Position{File: s.files[0].Name}, "no file here describes something that could have a page").
			Hintf("Blank nodes, SHACL shapes and other people's identifiers get none. Give the things to publish an IRI of your own."))
	case found.HasErrors():
		s.problems.Add(diag.Notef(diag.Position{}, "the settings were made without the files that cannot be read").
			Hintf(`Once they are mended, see that a "source" names them, or delete site.toml and run "ldsite init" again.`))
	}
}
