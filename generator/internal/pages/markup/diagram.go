package markup

import (
	"slices"
	"unicode/utf8"

	"ldsite/generator/internal/base/clip"
	"ldsite/generator/internal/model/site"
	"ldsite/generator/internal/rdf"
)

// Neighbour is a resource that a statement joins to another.
type Neighbour struct {
	*site.Resource
	Property rdf.Term
}

// MostNeighbours is how many fit on one side of the diagram.
const MostNeighbours = 5

// Diagram appends a resource between what refers to it and what it refers to.
// The style sheet draws the boxes and the arrows.
func (w *Writer) Diagram(centre *site.Resource, incoming, outgoing []Neighbour) {
	const letters, boldLetters = 26, 20
	label := func(r *site.Resource, most int) {
		w.alternatives("span", r.Labels, func(text string) { w.Text(fitted(text, most)) })
	}
	side := func(neighbours []Neighbour, edge func(p rdf.Term)) {
		if len(neighbours) == 0 {
			return
		}
		w.raw("<ul>")
		for _, n := range neighbours {
			w.raw("<li>")
			edge(n.Property)
			w.raw(" ")
			w.LinkTo(w.Tree.PageOf(n.Target()), func() { label(n.Resource, letters) })
		}
		w.raw("</ul>")
	}
	w.raw(`<div class="diagram">`)
	side(incoming, w.inverseWords)
	w.Element("b", func() { label(centre, boldLetters) })
	side(outgoing, func(p rdf.Term) { w.edge(w.NameOf(p)) })
	w.raw("</div>")
}

func (w *Writer) inverseWords(p rdf.Term) {
	words := w.readingOf(p).words
	w.Each(len(words), " ", func(i int) { w.edge(words[i]) })
}

// edge leaves out a label's translations, which the rows above have.
func (w *Writer) edge(name *Name) {
	if name.Key != "" {
		w.HTML(name.HTML)
	} else {
		w.Text(clip.Words(name.Text, 28))
	}
}

func (w *Writer) edgeText(key, text string) {
	if key != "" {
		w.raw("<tspan")
		w.attribute("data-t", key)
		w.raw(">")
		defer w.raw("</tspan>")
	}
	w.Text(text)
}

// DrawnName appends the name of a property or a class as text of a drawing.
func (w *Writer) DrawnName(term rdf.Term, letters int) {
	if name := w.NameOf(term); name.Key != "" {
		w.edgeText(name.Key, clip.Words(name.Text, letters))
	} else {
		w.DrawnLabels(w.readableLabels(term, w.Tree.Find(term)), letters)
	}
}

// DrawnLabels appends a label in all its languages as text of a drawing, cut to some letters.
func (w *Writer) DrawnLabels(labels []site.Text, letters int) {
	w.alternatives("tspan", labels, func(text string) { w.Text(fitted(text, letters)) })
}

func fitted(label string, letters int) string {
	return clip.Words(PlainLabel(label), letters/letterWidth(label))
}

// DrawnLength returns how many Latin letters a text is as wide as.
func DrawnLength(text string) int { return utf8.RuneCountInString(text) * letterWidth(text) }

// letterWidth is 2 for East Asian text, and else 1.
func letterWidth(text string) int {
	if slices.ContainsFunc([]byte(text), func(b byte) bool { return b >= 0xe3 }) {
		return 2
	}
	return 1
}
