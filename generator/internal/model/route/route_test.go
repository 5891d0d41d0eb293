package route_test

import (
	"cmp"
	"fmt"
	"regexp"
	"strings"
	"testing"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/input/config"
	"ldsite/generator/internal/model/route"
	"ldsite/generator/internal/testkit/routetest"
)

const (
	redirected = `url = "https://pages.example/"
		vocabulary = [{id = "keys", namespace = "https://w3id.org/example/keys/", source = "x"}]`
	portable = "portable_names = true\n" + redirected
	inPlace  = `url = "https://example.github.io/music/"
		dataset = [{id = "things", namespace = "https://example.github.io/music/id/", source = "x"}]`
)

var hash = regexp.MustCompile(`~[0-9a-f]{16}$`)

func TestFileNames(t *testing.T) {
	long := strings.Repeat("x", 248)
	// In files, a final ~ stands for a safe name's hash.
	for _, c := range []struct{ about, settings, names, files string }{
		{"decoded once", redirected, "a%20b a%2520b %28x%29 h%C3%A4ndel", "a b|a%20b|(x)|händel"},
		{"folders", redirected, "a a/ a/b", "a|a/index|a/b"},
		{"index", redirected, "index a/index Index", "index~|a-index~|Index"},
		{"leading dots", redirected, ".a a/.b ../x %2E%2E/y a.", "a~|a-b~|x~|y~|a."},
		{"delimiters", redirected, "a%2Fb a?b a%3Fc a%23b a//b /c", "a-b~|a-b~|a-c~|a-b~|a-b~|c~"},
		{"no text", redirected, "a%00 b%0A c%FF d%5Ce", "a~|b~|c~|d-e~"},
		{"length", redirected, long + " " + long + "y", long + "|" + long[:40] + "~"},
		{"versions", redirected, "dev 1.0 v2026-02-24/a keys 1 developed", "dev~|1-0~|v2026-02-24-a~|keys~|1|developed"},
		{"other files", redirected, "-/list a.ttl/b a.ttl a~0123456789abcdef", "list~|a-ttl-b~|a.ttl|a-0123456789abcdef~"},
		{"two spellings", redirected, "h%C3%A4 hä %61 a", "h~|hä|a~|a"},
		{"twins and Windows", redirected, "Work work \u00e4 a\u0308 ark:1 con", "Work|work|\u00e4|a\u0308|ark:1|con"},
		{"the same, portable", portable, "Work work \u00e4 a\u0308 ark:1 con", "work~|work|\u00e4|a~|ark-1~|con~"},
		{"portable folders", portable, "A/x a/y Solo b./c nul.txt", "a-x~|a/y|Solo|b-c~|nul-txt~"},
		{"in place, only real clashes", inPlace, "a/index b/ b/index c.ttl/d a%23b", "a/index|b/index|b-index~|c.ttl/d|a#b"},
	} {
		names := strings.Fields(c.names)
		space := routetest.NewSite(routetest.Settings(t, c.settings), names...).Spaces[0]
		var files []string
		for _, name := range names {
			files = append(files, hash.ReplaceAllString(strings.TrimPrefix(space.Stem("", name), space.Folder("")), "~"))
		}
		if got := strings.Join(files, "|"); got != c.files {
			t.Errorf("%s: got %s, want %s", c.about, got, c.files)
		}
	}
}

// Deployed rules hold safe names. The hash is the start of: printf index | sha256sum
func TestSafeNamesNeverChange(t *testing.T) {
	space := routetest.NewSite(routetest.Settings(t, redirected), "index").Spaces[0]
	if got, want := space.Stem("1.0", "index"), "v1.0/keys/index~1bc04b5291c26a46"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestIRIsThatCannotResolveSayWhy(t *testing.T) {
	for _, c := range []struct{ settings, name, why string }{
		{redirected, "a%2Fb", "encoded slash"},
		{redirected, "a/../b", `remove "." and ".."`},
		{redirected, "a/%2E/b", `remove "." and ".."`},
		{redirected, "100%", "two hexadecimal digits"},
		{redirected, "a%00", "%00"},
		{redirected, "a?", "final ?"},
		{redirected, "h%C3%A4", "in the same way as for <https://w3id.org/example/keys/hä>"},
		{redirected, strings.Repeat("x", 8000), "too long"},
		{inPlace, ".a", "GitHub Pages follows no redirect rules"},
		{inPlace, "hä.ttl", "one of the site's own files"},
		{redirected, "index", ""},
		{inPlace, "other.ttl", ""},
	} {
		space := routetest.NewSite(routetest.Settings(t, c.settings), "hä", c.name).Spaces[0]
		if got := space.Unreachable(c.name); !strings.Contains(got, c.why) || (got == "") != (c.why == "") {
			t.Errorf("%.20s: got %q, want %q", c.name, got, c.why)
		}
	}
}

func TestATermNamedLikeAVersionTakesNoIRIFromIt(t *testing.T) {
	site := routetest.NewSite(routetest.Settings(t, redirected), "a", "1.0", "dev/a")
	for _, c := range [][3]string{{"1.0", "", "v1.0/keys.ttl"}, {"dev", "a", "dev/keys/a.ttl"}} {
		iri := site.Spaces[0].IRI(c[0], c[1])
		if got, _ := site.Resolve(iri, "text/turtle"); got != c[2] {
			t.Errorf("<%s> leads to %s, want %s", iri, got, c[2])
		}
	}
}

func TestLocate(t *testing.T) {
	site := routetest.NewSite(routetest.Settings(t, `url = "https://pages.example/"
		vocabulary = [
		  {id = "forms", namespace = "https://w3id.org/example/forms_", source = "x"},
		  {id = "onto", namespace = "https://w3id.org/onto#", source = "x"},
		]
		dataset = [{id = "all", namespace = "https://w3id.org/example/", aliases = ["urn:uuid:"], source = "x"}]`))
	for iri, want := range map[string]string{
		"https://w3id.org/example/forms_1#note": "forms|1|note",
		"https://w3id.org/example/forms":        "forms||",
		"https://w3id.org/example/forms/":       "forms||",
		"https://w3id.org/example/formsAndMore": "all|formsAndMore|",
		"https://w3id.org/onto#Zone":            "onto|Zone|",
		"https://w3id.org/onto":                 "onto||",
		"urn:uuid:persons/7":                    "all|persons/7|",
		"http://w3id.org/example/forms_1":       "||",
		"https://w3id.org/ontology":             "||",
	} {
		space, local, fragment := site.Locate(iri)
		if got := cmp.Or(space, &route.Space{}).ID + "|" + local + "|" + fragment; got != want {
			t.Errorf("<%s>: got %s, want %s", iri, got, want)
		}
	}
}

func TestNegotiate(t *testing.T) {
	for accept, want := range map[string]route.Format{
		"":                               route.HTML,
		"*/*":                            route.HTML,
		"image/png":                      route.HTML,
		"application/n-triples":          route.HTML,
		"text/turtle;q=0":                route.HTML,
		"text/turtles":                   route.HTML,
		"application/*":                  route.JSONLD,
		"*/*, TEXT/TURTLE":               route.Turtle,
		"text/*, text/html;q=0":          route.Turtle,
		"text/turtle;freq=0":             route.Turtle,
		"text/html;q=.09,text/xml;q=0.1": route.RDFXML,
		"text/xml, application/xml;q=0.1, text/html;q=0.5":          route.RDFXML,
		"application/json, application/ld+json;q=0.1, text/*;q=0.2": route.HTML,
	} {
		if got := route.Negotiate(accept, []route.Format{route.Turtle, route.JSONLD, route.RDFXML}); got != want {
			t.Errorf("%q: got %s, want %s", accept, got, want)
		}
	}
}

func TestSettingsThatCannotBeRouted(t *testing.T) {
	const ns = "https://w3id.org/example/"
	vocabulary := func(id, namespace, rulesDir string) *config.Vocabulary {
		return &config.Vocabulary{Collection: config.Collection{ID: id, Namespace: namespace, RulesDir: rulesDir}}
	}
	dataset := func(id, path string, aliases ...string) *config.Dataset {
		return &config.Dataset{Collection: config.Collection{ID: id, Namespace: ns + id + "/"}, Path: path, Aliases: aliases}
	}
	type vocabularies = []*config.Vocabulary
	type datasets = []*config.Dataset
	for want, settings := range map[string]config.Site{
		"w3id.org can never route":   {Vocabularies: vocabularies{vocabulary("a", "https://w3id.org/foo_", "")}},
		"encoded slash":              {Vocabularies: vocabularies{vocabulary("a", ns+"a%2Fb/", "")}},
		"would not see the IRIs":     {Vocabularies: vocabularies{vocabulary("a", ns+"a_", "example/a")}},
		"cannot be a folder":         {Vocabularies: vocabularies{vocabulary("a", ns+"/a/", "")}},
		"have the same address":      {Vocabularies: vocabularies{vocabulary("a", ns, ""), vocabulary("b", "http://w3id.org/example/", "")}},
		"would share the IRI":        {Vocabularies: vocabularies{vocabulary("a", ns+"a_", ""), vocabulary("b", ns+"a/", "")}},
		"the name is reserved":       {Datasets: datasets{dataset("a", "redirects")}},
		"both need the path":         {Datasets: datasets{dataset("a", "doc"), dataset("b", "doc")}},
		"claim the IRIs that start ": {Datasets: datasets{dataset("a", "a", "urn:x:"), dataset("b", "b", "urn:x:")}},
	} {
		var problems diag.List
		settings.URL = "https://example.github.io/"
		route.New(&settings, &problems)
		if got := fmt.Sprint(problems.Sorted()); !strings.Contains(got, want) {
			t.Errorf("got %s, want %q", got, want)
		}
	}
}
