package generator_test

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"

	"ldsite/generator/internal/testkit/browsertest"
	"ldsite/generator/internal/testkit/testenv"
)

// rarePages is a site with the kinds of page that the example site lacks.
func rarePages() string {
	var many strings.Builder
	for i := range 202 {
		fmt.Fprintf(&many, ":k%d ex:uses :a .\n", i)
	}
	prefixes := strings.Replace(testPrefixes, "example/v/", "example/v#", 1)
	return testSettings + `[theme]
accent = "#f80"
[[vocabulary]]
id = "v"
namespace = "https://w3id.org/example/v#"
releases = "releases"
-- releases/0.9.ttl --
` + prefixes + many.String() + `:a a owl:Class .
-- releases/1.0.ttl --
` + prefixes + `:gone rdfs:label "gone" . ex:x ex:p 1 .
:a a owl:Class ; owl:deprecated true ; rdfs:comment "One."@en, "Eins."@de ; dct:creator ex:x ; ex:list ( 1 [ ex:p 2 ] ) .
-- releases/2.0.ttl --
` + prefixes + ":a a owl:Class .\n"
}

func TestEveryKindOfPageIsAccessible(t *testing.T) {
	t.Parallel()
	axe, err := os.ReadFile(filepath.Join(testenv.NodeModules(t), "axe-core", "axe.min.js"))
	if err != nil {
		t.Fatal(err)
	}
	rare := buildArchive(t, rarePages())
	for site, pages := range map[*builtSite][]string{
		buildOwnSite(t): {
			"index.html", "using-the-data.html", "404.html", "catalogue/index.html", "catalogue/works/123045615.html",
			"catalogue/-/list-persons.html", "catalogue/-/timeline.html", "catalogue/-/map.html", "catalogue/-/list-works.html?q=a",
			"latest/forms/index.html", "dev/forms/0000007.html",
			"v2026-11-02/forms/-/changes.html", "latest/forms/-/releases.html", "schemas/index.html", "schemas/work-2/index.html",
		},
		buildArchive(t, worksWithModel()): {"v/-/model.html"},
		buildArchive(t, vocabularyOf("", ":a rdfs:subClassOf :b . :p rdfs:domain :a ; rdfs:range :b .")): {"latest/v/index.html"},
		rare: {"v1.0/v/index.html", "v1.0/v/a.html", "v1.0/v/-/other.html", "latest/v/gone.html", rare.page("v0.9/v/a.html").follow(".pager a").path},
	} {
		v := newVisit(t, site)
		for i, page := range pages {
			v.open(page)
			if i == 0 && len(pages) > 1 {
				v.press("/a")
				v.until(`document.querySelector(".results a")`)
			}
			v.until(`!document.querySelector(".tree") || document.querySelector(".tree a")`)
			if strings.Contains(page, "?") {
				v.click(".facet summary")
				v.until(`document.querySelector(".facet label") && document.querySelector(".choices button")`)
			}
			v.run(string(axe))
			v.expectAccessible(page, "light", 1280)
			v.expectAccessible(page, "dark", 360)
		}
	}
}

func (v *visit) expectAccessible(page, scheme string, width int64) {
	v.t.Helper()
	v.do(chromedp.EmulateViewport(width, 900), chromedp.Func(func(ctx context.Context, target *chromedp.Target) error {
		_, err := cdp.Call(ctx, target, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{
			Features: []*emulation.MediaFeature{{Name: "prefers-color-scheme", Value: scheme}},
		})
		return err
	}))
	v.until(fmt.Sprintf(`innerWidth === %d && matchMedia("(prefers-color-scheme: %s)").matches`, width, scheme))
	for _, violation := range browsertest.Eval[[]string](v.ctx, v.t, `axe.run({ resultTypes: ["violations"] }).then((result) => [
		...result.violations.map((v) => v.id + ": " + v.nodes[0].html + v.nodes[0].failureSummary),
		...document.documentElement.scrollWidth > innerWidth ? ["the page scrolls sideways"] : []])`) {
		v.t.Errorf("%s, %s: %s", page, scheme, violation)
	}
}
