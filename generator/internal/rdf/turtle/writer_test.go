package turtle_test

import (
	"errors"
	"io"
	"strings"
	"testing"

	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/turtle"
	"ldsite/generator/internal/testkit/rdftest"
)

func mustRead(t rdftest.T, text string) *rdf.Document {
	document, err := turtle.Read("f.ttl", []byte(text), "")
	if err != nil {
		t.Fatalf("%v in\n%s", err, text)
	}
	return document
}

func written(t rdftest.T, triples []rdf.Triple, prefixes *rdf.Prefixes) (asTurtle, asNTriples string) {
	var ttl, nt strings.Builder
	if err := errors.Join(turtle.Write(&ttl, triples, prefixes), turtle.WriteNTriples(&nt, triples)); err != nil {
		t.Fatalf("%v", err)
	}
	return ttl.String(), nt.String()
}

func TestWriterKeepsTidyTurtleAsItIs(t *testing.T) {
	const text = `@prefix ex: <http://example.org/> .
@prefix xsd: <http://www.w3.org/2001/XMLSchema#> .

ex:messiah a ex:Work ;
    ex:title "Messiah"@en,
        "Der Messias"@de ;
    ex:note """Two lines,
one "quoted".""" ;
    ex:year 1741 ;
    ex:number "+056"^^xsd:integer ;
    ex:parts (
        <http://example.org/part/1>
        [
            ex:sung true
        ]
    ) ;
    ex:by _:b1 .

_:b1
    ex:knows _:b1 .
`
	document := mustRead(t, text)
	if got, _ := written(t, rdf.NewGraph(document).Triples(), rdf.NewPrefixes(document.Prefixes, rdf.UsualPrefixes())); got != text {
		t.Errorf("got\n%s", got)
	}
}

func TestWritersRefuseWhatWouldBreakTheSyntax(t *testing.T) {
	for _, object := range []rdf.Term{"urn:a> . <urn:b", rdf.Text("x", "en . ")} {
		triples := []rdf.Triple{{S: "urn:s", P: "urn:p", O: object}}
		if turtle.Write(io.Discard, triples, nil) == nil || turtle.WriteNTriples(io.Discard, triples) == nil {
			t.Errorf("%v was written", object)
		}
	}
}
