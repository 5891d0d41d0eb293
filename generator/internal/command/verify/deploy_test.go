package verify_test

import (
	"errors"
	"net/http"
	"net/http/httptest"
	"os"
	"path"
	"path/filepath"
	"strings"
	"testing"

	"ldsite/generator"
	"ldsite/generator/internal/testkit/apachetest"
	"ldsite/generator/internal/testkit/testenv"
)

const prefixes = `@prefix skos: <http://www.w3.org/2004/02/skos/core#> .
@prefix : <https://w3id.org/example/forms_> .
@prefix id: <https://w3id.org/example/id/> .
`

const music = `-- site.toml --
url = "https://pages.example/music/"
vocabulary = [
  {id = "forms", namespace = "https://w3id.org/example/forms_", source = "dev.ttl", releases = "releases", xml_copy = true},
  {id = "onto", namespace = "https://w3id.org/onto#", source = "onto.ttl"},
]
dataset = [{id = "things", namespace = "https://w3id.org/example/id/", aliases = ["urn:uuid:"], source = "things.ttl"}]
schemas = [{namespace = "https://w3id.org/example/schemas/", source = "schemas"}]
-- releases/1.0.ttl --
` + prefixes + `:1 skos:prefLabel "Fugue"@en . :2 skos:prefLabel "Gone"@en .
-- releases/2.0.ttl --
` + prefixes + `:1 skos:prefLabel "Fugue"@en .
-- dev.ttl --
` + prefixes + `:1 skos:prefLabel "Fugue"@en . :3 skos:prefLabel "Canon"@en .
-- onto.ttl --
` + prefixes + `<https://w3id.org/onto#Work> skos:prefLabel "Work" .
-- things.ttl --
` + prefixes + `id:messiah skos:prefLabel "Messiah" ; skos:note [ skos:note ("a" 01.50) ] ; <https://w3id.org/example/1> "not in RDF/XML" .
<urn:uuid:händel> skos:prefLabel "Händel" .
id:index skos:prefLabel "A safe name" .
<https://w3id.org/example/id/a%2Fb> skos:prefLabel "Refused by Apache" .
-- schemas/Work-1/metadata.json --
{"type": "object"}
`

// deploy is a site whose rules are on Apache and whose files are on a static
// server, both on loopback.
type deploy struct {
	t        *testing.T
	dir, out string
	apache   *apachetest.Server
	// files answers for pages.example.
	files http.Handler
}

func newDeploy(t *testing.T, archive string) *deploy {
	t.Parallel()
	d := &deploy{t: t, dir: testenv.Files(t, archive), out: filepath.Join(t.TempDir(), "public")}
	d.build("")
	d.apache, d.files = apachetest.Start(t, d.out), http.StripPrefix("/music", pages(d.out))
	return d
}

func (d *deploy) options(log *strings.Builder) generator.Options {
	return generator.Options{Config: filepath.Join(d.dir, "site.toml"), Log: log}
}

func (d *deploy) build(url string) {
	d.t.Helper()
	var log strings.Builder
	options := generator.BuildOptions{Options: d.options(&log), Out: d.out}
	options.URL = url
	if _, err := generator.Build(d.t.Context(), options); err != nil {
		d.t.Fatalf("%v\n%s", err, &log)
	}
}

// pages serves a folder as GitHub Pages does.
func pages(dir string) http.HandlerFunc {
	types := map[string]string{".html": "text/html", ".ttl": "text/turtle; charset=utf-8", ".jsonld": "application/ld+json",
		".rdf": "application/rdf+xml", ".nt": "application/n-triples", ".json": "application/json", ".xml": "application/xml", ".owl": "application/rdf+xml"}
	return func(w http.ResponseWriter, r *http.Request) {
		for _, name := range []string{r.URL.Path, r.URL.Path + ".html", r.URL.Path + "/index.html"} {
			if data, err := os.ReadFile(filepath.Join(dir, path.Clean("/"+name))); err == nil {
				w.Header().Set("Content-Type", types[path.Ext(name)])
				_, _ = w.Write(data)
				return
			}
		}
		http.NotFound(w, r)
	}
}

// verify runs the command with every host on loopback.
func (d *deploy) verify(options generator.VerifyOptions) (generator.VerifyResult, string) {
	d.t.Helper()
	server := httptest.NewServer(d.files)
	defer server.Close()
	var log strings.Builder
	url := options.URL
	options.Options = d.options(&log)
	options.URL = url
	options.Connect = append(options.Connect, "w3id.org="+d.apache.URL, "pages.example="+server.URL)
	result, err := generator.Verify(d.t.Context(), options)
	if result.Checked == 0 || errors.Is(err, generator.ErrProblems) != (result.Failed > 0) {
		d.t.Fatalf("%+v, %v\n%s", result, err, &log)
	}
	return result, log.String()
}

// expect verifies every IRI, and wants just these faults and at least these words.
func (d *deploy) expect(faults map[string]int, words ...string) {
	d.t.Helper()
	result, log := d.verify(generator.VerifyOptions{All: true})
	wantFaults(d.t, result, log, faults, words...)
}

// write adds text to a file of the sources, or makes one.
func (d *deploy) write(name, text string) {
	d.t.Helper()
	name = filepath.Join(d.dir, name)
	old, _ := os.ReadFile(name)
	must(d.t, os.MkdirAll(filepath.Dir(name), 0o755))
	must(d.t, os.WriteFile(name, append(old, text...), 0o644))
}

// replace edits a file, which must hold the old text.
func replace(t *testing.T, file, old, text string) {
	t.Helper()
	data, err := os.ReadFile(file)
	if err != nil || !strings.Contains(string(data), old) {
		t.Fatalf("%s lacks %q (%v)", file, old, err)
	}
	must(t, os.WriteFile(file, []byte(strings.ReplaceAll(string(data), old, text)), 0o644))
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
