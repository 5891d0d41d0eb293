package render

import (
	"html/template"
	"strconv"

	"ldsite/generator/internal/model/route"
	"ldsite/generator/internal/pages/markup"
)

const pageSize = 200

// pager spreads items over pages: base.html, base.2.html and so on.
type pager struct {
	base  string
	items int
	// first is the URL, below the site's, of a first page that is not base.html.
	first string
}

func (p pager) pages() int { return max(1, (p.items+pageSize-1)/pageSize) }

// path and the other methods count pages from 0.
func (p pager) path(page int) string {
	if page == 0 {
		return p.base + ".html"
	}
	return p.base + "." + strconv.Itoa(page+1) + ".html"
}

func (p pager) url(page int) string {
	if page == 0 && p.first != "" {
		return p.first
	}
	return route.Escape(p.path(page))
}

func itemsOn[T any](page int, items []T) []T {
	return items[page*pageSize : min(len(items), (page+1)*pageSize)]
}

// links leads to the ends, and to pages at growing distances from this one.
func (p pager) links(w *markup.Writer, page int) template.HTML {
	last := p.pages() - 1
	if last == 0 {
		return ""
	}
	step := func(key string, to int) {
		if 0 <= to && to <= last {
			w.LinkTo(p.url(to), func() { w.Phrase(key) })
			w.Text(" ")
		}
	}
	steps := func() {
		step("previous", page-1)
		shown := -1
		for n := 0; n <= last; n++ {
			if distance := max(n-page, page-n); n != 0 && n != last && distance > 2 && distance != 10 && distance != 100 && distance != 1000 {
				continue
			}
			if n > shown+1 {
				w.Leaf("span", "…")
				w.Text(" ")
			}
			if shown = n; n == page {
				w.Leaf("b", strconv.Itoa(n+1), "aria-current", "page")
			} else {
				w.LinkTo(p.url(n), func() { w.Number(n + 1) })
			}
			w.Text(" ")
		}
		step("next", page+1)
	}
	return w.Capture(func() { w.Element("p", steps, "class", "pager") })
}

// paged yields the pages of a pager, and reports whether to go on.
func (s *section) paged(yield func(string, Content) bool, pages pager, kind string, fill func(p *Page, w *markup.Writer, page int)) bool {
	for n := range pages.pages() {
		if n == 0 && pages.first != "" {
			continue
		}
		if !yield(pages.path(n), s.page(pages.path(n), kind, func(p *Page, w *markup.Writer) {
			fill(p, w, n)
			if p.Pager = pages.links(w, n); n > 0 {
				p.Title += " (" + strconv.Itoa(n+1) + ")"
			}
		})) {
			return false
		}
	}
	return true
}
