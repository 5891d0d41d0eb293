package shacl

import (
	"slices"

	"ldsite/generator/internal/rdf"
)

// set holds distinct terms in the order of their arrival.
type set struct {
	items []rdf.Term
	// index is made once there are too many items to scan.
	index map[rdf.Term]bool
}

func (s *set) has(t rdf.Term) bool {
	if s.index == nil {
		return slices.Contains(s.items, t)
	}
	return s.index[t]
}

func (s *set) add(terms ...rdf.Term) {
	const scanLimit = 16
	for _, t := range terms {
		if s.has(t) {
			continue
		}
		if s.items = append(s.items, t); s.index != nil {
			s.index[t] = true
		} else if len(s.items) > scanLimit {
			s.index = map[rdf.Term]bool{}
			for _, item := range s.items {
				s.index[item] = true
			}
		}
	}
}

func setOf(terms []rdf.Term) *set {
	s := new(set)
	s.add(terms...)
	return s
}

// closure returns start and all that step reaches from it, however often.
func closure(start []rdf.Term, step func(rdf.Term) []rdf.Term) []rdf.Term {
	reached := setOf(start)
	for i := 0; i < len(reached.items); i++ {
		reached.add(step(reached.items[i])...)
	}
	return reached.items
}

// union reads several graphs as one, without copying them.
type union struct {
	graphs []*rdf.Graph
	// byLiteral holds subjects by predicate and literal, which a graph does not
	// index. Each predicate is added on first use.
	byLiteral map[rdf.Term]map[rdf.Term][]rdf.Term
}

func unionOf(graphs ...*rdf.Graph) union {
	return union{graphs, map[rdf.Term]map[rdf.Term][]rdf.Term{}}
}

func (u union) objects(s, p rdf.Term) []rdf.Term {
	var objects set
	for _, g := range u.graphs {
		for _, t := range g.Values(s, p) {
			objects.add(t.O)
		}
	}
	return objects.items
}

func (u union) subjects(p, o rdf.Term) []rdf.Term {
	if o.IsLiteral() {
		return setOf(u.literalsOf(p)[o]).items
	}
	var subjects set
	for _, g := range u.graphs {
		subjects.add(g.SubjectsWith(p, o)...)
	}
	return subjects.items
}

func (u union) literalsOf(p rdf.Term) map[rdf.Term][]rdf.Term {
	if u.byLiteral[p] == nil {
		index := map[rdf.Term][]rdf.Term{}
		for _, g := range u.graphs {
			for _, t := range g.Triples() {
				if t.P == p && t.O.IsLiteral() {
					index[t.O] = append(index[t.O], t.S)
				}
			}
		}
		u.byLiteral[p] = index
	}
	return u.byLiteral[p]
}

func (u union) about(s rdf.Term) []rdf.Triple {
	var triples []rdf.Triple
	for i, g := range u.graphs {
		for _, t := range g.About(s) {
			if !slices.ContainsFunc(u.graphs[:i], func(earlier *rdf.Graph) bool { return earlier.Has(t.S, t.P, t.O) }) {
				triples = append(triples, t)
			}
		}
	}
	return triples
}

// classesOf returns a node's types and their superclasses.
func (u union) classesOf(node rdf.Term) []rdf.Term {
	return closure(u.objects(node, rdf.Type), func(class rdf.Term) []rdf.Term { return u.objects(class, rdf.RDFS+"subClassOf") })
}

// subclasses returns a class and all below it.
func (u union) subclasses(class rdf.Term) []rdf.Term {
	return closure([]rdf.Term{class}, func(class rdf.Term) []rdf.Term { return u.subjects(rdf.RDFS+"subClassOf", class) })
}
