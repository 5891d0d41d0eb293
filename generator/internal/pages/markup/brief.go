package markup

import (
	"cmp"
	"ldsite/generator/internal/base/clip"
	"ldsite/generator/internal/model/site"
	"ldsite/generator/internal/rdf"
	"slices"
)

// Brief appends a value in few words, for a list's column.
func (w *Writer) Brief(o rdf.Term) {
	switch gist := w.Tree.Gist(o); {
	case gist.IsIRI():
		w.Link(gist)
	case o.IsBlank() && gist.Lang() != "":
		w.Labels(w.Tree.Labels(o))
	case gist != "":
		w.alternatives("span", []site.Text{textOf(gist)}, func(text string) { w.Text(clip.Words(PlainLabel(text), 80)) })
	}
}

// PlainLabels returns what Brief shows of an IRI or a text, in each language, without markup and uncut.
func (s *Scope) PlainLabels(o rdf.Term) []site.Text {
	if o.IsLiteral() {
		return []site.Text{{Value: PlainLabel(o.Value())}}
	}
	labels := slices.Clone(s.outsideLabels(o))
	for i := range labels {
		labels[i].Value = PlainLabel(labels[i].Value)
	}
	if labels == nil {
		_, id := recognise(string(o))
		labels = []site.Text{{Value: cmp.Or(id, s.spelling(o))}}
	}
	return labels
}

// NamesOf returns the name of a class or a property as plain text, in each language that the data has.
func (s *Scope) NamesOf(term rdf.Term) []site.Text {
	if name := s.NameOf(term); name.Key != "" {
		return []site.Text{{Value: name.Text}}
	}
	return s.readableLabels(term, s.Tree.Find(term))
}
