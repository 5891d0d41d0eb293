// Package syntax lists the RDF syntaxes, and reads and writes any of them.
package syntax

import (
	"fmt"
	"io"
	"slices"

	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/jsonld"
	"ldsite/generator/internal/rdf/rdfxml"
	"ldsite/generator/internal/rdf/turtle"
)

// Syntax is a way to write RDF. Its value is the usual extension, without a dot.
type Syntax string

// The syntaxes.
const (
	Turtle   Syntax = "ttl"
	JSONLD   Syntax = "jsonld"
	RDFXML   Syntax = "rdf"
	NTriples Syntax = "nt"
	// These are read, and not written.
	TriG   Syntax = "trig"
	NQuads Syntax = "nq"
)

// Written returns the extensions of the syntaxes that Write knows.
func Written() []string {
	return []string{string(Turtle), string(JSONLD), string(RDFXML), string(NTriples)}
}

var facts = map[Syntax]struct {
	name string
	// mediaTypes starts with the registered one.
	mediaTypes, otherExtensions []string
}{
	Turtle:   {"Turtle", []string{"text/turtle", "application/x-turtle"}, []string{"turtle", "shacl", "n3"}},
	JSONLD:   {"JSON-LD", []string{"application/ld+json", "application/json"}, []string{"json-ld", "json"}},
	RDFXML:   {"RDF/XML", []string{"application/rdf+xml", "application/xml", "text/xml"}, []string{"rdfs", "owl", "skos", "xml"}},
	NTriples: {"N-Triples", []string{"application/n-triples"}, []string{"ntriples"}},
	TriG:     {"TriG", []string{"application/trig"}, nil},
	NQuads:   {"N-Quads", []string{"application/n-quads"}, []string{"nquads"}},
}

// StartsLikeTurtle reports whether the start of a file cannot tell s from Turtle.
func (s Syntax) StartsLikeTurtle() bool {
	return s == Turtle || s == NTriples || s == TriG || s == NQuads
}

// Name returns what people call the syntax, such as "Turtle".
func (s Syntax) Name() string { return facts[s].name }

// MediaTypes returns the registered type, and then the others that clients use.
func (s Syntax) MediaTypes() []string { return facts[s].mediaTypes }

// OfExtension returns the syntax of files with an extension, which is given in
// lower case and without a dot, or "".
func OfExtension(extension string) Syntax {
	if _, isUsual := facts[Syntax(extension)]; isUsual {
		return Syntax(extension)
	}
	for s, f := range facts {
		if slices.Contains(f.otherExtensions, extension) {
			return s
		}
	}
	return ""
}

// Reader reads one file after another, with the same scratch space.
type Reader struct {
	turtle turtle.Reader
	jsonld jsonld.Reader
}

// Read reads a file, in UTF-8 unless it is XML. context supplies the JSON-LD
// contexts that it names, and may be nil.
func (r *Reader) Read(s Syntax, name string, data []byte, base string, context func(url string) ([]byte, error)) (*rdf.Document, error) {
	switch s {
	case JSONLD:
		return r.jsonld.Read(name, data, base, context)
	case RDFXML:
		return rdfxml.Read(name, data, base)
	case NTriples:
		return r.turtle.ReadNTriples(name, data)
	case TriG:
		return r.turtle.ReadTriG(name, data, base)
	case NQuads:
		return r.turtle.ReadNQuads(name, data)
	}
	return r.turtle.Read(name, data, base)
}

// Write writes triples, grouped by subject and then by predicate, in the syntax
// with an extension.
func Write(w io.Writer, extension string, triples []rdf.Triple, prefixes *rdf.Prefixes) error {
	switch Syntax(extension) {
	case Turtle:
		return turtle.Write(w, triples, prefixes)
	case NTriples:
		return turtle.WriteNTriples(w, triples)
	case JSONLD:
		return jsonld.Write(w, triples, prefixes)
	case RDFXML:
		return rdfxml.Write(w, triples, prefixes)
	}
	return Unknown(extension)
}

// WriteTight is Write for a site's many files. The syntaxes that only programs
// read do without the white space that would help people.
func WriteTight(w io.Writer, extension string, triples []rdf.Triple, prefixes *rdf.Prefixes) error {
	switch Syntax(extension) {
	case Turtle:
		return turtle.WriteTight(w, triples, prefixes)
	case JSONLD:
		return jsonld.WriteTight(w, triples, prefixes)
	case RDFXML:
		return rdfxml.WriteTight(w, triples, prefixes)
	}
	return Write(w, extension, triples, prefixes)
}

// Unknown says that a syntax is not among those that are Written.
func Unknown(extension string) error {
	return fmt.Errorf("there is no format %q: choose ttl, nt, jsonld or rdf", extension)
}
