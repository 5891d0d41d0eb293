package survey

import (
	"bytes"
	"os"
	"path"
	"slices"
	"strings"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/base/files"
	"ldsite/generator/internal/rdf"
)

func stopsReading(p *diag.Problem) bool {
	return p.Severity == diag.Error || p.Check == diag.UnreadFile
}

// noteUnread lists the files that a source must not hold, unless they turn out
// to be part of the data.
func (s *survey) noteUnread(found *diag.List) {
	for _, p := range found.Sorted() {
		if last := len(s.unread) - 1; stopsReading(p) && (last < 0 || s.unread[last].Name != p.File) {
			f := s.newFile(&rdf.Document{Name: p.File})
			f.aside, f.isBroken = true, p.Line > 0
			s.unread = append(s.unread, f)
		}
	}
}

// adoptBroken gives a collection the broken files that lie among its own and
// speak of its IRIs. Left out, their statements would be lost without an error.
func (s *survey) adoptBroken(c *collection) {
	folders, stems, hasHeader := map[string]bool{}, map[string]bool{}, false
	for _, f := range c.files {
		folders[path.Dir(f.path)], stems[files.Stem(path.Base(f.path))] = true, true
		hasHeader = hasHeader || slices.ContainsFunc(f.subjects, (*subject).isScheme)
	}
	for _, f := range s.unread {
		if !f.isBroken || !f.aside || !folders[path.Dir(f.path)] || stems[files.Stem(path.Base(f.path))] || f.version != "" {
			continue
		}
		text, _ := os.ReadFile(f.Name) // what cannot be read speaks of nothing
		has := func(words string) bool { return bytes.Contains(text, []byte(words)) }
		isAnother := c.isVocabulary && hasHeader && (has(":Ontology") || has(":ConceptScheme"))
		isOwn := slices.ContainsFunc(append([]string{c.namespace}, c.aliases...), has) || strings.HasPrefix(c.namespace, relativeBase)
		if !isAnother && (isOwn || !c.isVocabulary && path.Dir(f.path) != "." && len(c.files) > mostLooseFiles) {
			f.aside, c.files = false, append(c.files, f)
		}
	}
}

// reportUnread passes on what keeps a file from being read.
func (s *survey) reportUnread(found *diag.List) {
	isLeftOut, unread, told := false, map[string]*file{}, map[*file]bool{}
	for _, f := range s.unread {
		unread[f.Name] = f
	}
	for _, p := range found.Sorted() {
		f := unread[p.File]
		// One mistake is enough to tell of a file that is left out.
		if !stopsReading(p) || told[f] && f.aside && !s.IsEmpty() {
			continue
		}
		problem := *p
		told[f] = true
		if strings.Contains(p.Message, relativeBase) {
			problem.Message, problem.Hint = strings.ReplaceAll(p.Message, relativeBase, ""), ""
		}
		switch {
		case s.IsEmpty():
			problem.Severity = diag.Error
		case !f.aside:
			problem.Severity = diag.Warning
			problem.Hint = strings.TrimSpace(problem.Hint + "\nIt is part of your data, so the site builds only once it is mended.")
		case f.isSample() || f.isImport() || f.isByProduct() || s.isKitSource(f):
			// Nobody needs to mend or convert what would be left out anyway.
			f.why = aByProduct
			if f.isSample() {
				f.why = aSample
			}
			continue
		case !f.isBroken:
			problem.Severity, problem.Check = diag.Note, notAdopted
		default:
			problem.Severity, isLeftOut = diag.Warning, true
		}
		s.problems.Add(&problem)
	}
	switch {
	case s.IsEmpty() && s.problems.HasErrors():
		s.problems.Add(diag.Errorf(diag.Position{}, "no file could be read, so nothing was written").
			Hintf(`Mend the files and run "ldsite init" again. To write the settings yourself, see docs/settings.md.`))
	case s.IsEmpty() && slices.ContainsFunc(s.files, func(f *file) bool { return len(f.Triples) > 0 }):
		s.problems.Add(diag.Errorf(diag.Position{File: s.files[0].Name}, "no file here describes something that could have a page").
			Hintf("Blank nodes and other people's identifiers get none. Give the things to publish an IRI of your own."))
	case isLeftOut:
		s.problems.Add(diag.Notef(diag.Position{}, "the settings were made without the files that cannot be read").
			Hintf(`Once they are mended, see that a "source" names them, or delete site.toml and run "ldsite init" again.`))
	}
}
