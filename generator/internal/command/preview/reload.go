package preview

import (
	"bytes"
	"cmp"
	_ "embed"
	"fmt"
	"html"
	"net/http"
	"slices"
	"sync"
)

const (
	scriptPath = "/-/preview/reload.js"
	eventsPath = "/-/preview/events"

	pageStart   = `<!doctype html><html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width">`
	errorPage   = pageStart + `<title>Errors</title><body><p>This page will appear once the errors are mended.</p></body></html>`
	missingPage = pageStart + `<title>Not found</title><body><p>The site has no such file.</p></body></html>`
)

//go:embed reload.js
var script []byte

// withScript adds the reload script to a page, with the errors to show over it:
// those of the load, or else the page's own.
func (s *state) withScript(page []byte, errors string) []byte {
	tag := fmt.Appendf(nil, `<script src="%s" data-state="%s" data-errors="%s" defer></script>`,
		scriptPath, s.id, html.EscapeString(cmp.Or(s.errors, errors)))
	end := bytes.LastIndex(page, []byte("</body>"))
	if end < 0 {
		end = len(page)
	}
	return slices.Concat(page[:end], tag, page[end:])
}

// sendEvents streams the id of the present state, and of each one after it.
func (s *server) sendEvents(w http.ResponseWriter, r *http.Request) {
	w.Header().Set("Content-Type", "text/event-stream")
	for r.Method == http.MethodGet {
		now := s.state.Load()
		fmt.Fprintf(w, "retry: 1000\ndata: %s\n\n", now.id)
		if http.NewResponseController(w).Flush() != nil {
			return
		}
		select {
		case <-now.replaced:
		case <-r.Context().Done():
			return
		}
	}
}

// recentPages keeps the pages that were last looked at, to show beneath an
// error that comes to light only when one is rendered.
type recentPages struct {
	mu     sync.Mutex
	pages  map[string][]byte
	newest string
}

func (r *recentPages) put(name string, page []byte) {
	const most = 100
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.pages == nil || len(r.pages) == most {
		r.pages = map[string][]byte{}
	}
	r.pages[name], r.newest = page, name
}

// last returns the name of the page that was put last, or "".
func (r *recentPages) last() string {
	r.mu.Lock()
	defer r.mu.Unlock()
	return r.newest
}

func (r *recentPages) get(name string) []byte {
	r.mu.Lock()
	defer r.mu.Unlock()
	if page, ok := r.pages[name]; ok {
		return page
	}
	return []byte(errorPage)
}
