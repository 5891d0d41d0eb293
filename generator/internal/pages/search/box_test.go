package search

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"ldsite/generator/internal/testkit/browsertest"
)

func vocabulary() []File {
	term := func(local, label string) Document {
		return Document{Path: "terms/" + local + ".html", Labels: []Label{{label, "en"}}, Names: []string{local}, Prefix: "ex"}
	}
	documents := []Document{
		term("0000010", "Trio sonata"),
		term("0000011", "Sonata da chiesa"),
		term("0000012", "Sonata"),
		term("hasPart", "contains"),
		term("person", "person"),
		term("Person", "Person"),
		term("markup", `<img src=x onerror="alert(1)"> & tags`),
		{Path: "old.html", Labels: []Label{{"Sonata da camera", "en"}}, Deprecated: true},
		{Path: "suite.html", Labels: []Label{{"Suite", "en"}}, Names: []string{"Partita", "suite"}, Prefix: "ex", Notations: []string{"2.14"},
			Definitions: []string{"Dances in one key.", "Tänze in einer Tonart."}},
		{Path: "toccata.html", Labels: []Label{{"Toccata", "en"}},
			Definitions: []string{strings.Repeat("Runs and chords. ", 20) + "It is no sonata. " + strings.Repeat("It is free. ", 20)}},
		{Path: "catalyst.html", Labels: []Label{{"Catalyst", "en"}, {"Katalysator", "de"}, {"多相催化剂", "zh"}, {"العَامِل الحفّاز", "ar"}}},
		{Path: "handel.html", Labels: []Label{{"Händel, Georg Friedrich", ""}}, Definitions: []string{"Wrote a sonata in Straße 1."}, Kind: 1},
	}
	for i := range 25 {
		documents = append(documents, term(fmt.Sprint("m", i), fmt.Sprint("Minuet ", i)))
	}
	return Build(documents, []string{"Concept", "Person"}, map[string]string{"ex": "https://example.org/ex_"}, false)
}

func headings(results []string) []string {
	var labels []string
	for _, result := range results {
		label, _, _ := strings.Cut(result, " | ")
		labels = append(labels, label)
	}
	return labels
}

func TestSearchBox(t *testing.T) {
	ctx := browsertest.Open(t, "404")
	files := vocabulary()

	t.Run("order", func(t *testing.T) {
		p := open(ctx, t, files, "")
		sonatas := []string{"Sonata", "Sonata da chiesa", "Sonata da camera", "Trio sonata", "Toccata", "Händel, Georg Friedrich"}
		for query, want := range map[string][]string{
			"sonata": sonatas, " SÓN ": sonatas, "son tri": {"Trio sonata"}, "onata": nil, "sonata zzz": nil, "?!": nil,
			"Person": {"Person", "person"}, "person": {"person", "Person"},
			"handel": {"Händel, Georg Friedrich"}, "strasse": {"Händel, Georg Friedrich"},
			"ex:0000011": {"Sonata da chiesa"}, "https://example.org/ex_0000011": {"Sonata da chiesa"},
			"11": {"Sonata da chiesa", "Minuet 11"}, "2.14": {"Suite"}, "haspart": {"contains"}, "has part": {"contains"},
			"催": {"Catalyst"}, "催化剂": {"Catalyst"}, "剂": {"Catalyst"}, "催剂": nil,
			"العامل": {"Catalyst"}, "حفاز": {"Catalyst"}, "بالعامل": {"Catalyst"},
		} {
			if got := headings(p.find(query)); !slices.Equal(got, want) {
				t.Errorf("%q finds %q, want %q", query, got, want)
			}
		}
	})

	t.Run("a result says why it matches", func(t *testing.T) {
		p := open(ctx, t, files, "")
		for query, want := range map[string]string{
			"suite":   "Suite | ex:suite · 2.14 · Concept | Dances in one key.",
			"partita": "Suite | ex:suite · 2.14 · Concept | Partita",
			"tanze":   "Suite | ex:suite · 2.14 · Concept | Tänze in einer Tonart.",
			"kataly":  "Catalyst | Concept | Katalysator",
			"camera":  "Sonata da camera | Concept · deprecated",
			"onerror": `<img src=x onerror="alert(1)"> & tags | ex:markup · Concept`,
		} {
			if got := p.find(query); !slices.Equal(got, []string{want}) {
				t.Errorf("%q shows %q, want %q", query, got, want)
			}
		}
		if got := p.find("no sonata")[0]; !strings.Contains(got, "| …") || !strings.Contains(got, "no sonata") || !strings.HasSuffix(got, "…") {
			t.Errorf("the excerpt is %q", got)
		}
		p.expect(`document.documentElement.lang = "de-AT"`)
		p.find("催化")
		p.expect(`shown()[0] === "Katalysator | Concept | 多相催化剂" && panel.querySelector("strong[lang=de] ~ span[lang=zh][dir=auto]")`)
	})

	t.Run("keyboard", func(t *testing.T) {
		p := open(ctx, t, files, "")
		p.expect(`document.activeElement === input && panel.hidden && !performance.getEntries().some((e) => e.name.includes(".json"))`)
		p.press("sonata")
		p.expect(`!panel.hidden && panel.querySelector("[role=status]").textContent === "Results: 6"`)
		p.press(kb.ArrowDown + kb.ArrowDown + kb.ArrowDown + kb.ArrowUp)
		p.expect(`document.activeElement.pathname === "/site/terms/0000011.html"`)
		p.press(kb.Escape)
		p.expect(`panel.hidden && document.activeElement === input && input.value === "sonata"`)
		p.press(kb.ArrowDown)
		p.expect(`!panel.hidden`)
		p.press(kb.ArrowUp + "x")
		p.expect(`input.value === "sonatax" && panel.querySelector("[role=status]").textContent === "None"`)
		browsertest.Do(ctx, t, chromedp.Click("#outside"))
		p.expect(`panel.hidden`)

		p.load("")
		p.expect(`document.activeElement === input`)
		p.press("trio" + kb.Enter)
		p.expect(`location.pathname === "/site/terms/0000010.html"`)
	})

	t.Run("more results", func(t *testing.T) {
		p := open(ctx, t, files, "?typed=minuet")
		p.expect(`shown().length === 10 && panel.textContent.includes("Results: 10+")`)
		p.press(kb.ArrowUp + kb.Enter)
		p.expect(`shown().length === 20 && document.activeElement.textContent.startsWith("Minuet 10")`)
		browsertest.Do(ctx, t, chromedp.Click("button.more"))
		p.expect(`shown().length === 25 && !panel.querySelector("button")`)
	})

	t.Run("kinds", func(t *testing.T) {
		p := open(ctx, t, files, "?typed=sonata&kind=Person")
		p.expect(`shown().length === 1 && shown()[0].startsWith("Händel")`)
		for option, want := range []int{6, 5, 1} {
			got := p.after(fmt.Sprintf(`const kinds = panel.querySelector("select[aria-label=Kind]");
				kinds.selectedIndex = %d; kinds.dispatchEvent(new Event("change"))`, option))
			if len(got) != want {
				t.Errorf("option %d shows %q", option, got)
			}
		}
	})

	t.Run("a failure is not for good", func(t *testing.T) {
		p := open(ctx, t, files[len(files)-1:], "?typed=suite")
		p.expect(`!panel.hidden && panel.querySelector("[role=status]").textContent === "Failed"`)
		p.deploy(files)
		if got := p.find("suite"); len(got) != 1 {
			t.Errorf("got %q", got)
		}
	})

	t.Run("an empty index", func(t *testing.T) {
		open(ctx, t, Build(nil, nil, nil, false), "?typed=suite").expect(`panel.textContent === "None"`)
	})
}
