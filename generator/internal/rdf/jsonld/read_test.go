package jsonld_test

import (
	"errors"
	"fmt"
	"io/fs"
	"net/http"
	"net/http/httptest"
	"reflect"
	"strings"
	"testing"

	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/jsonld"
	"ldsite/generator/internal/testkit/rdftest"
)

// about puts entries of ex:a on the second line of a file.
func about(entries string) string {
	return `{"@context": {"ex": "http://example.org/", "xsd": "` + rdf.XSD + `", "name": "ex:name", "private": null, ` +
		`"link": {"@id": "ex:link", "@type": "@id"}, "title": {"@id": "ex:title", "@container": "@language"}, ` +
		`"parts": {"@id": "ex:parts", "@container": "@list"}}, "@id": "ex:a",` + "\n" + entries + "\n}"
}

func localCopies(url string) ([]byte, error) {
	text, found := map[string]string{
		"https://example.org/context": `{"@context": ["terms", {"@base": "urn:ignored", "id": "@id"}]}`,
		"https://example.org/terms":   "\uFEFF" + `{"@context": {"ex": "http://example.org/", "name": "ex:name"}}`,
		"https://example.org/loop":    `{"@context": "loop"}`,
		"https://example.org/page":    `<!DOCTYPE html>`,
		"https://example.org/bare":    `{"name": "urn:name"}`,
	}[url]
	if !found {
		return nil, fs.ErrNotExist
	}
	return []byte(text), nil
}

func read(text string) (*rdf.Document, error) {
	return new(jsonld.Reader).Read("f.jsonld", []byte(text), "", localCopies)
}

func mustRead(t rdftest.T, text string) *rdf.Document {
	t.Helper()
	document, err := read(text)
	if err != nil {
		t.Fatalf("%v in\n%.2000s", err, text)
	}
	return document
}

func expect(t *testing.T, text, turtle string) *rdf.Document {
	t.Helper()
	document := mustRead(t, text)
	if diff := rdftest.Diff(document.Triples, rdftest.Turtle(t, turtle)); diff != "" {
		t.Errorf("%s: %s", text, diff)
	}
	return document
}

// entries are those of ex:a, in JSON-LD and in Turtle.
var entries = map[string]string{
	`"name": {"@value": "007", "@type": "xsd:integer"}`:         `ex:name 007`,
	`"name": {"@value": "1.50", "@type": "xsd:double"}`:         `ex:name "1.50"^^xsd:double`,
	`"name": [1741, 5.0, 1.5, 1e21, true, null]`:                `ex:name 1741, 5, 1.5E0, 1.0E21, true`,
	`"name": [12345678901234567891, 0.30000000000000004]`:       `ex:name 12345678901234567891, 3.0000000000000004E-1`,
	`"name": "e\u0301 \ud834\udd1e\r\n\u0000"`:                  `ex:name "e\u0301 𝄞\r\n\u0000"`,
	`"name": {"@value": {"b": 1.0, "a": []}, "@type": "@json"}`: `ex:name '{"a":[],"b":1}'^^rdf:JSON`,
	`"title": {"de-CH": ["a", "b"], "@none": "c"}`:              `ex:title "a"@de-CH, "b"@de-CH, "c"`,
	`"link": ["urn:%c3%a4/ä/../A", "_:b"], "private": 1`:        `ex:link <urn:%c3%a4/ä/../A>, []`,
	`"link": {"@context": {"@base": "urn:x/"}, "@id": "ä%20"}`:  `ex:link <urn:x/ä%20>`,
	`"parts": ["a", ["b"], {"@type": "ex:Part"}]`:               `ex:parts ( "a" ( "b" ) [ a ex:Part ] )`,
	`"@reverse": {"link": "ex:b"}, "parts": []`:                 `ex:parts () . ex:b ex:link ex:a`,
}

func TestValuesAreKept(t *testing.T) {
	for text, want := range entries {
		if got := expect(t, about(text), "ex:a "+want+" ."); len(got.Warnings) > 0 {
			t.Errorf("%s: %v", text, got.Warnings)
		}
	}
}

func TestLinesPrefixesAndLanguageTagsAreKept(t *testing.T) {
	got := mustRead(t, "{\"@context\": {\"@language\": \"en-GB\", \"ex\": \"urn:ex:\"},\r\"@graph\": [{\"@id\": \"ex:a\", \"ex:p\":\r\n\"x\"}]}")
	want := &rdf.Document{
		Name:     "f.jsonld",
		Triples:  []rdf.Triple{{S: "urn:ex:a", P: "urn:ex:p", O: rdf.Text("x", "en-GB")}},
		Lines:    []rdf.Lines{{Subject: 2, Object: 3}},
		Prefixes: []rdf.Prefix{{Name: "ex", Namespace: "urn:ex:"}},
	}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %v", got)
	}
}

// losses are what JSON-LD leaves out or misreads in silence, each with its warning.
var losses = map[string]string{
	`"names": "x"`:             `Did you mean "name"?`,
	`"link": "b"`:              `2:9: warning: "b" is not a full IRI`,
	`"link": "ex:a b"`:         "an IRI cannot contain a space",
	`"@type": "Work"`:          `"Work" is not a full IRI`,
	`"skos:note": "x"`:         rdf.SKOS,
	`"title": {"en_GB": "x"}`:  `"en_GB" is not a language tag`,
	`"name": "x", "name": "y"`: "stands twice",
	`"name": {"@value": "x", "@direction": "rtl"}`: "@direction is left out",
	`"name": {"@language": "en"}`:                  "a language with no text",
	`"_:p": "x"`:                                   "cannot be a property",
}

func TestNothingIsLostInSilence(t *testing.T) {
	for text, want := range losses {
		if got := mustRead(t, about(text)).Warnings; !rdftest.Says(got, want) {
			t.Errorf("%s: got %v, want %q", text, got, want)
		}
	}
}

func TestNamedGraphsAreMergedWithAWarning(t *testing.T) {
	named := expect(t, about(`"name": "g", "@graph": [{"@id": "ex:b", "@graph": {"@id": "ex:c", "name": "c"}}, {"@id": "ex:c", "name": "d"}]`),
		`ex:a ex:name "g" . ex:c ex:name "c", "d" .`)
	if !rdftest.Says(named.Warnings, "named graphs") {
		t.Errorf("got %v", named.Warnings)
	}
	if plain := expect(t, `{"@context": {}, "@graph": [{"@id": "urn:a", "urn:p": 1}]}`, "<urn:a> <urn:p> 1 ."); len(plain.Warnings) > 0 {
		t.Errorf("got %v", plain.Warnings)
	}
}

func TestContextsComeFromLocalCopies(t *testing.T) {
	var reader jsonld.Reader
	opened := 0
	for range 3 {
		got, err := reader.Read("f.json", []byte(`{"@context": "https://example.org/context", "id": "a", "name": "x"}`), "http://example.org/",
			func(url string) ([]byte, error) {
				opened++
				return localCopies(url)
			})
		if err != nil || rdftest.Diff(got.Triples, rdftest.Turtle(t, `ex:a ex:name "x" .`)) != "" || len(got.Prefixes) != 1 || opened != 2 {
			t.Fatalf("got %v, %v, and opened %d contexts", got, err, opened)
		}
	}
}

func TestContextsAreNeverFetched(t *testing.T) {
	server := httptest.NewServer(http.HandlerFunc(func(http.ResponseWriter, *http.Request) { t.Error("a context was fetched") }))
	defer server.Close()
	for _, context := range []string{`%q`, `[{}, %q]`, `{"@import": %q}`, `{"urn:p": {"@context": %q}}`} {
		_, err := read(`{"@context": ` + fmt.Sprintf(context, server.URL) + `, "urn:p": {}}`)
		if got := rdftest.Problems(err); !rdftest.Says(got, "[contexts]") || !rdftest.Says(got, `"`+server.URL+`" = `) {
			t.Errorf("%s: got %v", context, err)
		}
	}
}

// mistypes start on the second line, and each has its one message.
var mistypes = map[string]string{
	`"name": "open`:                                     "2:14: error: string is not closed",
	`"name": "x",`:                                      "2:12: error: nothing follows this comma",
	"\"name\": \"x\"\n\"link\": \"ex:b\"":               "2:12: error: a comma is missing",
	`"name" "x"`:                                        "2:8: error: a colon is missing",
	`"name": “x”`:                                       "2:9: error: “ is not a quote",
	`"name": "C:\data"`:                                 "this backslash",
	`"name": "\ud834"`:                                  `2:10: error: \ud834 is not a Unicode character`,
	`// note`:                                           "2:1: error: JSON has no comments",
	`"name": {"@value": "x"`:                            "the file ends too early",
	`"name": "x"}`:                                      "3:1: error: more text follows",
	`"link": {"@id": 7}`:                                "2:17: error: this must be a string",
	`"name": {"@value": ["a", "b"]}`:                    "@value takes one string",
	`"name": {"@value": "a", "link": "ex:b"}`:           `"link" cannot stand beside @value`,
	`"link": {"@context": {"p": {"@id": 1}}}`:           `2:23: error: the definition of "p"`,
	`"link": {"@context": {"p": "q", "q": "p"}}`:        "cyclic",
	`"link": {"@context": "https://example.org/loop"}`:  "includes itself",
	`"link": {"@context": "https://example.org/page"}`:  "A browser often saves a web page",
	`"link": {"@context": "https://example.org/bare"}`:  `has no "@context"`,
	"<<<<<<< HEAD\n\"name\": 1\n=======\n>>>>>>> other": "2:1: error: the file has an unresolved git merge conflict",
}

func TestMistypesAreExplained(t *testing.T) {
	for text, want := range mistypes {
		for _, lineEnd := range []string{"\n", "\r\n"} {
			if _, err := read(strings.ReplaceAll(about(text), "\n", lineEnd)); !rdftest.Says(rdftest.Problems(err), want) {
				t.Errorf("%q: got %v, want %q", text, err, want)
			}
		}
	}
}

func TestLimits(t *testing.T) {
	numbered := func(count int, format string) string {
		items := make([]string, count)
		for i := range items {
			items[i] = fmt.Sprintf(format, i)
		}
		return strings.Join(items, ",")
	}
	nested := func(depth int) string { return strings.Repeat(`{"urn:p": `, depth) + "1" + strings.Repeat("}", depth) }
	for _, c := range [][2]string{
		{nested(1001), "nested more than 1000 deep"},
		{nested(100_000), "nested more than 1000 deep"},
		{`{"@context": {` + numbered(50_001, `"t%d": "urn:t"`) + `}}`, "more than 50000 terms"},
		{`{"@context": [{` + numbered(5000, `"t%d": "urn:t"`) + `}, ` + numbered(2000, `{"u": "urn:%d"}`) + `]}`, "changes a large context too often"},
	} {
		if _, err := read(c[0]); !rdftest.Says(rdftest.Problems(err), c[1]) {
			t.Errorf("%.60s: got %v, want %q", c[0], err, c[1])
		}
	}
	if got := mustRead(t, nested(1000)); len(got.Triples) != 1000 {
		t.Errorf("got %d triples", len(got.Triples))
	}
}

func TestOtherJSONIsToldApart(t *testing.T) {
	for text, isRDF := range map[string]bool{
		`{"name": "site", "dependencies": {"@scope/a": "1"}}`: false,
		`{"$schema": "urn:s", "properties": {"@id": {}}}`:     false,
		"// settings\n{}":                   false,
		`[1, 2]`:                            false,
		`[{"@id": "urn:a", "urn:p": "x"}]`:  true,
		`{"@context": {}, "urn:p": broken}`: true,
	} {
		if _, err := new(jsonld.Reader).Read("f.json", []byte(text), "", nil); errors.Is(err, jsonld.ErrNotRDF) == isRDF {
			t.Errorf("%s: got %v", text, err)
		}
	}
}
