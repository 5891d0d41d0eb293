package render

import (
	"cmp"
	"hash/fnv"
	"html/template"
	"slices"
	"strconv"

	"ldsite/generator/internal/model/site"
	"ldsite/generator/internal/pages/markup"
	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/role"
)

// maxTrails is how many parents get breadcrumbs.
const maxTrails = 8

// relations is what a resource's page shows besides its own statements.
type relations struct {
	*section
	resource *site.Resource
	node     *site.Node
	twins    []*site.Resource
	// groups has the referrers by property.
	groups []*referrers
}

// referrers is the mentions of a resource by one property.
type referrers struct {
	property rdf.Term
	mentions []site.Referrer
	isSorted bool
}

func (s *section) relationsOf(r *site.Resource) *relations {
	rel := &relations{section: s, resource: r, node: s.tree.Hierarchy().Node(r), twins: r.Twins()}
	var byProperty map[rdf.Term]*referrers
	for _, ref := range telling(r.Referrers(rel.twins, s.tree.IsCurrent())) {
		if rel.isShownOtherwise(ref) {
			continue
		}
		group := byProperty[ref.Property]
		if group == nil {
			if byProperty == nil {
				byProperty = map[rdf.Term]*referrers{}
			}
			group = &referrers{property: ref.Property}
			byProperty[ref.Property], rel.groups = group, append(rel.groups, group)
		}
		group.mentions = append(group.mentions, ref)
	}
	slices.SortFunc(rel.groups, func(a, b *referrers) int { return cmp.Compare(a.property, b.property) })
	return rel
}

// isShownOtherwise reports whether a mention only repeats a child, a parent in
// the breadcrumbs, or a statement that the resource makes in return.
func (rel *relations) isShownOtherwise(ref site.Referrer) bool {
	t, subject := rel.tree, rel.resource.Subject()
	if ref.Version != t.Version || ref.Twin != nil || ref.Via.S != "" {
		return false
	}
	if t.Graph.Has(subject, ref.Property, ref.Subject) || ref.Property == rdf.SKOS+"hasTopConcept" && t.Graph.Has(subject, rdf.SKOS+"topConceptOf", ref.Subject) {
		return true
	}
	if rel.node == nil || !role.IsUp(ref.Property) && !role.IsDown(ref.Property) && ref.Property != rdf.SKOS+"topConceptOf" {
		return false
	}
	from := t.Find(ref.Subject)
	return from.Fragment == "" && t.Hierarchy().Node(from.Resource) != nil && (!role.IsDown(ref.Property) || len(rel.node.Parents) <= maxTrails)
}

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
		return (role.IsDown(t.P) || t.P == rdf.SKOS+"hasTopConcept" || t.P == rdf.SKOS+"member") && children[t.O]
	})
}

func (rel *relations) breadcrumbs(w *markup.Writer) template.HTML {
	if rel.node == nil || len(rel.node.Parents) == 0 && rel.node.Up == nil {
		return rel.trails(w, func() {
			l := rel.listOf(rel.resource)
			w.Element("li", func() { w.LinkTo(l.url(0), func() { w.HTML(l.heading) }) })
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
	return rel.trails(w, trails...)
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

func (rel *relations) addSections(p *Page, w *markup.Writer) {
	p.addSection("sameThing", w.Capture(func() {
		w.List(markup.PlainList, len(rel.twins), func(i int) { w.Resource(rel.twins[i]) })
	}))
	if rel.node != nil {
		p.addSection(childrenKey(rel.node.Family), w.Capture(func() { rel.appendChildren(w, 0) })+rel.childPages().links(w, 0))
	}
	var others markup.Rows
	for _, group := range rel.groups {
		if key := group.sectionKey(); key != "" && !slices.ContainsFunc(p.Resource.Sections, func(s Section) bool { return s.ID == "-"+key }) {
			p.addSection(key, w.Capture(func() { rel.appendMentions(w, group, 0) })+rel.mentionPages(group).links(w, 0))
		} else {
			others = append(others, rel.referrerRow(w, group))
		}
	}
	p.addSection("provenance", w.Capture(func() { w.Provenance(rel.resource.Subject()) }))
	p.addSection("referencedBy", others.HTML())
	p.addSection("neighbours", w.Capture(func() { rel.appendDiagram(w) }))
}

func childrenKey(family site.Family) string {
	switch family {
	case site.Schemes:
		return "topTerms"
	case site.Collections:
		return "members"
	case site.Classes:
		return "subclasses"
	case site.Properties:
		return "subproperties"
	}
	return "narrower"
}

func (rel *relations) appendChildren(w *markup.Writer, page int) {
	children, style := itemsOn(page, rel.node.Children), markup.PlainList
	if rel.node.Ordered && page == 0 {
		style = markup.NumberedList
	} else if isAlphabetical(rel.node.Children, pageSize) && !rel.node.Ordered {
		style = markup.AlphabeticalList
	}
	w.List(style, len(children), func(i int) { appendTerm(w, children[i].Resource) })
}

// isAlphabetical reports whether nodes are all in view and ordered by label, so
// that the script may reorder them for another language.
func isAlphabetical(nodes []*site.Node, inView int) bool {
	return len(nodes) > 1 && len(nodes) <= inView && nodes[0].Notation() == ""
}

func appendTerm(w *markup.Writer, r *site.Resource) {
	if notation := r.Notation(); notation != "" {
		w.Leaf("span", notation, "class", "notation")
		w.Text(" ")
	}
	w.Resource(r)
}

// morePages yields the pages for children and referrers past the first 200.
func (rel *relations) morePages(yield func(string, Content) bool) bool {
	more := func(pages pager, heading func(w *markup.Writer), body func(w *markup.Writer, page int)) bool {
		return rel.paged(yield, pages, "more", func(p *Page, w *markup.Writer, page int) {
			p.Title, p.Heading = markup.PlainLabel(rel.resource.Label()), w.Capture(func() { heading(w) })
			p.Breadcrumbs = rel.trails(w, func() { appendAncestors(w, &site.Node{Resource: rel.resource}, 1) })
			p.Content = w.Capture(func() { body(w, page) })
		})
	}
	if n := rel.node; n != nil && len(n.Children) > pageSize &&
		!more(rel.childPages(), func(w *markup.Writer) { w.Phrase(childrenKey(n.Family)) }, rel.appendChildren) {
		return false
	}
	for _, group := range rel.groups {
		if len(group.mentions) > pageSize && !more(rel.mentionPages(group), func(w *markup.Writer) {
			w.Phrase("referencedBy")
			w.Text(": ")
			w.HTML(w.NameOf(group.property).HTML)
		}, func(w *markup.Writer, page int) { rel.appendMentions(w, group, page) }) {
			return false
		}
	}
	return true
}

func (rel *relations) childPages() pager {
	return rel.morePager("children", childrenKey(rel.node.Family), len(rel.node.Children))
}

func (rel *relations) morePager(name, sectionKey string, items int) pager {
	if items <= pageSize {
		return pager{}
	}
	local := rel.resource.Local
	return pager{rel.own("more/" + shortHash(local) + "-" + name), items, rel.tree.Page(local) + "#-" + sectionKey}
}

// shortHash names files after text that may not be fit for a name. Unlike a
// running number, it stays the same when the data around it changes.
func shortHash(text string) string {
	hash := fnv.New64a()
	_, _ = hash.Write([]byte(text))
	return strconv.FormatUint(hash.Sum64(), 36)
}
