package rdftest

import (
	"fmt"
	"strings"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/canon"
	"ldsite/generator/internal/rdf/turtle"
)

// T is what the tests of testing and of rapid have in common.
type T interface {
	Helper()
	Fatalf(format string, args ...any)
}

// Turtle returns the triples of a text that may use the usual prefixes, and ex:
// for http://example.org/.
func Turtle(t T, text string) []rdf.Triple {
	t.Helper()
	header := "@prefix ex: <http://example.org/> . "
	for _, prefix := range rdf.UsualPrefixes() {
		header += "@prefix " + prefix.Name + ": <" + prefix.Namespace + "> . "
	}
	document, err := turtle.Read("test.ttl", []byte(header+text), "")
	if err != nil {
		t.Fatalf("%v in\n%.2000s", err, text)
	}
	return document.Triples
}

// Diff returns "" if got and want are the same graph, and else says how they differ.
func Diff(got, want []rdf.Triple) string {
	a, b := rdf.GraphOf(got...), rdf.GraphOf(want...)
	if same, err := canon.Equal(a, b); err != nil {
		return err.Error()
	} else if same {
		return ""
	}
	return fmt.Sprintf("got %d triples, want %d\n", len(a.Triples()), len(b.Triples())) + only("extra", a, b) + only("missing", b, a)
}

// only lists the first triples of a that are not in b, taking all blank nodes for one.
func only(label string, a, b *rdf.Graph) string {
	const longest = 2000
	blurred := func(t rdf.Triple) rdf.Triple {
		for _, term := range []*rdf.Term{&t.S, &t.O} {
			if term.IsBlank() {
				*term = rdf.Blank("", "")
			}
		}
		return t
	}
	inB := map[rdf.Triple]bool{}
	for _, t := range b.Triples() {
		inB[blurred(t)] = true
	}
	var list strings.Builder
	for _, t := range a.Triples() {
		if !inB[blurred(t)] && list.Len() < longest {
			fmt.Fprintf(&list, "%s: %q\n", label, t)
		}
	}
	return list.String()
}

// Problems takes a reader's error apart.
func Problems(err error) []*diag.Problem {
	var list diag.List
	list.AddError(err)
	return list.Sorted()
}

// Explained fails unless each of the problems has a line and a cure.
func Explained(t T, problems []*diag.Problem) {
	t.Helper()
	for _, problem := range problems {
		if problem.Line == 0 || problem.Hint == "" {
			t.Fatalf("%v has no line or no hint", problem)
		}
	}
}

// Says reports whether there is just one problem, with a hint and these words.
func Says(problems []*diag.Problem, words string) bool {
	return len(problems) == 1 && problems[0].Hint != "" && strings.Contains(problems[0].Text(), words)
}
