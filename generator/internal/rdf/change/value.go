package change

import (
	"cmp"
	"slices"
	"strings"

	"ldsite/generator/internal/rdf"
)

// A blank node is shown up to this depth, and with this many values in all.
const (
	blankDepth  = 4
	blankValues = 60
)

// value is a statement's object as a reader sees it.
type value struct {
	term       rdf.Term
	text, lang string
}

// group is equal for values of which one can replace the other.
func (v value) group() string {
	switch {
	case v.term.IsLiteral() || v.lang != "":
		return "literal " + strings.ToLower(v.lang)
	case v.term.IsBlank():
		return "blank"
	}
	return "iri"
}

func (r *reading) value(s statement) value {
	shown := s.value
	if isLabelNode(rdf.Triple{P: s.property, O: shown}) {
		shown = cmp.Or(r.Graph.Object(shown, literalForm), shown)
	}
	if shown.IsLiteral() {
		return value{s.value, cmp.Or(shown.Value(), `""`), shown.Lang()}
	}
	room := blankValues
	return value{term: s.value, text: r.inShort(shown, blankDepth, &room)}
}

func (r *reading) label(iri rdf.Term) string {
	if iri == "" {
		return "The vocabulary"
	}
	if r.Label != nil {
		if label := r.Label(iri); strings.TrimSpace(label) != "" {
			return label
		}
	}
	return shortName(r.Prefixes, iri)
}

// inShort spells a term on one line, a blank node as "[name: X; role: Y]".
func (r *reading) inShort(t rdf.Term, depth int, room *int) string {
	*room--
	switch {
	case t.IsLiteral():
		return t.Value()
	case t.IsIRI() && len(r.Graph.About(t)) == 0:
		// The end of an outside address is often all that its label would be.
		if label := r.label(t); label != t.LocalName() {
			return label
		}
		return shortName(r.Prefixes, t)
	case t.IsIRI():
		return r.label(t)
	case depth == 0:
		return "[…]"
	}
	var parts []string
	if r.Graph.Object(t, rdf.First) != "" {
		for ; t.IsBlank() && *room > 0; t = r.Graph.Object(t, rdf.Rest) {
			parts = append(parts, r.inShort(r.Graph.Object(t, rdf.First), depth-1, room))
		}
		if t != rdf.Nil {
			parts = append(parts, "…")
		}
		return "(" + strings.Join(parts, ", ") + ")"
	}
	about, more := r.Graph.About(t), ""
	for _, statement := range about {
		if *room <= 0 {
			more = "; …"
			break
		}
		parts = append(parts, statement.P.LocalName()+": "+r.inShort(statement.O, depth-1, room))
	}
	slices.Sort(parts)
	return "[" + strings.Join(parts, "; ") + more + "]"
}

// distinction tells apart two values that read the same.
func (r *reading) distinction(v value) string {
	switch {
	case v.lang != "":
		return " (" + v.lang + ")"
	case v.term.IsString():
		return " (no language)"
	case v.term.IsLiteral():
		return " (" + shortName(r.Prefixes, v.term.Datatype()) + ")"
	case v.term.IsIRI():
		return " (" + string(v.term) + ")"
	}
	return ""
}
