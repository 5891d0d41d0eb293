package render

import (
	"html/template"

	"ldsite/generator/internal/model/site"
	"ldsite/generator/internal/pages/markup"
)

// addModule names a term's modules, or lists a module's terms.
func (p *Page) addModule(w *markup.Writer, r *site.Resource) {
	if homes := r.Homes(); homes != nil {
		p.Resource.Rows = append(p.Resource.Rows, markup.Row{Name: p.theme.Phrases.HTML("inModule"), Values: moduleList(w, homes)})
	}
	if module := r.AsModule(); module != nil && module.Terms != nil {
		terms := p.site.SortedByLabel(module.Terms)
		p.addSection("allTerms", w.Capture(func() {
			w.List(markup.AlphabeticalList, min(len(terms), maxIndexed), func(i int) { w.Resource(terms[i]) })
			if len(terms) > maxIndexed {
				w.Element("p", func() { w.LinkTo(p.listOf(terms[0]).url(), func() { w.Phrase("showAll") }) })
			}
		}))
	}
}

func moduleList(w *markup.Writer, modules []*site.Module) template.HTML {
	return w.Capture(func() {
		for _, module := range modules {
			w.Element("div", func() { w.Resource(module.Resource) })
		}
	})
}

// moduleSection lists the modules on the overview.
func (s *section) moduleSection(w *markup.Writer) []Section {
	if modules := s.tree.Modules(); modules != nil {
		return []Section{{ID: "-modules", Title: s.theme.Phrases.HTML("modules"), Body: moduleList(w, modules)}}
	}
	return nil
}
