package markup

import (
	"cmp"
	"html/template"
	"strings"

	"ldsite/generator/internal/model/site"
	"ldsite/generator/internal/pages/richtext"
	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/role"
)

// Name is how a property or a class reads.
type Name struct {
	// Text is in the default language, and HTML in all.
	Text string
	HTML template.HTML
	// Key is that of the interface text which gives the name, or "".
	Key string

	page string
	// attributes ends the start tag of a link to the term.
	attributes string
}

// NameOf returns the readable name of a property or a class: from the interface
// text, from its label, or else from the words in its IRI.
func (s *Scope) NameOf(term rdf.Term) *Name {
	if cached, ok := s.names.Load(term); ok {
		return cached.(*Name)
	}
	w := &Writer{Scope: s}
	target := s.Tree.Find(term)
	name := &Name{Key: s.phraseKey("", term), page: s.Tree.PageOf(target)}
	if name.Key != "" {
		name.Text, name.HTML = s.Phrases.Text(name.Key), s.Phrases.HTML(name.Key)
	} else {
		labels := s.readableLabels(term, target)
		name.Text, name.HTML = PlainLabel(labels[0].Value), w.Capture(func() { w.Labels(labels) })
	}
	name.attributes = string(w.Capture(func() {
		if !target.InSite && richtext.SafeURL(string(term)) {
			// The script makes a tooltip of this.
			w.attribute("href", string(term))
		} else {
			w.attribute("title", w.short(term))
		}
	}))
	s.names.Store(term, name)
	return name
}

// phraseKey finds the interface text for a term, whose key starts with mark.
func (s *Scope) phraseKey(mark string, term rdf.Term) string {
	if key := mark + s.Tree.Prefixes.Short(term); s.Phrases.HTML(key) != "" {
		return key
	}
	usual := string(role.Canonical(term))
	if name, ok := strings.CutPrefix(usual, rdf.DC); ok {
		usual = rdf.DCTerms + name
	}
	for _, prefix := range append(rdf.UsualPrefixes(),
		rdf.Prefix{Name: "obo", Namespace: "http://purl.obolibrary.org/obo/"},
		rdf.Prefix{Name: "oboInOwl", Namespace: "http://www.geneontology.org/formats/oboInOwl#"},
	) {
		if name, ok := strings.CutPrefix(usual, prefix.Namespace); ok && s.Phrases.HTML(mark+prefix.Name+":"+name) != "" {
			return mark + prefix.Name + ":" + name
		}
	}
	if name, ok := strings.CutPrefix(usual, rdf.RiCO); ok && s.Phrases.HTML(mark+"RiC-O:"+name) != "" && len(s.Tree.Labels(term)) == 0 {
		return mark + "RiC-O:" + name
	}
	return ""
}

func (s *Scope) readableLabels(term rdf.Term, target site.Target) []site.Text {
	labels := s.Tree.Labels(term)
	if len(labels) == 0 || target.Resource != nil && !target.Resource.Labelled {
		words := site.Words(term.LocalName())
		if rest, ok := strings.CutPrefix(strings.Replace(words, "Has or had ", "Has ", 1), "Has "); ok {
			words = site.Words(rest)
		}
		return []site.Text{{Value: cmp.Or(words, string(term))}}
	}
	readable := make([]site.Text, len(labels))
	for i, label := range labels {
		if readable[i] = label; label.Value == term.LocalName() {
			readable[i].Value = cmp.Or(site.Words(label.Value), label.Value)
		}
	}
	return readable
}

// Name appends the name of a property or a class, linked to its definition.
func (w *Writer) Name(term rdf.Term) { w.nameAs(term, w.NameOf(term).HTML) }

func (w *Writer) nameAs(term rdf.Term, html template.HTML) {
	name := w.NameOf(term)
	w.raw("<a")
	if name.page != "" {
		w.href(name.page)
	}
	w.raw(name.attributes, ">", string(html), "</a>")
}

// short returns an IRI's CURIE, or else the IRI.
func (s *Scope) short(term rdf.Term) string {
	if curie := s.Tree.Prefixes.CURIE(term); curie != "" && curie[0] != ':' {
		return curie
	}
	if local, ok := strings.CutPrefix(string(term), s.Tree.Collection.Namespace); ok && s.Tree.Prefix() != "" {
		return s.Tree.Prefix() + ":" + local
	}
	return string(term)
}
