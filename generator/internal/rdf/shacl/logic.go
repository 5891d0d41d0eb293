package shacl

import (
	"cmp"
	"fmt"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/spell"
)

// logicConstraint covers the five components that count how many of some shapes
// a value fits.
func (c *compiler) logicConstraint(name string, t rdf.Triple) *constraint {
	nodes := []rdf.Term{t.O}
	if name != "node" && name != "not" {
		var ok bool
		if nodes, ok = c.graph.List(t.O); !ok {
			return c.illFormed(t, aList)
		}
	}
	var shapes []*Shape
	var names []string
	for _, node := range nodes {
		if node.IsLiteral() {
			return c.illFormed(t, "shapes, not literals")
		}
		shapes, names = append(shapes, c.shape(node)), append(names, c.nameOf(node))
	}
	k := new(constraint)
	least, most := len(shapes), len(shapes)
	switch name {
	case "node", "and":
		k.fault, k.explainedBy = "does not fit "+spell.List(names), shapes
	case "not":
		k.fault, least, most = "fits what is ruled out: "+names[0], 0, 0
	case "or":
		k.fault, least = "fits none of: "+spell.List(names), 1
	case "xone":
		k.fault, least, most = "does not fit exactly one of: "+spell.List(names), 1, 1
	}
	k.each = func(v *validator, value rdf.Term) verdict {
		var fits tally
		for _, shape := range shapes {
			fits.add(v.conforms(shape, value))
		}
		return fits.within(least, most)
	}
	return k
}

// nameOf tells a shape by its name, its IRI, or the first thing that it asks for.
func (c *compiler) nameOf(shape rdf.Term) string {
	g := c.graph
	if name := cmp.Or(g.Object(shape, sh+"name"), g.Object(shape, rdf.RDFS+"label")); name.IsLiteral() {
		return `"` + name.Value() + `"`
	}
	if shape.IsIRI() {
		return c.short(shape)
	}
	for _, p := range []rdf.Term{sh + "path", sh + "class", sh + "datatype", sh + "node", sh + "hasValue", sh + "nodeKind", sh + "pattern"} {
		if o := g.Object(shape, p); o != "" && !o.IsBlank() {
			return c.short(o)
		}
	}
	if path := g.Object(g.Object(shape, sh+"property"), sh+"path"); path.IsIRI() {
		return "the shape with " + c.short(path)
	}
	return fmt.Sprintf("the shape in line %d", g.Where(shape).Line)
}

func (c *compiler) qualifiedConstraint(name string, t rdf.Triple) *constraint {
	node := c.graph.Object(t.S, sh+"qualifiedValueShape")
	least, most, ok := bounds(name, t)
	switch {
	case node == "":
		return nil
	case !ok:
		return c.illFormed(t, aCount)
	case node.IsLiteral() || len(c.graph.Values(t.S, sh+"qualifiedValueShape")) > 1:
		return c.illFormed(t, "exactly one sh:qualifiedValueShape")
	}
	shape, siblings := c.shape(node), c.siblings(t.S, node)
	limit := fmt.Sprintf("needs at least %d", least)
	if name == "qualifiedMaxCount" {
		limit = fmt.Sprintf("may have at most %d", most)
	}
	return &constraint{all: func(v *validator, _ rdf.Term, values []rdf.Term, fail func(Result)) bool {
		var qualified tally
		for _, value := range values {
			fits := v.conforms(shape, value)
			for _, sibling := range siblings {
				fits = min(fits, yes-v.conforms(sibling, value))
			}
			qualified.add(fits)
		}
		outcome := qualified.within(least, most)
		if outcome == no {
			fail(Result{Fault: fmt.Sprintf("has %s fitting %s, but %s", diag.Count(qualified.sure, "value"), c.nameOf(node), limit)})
		}
		return outcome != unknown
	}}
}

// siblings returns the other qualified shapes that a value must not fit.
func (c *compiler) siblings(property, own rdf.Term) []*Shape {
	if !c.graph.Has(property, sh+"qualifiedValueShapesDisjoint", yesLiteral) {
		return nil
	}
	var shapes []*Shape
	for _, parent := range c.graph.SubjectsWith(sh+"property", property) {
		for _, other := range c.graph.Objects(parent, sh+"property") {
			if node := c.graph.Object(other, sh+"qualifiedValueShape"); node != "" && node != own {
				shapes = append(shapes, c.shape(node))
			}
		}
	}
	return shapes
}

// verdict is a truth value. In its order, "and" is min and "not" is yes minus it.
type verdict int8

const (
	no verdict = iota
	unknown
	yes
)

func verdictOf(passes bool) verdict {
	if passes {
		return yes
	}
	return no
}

// tally counts the verdicts that are yes, and those that may be.
type tally struct{ sure, possible int }

func (t *tally) add(v verdict) {
	if v == yes {
		t.sure++
	}
	if v != no {
		t.possible++
	}
}

func (t tally) within(least, most int) verdict {
	switch {
	case t.possible < least || t.sure > most:
		return no
	case t.sure >= least && t.possible <= most:
		return yes
	}
	return unknown
}
