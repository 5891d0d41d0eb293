package site

import (
	"slices"
	"strings"

	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/role"
)

// isStructure reports whether p only gives a place in a tree of parts.
func isStructure(p rdf.Term) bool {
	return role.IsPartOf(p) || role.HasPart(p) || role.IsPosition(p) || role.IsNext(p) || role.IsPrevious(p)
}

// entry returns what a value stands for in a list of parts: itself, or the item
// of a blank node that gives it a position.
func (v *Version) entry(o rdf.Term) *Resource {
	if o.IsBlank() {
		o = v.SchemaValue(o, "item")
	}
	return v.own(o)
}

// linkParts joins wholes and parts, unless they are terms with a tree of their own.
func (b hierarchyBuilder) linkParts() {
	v := b.version
	isThing := func(r *Resource) bool {
		return r != nil && r.Subject() != v.Main && (b.nodes[r] == nil || b.nodes[r].Family == Contents)
	}
	var links [][2]*Node
	var held []*Resource
	for _, t := range v.Graph.Triples() {
		var whole, part *Resource
		switch {
		case role.IsPartOf(t.P):
			whole, part = v.entry(t.O), v.own(t.S)
		case role.HasPart(t.P):
			whole, part = v.own(t.S), v.entry(t.O)
		case role.IsHeldBy(t.P):
			held = append(held, v.own(t.S))
		}
		if whole == part || !isThing(whole) || !isThing(part) {
			continue
		}
		if above, below := b.node(whole, Contents), b.node(part, Contents); !slices.Contains(below.Parents, above) {
			below.Parents, links = append(below.Parents, above), append(links, [2]*Node{above, below})
		}
	}
	kinds := map[string]bool{}
	for _, link := range links {
		above, below := link[0], link[1]
		kinds[above.FirstSegment()] = true
		if isShortcut(above, below) {
			below.Parents = slices.DeleteFunc(below.Parents, func(n *Node) bool { return n == above })
		} else {
			above.Children, b.below[below] = append(above.Children, below), true
		}
	}
	// A fonds that is described without its parts stands beside those that have some.
	for _, r := range held {
		if isThing(r) && kinds[r.FirstSegment()] {
			b.node(r, Contents)
		}
	}
}

// isShortcut reports whether a part lies in a whole through another of its
// wholes too, as where each file names its series and its fonds.
func isShortcut(whole, part *Node) bool {
	if len(part.Parents) < 2 || len(part.Parents) > maxClimb {
		return false
	}
	above := slices.DeleteFunc(slices.Clone(part.Parents), func(n *Node) bool { return n == whole })
	for i := 0; i < len(above) && len(above) < maxClimb; i++ {
		for _, n := range above[i].Parents {
			if n == whole {
				return true
			} else if n != part && !slices.Contains(above, n) {
				above = append(above, n)
			}
		}
	}
	return false
}

// Owner returns the entity that r depends on, as birth/X does on person/X, or nil:
// it is the only one to refer to r, and r has its reference.
func (r *Resource) Owner() *Resource {
	g := r.Version.Graph
	// Numbered kinds share their references by chance.
	if _, reference, _ := strings.Cut(r.Local, "/"); strings.Trim(reference, "0123456789") != "" && g.CountReferrers(r.Subject()) == 1 {
		for t := range g.Referrers(r.Subject()) {
			if t.S != r.Subject() && t.P != rdf.FOAF+"focus" && strings.HasSuffix(string(t.S), "/"+reference) {
				return r.Version.own(t.S)
			}
		}
	}
	return nil
}

// Top returns the root that a node lies under.
func (n *Node) Top() *Node {
	for n.Up != nil {
		n = n.Up
	}
	return n
}
