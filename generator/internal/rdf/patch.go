package rdf

import (
	"maps"
	"slices"
)

// patch is what some files say now, laid over a graph of what they said before.
type patch struct {
	documents map[string]*Document
	// before has the statements that are replaced, and now those in their place.
	before, now *Graph
}

// Files returns the names of the graph's documents.
func (g *Graph) Files() []string { return g.files }

// With returns the graph with some of its documents replaced, at a cost that
// hardly grows with the rest. Only questions about one node see the change:
// Triples and Subjects are as they were. It fails if the documents no longer
// describe the same IRIs, or if other files describe those too.
func (g *Graph) With(documents ...*Document) (patched *Graph, ok bool) {
	p := &patch{documents: map[string]*Document{}}
	if g.patch != nil {
		maps.Copy(p.documents, g.patch.documents)
	}
	for _, d := range documents {
		p.documents[d.Name] = d
	}
	var now []*Document
	isReplaced := make([]bool, len(g.files))
	for i, name := range g.files {
		if d := p.documents[name]; d != nil {
			isReplaced[i], now = true, append(now, d)
		}
	}
	var before []Triple
	for i, from := range g.origins {
		if isReplaced[from.file] {
			before = append(before, g.triples[i])
		}
	}
	p.before, p.now = GraphOf(before...), NewGraph(now...)
	iris := func(of *Graph) []Term {
		return slices.DeleteFunc(slices.Sorted(slices.Values(of.subjects)), Term.IsBlank)
	}
	described := iris(p.now)
	if len(now) != len(p.documents) || !slices.Equal(iris(p.before), described) ||
		slices.ContainsFunc(described, func(s Term) bool { return g.elsewhere[s] != nil }) {
		return nil, false
	}
	copied := *g
	copied.patch = p
	return &copied, true
}

// describing returns the graph that has the statements of s.
func (g *Graph) describing(s Term) *Graph {
	if g.patch != nil && g.patch.replaces(s) {
		return g.patch.now
	}
	return g
}

func (p *patch) replaces(s Term) bool { return len(p.before.About(s))+len(p.now.About(s)) > 0 }
