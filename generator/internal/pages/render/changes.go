package render

import (
	"cmp"
	"html/template"

	"ldsite/generator/internal/model/site"
	"ldsite/generator/internal/pages/markup"
	"ldsite/generator/internal/rdf/change"
)

// addChanges takes the section's own version, or a snapshot without pages.
func (s *section) addChanges(v *site.Version) {
	base := changesBase(v)
	s.plan.addJob(base, func(yield func(string, Content) bool) {
		set := v.Changes()
		pages := pager{base: base, items: len(set.Changes)}
		s.paged(yield, pages, "changes", func(p *Page, w *markup.Writer, page int) {
			p.setTitle("changes")
			p.Changes = &Changes{From: set.From, To: s.versionName(v), Summary: changeCounts(w, set)}
			for changes := itemsOn(pages, page, set.Changes); len(changes) > 0; {
				kind, n := changes[0].Kinds[0], 1
				for n < len(changes) && changes[n].Kinds[0] == kind {
					n++
				}
				p.Changes.Sections = append(p.Changes.Sections, Section{"-" + string(kind), s.theme.Phrases.HTML(string(kind)), s.changeList(w, changes[:n])})
				changes = changes[n:]
			}
			if page == 0 {
				p.Changes.Housekeeping = w.Capture(func() {
					w.List(markup.PlainList, len(set.Housekeeping), func(i int) { s.appendChanged(w, set.Housekeeping[i]) })
				})
			}
			p.Meta = w.Capture(func() { s.appendFeedLink(w) })
		})
	})
}

func changeCounts(w *markup.Writer, set *change.Set) template.HTML {
	return cmp.Or(w.Capture(func() {
		for _, kind := range change.Kinds() {
			if n := set.Count(kind); n > 0 {
				w.Element("span", func() {
					w.Phrase(string(kind))
					w.Text(": ")
					w.Number(n)
				}, "class", "badge "+string(kind))
				w.Text(" ")
			}
		}
	}), w.Phrases.HTML("noChanges"))
}

// changeList takes changes that share their first kind.
func (s *section) changeList(w *markup.Writer, changes []change.Change) template.HTML {
	return w.Capture(func() {
		if kind := changes[0].Kinds[0]; kind == change.Added || kind == change.Removed {
			w.List(markup.PlainList, len(changes), func(i int) { s.appendChanged(w, changes[i]) })
			return
		}
		for _, c := range changes {
			var rows markup.Rows
			for _, edit := range c.Edits {
				rows = append(rows, markup.Row{Name: w.Capture(func() { w.Name(edit.Property) }), Values: w.Capture(func() { appendEdit(w, edit) })})
			}
			appendPart(w, "", func() {
				s.appendChanged(w, c)
				appendKinds(w, c.Kinds[1:])
			}, func() { w.HTML(rows.HTML()) })
		}
	})
}

// appendChanged links to a term in this version, or to a removed one in the last.
func (s *section) appendChanged(w *markup.Writer, c change.Change) {
	t := s.tree
	switch {
	case c.Outside:
		w.Labels([]site.Text{{Value: c.Label}})
	case c.Local == "":
		w.LinkTo(t.Page(""), func() { w.Labels(t.Titles()) })
	case t.Resource(c.Local) != nil:
		w.Resource(t.Resource(c.Local))
	case t.Collection.Dataset != nil && t.Collection.Gone(c.Local) != nil:
		w.Resource(t.Collection.Gone(c.Local))
	case t.Collection.Dataset != nil:
		w.Text(c.Local)
	default:
		w.LinkTo(t.Previous.Tree().Page(c.Local), func() { w.Labels(t.Previous.Resource(c.Local).Labels) })
	}
}

func appendEdit(w *markup.Writer, edit change.Edit) {
	w.Element("div", func() {
		for _, span := range change.Words(edit.Old, edit.New) {
			switch {
			case span.Removed:
				w.Leaf("del", span.Text)
			case span.Added:
				w.Leaf("ins", span.Text)
			default:
				w.Text(span.Text)
			}
		}
	}, "class", "edit", "dir", "auto", "lang", edit.Lang)
}
