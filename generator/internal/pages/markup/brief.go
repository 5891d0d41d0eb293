package markup

import (
	"ldsite/generator/internal/base/clip"
	"ldsite/generator/internal/model/site"
	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/role"
)

// Brief appends a value in few words, for a list's column.
func (w *Writer) Brief(o rdf.Term) {
	switch {
	case o.IsLiteral():
		w.alternatives("span", []site.Text{textOf(o)}, func(text string) { w.Text(clip.Words(PlainLabel(text), 80)) })
	case o.IsIRI():
		w.Link(o)
	case w.Tree.DateOf(o) != "":
		w.Text(w.Tree.DateOf(o))
	case w.Tree.CodeOf(o) != "":
		w.Text(clip.Words(w.Tree.CodeOf(o), 80))
	case w.Tree.Labels(o) != nil:
		w.Labels(w.Tree.Labels(o))
	default:
		for _, t := range w.Tree.Graph.About(o) {
			if t.P != rdf.Type && !role.NamesRole(t.P) && t.O.IsIRI() {
				w.Link(t.O)
				return
			}
		}
	}
}
