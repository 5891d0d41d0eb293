package markup_test

import (
	"strings"
	"testing"

	"ldsite/generator/internal/pages/markup"
	"ldsite/generator/internal/pages/richtext"
	"ldsite/generator/internal/pages/theme"
	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/testkit/sitetest"
	"ldsite/generator/internal/testkit/testenv"
)

func writerFor(t *testing.T, turtle string) *markup.Writer {
	s, loader := sitetest.Load(t, testenv.Files(t, sitetest.Settings+sitetest.File("dev.ttl", turtle)))
	scope := &markup.Scope{
		Tree: s.Collections[0].CurrentTree(), Site: s, Phrases: theme.Load(s.Config, []string{"en"}, nil, loader.Problems).Phrases,
		Prose: richtext.New(), Elsewhere: func(rdf.Term) string { return "" },
	}
	return scope.Writer("../")
}

func TestElementsEscapeTextAndAttributes(t *testing.T) {
	w := writerFor(t, `:a a owl:Class .`)
	got := w.Capture(func() {
		w.List(markup.NumberedList, 1, func(int) { w.Leaf("b", "<i>&", "title", `"><x`, "id", "") })
		w.List(markup.PlainList, 0, nil)
	})
	if want := `<ol class="links"><li><b title="&quot;&gt;&lt;x">&lt;i&gt;&amp;</b></ol>`; string(got) != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestOnlyWhatResolvesIsLinked(t *testing.T) {
	w := writerFor(t, `:a rdfs:label "A & B" .`)
	for iri, want := range map[rdf.Term]string{
		"https://w3id.org/example/v/a": `href="../latest/v/a.html"`, "https://other.example/x": `href="https://other.example/x"`,
		"https://w3id.org/example/v/nothing": "", "javascript:alert(1)": "",
	} {
		if got := string(w.Capture(func() { w.Link(iri) })); !strings.Contains(got, want) || want == "" && strings.Contains(got, "href") {
			t.Errorf("%s: %s", iri, got)
		}
	}
}

func TestEveryStatementIsShownAndNoScriptRuns(t *testing.T) {
	w := writerFor(t, `:a :says "<script>one</script>" ; :has [ :says "two" ; :has _:loop ], ( "three" ) . _:loop :has _:loop ; :says "four" .`)
	got := string(w.Capture(func() { w.Statements(w.Tree.Graph.About("https://w3id.org/example/v/a")) }) + w.Postponed())
	for _, text := range []string{"one", "two", "three", "four"} {
		if !strings.Contains(got, text) || strings.Contains(got, "<script") {
			t.Errorf("%q: %s", text, got)
		}
	}
}
