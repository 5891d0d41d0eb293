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
	fact := func(key, page string, text func()) {
		o.Facts = append(o.Facts, markup.Row{Name: p.theme.Phrases.HTML(key), Values: w.Capture(func() { w.LinkTo(route.Escape(p.own(page)), text) })})
	}
	section := func(key string, body template.HTML) []Section {
		if body == "" {
			return nil
		}
		return []Section{{"-" + key, p.theme.Phrases.HTML(key), body}}
	}
	o.Top = append(section("classDiagram", w.Capture(func() { p.appendClassDiagram(w) })), o.Top...)
	if p.hasEvents() {
		t := p.findTimeline()
		fact("timeSpan", "timeline.html", func() { w.Text(site.YearRange(site.YearsOf(t.events))) })
		o.Top = append(o.Top, section("timeline", t.histogram(w))...)
	}
	if p.hasPlaces() {
		fact("map", "map.html", func() { appendMainPlaces(w, p.tree.Places()) })
	}
	if p.tree.Collection.Dataset != nil {
		o.Facts = append(o.Facts, markup.Row{Name: p.theme.Phrases.HTML("download"), Values: p.Resource.Downloads})
		if p.tree.IsCurrent() {
			o.Top = append(o.Top, section("recentChanges", w.Capture(func() { appendRecent(w, p.tree.Collection.Recent(maxRecent)) }))...)
		}
	}
}

const maxRecent = 8

func appendRecent(w *markup.Writer, recent []site.Revision) {
	w.List(markup.ContentsList, len(recent), func(i int) {
		w.Element("span", func() { w.Link(recent[i].Subject()) })
		w.Aside(func() { w.Leaf("time", recent[i].Day) })
	})
}

func appendMainPlaces(w *markup.Writer, places []site.Place) {
	const most = 3
	w.Each(min(len(places), most), "; ", func(i int) { w.Labels(w.PlainLabels(places[i].Subject)) })
	if len(places) > most {
		w.Text(" …")
	}
}

func isLeadingFact(p rdf.Term) bool {
	return slices.Contains([]string{"creator", "author", "publisher", "license", "rights", "versioninfo", "issued", "modified"}, strings.ToLower(p.LocalName()))
}
