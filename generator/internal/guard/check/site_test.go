package check

import (
	"fmt"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/input/source"
	"ldsite/generator/internal/model/site"
	"ldsite/generator/internal/testkit/sitetest"
	"ldsite/generator/internal/testkit/testenv"
)

// prefixes takes no line of its own, so that a test's lines count from 1.
const prefixes = `@prefix : <https://w3id.org/x/t/> . @prefix ex: <https://vocab.example/> . ` +
	`@prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> . @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> . ` +
	`@prefix skos: <http://www.w3.org/2004/02/skos/core#> . @prefix xl: <http://www.w3.org/2008/05/skos-xl#> . ` +
	`@prefix owl: <http://www.w3.org/2002/07/owl#> . @prefix xsd: <http://www.w3.org/2001/XMLSchema#> . ` +
	`@prefix dcterms: <http://purl.org/dc/terms/> . @prefix dc: <http://purl.org/dc/elements/1.1/> . ` +
	`@prefix schema: <https://schema.org/> . @prefix sh: <http://www.w3.org/ns/shacl#> . @prefix prov: <http://www.w3.org/ns/prov#> . `

const (
	siteURL    = "url = \"https://pages.example/\"\n"
	table      = "id = \"t\"\nnamespace = \"https://w3id.org/x/t/\"\nsource = \"data\"\n"
	vocabulary = siteURL + "[[vocabulary]]\n" + table
	dataset    = siteURL + "[[dataset]]\n" + table
)

var turtleFile = regexp.MustCompile(`(?m)^-- .*\.(ttl|shacl) --\n`)

// load reads a site from its settings and an archive, whose text up to the first
// file is data/a.ttl.
func load(t testing.TB, settings, archive string) (*site.Site, *source.Loader) {
	t.Helper()
	if !strings.HasPrefix(archive, "-- ") {
		archive = "-- data/a.ttl --\n" + archive
	}
	dir := testenv.Files(t, "-- site.toml --\n"+settings+"\n"+turtleFile.ReplaceAllString(archive, "${0}"+prefixes))
	return sitetest.Load(t, dir)
}

// findings runs every check, and returns the text of this package's findings by name.
func findings(s *site.Site, loader *source.Loader) map[diag.Check][]string {
	Quick(s, loader.Problems)
	Thorough(s, loader.Problems)
	Shapes(s, nil, loader)
	found := map[diag.Check][]string{}
	for _, p := range loader.Problems.Sorted() {
		text := fmt.Sprintf("%s\n%s", p.Error(), p.Hint)
		found[p.Check] = append(found[p.Check], filepath.ToSlash(strings.ReplaceAll(text, s.Config.Dir+string(filepath.Separator), "")))
	}
	return found
}

// example is a site on which a check finds one thing, which holds the text
// want, or nothing if that is "".
type example struct{ settings, files, want string }

func runExamples(t *testing.T, examples map[diag.Check][]example) {
	for name, list := range examples {
		t.Run(string(name), func(t *testing.T) {
			var fires, staysQuiet bool
			for _, e := range list {
				got := findings(load(t, e.settings, e.files))[name]
				if e.want == "" && len(got) > 0 || e.want != "" && (len(got) != 1 || !strings.Contains(got[0], e.want)) {
					t.Errorf("on\n%s\nwant %q, got:\n%s", e.files, e.want, strings.Join(got, "\n"))
				}
				fires, staysQuiet = fires || e.want != "", staysQuiet || e.want == ""
			}
			if !fires || !staysQuiet {
				t.Error("a check needs an example in which it fires, and one in which it stays quiet")
			}
		})
	}
}
