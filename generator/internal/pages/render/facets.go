package render

import (
	"bufio"
	"strconv"

	"ldsite/generator/internal/model/site"
	"ldsite/generator/internal/pages/facet"
	"ldsite/generator/internal/pages/markup"
)

// addListData adds what list.js loads. No file is needed before a reader asks for it.
func (s *section) addListData(l *list) {
	folder := l.base + "/"
	s.plan.addFile(folder+"pages.json", jsonContent(func() any {
		starts := make([]int, l.layout().pages()+1)
		for page := range starts {
			starts[page] = l.layout().start(page)
		}
		return starts
	}))
	s.plan.addFile(folder+"table.json", func(w *bufio.Writer) error {
		return facet.Table{Scope: s.scope, Rows: l.Sorted(), Columns: l.layout().columns, WithDefinition: l.layout().withDefinition}.Write(w)
	})
	s.plan.addJob(folder+"order-", func(yield func(string, Content) bool) {
		for i, property := range l.layout().columns {
			if !yield(folder+"order-"+strconv.Itoa(i)+".json", jsonContent(func() any { return l.OrderBy(property) })) {
				return
			}
		}
	})
	s.plan.addJob(folder+"facet-", func(yield func(string, Content) bool) {
		for i, f := range l.layout().facets {
			for n, part := range facet.Parts(s.scope, f, l.Sorted()) {
				if !yield(folder+"facet-"+strconv.Itoa(i)+"-"+strconv.Itoa(n)+".json", jsonContent(func() any { return part })) {
					return
				}
			}
		}
	})
}

// appendControls names the facets and the orders. Their values and counts come
// from the data, so that a new entity leaves the other pages as they are.
func (s *section) appendControls(w *markup.Writer, layout *listLayout) {
	for _, f := range layout.facets {
		w.Element("details", func() {
			w.Element("summary", func() { appendFacetName(w, f) })
		}, "class", "facet", "name", "facet", "data-key", facet.Key(s.tree, f))
	}
	w.Element("template", func() {
		for _, property := range layout.columns {
			w.Leaf("data", "", "value", s.tree.Prefixes.Short(property))
		}
	})
}

func appendFacetName(w *markup.Writer, f site.Facet) {
	if f.Path == nil {
		w.Phrase("within")
	}
	w.Each(len(f.Path), " › ", func(i int) { w.HTML(w.NameOf(f.Path[i].Property).HTML) })
}
