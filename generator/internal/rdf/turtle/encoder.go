package turtle

import (
	"fmt"
	"io"
	"strconv"
	"strings"
	"sync"

	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/iri"
)

// flushSize is how much text is gathered before it is written.
const flushSize = 64 << 10

// encoder spells terms into a buffer, for both syntaxes.
type encoder struct {
	out  []byte
	err  error
	used []rdf.Prefix
}

// encoders spares each of a site's many small files a buffer of its own.
var encoders = sync.Pool{New: func() any { return new(encoder) }}

func (e *encoder) release() {
	if cap(e.out) <= 4*flushSize {
		*e = encoder{out: e.out[:0], used: e.used[:0]}
		encoders.Put(e)
	}
}

// WriteNTriples writes a line for each triple, in their order.
func WriteNTriples(w io.Writer, triples []rdf.Triple) error {
	e := encoders.Get().(*encoder)
	defer e.release()
	labels := map[rdf.Term]int{}
	for _, t := range triples {
		for _, term := range [...]rdf.Term{t.S, t.P, t.O} {
			if term.IsBlank() {
				if labels[term] == 0 {
					labels[term] = len(labels) + 1
				}
				e.label(labels[term])
			} else {
				e.plain(term)
			}
			e.put(" ")
		}
		if e.put(".\n"); len(e.out) >= flushSize && e.flush(w) != nil {
			break
		}
	}
	return e.flush(w)
}

// plain writes an IRI or a literal with no shorthand.
func (e *encoder) plain(term rdf.Term) {
	if !term.IsLiteral() {
		e.fullIRI(term)
	} else if e.text(term, false); !term.IsString() {
		e.put("^^")
		e.fullIRI(term.Datatype())
	}
}

func (e *encoder) put(text string) { e.out = append(e.out, text...) }

func (e *encoder) flush(w io.Writer) error {
	if e.err == nil && len(e.out) > 0 {
		_, e.err = w.Write(e.out)
	}
	e.out = e.out[:0]
	return e.err
}

func (e *encoder) label(n int) { e.out = strconv.AppendInt(append(e.out, "_:b"...), int64(n), 10) }

func (e *encoder) fullIRI(term rdf.Term) {
	if !allAre(string(term), iriByte) {
		e.err = fmt.Errorf("cannot write %q: %w", string(term), iri.Check(string(term)))
	}
	e.out = append(append(append(e.out, '<'), term...), '>')
}

// text writes a literal up to its datatype. In the long form, line feeds and
// lone quotes stay as they are.
func (e *encoder) text(literal rdf.Term, long bool) {
	const special, letters, hexDigits = "\t\b\n\r\f\"\\", `tbnrf"\`, "0123456789ABCDEF"
	quote := `"`
	if long {
		quote = `"""`
	}
	e.put(quote)
	text, from := literal.Value(), 0
	for i := range len(text) {
		c := text[i]
		if isPlain(c) || long && (c == '\n' || c == '"' && i > 0 && i+1 < len(text) && isPlain(text[i+1])) {
			continue
		}
		e.put(text[from:i])
		from = i + 1
		if known := strings.IndexByte(special, c); known >= 0 {
			e.out = append(e.out, '\\', letters[known])
		} else {
			e.out = append(e.out, '\\', 'u', '0', '0', hexDigits[c>>4], hexDigits[c&0xF])
		}
	}
	e.put(text[from:])
	e.put(quote)
	if lang := literal.Lang(); lang != "" {
		if !rdf.IsLanguageTag(lang) {
			e.err = fmt.Errorf("cannot write %q: it is not a language tag", lang)
		}
		e.put("@")
		e.put(lang)
	}
}

func isPlain(c byte) bool { return c >= ' ' && c != '"' && c != '\\' && c != 0x7F }

func allAre(text string, kind class) bool { return run(text, 0, kind) == len(text) }
