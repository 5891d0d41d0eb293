package render

import (
	"bufio"
	"cmp"
	"html/template"
	"strings"

	"ldsite/generator/internal/model/route"
	"ldsite/generator/internal/model/site"
	"ldsite/generator/internal/pages/markup"
)

// page returns the content of a page, whose fields fill sets when it is asked for.
func (s *section) page(path, kind string, fill func(p *Page, w *markup.Writer)) Content {
	return func(out *bufio.Writer) error {
		frame, err := s.frame(path)
		if err != nil {
			return err
		}
		w := s.scope.Writer(frame.Root)
		defer w.Release()
		w.Folder = route.Escape(path[:strings.LastIndexByte(path, '/')+1])
		p := &Page{
			Kind: kind, Root: frame.Root, Lang: frame.Lang, Dir: frame.Dir, Site: &frame.Site, Collection: frame.Collection,
			Head: frame.Head, Header: frame.Header, Sidebar: frame.Sidebar, Footer: frame.Footer,
			path: path, template: kind + ".html", section: s, writer: w,
		}
		if s.tree.Version != nil {
			w.Base = s.tree.Collection.Space.IRI("", "")
		}
		fill(p, w)
		if p.finish(); s.isLean() {
			return p.writeLean(out, frame)
		}
		return s.theme.Page(out, p.template, p)
	}
}

// finish fills in what a kind of page has left to the defaults.
func (p *Page) finish() {
	w := p.writer
	if p.Heading == "" {
		p.Heading = escaped(p.Title)
	}
	if p.tree.Version != nil && p.Resource == nil {
		p.Banner = p.banner(w, "")
		p.Breadcrumbs = cmp.Or(p.Breadcrumbs, p.trails(w, func() {}))
	}
	p.Meta = w.Capture(func() {
		w.Leaf("title", p.fullTitle())
		if p.Description != "" {
			w.Start("meta", "name", "description", "content", p.Description)
		}
		if p.path != notFoundPath {
			headLink(w, "canonical", p.site.Routes.URL+route.Escape(p.path), "")
		}
		if p.explores {
			headLink(w, "stylesheet", w.Root+"-/explore.css", "")
		}
		w.HTML(p.Meta)
	})
}

func (p *Page) fullTitle() string {
	within := p.site.Config.Title
	if p.tree.Version != nil && p.Overview == nil {
		within = p.title()
	}
	title := cmp.Or(p.Title, within)
	if title != within {
		title += " · " + within
	}
	if p.tree.Version != nil && !p.tree.IsCurrent() {
		title += " (" + p.tree.Name + ")"
	}
	return title
}

// setTitle names a page with interface text.
func (p *Page) setTitle(key string) {
	p.Title, p.Heading = p.theme.Phrases.Text(key), p.theme.Phrases.HTML(key)
}

func (p *Page) setLabels(labels []site.Text) {
	p.Title, p.Heading = markup.PlainLabel(labels[0].Value), p.writer.Capture(func() { p.writer.Labels(labels) })
}

func headLink(w *markup.Writer, rel, href, mediaType string) {
	w.Start("link", "rel", rel, "type", mediaType, "href", href)
}

// describedBy links a page to RDF files, whose URL without extension is given.
func (r *renderer) describedBy(w *markup.Writer, stem string) {
	for _, format := range r.site.Routes.Formats {
		headLink(w, "describedby", stem+"."+string(format), format.MediaType())
	}
}

func (r *renderer) downloads(w *markup.Writer, stem string) template.HTML {
	return w.Capture(func() {
		for _, format := range r.site.Routes.Formats {
			w.Leaf("a", format.Name(), "class", "button", "href", stem+"."+string(format))
			w.Text(" ")
		}
	})
}

// identifiers shows names to copy. A script adds the buttons.
func identifiers(w *markup.Writer, iri, curie string) template.HTML {
	return w.Capture(func() {
		for _, id := range [...][2]string{{"IRI", iri}, {"CURIE", curie}} {
			if id[1] != "" {
				w.Element("div", func() {
					w.Leaf("dt", id[0])
					w.Element("dd", func() { w.Leaf("code", id[1], "class", "copy") })
				})
			}
		}
	})
}

// trails returns the breadcrumbs. Each trail starts at the overview, and goes
// on with the items that one of the functions appends.
func (s *section) trails(w *markup.Writer, trails ...func()) template.HTML {
	return w.Capture(func() {
		for _, trail := range trails {
			w.Element("ol", func() {
				w.Element("li", func() { w.LinkTo(s.tree.Page(""), func() { w.Labels(s.tree.Titles()) }) })
				trail()
			})
		}
	})
}

// fileName returns the last segment of a path, as a relative URL.
func fileName(path string) string { return route.Escape(path[strings.LastIndexByte(path, '/')+1:]) }
