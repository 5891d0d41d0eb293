package route_test

import (
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"pgregory.net/rapid"

	"ldsite/generator/internal/input/config"
	"ldsite/generator/internal/testkit/routetest"
	"ldsite/generator/internal/testkit/testenv"
)

func layouts(t testing.TB) (settings []*config.Site) {
	for _, text := range routetest.Layouts() {
		settings = append(settings, routetest.Settings(t, text))
	}
	return settings
}

// checkNames holds that each name has files of its own, whatever the order of
// the sources, and that its IRIs lead to them.
func checkNames(t interface{ Fatalf(string, ...any) }, cfg *config.Site, names []string) {
	site := routetest.NewSite(cfg, names...)
	paths, err := site.Paths()
	if err != nil {
		t.Fatalf("%q: %v", names, err)
	}
	for _, e := range site.Entries() {
		address, _ := site.Resolve(e.IRI, "text/turtle")
		if err := routetest.LeadsTo(address, e.Stem+".ttl"); e.Resolves && err != nil {
			t.Fatalf("<%s> among %q: %v", e.IRI, names, err)
		}
	}
	reversed := slices.Clone(names)
	slices.Reverse(reversed)
	again, _ := routetest.NewSite(cfg, reversed...).Paths()
	slices.Sort(paths)
	slices.Sort(again)
	if !slices.Equal(paths, again) {
		t.Fatalf("the files of %q depend on their order", names)
	}
}

func TestRandomNames(t *testing.T) {
	settings := layouts(t)
	testenv.Property(t, func(t *rapid.T) {
		names := routetest.Names().Draw(t, "names")
		for _, cfg := range settings {
			checkNames(t, cfg, names)
		}
	})
}

// FuzzNames takes local names with spaces between them.
func FuzzNames(f *testing.F) {
	settings := layouts(f)
	for i := range settings {
		for pieces := range slices.Chunk(routetest.Pieces(), 12) {
			f.Add(uint8(i), strings.Join(pieces, " "))
		}
		f.Add(uint8(i), "a a/ a/index A/b a.ttl a.ttl/b dev/a 1.0/a a?b b/a")
	}
	f.Fuzz(func(t *testing.T, layout uint8, names string) {
		if !utf8.ValidString(names) {
			t.Skip("the readers take only UTF-8")
		}
		checkNames(t, settings[int(layout)%len(settings)], strings.Split(names, " "))
	})
}
