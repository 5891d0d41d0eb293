package generator_test

import (
	"context"
	"fmt"
	"mime"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"ldsite/generator/internal/model/route"
	"ldsite/generator/internal/testkit/browsertest"
	"ldsite/generator/internal/testkit/testenv"
)

// visit is a browser at a built site, which is served gzipped under /music/.
type visit struct {
	t           *testing.T
	ctx         context.Context
	url         string
	transferred atomic.Int64
}

func newVisit(t *testing.T, s *builtSite) *visit {
	v := &visit{t: t}
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		name := strings.TrimPrefix(r.URL.Path, "/music/")
		data, err := os.ReadFile(filepath.Join(s.out, filepath.FromSlash(name)))
		if err != nil {
			http.NotFound(w, r)
			return
		}
		w.Header().Set("Content-Type", mime.TypeByExtension(filepath.Ext(name)))
		browsertest.SendGzipped(w, data, &v.transferred)
	}))
	t.Cleanup(server.Close)
	v.url, v.ctx = server.URL+"/music/", browsertest.Open(t)
	return v
}

func (v *visit) do(steps ...chromedp.Action[chromedp.Void]) {
	v.t.Helper()
	browsertest.Do(v.ctx, v.t, steps...)
}
func (v *visit) open(page string)        { v.t.Helper(); v.do(chromedp.Navigate(v.url + page)) }
func (v *visit) press(keys string)       { v.t.Helper(); v.do(chromedp.KeyEvent(keys)) }
func (v *visit) until(expression string) { v.t.Helper(); browsertest.Until(v.ctx, v.t, expression) }

func (v *visit) run(script string) {
	v.t.Helper()
	browsertest.Eval[bool](v.ctx, v.t, "{"+script+"}; true")
}

// sees waits for the first match of a selector to show a text.
func (v *visit) sees(selector, text string) {
	v.t.Helper()
	v.untilIs(fmt.Sprintf("document.querySelector(%q)?.innerText.trim()", selector), text)
}

// seesAll waits for the matches of a selector to show some texts.
func (v *visit) seesAll(selector string, texts ...string) {
	v.t.Helper()
	shown := fmt.Sprintf(`[...document.querySelectorAll(%q)].map((e) => (e.innerText ?? e.textContent).replace(/\s+/g, " ").trim()).join("|")`, selector)
	v.untilIs(shown, strings.Join(texts, "|"))
}

// untilIs is until for a string, and says on failure what it was instead.
func (v *visit) untilIs(expression, want string) {
	v.t.Helper()
	v.until(fmt.Sprintf(`((got) => { if (got !== %q) throw new Error("it is " + got); return true })(%s)`, want, expression))
}

func (v *visit) click(selector string) {
	v.t.Helper()
	v.until(fmt.Sprintf("document.querySelector(%q)?.getClientRects().length", selector))
	v.run(fmt.Sprintf(`const e = document.querySelector(%q); e.focus(); e.dispatchEvent(new MouseEvent("click", { bubbles: true, cancelable: true }))`, selector))
}

func (v *visit) pick(selector, value string) {
	v.t.Helper()
	v.until(fmt.Sprintf("document.querySelector(%q)", selector))
	v.run(fmt.Sprintf(`const s = document.querySelector(%q); s.value = %q; s.dispatchEvent(new Event("change"))`, selector, value))
}

func (v *visit) choose(language string) { v.t.Helper(); v.pick(".language", language) }

func TestReadingInABrowser(t *testing.T) {
	t.Parallel()
	var many strings.Builder
	for i := range 250 {
		fmt.Fprintf(&many, ":k%d a skos:Concept ; skos:prefLabel \"kind %[1]d\" ; skos:broader :drums .\n", i)
	}
	v := newVisit(t, buildArchive(t, vocabularyOf(`languages = ["de", "en"]`, many.String()+`
:strings a skos:Concept ; skos:prefLabel "Saiten"@de, "strings"@en .
:drums a skos:Concept ; skos:prefLabel "Trommeln"@de, "drums"@en .
:lute a skos:Concept ; skos:prefLabel "Laute"@de, "lute"@en, "琵琶"@zh ; skos:definition "Gezupft."@de, "Plucked."@en ; skos:broader :strings .
:theorbo a skos:Concept ; skos:prefLabel "Théorbe"@de ; skos:broader :lute .
:index a skos:Concept ; skos:prefLabel "Register"@de ; skos:broader :strings .`)))

	// The browser prefers English.
	v.open("latest/v/lute.html")
	v.sees("h1", "lute")
	v.sees(".translations > div", "Plucked.")
	v.sees(".record h2", "About this record")
	v.sees("#-narrower + ul .foreign", "Théorbe")
	v.sees(".tree a", "drums")
	v.choose("de")
	v.sees(".translations > div", "Gezupft.")
	v.sees(".tree a", "Saiten")
	v.until(`!document.querySelector("#-narrower + ul .foreign")`)
	v.open("latest/v/lute.html")
	v.sees("h1", "Laute")
	v.sees(".record h2", "Über diesen Datensatz")

	v.sees(".tree [aria-current]", "Laute")
	v.run(`document.querySelector(".tree [aria-current]").focus()`)
	v.press(kb.ArrowRight)
	v.sees(".tree li li li a", "Théorbe")
	v.press(kb.ArrowDown)
	v.sees(":focus", "Théorbe")
	v.press(kb.ArrowLeft + kb.ArrowLeft + kb.ArrowDown)
	v.sees(":focus", "Register")
	v.open("latest/v/k150.html")
	v.sees(".tree [aria-current]", "kind 150")
	v.until(`document.querySelectorAll(".tree li li a").length === 100`)
	v.run(`document.querySelector(".tree li li:last-child button").focus()`)
	v.press(kb.Enter)
	v.sees(":focus", "kind 200")

	v.press("/THEOR")
	v.sees(".results strong", "Théorbe")
	v.press(kb.Enter)
	v.sees("h1", "Théorbe")

	v.open("latest/v/-/list-concepts.2.html")
	v.click(".filter")
	v.press("theorbe")
	v.sees("tbody tr:not([hidden]) th", "Théorbe")

	for local, label := range map[string]string{"lute": "Laute", "index": "Register"} {
		v.run(fmt.Sprintf("location.href = %q", v.url+"dev/v/index.html#https://w3id.org/example/v/"+local))
		v.sees("h1", label)
		v.until(`location.pathname.startsWith("/music/dev/v/")`)
	}
}

func TestFragmentsOfOtherGeneratorsLandOnTheirTerm(t *testing.T) {
	v := newVisit(t, buildArchive(t, `
-- site.toml --
url = "https://pages.example/music/"
vocabulary = [{id = "keys", namespace = "https://w3id.org/keys/", source = "keys.ttl"}]
redirects = [{from = "docs/index-en.html", to = "https://w3id.org/keys/"}]
-- keys.ttl --
<K1> a <http://www.w3.org/2002/07/owl#Class> ; <http://www.w3.org/2000/01/rdf-schema#label> "Major key" .
`))
	for _, fragment := range []string{"https://w3id.org/keys/K1", "K1", "/K1", "MajorKey"} {
		v.open("index.html")
		v.run(`location = "docs/index-en.html#` + fragment + `"`)
		v.until(`location.pathname.endsWith("/latest/keys/K1.html")`)
	}
}

func TestLanguageSwitchLeadsToTheTwin(t *testing.T) {
	t.Parallel()
	v := newVisit(t, buildTestdata(t, "trompa"))
	v.open(trompaNode(1) + ".html")
	v.choose("ca")
	v.sees("h1", "Gustav Mahler (compositor)")
	v.sees(".record h2", "Sobre aquest registre")
}

func TestTreeOnThePageOfATermThatIsInNone(t *testing.T) {
	t.Parallel()
	v := newVisit(t, buildArchive(t, datasetOf("", `:a a skos:Concept ; skos:prefLabel "Alone" .
:box a schema:Collection ; schema:name "Box" ; schema:hasPart :letter . :letter schema:name "Letter" .`)))
	v.open("v/a.html")
	v.sees(".tree a", "Box")
}

// An error in a script, or a request that fails, fails the test.
func TestCorpusInABrowser(t *testing.T) {
	t.Parallel()
	for _, name := range []string{"awkward", "display", "rightsstatements"} {
		s := buildConfig(t, filepath.Join(testenv.Corpus(t), "sites", name, "site.toml"))
		pages := slices.DeleteFunc(s.files(), func(file string) bool { return !strings.HasSuffix(file, ".html") || file == "404.html" })
		v := newVisit(t, s)
		for part := range slices.Chunk(pages, len(pages)/10+1) {
			v.open(route.Escape(part[0]))
			v.until(`!document.querySelector(".tree") || document.querySelector(".tree a")`)
		}
	}
}

// These classes name the most terms in the most languages.
func TestHeaviestPages(t *testing.T) {
	t.Parallel()
	for name, classes := range map[string][]string{"bot": {"Storey", "Zone"}, "rico": {"Instantiation", "RecordResource"}} {
		v := newVisit(t, buildConfig(t, filepath.Join(testenv.Corpus(t), "sites", name, "site.toml")))
		for _, class := range classes {
			v.open("latest/" + name + "/" + class + ".html")
			v.until(`document.querySelector(".tree [aria-current]")`)
			size := v.transferred.Swap(0)
			if t.Logf("%s takes %d bytes", class, size); size > 20_000 {
				t.Error("that is over 20,000")
			}
		}
	}
}

func TestPageWeight(t *testing.T) {
	t.Parallel()
	v := newVisit(t, buildConfig(t, filepath.Join(testenv.Corpus(t), "sites", "voc4cat", "site.toml")))
	v.open("latest/voc4cat/0000048.html")
	v.sees(".tree [aria-current]", "literature organization")
	page := v.transferred.Swap(0)
	v.press("/catalyst")
	v.sees(".results strong", "catalyst")
	search := v.transferred.Load()
	if t.Logf("the page takes %d bytes, and a first search %d", page, search); page > 20_000 || search > 100_000 {
		t.Error("that is over 20,000 or 100,000")
	}
}
