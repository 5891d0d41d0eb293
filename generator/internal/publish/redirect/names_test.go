package redirect_test

import (
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"ldsite/generator/internal/input/config"
	"ldsite/generator/internal/publish/redirect"
	"ldsite/generator/internal/testkit/apachetest"
	"ldsite/generator/internal/testkit/routetest"
	"ldsite/generator/internal/testkit/testenv"
)

// findAll deploys a site in which each file holds its own path, and follows
// every IRI through Apache to its Turtle file.
func (s testSite) findAll(t testing.TB, fail interface{ Fatalf(string, ...any) }, apache *apachetest.Server) {
	if _, err := s.Paths(); err != nil {
		fail.Fatalf("%v", err)
	}
	files := s.files()
	place := strings.TrimPrefix(s.URL, "https://")
	for _, e := range s.Entries() {
		files = append(files, redirect.File{Path: "redirects/" + place + e.Stem + ".ttl", Data: []byte(e.Stem)})
	}
	dir := t.TempDir()
	for _, file := range files {
		name := filepath.Join(dir, file.Path)
		must(t, os.MkdirAll(filepath.Dir(name), 0o755))
		must(t, os.WriteFile(name, file.Data, 0o644))
	}
	apache.Load(dir)
	for _, e := range s.Entries() {
		if !e.Resolves {
			continue
		}
		address := s.answer(fail, apache, e.IRI, "text/turtle")
		if got := apache.Get(s.URL+address, "text/turtle"); got.Status != http.StatusOK || string(got.Body) != e.Stem {
			fail.Fatalf("<%s> leads to %q, which answers %d %q; want the file %q", e.IRI, address, got.Status, got.Location(), e.Stem)
		}
	}
}

func TestApacheFindsRandomIRIs(t *testing.T) {
	apache := apachetest.New(t)
	var layouts []*config.Site
	for _, settings := range routetest.Layouts() {
		layouts = append(layouts, routetest.Settings(t, settings))
	}
	testenv.Property(t, func(r *rapid.T) {
		settings := layouts[rapid.IntRange(0, len(layouts)-1).Draw(r, "layout")]
		testSite{routetest.NewSite(settings, routetest.Names().Draw(r, "names")...)}.findAll(t, r, apache)
	})
}

func TestApacheFindsAwkwardIRIs(t *testing.T) {
	t.Parallel()
	apache := apachetest.New(t)
	for _, settings := range routetest.Layouts() {
		newSite(t, settings, awkwardNames()...).findAll(t, t, apache)
	}
}

func awkwardNames() []string {
	return append(strings.Fields(`index a a/ a/index a/b A a.ttl a.ttl/b .hidden a/.git/b -/list a?b=1 a?b=2 a%3Fb a%23b a%20b a%2520b
		%61 händel h%C3%A4ndel ark:12148 con dev dev/a 1.0 1.0/a latest keys a//b $1 %251 a%0ARewriteRule a%5C a%22b a,b[L] 404 redirects/x`),
		"ha\u0308ndel", "long/"+strings.Repeat("x", 300))
}
