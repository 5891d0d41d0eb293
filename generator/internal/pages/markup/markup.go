// Package markup writes RDF as HTML for people: labels in every language,
// links, literals, and rows of statements with their blank nodes in place. All
// text from the data is escaped here, or sanitised by package richtext.
package markup

import (
	"html/template"
	"strconv"
	"strings"
	"sync"
	"unsafe"

	"ldsite/generator/internal/model/site"
	"ldsite/generator/internal/pages/richtext"
	"ldsite/generator/internal/pages/theme"
	"ldsite/generator/internal/rdf"
)

// Scope is what the pages of one tree share. It is safe for concurrent use.
type Scope struct {
	// Tree is empty for pages that belong to no collection, which can use only
	// text and phrases.
	Tree    site.Tree
	Site    *site.Site
	Phrases *theme.Phrases
	Prose   *richtext.Renderer
	// Elsewhere returns the URL, below the site's, at which a subject outside
	// the namespace is shown in full, or "".
	Elsewhere func(rdf.Term) string

	// Anchor, if it is set, returns the id at which each page has a subject, or "".
	Anchor func(rdf.Term) string

	names, inverses, extents sync.Map
	writers                  sync.Pool
}

// Writer builds the HTML of one page. Its methods append to a buffer, from
// which Capture cuts pieces.
type Writer struct {
	*Scope
	// Root leads from the page to the site's root.
	Root string
	// Folder is the URL, below the site's, of a folder that holds the page. Links
	// into it take no way round by the root.
	Folder string
	// Base is the IRI against which relative links in prose resolve.
	Base string

	buffer, pieces []byte
	// anchors has each blank node that is on the page, with its number if it
	// can be referred to again.
	anchors map[rdf.Term]int
	// postponed has the blank nodes that lay too deep to be shown in place.
	postponed []rdf.Term
	depth     int
	inOutside bool
	// whole is the blank node that has an entry of its own here.
	whole     rdf.Term
	inExcerpt bool
	// Abridge folds away all but the start of long prose.
	Abridge bool
}

// Writer returns a Writer for a page from which root leads to the site's root.
func (s *Scope) Writer(root string) *Writer {
	w, ok := s.writers.Get().(*Writer)
	if !ok {
		w = new(Writer)
	}
	*w = Writer{Scope: s, Root: root, buffer: w.buffer[:0], pieces: w.pieces[:0]}
	return w
}

// Release lets another page use the Writer, and overwrite what Capture returned.
// A Writer whose pieces are kept must not be released.
func (w *Writer) Release() { w.writers.Put(w) }

// Capture returns what write appends, and takes it out of the buffer.
func (w *Writer) Capture(write func()) template.HTML {
	start := len(w.buffer)
	write()
	html := w.keep(w.buffer[start:])
	w.buffer = w.buffer[:start]
	return html
}

// keep copies a piece to memory that only grows until Release. Pieces are most
// of what a large build would otherwise allocate, and collect.
func (w *Writer) keep(piece []byte) template.HTML {
	if len(piece) == 0 {
		return ""
	}
	w.pieces = append(w.pieces, piece...)
	return template.HTML(unsafe.String(&w.pieces[len(w.pieces)-len(piece)], len(piece)))
}

// raw appends markup, which must hold nothing from the data unescaped.
func (w *Writer) raw(markup ...string) {
	for _, part := range markup {
		w.buffer = append(w.buffer, part...)
	}
}

// Text appends text, escaped for an element or a double-quoted attribute.
func (w *Writer) Text(text string) {
	start := 0
	for i := range len(text) {
		var escape string
		switch text[i] {
		case '&':
			escape = "&amp;"
		case '<':
			escape = "&lt;"
		case '>':
			escape = "&gt;"
		case '"':
			escape = "&quot;"
		case 0:
			escape = "\uFFFD"
		default:
			continue
		}
		w.buffer = append(append(w.buffer, text[start:i]...), escape...)
		start = i + 1
	}
	w.buffer = append(w.buffer, text[start:]...)
}

// attribute appends a space and name="value".
func (w *Writer) attribute(name, value string) {
	w.raw(" ", name, `="`)
	w.Text(value)
	w.raw(`"`)
}

// Number appends a whole number.
func (w *Writer) Number(n int) { w.buffer = strconv.AppendInt(w.buffer, int64(n), 10) }

// Phrase appends interface text.
func (w *Writer) Phrase(key string) { w.raw(string(w.Phrases.HTML(key))) }

// HTML appends what has been made safe already.
func (w *Writer) HTML(html template.HTML) { w.raw(string(html)) }

// openLink appends the start tag of a link to a URL below the site's.
func (w *Writer) openLink(page string) {
	w.raw("<a")
	w.href(page)
	w.raw(">")
}

func (w *Writer) href(page string) {
	up, down := w.wayTo(page)
	w.raw(` href="`, up)
	w.Text(down)
	w.raw(`"`)
}

// URL returns the shortest link to a URL below the site's.
func (w *Writer) URL(page string) string {
	up, down := w.wayTo(page)
	return up + down
}

func (w *Writer) wayTo(page string) (up, down string) {
	up, down = w.Root, page
	for i := 0; i < len(w.Folder) && i < len(page) && w.Folder[i] == page[i]; i++ {
		if page[i] == '/' {
			up, down = up[len("../"):], page[i+1:]
		}
	}
	// A bare colon would read as a scheme, and a slash as the host's root.
	if up == "" && (down == "" || down[0] == '/' || strings.Contains(down, ":")) {
		up = "./"
	}
	return up, down
}

// Each appends n things with a separator between them.
func (w *Writer) Each(n int, separator string, write func(i int)) {
	for i := range n {
		if i > 0 {
			w.raw(separator)
		}
		write(i)
	}
}
