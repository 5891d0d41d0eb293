package render

import (
	"cmp"
	"slices"

	"ldsite/generator/internal/model/route"
	"ldsite/generator/internal/model/site"
	"ldsite/generator/internal/pages/markup"
	"ldsite/generator/internal/rdf"
)

// withoutShapes drops the statements that a shape's table shows.
func withoutShapes(statements []rdf.Triple) []rdf.Triple {
	isShape := func(t rdf.Triple) bool { return t.P == rdf.SHACL+"property" }
	if !slices.ContainsFunc(statements, isShape) {
		return statements
	}
	return slices.DeleteFunc(slices.Clone(statements), isShape)
}

// addShape gives a node shape the table of its properties.
func (p *Page) addShape(w *markup.Writer, subjects ...rdf.Term) {
	if table := w.Capture(func() { w.Each(len(subjects), "", func(i int) { w.ShapeTable(subjects[i]) }) }); table != "" {
		p.Resource.Sections = append(p.Resource.Sections, Section{"-shape", p.theme.Phrases.HTML("properties"), table})
		p.explores = true
	}
}

// model is a dataset's published shapes.
type model struct {
	shapes []rdf.Term
	// anchors has the id of each shape's entry, for the shape and its classes.
	anchors map[rdf.Term]string
}

func (s *section) hasModel() bool { return s.tree.Collection.Model != nil && s.tree.IsCurrent() }

func (s *section) findModel() *model {
	m := &model{anchors: map[rdf.Term]string{}}
	if !s.hasModel() {
		return m
	}
	v := s.tree.Collection.Model
	g := v.Graph
	for _, subject := range g.Subjects() {
		isShape := g.Has(subject, rdf.Type, rdf.SHACL+"NodeShape") || g.Object(subject, rdf.SHACL+"property") != "" || g.Object(subject, rdf.SHACL+"targetClass") != ""
		if isShape && (subject.IsIRI() || g.CountReferrers(subject) == 0) {
			m.shapes = append(m.shapes, subject)
		}
	}
	m.shapes = site.Sorted(s.site, m.shapes, func(shape rdf.Term) (string, string) {
		return cmp.Or(g.Object(shape, rdf.SHACL+"targetClass"), shape).LocalName(), shapeIdentity(g, shape)
	})
	taken := map[string]bool{}
	for _, shape := range m.shapes {
		name := shapeIdentity(g, shape)
		for taken[name] {
			name += "+"
		}
		taken[name], m.anchors[shape] = true, "-"+shortHash(name)
	}
	for _, shape := range m.shapes {
		for _, class := range g.Objects(shape, rdf.SHACL+"targetClass") {
			m.anchors[class] = cmp.Or(m.anchors[class], m.anchors[shape])
		}
	}
	return m
}

// shapeIdentity avoids a blank node's label, which holds the path of its file.
func shapeIdentity(g *rdf.Graph, shape rdf.Term) string {
	if class := g.Object(shape, rdf.SHACL+"targetClass"); shape.IsBlank() && class.IsIRI() {
		return string(class)
	} else if shape.IsBlank() {
		return ""
	}
	return string(shape)
}

// modelURL leads to the shape of a list's members, or else to the whole model.
func (s *section) modelURL(l *list) string {
	url := route.Escape(s.own("model.html"))
	for _, class := range append([]rdf.Term{s.tree.Collection.KindClass(l.Kind)}, s.tree.Graph.Objects(l.Resources[0].Subject(), rdf.Type)...) {
		if anchor := s.model().anchors[class]; anchor != "" {
			return url + "#" + anchor
		}
	}
	return url
}

func (s *section) addModel() {
	if !s.hasModel() {
		return
	}
	v := s.tree.Collection.Model
	s.plan.addJob(s.own("model."), func(yield func(string, Content) bool) {
		data := &description{triples: v.Graph.Triples(), prefixes: v.Prefixes}
		_ = yield(s.own("model.html"), s.page(s.own("model.html"), "model", (*Page).fillModel)) &&
			yield(s.own("model.ttl"), data.content(route.Turtle))
	})
}

func (p *Page) fillModel(outer *markup.Writer) {
	p.setTitle("dataModel")
	p.explores = true
	m, v := p.model(), p.tree.Collection.Model
	scope := &markup.Scope{
		Tree: site.Tree{Version: v, As: p.tree.As}, Site: p.site, Phrases: p.theme.Phrases, Prose: p.prose,
		Anchor: func(subject rdf.Term) string { return m.anchors[subject] },
	}
	w := scope.Writer(outer.Root)
	w.Base = outer.Base
	for _, shape := range m.shapes {
		entry := Entry{ID: m.anchors[shape], Title: w.Capture(func() { w.BlankTitle(shape) })}
		if class := v.Graph.Object(shape, rdf.SHACL+"targetClass"); class.IsIRI() && v.Labels(shape) == nil {
			entry.Title = w.NameOf(class).HTML
		} else if shape.IsIRI() {
			entry.Title = w.NameOf(shape).HTML
		}
		if shape.IsIRI() {
			entry.Identifiers = escaped(v.Prefixes.Short(shape))
		}
		d := w.Describe(withoutShapes(v.Graph.About(shape)), v.Label(shape))
		entry.Body = w.Capture(func() {
			w.Element("div", func() { w.HTML(d.Definition) }, "class", "definition")
			w.HTML(d.Rows.HTML())
			w.ShapeTable(shape)
		}) + w.Postponed()
		p.Entries = append(p.Entries, entry)
		p.Pages = append(p.Pages, Link{Title: entry.Title, URL: "#" + entry.ID})
	}
}
