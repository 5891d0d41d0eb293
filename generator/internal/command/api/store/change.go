package store

import (
	"errors"
	"fmt"
	"maps"
	"slices"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/base/files"
	"ldsite/generator/internal/command/revision"
	"ldsite/generator/internal/input/source"
	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/edit"
)

// ErrStale says that a file has been changed by other means since it was read.
var ErrStale = errors.New("a file has changed meanwhile")

// Change is what a mutation does.
type Change struct{ Remove, Add []Statement }

// Write makes a change on the disk and then in memory, wholly or not at all. It
// returns the edits of the files.
func (s *Store) Write(change Change, loader *source.Loader, prefixes []rdf.Prefix) (edits []files.Edit, err error) {
	byFile := map[string]*edit.Change{}
	in := func(file string) *edit.Change {
		if byFile[file] == nil {
			byFile[file] = &edit.Change{Prefixes: prefixes}
		}
		return byFile[file]
	}
	for _, statement := range change.Remove {
		in(statement.File).Remove = append(in(statement.File).Remove, statement.Triple)
	}
	for _, statement := range change.Add {
		in(statement.File).Add = append(in(statement.File).Add, statement.Triple)
	}
	writer, err := files.Begin(s.Collection.Site.Config.Path("."))
	if err != nil {
		return nil, err
	}
	defer func() { _ = writer.Close() }() // the lock dies with the process anyway
	var documents []*rdf.Document
	quiet, base := &source.Loader{Problems: new(diag.List), Contexts: loader.Contexts}, s.Collection.Namespace
	for _, file := range slices.Sorted(maps.Keys(byFile)) {
		e, err := revision.EditFile(file, base, *byFile[file], rdf.NewPrefixes(prefixes))
		known := s.documents[file]
		if (known == nil) != e.Create || known != nil && !sameStatements(quiet.Parse(file, e.Old, base), known) {
			return nil, fmt.Errorf("%s: %w", file, ErrStale)
		}
		if err != nil {
			return nil, err
		}
		d := quiet.Parse(file, e.New, base)
		if d == nil {
			return nil, fmt.Errorf("%s could not be read back, so nothing was written", file)
		}
		edits, documents = append(edits, e), append(documents, d)
	}
	if err := writer.Apply(edits); err != nil {
		return nil, err
	}
	s.Lock()
	defer s.Unlock()
	for _, d := range documents {
		s.replace(d)
	}
	return edits, nil
}

func sameStatements(a, b *rdf.Document) bool { return a != nil && slices.Equal(a.Triples, b.Triples) }

// wholeLimit is the size up to which Around returns all statements.
const wholeLimit = 20_000

// Around returns the statements that a check of a change needs, as they are
// before and after it. In a large collection, those are the changed nodes, the
// nodes that refer to them, and all that lies within two links of these. The
// properties in backwards are followed against their direction too.
func (s *Store) Around(change Change, backwards []rdf.Term) (before, after *rdf.Graph) {
	subjects := s.subjects
	if s.size > wholeLimit {
		subjects = s.near(change, backwards)
	}
	var statements []Statement
	for _, subject := range subjects {
		statements = append(statements, s.about[subject]...)
	}
	removed := map[Statement]bool{}
	for _, statement := range change.Remove {
		removed[statement] = true
	}
	before = Graph(statements)
	return before, Graph(append(slices.DeleteFunc(statements, func(statement Statement) bool { return removed[statement] }), change.Add...))
}

func (s *Store) near(change Change, backwards []rdf.Term) (subjects []rdf.Term) {
	seen := map[rdf.Term]bool{}
	visit := func(subject rdf.Term) {
		if seen[subject] || subject.IsLiteral() {
			return
		}
		seen[subject], subjects = true, append(subjects, subject)
		for _, statement := range s.Describe(subject) {
			if !seen[statement.S] {
				seen[statement.S], subjects = true, append(subjects, statement.S)
			}
		}
	}
	changed := map[rdf.Term]bool{}
	for _, statement := range slices.Concat(change.Remove, change.Add) {
		if visit(statement.O); !changed[statement.S] {
			changed[statement.S] = true
			visit(statement.S)
			for _, referring := range s.Referring(statement.S) {
				visit(referring.S)
			}
		}
	}
	for range 2 {
		for _, subject := range slices.Clone(subjects) {
			for _, statement := range s.about[subject] {
				visit(statement.O)
			}
			for _, property := range backwards {
				for _, referrer := range s.With(property, subject) {
					visit(referrer)
				}
			}
		}
	}
	return subjects
}
