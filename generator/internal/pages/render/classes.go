package render

import (
	"slices"
	"strconv"

	"ldsite/generator/internal/model/site"
	"ldsite/generator/internal/pages/markup"
	"ldsite/generator/internal/rdf"
)

// takeDistinction turns a mention in an axiom such as owl:AllDisjointClasses
// into statements of the resource, and reports whether it is one.
func (rel *relations) takeDistinction(ref site.Referrer) bool {
	if !ref.Subject.IsBlank() || ref.Twin != nil {
		return false
	}
	between, members := ref.Version.Distinction(ref.Subject)
	subject := rel.resource.Subject()
	if !slices.Contains(members, subject) {
		return false
	}
	for _, member := range members {
		if member != subject {
			rel.distinctions = append(rel.distinctions, rdf.Triple{S: subject, P: between, O: member})
		}
	}
	return true
}

// withDistinctions adds to the resource's statements those that axioms make for it.
func (rel *relations) withDistinctions(statements []rdf.Triple) []rdf.Triple {
	if len(rel.distinctions) == 0 {
		return statements
	}
	return rdf.GraphOf(slices.Concat(statements, rel.distinctions)...).Triples()
}

// propertiesOf returns the mentions that give a class as a domain, by label.
func (s *section) propertiesOf(class rdf.Term) []site.Referrer {
	if cached, ok := s.properties.Load(class); ok {
		return cached.([]site.Referrer)
	}
	mentions := s.tree.Mentions(class)
	if home := s.tree.Find(class).Version; home != nil && home != s.tree.Version && s.tree.IsCurrent() {
		mentions = append(mentions, home.Mentions(class)...)
	}
	mentions = slices.DeleteFunc(telling(mentions), func(ref site.Referrer) bool { return ref.Property != rdf.RDFS+"domain" || ref.Subject.IsBlank() })
	mentions = site.Sorted(s.site, mentions, func(ref site.Referrer) (string, string) { return ref.Version.Label(ref.Subject), string(ref.Subject) })
	s.properties.Store(class, mentions)
	return mentions
}

// appendInherited lists the properties of each superclass, the nearest first.
// Past a page's share they are a link away, on that class's own page.
func (rel *relations) appendInherited(w *markup.Writer) {
	const mostOpen, fewest, mostLabels = 15, 5, 140
	if rel.node == nil || rel.node.Family != site.Classes {
		return
	}
	seen := map[rdf.Term]bool{}
	unseen := func(class rdf.Term) (fresh []site.Referrer) {
		// Each subclass would go through them all.
		const tooMany = 1000
		all := rel.propertiesOf(class)
		if len(all) > tooMany {
			return all
		}
		for _, ref := range all {
			if !seen[ref.Subject] {
				seen[ref.Subject], fresh = true, append(fresh, ref)
			}
		}
		return fresh
	}
	unseen(rel.resource.Subject())
	total, most := 0, mostLabels/max(1, len(rel.tree.Languages))
	for _, class := range rel.tree.Superclasses(rel.resource.Subject()) {
		properties := unseen(class)
		if len(properties) == 0 {
			continue
		}
		shown, page, open := properties, rel.tree.PageOf(rel.tree.Find(class)), ""
		if page != "" {
			shown = shown[:min(len(shown), max(fewest, most-total))]
		}
		if total += len(shown); total <= 2*mostOpen && len(properties) <= mostOpen {
			open = "open"
		}
		w.Element("details", func() {
			w.Element("summary", func() {
				w.Phrase("inheritedFrom")
				w.Text(" ")
				w.Element("b", func() { w.HTML(w.NameOf(class).HTML) })
				w.Text(" (" + strconv.Itoa(len(properties)) + ")")
			})
			w.List(markup.PlainList, len(shown), func(i int) { rel.appendMention(w, shown[i]) })
			if len(shown) < len(properties) {
				w.Element("p", func() { w.LinkTo(page+"#-ownProperties", func() { w.Phrase("showAll") }) })
			}
		}, "class", "inherited", "open", open)
	}
}
