package markup

import (
	"strings"

	"ldsite/generator/internal/model/site"
	"ldsite/generator/internal/pages/richtext"
	"ldsite/generator/internal/rdf"
)

// Link appends an IRI by its label: as a link to its page, to the IRI itself if
// that is elsewhere, and as text if it leads nowhere.
func (w *Writer) Link(iri rdf.Term) { w.link(iri, w.Tree.Find(iri)) }

func (w *Writer) link(iri rdf.Term, target site.Target) {
	switch {
	case w.Anchor != nil && w.Anchor(iri) != "":
		w.Element("a", func() { w.HTML(w.NameOf(iri).HTML) }, "href", "#"+w.Anchor(iri))
	case target.Version != nil:
		w.linkPage(iri, target)
	case target.InSite:
		w.raw(`<span class="missing">`)
		w.Text(w.short(iri))
		w.raw(` <small>`)
		w.Phrase("undescribed")
		w.raw(`</small></span>`)
	default:
		w.linkOut(iri)
	}
}

// Resource appends a link to a resource, which may be of another collection.
func (w *Writer) Resource(r *site.Resource) {
	w.linkPage(r.Subject(), r.Target())
}

func (w *Writer) linkPage(iri rdf.Term, target site.Target) {
	w.openLink(w.Tree.PageOf(target))
	w.Labels(w.labelsOf(iri, target))
	w.raw("</a>")
	if r := target.Resource; target.Removed {
		w.Badge("removed")
	} else if r != nil && r.Deprecated {
		w.Badge("deprecated")
	}
}

func (w *Writer) labelsOf(iri rdf.Term, target site.Target) []site.Text {
	switch {
	case target.Fragment != "":
		if labels := w.Tree.Labels(iri); labels != nil {
			return labels
		}
		return []site.Text{{Value: "#" + target.Fragment}}
	case target.Resource != nil:
		return target.Resource.Labels
	case target.Versioned:
		return []site.Text{{Value: string(iri)}}
	}
	return target.Version.Titles()
}

// Badge appends a short phrase that qualifies what stands before it.
func (w *Writer) Badge(key string) {
	w.raw(` <small class="badge `, key, `">`)
	w.Phrase(key)
	w.raw("</small>")
}

func (w *Writer) linkOut(iri rdf.Term) {
	if name := iri.LocalName(); strings.HasSuffix(name, "ActionStatus") && site.IsSchemaTerm(iri, name) {
		w.raw(`<span class="badge status"`)
		w.attribute("data-status", name)
		w.raw(">", string(w.NameOf(iri).HTML), "</span>")
		return
	}
	w.raw(`<a`)
	if richtext.SafeURL(string(iri)) {
		w.raw(` class="out"`)
		w.attribute("href", string(iri))
	}
	authority, id := recognise(string(iri))
	labels := w.outsideLabels(iri)
	if labels == nil && strings.HasPrefix(string(iri), "http://purl.obolibrary.org/") && w.NameOf(iri).Key != "" {
		id = inSentence(w.NameOf(iri).Text, w.Phrases.Language)
	}
	if labels == nil {
		labels = []site.Text{{Value: id}}
	}
	if labels[0].Value == "" {
		labels[0].Value = w.spelling(iri)
	}
	if labels[0].Value != string(iri) {
		w.attribute("title", string(iri))
	}
	w.raw(">")
	if authority != "" {
		w.raw(`<small class="badge">`, authority, "</small>")
	}
	w.Labels(labels)
	w.raw("</a>")
}

// outsideLabels returns the labels that the data gives, or else a language's name.
func (s *Scope) outsideLabels(iri rdf.Term) []site.Text {
	if labels := s.Tree.Labels(iri); labels != nil {
		return labels
	}
	return languageNames(iri, s.Site.Languages)
}

// spelling returns what stands for an IRI that has no label.
func (s *Scope) spelling(iri rdf.Term) string {
	if date := s.Tree.DateOf(iri); date != "" {
		return date
	}
	// A prefix for a whole host makes no name of the paths below it.
	if short := s.short(iri); !strings.ContainsAny(short, "/#?") {
		return short
	}
	return strings.TrimPrefix(string(iri), "mailto:")
}
