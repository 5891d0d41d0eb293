package generator_test

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"ldsite/generator"
)

// repeated fills in a format with each number below n, and with the next.
func repeated(n int, format string) string {
	var text strings.Builder
	for i := range n {
		text.WriteString(strings.NewReplacer("{i}", fmt.Sprint(i), "{next}", fmt.Sprint(i+1)).Replace(format) + "\n")
	}
	return text.String()
}

func (s *builtSite) statements(name string) []string {
	s.t.Helper()
	var out, log strings.Builder
	err := generator.Convert(generator.ConvertOptions{Options: generator.Options{Log: &log}, File: filepath.Join(s.out, name), To: "nt", Out: &out})
	if err != nil || log.Len() > 0 {
		s.t.Fatal(name, err, &log)
	}
	return slices.Collect(strings.Lines(out.String()))
}

const sharedNode = `:e{i} schema:name "Book {i}" ; schema:isPartOf _:c . _:c schema:name "Library" ; schema:hasPart :e{i} .`

func TestALargeSharedNodeIsShownInPart(t *testing.T) {
	s := buildArchive(t, datasetOf(`formats = ["ttl", "jsonld", "rdf", "nt"]`, repeated(120, sharedNode)))
	for _, format := range []string{".ttl", ".jsonld", ".rdf", ".nt"} {
		own := s.statements("v/e7" + format)
		if text := strings.Join(own, ""); len(own) != 4 || !strings.Contains(text, `"Library"`) || !strings.Contains(text, "hasPart> <https://w3id.org/example/v/e7>") {
			t.Errorf("e7%s holds\n%s", format, text)
		}
		if !strings.Contains(s.read("v/e7"+format), "All of it is in https://pages.example/sub/v"+format) {
			t.Errorf("e7%s does not say what it lacks", format)
		}
		if whole := s.statements("v" + format); len(whole) != 3*120+1 || strings.Contains(s.read("v"+format), "only part") {
			t.Errorf("the whole graph in v%s has %d statements", format, len(whole))
		}
	}
	page := s.page("v/e7.html")
	page.expect("main .node", "Name Library Many records share this, so it is shown here in part. Show all")
	page.expectAttribute("main .node .aside a", "href", "-/other.html#-other-1")
	if n := s.page("v/-/other.html").Find(`[id="-other-1"] a:contains("Book ")`).Length(); n != 120 {
		t.Errorf("the node's own entry names %d of 120 parts", n)
	}
}

func TestBlankNodesStayWholeUnlessLargeAndShared(t *testing.T) {
	for name, c := range map[string]struct {
		turtle     string
		statements int
	}{
		"small, and shared by many": {repeated(99, sharedNode), 2 + 100},
		"large, and shared by few":  {repeated(20, ":e{i} ex:in _:c , [ ex:in _:c ] .") + repeated(300, "_:c ex:number {i} ."), 3 + 300},
	} {
		s := buildArchive(t, datasetOf("", c.turtle))
		if got := len(s.statements("v/e7.ttl")); got != c.statements || strings.Contains(s.read("v/e7.ttl"), "only part") {
			t.Errorf("%s: %d statements, want %d", name, got, c.statements)
		}
	}
}

func TestARecordDoesNotGrowWithWhatItShares(t *testing.T) {
	for name, links := range map[string]string{
		"a node":             sharedNode,
		"a node behind one":  ":e{i} ex:offer [ ex:price {i} ; ex:seller _:c ] . _:c ex:sells :e{i} .",
		"a web of nodes":     ":e{i} ex:offer _:o{i} . _:o{i} ex:price {i} ; ex:seller _:c . _:c ex:makes _:o{i} .",
		"a container":        ":e{i} ex:in _:c . _:c rdf:_{next} :e{i} .",
		"a chain":            ":e{i} ex:at _:i{i} . _:i{i} ex:item :e{i} ; ex:next _:i{next} . _:i{next} ex:previous _:i{i} .",
		"a list":             ":e{i} ex:among _:l0 . _:l{i} rdf:first :e{i} ; rdf:rest _:l{next} .",
		"a list in an axiom": ":e{i} a owl:Class ; rdfs:subClassOf [ owl:unionOf _:l0 ] . _:l{i} rdf:first :e{i} ; rdf:rest _:l{next} .",
		"a match cluster":    ":e{next} skos:exactMatch :e0 . :e0 skos:exactMatch :e{next} .",
	} {
		size := func(n int) int {
			turtle := strings.ReplaceAll(repeated(n, links), fmt.Sprintf("_:l%d ", n), "rdf:nil ")
			s := buildArchive(t, datasetOf(`formats = ["ttl"]`, turtle))
			return len(s.read("v/e7.html")) + len(s.read("v/e7.ttl"))
		}
		if few, many := size(110), size(220); many > few+50 {
			t.Errorf("%s: a record takes %d bytes among 110, and %d among 220", name, few, many)
		}
	}
}

func TestAnOldReleaseNamesOnlySomeOfManyVersions(t *testing.T) {
	s := buildArchive(t, testSettings+`formats = ["ttl"]
[[vocabulary]]
id = "v"
namespace = "https://w3id.org/example/v/"
releases = "releases"
`+repeated(30, "-- releases/1.{i}.ttl --\n"+testPrefixes+`:a a skos:Concept ; skos:prefLabel "A{i}"@en .`))
	old := s.page("v1.10/v/a.html")
	old.expect(".versions li", "1.29 Latest", "1.28", "1.27", "1.26", "1.25", "1.15", "1.14", "1.13", "1.12", "1.11", "1.10", "1.9", "1.8", "1.7", "1.6", "1.5", "Show all")
	if history := old.texts(rowOf("History") + " > div"); len(history) != 21 || history[20] != "Show all" {
		t.Errorf("the old page's history is %q", history)
	}
	latest := s.page("latest/v/a.html")
	if versions, history := latest.texts(".versions li"), latest.texts(rowOf("History")+" > div"); len(versions) != 30 || len(history) < 29 {
		t.Errorf("the latest page names %q and %q", versions, history)
	}
}
