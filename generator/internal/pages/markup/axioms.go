package markup

import (
	"slices"

	"ldsite/generator/internal/model/site"
	"ldsite/generator/internal/rdf"
)

// notes appends what annotated axioms say about a statement.
func (w *Writer) notes(t rdf.Triple) {
	for _, node := range w.Tree.NotesOn(t) {
		if rest := slices.DeleteFunc(slices.Clone(w.Tree.Graph.About(node)), site.IsNotePointer); len(rest) > 0 {
			w.Element("div", func() { w.Statements(rest) }, "class", "node note")
		}
	}
}

// AxiomWord returns the keyword of Manchester syntax for a property whose value
// may be an OWL expression, or "".
func AxiomWord(p rdf.Term) string {
	switch p {
	case rdf.RDFS + "subClassOf":
		return "subclass of"
	case rdf.OWL + "equivalentClass":
		return "equivalent to"
	case rdf.OWL + "disjointWith":
		return "disjoint with"
	case rdf.OWL + "disjointUnionOf":
		return "disjoint union of"
	case rdf.OWL + "propertyChainAxiom":
		return "implied by"
	case rdf.OWL + "hasKey":
		return "has key"
	case rdf.RDFS + "domain":
		return "domain"
	case rdf.RDFS + "range":
		return "range"
	}
	return ""
}

// IsGeneralAxiom reports whether a blank node is an expression that stands as
// the subject of an axiom.
func IsGeneralAxiom(g *rdf.Graph, node rdf.Term) bool {
	return node.IsBlank() && slices.ContainsFunc(g.About(node), func(t rdf.Triple) bool { return AxiomWord(t.P) != "" })
}

// TermAxiom appends a statement of a term about an OWL expression, on one line.
// Of a large expression it shows only that there is one.
func (w *Writer) TermAxiom(t rdf.Triple) {
	w.Link(t.S)
	w.raw(" ", keyword(AxiomWord(t.P)), " ")
	if len(w.Tree.Graph.About(t.O)) == 0 || w.extentOf(t.O) == tooLarge {
		w.raw("…")
		return
	}
	w.apart(func(inner *Writer) { inner.blankInPlace(t.P, t.O, 0) })
}

// predicates appends the axioms that an expression is the subject of, and
// returns their statements.
func (w *Writer) predicates(node rdf.Term) (used []rdf.Triple) {
	for _, t := range w.Tree.Graph.About(node) {
		if word := AxiomWord(t.P); word != "" {
			if used = append(used, t); len(used) > 1 {
				w.raw(";")
			}
			w.raw(" ", keyword(word), " ")
			w.operand(t.O)
		}
	}
	return used
}

// labelNode appends a SKOS-XL label that has no page as its text, if node is one.
func (w *Writer) labelNode(node rdf.Term) bool {
	forms := w.Tree.Graph.Values(node, rdf.SKOSXL+"literalForm")
	if len(forms) == 0 {
		return false
	}
	w.Values(forms)
	w.boxRest(node, func(t rdf.Triple) bool { return t.P == forms[0].P || t.P == rdf.Type && t.O == rdf.SKOSXL+"Label" })
	return true
}
