package generator_test

import (
	"io/fs"
	"net/url"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/PuerkitoBio/goquery"

	"ldsite/generator"
	"ldsite/generator/internal/testkit/testenv"
)

// testPrefixes starts the Turtle files of the sites in tests.
const testPrefixes = `@prefix : <https://w3id.org/example/v/> .
@prefix dct: <http://purl.org/dc/terms/> . @prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> . @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
@prefix schema: <https://schema.org/> . @prefix skos: <http://www.w3.org/2004/02/skos/core#> .
@prefix xl: <http://www.w3.org/2008/05/skos-xl#> . @prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
@prefix ex: <https://other.example/terms#> .
`

const testSettings = "-- site.toml --\ntitle = \"Test\"\nurl = \"https://pages.example/sub/\"\n"

// vocabularyOf returns a site whose pages are in latest/v/.
func vocabularyOf(settings, turtle string) string {
	return testSettings + settings + `
[[vocabulary]]
id = "v"
namespace = "https://w3id.org/example/v/"
source = "v.ttl"
-- v.ttl --
` + testPrefixes + turtle + "\n"
}

// datasetOf returns a site whose pages are in v/.
func datasetOf(settings, turtle string) string {
	return strings.Replace(vocabularyOf("history.off = true\n"+settings, turtle), "[[vocabulary]]", "[[dataset]]", 1)
}

// builtSite is the output of a build, for a test to look at.
type builtSite struct {
	t           testing.TB
	config, out string
	log         string
	result      generator.BuildResult
}

func buildArchive(t testing.TB, archive string) *builtSite {
	t.Helper()
	return buildConfig(t, filepath.Join(testenv.Files(t, archive), "site.toml"))
}

func buildTestdata(t testing.TB, name string) *builtSite {
	t.Helper()
	archive, err := os.ReadFile(filepath.Join("testdata", "sites", name+".txtar"))
	if err != nil {
		t.Fatal(err)
	}
	return buildArchive(t, string(archive))
}

func buildConfig(t testing.TB, config string) *builtSite {
	t.Helper()
	s := &builtSite{t: t, config: config, out: filepath.Join(t.TempDir(), "public")}
	s.build()
	return s
}

func (s *builtSite) build() {
	s.t.Helper()
	var log strings.Builder
	var err error
	s.result, err = generator.Build(s.t.Context(), generator.BuildOptions{Options: generator.Options{Config: s.config, Log: &log}, Out: s.out})
	if s.log = log.String(); err != nil {
		s.t.Fatalf("%v\n%s", err, s.log)
	}
}

func (s *builtSite) read(name string) string {
	s.t.Helper()
	data, err := os.ReadFile(filepath.Join(s.out, filepath.FromSlash(name)))
	if err != nil {
		s.t.Fatal(err)
	}
	return string(data)
}

func (s *builtSite) files() (names []string) {
	err := fs.WalkDir(os.DirFS(s.out), ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			names = append(names, name)
		}
		return err
	})
	if err != nil {
		s.t.Fatal(err)
	}
	return names
}

type builtPage struct {
	*goquery.Document
	site *builtSite
	path string
}

func (s *builtSite) page(name string) builtPage {
	s.t.Helper()
	document, err := goquery.NewDocumentFromReader(strings.NewReader(s.read(name)))
	if err != nil {
		s.t.Fatal(err)
	}
	return builtPage{document, s, name}
}

// texts returns what a reader without JavaScript sees in each match.
func (p builtPage) texts(selector string) []string {
	return p.Find(selector).Map(func(_ int, match *goquery.Selection) string {
		visible := match.Clone()
		visible.Find("[hidden]").Remove()
		visible.Find("dt, dd, li, div, p, td, br").AfterHtml(" ")
		return strings.Join(strings.Fields(visible.Text()), " ")
	})
}

func (p builtPage) expect(selector string, want ...string) {
	p.site.t.Helper()
	if got := p.texts(selector); !slices.Equal(got, want) {
		p.site.t.Errorf("%s, %s:\n got %q\nwant %q", p.path, selector, got, want)
	}
}

func (p builtPage) expectAttribute(selector, name string, want ...string) {
	p.site.t.Helper()
	got := p.Find(selector).Map(func(_ int, match *goquery.Selection) string { return match.AttrOr(name, "") })
	if !slices.Equal(got, want) {
		p.site.t.Errorf("%s, %s[%s]:\n got %q\nwant %q", p.path, selector, name, got, want)
	}
}

// rowOf selects the values under a property's name.
func rowOf(name string) string { return `main dt:matches(^` + name + `$) + dd` }

// target returns the file and anchor that a relative link leads to.
func (p builtPage) target(href string) (file, anchor string, isLocal bool) {
	address, err := url.Parse(href)
	if err != nil || address.Scheme != "" || strings.HasPrefix(href, "/") {
		return "", "", false
	}
	if address.Path == "" {
		return p.path, address.Fragment, true
	}
	return path.Join(path.Dir(p.path), address.Path), address.Fragment, true
}

// follow opens the page behind the first link that matches.
func (p builtPage) follow(selector string) builtPage {
	p.site.t.Helper()
	file, _, ok := p.target(p.Find(selector).AttrOr("href", "missing:"))
	if !ok {
		p.site.t.Fatalf("%s has no link %s", p.path, selector)
	}
	return p.site.page(file)
}

// expectWhole checks every page: each link and anchor has a target, ids are
// unique, and nothing is loaded from another host or run from the data.
func (s *builtSite) expectWhole() {
	s.t.Helper()
	ids, wanted := map[string]bool{}, map[string]string{}
	for _, name := range s.files() {
		if ids[name+"#"] = true; !strings.HasSuffix(name, ".html") {
			continue
		}
		p := s.page(name)
		for _, element := range p.Find("[id]").EachIter() {
			id := name + "#" + element.AttrOr("id", "")
			if ids[id] {
				s.t.Errorf("%s is there twice", id)
			}
			ids[id] = true
		}
		for _, element := range p.Find("[href], [src]").EachIter() {
			href := element.AttrOr("href", element.AttrOr("src", ""))
			if file, anchor, ok := p.target(href); ok {
				wanted[file+"#"+anchor] = name
			} else if !strings.HasPrefix(href, "/") && (element.Is("[src], [rel=stylesheet], [rel=icon]") || strings.HasPrefix(strings.ToLower(href), "javascript:")) {
				s.t.Errorf("%s loads or runs %s", name, href)
			}
		}
		if n := p.Find("script, iframe, object, style, [onerror], [onclick], [onload]").Not(`head > script[defer], head > [type="application/ld+json"]`).Length(); n > 0 {
			s.t.Errorf("%s has %d active elements", name, n)
		}
	}
	for target, from := range wanted {
		if !ids[target] {
			s.t.Errorf("%s links to %s, which is not there", from, target)
		}
	}
}
