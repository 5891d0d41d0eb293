package rdf

import (
	"iter"
	"math"

	"ldsite/generator/internal/base/diag"
)

// Graph is a fixed set of triples, indexed by subject and by object, and safe
// for concurrent use. Everything comes out in the order of the sources, which
// makes output reproducible with no sorting. Callers must not change the
// slices that it returns.
type Graph struct {
	// triples are grouped by subject, and within a subject by predicate.
	triples []Triple
	origins []origin
	files   []string

	// ids numbers the IRIs and blank nodes that are a subject or an object.
	ids      map[Term]int32
	nodes    []node
	subjects []Term
	// incoming holds indexes of triples, grouped by object.
	incoming []int32
	// wide indexes the predicates of subjects that are too large to scan.
	wide map[[2]Term]span
	// elsewhere has a subject's place in each file after its first.
	elsewhere map[Term][]diag.Position
	// repeats has the statements of those subjects that a further file makes again.
	repeats  map[Term][]Repeat
	prefixes []Prefix
	// patch is set only by With.
	patch *patch
}

type span struct{ start, end int32 }

type node struct{ about, incoming span }

type origin struct {
	file int32
	Lines
}

func (g *Graph) node(t Term) node {
	if id, ok := g.ids[t]; ok {
		return g.nodes[id]
	}
	return node{}
}

func (g *Graph) slice(s span) []Triple { return g.triples[s.start:s.end:s.end] }

// Triples returns every triple, grouped by subject and then by predicate.
func (g *Graph) Triples() []Triple { return g.triples }

// Subjects returns every subject, blank nodes too.
func (g *Graph) Subjects() []Term { return g.subjects }

// Prefixes returns the prefixes that the sources declare, in their order.
func (g *Graph) Prefixes() []Prefix { return g.prefixes }

// About returns the statements of a subject, grouped by predicate.
func (g *Graph) About(s Term) []Triple {
	g = g.describing(s)
	return g.slice(g.node(s).about)
}

// Values returns the statements of s with the predicate p.
func (g *Graph) Values(s, p Term) []Triple {
	g = g.describing(s)
	return g.slice(g.values(s, p))
}

func (g *Graph) values(s, p Term) span {
	about := g.node(s).about
	if about.end-about.start > scanLimit {
		return g.wide[[2]Term{s, p}]
	}
	start := about.start
	for start < about.end && g.triples[start].P != p {
		start++
	}
	end := start
	for end < about.end && g.triples[end].P == p {
		end++
	}
	return span{start, end}
}

// RunsOf is Runs of About, at a cost that does not grow with the number of values.
func (g *Graph) RunsOf(s Term) iter.Seq[[]Triple] {
	return func(yield func([]Triple) bool) {
		g := g.describing(s)
		about := g.node(s).about
		for start, end := about.start, about.start; start < about.end; start = end {
			p := g.triples[start].P
			if far := start + scanLimit; far < about.end && g.triples[far].P == p {
				end = g.wide[[2]Term{s, p}].end
			}
			for end < about.end && g.triples[end].P == p {
				end++
			}
			if !yield(g.slice(span{start, end})) {
				return
			}
		}
	}
}

// Object returns the first value of p on s, or "".
func (g *Graph) Object(s, p Term) Term {
	if values := g.Values(s, p); len(values) > 0 {
		return values[0].O
	}
	return ""
}

// Objects returns the values of p on s in a new slice.
func (g *Graph) Objects(s, p Term) []Term {
	var objects []Term
	for _, t := range g.Values(s, p) {
		objects = append(objects, t.O)
	}
	return objects
}

// Has reports whether the graph states s p o.
func (g *Graph) Has(s, p, o Term) bool { return g.describing(s).find(Triple{s, p, o}) >= 0 }

// find returns the index of t, or -1, by the shorter of its two indexes.
func (g *Graph) find(t Triple) int32 {
	values := g.values(t.S, t.P)
	if values.end-values.start > scanLimit && !t.O.IsLiteral() {
		if in := g.node(t.O).incoming; in.end-in.start < values.end-values.start {
			for _, i := range g.incoming[in.start:in.end] {
				if g.triples[i] == t {
					return i
				}
			}
			return -1
		}
	}
	for i := values.start; i < values.end; i++ {
		if g.triples[i].O == t.O {
			return i
		}
	}
	return -1
}

// Referrers yields the statements whose object is the IRI or blank node o.
// Literals are not indexed.
func (g *Graph) Referrers(o Term) iter.Seq[Triple] {
	return func(yield func(Triple) bool) {
		in := g.node(o).incoming
		for _, i := range g.incoming[in.start:in.end] {
			if t := g.triples[i]; g.describing(t.S) == g && !yield(t) {
				return
			}
		}
		if g.patch != nil {
			now := g.patch.now
			in = now.node(o).incoming
			for _, i := range now.incoming[in.start:in.end] {
				if !yield(now.triples[i]) {
					return
				}
			}
		}
	}
}

// CountReferrers returns how many statements have o as their object.
func (g *Graph) CountReferrers(o Term) int {
	in := g.node(o).incoming
	count := int(in.end - in.start)
	if g.patch != nil {
		count += g.patch.now.CountReferrers(o) - g.patch.before.CountReferrers(o)
	}
	return count
}

// SubjectsWith returns the subjects that have the IRI or blank node o as a
// value of p.
func (g *Graph) SubjectsWith(p, o Term) []Term {
	var subjects []Term
	for t := range g.Referrers(o) {
		if t.P == p {
			subjects = append(subjects, t.S)
		}
	}
	return subjects
}

// Describe returns, in a new slice, the statements of the subjects and of
// every blank node reached from them, grouped as in Triples.
func (g *Graph) Describe(subjects ...Term) []Triple {
	triples, _ := g.DescribeUpTo(math.MaxInt, subjects...)
	return triples
}

// DescribeUpTo is Describe, but gives up where there are more than most statements.
func (g *Graph) DescribeUpTo(most int, subjects ...Term) (triples []Triple, fits bool) {
	seen := map[Term]bool{}
	add := func(s Term) bool {
		about := g.About(s)
		if len(about) > most-len(triples) {
			return false
		}
		if triples = append(triples, about...); s.IsBlank() {
			seen[s] = true
		}
		return true
	}
	for _, s := range subjects {
		if !add(s) {
			return nil, false
		}
	}
	for i := 0; i < len(triples); i++ {
		if o := triples[i].O; o.IsBlank() && !seen[o] && !add(o) {
			return nil, false
		}
	}
	return triples, true
}

// List returns the items of the RDF list at head. It fails on a list that
// forks, breaks off or runs in a circle.
func (g *Graph) List(head Term) (items []Term, ok bool) {
	seen := map[Term]bool{}
	for head != Nil {
		first, rest := g.Values(head, First), g.Values(head, Rest)
		if len(first) != 1 || len(rest) != 1 || seen[head] {
			return items, false
		}
		seen[head] = true
		items = append(items, first[0].O)
		head = rest[0].O
	}
	return items, true
}

// Position returns the file and line of a statement's object.
func (g *Graph) Position(t Triple) diag.Position {
	g = g.describing(t.S)
	i := g.find(t)
	if i < 0 {
		return diag.Position{}
	}
	return diag.Position{File: g.files[g.origins[i].file], Line: int(g.origins[i].Object)}
}

// Where returns the file and line at which a subject is first described.
func (g *Graph) Where(s Term) diag.Position {
	g = g.describing(s)
	about := g.node(s).about
	if about.start == about.end {
		return diag.Position{}
	}
	first := g.origins[about.start]
	return diag.Position{File: g.files[first.file], Line: int(first.Subject)}
}

// Elsewhere returns a position in each further file that describes s.
func (g *Graph) Elsewhere(s Term) []diag.Position { return g.elsewhere[s] }

// Repeat is a statement that was already made, and the file that makes it again.
type Repeat struct {
	Triple
	File string
}

// Repeats returns the statements dropped from a subject that has an Elsewhere.
func (g *Graph) Repeats(s Term) []Repeat { return g.repeats[s] }

// Runs yields each stretch of triples that share a subject and a predicate.
func Runs(triples []Triple) iter.Seq[[]Triple] {
	return func(yield func([]Triple) bool) {
		for start, end := 0, 0; start < len(triples); start = end {
			for end < len(triples) && triples[end].P == triples[start].P && triples[end].S == triples[start].S {
				end++
			}
			if !yield(triples[start:end]) {
				return
			}
		}
	}
}
