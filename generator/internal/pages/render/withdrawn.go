package render

import (
	"html/template"
	"slices"
	"strconv"

	"ldsite/generator/internal/model/route"
	"ldsite/generator/internal/model/site"
	"ldsite/generator/internal/pages/markup"
	"ldsite/generator/internal/rdf"
)

// removedPhrase returns the key of the words that say why r is gone.
func removedPhrase(r *site.Resource) string {
	switch {
	case r.Withdrawal == nil:
		return "isRemoved"
	case len(r.Successors()) > 0:
		return "isMerged"
	}
	return "isWithdrawn"
}

func removedNotice(w *markup.Writer, r *site.Resource) template.HTML {
	ends, _ := r.Version.Collection.Current.Living(r.Successors())
	text := notice(w, removedPhrase(r), ends)
	if r.Withdrawal == nil || r.Withdrawal.Day == "" {
		return text
	}
	return w.Capture(func() {
		if w.HTML(text); len(ends) > 0 {
			w.Text(".")
		}
		w.Text(" ")
		w.Phrase("withdrawnOn")
		w.Text(" ")
		w.Leaf("time", r.Withdrawal.Day)
	})
}

// removedFiles answers for a term that is gone from the newest release, or for
// an entity that was withdrawn.
func (s *section) removedFiles(r *site.Resource) files {
	return func(yield func(string, Content) bool) {
		stem := s.tree.Stem(r.Local)
		data := describe(r.Version, r.Tombstone())
		_ = yield(stem+".html", s.page(stem+".html", "removed", func(p *Page, w *markup.Writer) {
			p.setLabels(r.Labels)
			p.Description = s.theme.Phrases.Text(removedPhrase(r))
			p.setResource(r.Subject(), r.IRI(), r.CURIE(), fileName(stem), w.Describe(shownOf(r, data.triples), r.Label()))
			p.Resource.Notice, p.Resource.History = removedNotice(w, r), p.history(w, r.Local)
			if r.Withdrawal == nil {
				p.Pages = []Link{{Title: escaped(r.Version.Name), URL: w.Root + r.Version.Tree().Page(r.Local)}}
				p.Versions = p.versionSwitch(w, r.Local)
			}
			p.Breadcrumbs = p.trails(w, func() {})
			p.Meta = w.Capture(func() {
				if r.Withdrawal != nil {
					w.Start("meta", "name", "robots", "content", "noindex")
				}
				p.signposts(w, r.Local, fileName(stem), data.triples)
				data.embed(w)
			})
		})) && s.rdfFiles(yield, stem, data)
	}
}

// shownOf leaves to the notice all that is told of a withdrawn entity but its class.
func shownOf(r *site.Resource, triples []rdf.Triple) []rdf.Triple {
	if r.Withdrawal == nil {
		return triples
	}
	return slices.DeleteFunc(slices.Clone(triples), func(t rdf.Triple) bool { return t.P != rdf.Type })
}

// origin tells when an entity last changed, and leads to its source.
func (s *section) origin(w *markup.Writer, local string) template.HTML {
	r := s.tree.Resource(local)
	if r == nil || s.tree.IsRelease() {
		return ""
	}
	origin := r.Origin()
	return w.Capture(func() {
		separator := ""
		if origin.Day != "" {
			w.Phrase("changed")
			w.Text(" " + origin.Day)
			separator = " · "
		}
		if origin.Key == "" || s.site.History.Forge == nil {
			return
		}
		forge, path := s.site.History.Forge, route.Escape(origin.Key)
		if origin.Line > 0 {
			path += "#L" + strconv.Itoa(origin.Line)
		}
		w.Text(separator)
		w.Element("a", func() { w.Phrase("viewSource") }, "href", forge.Source+path)
		w.Text(" · ")
		w.Element("a", func() { w.Phrase("edit") }, "href", forge.Edit+path)
	})
}
