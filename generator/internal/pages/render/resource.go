package render

import (
	"html/template"
	"slices"
	"strings"

	"ldsite/generator/internal/base/clip"
	"ldsite/generator/internal/model/site"
	"ldsite/generator/internal/pages/markup"
	"ldsite/generator/internal/pages/richtext"
	"ldsite/generator/internal/rdf"
)

const classTemplates = "class/"

func (s *section) addResources() {
	t := s.tree
	// Where a dataset's namespace ends in "_", its files lie beside its folder.
	start, more := strings.TrimSuffix(t.Folder(), "/"), s.own("more/")
	s.plan.addBatch(start, len(t.Resources), func(i int, path string) bool {
		if rest, ok := strings.CutPrefix(path, more); ok {
			return strings.HasPrefix(rest, shortHash(t.Resources[i].Local))
		}
		return strings.HasPrefix(path, t.Stem(t.Resources[i].Local))
	}, func(i int) files { return s.resourceFiles(t.Resources[i]) })

	if removed := t.Collection.Removed; t.IsCurrent() {
		s.plan.addBatch(start, len(removed), func(i int, path string) bool { return strings.HasPrefix(path, t.Stem(removed[i].Local)) },
			func(i int) files { return s.removedFiles(removed[i]) })
	}
}

func (s *section) resourceFiles(r *site.Resource) files {
	return func(yield func(string, Content) bool) {
		stem, relations := s.tree.Stem(r.Local), s.relationsOf(r)
		data := describeDocument(site.Document{Tree: s.tree, Resource: r})
		_ = yield(stem+".html", s.page(stem+".html", "resource", func(p *Page, w *markup.Writer) { p.fillResource(w, relations, data) })) &&
			s.rdfFiles(yield, stem, data) && relations.morePages(yield)
	}
}

func (p *Page) fillResource(w *markup.Writer, relations *relations, data *description) {
	r, t := relations.resource, p.tree
	w.Base = r.IRI()
	p.setLabels(r.Labels)
	p.Description = summary(t.Version, r.Subject())
	statements, parts := splitStatements(r)
	stem := fileName(t.Stem(r.Local))
	p.setResource(r.Subject(), r.IRI(), r.CURIE(), stem, w.Describe(relations.withDistinctions(withoutShapes(relations.withoutChildren(statements))), r.Label()))
	p.Resource.History = p.history(w, r.Local)
	if !p.sharesCitation(r.Local) {
		p.Resource.Citation = p.citation(w, p.Title, r.Local)
	}
	if r.Deprecated {
		p.Resource.Notice = notice(w, "isDeprecated", r.LivingSuccessors())
	}
	p.addModule(w, r)
	p.addShape(w, slices.DeleteFunc(slices.Clone(r.Subjects), func(s rdf.Term) bool { return r.Fragment(s) != "" })...)
	p.addPosition(w, r.Subject())
	p.addParts(w, parts)
	relations.addSections(p, w)
	p.addSection("continued", w.Postponed())
	p.Banner, p.Versions, p.Breadcrumbs = p.banner(w, r.Local), p.versionSwitch(w, r.Local), relations.breadcrumbs(w)
	p.Meta = w.Capture(func() {
		p.signposts(w, r.Local, stem, statements)
		relations.twinLinks(w)
		p.navigationPath(w, relations.node)
		data.embed(w)
	})
	p.chooseTemplate(statements)
}

// setResource takes the URL of the RDF files without their extension.
func (p *Page) setResource(subject rdf.Term, iri, curie, stem string, d markup.Description) {
	p.Resource = &Resource{
		IRI: iri, CURIE: curie, Identifiers: identifiers(p.writer, iri, curie), Downloads: p.downloads(p.writer, stem),
		Types: d.Types, Definition: d.Definition, Rows: d.Rows, Housekeeping: d.Housekeeping, values: values{p.writer, subject},
	}
}

// splitStatements parts a resource's own statements from its #fragments.
func splitStatements(r *site.Resource) (own []rdf.Triple, fragments []rdf.Term) {
	for _, subject := range r.Subjects {
		switch about := r.Version.Graph.About(subject); {
		case r.Fragment(subject) != "":
			fragments = append(fragments, subject)
		case len(own) == 0:
			own = about
		default:
			own = joined(r.Version, own, about)
		}
	}
	return own, fragments
}

// joined adds what is said under an alias: each value once, beside the others of
// its property. A statement with a note keeps its subject, by which the note is found.
func joined(v *site.Version, own, more []rdf.Triple) []rdf.Triple {
	all := slices.Concat(own, more)
	for i, t := range all {
		if v.NotesOn(t) == nil {
			all[i].S = own[0].S
		}
	}
	return rdf.GraphOf(all...).Triples()
}

func (p *Page) addParts(w *markup.Writer, parts []rdf.Term) {
	anchored := map[string]bool{}
	p.addSection("parts", w.Capture(func() {
		for _, part := range parts {
			_, id, _ := strings.Cut(string(part), "#")
			if anchored[id] {
				id = ""
			}
			anchored[id] = true
			appendPart(w, id, func() { w.Link(part) }, func() { w.Statements(p.tree.Graph.About(part)) })
		}
	}))
}

func appendPart(w *markup.Writer, id string, heading, body func()) {
	w.Element("div", func() {
		w.Element("h3", heading)
		body()
	}, "class", "part", "id", id)
}

// addSection adds a section under the interface text key, unless it is empty.
func (p *Page) addSection(key string, body template.HTML) {
	if body != "" {
		p.Resource.Sections = append(p.Resource.Sections, Section{"-" + key, p.theme.Phrases.HTML(key), body})
	}
}

func summary(v *site.Version, subject rdf.Term) string {
	if texts := v.DefinitionTexts(subject); len(texts) > 0 {
		return clip.Words(richtext.Plain(texts[0].Value), 200)
	}
	return ""
}

func notice(w *markup.Writer, key string, successors []rdf.Term) template.HTML {
	return w.Capture(func() {
		w.Phrase(key)
		for i, successor := range successors {
			if i == 0 {
				w.Text(" ")
				w.Phrase("useInstead")
				w.Text(" ")
			} else {
				w.Text(", ")
			}
			w.Link(successor)
		}
	})
}

// signposts appends the FAIR Signposting links.
func (p *Page) signposts(w *markup.Writer, local, stem string, statements []rdf.Triple) {
	t := p.tree
	headLink(w, "cite-as", t.Cite(local), "")
	p.describedBy(w, stem)
	link := func(rel string, o rdf.Term) {
		if o.IsIRI() && richtext.SafeURL(string(o)) && !strings.HasPrefix(string(o), p.site.Routes.URL) {
			headLink(w, rel, string(o), "")
		}
	}
	link("type", rdf.Schema+"AboutPage")
	for _, statement := range statements {
		switch statement.P {
		case rdf.Type:
			link("type", statement.O)
		case rdf.DCTerms + "creator", rdf.Schema + "author", rdf.SchemaHTTP + "author":
			link("author", statement.O)
		}
	}
	link("license", t.Licence())
	if local != "" {
		headLink(w, "collection", w.URL(t.Page("")), "text/html")
	}
}

// chooseTemplate prefers class/{prefix}.{Name}.html, and then class/{Name}.html.
func (p *Page) chooseTemplate(statements []rdf.Triple) {
	for _, t := range statements {
		if !p.hasClassTemplates || t.P != rdf.Type {
			continue
		}
		for _, name := range []string{strings.Replace(p.tree.Prefixes.Short(t.O), ":", ".", 1), t.O.LocalName()} {
			if name = classTemplates + name + ".html"; p.theme.Has(name) {
				p.template = name
				return
			}
		}
	}
}
