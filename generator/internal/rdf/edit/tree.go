package edit

import (
	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/turtle"
)

// span is the bytes from start up to end.
type span struct{ start, end int }

// tree is a file as it is written.
type tree struct {
	statements []*statement
	comments   []span
	// header is the last declaration before the first statement.
	header span
	labels map[rdf.Term]bool
}

// statement is a subject and what is said of it, up to a full stop.
type statement struct {
	span
	subject *node
	block   *block
	dropped bool
	// after are lines of N-Triples to follow it.
	after []rdf.Triple
}

// node is a subject, a property or a value.
type node struct {
	span
	term rdf.Term
	// block is set for "[ … ]", and items for "( … )".
	block *block
	items []*entry
}

// block is a subject's properties and values.
type block struct {
	subject rdf.Term
	entries []*entry
	layout  layout
	// added are statements with properties that the block lacks.
	added []rdf.Triple
}

// entry is one written statement: a value, with its subject and property.
type entry struct {
	rdf.Triple
	// property is shared by the values that commas join, and nil in a list.
	property *node
	value    *node
	// marks covers the commas or semicolons after the value, or else a full
	// stop in the same line. It is empty if there are none.
	marks   span
	dropped bool
	// instead takes the place of a dropped entry, and added follow it.
	instead rdf.Triple
	added   []rdf.Triple
}

func (e *entry) stays() bool { return !e.dropped || e.instead.S != "" }

// builder turns tokens, which are known to be well-formed, into a tree.
type builder struct {
	*tree
	source []byte
	tokens []turtle.Token
	// marks is the punctuation before the next token.
	marks   span
	newLine bool
}

func parse(source []byte, tokens []turtle.Token) *tree {
	b := builder{tree: &tree{labels: map[rdf.Term]bool{}}, source: source, tokens: tokens}
	for b.gap(0); len(b.tokens) > 0; {
		if b.tokens[0].Kind != turtle.Directive {
			subject := b.node()
			block := b.block(subject.term)
			b.statements = append(b.statements, &statement{span: span{subject.start, b.take().End}, subject: subject, block: block})
		} else if token := b.take(); len(b.statements) == 0 {
			b.header = span{token.Start, token.End}
		}
	}
	return b.tree
}

func (b *builder) take() turtle.Token {
	token := b.tokens[0]
	b.tokens = b.tokens[1:]
	b.gap(token.End)
	return token
}

// gap notes the comments and punctuation from an offset up to the next token.
func (b *builder) gap(at int) {
	end := len(b.source)
	if len(b.tokens) > 0 {
		end = b.tokens[0].Start
	}
	for b.marks, b.newLine = (span{}), false; at < end; at++ {
		switch b.source[at] {
		case '#':
			comment := span{at, lineEnd(b.source, at)}
			b.comments, at = append(b.comments, comment), comment.end-1
		case ',', ';':
			if b.marks.end == 0 {
				b.marks.start = at
			}
			b.marks.end = at + 1
		case '\r', '\n':
			b.newLine = true
		}
	}
}

func (b *builder) node() *node {
	token := b.take()
	n := &node{span: span{token.Start, token.End}, term: token.Term}
	switch {
	case token.Kind == turtle.OpenNode:
		n.block = b.block(n.term)
		n.end = b.take().End
	case token.Kind == turtle.OpenList:
		for b.tokens[0].Kind == turtle.Cell {
			cell := b.take().Term
			value := b.node()
			n.items = append(n.items, &entry{Triple: rdf.Triple{S: cell, P: rdf.First, O: value.term}, value: value})
		}
		n.term, n.end = n.cell(0), b.take().End
	case n.term.IsBlank():
		b.labels[n.term] = true
	}
	return n
}

// cell returns a list's cell, or rdf:nil past its end.
func (n *node) cell(i int) rdf.Term {
	if i == len(n.items) {
		return rdf.Nil
	}
	return n.items[i].S
}

// rest returns the statement that leads on from a list's cell.
func (n *node) rest(i int) rdf.Triple { return rdf.Triple{S: n.cell(i), P: rdf.Rest, O: n.cell(i + 1)} }

func (b *builder) block(subject rdf.Term) *block {
	result := &block{subject: subject}
	for b.tokens[0].Kind == turtle.Word {
		property := b.node()
		for more := true; more; {
			value := b.node()
			e := &entry{Triple: rdf.Triple{S: subject, P: property.term, O: value.term}, property: property, value: value, marks: b.marks}
			if next := b.tokens[0]; next.Kind == turtle.Stop && b.marks.end == 0 && !b.newLine {
				e.marks = span{next.Start, next.End}
			}
			result.entries = append(result.entries, e)
			more = e.marks.end > 0 && b.source[e.marks.start] == ','
		}
	}
	return result
}
