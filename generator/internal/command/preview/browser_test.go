package preview_test

import (
	"strings"
	"testing"

	"github.com/chromedp/chromedp"

	"ldsite/generator/internal/testkit/browsertest"
	"ldsite/generator/internal/testkit/testenv"
)

func TestBrowserReloadsAndShowsErrors(t *testing.T) {
	t.Parallel()
	s := serve(t, testenv.Files(t, smallSite))
	// The page loses its connection while the server restarts.
	ctx := browsertest.Open(t, "/-/preview/events", "icon.svg")
	const heading, overlay = `document.querySelector("h1").textContent`, `document.querySelector("#ldsite-errors[open]")`
	browsertest.Do(ctx, t, chromedp.Navigate(s.url+"/works/1.html"))

	s.save("data/works/1.ttl", work("1", "Saul"))
	browsertest.Until(ctx, t, heading+`.includes("Saul")`)

	const line = `<1> a "</script><img src=x onerror=alert(1)> .`
	s.save("data/works/1.ttl", work("1", "Samson")+line)
	browsertest.Until(ctx, t, overlay+`?.checkVisibility()`)
	if text := browsertest.Eval[string](ctx, t, overlay+".innerText"); !strings.Contains(text, "1.ttl:2:7: error") || !strings.Contains(text, line) {
		t.Errorf("the overlay says %q", text)
	}
	browsertest.Do(ctx, t, chromedp.Click("#ldsite-errors button"))
	browsertest.Until(ctx, t, "!"+overlay+" && "+heading+`.includes("Saul")`)

	s.save("data/works/1.ttl", work("1", "Semele"))
	browsertest.Until(ctx, t, heading+`.includes("Semele") && document.readyState == "complete" && !`+overlay)

	s.must(s.stop())
	s.save("data/works/1.ttl", work("1", "Susanna"))
	serveAt(t, s.dir, strings.TrimPrefix(s.url, "http://"))
	// This server stops before the browser does, so the page must have all its files.
	browsertest.Until(ctx, t, heading+`.includes("Susanna") && document.readyState == "complete"`)
}
