package turtle

import (
	"strings"

	"ldsite/generator/internal/rdf"
)

// TokenKind says what a Token is.
type TokenKind uint8

// The kinds of token. Between tokens there are only white space, comments,
// commas and semicolons.
const (
	// Word is an IRI, a literal, a labelled blank node or "a".
	Word TokenKind = iota
	// OpenNode is "[", and its term is the blank node.
	OpenNode
	// OpenList is "(".
	OpenList
	// Cell has no text. It stands before each item of a list, with the item's cell.
	Cell
	// Close is "]" or ")".
	Close
	// Stop is the full stop that ends a statement.
	Stop
	// Directive is a whole declaration of a prefix or a base.
	Directive
)

// Token is a piece of a file, from the byte Start up to End.
type Token struct {
	Kind       TokenKind
	Start, End int
	Term       rdf.Term
}

// Outline is a document with the places of its parts.
type Outline struct {
	*rdf.Document
	Tokens []Token
	// Declared has, for each of the document's prefixes, where it comes into force.
	Declared []int
}

// ReadOutline is Read, or ReadNTriples, for those who edit the text.
func ReadOutline(name string, data []byte, base string, nTriples bool) (*Outline, error) {
	r, outline := new(Reader), new(Outline)
	document, err := r.read(&parser{Reader: r, name: name, data: data, base: base, nTriples: nTriples, outline: outline})
	if err != nil {
		return nil, err
	}
	outline.Document = document
	return outline, nil
}

// note records the token that was just read, if an outline is wanted.
func (p *parser) note(kind TokenKind, start int, term rdf.Term) {
	if p.outline != nil {
		p.record(kind, start, term)
	}
}

func (p *parser) record(kind TokenKind, start int, term rdf.Term) {
	end := p.pos
	// A string's reader looks past the space after it, for a tag or a type.
	if term.IsLiteral() && p.marks.gapEnd == end {
		end = p.marks.gapStart
	} else if term.IsLiteral() {
		end = len(strings.TrimRight(p.src[:end], " \t"))
	}
	p.outline.Tokens = append(p.outline.Tokens, Token{kind, start, end, term})
	if len(p.outline.Declared) < len(p.prefixes) {
		p.outline.Declared = append(p.outline.Declared, end)
	}
}

// Spell writes an IRI or a literal as Write would, and returns the prefix that
// it used, if any. With oneLine, a line break in a literal is escaped.
func Spell(term rdf.Term, prefixes *rdf.Prefixes, oneLine bool) (text string, used []rdf.Prefix, err error) {
	w := writer{encoder: new(encoder), prefixes: prefixes, oneLine: oneLine}
	if term.IsLiteral() {
		w.literal(term)
	} else {
		w.iri(term)
	}
	return string(w.out), w.used, w.err
}

// SpellNTriples writes an IRI or a literal as WriteNTriples would.
func SpellNTriples(term rdf.Term) (string, error) {
	var e encoder
	e.plain(term)
	return string(e.out), e.err
}
