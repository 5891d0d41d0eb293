package generator_test

import (
	"encoding/xml"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/testkit/testenv"
)

func expectWellFormedXML(t *testing.T, text string) {
	t.Helper()
	if err := xml.Unmarshal([]byte(text), new(struct{})); err != nil {
		t.Errorf("%v in\n%s", err, text)
	}
}

func buildOwnSite(t testing.TB) *builtSite {
	t.Helper()
	return buildConfig(t, filepath.Join(testenv.Root(), "site.toml"))
}

func TestOwnSite(t *testing.T) {
	t.Parallel()
	s, again := buildOwnSite(t), buildOwnSite(t)
	s.expectWhole()
	if s.log != "" {
		t.Errorf("the build says:\n%s", s.log)
	}
	if !slices.Equal(s.files(), again.files()) {
		t.Fatal("two builds have different files")
	}
	for _, name := range s.files() {
		if strings.HasSuffix(name, ".go") || strings.Contains(s.read(name), testenv.Root()) || s.read(name) != again.read(name) {
			t.Errorf("%s is source code, holds a local path, or differs between builds", name)
		}
	}

	var sitemap struct {
		URLs []string `xml:"url>loc"`
	}
	if err := xml.Unmarshal([]byte(s.read("sitemap.xml")), &sitemap); err != nil || len(sitemap.URLs) < s.result.Resources {
		t.Errorf("the sitemap has %d pages for %d IRIs: %v", len(sitemap.URLs), s.result.Resources, err)
	}
	for _, url := range sitemap.URLs {
		name := strings.TrimPrefix(url, "https://example.github.io/music/")
		if s.read(name); strings.HasPrefix(name, "dev/") || strings.HasPrefix(name, "v2") {
			t.Errorf("the sitemap has %s", name)
		}
	}
	catalog := parseTurtleGraph(t, []byte(s.read("-/catalog.ttl")), "https://example.github.io/music/")
	if !catalog.Has("https://w3id.org/example/forms", rdf.VoID+"dataDump", "https://example.github.io/music/latest/forms.ttl") ||
		len(catalog.Objects("https://w3id.org/example/forms", rdf.DCAT+"hasVersion")) != 2 {
		t.Errorf("the catalogue is:\n%s", s.read("-/catalog.ttl"))
	}
	s.page("catalogue/-/list-works.html").expect("tr:contains('Goldberg Variations') > td", "Bach, Johann Sebastian", "BWV 988", "variations")
	s.page("404.html").expectAttribute("link[rel=stylesheet]", "href", "/music/-/site.css")
}

func TestAnEditRewritesLittle(t *testing.T) {
	t.Parallel()
	var turtle strings.Builder
	for i := range 1000 {
		fmt.Fprintf(&turtle, ":e%d a schema:Thing ; rdfs:label \"thing %[1]d\" ; rdfs:comment \"note %[1]d.\" ; ex:next :e%d .\n", i, (i+1)%1000)
	}
	s := buildArchive(t, datasetOf(`formats = ["ttl"]`, turtle.String()))
	edited := testPrefixes + strings.Replace(turtle.String(), "note 500.", "remark 500.", 1)
	if err := os.WriteFile(filepath.Join(filepath.Dir(s.config), "v.ttl"), []byte(edited), 0o644); err != nil {
		t.Fatal(err)
	}
	// The page, its Turtle, the whole graph, a list, and some search data.
	if s.build(); s.result.Written < 4 || s.result.Written > 12 {
		t.Errorf("%d of %d files were written", s.result.Written, s.result.Files)
	}
}

func TestCorpusSites(t *testing.T) {
	t.Parallel()
	for _, name := range []string{"awkward", "bot", "catalogue", "hcrt", "rightsstatements", "yoda"} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			buildConfig(t, filepath.Join(testenv.Corpus(t), "sites", name, "site.toml")).expectWhole()
		})
	}
}

// The rules that voc4cat has deployed at w3id.org must find their targets.
func TestVoc4catTargets(t *testing.T) {
	t.Parallel()
	s := buildConfig(t, filepath.Join(testenv.Corpus(t), "sites", "voc4cat", "site.toml"))
	trees, _ := filepath.Glob(filepath.Join(s.out, "*", "voc4cat"))
	if len(trees) < 5 {
		t.Fatalf("the trees are %q", trees)
	}
	for _, tree := range trees {
		stem := filepath.Base(filepath.Dir(tree)) + "/voc4cat"
		s.read(stem + ".ttl")
		s.read(stem + "/0000048.ttl")
		expectWellFormedXML(t, s.read(stem+".xml"))
		s.page(stem+"/index.html").follow(`[id="https://w3id.org/nfdi4cat/voc4cat_0000048"] a`).expect(".identifiers div:last-child code", "voc4cat:0000048")
	}
}
