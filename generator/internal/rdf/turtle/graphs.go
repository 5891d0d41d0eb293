package turtle

import (
	"strings"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/base/textfile"
)

// brace reads the start of a graph in TriG, unless that is a bare name, or its
// end. It reports whether there was one.
func (p *parser) brace() bool {
	switch {
	case p.inGraph:
		p.inGraph = !p.accept("}")
		return !p.inGraph
	case strings.EqualFold(p.keyword(), "graph"):
		p.pos += len("graph")
		p.graphName()
		if p.skip() != '{' {
			p.unexpected(`"{"`, graphHint)
		}
	case p.peek() != '{':
		return false
	}
	p.openGraph()
	return true
}

const graphHint = "A graph reads: GRAPH <https://example.org/name> { … }"

func (p *parser) graphName() {
	p.noteNamedGraph(p.marks.statement)
	switch p.skip() {
	case '_':
		p.labelledBlank()
	case '[':
		if p.pos++; p.skip() != ']' {
			p.unexpected(`"]"`, graphHint)
		}
		p.pos++
	default:
		p.iri("the name of a graph", graphHint)
	}
}

// namesGraph opens a graph if what was read as a subject is its name.
func (p *parser) namesGraph() bool {
	if !p.graphs || p.inGraph || p.skip() != '{' {
		return false
	}
	p.noteNamedGraph(p.marks.statement)
	p.openGraph()
	return true
}

func (p *parser) openGraph() {
	p.inGraph, p.graphStart = true, p.pos
	p.pos++
}

// endsGraph reports whether the brace is next, before which no full stop is needed.
func (p *parser) endsGraph() bool { return p.inGraph && p.peek() == '}' }

func (p *parser) unclosedGraph() {
	p.failFile(p.graphStart, "Close it with }. Declarations and other graphs stand outside it.", "this { is not closed")
}

// fourthTerm reads the name of a statement's graph in N-Quads, if it has one.
func (p *parser) fourthTerm() {
	if c := p.skipInLine(); p.graphs && (c == '<' || c == '_') {
		p.noteNamedGraph(p.pos)
		p.nTriplesNode("the name of a graph")
	}
}

// noteNamedGraph warns once for the file.
func (p *parser) noteNamedGraph(at int) {
	if p.warnings == nil {
		warning := textfile.ErrorAt(p.name, p.data, at, "the file has named graphs; their statements are merged with the rest").Named(diag.NamedGraph).
			Hintf(`A site has one graph for each collection. If that is what you want, set named-graph = "off" under [checks].`)
		warning.Severity = diag.Warning
		p.warnings = append(p.warnings, warning)
	}
}
