package site

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/role"
)

// Order is a way to arrange the siblings of a tree.
type Order string

// The orders. By notation, terms without one follow by label.
const (
	ByNotation Order = "notation"
	ByLabel    Order = "label"
	BySource   Order = "source"
)

// Order returns the order in which a family's tree starts.
func (h *Hierarchy) Order(family Family) Order {
	if family == Contents {
		return cmp.Or(Order(h.version.Collection.Order), BySource)
	}
	return cmp.Or(Order(h.version.Collection.Order), ByNotation)
}

// Arranged returns the children of parent, or with nil some roots, in an order.
func (h *Hierarchy) Arranged(parent *Node, siblings []*Node, order Order) []*Node {
	switch {
	case len(siblings) < 2:
		return siblings
	case order == ByLabel:
		return Sorted(h.version.Collection.Site, siblings, func(n *Node) (string, string) { return n.Label(), n.Local })
	case order == ByNotation:
		return slices.SortedFunc(slices.Values(siblings), func(a, b *Node) int { return cmp.Compare(a.order, b.order) })
	case parent == nil:
		return h.inSourceOrder(h.version.Main, siblings)
	}
	return h.inSourceOrder(parent.Subject(), siblings)
}

// inSourceOrder goes by stated positions, then by links to the next and the
// previous, then as the parent lists its children, and last as the files do.
func (h *Hierarchy) inSourceOrder(parent rdf.Term, siblings []*Node) []*Node {
	v := h.version
	listed, positions := map[*Resource]int{}, map[*Resource]float64{}
	about := v.Graph.About(parent)
	for i, t := range about {
		if !role.IsDown(t.P) && !role.HasPart(t.P) && t.P != rdf.SKOS+"hasTopConcept" && t.P != rdf.SKOS+"member" {
			continue
		}
		if r := v.entry(t.O); listed[r] == 0 {
			if listed[r] = i - len(about); t.O.IsBlank() {
				positions[r] = v.position(t.O)
			}
		}
	}
	sorted := slices.SortedFunc(slices.Values(siblings), func(a, b *Node) int {
		return cmp.Or(cmp.Compare(listed[a.Resource], listed[b.Resource]), cmp.Compare(a.stated, b.stated))
	})
	subjects := make([]rdf.Term, len(sorted))
	for i, n := range sorted {
		subjects[i] = n.Subject()
		if _, isGiven := positions[n.Resource]; !isGiven {
			positions[n.Resource] = v.position(n.Subject())
		}
	}
	for i, subject := range slices.Concat(v.chains(subjects)...) {
		if n := h.nodes[v.Find(subject).Resource]; n != nil {
			sorted[i] = n
		}
	}
	// The positions of roots count within something else, if they have any.
	if parent != v.Main || siblings[0].Family != Contents {
		slices.SortStableFunc(sorted, func(a, b *Node) int { return cmp.Compare(positions[a.Resource], positions[b.Resource]) })
	}
	return sorted
}

// position returns the number that a subject has among its siblings, or infinity.
func (v *Version) position(s rdf.Term) float64 {
	if n, err := strconv.ParseFloat(strings.TrimSpace(v.firstValue(s, role.IsPosition).Value()), 64); err == nil && !math.IsNaN(n) {
		return n
	}
	return math.Inf(1)
}

func (v *Version) firstValue(s rdf.Term, wanted func(p rdf.Term) bool) rdf.Term {
	for t := range v.Sampled(s, 1) {
		if wanted(t.P) {
			return t.O
		}
	}
	return ""
}
