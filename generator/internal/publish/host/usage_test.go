package host

import (
	"strings"
	"testing"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/testkit/sitetest"
	"ldsite/generator/internal/testkit/testenv"
)

func TestTheSizeWarningSaysWhatEachSettingSaves(t *testing.T) {
	const dataset = "xml_copy = true\n[[dataset]]\nid = \"d\"\nnamespace = \"https://w3id.org/example/d/\"\nsource = \"d.ttl\"\nreleases = \"old\"\nsnapshot_pages = true\n"
	const term, entity = ":a a skos:Concept .", "<https://w3id.org/example/d/a> a owl:Thing ."
	s, _ := sitetest.Load(t, testenv.Files(t, sitetest.Settings+dataset+sitetest.File("dev.ttl", term)+sitetest.File("releases/1.0.ttl", term)+
		sitetest.File("d.ttl", entity)+sitetest.File("old/1.0.ttl", entity)))
	release, snapshot := s.Collections[0].Releases[0].Tree(), s.Collections[1].Releases[0].Tree()
	usage, problems := NewUsage(s, func(path string) bool { return path == "scan.rdf" }), new(diag.List)
	for path, size := range map[string]int64{
		"d/a.html": 300, "d/a.ttl": 50, "d/a.jsonld": 60, "d/a.rdf": 70, "-/search/d1.json": 40, "sitemap.xml": 5, "scan.rdf": 100,
		release.WholeStem() + ".xml": 20, snapshot.Stem("a") + ".html": 90, snapshot.WholeStem() + ".ttl": 30,
	} {
		usage.Add(path, size*megabyte)
	}
	if checkPagesSize(usage, problems); len(problems.Sorted()) > 0 {
		t.Fatal("765 MB are no cause for a warning")
	}
	usage.Add("d/b.html", 35*megabyte)
	checkPagesSize(usage, problems)
	const want = `the site takes 800 MB, and GitHub Pages allows 1000 [site-size]
  The room goes to: pages 425 MB, static files 100 MB, Turtle 80 MB, RDF/XML 70 MB, JSON-LD 60 MB, search 40 MB, copies in .xml 20 MB, other files 5 MB.
  Of all that, 140 MB are in the folders of single versions.
  formats = ["ttl"] would save about 130 MB.
  Taking only "jsonld" out of formats would save about 60 MB.
  Taking only "rdf" out of formats would save about 70 MB.
  xml_copy = false would save about 20 MB.
  snapshot_pages = false would save about 90 MB.
`
	if got := problems.Sorted()[0].Text(); !strings.Contains(got, want) {
		t.Errorf("got\n%s", got)
	}
}
