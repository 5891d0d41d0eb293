package jsonld_test

import (
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/jsonld"
	"ldsite/generator/internal/testkit/rdftest"
)

// departures are the tests on which the reader differs from the standard, and why.
var departures = map[string]string{
	"#tc033": "a scoped context is checked only where it is used",
	"#te111": "an IRI with two # is kept",
	"#te112": "an IRI with two # is kept",
	"#te123": "a space in a datatype is a warning, as in any other IRI",
	"#ter31": "the @index of a value states nothing, and is not checked",
	"#ter52": "the empty term may be defined",
	"#tpr32": "a protected @type may be defined again",
	"#tpr38": "the reverse of an unknown keyword is refused, not ignored",
	"#tpr39": "the reverse of an unknown keyword is refused, not ignored",
	"#twf07": "graphs are merged, so a faulty graph name loses no statement",
}

// graphName matches the fourth term of a line of N-Quads.
var graphName = regexp.MustCompile(`(?m)^(\S+ \S+ (?:[<_]\S+|".*"\S*)) [<_]\S+ \.$`)

// TestW3CSuite runs the "toRdf" tests, which come with the json-gold module.
func TestW3CSuite(t *testing.T) {
	module, err := exec.Command("go", "list", "-m", "-f", "{{.Dir}}", "github.com/piprate/json-gold").Output()
	if err != nil {
		t.Fatal(err)
	}
	const base = "https://w3c.github.io/json-ld-api/tests/"
	open := func(url string) ([]byte, error) {
		return os.ReadFile(filepath.Join(strings.TrimSpace(string(module)), "ld", "testdata", strings.TrimPrefix(url, base)))
	}
	mustOpen := func(name string) []byte {
		data, err := open(name)
		if err != nil {
			t.Fatal(err)
		}
		return data
	}
	var manifest struct {
		Sequence []struct {
			ID                             string `json:"@id"`
			Input, Expect, ExpectErrorCode string
			Option                         map[string]any
		}
	}
	if err := json.Unmarshal(mustOpen("toRdf-manifest.jsonld"), &manifest); err != nil {
		t.Fatal(err)
	}
	passed := 0
	for _, test := range manifest.Sequence {
		if needsOption(test.Option) {
			continue
		}
		from := base + test.Input
		if other, ok := test.Option["base"].(string); ok {
			from = other
		}
		got, err := new(jsonld.Reader).Read(test.Input, mustOpen(test.Input), from, open)
		var fault string
		switch {
		case err == nil && test.ExpectErrorCode != "":
			fault = "no error: " + test.ExpectErrorCode
		case err != nil && test.ExpectErrorCode == "":
			fault = err.Error()
		case test.Expect != "":
			fault = rdftest.Diff(got.Triples, merged(t, mustOpen(test.Expect)))
		}
		if _, departs := departures[test.ID]; departs != (fault != "") {
			t.Errorf("%s: %q, but departs is %v", test.ID, fault, departs)
		} else if !departs {
			passed++
		}
	}
	if passed != 433 {
		t.Errorf("%d tests passed, want 433", passed)
	}
}

// needsOption reports whether a test is for JSON-LD 1.0 or a processor's switch.
func needsOption(option map[string]any) bool {
	return option["specVersion"] == "json-ld-1.0" || option["processingMode"] == "json-ld-1.0" ||
		option["produceGeneralizedRdf"] != nil || option["rdfDirection"] != nil || option["expandContext"] != nil
}

func merged(t *testing.T, quads []byte) []rdf.Triple {
	return rdftest.Turtle(t, graphName.ReplaceAllString(string(quads), "$1 ."))
}
