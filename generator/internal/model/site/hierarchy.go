package site

import (
	"cmp"
	"slices"
	"sort"

	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/role"
)

// Hierarchy arranges a version's terms for browsing. Every node can be reached
// from Roots, whatever cycles the data has.
type Hierarchy struct {
	// Roots is by family, and then in display order.
	Roots []*Node
	// Nodes holds each node once, those nearer the top first.
	Nodes   []*Node
	nodes   map[*Resource]*Node
	version *Version
}

// Node is a resource's place in the hierarchy.
type Node struct {
	*Resource
	Family Family
	// Parents holds the broader terms, superclasses, superproperties or wholes.
	Parents []*Node
	// Children holds the narrower terms, the parts, a scheme's top terms, or a
	// collection's members, in display order.
	Children []*Node
	// Up is the node above on the shortest way from a root, or nil for a root.
	// Index is this node's place among Up's Children, or in Roots.
	Up    *Node
	Index int
	// Ordered says that the data gives the order of Children.
	Ordered bool

	// order is the place among all nodes by notation, and stated that in the sources.
	order, stated int
	placed        bool
}

// Node returns a resource's node, or nil if it is in no hierarchy.
func (h *Hierarchy) Node(r *Resource) *Node { return h.nodes[r] }

type hierarchyBuilder struct {
	*Hierarchy
	linked map[[2]*Node]bool
	// below marks the nodes that have a place under a parent or a scheme.
	below map[*Node]bool
}

func (v *Version) buildHierarchy() *Hierarchy {
	b := hierarchyBuilder{&Hierarchy{nodes: map[*Resource]*Node{}, version: v}, map[[2]*Node]bool{}, map[*Node]bool{}}
	for _, t := range v.Graph.Triples() {
		switch {
		case role.IsUp(t.P):
			b.linkParent(v.own(t.O), v.own(t.S), t.P)
		case role.IsDown(t.P):
			b.linkParent(v.own(t.S), v.own(t.O), t.P)
		case t.P == rdf.Type && familyOfClass(t.O) != "" && t.S != v.Main:
			b.node(v.own(t.S), "")
		}
	}
	b.linkParts()
	for i, r := range v.Resources {
		if n := b.nodes[r]; n != nil {
			n.stated = i
			b.linkMembers(n)
			b.linkSchemes(n)
		}
	}
	b.arrange()
	return b.Hierarchy
}

func (b hierarchyBuilder) node(r *Resource, implied Family) *Node {
	if r != nil && b.nodes[r] == nil {
		family := r.Family()
		if family == "" || family == Others {
			family = cmp.Or(implied, Concepts)
		}
		b.nodes[r] = &Node{Resource: r, Family: family}
	}
	return b.nodes[r]
}

func (b hierarchyBuilder) link(above, below *Node) bool {
	if above == nil || below == nil || above == below || b.linked[[2]*Node{above, below}] {
		return false
	}
	b.linked[[2]*Node{above, below}] = true
	above.Children = append(above.Children, below)
	return true
}

func (b hierarchyBuilder) linkParent(parent, child *Resource, by rdf.Term) {
	family := Concepts
	switch by {
	case rdf.RDFS + "subClassOf":
		family = Classes
	case rdf.RDFS + "subPropertyOf":
		family = Properties
	}
	if parent == nil || child == nil {
		return
	}
	if above, below := b.node(parent, family), b.node(child, family); b.link(above, below) {
		below.Parents = append(below.Parents, above)
		b.below[below] = true
	}
}

func (b hierarchyBuilder) linkMembers(n *Node) {
	if n.Family != Collections {
		return
	}
	g := b.version.Graph
	inOrder, _ := g.List(g.Object(n.Subject(), rdf.SKOS+"memberList"))
	n.Ordered = len(inOrder) > 0
	for _, member := range append(inOrder, g.Objects(n.Subject(), rdf.SKOS+"member")...) {
		if m := b.nodes[b.version.own(member)]; b.link(n, m) && m.Family == Collections {
			b.below[m] = true
		}
	}
}

// linkSchemes puts a top term under its schemes, save the one that is the
// vocabulary itself: those terms are the roots.
func (b hierarchyBuilder) linkSchemes(n *Node) {
	g, s := b.version.Graph, n.Subject()
	schemes := append(g.Objects(s, rdf.SKOS+"topConceptOf"), g.SubjectsWith(rdf.SKOS+"hasTopConcept", s)...)
	if len(schemes) == 0 && len(n.Parents) == 0 && n.Family == Concepts {
		schemes = g.Objects(s, rdf.SKOS+"inScheme")
	}
	for _, scheme := range schemes {
		if b.link(b.nodes[b.version.own(scheme)], n) && !slices.Contains(schemes, b.version.Main) {
			b.below[n] = true
		}
	}
}

func (b hierarchyBuilder) arrange() {
	var resources []*Resource
	for r := range b.nodes {
		resources = append(resources, r)
	}
	var all []*Node
	for i, r := range b.version.Collection.Site.sortedByNotation(resources) {
		b.nodes[r].order = i
		all = append(all, b.nodes[r])
	}
	byOrder := func(x, y *Node) int { return cmp.Compare(x.order, y.order) }
	for _, n := range all {
		slices.SortFunc(n.Parents, byOrder)
		if !n.Ordered {
			n.Children = b.Arranged(n, n.Children, b.Order(n.Family))
		}
	}
	b.plant(slices.DeleteFunc(slices.Clone(all), func(n *Node) bool { return b.below[n] })...)
	for _, n := range all {
		// What is left hangs from a cycle, which is entered at its first member.
		for seen := map[*Node]bool{}; !n.placed && !seen[n] && len(n.Parents) > 0; n = n.Parents[0] {
			seen[n] = true
		}
		if !n.placed {
			b.plant(n)
		}
	}
	for _, n := range all {
		if !n.placed {
			b.plant(n)
		}
	}
	slices.SortFunc(b.Roots, func(x, y *Node) int {
		return cmp.Or(cmp.Compare(familyOrder(x.Family), familyOrder(y.Family)), byOrder(x, y))
	})
	for _, roots := range b.Families() {
		copy(roots, b.Arranged(nil, roots, b.Order(roots[0].Family)))
	}
	for i, n := range b.Roots {
		n.Index = i
	}
}

// plant adds roots, and places what lies below them, breadth first. A term's
// place is under its parent rather than in a collection.
func (b hierarchyBuilder) plant(roots ...*Node) {
	for _, root := range roots {
		root.placed = true
	}
	b.Roots = append(b.Roots, roots...)
	next := len(b.Nodes)
	for b.Nodes = append(b.Nodes, roots...); next < len(b.Nodes); next++ {
		n := b.Nodes[next]
		for i, child := range n.Children {
			if !child.placed && (n.Family != Collections || child.Family == Collections) {
				child.Up, child.Index, child.placed = n, i, true
				b.Nodes = append(b.Nodes, child)
			}
		}
	}
}

// Families returns the roots of each family that has any.
func (h *Hierarchy) Families() (families [][]*Node) {
	for roots := h.Roots; len(roots) > 0; {
		n := sort.Search(len(roots), func(i int) bool { return roots[i].Family != roots[0].Family })
		families, roots = append(families, roots[:n]), roots[n:]
	}
	return families
}
