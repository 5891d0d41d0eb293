package site

import (
	"slices"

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
	for _, t := range v.Graph.Triples() {
		var whole, part *Resource
		if role.IsPartOf(t.P) {
			whole, part = v.entry(t.O), v.own(t.S)
		} else if role.HasPart(t.P) {
			whole, part = v.own(t.S), v.entry(t.O)
		}
		if whole == part || !isThing(whole) || !isThing(part) {
			continue
		}
		if above, below := b.node(whole, Contents), b.node(part, Contents); !slices.Contains(below.Parents, above) {
			below.Parents, links = append(below.Parents, above), append(links, [2]*Node{above, below})
		}
	}
	for _, link := range links {
		above, below := link[0], link[1]
		if isShortcut(above, below) {
			below.Parents = slices.DeleteFunc(below.Parents, func(n *Node) bool { return n == above })
		} else {
			above.Children, b.below[below] = append(above.Children, below), true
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

// Top returns the root that a node lies under.
func (n *Node) Top() *Node {
	for n.Up != nil {
		n = n.Up
	}
	return n
}
