package rdfxml_test

import (
	"io"
	"strings"
	"testing"

	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/rdfxml"
	"ldsite/generator/internal/testkit/rdftest"
)

func TestWriterKeepsTidyXMLAsItIs(t *testing.T) {
	const text = `<?xml version="1.0" encoding="UTF-8"?>
<rdf:RDF
    xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"
    xmlns:ex="http://example.org/">

  <ex:Work rdf:about="http://example.org/messiah?a&amp;b">
    <ex:title xml:lang="en">&lt;Messiah&gt;</ex:title>
    <ex:year rdf:datatype="http://www.w3.org/2001/XMLSchema#integer">01741</ex:year>
    <ex:parts rdf:parseType="Collection">
      <rdf:Description rdf:about="http://example.org/1"/>
      <ex:Part/>
    </ex:parts>
    <ex:by rdf:nodeID="b1"/>
  </ex:Work>

  <rdf:Description rdf:nodeID="b1">
    <ex:knows rdf:nodeID="b1"/>
  </rdf:Description>

</rdf:RDF>
`
	document := mustRead(t, text)
	var got strings.Builder
	if err := rdfxml.Write(&got, rdf.NewGraph(document).Triples(), rdf.NewPrefixes(document.Prefixes, rdf.UsualPrefixes())); err != nil || got.String() != text {
		t.Errorf("got %v\n%s", err, &got)
	}
}

func TestWhatXMLCannotExpressIsNamed(t *testing.T) {
	for text, want := range map[string]string{
		`ex:1741 1`:      "does not end in an XML name",
		`ex: 1`:          "does not end in an XML name",
		`rdf:li 1`:       "for its own syntax",
		`ex:p "a\u000B"`: "U+000B",
	} {
		triples := rdftest.Turtle(t, "ex:a ex:good 1 ; "+text+" .")
		if refused, err := rdfxml.Check(triples); refused != triples[1] || !strings.Contains(err.Error(), want) || rdfxml.Write(io.Discard, triples, nil) == nil {
			t.Errorf("%s: got %v, %v", text, refused, err)
		}
	}
}

func TestPropertiesInAnyScriptReadBack(t *testing.T) {
	var triples []rdf.Triple
	for _, letters := range [][2]rune{{0xa1, 0xfff}, {0x4df0, 0x4e10}, {0x9f90, 0x9fb0}} {
		for r := letters[0]; r <= letters[1]; r++ {
			triples = append(triples, rdf.Triple{S: "urn:s", P: rdf.Term("urn:" + string(r) + "p"), O: "urn:o"})
		}
	}
	var written strings.Builder
	if err := rdfxml.Write(&written, triples, nil); err != nil {
		t.Fatal(err)
	}
	if diff := rdftest.Diff(mustRead(t, written.String()).Triples, triples); diff != "" {
		t.Error(diff)
	}
}
