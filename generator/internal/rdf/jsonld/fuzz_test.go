package jsonld_test

import (
	"bytes"
	"testing"

	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/jsonld"
	"ldsite/generator/internal/testkit/rdftest"
)

func FuzzRead(f *testing.F) {
	for text := range entries {
		f.Add(about(text))
	}
	for text := range losses {
		f.Add(about(text))
	}
	for text := range mistypes {
		f.Add(about(text))
	}
	f.Add(`{"@context": ["https://example.org/context", {"@protected": true, "@base": "c/", "@vocab": "#", "T": {"@context": {"@propagate": true,
		"i": {"@container": ["@graph", "@index"], "@index": "j"}, "t": {"@container": "@type"}, "r": {"@reverse": "q"}, "n": "@nest"}}}],
		"@type": "T", "n": {"i": {"a": {"name": 1}}, "t": {"U": "b"}}, "r": {"@id": "_:x"}, "@included": [{"@context": {"@import": "https://example.org/terms"}}]}`)
	f.Fuzz(func(t *testing.T, text string) {
		document, err := new(jsonld.Reader).Read("f.jsonld", []byte(text), "http://example.org/a/b", localCopies)
		if err != nil {
			rdftest.Explained(t, rdftest.Problems(err))
			return
		}
		rdftest.Explained(t, document.Warnings)
		triples := rdf.NewGraph(document).Triples()
		var written bytes.Buffer
		if err := jsonld.Write(&written, triples, rdf.NewPrefixes(document.Prefixes)); err != nil {
			t.Fatal(err)
		}
		if diff := rdftest.Diff(mustRead(t, written.String()).Triples, triples); diff != "" {
			t.Fatalf("%s\n%s", diff, &written)
		}
	})
}
