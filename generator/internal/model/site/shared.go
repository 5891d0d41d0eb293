package site

import (
	"slices"
	"strings"

	"ldsite/generator/internal/rdf"
)

// A blank node is part of each resource that leads to it. One that is large and
// that many lead to is not, or a site would grow as resources × statements: they
// take an excerpt, and it stands in full in the whole graph and on one page.
const (
	// fewOwners is how many IRIs may each repeat a blank node of any size, and
	// smallNode how many statements any number of them may repeat.
	fewOwners = 20
	smallNode = 100
	// An excerpt has up to excerptSize statements, of properties with up to shortRun values.
	excerptSize = 30
	shortRun    = 10
)

// IsLargeShared reports whether resources take only an excerpt of a blank node.
func (v *Version) IsLargeShared(node rdf.Term) bool {
	return node.IsBlank() && v.largeShared != nil && v.largeShared()[node]
}

func (v *Version) findLargeShared() map[rdf.Term]bool {
	g := v.Graph
	if !slices.ContainsFunc(g.Subjects(), rdf.Term.IsBlank) {
		return nil
	}
	type owners struct{ count, last int32 }
	owned, large := map[rdf.Term]owners{}, map[rdf.Term]bool{}
	var pending []rdf.Term
	for i, s := range g.Subjects() {
		if s.IsBlank() {
			continue
		}
		for pending = append(pending, s); len(pending) > 0; {
			about := g.About(pending[len(pending)-1])
			pending = pending[:len(pending)-1]
			for _, t := range about {
				if !t.O.IsBlank() {
					continue
				}
				// All that lies below a node with too many owners has too many already.
				if o := owned[t.O]; o.count == 0 || o.last != int32(i) && o.count <= fewOwners {
					owned[t.O], pending = owners{o.count + 1, int32(i)}, append(pending, t.O)
				}
			}
		}
	}
	for node, o := range owned {
		if o.count > fewOwners {
			if _, fits := g.DescribeUpTo(smallNode, node); !fits {
				large[node] = true
			}
		}
	}
	return large
}

// LargeShared returns the large shared nodes, but for the later cells of lists.
func (v *Version) LargeShared() (nodes []rdf.Term) {
	for _, s := range v.Graph.Subjects() {
		if v.IsLargeShared(s) && (v.Graph.CountReferrers(s) > 1 || v.Graph.SubjectsWith(rdf.Rest, s) == nil) {
			nodes = append(nodes, s)
		}
	}
	return nodes
}

// Excerpt returns the statements of a large shared node that say what it is. It
// has none of a list, whose start would pass for the whole.
func (v *Version) Excerpt(node rdf.Term) []rdf.Triple {
	return remember(&v.excerpts, node, len(v.Graph.About(node)), func() []rdf.Triple { return v.findExcerpt(node) })
}

func (v *Version) findExcerpt(node rdf.Term) (excerpt []rdf.Triple) {
	for run := range v.Graph.RunsOf(node) {
		if p := run[0].P; len(run) <= shortRun && len(excerpt)+len(run) <= excerptSize && p != rdf.First && p != rdf.Rest && !isMembership(p) {
			excerpt = append(excerpt, run...)
		}
	}
	return excerpt
}

// glance returns what to read of a value for its date, place or code.
func (v *Version) glance(o rdf.Term) []rdf.Triple {
	if v.IsLargeShared(o) {
		return v.Excerpt(o)
	}
	return v.Graph.About(o)
}

func isMembership(p rdf.Term) bool { return strings.HasPrefix(string(p), rdf.RDF+"_") }

// Describe returns the statements of some subjects and of the blank nodes reached
// from them. Of a large shared node it takes the excerpt and what points back,
// and of one that only an excerpt names, the part of that without blank nodes.
func (v *Version) Describe(subjects ...rdf.Term) []rdf.Triple {
	g := v.Graph
	if v.largeShared == nil || len(v.largeShared()) == 0 {
		return g.Describe(subjects...)
	}
	var triples []rdf.Triple
	seen := map[rdf.Term]bool{}
	// follow takes in the small nodes below the statements from an index on, and returns the large ones.
	follow := func(from int) (large []rdf.Term) {
		for i := from; i < len(triples); i++ {
			if o := triples[i].O; o.IsBlank() && !seen[o] {
				if seen[o] = true; v.IsLargeShared(o) {
					large = append(large, o)
				} else {
					triples = append(triples, g.About(o)...)
				}
			}
		}
		return large
	}
	for _, s := range subjects {
		seen[s], triples = true, append(triples, g.About(s)...)
	}
	near := follow(0)
	if near == nil {
		return triples
	}
	own := len(triples)
	for _, node := range near {
		triples = append(triples, v.Excerpt(node)...)
	}
	for _, node := range follow(own) {
		triples = append(triples, slices.DeleteFunc(slices.Clone(v.Excerpt(node)), func(t rdf.Triple) bool { return t.O.IsBlank() })...)
	}
	for _, s := range subjects {
		for t := range g.Referrers(s) {
			if seen[t.S] && t.P != rdf.First && v.IsLargeShared(t.S) {
				triples = append(triples, t)
			}
		}
	}
	return rdf.GraphOf(triples...).Triples()
}

// IsAbridged reports whether what Describe returned lacks part of a blank node.
func (v *Version) IsAbridged(described []rdf.Triple) bool {
	return slices.ContainsFunc(described, func(t rdf.Triple) bool { return v.IsLargeShared(t.O) })
}
