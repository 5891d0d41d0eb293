package markup

import (
	"slices"
	"strings"

	"ldsite/generator/internal/rdf"
)

// keyword returns a word of OWL's Manchester syntax, which is not translated.
func keyword(word string) string { return `<i class="keyword">` + word + "</i>" }

// restrictionWord returns the word for a property that says what a restriction
// asks for, or "".
func restrictionWord(p rdf.Term) string {
	name, _ := strings.CutPrefix(string(p), rdf.OWL)
	switch name {
	case "someValuesFrom":
		return "some"
	case "allValuesFrom":
		return "only"
	case "hasValue":
		return "value"
	case "hasSelf":
		return "self"
	case "cardinality", "qualifiedCardinality":
		return "exactly"
	case "minCardinality", "minQualifiedCardinality":
		return "min"
	case "maxCardinality", "maxQualifiedCardinality":
		return "max"
	}
	return ""
}

// expression appends a blank node as an OWL expression, if it is one. Whatever
// else is stated about the node follows.
func (w *Writer) expression(node rdf.Term) bool {
	var used []rdf.Triple
	for _, t := range w.Tree.Graph.About(node) {
		if used = w.operator(t); used != nil {
			break
		}
	}
	if used != nil {
		used = append(used, w.predicates(node)...)
		w.boxRest(node, func(t rdf.Triple) bool {
			return slices.Contains(used, t) || t.P == rdf.Type && (t.O == rdf.OWL+"Restriction" || t.O == rdf.OWL+"Class" || t.O == rdf.RDFS+"Class" || t.O == rdf.RDFS+"Datatype")
		})
	}
	return used != nil
}

// operator appends the expression that t makes of its subject, and returns the
// statements that went into it, or nil.
func (w *Writer) operator(t rdf.Triple) []rdf.Triple {
	switch t.P {
	case rdf.OWL + "onProperty":
		return w.restriction(t)
	case rdf.OWL + "onDatatype":
		return w.facets(t)
	case rdf.OWL + "complementOf":
		w.raw(keyword("not"), " ")
		w.operand(t.O)
	case rdf.OWL + "inverseOf":
		w.raw(keyword("inverse"), " ")
		w.operand(t.O)
	case rdf.OWL + "unionOf", rdf.OWL + "intersectionOf", rdf.OWL + "oneOf":
		items, tail := w.cells(t.O)
		if tail != rdf.Nil || len(items) == 0 {
			return nil
		}
		switch t.P {
		case rdf.OWL + "unionOf":
			w.operands(items, " "+keyword("or")+" ")
		case rdf.OWL + "intersectionOf":
			w.operands(items, " "+keyword("and")+" ")
		default:
			w.raw(keyword("one of"), " ")
			w.operands(items, ", ")
		}
	case rdf.OWL + "members", rdf.OWL + "distinctMembers":
		between, members := w.Tree.Distinction(t.S)
		if between == "" {
			return nil
		}
		w.raw(keyword(map[bool]string{true: "all different", false: "all disjoint"}[between == rdf.OWL+"differentFrom"]), " ")
		w.operands(members, ", ")
		return []rdf.Triple{t, w.Tree.Graph.Values(t.S, rdf.Type)[0]}
	default:
		return nil
	}
	return []rdf.Triple{t}
}

func (w *Writer) restriction(onProperty rdf.Triple) []rdf.Triple {
	about := w.Tree.Graph.About(onProperty.S)
	i := slices.IndexFunc(about, func(t rdf.Triple) bool { return restrictionWord(t.P) != "" })
	if i < 0 {
		return nil
	}
	used := []rdf.Triple{onProperty, about[i]}
	w.operand(onProperty.O)
	w.raw(" ", keyword(restrictionWord(about[i].P)), " ")
	w.operand(about[i].O)
	if i = slices.IndexFunc(about, func(t rdf.Triple) bool { return t.P == rdf.OWL+"onClass" || t.P == rdf.OWL+"onDataRange" }); i >= 0 {
		w.raw(" ")
		w.operand(about[i].O)
		used = append(used, about[i])
	}
	return used
}

// facets appends a restricted datatype, such as xsd:integer[≥ 0, < 400].
func (w *Writer) facets(onDatatype rdf.Triple) []rdf.Triple {
	g := w.Tree.Graph
	lists := g.Values(onDatatype.S, rdf.OWL+"withRestrictions")
	if len(lists) != 1 {
		return nil
	}
	facets, tail := w.cells(lists[0].O)
	if tail != rdf.Nil || slices.ContainsFunc(facets, func(f rdf.Term) bool { return len(g.About(f)) != 1 || !g.About(f)[0].O.IsLiteral() }) {
		return nil
	}
	w.operand(onDatatype.O)
	w.raw("[")
	signs := strings.NewReplacer("minInclusive", "≥", "minExclusive", ">", "maxInclusive", "≤", "maxExclusive", "<")
	w.Each(len(facets), ", ", func(i int) {
		facet := g.About(facets[i])[0]
		w.Text(signs.Replace(facet.P.LocalName()) + " ")
		w.operand(facet.O)
	})
	w.raw("]")
	return []rdf.Triple{onDatatype, lists[0]}
}

func (w *Writer) operands(items []rdf.Term, separator string) {
	w.Each(len(items), separator, func(i int) { w.operand(items[i]) })
}

func (w *Writer) operand(o rdf.Term) {
	switch {
	case o.IsBlank():
		w.raw("(")
		w.blank("", o)
		w.raw(")")
	case o.IsIRI():
		w.Link(o)
	default:
		w.literal("", o)
	}
}
