package search

import (
	"context"
	"encoding/json"
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"path"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/chromedp/chromedp"

	"ldsite/generator/internal/testkit/browsertest"
	"ldsite/generator/internal/testkit/testenv"
)

const searchPage = `<!doctype html><html lang="en"><meta charset="utf-8"><title>Search</title>
<form><input type="search" aria-label="Search" autofocus><div hidden></div></form><button id="outside">Outside</button>
<script type="module">
import { start } from "../-/search.js";
const form = document.forms[0], asked = new URLSearchParams(location.search);
Object.assign(window, { input: form.firstChild, panel: form.lastChild });
if (asked.has("kind")) form.dataset.kind = asked.get("kind");
input.value = asked.get("typed") ?? "";
start({
  form, input, panel, root: "../", index: "../-/search/", language: () => document.documentElement.lang,
  text: { searchNone: "None", searchMore: "More", searchAllKinds: "All", searchKind: "Kind",
    searchFailed: "Failed", searchResults: "Results", deprecated: "deprecated" },
});
window.shown = () => [...panel.querySelectorAll("ul.results > li > a")].map((a) => [...a.children].map((part) => part.textContent).join(" | "));
window.after = (act) => new Promise((resolve) => {
  new MutationObserver(() => resolve(shown())).observe(panel.querySelector("ul").previousSibling, { childList: true });
  act();
});
</script>`

// A page is a tab on a small site, under a sub-path, that has an index.
type page struct {
	*testing.T
	ctx context.Context
	url string
	// gzipped counts the bytes of scripts and index that were sent.
	gzipped atomic.Int64
	files   atomic.Pointer[map[string][]byte]
}

// open serves files, and shows the search page with a query string.
func open(ctx context.Context, t *testing.T, files []File, query string) *page {
	t.Helper()
	p := &page{T: t, ctx: ctx}
	p.deploy(files)
	server := httptest.NewServer(http.StripPrefix("/site/", p))
	t.Cleanup(func() {
		browsertest.Do(ctx, t, chromedp.Navigate("about:blank")) // so that no request outlives the server
		server.Close()
	})
	p.url = server.URL + "/site/pages/here.html"
	p.load(query)
	return p
}

func (p *page) deploy(files []File) {
	byName := contents(files)
	p.files.Store(&byName)
}

func (p *page) load(query string) {
	p.Helper()
	p.gzipped.Store(0)
	browsertest.Do(p.ctx, p, chromedp.Navigate(p.url+query))
	browsertest.Until(p.ctx, p, "window.after")
}

func (p *page) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	var data []byte
	switch path.Ext(r.URL.Path) {
	case ".html":
		fmt.Fprint(w, searchPage)
		return
	case ".js":
		w.Header().Set("Content-Type", "text/javascript")
		data, _ = os.ReadFile(filepath.Join(testenv.Root(), "static", "ldsite", path.Base(r.URL.Path)))
	case ".json":
		data = (*p.files.Load())[strings.TrimPrefix(r.URL.Path, "-/search/")]
	}
	if data == nil {
		http.NotFound(w, r)
		return
	}
	w.Header().Set("Cache-Control", "no-store")
	browsertest.SendGzipped(w, data, &p.gzipped)
}

// after runs a script, and returns the results that the panel shows next.
func (p *page) after(script string) []string {
	p.Helper()
	return browsertest.Eval[[]string](p.ctx, p, "after(() => {"+script+"})")
}

// find searches as a return to the box does, without the pause for typing.
func (p *page) find(query string) []string {
	p.Helper()
	return p.after("input.value = " + literal(query) + `; panel.hidden = true; input.dispatchEvent(new FocusEvent("focus"))`)
}

func (p *page) press(keys string) {
	p.Helper()
	browsertest.Do(p.ctx, p, chromedp.KeyEvent(keys))
}

func (p *page) expect(condition string) {
	p.Helper()
	browsertest.Until(p.ctx, p, condition)
}

func literal(value any) string {
	data, _ := json.Marshal(value)
	return string(data)
}

func contents(files []File) map[string][]byte {
	byName := map[string][]byte{}
	for _, file := range files {
		byName[file.Name] = file.Data
	}
	return byName
}
