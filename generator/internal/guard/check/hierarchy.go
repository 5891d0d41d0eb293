package check

import (
	"slices"
	"strings"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/role"
)

// step leads to a parent, by a statement in either direction.
type step struct {
	parent    rdf.Term
	statement rdf.Triple
}

// hierarchy holds the steps up from each node.
type hierarchy map[rdf.Term][]step

func (c *checker) upward(up, down []rdf.Term) hierarchy {
	h := hierarchy{}
	for _, t := range c.graph.Triples() {
		if slices.Contains(up, t.P) && !t.O.IsLiteral() {
			h[t.S] = append(h[t.S], step{t.O, t})
		} else if slices.Contains(down, t.P) && !t.O.IsLiteral() && !c.graph.Has(t.O, up[0], t.S) {
			h[t.O] = append(h[t.O], step{t.S, t})
		}
	}
	return h
}

func (h hierarchy) reaches(from, ancestor rdf.Term) bool {
	seen := map[rdf.Term]bool{}
	for queue := []rdf.Term{from}; len(queue) > 0; queue = queue[1:] {
		for _, s := range h[queue[0]] {
			if s.parent == ancestor {
				return true
			}
			if !seen[s.parent] {
				seen[s.parent] = true
				queue = append(queue, s.parent)
			}
		}
	}
	return false
}

func (c *checker) cycles() {
	c.cyclesIn(c.upward([]rdf.Term{broader}, []rdf.Term{narrower}), "Remove the link that points the wrong way, or make it skos:related.")
	for p, same := range map[rdf.Term]string{rdf.RDFS + "subClassOf": "owl:equivalentClass", rdf.RDFS + "subPropertyOf": "owl:equivalentProperty"} {
		c.cyclesIn(c.upward([]rdf.Term{p}, nil), "Remove the link that points the wrong way. If these mean the same, say so with "+same+".")
	}
}

// cyclesIn reports each link that closes a circle. It keeps a stack of its own,
// as a chain may be as long as the graph.
func (c *checker) cyclesIn(h hierarchy, hint string) {
	const done = -1
	// place holds a node's place on the way, from 1, or done.
	place := map[rdf.Term]int{}
	for _, start := range c.graph.Subjects() {
		if len(h[start]) == 0 || place[start] == done {
			continue
		}
		place[start] = 1
		for way := []rdf.Term{start}; len(way) > 0; {
			node := way[len(way)-1]
			if len(h[node]) == 0 {
				place[node], way = done, way[:len(way)-1]
				continue
			}
			s := h[node][0]
			h[node] = h[node][1:]
			switch at := place[s.parent]; {
			case at == 0:
				way = append(way, s.parent)
				place[s.parent] = len(way)
			case at == done:
			case s.parent == node && !strings.HasPrefix(string(s.statement.P), rdf.SKOS):
				// Every class is its own subclass, and reasoners write that out.
			default:
				c.warn(diag.HierarchyCycle, c.graph.Position(s.statement), hint, "%s is below itself: %s", c.name(node), c.circle(way[at-1:]))
			}
		}
	}
}

// circle spells a way up, from its last node and back to it.
func (c *checker) circle(way []rdf.Term) string {
	const longest = 6
	last := c.short(way[len(way)-1])
	names := []string{last}
	for i, node := range way[:len(way)-1] {
		if i == longest {
			names = append(names, "…")
			break
		}
		names = append(names, c.short(node))
	}
	return strings.Join(append(names, last), " → ")
}

// orphans finds concepts that have no place in a hierarchy that the others of
// their scheme have. A flat list has no orphans.
func (c *checker) orphans() {
	type counts struct{ all, placed, tops int }
	schemes := map[rdf.Term]*counts{}
	var unplaced []rdf.Term
	for _, s := range c.graph.SubjectsWith(rdf.Type, concept) {
		if !c.isOwn(s) || role.IsDeprecated(c.graph, s) {
			continue
		}
		in := c.schemeOf(s)
		if schemes[in] == nil {
			schemes[in] = new(counts)
		}
		schemes[in].all++
		switch {
		case c.isLinked(s, rdf.SKOS+"topConceptOf", rdf.SKOS+"hasTopConcept"):
			schemes[in].tops++
			schemes[in].placed++
		case c.isLinked(s, broader, narrower) || slices.ContainsFunc(c.graph.About(s), isBroaderOfAKind):
			schemes[in].placed++
		default:
			unplaced = append(unplaced, s)
		}
	}
	for _, s := range unplaced {
		n := schemes[c.schemeOf(s)]
		// Where no top concept is declared, a concept with children is one.
		if n.tops > 0 || n.placed*2 >= n.all && !c.isLinked(s, narrower, broader) {
			c.warn(diag.OrphanConcept, c.graph.Where(s), "Give it a skos:broader, or make it a skos:topConceptOf its scheme.",
				"%s has no broader concept, and is not a top concept", c.name(s))
		}
	}
}

// isBroaderOfAKind is true of broaderPartitive and its like in ISO 25964 and elsewhere.
func isBroaderOfAKind(t rdf.Triple) bool { return strings.HasPrefix(t.P.LocalName(), "broader") }

// isLinked reports whether s is the subject of a property or the object of its inverse.
func (c *checker) isLinked(s, property, inverse rdf.Term) bool {
	return c.graph.Object(s, property) != "" || len(c.graph.SubjectsWith(inverse, s)) > 0
}
