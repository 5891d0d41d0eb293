package render

import (
	"html/template"

	"ldsite/generator/internal/model/route"
	"ldsite/generator/internal/model/site"
	"ldsite/generator/internal/pages/markup"
	"ldsite/generator/internal/rdf"
)

// addSnapshots adds the snapshots that have no tree of pages: each is its whole
// graph, a page, and its changes, in the frame of the working data.
func (s *section) addSnapshots() {
	for _, v := range s.tree.Collection.Releases {
		if !v.HasPages() {
			path := v.Tree().Stem("") + ".html"
			s.newSection(v.Tree()).addWholeGraph()
			s.plan.addFile(path, s.page(path, "snapshot", func(p *Page, w *markup.Writer) { p.fillSnapshot(w, v) }))
			s.addChanges(v)
		}
	}
}

func (p *Page) fillSnapshot(w *markup.Writer, v *site.Version) {
	t, own := v.Tree(), &Page{section: p.newSection(v.Tree())}
	p.setLabels([]site.Text{{Value: own.title() + " " + v.Name}})
	p.Description = p.theme.Phrases.Text("isSnapshot")
	stem := w.Root + route.Escape(t.WholeStem())
	p.setResource(rdf.Term(t.IRI("")), t.IRI(""), "", stem, markup.Description{})
	p.Resource.Citation, p.Banner, p.Breadcrumbs = own.citation(w, "", ""), own.banner(w, ""), p.trails(w, func() {})
	row := func(key string, values template.HTML) {
		if values != "" {
			p.Resource.Rows = append(p.Resource.Rows, markup.Row{Name: p.theme.Phrases.HTML(key), Values: values})
		}
	}
	row("dcterms:date", escaped(v.Date()))
	row("records", w.Capture(func() { w.Number(len(v.Resources)) }))
	if licence := v.Licence(); licence.IsIRI() {
		row("dcterms:license", w.Capture(func() { w.Link(licence) }))
	}
	counts := changeCounts(w, v.Changes())
	row("changes", w.Capture(func() { w.LinkTo(route.Escape(changesBase(v)+".html"), func() { w.HTML(counts) }) }))
	p.Meta = w.Capture(func() {
		own.signposts(w, "", stem, nil)
		p.appendFeedLink(w)
	})
}

// versionName is what a reader calls a version. A dataset's working data has no name.
func (r *renderer) versionName(v *site.Version) string {
	if v.Name == "" {
		return r.theme.Phrases.Text("workingData")
	}
	return v.Name
}
