package turtle_test

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/turtle"
	"ldsite/generator/internal/testkit/rdftest"
)

const header = "@prefix ex: <http://example.org/> . @prefix xsd: <http://www.w3.org/2001/XMLSchema#> .\n"

func entity(n int) string {
	return fmt.Sprintf(`<https://w3id.org/example/works/%d> a ex:Work ;
    ex:title "Sonata number %[1]d for two violins and continuo"@en, "Sonate Nr. %[1]d"@de ;
    ex:number %[1]d ;
    ex:date "1741-09-14"^^xsd:date ;
    ex:key "D major" ;
    ex:note "Written in \"London\", and revised for a later performance." ;
    ex:genre ex:sonata ;
    ex:related <https://w3id.org/example/works/%d>, <https://w3id.org/example/works/%d> ;
    ex:composer ex:person%d .
`, n, n+1, n*7, n%500)
}

// mistypes are lines from the second on, each with its one message.
var mistypes = map[string]string{
	"ex:a ex:p \"open .\nex:b ex:p \"x\" .":                       "2:11: error: string is not closed",
	"ex:a ex:p \"\"\"open .\nex:b ex:p 1 .":                       "2:11: error: string is not closed",
	"ex:a ex:p \"\"\"open .\nex:b ex:p \"\"\"two\"\"\" .":         "2:11: error: string is not closed",
	"ex:a ex:p \"the \"Messiah\" oratorio\" .":                    "2:16: error: the string ends at this quote",
	"ex:a ex:p 1\n\nex:b ex:p 2 .":                                "2:12: error: a full stop is missing",
	"ex:a ex:p \"x\" # note\n":                                    "2:14: error: a full stop is missing",
	"ex:a ex:p \"x\"\n@prefix b: <urn:b> .":                       "2:14: error: a full stop is missing",
	"ex:a ex:p ex:o\n  ex:q 2 .":                                  "2:15: error: a semicolon, comma or full stop is missing",
	"ex:a ex:p \"x\"\n  \"y\" .":                                  "2:14: error: a comma is missing",
	"ex:a ex:p 1 .\n  ex:q \"x\" .":                               "2:13: error: this full stop ends the statement",
	"ex:a ex:p 1 .\n  ex:q ex:b ;\n  ex:r 1 .":                    "2:13: error: this full stop ends the statement",
	"ex:a ex:p 1 ;\n\nex:b ex:p ex:c .":                           "2:13: error: after this semicolon a new subject",
	"ex:a ex:p 1 ;\nex:b a ex:C .":                                "2:13: error: after this semicolon a new subject",
	"ex:a ex:p 1 . .":                                             "2:15: error: this full stop ends no statement",
	"PREFIX b: <urn:b> .":                                         "2:19: error: this full stop ends no statement",
	"@prefix b: <urn:b>\nb:a b:b b:c .":                           "2:19: error: a full stop is missing after @prefix",
	"@prefix b: <urn:b> .\"\n@prefix c: <urn:c> .\nb:a c:b b:c .": "2:21: error: a declaration has no quotes",
	"'@prefix b: <urn:b> .\nb:a b:b b:c .":                        "2:1: error: a declaration has no quotes",
	"prefx b: <urn:b> .\nb:a b:b b:c .":                           "2:1: error: expected a subject",
	"ex:a ex:p 1, .":                                              "2:12: error: no value follows this comma",
	"ex:a ex:p":                                                   "2:10: error: the file ends where a value",
	"ex:a skos:broader ex:b ; skos:related ex:c .":                "@prefix skos: <http://www.w3.org/2004/02/skos/core#> .",
	"ex:a ex:p \"1\"^^xds:int .":                                  `Did you mean "xsd:"?`,
	"ex:a ex:p https://example.org/b .":                           "2:11: error: a full IRI needs angle brackets",
	"ex:ä ex:p “Messiah” .":                                       "2:11: error: “ is a curly quote",
	"ex:a ex:p \"Messiah” .":                                      "A curly quote does not close",
	"ex:a\u00a0ex:p 1 .":                                          "2:5: error: there is an invisible character here (U+00A0)",
	"ex:a ex:p <http://example.org/a b> .":                        "2:32: error: an IRI cannot contain a space",
	"ex:a ex:p <http://example.org/a ; ex:q <urn:b> .":            "2:11: error: the IRI is not closed",
	"ex:a ex:p <b>, <c> .":                                        "@base",
	"ex:persons/7 ex:p 1 .":                                       "2:11: error: a name with a prefix cannot contain '/'",
	"ex:a ex:p Messiah .":                                         `expected a value, but found "Messiah"`,
	"ex:a ex:p 1741-09-14 .":                                      "this is not a number",
	"ex:a ex:p \"x\"@en_GB .":                                     "2:14: error: this is not a language tag",
	"ex:a ex:p \"x\"@en^^xsd:string .":                            "a datatype cannot stand here",
	"ex:a ex:p \"C:\\data\" .":                                    "2:14: error: this backslash",
	"ex:a ex:p [ ex:q 1 .":                                        "2:11: error: this [ is not closed",
	"ex:a ex:p ( 1 2 .":                                           "2:11: error: this ( is not closed",
	"// note":                                                     "no comments of this kind",
	"ex:a\n<<<<<<< HEAD\n a ex:B .\n=======\n>>>>>>> other\n":     "3:1: error: the file has an unresolved git merge conflict",
	"<< ex:a ex:p 1 >> ex:q 2 .":                                  "RDF 1.2",
	"ex:a ex:p <<( ex:a ex:p 1 )>> .":                             "RDF 1.2",
	"ex:a ex:p 1 {| ex:q 2 |} .":                                  "RDF 1.2",
	"ex:a ex:p 1 ~ ex:r .":                                        "RDF 1.2",
	"ex:a ex:p \"x\"@ar--rtl .":                                   "RDF 1.2",
	"VERSION \"1.2\"":                                             "RDF 1.2",
	"ex:g { ex:a ex:p 1 . }":                                      "TriG",
	"ex:a = ex:b .":                                               "Notation3",
	"ex:a ex:p " + strings.Repeat("[ ex:p (", 501):                "nested more than 1000 deep",
}

func TestMistypesAreExplained(t *testing.T) {
	for text, want := range mistypes {
		for _, lineEnd := range []string{"\n", "\r\n", "\r"} {
			_, err := turtle.Read("f.ttl", []byte(strings.ReplaceAll(header+text, "\n", lineEnd)), "")
			if got := rdftest.Problems(err); len(got) != 1 || !strings.Contains(got[0].Text(), want) || got[0].Hint == "" || got[0].Excerpt == "" {
				t.Errorf("%.80q with %q: got %v, want %q", text, lineEnd, err, want)
			}
		}
	}
}

func TestOneRunFindsSeveralErrors(t *testing.T) {
	_, err := turtle.Read("f.ttl", []byte(header+"ex:a ex:p \"x ;\n  ex:q 1 .\n\nex:b owl:p 1 .\nex:c ex:p <a b> .\n"), "")
	var lines []int
	for _, problem := range rdftest.Problems(err) {
		lines = append(lines, problem.Line)
	}
	if !slices.Equal(lines, []int{2, 5, 6}) {
		t.Errorf("got %v", err)
	}
	if _, err := new(turtle.Reader).ReadNTriples("f.nt", []byte(strings.Repeat("wrong\n", 100))); len(rdftest.Problems(err)) != 10 {
		t.Errorf("got %v", err)
	}
}

func TestNQuadsAreNamed(t *testing.T) {
	data := []byte(strings.Repeat("<urn:s> <urn:p> \"o\" <urn:g> .\n", 2))
	_, asTurtle := turtle.Read("f", data, "")
	_, asNTriples := new(turtle.Reader).ReadNTriples("f", data)
	for _, err := range []error{asTurtle, asNTriples} {
		if got := rdftest.Problems(err); len(got) != 1 || !strings.Contains(got[0].Message, "N-Quads") {
			t.Errorf("got %v", err)
		}
	}
}

func TestMistypesInTriGAreExplained(t *testing.T) {
	for text, want := range map[string]string{
		"ex:g {\nex:a ex:p 1 .\n":                                         "2:6: error: this { is not closed",
		"ex:g {\nex:a ex:p 1 .\nex:h {\nex:a ex:p 2 .\n}":                 "2:6: error: this { is not closed",
		"GRAPH { ex:a ex:p 1 }":                                           "expected the name of a graph",
		"ex:g { ex:a ex:p \"x }\nex:h {\nex:a ex:p 1 .\nex:b ex:p 1 .\n}": "string is not closed",
	} {
		_, err := new(turtle.Reader).ReadTriG("f.trig", []byte(header+text), "")
		if got := rdftest.Problems(err); len(got) != 1 || !strings.Contains(got[0].Text(), want) {
			t.Errorf("%q: got %v, want %q", text, err, want)
		}
	}
}

func TestOrderAndLines(t *testing.T) {
	got := mustRead(t, header+"ex:a ex:p [\r\n ex:q \"\"\"x\ny\"\"\" ] ;\r ex:r \"\\uD834\\uDD1E\" .")
	blank := got.Triples[0].O
	want := &rdf.Document{
		Name: "f.ttl",
		Triples: []rdf.Triple{
			{S: "http://example.org/a", P: "http://example.org/p", O: blank},
			{S: blank, P: "http://example.org/q", O: rdf.Text("x\ny", "")},
			{S: "http://example.org/a", P: "http://example.org/r", O: rdf.Text("𝄞", "")},
		},
		Lines:    []rdf.Lines{{Subject: 2, Object: 2}, {Subject: 2, Object: 3}, {Subject: 2, Object: 5}},
		Prefixes: []rdf.Prefix{{Name: "ex", Namespace: "http://example.org/"}, {Name: "xsd", Namespace: rdf.XSD}},
	}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %v", got)
	}
}

func TestReaderKeepsNothingOfItsInput(t *testing.T) {
	var reader turtle.Reader
	var documents []*rdf.Document
	text := func(n int) string { return header + "@base <urn:x> . <> ex:p _:a, true, \"\" . " + entity(n) }
	for n := range 3 {
		data := []byte(text(n))
		document, err := reader.Read("f.ttl", data, "")
		if err != nil {
			t.Fatal(err)
		}
		clear(data)
		documents = append(documents, document)
	}
	for n, got := range documents {
		if !reflect.DeepEqual(got, mustRead(t, text(n))) || cap(got.Triples) != len(got.Triples) || &got.Prefixes[0] != &documents[0].Prefixes[0] {
			t.Errorf("document %d is %v", n, got)
		}
	}
	if _, err := reader.Read("f.ttl", []byte("ex:a ex:p 1 ."), ""); err == nil {
		t.Error("a prefix outlived its file")
	}
}

func FuzzRead(f *testing.F) {
	f.Add(header + entity(1) + `_:a ex:p ( 1.0 -2e3 [ ex:q 'x', '''y''' ] () ), _:a, ex:a\.b%20, <../\u00e9> .`)
	f.Add("<urn:s> <urn:p> \"\\t\\U0001D11E\"@en-GB .\n_:a <urn:p> \"1\"^^<urn:t> . # note\n")
	for text := range mistypes {
		f.Add(header + text[:min(len(text), 100)])
	}
	f.Fuzz(func(t *testing.T, text string) {
		document, err := turtle.Read("f.ttl", []byte(text), "http://example.org/a/b")
		strict, strictErr := new(turtle.Reader).ReadNTriples("f.ttl", []byte(text))
		rdftest.Explained(t, append(rdftest.Problems(err), rdftest.Problems(strictErr)...))
		if strictErr == nil && (err != nil || !slices.Equal(strict.Triples, document.Triples)) {
			t.Fatalf("N-Triples reads differently as Turtle: %v", err)
		}
		trig, trigErr := new(turtle.Reader).ReadTriG("f.ttl", []byte(text), "http://example.org/a/b")
		if rdftest.Explained(t, rdftest.Problems(trigErr)); err != nil {
			return
		}
		if trigErr != nil || !slices.Equal(trig.Triples, document.Triples) {
			t.Fatalf("Turtle reads differently as TriG: %v", trigErr)
		}
		triples := rdf.NewGraph(document).Triples()
		ttl, nt := written(t, triples, rdf.NewPrefixes(document.Prefixes))
		for _, text := range []string{ttl, nt} {
			if diff := rdftest.Diff(mustRead(t, text).Triples, triples); diff != "" {
				t.Fatalf("%s\n%s", diff, text)
			}
		}
	})
}
