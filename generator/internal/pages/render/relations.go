package render

import (
	"cmp"
	"hash/fnv"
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
	children pager
	// groups has the referrers by property.
	groups []*referrers
	// distinctions has what axioms such as owl:AllDisjointClasses state of the resource.
	distinctions []rdf.Triple
}

// referrers is the mentions of a resource by one property.
type referrers struct {
	property rdf.Term
	mentions []site.Referrer
	isSorted bool
	pages    pager
	// list is the one that all the referrers are in, or nil.
	list *site.Group
}

func (s *section) relationsOf(r *site.Resource) *relations {
	rel := &relations{section: s, resource: r, node: s.tree.Hierarchy().Node(r), twins: r.Twins()}
	var byProperty map[rdf.Term]*referrers
	for _, ref := range telling(r.Referrers(rel.twins, s.tree.IsCurrent())) {
		if rel.takeDistinction(ref) || rel.isShownOtherwise(ref) {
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
		group.add(ref)
	}
	slices.SortFunc(rel.groups, func(a, b *referrers) int { return cmp.Compare(a.property, b.property) })
	return rel
}

func (group *referrers) add(ref site.Referrer) {
	if isFirst := len(group.mentions) == 0; isFirst || group.list != nil {
		if r := ref.Version.Find(ref.Subject).Resource; r != nil && (isFirst || r.Group() == group.list) {
			group.list = r.Group()
		} else {
			group.list = nil
		}
	}
	group.mentions = append(group.mentions, ref)
}

// isShownOtherwise reports whether a mention only repeats a child, a parent in
// the breadcrumbs, or a statement that the resource makes in return.
func (rel *relations) isShownOtherwise(ref site.Referrer) bool {
	t := rel.tree
	if ref.Version != t.Version || ref.Twin != nil || ref.Via.S != "" && !role.HasPart(ref.Property) {
		return false
	}
	if rel.linksBack(ref) {
		return true
	}
	if rel.node != nil && rel.node.Family == site.Contents && (role.IsPartOf(ref.Property) || role.HasPart(ref.Property)) {
		// A whole further up is in the breadcrumbs, and a part further down in the tree.
		from := t.Hierarchy().Node(t.Find(ref.Subject).Resource)
		return from != nil && from.Family == site.Contents && len(rel.node.Parents) <= maxTrails
	}
	if rel.node == nil || !role.IsUp(ref.Property) && !role.IsDown(ref.Property) && ref.Property != rdf.SKOS+"topConceptOf" {
		return false
	}
	from := t.Find(ref.Subject)
	return from.Fragment == "" && t.Hierarchy().Node(from.Resource) != nil && (!role.IsDown(ref.Property) || len(rel.node.Parents) <= maxTrails)
}

// linksBack reports whether the resource states a mention from its own side.
func (rel *relations) linksBack(ref site.Referrer) bool {
	t := rel.tree
	for run := range t.Graph.RunsOf(rel.resource.Subject()) {
		if p := run[0].P; !run[0].O.IsLiteral() && (p == ref.Property || t.AreInverses(p, ref.Property)) && t.Graph.Has(run[0].S, p, ref.Subject) {
			return true
		}
	}
	return false
}

func (rel *relations) addSections(p *Page, w *markup.Writer) {
	p.addSection("sameThing", w.Capture(func() {
		w.List(markup.PlainList, len(rel.twins), func(i int) { w.Resource(rel.twins[i]) })
	}))
	if rel.node != nil {
		p.addSection(childrenKey(rel.node.Family), w.Capture(func() { rel.appendChildren(w, 0) })+rel.childPages().links(w, 0))
	}
	addOwn := func(key string) {
		for _, group := range rel.groups {
			if group.sectionKey() == key {
				p.addSection(key, w.Capture(func() { rel.appendMentions(w, group, 0) })+rel.mentionPages(group).links(w, 0))
			}
		}
	}
	addOwn("ownProperties")
	p.addSection("inherited", w.Capture(func() { rel.appendInherited(w) }))
	addOwn("valueOf")
	addOwn("instances")
	addOwn("axioms")
	var others markup.Rows
	for _, group := range rel.groups {
		if group.sectionKey() == "" {
			others = append(others, rel.referrerRow(w, group))
		}
	}
	p.addSection("provenance", w.Capture(func() { w.Provenance(rel.resource.Subject()) }))
	p.addSection("referencedBy", others.HTML())
	p.addSection("neighbours", w.Capture(func() { rel.appendDiagram(w) }))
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
		if pages := rel.mentionPages(group); pages.pages() > 1 && !more(pages, func(w *markup.Writer) { rel.appendTitle(w, group) },
			func(w *markup.Writer, page int) { rel.appendMentions(w, group, page) }) {
			return false
		}
	}
	return true
}

func (rel *relations) childPages() pager {
	if rel.children.items == 0 {
		rel.children = rel.morePager("", childrenKey(rel.node.Family), len(rel.node.Children), pageSize, func(i int) string { return rel.node.Children[i].Local })
	}
	return rel.children
}

// morePager takes the property of some mentions, or "" for the children.
func (rel *relations) morePager(property, sectionKey string, items, onOwnPage int, nameOf func(item int) string) pager {
	if items <= onOwnPage {
		return pager{items: items}
	}
	local, name := rel.resource.Local, "children"
	if property != "" {
		name = shortHash(property)
	}
	p := pager{base: rel.own("more/" + shortHash(local) + "-" + name), items: items, first: rel.tree.Page(local) + "#-" + sectionKey, starts: []int{0}}
	rest := steadyPager("", items-onOwnPage, func(i int) uint32 { return site.Hash(nameOf(onOwnPage + i)) })
	for page := range rest.pages() {
		p.starts = append(p.starts, onOwnPage+rest.start(page))
	}
	return p
}

// shortHash names files after text that may not be fit for a name. Unlike a
// running number, it stays the same when the data around it changes.
func shortHash(text string) string {
	hash := fnv.New64a()
	_, _ = hash.Write([]byte(text))
	return strconv.FormatUint(hash.Sum64(), 36)
}
