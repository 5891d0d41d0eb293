package site

import (
	"cmp"
	"iter"
	"math"
	"slices"
	"strconv"
	"strings"

	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/role"
)

// Described returns the statements about any IRI or blank node, from whichever
// collection holds them.
func (v *Version) Described(t rdf.Term) []rdf.Triple {
	g, subject := v.home(t)
	return g.About(subject)
}

// Sampled yields those of Described that give the first values of each property.
// It suits what each of a hub's neighbours asks of the hub.
func (v *Version) Sampled(t rdf.Term, values int) iter.Seq[rdf.Triple] {
	return func(yield func(rdf.Triple) bool) {
		g, subject := v.home(t)
		for run := range g.RunsOf(subject) {
			for _, statement := range run[:min(len(run), values)] {
				if !yield(statement) {
					return
				}
			}
		}
	}
}

func (v *Version) home(t rdf.Term) (*rdf.Graph, rdf.Term) {
	if len(v.Graph.About(t)) == 0 {
		if target := v.Find(t); target.Resource != nil && target.Fragment == "" {
			return target.Resource.Version.Graph, target.Resource.Subject()
		}
	}
	return v.Graph, t
}

// SchemaValue returns the first value of a schema.org property, in either
// spelling, or "".
func (v *Version) SchemaValue(s rdf.Term, name string) rdf.Term {
	return v.firstValue(s, func(p rdf.Term) bool { return IsSchemaTerm(p, name) })
}

// IsSchemaTerm reports whether t is the schema.org term with a name.
func IsSchemaTerm(t rdf.Term, name string) bool {
	namespace, ok := strings.CutSuffix(string(t), name)
	return ok && (namespace == rdf.Schema || namespace == rdf.SchemaHTTP)
}

// OrderItems puts the elements of a schema:ItemList in order, by position or
// by nextItem and previousItem. A broken chain gives several stretches, and a
// list that has no order gives none.
func (v *Version) OrderItems(elements []rdf.Term) (stretches [][]rdf.Term) {
	positions := map[rdf.Term]float64{}
	for _, e := range elements {
		if n, err := strconv.ParseFloat(strings.TrimSpace(v.SchemaValue(e, "position").Value()), 64); err == nil && !math.IsNaN(n) {
			positions[e] = n
		}
	}
	if len(positions) == 0 {
		return v.chains(elements)
	}
	placed := slices.DeleteFunc(slices.Clone(elements), func(e rdf.Term) bool { _, ok := positions[e]; return !ok })
	slices.SortStableFunc(placed, func(a, b rdf.Term) int { return cmp.Compare(positions[a], positions[b]) })
	if rest := slices.DeleteFunc(slices.Clone(elements), func(e rdf.Term) bool { _, ok := positions[e]; return ok }); len(rest) > 0 {
		return [][]rdf.Term{placed, rest}
	}
	return [][]rdf.Term{placed}
}

func (v *Version) chains(elements []rdf.Term) (chains [][]rdf.Term) {
	left := map[rdf.Term]bool{}
	for _, e := range elements {
		left[e] = true
	}
	next, follows := map[rdf.Term]rdf.Term{}, map[rdf.Term]bool{}
	join := func(a, b rdf.Term) {
		if left[a] && left[b] && a != b && next[a] == "" && !follows[b] {
			next[a], follows[b] = b, true
		}
	}
	for _, e := range elements {
		join(e, v.firstValue(e, role.IsNext))
		join(v.firstValue(e, role.IsPrevious), e)
	}
	if len(next) == 0 {
		return nil
	}
	// The second round picks up circles, which have no head.
	for _, headsOnly := range []bool{true, false} {
		for _, e := range elements {
			if !left[e] || headsOnly && follows[e] {
				continue
			}
			var chain []rdf.Term
			for ; left[e]; e = next[e] {
				chain, left[e] = append(chain, e), false
			}
			chains = append(chains, chain)
		}
	}
	return chains
}
