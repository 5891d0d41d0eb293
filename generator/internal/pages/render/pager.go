package render

import (
	"cmp"
	"html/template"
	"slices"
	"sort"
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
	// starts has each page's first item, or is nil if all pages but the last are full.
	starts []int
}

// steadyPager lets a new item change one page of a long list, and not all that
// follow: it cuts where the items' hashes say, and not after every 200.
func steadyPager(base string, items int, hash func(item int) uint32) pager {
	const longList, fewest = 10 * pageSize, pageSize / 4
	p := pager{base: base, items: items}
	if items <= longList {
		return p
	}
	hashes := make([]uint32, items)
	for i := range hashes {
		hashes[i] = hash(i)
	}
	var cut func(from, to int)
	cut = func(from, to int) {
		if to-from <= pageSize {
			p.starts = append(p.starts, from)
			return
		}
		inner := hashes[from+fewest : to-fewest]
		at := from + fewest + slices.Index(inner, slices.Min(inner))
		cut(from, at)
		cut(at, to)
	}
	cut(0, items)
	return p
}

func (p pager) pages() int { return max(1, cmp.Or(len(p.starts), (p.items+pageSize-1)/pageSize)) }

// start returns a page's first item, or past the last page the number of items.
func (p pager) start(page int) int {
	if page >= p.pages() {
		return p.items
	} else if p.starts != nil {
		return p.starts[page]
	}
	return page * pageSize
}

// urlOf leads to an anchor on the page that has an item.
func (p pager) urlOf(item int, anchor string) string {
	return p.url(sort.Search(p.pages(), func(page int) bool { return p.start(page+1) > item })) + "#" + anchor
}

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

func itemsOn[T any](p pager, page int, items []T) []T { return items[p.start(page):p.start(page+1)] }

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
