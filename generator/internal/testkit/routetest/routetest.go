// Package routetest gives tests route tables, awkward names to route, and the
// promises that every table must keep.
package routetest

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/input/config"
	"ldsite/generator/internal/model/route"
	"ldsite/generator/internal/testkit/testenv"
)

// Layouts returns the settings of sites that differ in how IRIs meet files.
func Layouts() []string {
	const redirected = `url = "https://pages.example/music/"
		vocabulary = [
		  {id = "forms", namespace = "https://w3id.org/example/forms_", source = "x"},
		  {id = "keys", namespace = "https://w3id.org/example/keys/", source = "x"},
		  {id = "onto", namespace = "https://w3id.org/onto#", source = "x"},
		]
		dataset = [{id = "things", path = "doc", namespace = "https://w3id.org/example/id/", source = "x"}]`
	const nested = `url = "https://pages.example/"
		vocabulary = [{id = "a", namespace = "https://w3id.org/example/a/", source = "x"}]
		dataset = [
		  {id = "outer", path = "doc", namespace = "https://w3id.org/example/", source = "x"},
		  {id = "inner", path = "doc/b", namespace = "https://w3id.org/example/b_", source = "x"},
		]`
	const inPlace = `url = "https://data.example/"
		vocabulary = [{id = "keys", namespace = "https://data.example/keys/", source = "x"}]
		dataset = [{id = "things", namespace = "https://data.example/id/", source = "x"}]`
	const atRoot = `url = "https://data.example/"
		dataset = [{id = "things", namespace = "https://data.example/", source = "x"}]`
	layouts := []string{redirected, nested, inPlace, atRoot}
	for _, settings := range layouts {
		layouts = append(layouts, "portable_names = true\n"+settings)
	}
	return layouts
}

// Settings reads the text of a site.toml.
func Settings(t testing.TB, text string) *config.Site {
	t.Helper()
	file := filepath.Join(t.TempDir(), "site.toml")
	if err := os.WriteFile(file, []byte(text), 0o644); err != nil {
		t.Fatal(err)
	}
	var problems diag.List
	cfg := config.Load(file, "", &problems)
	if cfg != nil {
		route.New(cfg, &problems)
	}
	if problems.HasErrors() {
		t.Fatal(problems.Sorted())
	}
	return cfg
}

// Site is a site's routes, without its data.
type Site struct {
	*route.Table
	Settings *config.Site
	Locals   map[*route.Space][]string
}

// NewSite gives each collection those of the names that fall to it.
func NewSite(cfg *config.Site, names ...string) Site {
	s := Site{route.New(cfg, new(diag.List)), cfg, map[*route.Space][]string{}}
	for _, space := range s.Spaces {
		seen := map[string]bool{"": true}
		for _, name := range names {
			if owner, local, _ := s.Locate(space.Namespace + name); owner == space && !seen[local] {
				seen[local] = true
				s.Locals[space] = append(s.Locals[space], local)
			}
		}
	}
	s.Assign(s.Locals)
	return s
}

// AcceptCase is a real client's header, and the formats that it may be given.
type AcceptCase struct {
	Client, Header string
	Formats        []string
}

// AcceptCases reads the corpus's accept.tsv.
func AcceptCases(t testing.TB) []AcceptCase {
	t.Helper()
	text, err := os.ReadFile(filepath.Join(testenv.Corpus(t), "accept.tsv"))
	if err != nil {
		t.Fatal(err)
	}
	var cases []AcceptCase
	for line := range strings.Lines(string(text)) {
		if fields := strings.Split(strings.TrimRight(line, "\r\n"), "\t"); line[0] != '#' && len(fields) == 3 {
			cases = append(cases, AcceptCase{fields[0], fields[2], strings.Split(fields[1], ",")})
		}
	}
	if len(cases) == 0 {
		t.Fatal("accept.tsv has no cases")
	}
	return cases
}
