package render

import (
	"cmp"
	"slices"

	"ldsite/generator/internal/model/site"
	"ldsite/generator/internal/pages/markup"
	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/role"
)

func isDomain(p rdf.Term) bool {
	return p == rdf.RDFS+"domain" || site.IsSchemaTerm(p, "domainIncludes")
}
func isRange(p rdf.Term) bool { return p == rdf.RDFS+"range" || site.IsSchemaTerm(p, "rangeIncludes") }

// telling rewords or drops the mentions inside blank nodes that would mislead or
// repeat. A class that is "part of some X" is listed on X under "part of", and
// a property whose domain is "not X" is not among the properties of X.
func telling(mentions []site.Referrer) []site.Referrer {
	var seen map[[2]rdf.Term]bool
	kept := mentions[:0]
	for _, ref := range mentions {
		if g := ref.Version.Graph; ref.Via.S != "" && !hasRole(g, ref.Via.S) {
			if onProperty := g.Object(ref.Via.S, rdf.OWL+"onProperty"); ref.Via.P == rdf.OWL+"onProperty" {
				ref.Property = ref.Via.P
			} else if onProperty.IsIRI() {
				ref.Property = onProperty
			} else if ref.Via.P == rdf.OWL+"complementOf" {
				ref.Property = ref.Via.P
			}
			if seen == nil {
				seen = map[[2]rdf.Term]bool{}
			}
			if seen[[2]rdf.Term{ref.Subject, ref.Property}] {
				continue
			}
			seen[[2]rdf.Term{ref.Subject, ref.Property}] = true
		}
		kept = append(kept, ref)
	}
	return kept
}

func hasRole(g *rdf.Graph, node rdf.Term) bool {
	const largest = 100
	about := g.About(node)
	return len(about) <= largest && slices.ContainsFunc(about, func(t rdf.Triple) bool { return role.NamesRole(t.P) })
}

// sectionKey names the section of the referrers that are a class's own affair.
func (group *referrers) sectionKey() string {
	switch {
	case isDomain(group.property):
		return "ownProperties"
	case isRange(group.property):
		return "valueOf"
	case group.property == rdf.Type:
		return "instances"
	}
	return ""
}

func (rel *relations) mentionPages(group *referrers) pager {
	if len(group.mentions) <= pageSize {
		return pager{}
	}
	return rel.morePager(shortHash(string(group.property)), cmp.Or(group.sectionKey(), "referencedBy"), len(group.mentions))
}

func (rel *relations) mentionsOn(group *referrers, page int) []site.Referrer {
	if !group.isSorted {
		group.mentions, group.isSorted = site.Sorted(rel.site, group.mentions, func(ref site.Referrer) (string, string) {
			if ref.Subject.IsBlank() {
				return "", ""
			}
			return ref.Version.Label(cmp.Or(ref.Whole(), ref.Subject)), string(ref.Subject)
		}), true
	}
	return itemsOn(page, group.mentions)
}

func (rel *relations) referrerRow(w *markup.Writer, group *referrers) markup.Row {
	shown := rel.mentionsOn(group, 0)
	return markup.Row{
		Property: string(group.property),
		Name: w.Capture(func() {
			w.Phrase("under")
			w.Text(" ")
			w.Element("q", func() { w.Name(group.property) })
		}),
		Values: w.Capture(func() {
			w.Many(len(shown), func(i int) {
				w.Element("div", func() { rel.appendMention(w, shown[i]) })
			})
		}) + rel.mentionPages(group).links(w, 0),
	}
}

func (rel *relations) appendMentions(w *markup.Writer, group *referrers, page int) {
	shown := rel.mentionsOn(group, page)
	w.List(markup.PlainList, len(shown), func(i int) { rel.appendMention(w, shown[i]) })
}

func (rel *relations) appendMention(w *markup.Writer, ref site.Referrer) {
	if ref.Subject.IsBlank() {
		w.Axiom(ref.Subject)
		return
	}
	if whole := ref.Whole(); whole != "" {
		w.Link(whole)
		w.Text(": ")
	}
	w.Link(ref.Subject)
	if ref.Via.S != "" {
		w.Roles(ref.Version, ref.Via.S)
	}
	if isDomain(ref.Property) {
		appendRange(w, ref.Version.Graph.About(ref.Subject))
	}
	if ref.Twin != nil {
		w.Aside(func() {
			w.Phrase("via")
			w.Text(" ")
			w.Resource(ref.Twin)
		})
	}
}

func appendRange(w *markup.Writer, property []rdf.Triple) {
	ranges := slices.DeleteFunc(slices.Clone(property), func(t rdf.Triple) bool { return !isRange(t.P) || !t.O.IsIRI() })
	if len(ranges) > 0 {
		w.Aside(func() {
			w.Text("→ ")
			w.Each(len(ranges), ", ", func(i int) { w.Link(ranges[i].O) })
		})
	}
}

// twinLinks tells the language switch which page is in which language.
func (rel *relations) twinLinks(w *markup.Writer) {
	if len(rel.twins) == 0 {
		return
	}
	var linked []string
	for _, r := range append([]*site.Resource{rel.resource}, rel.twins...) {
		if lang := r.Language(); lang != "" && !slices.Contains(linked, lang) {
			linked = append(linked, lang)
			w.Head("link", "rel", "alternate", "hreflang", lang, "href", w.Root+rel.tree.PageOf(r.Target()))
		}
	}
}
