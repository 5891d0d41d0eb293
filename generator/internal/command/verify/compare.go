package verify

import (
	"fmt"
	"path"
	"slices"
	"strings"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/model/route"
	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/canon"
	"ldsite/generator/internal/rdf/rdfxml"
	"ldsite/generator/internal/rdf/spell"
	"ldsite/generator/internal/rdf/syntax"
)

// expectation is what one file should hold.
type expectation struct {
	format  route.Format
	triples []rdf.Triple
	size    int
}

func (t target) expected(format route.Format) expectation {
	e := expectation{format: format, size: len(t.bytes)}
	if format == "" || format == route.HTML {
		return e
	}
	e.triples = t.triples()
	if format == route.RDFXML {
		// The build warns of these, and leaves them out.
		e.triples = rdfxml.Writable(e.triples)
	}
	for _, t := range e.triples {
		e.size += len(t.S) + len(t.P) + len(t.O)
	}
	return e
}

// sizeLimit is more than any spelling of the content takes. A page is not read.
func (e expectation) sizeLimit() int64 {
	if e.format == route.HTML {
		return 0
	}
	return 16<<20 + 10*int64(e.size)
}

// mediaTypes returns the types that are right for a file, or nil if any is.
func (e expectation) mediaTypes(address string) []string {
	switch extension := path.Ext(address); {
	case e.format == "" && extension == ".json":
		return []string{"application/json", "application/schema+json"}
	case e.format == "":
		return nil
	case e.format == route.RDFXML && extension == ".xml":
		return []string{e.format.MediaType(), "application/xml", "text/xml"}
	}
	return []string{e.format.MediaType()}
}

// parse reads a file in the one syntax that a client would take it for.
func parse(format route.Format, address string, data []byte) (*rdf.Graph, error) {
	document, err := new(syntax.Reader).Read(syntax.Syntax(format), path.Base(address), data, address, nil)
	if err != nil {
		var problems diag.List
		problems.AddError(err)
		first := problems.Sorted()[0]
		return nil, fmt.Errorf("line %d: %s", max(first.Line, 1), first.Message)
	}
	return rdf.NewGraph(document), nil
}

// compare says how a published graph differs from the sources, or returns "".
func compare(published *rdf.Graph, triples []rdf.Triple) string {
	source := rdf.GraphOf(triples...)
	a, errA := canon.Digest(published)
	b, errB := canon.Digest(source)
	// Past the limit on canonical forms, the statements alone decide.
	hasDigests := errA == nil && errB == nil
	if hasDigests && a == b {
		return ""
	}
	var parts []string
	if lacking := onlyIn(source, published); len(lacking) > 0 {
		parts = append(parts, fmt.Sprintf("lacks %s of the sources, such as %s", diag.Count(len(lacking), "statement"), brief(lacking[0])))
	}
	if extra := onlyIn(published, source); len(extra) > 0 {
		parts = append(parts, fmt.Sprintf("has %s not in the sources, such as %s", diag.Count(len(extra), "statement"), brief(extra[0])))
	}
	if len(parts) == 0 && hasDigests {
		return "differs from the sources in its blank nodes"
	}
	return strings.Join(parts, ", and ")
}

// onlyIn returns the statements of g that other does not make.
func onlyIn(g, other *rdf.Graph) []rdf.Triple {
	keys := func(g *rdf.Graph) func(rdf.Triple) [3]string {
		signature := canon.Signatures(g)
		return func(t rdf.Triple) [3]string { return [3]string{signature(t.S), string(t.P), signature(t.O)} }
	}
	known, key := map[[3]string]bool{}, keys(other)
	for _, t := range other.Triples() {
		known[key(t)] = true
	}
	key = keys(g)
	return slices.DeleteFunc(slices.Clone(g.Triples()), func(t rdf.Triple) bool { return known[key(t)] })
}

func brief(t rdf.Triple) string { return t.P.LocalName() + " " + spell.Term(t.O, nil) }
