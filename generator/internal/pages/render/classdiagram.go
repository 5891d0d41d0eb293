package render

import (
	"cmp"
	"slices"
	"strconv"

	"ldsite/generator/internal/model/site"
	"ldsite/generator/internal/pages/drawing"
	"ldsite/generator/internal/pages/markup"
	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/role"
)

// An ontology of up to maxWholeClasses is drawn whole. Of a larger one, mainClasses are.
const (
	maxWholeClasses = 24
	mainClasses     = 12
	// maxDrawnProperties is shared among the classes.
	maxDrawnProperties = 36
)

func (s *section) appendClassDiagram(w *markup.Writer) {
	nodes := slices.DeleteFunc(slices.Clone(s.tree.Hierarchy().Nodes), func(n *site.Node) bool { return n.Family != site.Classes || n.Deprecated })
	chosen := s.mainClasses(nodes)
	var classes []drawing.Class
	var add func(n *site.Node, parent int)
	add = func(n *site.Node, parent int) {
		classes = append(classes, drawing.Class{Term: n.Subject(), Parent: parent, Properties: s.drawnProperties(n, chosen)})
		at := len(classes) - 1
		for _, child := range n.Children {
			if child.Up == n && chosen[child] {
				add(child, at)
			}
		}
	}
	for _, n := range nodes {
		if chosen[n] && !chosen[n.Up] {
			add(n, -1)
		}
	}
	if len(classes) < 2 || !slices.ContainsFunc(classes, func(c drawing.Class) bool { return c.Parent >= 0 || c.Properties != nil }) {
		return
	}
	shareOutProperties(classes)
	w.Element("figure", func() {
		w.Element("figcaption", func() {
			if w.Phrase("classDiagramKey"); len(classes) < len(nodes) {
				w.Text(" ")
				w.Phrase("classDiagramPart")
				w.Text(" " + strconv.Itoa(len(classes)) + ".")
			}
		})
		w.Element("div", func() { drawing.Classes(w, classes, "-classDiagram") }, "class", "wide")
	})
}

// mainClasses grows a tree from the top, each time by the class with the most
// properties and subclasses at and below it. The nodes come with those nearer the top first.
func (s *section) mainClasses(nodes []*site.Node) map[*site.Node]bool {
	weights, chosen := map[*site.Node]int{}, map[*site.Node]bool{}
	for _, n := range slices.Backward(nodes) {
		if weights[n] += 1 + 2*len(s.propertiesOf(n.Subject())); n.Up != nil {
			weights[n.Up] += weights[n]
		}
	}
	if len(nodes) > maxWholeClasses {
		// A class outweighs each of its subclasses, so it comes before them.
		nodes = slices.SortedStableFunc(slices.Values(nodes), func(a, b *site.Node) int { return weights[b] - weights[a] })[:mainClasses]
	}
	for _, n := range nodes {
		chosen[n] = true
	}
	return chosen
}

// drawnProperties puts first those that join drawn classes, and among them the most general.
func (s *section) drawnProperties(n *site.Node, chosen map[*site.Node]bool) (properties []drawing.Property) {
	h, ranks := s.tree.Hierarchy(), map[rdf.Term]int{}
	inherited := map[rdf.Term]bool{}
	for above := n.Up; above != nil; above = above.Up {
		for _, ref := range s.propertiesOf(above.Subject()) {
			inherited[ref.Subject] = true
		}
	}
	for _, ref := range s.propertiesOf(n.Subject()) {
		node := h.Node(s.tree.Find(ref.Subject).Resource)
		if inherited[ref.Subject] || node != nil && node.Deprecated {
			continue
		}
		property := drawing.Property{Term: ref.Subject}
		for _, t := range ref.Version.Graph.About(ref.Subject) {
			if role.IsRange(t.P) {
				property.Ranges = append(property.Ranges, ref.Version.Alternatives(t.O)...)
			}
		}
		// An arrow to a class stands for those to its subclasses.
		all := slices.Clone(property.Ranges)
		property.Ranges = slices.DeleteFunc(property.Ranges, func(class rdf.Term) bool {
			return slices.ContainsFunc(s.tree.Superclasses(class), func(above rdf.Term) bool { return slices.Contains(all, above) })
		})
		for _, class := range property.Ranges {
			if target := h.Node(s.tree.Find(class).Resource); chosen[target] && target != n {
				ranks[ref.Subject] = -2000
			} else if chosen[target] {
				ranks[ref.Subject] = min(ranks[ref.Subject], -1000)
			}
		}
		if property.NamesRange = len(property.Ranges) > 0 && ranks[ref.Subject] == 0; node != nil {
			ranks[ref.Subject] -= len(node.Children)
		}
		properties = append(properties, property)
	}
	slices.SortStableFunc(properties, func(a, b drawing.Property) int { return cmp.Compare(ranks[a.Term], ranks[b.Term]) })
	return properties
}

// shareOutProperties cuts the longest lists until all fit.
func shareOutProperties(classes []drawing.Class) {
	for most := maxDrawnProperties; most > 0; most-- {
		total := 0
		for i := range classes {
			c := &classes[i]
			kept := min(len(c.Properties), most)
			c.Properties, c.More, total = c.Properties[:kept], c.More+len(c.Properties)-kept, total+kept
		}
		if total <= maxDrawnProperties {
			return
		}
	}
}
