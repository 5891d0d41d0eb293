package markup

import (
	"slices"

	"ldsite/generator/internal/model/site"
	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/role"
)

// An archival description spreads over several statements and things what a
// reader takes for one fact.

// restates reports whether a row of a catalogue's record says for programs what
// its date or its place in the tree shows already.
func (w *Writer) restates(run []rdf.Triple) bool {
	g, t := w.Tree.Graph, run[0]
	switch {
	case w.Tree.Collection.Dataset == nil:
		return false
	case role.IsPosition(t.P):
		return slices.ContainsFunc(g.About(t.S), func(other rdf.Triple) bool { return role.IsPartOf(other.P) })
	case t.P == rdf.RiCO+"beginningDate", t.P == rdf.RiCO+"endDate", t.P == rdf.RiCO+"isAssociatedWithEvent" && w.dependent(run) != nil:
		return g.Object(t.S, rdf.RiCO+"date") != ""
	}
	return false
}

// dependent returns a row's only value, if that exists for the row's subject alone.
func (w *Writer) dependent(run []rdf.Triple) *site.Resource {
	if r := w.Tree.Find(run[0].O).Resource; len(run) == 1 && r != nil && r.Owner() != nil {
		return r
	}
	return nil
}

// textOfDependent returns the text of a document such as a unit's biography, or "".
func (w *Writer) textOfDependent(run []rdf.Triple) rdf.Term {
	if run[0].P != rdf.Schema+"subjectOf" || w.dependent(run) == nil {
		return ""
	}
	return w.Tree.Graph.Object(run[0].O, rdf.Schema+"text")
}

func (w *Writer) dependentText(run []rdf.Triple) {
	if text := w.textOfDependent(run); text.IsLiteral() {
		w.block(rdf.Triple{S: run[0].O, P: rdf.RiCO + "history", O: text})
	}
}
