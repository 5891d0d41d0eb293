package render

import (
	"cmp"
	"html/template"
	"slices"
	"strings"

	"ldsite/generator/internal/model/route"
	"ldsite/generator/internal/model/site"
	"ldsite/generator/internal/pages/markup"
	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/role"
)

const (
	// maxFullEntries is how many terms of a hash vocabulary have all their
	// statements on its overview. Past that, an entry is the definition alone.
	maxFullEntries = 150
	// maxIndexed is how many terms an overview lists with their IRIs as anchors.
	// Past that, such an anchor needs the script.
	maxIndexed  = 1000
	maxTopTerms = 60
)

func (s *section) addOverview() {
	path := s.tree.Stem("") + ".html"
	s.plan.addFile(path, s.page(path, "overview", (*Page).fillOverview))
	s.addAnchors()
}

func (p *Page) fillOverview(w *markup.Writer) {
	t := p.tree
	p.setLabels(t.Titles())
	p.explores = true
	p.Description = cmp.Or(summary(t.Version, t.Main), p.site.Config.Description)
	subjects := slices.Clone(t.Self)
	if t.Main != "" && !slices.Contains(subjects, t.Main) {
		subjects = append(subjects, t.Main)
	}
	var statements []rdf.Triple
	var parts []rdf.Term
	for _, subject := range subjects {
		if t.Find(subject).Fragment != "" && subject != t.Main {
			parts = append(parts, subject)
		} else {
			statements = append(statements, t.Graph.About(subject)...)
		}
	}
	stem := w.Root + route.Escape(t.WholeStem())
	w.Abridge = true
	p.setResource(t.Main, t.Collection.CurrentTree().Cite(""), "", stem, w.Describe(statements, p.Title))
	w.Abridge = false
	if p.Resource.Definition == "" && len(p.site.Collections) == 1 && p.pageAt[p.path] == nil {
		p.Resource.Definition = escaped(p.site.Config.Description)
	}
	p.Resource.Citation = p.citation(w, "", "")
	p.arrangeOverviewRows(w)
	p.Overview = &Overview{Counts: p.listLinks(w, true), Top: append(p.moduleSection(w), p.topTerms(w)...), Index: p.termIndex(w)}
	p.addFacts(w)
	if t.Collection.IsHash() {
		p.addEntries(w)
	}
	p.Content = p.introduction(p.path)
	p.addParts(w, parts)
	p.addSection("continued", w.Postponed())
	p.Banner, p.Versions = p.banner(w, ""), p.versionSwitch(w, "")
	p.Meta = w.Capture(func() {
		p.signposts(w, "", stem, statements)
		p.appendFeedLink(w)
		p.appendAnchorMap(w)
		if !p.embedsWhole {
			describe(t.Version, t.Describe(subjects...)).embed(w)
		}
	})
}

// arrangeOverviewRows brings up the dates and versions, which are mere
// housekeeping on a term, and moves down the top terms, which have a section.
func (p *Page) arrangeOverviewRows(w *markup.Writer) {
	d := p.Resource
	all := slices.Concat(d.Rows, d.Housekeeping)
	firstOfHousekeeping := len(d.Rows)
	d.Rows, d.Housekeeping = nil, nil
	for i, row := range all {
		switch {
		case row.Property == rdf.SKOS+"hasTopConcept", i >= firstOfHousekeeping && !strings.HasPrefix(row.Property, rdf.OWL+"version") &&
			row.Property != rdf.DCTerms+"issued" && row.Property != rdf.DCTerms+"modified":
			d.Housekeeping = append(d.Housekeeping, row)
		default:
			d.Rows = append(d.Rows, row)
		}
	}
	d.Housekeeping = append(d.Housekeeping, markup.Row{Name: p.theme.Phrases.HTML("namespace"), Values: w.Capture(func() {
		w.Leaf("code", p.tree.Collection.Namespace, "class", "copy")
	})})
}

func (s *section) topTerms(w *markup.Writer) (sections []Section) {
	families := s.families()
	for _, family := range families {
		roots := family.roots
		title := s.theme.Phrases.HTML(string(family.name))
		if family.name == site.Concepts {
			title = s.theme.Phrases.HTML("topTerms")
		}
		sections = append(sections, Section{"-top-" + string(family.name), title, w.Capture(func() {
			style := markup.PlainList
			if s.isAlphabetical(roots, maxTopTerms) {
				style = markup.AlphabeticalList
			}
			if shown := roots[:min(len(roots), maxTopTerms)]; family.name == site.Contents {
				appendContents(w, shown)
			} else {
				w.List(style, len(shown), func(i int) { appendTerm(w, shown[i].Resource) })
			}
			if l := s.listOf(roots[0].Resource); len(roots) > maxTopTerms && l != nil {
				w.Element("p", func() { w.LinkTo(l.url(), func() { w.Phrase("showAll") }) })
			}
		})})
	}
	return sections
}

// termIndex gives index.html#{full IRI} a target that needs no script.
func (s *section) termIndex(w *markup.Writer) template.HTML {
	t := s.tree
	if t.Collection.Vocabulary == nil || t.Collection.IsHash() || len(t.Resources) > maxIndexed {
		return ""
	}
	return w.Capture(func() {
		for _, r := range s.site.SortedByLabel(t.Resources) {
			if r.Group() != nil {
				w.Element("li", func() { w.Resource(r) }, "id", r.IRI())
			}
		}
	})
}

// addEntries gives each term of a hash vocabulary its entry.
func (p *Page) addEntries(w *markup.Writer) {
	t := p.tree
	for _, l := range p.lists() {
		for _, r := range l.Sorted() {
			w.Base = r.IRI()
			p.Entries = append(p.Entries, Entry{r.Local, w.Capture(func() { w.Resource(r) }), escaped(r.CURIE()), w.Capture(func() {
				statements, _ := splitStatements(r)
				appendLabelAnchors(w, r)
				if len(t.Resources) > maxFullEntries || r.Subject() == t.Main {
					w.Element("p", func() { w.Summary(t.Version, r.Subject()) })
					return
				}
				d := w.Describe(p.relationsOf(r).withDistinctions(withoutShapes(statements)), r.Label())
				w.Element("p", func() { w.HTML(d.Types) }, "class", "types")
				w.Element("div", func() { w.HTML(d.Definition) }, "class", "definition")
				w.HTML(d.Rows.HTML())
				w.ShapeTable(r.Subject())
			})})
		}
	}
	if !t.IsCurrent() {
		return
	}
	for _, r := range t.Collection.Removed {
		p.Entries = append(p.Entries, Entry{r.Local, w.Capture(func() { w.Link(r.Subject()) }), escaped(r.CURIE()), removedNotice(w, r)})
	}
}

// appendLabelAnchors lets the IRI of a SKOS-XL label land on the entry of its term.
func appendLabelAnchors(w *markup.Writer, r *site.Resource) {
	var anchored []*site.Resource
	for _, t := range r.Version.Graph.About(r.Subject()) {
		if label := r.Version.Find(t.O).Resource; role.IsLabelNode(t.P) && label != nil && label.LabelOf() == r && !slices.Contains(anchored, label) {
			anchored = append(anchored, label)
			w.Leaf("span", "", "id", label.Local)
		}
	}
}
