package markup

import (
	"cmp"
	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/role"
	"math"
	"slices"
	"strconv"
	"strings"
)

// sortedRuns returns the statements of each row. It puts names first, notes second
// and a container's members in order, and keeps the sources' order otherwise. In a
// catalogue, sections of text come last, so that they do not bury the facts.
func (w *Writer) sortedRuns(statements []rdf.Triple) [][]rdf.Triple {
	const facts, sections = 3, math.MaxInt32
	inCatalogue := w.Tree.Collection.Dataset != nil
	rank := func(run []rdf.Triple) int {
		switch p := run[0].P; {
		case role.LabelRank(p) > 0:
			return 0
		case role.IsOtherLabel(p):
			return 1
		case inCatalogue && (role.IsArchivalNote(p) || hasLongText(run) || w.textOfDependent(run) != ""):
			if role.DefinitionRank(p) > 0 {
				return sections - 1
			}
			return sections
		case role.IsProse(p):
			return 2
		case strings.HasPrefix(string(p), rdf.RDF+"_"):
			position, _ := strconv.ParseInt(string(p[len(rdf.RDF+"_"):]), 10, 30)
			return facts + int(position)
		}
		return facts
	}
	runs := withOneLanguageRow(slices.AppendSeq(make([][]rdf.Triple, 0, min(len(statements), 32)), rdf.Runs(statements)))
	slices.SortStableFunc(runs, func(a, b []rdf.Triple) int { return cmp.Compare(rank(a), rank(b)) })
	return runs
}

// withOneLanguageRow joins Dublin Core's two properties for a language, of which
// one is meant for codes and the other for words.
func withOneLanguageRow(runs [][]rdf.Triple) [][]rdf.Triple {
	of := func(p rdf.Term) int {
		return slices.IndexFunc(runs, func(run []rdf.Triple) bool { return run[0].P == p })
	}
	if codes, words := of(rdf.DCTerms+"language"), of(rdf.DC+"language"); codes >= 0 && words >= 0 {
		runs[codes] = slices.Concat(runs[codes], runs[words])
		return slices.Delete(runs, words, words+1)
	}
	return runs
}

// isLongText reports whether a value takes several lines of a page.
func isLongText(o rdf.Term) bool {
	const long = 300
	return o.IsLiteral() && (len(o) > long || strings.Contains(string(o), "\n\n"))
}

func hasLongText(run []rdf.Triple) bool {
	return slices.ContainsFunc(run, func(t rdf.Triple) bool { return isLongText(t.O) })
}
