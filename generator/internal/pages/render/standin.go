package render

import (
	"bufio"
	"html/template"
	"io"
	"strings"

	"ldsite/generator/internal/model/route"
	"ldsite/generator/internal/model/site"
	"ldsite/generator/internal/pages/markup"
	"ldsite/generator/internal/rdf/jsonld"
)

// Refresh is what refresh.html sees: a page that stands in for a redirect.
type Refresh struct {
	Lang, Title string
	// URL is where the page leads, and Canonical the same in full.
	URL, Canonical string
	// HasFragment is false if the fragment that was asked for goes along.
	HasFragment bool
	// Meta links to the RDF, and Refresh is the tag that leads on without a script.
	Meta, Refresh template.HTML
}

// refresh returns a page at path that leads to a URL below the site's, or to a whole one.
func (r *renderer) refresh(path, to, title string, meta func(w *markup.Writer)) Content {
	return func(out *bufio.Writer) error {
		w := r.outer.scope.Writer(r.outer.rootOf(path))
		defer w.Release()
		page := Refresh{Lang: r.site.Languages[0], Title: title, URL: to, Canonical: to, HasFragment: strings.Contains(to, "#")}
		if !strings.Contains(to, "://") {
			page.URL, page.Canonical = w.Root+to, r.site.Routes.URL+to
		}
		page.Meta = w.Capture(func() { meta(w) })
		page.Refresh = w.Capture(func() { w.Start("meta", "http-equiv", "refresh", "content", "0; url="+page.URL) })
		html, err := r.theme.Part("refresh.html", page)
		out.WriteString(string(html))
		return err
	}
}

// refreshTo leads people to a document's page, and gives programs its RDF.
func (r *renderer) refreshTo(path string, d site.Document, fragment string) Content {
	title := r.sections[d.Tree].title()
	if d.Resource != nil {
		title = markup.PlainLabel(d.Resource.Label())
	}
	return r.refresh(path, d.Tree.Page(d.Local())+fragment, title, func(w *markup.Writer) {
		r.describedBy(w, w.Root+route.Escape(d.Stem()))
		describeDocument(d).embed(w)
	})
}

// overviewAt returns the overview for a vocabulary's own IRI on a host that
// cannot negotiate. As programs get it too, it holds the whole graph.
func (s *section) overviewAt(path string) Content {
	return s.page(path, "overview", func(p *Page, w *markup.Writer) {
		p.embedsWhole = true
		p.fillOverview(w)
		p.Meta += w.Capture(func() {
			for _, format := range s.site.Routes.Formats {
				headLink(w, "alternate", w.Root+route.Escape(s.tree.WholeStem())+"."+string(format), format.MediaType())
			}
			w.Data(func(out io.Writer) error { return jsonld.WriteTight(out, s.tree.Graph.Triples(), s.tree.Prefixes) })
		})
	})
}

func rdfOf(d site.Document, format route.Format) Content {
	return func(w *bufio.Writer) error { return describeDocument(d).content(format)(w) }
}
