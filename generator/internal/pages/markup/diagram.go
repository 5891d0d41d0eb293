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

// The diagram has three columns: what refers to the resource, the resource,
// and what it refers to.
const (
	// MostNeighbours is how many fit into one column.
	MostNeighbours = 5
	boxWidth       = 200
	boxHeight      = 44
	rowHeight      = 52
	columnWidth    = 260
)

// Diagram appends a drawing of a resource between its neighbours.
func (w *Writer) Diagram(centre *site.Resource, incoming, outgoing []Neighbour) {
	height := max(len(incoming), len(outgoing)) * rowHeight
	middle, columns := 1, 3
	if len(incoming) == 0 {
		middle, columns = 0, 2
	} else if len(outgoing) == 0 {
		columns = 2
	}
	width := (columns-1)*columnWidth + boxWidth + 2
	w.raw(`<svg class="diagram" role="group" aria-labelledby="-neighbours"`)
	w.numbers(` width="`, width)
	w.numbers(` viewBox="-1 0 `, width, height)
	w.raw(">")
	y := func(i, n int) int { return (height-n*rowHeight)/2 + i*rowHeight + rowHeight/2 }
	x := middle * columnWidth
	for i, n := range incoming {
		w.arrow(boxWidth, y(i, len(incoming)), height/2, i == 0)
		w.neighbour(0, y(i, len(incoming)), n, true)
	}
	for i, n := range outgoing {
		w.arrow(x+boxWidth, height/2, y(i, len(outgoing)), true)
		w.neighbour(x+columnWidth, y(i, len(outgoing)), n, false)
	}
	w.raw(`<g class="centre"`)
	w.frame(x, height/2)
	w.caption(27, centre.Labels)
	w.raw("</g></svg>")
}

func (w *Writer) numbers(attribute string, values ...int) {
	w.raw(attribute)
	w.Each(len(values), " ", func(i int) { w.Number(values[i]) })
	w.raw(`"`)
}

func (w *Writer) arrow(x, fromY, toY int, withHead bool) {
	const gap = columnWidth - boxWidth
	w.raw(`<path d="M`)
	for i, n := range [...]int{x, fromY, gap / 2, 0, gap / 2, toY - fromY, gap - 2, toY - fromY} {
		if i == 2 {
			w.raw("c")
		} else if i > 0 {
			w.raw(" ")
		}
		w.Number(n)
	}
	if withHead {
		w.raw("m-5-4 5 4-5 4")
	}
	w.raw(`"/>`)
}

// frame ends the start tag of a box, and draws its outline.
func (w *Writer) frame(x, y int) {
	w.raw(` transform="translate(`)
	w.Number(x)
	w.raw(" ")
	w.Number(y - boxHeight/2)
	w.raw(`)"><rect width="200" height="44" rx="6"/>`)
}

func (w *Writer) neighbour(x, y int, n Neighbour, refersToCentre bool) {
	w.raw(`<a href="`, w.Root)
	w.Text(w.Tree.PageOf(n.Target()))
	w.raw(`"`)
	w.frame(x, y)
	words := []*Name{w.NameOf(n.Property)}
	if refersToCentre {
		words = w.readingOf(n.Property).words
	}
	w.raw(`<text class="edge" x="100" y="16">`)
	w.Each(len(words), " ", func(i int) { w.edgeText(words[i].Key, clip.Words(words[i].Text, 28)) })
	w.raw("</text>")
	w.caption(34, n.Labels)
	w.raw("</a>")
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

func (w *Writer) caption(y int, labels []site.Text) {
	w.numbers(`<text x="100" y="`, y)
	w.raw(">")
	w.DrawnLabels(labels, 26)
	w.raw("</text>")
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
	w.alternatives("tspan", labels, func(text string) {
		w.Text(clip.Words(PlainLabel(text), letters/letterWidth(text)))
	})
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
