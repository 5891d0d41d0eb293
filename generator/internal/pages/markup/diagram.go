package markup

import (
	"slices"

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
	w.Raw(`<svg class="diagram" role="group" aria-labelledby="-neighbours"`)
	w.numbers(` width="`, width)
	w.numbers(` viewBox="-1 0 `, width, height)
	w.Raw(">")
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
	w.Raw(`<g class="centre"`)
	w.frame(x, height/2)
	w.caption(27, centre.Labels)
	w.Raw("</g></svg>")
}

func (w *Writer) numbers(attribute string, values ...int) {
	w.Raw(attribute)
	w.each(len(values), " ", func(i int) { w.Number(values[i]) })
	w.Raw(`"`)
}

func (w *Writer) arrow(x, fromY, toY int, withHead bool) {
	const gap = columnWidth - boxWidth
	w.Raw(`<path d="M`)
	for i, n := range [...]int{x, fromY, gap / 2, 0, gap / 2, toY - fromY, gap - 2, toY - fromY} {
		if i == 2 {
			w.Raw("c")
		} else if i > 0 {
			w.Raw(" ")
		}
		w.Number(n)
	}
	if withHead {
		w.Raw("m-5-4 5 4-5 4")
	}
	w.Raw(`"/>`)
}

// frame ends the start tag of a box, and draws its outline.
func (w *Writer) frame(x, y int) {
	w.Raw(` transform="translate(`)
	w.Number(x)
	w.Raw(" ")
	w.Number(y - boxHeight/2)
	w.Raw(`)"><rect width="200" height="44" rx="6"/>`)
}

func (w *Writer) neighbour(x, y int, n Neighbour, refersToCentre bool) {
	w.Raw(`<a href="`, w.Root)
	w.Text(w.Tree.PageOf(n.Target()))
	w.Raw(`"`)
	w.frame(x, y)
	name := w.NameOf(n.Property)
	w.Raw(`<text class="edge" x="100" y="16">`)
	if refersToCentre {
		w.edgeText("under", w.Phrases.Text("under"))
		w.Raw(" “")
	}
	if w.edgeText(name.Key, Shorten(name.Text, 26)); refersToCentre {
		w.Raw("”")
	}
	w.Raw("</text>")
	w.caption(34, n.Labels)
	w.Raw("</a>")
}

func (w *Writer) edgeText(key, text string) {
	if key != "" {
		w.Raw("<tspan")
		w.Attribute("data-t", key)
		w.Raw(">")
		defer w.Raw("</tspan>")
	}
	w.Text(text)
}

func (w *Writer) caption(y int, labels []site.Text) {
	w.numbers(`<text x="100" y="`, y)
	w.Raw(">")
	w.alternatives("tspan", labels, func(text string) {
		text, limit := PlainLabel(text), 26
		if slices.ContainsFunc([]byte(text), func(b byte) bool { return b >= 0xe3 }) {
			limit /= 2 // East Asian letters are twice as wide.
		}
		w.Text(Shorten(text, limit))
	})
	w.Raw("</text>")
}
