package render

import (
	"html/template"
	"slices"
	"strings"

	"ldsite/generator/internal/model/route"
	"ldsite/generator/internal/model/site"
	"ldsite/generator/internal/pages/markup"
	"ldsite/generator/internal/rdf"
)

// addFacts says what is in a collection, and folds away the lesser of many rows.
func (p *Page) addFacts(w *markup.Writer) {
	const fewRows = 5
	o := p.Overview
	for _, row := range p.Resource.Rows {
		if len(p.Resource.Rows) <= fewRows || isLeadingFact(rdf.Term(row.Property)) {
			o.Facts = append(o.Facts, row)
		} else {
			o.Rest = append(o.Rest, row)
		}
	}
	fact := func(key, page, text string) {
		o.Facts = append(o.Facts, markup.Row{Name: p.theme.Phrases.HTML(key), Values: w.Capture(func() {
			w.LinkTo(route.Escape(p.own(page)), func() { w.Text(text) })
		})})
	}
	section := func(key string, body template.HTML) {
		if body != "" {
			o.Sections = append(o.Sections, Section{"-" + key, p.theme.Phrases.HTML(key), body})
		}
	}
	if p.hasEvents() {
		t := p.findTimeline()
		fact("timeSpan", "timeline.html", site.YearRange(site.YearsOf(t.events)))
		section("timeline", t.histogram(w))
	}
	if p.tree.Collection.Dataset != nil {
		o.Facts = append(o.Facts, markup.Row{Name: p.theme.Phrases.HTML("download"), Values: p.Resource.Downloads})
	}
	section("classDiagram", w.Capture(func() { p.appendClassDiagram(w) }))
}

func isLeadingFact(p rdf.Term) bool {
	return slices.Contains([]string{"creator", "author", "publisher", "license", "rights", "versioninfo", "issued", "modified"}, strings.ToLower(p.LocalName()))
}
