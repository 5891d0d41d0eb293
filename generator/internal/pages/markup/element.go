package markup

import (
	"bytes"
	"io"
	"ldsite/generator/internal/pages/theme"
)

// Start appends a start tag. Attributes come as a name and then a value, and
// one with no value is left out.
func (w *Writer) Start(tag string, attributes ...string) {
	w.raw("<", tag)
	for i := 0; i < len(attributes); i += 2 {
		if attributes[i+1] != "" {
			w.attribute(attributes[i], attributes[i+1])
		}
	}
	w.raw(">")
}

// Element appends an element around what inside appends.
func (w *Writer) Element(tag string, inside func(), attributes ...string) {
	w.Start(tag, attributes...)
	inside()
	if !theme.EndsByItself(tag) {
		w.raw("</", tag, ">")
	}
}

// Leaf appends an element that holds only text.
func (w *Writer) Leaf(tag, text string, attributes ...string) {
	w.Element(tag, func() { w.Text(text) }, attributes...)
}

// LinkTo appends a link to a URL below the site's.
func (w *Writer) LinkTo(page string, inside func()) {
	w.openLink(page)
	inside()
	w.raw("</a>")
}

// Aside appends a remark on what stands before it.
func (w *Writer) Aside(inside func()) {
	w.raw(" ")
	w.Element("span", inside, "class", "aside")
}

// ListStyle is the element and the class of a list.
type ListStyle struct{ tag, class string }

// The styles of lists. The script reorders an alphabetical one for each language.
var (
	PlainList        = ListStyle{"ul", "links"}
	AlphabeticalList = ListStyle{"ul", "links alphabetical"}
	NumberedList     = ListStyle{"ol", "links"}
	ContentsList     = ListStyle{"ul", "contents"}
	LineList         = ListStyle{"ul", "lines"}
)

// List appends a list of n items, or nothing if there are none.
func (w *Writer) List(style ListStyle, n int, item func(i int)) {
	if n > 0 {
		w.Element(style.tag, func() { w.Each(n, "", func(i int) { w.Element("li", func() { item(i) }) }) }, "class", style.class)
	}
}

// Data appends JSON-LD, from a writer that escapes "<".
func (w *Writer) Data(write func(io.Writer) error) {
	w.Element("script", func() {
		buffer := bytes.NewBuffer(w.buffer)
		_ = write(buffer) // A buffer takes all.
		w.buffer = buffer.Bytes()
	}, "type", "application/ld+json")
}
