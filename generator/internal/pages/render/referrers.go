package render

import (
	"cmp"
	"html/template"
	"slices"

	"ldsite/generator/internal/model/site"
	"ldsite/generator/internal/pages/markup"
	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/role"
)

// inAxioms stands for the property of the mentions that are shown as axioms.
const inAxioms = rdf.OWL + "Axiom"

// telling rewords or drops the mentions inside blank nodes that would mislead or
// repeat. A class that is "part of some X" is listed on X under "part of", and
// a property whose domain is "not X" is not among the properties of X.
func telling(mentions []site.Referrer) []site.Referrer {
	var seen map[[3]rdf.Term]bool
	kept := mentions[:0]
	for _, ref := range mentions {
		mayRepeat := ref.Via.S != "" && !hasRole(ref.Version.Graph, ref.Via.S)
		if mayRepeat && !reword(&ref) {
			continue
		}
		if role.IsDomain(ref.Property) && ref.Via.S == "" || ref.Property == rdf.RDFS+"domain" {
			ref.Property, mayRepeat = rdf.RDFS+"domain", true
		} else if role.IsRange(ref.Property) {
			ref.Property, mayRepeat = rdf.RDFS+"range", true
		}
		if key := [3]rdf.Term{ref.Subject, ref.Property}; mayRepeat {
			if ref.Property == inAxioms && ref.Subject.IsIRI() {
				key[2] = ref.Node
			}
			if seen == nil {
				seen = map[[3]rdf.Term]bool{}
			} else if seen[key] {
				continue
			}
			seen[key] = true
		}
		kept = append(kept, ref)
	}
	return kept
}

// reword files a mention inside a blank node under the property that tells what
// it means, and reports whether it is to be shown. The Via of an axiom becomes
// the statement to show.
func reword(ref *site.Referrer) bool {
	v, g := ref.Version, ref.Version.Graph
	if source := v.Annotated(ref.Subject); source != "" {
		ref.Subject = source
		return !site.IsNotePointer(rdf.Triple{P: ref.Property, O: ref.Node})
	}
	onProperty := g.Object(ref.Via.S, rdf.OWL+"onProperty")
	switch {
	case ref.Subject.IsBlank():
		if !v.IsLargeShared(ref.Subject) && markup.IsGeneralAxiom(g, ref.Subject) {
			ref.Property = inAxioms
		}
	case (role.IsDomain(ref.Property) || role.IsRange(ref.Property)) && v.IsAlternative(ref.Node, ref.Via.O):
		if role.IsDomain(ref.Property) {
			ref.Property = rdf.RDFS + "domain"
		}
	case ref.Property == rdf.RDFS+"subClassOf" && ref.Via.S == ref.Node && onProperty.IsIRI() && (ref.Via.P == rdf.OWL+"someValuesFrom" || ref.Via.P == rdf.OWL+"hasValue"):
		ref.Property = onProperty
	case markup.AxiomWord(ref.Property) != "":
		ref.Via, ref.Property = rdf.Triple{S: ref.Subject, P: ref.Property, O: ref.Node}, inAxioms
	}
	return true
}

// sectionKey names the section of the referrers that are a class's own affair.
func (group *referrers) sectionKey() string {
	switch group.property {
	case rdf.RDFS + "domain":
		return "ownProperties"
	case rdf.RDFS + "range":
		return "valueOf"
	case rdf.Type:
		return "instances"
	case inAxioms:
		return "axioms"
	}
	return ""
}

// appendTitle names a group as the resource sees it: "Creator of".
func (rel *relations) appendTitle(w *markup.Writer, group *referrers) {
	if key := group.sectionKey(); key != "" {
		w.Phrase(key)
		return
	}
	var kind template.HTML
	// A class names one thing, where a kind names many.
	if shared := group.list; shared != nil && shared.Class == "" && shared.Family != site.Others {
		_, kind = rel.nameGroup(shared)
	}
	w.Inverse(group.property, kind)
}

func (rel *relations) referrerRow(w *markup.Writer, group *referrers) markup.Row {
	shown := rel.mentionsOn(group, 0)
	return markup.Row{
		Property: string(group.property),
		Name:     w.Capture(func() { rel.appendTitle(w, group) }),
		Values: w.Capture(func() {
			if len(shown) == 1 {
				rel.appendMention(w, shown[0])
				return
			}
			w.Many(len(shown), func(i int) {
				w.Element("div", func() { rel.appendMention(w, shown[i]) })
			})
		}) + rel.mentionPages(group).links(w, 0),
	}
}

func hasRole(g *rdf.Graph, node rdf.Term) bool {
	const largest = 100
	about := g.About(node)
	return len(about) <= largest && slices.ContainsFunc(about, func(t rdf.Triple) bool { return role.NamesRole(t.P) })
}

// mentionPages keeps only the first few axioms on the term's own page, as each names many terms.
func (rel *relations) mentionPages(group *referrers) pager {
	const firstAxioms = 5
	onOwnPage := pageSize
	if group.property == inAxioms {
		onOwnPage = firstAxioms
	}
	if group.pages.items == 0 {
		group.pages = rel.morePager(string(group.property), cmp.Or(group.sectionKey(), "referencedBy"), len(group.mentions), onOwnPage,
			func(i int) string { return string(rel.sorted(group)[i].Subject) })
	}
	return group.pages
}

func (rel *relations) mentionsOn(group *referrers, page int) []site.Referrer {
	return itemsOn(rel.mentionPages(group), page, rel.sorted(group))
}

func (rel *relations) sorted(group *referrers) []site.Referrer {
	if !group.isSorted {
		group.mentions, group.isSorted = site.Sorted(rel.site, group.mentions, func(ref site.Referrer) (string, string) {
			if ref.Subject.IsBlank() {
				return "", ""
			}
			return ref.Version.Label(cmp.Or(ref.Whole(), ref.Subject)), string(ref.Subject)
		}), true
	}
	return group.mentions
}

func (rel *relations) appendMentions(w *markup.Writer, group *referrers, page int) {
	shown, style := rel.mentionsOn(group, page), markup.PlainList
	if group.property == inAxioms {
		style = markup.LineList
	}
	w.List(style, len(shown), func(i int) { rel.appendMention(w, shown[i]) })
}

func (rel *relations) appendMention(w *markup.Writer, ref site.Referrer) {
	if ref.Subject.IsBlank() {
		w.Axiom(ref.Subject)
		return
	}
	if ref.Property == inAxioms {
		w.TermAxiom(ref.Via)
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
	if role.IsDomain(ref.Property) {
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
	ranges := slices.DeleteFunc(slices.Clone(property), func(t rdf.Triple) bool { return !role.IsRange(t.P) || !t.O.IsIRI() })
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
			w.Start("link", "rel", "alternate", "hreflang", lang, "href", w.Root+rel.tree.PageOf(r.Target()))
		}
	}
}
