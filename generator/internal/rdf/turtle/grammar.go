package turtle

import (
	"strconv"
	"strings"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/rdf"
)

// parser descends through one file. Each rule starts on its first byte and
// stops right after its last; a syntax error unwinds with a panic of bailout.
type parser struct {
	*Reader
	name     string
	data     []byte
	src      string
	base     string
	nTriples bool
	// graphs makes Turtle TriG, and N-Triples N-Quads.
	graphs bool
	// outline, if set, gathers the tokens.
	outline *Outline

	pos       int
	line      int32
	depth     int
	anonymous int
	// graphStart is the place of the brace around the parser, if it is inGraph.
	inGraph    bool
	graphStart int

	tripleChunks [][]rdf.Triple
	lineChunks   [][]rdf.Lines
	errors       []error
	warnings     []*diag.Problem
	marks        marks
}

// subject is a term with the line that it stands in.
type subject struct {
	term rdf.Term
	line int32
}

func (p *parser) emit(s subject, predicate, object rdf.Term, line int32) {
	if len(p.triples) == chunkSize {
		p.tripleChunks, p.lineChunks = append(p.tripleChunks, p.triples), append(p.lineChunks, p.lines)
		p.triples, p.lines = make([]rdf.Triple, 0, chunkSize), make([]rdf.Lines, 0, chunkSize)
	}
	p.triples = append(p.triples, rdf.Triple{S: s.term, P: predicate, O: object})
	p.lines = append(p.lines, rdf.Lines{Subject: s.line, Object: line})
	p.marks.hasTriple = true
}

// statements reads to the end of the file, or else to a syntax error.
func (p *parser) statements() (finished bool) {
	defer func() {
		if cause := recover(); cause != nil && cause != (bailout{}) {
			panic(cause)
		}
	}()
	for p.skip(); p.pos < len(p.src); p.skip() {
		p.marks = marks{statement: p.pos, previousStop: p.marks.stop}
		switch {
		case p.nTriples:
			p.nTriple()
		case p.graphs && p.brace():
		case p.inGraph || !p.directive():
			p.statement()
		}
	}
	if p.inGraph {
		p.unclosedGraph()
	}
	return true
}

func (p *parser) directive() bool {
	word, needsStop := "", p.peek() == '@'
	switch p.peek() {
	case '@':
		word = p.src[p.pos+1 : run(p.src, p.pos+1, letter)]
	case 'p', 'P', 'b', 'B':
		word = p.keyword()
	}
	p.marks.inDirective = true
	switch {
	case word == "prefix" || !needsStop && strings.EqualFold(word, "prefix"):
		p.accept("@")
		p.pos += len(word)
		p.prefix()
	case word == "base" || !needsStop && strings.EqualFold(word, "base"):
		p.accept("@")
		p.pos += len(word)
		p.base = p.declaredIRI()
	case needsStop:
		p.unexpected("@prefix or @base", "These two are written in small letters.")
	default:
		p.marks.inDirective = false
		return false
	}
	if end := p.pos; needsStop && (p.skip() != '.' || !p.accept(".")) {
		p.fail(end, "A declaration that starts with @ ends with a space and a full stop.", "a full stop is missing after @%s", word)
	}
	p.note(Directive, p.marks.statement, "")
	return true
}

func (p *parser) prefix() {
	p.skip()
	name := p.src[p.pos:p.prefixEnd(p.pos)]
	if p.pos += len(name); !p.accept(":") {
		p.unexpected("a prefix with a colon after it", "A declaration reads: @prefix ex: <https://example.org/> .")
	}
	prefix := rdf.Prefix{Name: string(p.intern(name)), Namespace: p.declaredIRI()}
	if p.namespaces[name] != prefix.Namespace {
		p.namespaces[prefix.Name] = prefix.Namespace
		p.prefixes = append(p.prefixes, prefix)
	}
}

func (p *parser) declaredIRI() string {
	if p.skip() != '<' {
		p.unexpected("an IRI in angle brackets", "Write it as <https://example.org/>.")
	}
	return string(p.iriRef())
}

func (p *parser) statement() {
	s, standsAlone := subject{line: p.line}, false
	switch p.peek() {
	case '[':
		s.term = p.newBlank()
		standsAlone = p.propertyList(s)
	case '(':
		s.term = p.collection(subject{}, "")
	case '_':
		s.term = p.labelledBlank()
		p.note(Word, p.marks.statement, s.term)
	default:
		s.term = p.iri("a subject", "A statement starts with an <IRI> or a prefix:name.")
		p.note(Word, p.marks.statement, s.term)
	}
	if !standsAlone && p.src[p.marks.statement] != '(' && p.namesGraph() {
		return
	}
	if c := p.skip(); !standsAlone || c != '.' && !p.endsGraph() {
		p.predicates(s)
	}
	if p.endsGraph() {
		return
	}
	if p.peek() != '.' {
		p.unpunctuated('.')
	}
	p.marks.stop = p.pos
	p.pos++
	p.note(Stop, p.pos-1, "")
}

// predicates reads a predicate-object list and the space after it.
func (p *parser) predicates(s subject) {
	for {
		p.marks.predicate = p.pos
		predicate := rdf.Type
		if p.peek() == 'a' && p.keyword() == "a" {
			p.pos++
		} else {
			predicate = p.iri("a property", `A property is an <IRI>, a prefix:name or the word "a".`)
		}
		p.note(Word, p.marks.predicate, predicate)
		for more := true; more; more = p.skip() == ',' && p.accept(",") {
			p.skip()
			p.object(s, predicate)
		}
		if p.peek() != ';' {
			return
		}
		for p.peek() == ';' {
			p.marks.semicolon = p.pos
			p.pos++
			p.skip()
		}
		if c := p.peek(); c == '.' || c == ']' || p.endsGraph() || p.pos == len(p.src) {
			return
		}
	}
}

// object emits its triple before those of whatever is nested in it.
func (p *parser) object(s subject, predicate rdf.Term) {
	start, line := p.pos, p.line
	var object rdf.Term
	switch c := p.peek(); {
	case c == '[':
		object = p.newBlank()
		p.emit(s, predicate, object, line)
		p.propertyList(subject{object, line})
		return
	case c == '(':
		p.collection(s, predicate)
		return
	case c == '"' || c == '\'':
		object = p.literal()
	case c == '_':
		object = p.labelledBlank()
	case is(c, digit) || c == '+' || c == '-' || c == '.':
		object = p.number()
	case (c == 't' || c == 'f') && (p.keyword() == "true" || p.keyword() == "false"):
		word := p.keyword()
		p.pos += len(word)
		object = p.share(rdf.Typed(word, rdf.XSD+"boolean"))
	default:
		object = p.iri("a value", valueHint)
	}
	p.note(Word, start, object)
	p.emit(s, predicate, object, line)
}

// propertyList reads "[ … ]", and reports whether anything was in it.
func (p *parser) propertyList(s subject) (filled bool) {
	outer := p.open()
	p.note(OpenNode, p.pos-1, s.term)
	if filled = p.skip() != ']'; filled {
		p.predicates(s)
	}
	if p.peek() != ']' {
		p.unpunctuated(']')
	}
	p.close(outer)
	return filled
}

// collection reads "( … )" as the value of a predicate, or of none if that is
// "", and returns its head.
func (p *parser) collection(s subject, predicate rdf.Term) (head rdf.Term) {
	line, outer := p.line, p.open()
	p.note(OpenList, p.pos-1, "")
	for {
		cell := rdf.Nil
		if p.skip() != ')' {
			cell = p.newBlank()
			p.note(Cell, p.pos, cell)
		}
		if head == "" {
			head = cell
		} else {
			line = p.line
		}
		if predicate != "" {
			p.emit(s, predicate, cell, line)
		}
		if cell == rdf.Nil {
			p.close(outer)
			return head
		}
		s, predicate = subject{cell, p.line}, rdf.Rest
		p.object(s, rdf.First)
	}
}

// open steps into a bracket, and returns the place of the one around it.
func (p *parser) open() (outer int) {
	if p.depth++; p.depth > maxNesting {
		p.fail(p.pos, "Give the inner nodes labels such as _:a, and describe them apart.", "brackets are nested more than %d deep", maxNesting)
	}
	outer, p.marks.bracket = p.marks.bracket, p.pos
	p.pos++
	return outer
}

func (p *parser) close(outer int) {
	p.marks.bracket = outer
	p.depth--
	p.pos++
	p.note(Close, p.pos-1, "")
}

// newBlank uses labels that start with a hyphen, as none in a file can.
func (p *parser) newBlank() rdf.Term {
	p.anonymous++
	return rdf.Blank(p.name, strconv.Itoa(-p.anonymous))
}

const nTriplesHint = "N-Triples and N-Quads have one statement a line, with full <IRIs> and \"text\". If this file is Turtle, rename it to end in .ttl."

func (p *parser) nTriple() {
	s := subject{p.nTriplesNode("a subject"), p.line}
	p.note(Word, p.marks.statement, s.term)
	if p.skipInLine() != '<' {
		p.unexpected("a property", nTriplesHint)
	}
	start := p.pos
	predicate := p.iriRef()
	p.note(Word, start, predicate)
	p.skipInLine()
	var object rdf.Term
	if start = p.pos; p.peek() == '"' {
		object = p.literal()
	} else {
		object = p.nTriplesNode("a value")
	}
	p.note(Word, start, object)
	p.emit(s, predicate, object, s.line)
	p.fourthTerm()
	if p.skipInLine(); !p.accept(".") {
		p.refuseQuad()
		p.unexpected("a full stop", nTriplesHint)
	}
	p.note(Stop, p.pos-1, "")
	if c := p.skipInLine(); c != '\n' && c != '\r' && c != '#' && p.pos < len(p.src) {
		p.unexpected("the end of the line", nTriplesHint)
	}
}

func (p *parser) nTriplesNode(role string) rdf.Term {
	if p.peek() == '_' {
		return p.labelledBlank()
	}
	if p.peek() != '<' {
		p.unexpected(role, nTriplesHint)
	}
	return p.iriRef()
}
