package rdfxml_test

import (
	"bytes"
	"errors"
	"slices"
	"testing"

	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/rdfxml"
	"ldsite/generator/internal/testkit/rdftest"
)

func FuzzRead(f *testing.F) {
	f.Add(protege)
	f.Add(`<?xml version="1.0" encoding="ISO-8859-1"?>` + about("<ex:p>H\xe4ndel</ex:p>"))
	for text := range properties {
		f.Add(about(text))
	}
	for text := range mistypes {
		f.Add(inRDF(text))
	}
	f.Fuzz(func(t *testing.T, text string) {
		document, err := rdfxml.Read("f.rdf", []byte(text), "http://example.org/a/b")
		if err != nil {
			for _, problem := range rdftest.Problems(err) {
				if problem.Hint == "" && !errors.Is(err, rdfxml.ErrNotRDF) {
					t.Fatalf("%v has no hint", problem)
				}
			}
			return
		}
		rdftest.Explained(t, document.Warnings)
		// A name such as ex:1741 is read, though no XML may be written with it.
		triples := slices.DeleteFunc(slices.Clone(rdf.NewGraph(document).Triples()), func(t rdf.Triple) bool {
			_, err := rdfxml.Check([]rdf.Triple{{S: "urn:s", P: t.P, O: "urn:o"}})
			return err != nil
		})
		var written bytes.Buffer
		if err := rdfxml.Write(&written, triples, rdf.NewPrefixes(document.Prefixes)); err != nil {
			t.Fatal(err)
		}
		if diff := rdftest.Diff(mustRead(t, written.String()).Triples, triples); diff != "" {
			t.Fatalf("%s\n%s", diff, &written)
		}
	})
}
