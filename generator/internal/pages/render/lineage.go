package render

import (
	"html/template"
	"slices"
	"strconv"

	"ldsite/generator/internal/model/site"
	"ldsite/generator/internal/pages/markup"
	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/role"
)

// withoutChildren drops the statements that the list of children shows.
func (rel *relations) withoutChildren(statements []rdf.Triple) []rdf.Triple {
	if rel.node == nil || len(rel.node.Children) == 0 {
		return statements
	}
	children := make(map[rdf.Term]bool, len(rel.node.Children))
	for _, child := range rel.node.Children {
		children[child.Subject()] = true
	}
	return slices.DeleteFunc(slices.Clone(statements), func(t rdf.Triple) bool {
		if t.P == rdf.SKOS+"memberList" {
			items, ok := rel.tree.Graph.List(t.O)
			return ok && len(items) == len(children) && len(rel.tree.Graph.Describe(t.O)) == 2*len(items) &&
				!slices.ContainsFunc(items, func(item rdf.Term) bool { return !children[item] })
		}
		return (role.IsDown(t.P) || t.P == rdf.SKOS+"hasTopConcept" || t.P == rdf.SKOS+"member" || role.HasPart(t.P)) && children[t.O] && rel.tree.NotesOn(t) == nil
	})
}

func (rel *relations) breadcrumbs(w *markup.Writer) template.HTML {
	if rel.node == nil || len(rel.node.Parents) == 0 && rel.node.Up == nil {
		return rel.trails(w, func() {
			if l := rel.listOf(rel.resource); l != nil {
				w.Element("li", func() { w.LinkTo(l.url(), func() { w.HTML(l.heading) }) })
			} else if term := rel.resource.LabelOf(); term != nil {
				w.Element("li", func() { w.Resource(term) })
			}
		})
	}
	parents := rel.node.Parents
	if len(parents) == 0 {
		parents = []*site.Node{rel.node.Up}
	}
	var trails []func()
	for _, parent := range parents[:min(len(parents), maxTrails)] {
		trails = append(trails, func() { appendAncestors(w, parent, 10) })
	}
	return rel.trails(w, trails...) + w.Capture(func() { rel.appendSteps(w) })
}

// appendSteps leads from a part to those before and after it in its whole.
func (rel *relations) appendSteps(w *markup.Writer) {
	n := rel.node
	if n.Family != site.Contents || n.Up == nil || len(n.Up.Children) < 2 {
		return
	}
	step := func(key, relation string, index int) {
		if 0 <= index && index < len(n.Up.Children) {
			sibling := n.Up.Children[index]
			w.Element("a", func() {
				w.Element("small", func() { w.Phrase(key) })
				w.Text(" ")
				w.Labels(sibling.Labels)
			}, "rel", relation, "href", w.URL(rel.tree.Page(sibling.Local)))
		}
	}
	w.Element("p", func() {
		step("previous", "prev", n.Index-1)
		step("next", "next", n.Index+1)
	}, "class", "steps")
}

func appendAncestors(w *markup.Writer, n *site.Node, most int) {
	if most == 0 {
		w.Leaf("li", "…")
		return
	}
	if n.Up != nil {
		appendAncestors(w, n.Up, most-1)
	}
	w.Element("li", func() { w.Resource(n.Resource) })
}

func childrenKey(family site.Family) string {
	switch family {
	case site.Schemes:
		return "topTerms"
	case site.Collections:
		return "members"
	case site.Contents:
		return "contents"
	case site.Classes:
		return "subclasses"
	case site.Properties:
		return "subproperties"
	}
	return "narrower"
}

func (rel *relations) appendChildren(w *markup.Writer, page int) {
	children, style := itemsOn(rel.childPages(), page, rel.node.Children), markup.PlainList
	switch {
	case rel.node.Family == site.Contents:
		appendContents(w, children)
		return
	case rel.node.Ordered && page == 0:
		style = markup.NumberedList
	case rel.isAlphabetical(rel.node.Children, pageSize) && !rel.node.Ordered:
		style = markup.AlphabeticalList
	}
	w.List(style, len(children), func(i int) { appendTerm(w, children[i].Resource) })
}

// appendContents lists parts with their reference codes and dates, and how many parts each has.
func appendContents(w *markup.Writer, parts []*site.Node) {
	w.List(markup.ContentsList, len(parts), func(i int) {
		w.Element("span", func() {
			if code := parts[i].Version.Graph.Object(parts[i].Subject(), rdf.RiCO+"identifier"); code.IsLiteral() {
				w.Leaf("span", code.Value(), "class", "notation")
				w.Text(" ")
			}
			if appendTerm(w, parts[i].Resource); len(parts[i].Children) > 0 {
				w.Text(" ")
				w.Leaf("small", strconv.Itoa(len(parts[i].Children)), "class", "badge", "title", w.Phrases.Text("parts"))
			}
		})
		if years := parts[i].Years(); years != "" {
			w.Aside(func() { w.Text(years) })
		}
	})
}

// isAlphabetical reports whether nodes are all in view and ordered by label, so
// that the script may reorder them for another language.
func (s *section) isAlphabetical(nodes []*site.Node, inView int) bool {
	if len(nodes) < 2 || len(nodes) > inView {
		return false
	}
	order := s.tree.Hierarchy().Order(nodes[0].Family)
	return order == site.ByLabel || order == site.ByNotation && nodes[0].Notation() == ""
}
