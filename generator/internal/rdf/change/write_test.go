package change_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"strconv"
	"strings"
	"testing"

	"github.com/PuerkitoBio/goquery"
	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/extension"
	"github.com/yuin/goldmark/renderer/html"

	"ldsite/generator/internal/rdf/change"
)

func written(t *testing.T, write func(io.Writer, ...*change.Set) error, sets ...*change.Set) string {
	t.Helper()
	var out strings.Builder
	if err := write(&out, sets...); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func TestTextAndJSON(t *testing.T) {
	set := between(t, `:a skos:prefLabel "Jig"@en ; skos:definition "Quick."@en . :h dct:modified 1 .`,
		`:a skos:prefLabel "Gigue"@en ; skos:definition "Quick.\n::error::"@en . :b a skos:Concept . :h dct:modified 2 .`)
	const want = `Changes from 1.0 to dev: 1 added, 1 relabelled, 1 redefined

Added
  :b

Relabelled
  Gigue (:a), also redefined
    skos:prefLabel (en)
      - Jig
      + Gigue
    skos:definition (en)
      - Quick.
      + Quick. ::error::

Only housekeeping, such as a date, changed in 1 resource.
`
	if got := written(t, change.WriteText, set); got != want {
		t.Errorf("got\n%s", got)
	}
	var report []struct {
		Counts                map[string]int
		Changes, Housekeeping []struct {
			Edits []struct{ Old, Language string }
		}
	}
	if err := json.Unmarshal([]byte(written(t, change.WriteJSON, set)), &report); err != nil {
		t.Fatal(err)
	}
	if edit := report[0].Changes[1].Edits[0]; report[0].Counts["added"] != 1 || edit.Old != "Jig" || edit.Language != "en" || len(report[0].Housekeeping) != 1 {
		t.Errorf("got %+v", report)
	}
}

func TestMarkdownKeepsTextAsText(t *testing.T) {
	for _, text := range []string{
		"<b>x</b> <!-- &amp;", "**a** _b_ `c` ~~d~~ $e$ \\", "[a](https://example.org) ![b](c) www.example.org",
		"@team #12 a@example.org :smile:", "a\n\n# b\n- c | d", "(end.)",
	} {
		quoted := strconv.Quote(text)
		set := between(t, `:a skos:prefLabel "x" .`, `:a skos:prefLabel `+quoted+` ; skos:note `+quoted+` .`)
		var page bytes.Buffer
		markdown := goldmark.New(goldmark.WithExtensions(extension.GFM), goldmark.WithRendererOptions(html.WithUnsafe()))
		if err := markdown.Convert([]byte(written(t, change.WriteMarkdown, set)), &page); err != nil {
			t.Fatal(err)
		}
		document, err := goquery.NewDocumentFromReader(&page)
		if err != nil {
			t.Fatal(err)
		}
		marked := document.Find("li > strong, ins")
		if marked.Length() != 3 || marked.Children().Length() > 0 {
			t.Errorf("%s became markup:\n%s", quoted, written(t, change.WriteMarkdown, set))
		}
		for _, element := range marked.EachIter() {
			shown := element.Text()
			if strings.ReplaceAll(shown, "\u2060", "") != strings.ReplaceAll(text, "\n", " ") || strings.Contains(shown, "@team") || strings.Contains(shown, "#12") {
				t.Errorf("%s is shown as %q", quoted, shown)
			}
		}
	}
}

func TestMarkdownFitsAComment(t *testing.T) {
	var after strings.Builder
	for i := range 5000 {
		fmt.Fprintf(&after, ":t%d skos:prefLabel 'Term number %d' .\n", i, i)
	}
	set := between(t, `:gone a skos:Concept .`, after.String())
	got := written(t, change.WriteMarkdown, set, set)
	if len(got) > 65_536 {
		t.Errorf("%d bytes", len(got))
	}
	for _, want := range []string{"5000 added, 1 removed", "<details>", "more; `ldsite diff` lists them all", "`:gone`"} {
		if !strings.Contains(got, want) {
			t.Errorf("lacks %q", want)
		}
	}
}
