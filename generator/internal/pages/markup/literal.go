package markup

import (
	"strings"

	"ldsite/generator/internal/base/clip"
	"ldsite/generator/internal/model/route"
	"ldsite/generator/internal/model/site"
	"ldsite/generator/internal/pages/richtext"
	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/iri"
	"ldsite/generator/internal/rdf/role"
)

// literal appends a value of the property p, without its language.
func (w *Writer) literal(p, o rdf.Term) {
	text := o.Value()
	switch {
	case strings.TrimSpace(text) == "":
		w.raw(`<span class="missing">“`, text, `”</span>`)
	case (o.IsString() || o.XSDName() == "anyURI") && isAddress(text):
		w.raw(`<a class="out"`)
		w.attribute("href", text)
		w.raw(">")
		w.Text(text)
		w.raw("</a>")
	case w.Abridge && len(text) > longProse && w.abridged(o):
	case o.IsString() && role.IsArchivalNote(p):
		w.section(unwrapped(text))
	case o.IsString() && role.IsProse(p):
		w.raw(w.Prose.Markdown(unwrapped(text), w.proseLinks()))
	case o.IsString():
		w.raw(w.Prose.Inline(unwrapped(text)))
	case o.XSDName() != "":
		w.raw(`<span class="typed" title="xsd:`)
		w.Text(o.XSDName())
		w.raw(`">`)
		w.Text(text)
		w.raw("</span>")
	case o.Datatype() == rdf.RDF+"HTML" || o.Datatype() == rdf.RDF+"XMLLiteral":
		w.raw(w.Prose.HTML(text, w.proseLinks()))
	default:
		w.raw(`<span class="typed">`)
		w.Text(text)
		w.raw(`</span> <small class="datatype">`)
		w.Name(o.Datatype())
		w.raw("</small>")
	}
}

func isAddress(text string) bool {
	return (strings.HasPrefix(text, "https://") || strings.HasPrefix(text, "http://")) && iri.Check(text) == nil && richtext.SafeURL(text)
}

func (w *Writer) proseLinks() richtext.Links {
	return richtext.Links{Resolve: w.resolve, Named: w.named}
}

// resolve sends a link in prose to the page of the IRI that it stands for.
func (w *Writer) resolve(href string) string {
	absolute := iri.Resolve(w.Base, href)
	target := w.Tree.Find(rdf.Term(absolute))
	switch {
	case !iri.IsAbsolute(absolute):
		return ""
	case target.Version != nil:
		return w.URL(w.Tree.PageOf(target))
	case !richtext.SafeURL(absolute), target.InSite && strings.HasPrefix(route.Wire(absolute), w.Site.Routes.URL):
		return ""
	}
	return absolute
}

func (w *Writer) named(local string) string {
	if w.Tree.Resource(local) == nil {
		return ""
	}
	return w.URL(w.Tree.Page(local))
}

// Summary appends the start of a subject's definition in each language.
func (w *Writer) Summary(v *site.Version, subject rdf.Term) {
	if texts := v.DefinitionTexts(subject); len(texts) > 0 {
		w.alternatives("span", texts, func(text string) { w.Text(clip.Words(richtext.Plain(text), 160)) })
	}
}

func textOf(o rdf.Term) site.Text {
	return site.Text{Value: o.Value(), Lang: strings.ToLower(o.Lang())}
}
