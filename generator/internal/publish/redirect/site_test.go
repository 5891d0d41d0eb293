package redirect_test

import (
	"net/http"
	"path/filepath"
	"strings"
	"testing"

	"ldsite/generator/internal/base/files"
	"ldsite/generator/internal/publish/redirect"
	"ldsite/generator/internal/testkit/apachetest"
	"ldsite/generator/internal/testkit/routetest"
)

const siteURL = "https://pages.example/music/"

// everyKind has a collection of each kind.
const everyKind = `url = "` + siteURL + `"
vocabulary = [
  {id = "forms", namespace = "https://w3id.org/example/forms_", source = "x"},
  {id = "keys", namespace = "https://w3id.org/example/keys/", source = "x"},
  {id = "onto", namespace = "https://w3id.org/onto#", source = "x"},
]
dataset = [{id = "catalogue", path = "doc", namespace = "https://w3id.org/example/id/", source = "x"}]
schemas = [{namespace = "https://data.example/schemas/", source = "x"}]
`

// testSite is a site's routes, without its data.
type testSite struct{ routetest.Site }

// newSite routes a site in which each collection has the given local names.
func newSite(t testing.TB, settings string, names ...string) testSite {
	t.Helper()
	return testSite{routetest.NewSite(routetest.Settings(t, settings), names...)}
}

func (s testSite) files() []redirect.File { return redirect.Apache(s.Table, s.Settings) }

func writeFiles(t testing.TB, rules []redirect.File) string {
	t.Helper()
	dir := t.TempDir()
	for _, file := range rules {
		must(t, files.Write(filepath.Join(dir, file.Path), file.Data))
	}
	return dir
}

func (s testSite) serve(t testing.TB) *apachetest.Server {
	t.Helper()
	return apachetest.Start(t, writeFiles(t, s.files()))
}

// answer returns the path below the site's URL, or the outside URL, to which both
// Apache and route send an IRI, or "" if neither does.
func (s testSite) answer(t interface{ Fatalf(string, ...any) }, apache *apachetest.Server, iri, accept string) string {
	want, ok := s.Location(iri, accept)
	got := apache.Resolve(iri, accept)
	switch {
	case !ok && got.Status != http.StatusSeeOther && got.Status != http.StatusInternalServerError:
	case got.Status != http.StatusSeeOther || got.Location() != want:
		t.Fatalf("<%s> with Accept %q: Apache answers %d %q, route %q", iri, accept, got.Status, got.Location(), want)
	case got.Header.Get("Vary") != "Accept" || got.Header.Get("Access-Control-Allow-Origin") != "*":
		t.Fatalf("<%s>: the redirect lacks Vary or CORS: %v", iri, got.Header)
	}
	return strings.TrimPrefix(want, s.URL)
}

// rows splits a table into the fields of each line.
func rows(table string) (fields [][]string) {
	for line := range strings.Lines(strings.TrimSpace(table)) {
		fields = append(fields, strings.Fields(line))
	}
	return fields
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
