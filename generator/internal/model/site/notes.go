package site

import (
	"slices"
	"strings"
	"sync"

	"ldsite/generator/internal/rdf"
)

// notes indexes the blank nodes that say something about a statement: OWL's
// annotated axioms, and RDF's reified statements.
type notes struct {
	once    sync.Once
	on      map[rdf.Triple][]rdf.Term
	subject map[rdf.Term]rdf.Term
}

// IsNotePointer reports whether t only says which statement a note is on.
func IsNotePointer(t rdf.Triple) bool {
	switch t.P {
	case rdf.OWL + "annotatedSource", rdf.OWL + "annotatedProperty", rdf.OWL + "annotatedTarget",
		rdf.RDF + "subject", rdf.RDF + "predicate", rdf.RDF + "object":
		return true
	}
	return t.P == rdf.Type && (t.O == rdf.OWL+"Axiom" || t.O == rdf.RDF+"Statement")
}

// NotesOn returns the blank nodes that annotate a statement.
func (v *Version) NotesOn(t rdf.Triple) []rdf.Term {
	v.notes.once.Do(v.findNotes)
	return v.notes.on[t]
}

// Annotated returns the subject of the statement that a node is a note on, or "".
func (v *Version) Annotated(node rdf.Term) rdf.Term {
	v.notes.once.Do(v.findNotes)
	return v.notes.subject[node]
}

func (v *Version) findNotes() {
	g := v.Graph
	add := func(node, s, p, o rdf.Term) {
		if len(g.Values(node, s)) != 1 || len(g.Values(node, p)) != 1 || len(g.Values(node, o)) != 1 || g.CountReferrers(node) > 0 {
			return
		}
		// Pages show a list's items and a shape's properties in forms that have no place for notes.
		t, ok := v.stated(rdf.Triple{S: g.Object(node, s), P: g.Object(node, p), O: g.Object(node, o)})
		if !ok || !t.S.IsIRI() || t.P == rdf.SHACL+"property" || IsSchemaTerm(t.P, "itemListElement") {
			return
		}
		if v.notes.on == nil {
			v.notes.on, v.notes.subject = map[rdf.Triple][]rdf.Term{}, map[rdf.Term]rdf.Term{}
		}
		v.notes.on[t], v.notes.subject[node] = append(v.notes.on[t], node), t.S
	}
	for _, t := range g.Triples() {
		if t.P == rdf.OWL+"annotatedSource" && t.S.IsBlank() {
			add(t.S, t.P, rdf.OWL+"annotatedProperty", rdf.OWL+"annotatedTarget")
		} else if t.P == rdf.RDF+"subject" && t.S.IsBlank() {
			add(t.S, t.P, rdf.RDF+"predicate", rdf.RDF+"object")
		}
	}
}

// stated finds a statement in the graph. Tools write an annotated restriction
// twice, so a blank object matches by what it says.
func (v *Version) stated(t rdf.Triple) (rdf.Triple, bool) {
	if v.Graph.Has(t.S, t.P, t.O) || !t.O.IsBlank() {
		return t, v.Graph.Has(t.S, t.P, t.O)
	}
	wanted := v.spelledOut(t.O)
	for _, other := range v.Graph.Values(t.S, t.P) {
		if other.O.IsBlank() && v.spelledOut(other.O) == wanted {
			return other, true
		}
	}
	return t, false
}

func (v *Version) spelledOut(node rdf.Term) string {
	left := 1000
	var spell func(o rdf.Term) string
	spell = func(o rdf.Term) string {
		if left--; !o.IsBlank() || left < 0 {
			return string(o)
		}
		var parts []string
		for _, t := range v.Graph.About(o) {
			parts = append(parts, string(t.P)+" "+spell(t.O))
		}
		slices.Sort(parts)
		return "[" + strings.Join(parts, ";") + "]"
	}
	return spell(node)
}
