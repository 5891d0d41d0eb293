package rdftest

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/turtle"
	"ldsite/generator/internal/testkit/testenv"
)

const manifest = "http://www.w3.org/2001/sw/DataAccess/tests/test-manifest#"

// Reader is the form of the readers' Read functions.
type Reader func(name string, data []byte, base string) (*rdf.Document, error)

// ReadNTriples is new(turtle.Reader).ReadNTriples as a Reader.
func ReadNTriples(name string, data []byte, _ string) (*rdf.Document, error) {
	return new(turtle.Reader).ReadNTriples(name, data)
}

// ReadNQuads is new(turtle.Reader).ReadNQuads as a Reader.
func ReadNQuads(name string, data []byte, _ string) (*rdf.Document, error) {
	return new(turtle.Reader).ReadNQuads(name, data)
}

// Suite holds a reader to one of the corpus's W3C suites, which must have count tests.
func Suite(t *testing.T, suite string, count int, reader Reader) {
	dir := filepath.Join(testenv.Corpus(t), "w3c", suite)
	base := "https://w3c.github.io/rdf-tests/rdf/rdf11/" + suite + "/"
	read := func(reader Reader, file rdf.Term) (*rdf.Document, error) {
		name := strings.TrimPrefix(string(file), base)
		data, err := os.ReadFile(filepath.Join(dir, name))
		if err != nil {
			t.Fatal(err)
		}
		return reader(name, data, string(file))
	}
	index := rdf.Term(base + "manifest.ttl")
	document, err := read(turtle.Read, index)
	if err != nil {
		t.Fatal(err)
	}
	g := rdf.NewGraph(document)
	tests, _ := g.List(g.Object(index, manifest+"entries"))
	if len(tests) != count {
		t.Errorf("%s has %d tests, want %d", suite, len(tests), count)
	}
	for _, test := range tests {
		got, err := read(reader, g.Object(test, manifest+"action"))
		negative, result := strings.Contains(string(g.Object(test, rdf.Type)), "Negative"), g.Object(test, manifest+"result")
		switch {
		case negative != (err != nil):
			t.Errorf("%s: got the error %v", test.LocalName(), err)
		case negative:
			Explained(t, Problems(err))
		case result != "":
			want, err := read(ReadNQuads, result)
			if err != nil {
				t.Fatal(err)
			}
			if diff := Diff(got.Triples, want.Triples); diff != "" {
				t.Errorf("%s: %s", test.LocalName(), diff)
			}
		}
	}
}
