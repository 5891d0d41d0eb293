package rdfxml

import (
	"errors"
	"fmt"
	"path"
	"regexp"
	"slices"
	"strings"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/base/textfile"
	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/iri"
)

// ErrNotRDF matches the error for XML of another kind, such as TEI.
var ErrNotRDF = errors.New("this XML is not RDF")

const xsiNamespace = "http://www.w3.org/2001/XMLSchema-instance"

var startOfXML = regexp.MustCompile(`^\s*<([?!]|[\pL_][\pL\d_.:-]*(\s|/?>|$))`)

// Read parses RDF/XML in whatever encoding it declares. Relative IRIs resolve
// against base, which may be "". The error matches ErrNotRDF, or else is a
// *diag.Problem or several joined.
func Read(name string, data []byte, base string) (*rdf.Document, error) {
	text, warning, err := decode(name, data)
	if err != nil {
		return nil, err
	}
	if !iri.IsAbsolute(base) || iri.Check(base) != nil {
		base = ""
	}
	p := parser{scanner: newScanner(name, text), declared: map[rdf.Prefix]bool{}, names: map[qname]rdf.Term{}, ids: map[rdf.Term]bool{}}
	if warning != nil {
		p.warnings = append(p.warnings, warning)
	}
	if strings.TrimSpace(p.text) != "" {
		if err := p.document(base); err != nil {
			return nil, err
		}
	}
	// A namespace with two names goes by its first, which should not be "".
	slices.SortStableFunc(p.prefixes, func(a, b rdf.Prefix) int { return min(len(b.Name), 1) - min(len(a.Name), 1) })
	return &rdf.Document{Name: name, Triples: p.triples, Lines: p.lines, Prefixes: p.prefixes, Warnings: p.warnings}, nil
}

func (p *parser) document(base string) error {
	if !startOfXML.MatchString(p.text) {
		p.fail(len(p.text)-len(strings.TrimLeft(p.text, space)), "If it is Turtle, rename it to end in .ttl; if it is JSON-LD, in .jsonld.", "this is not XML")
		return p.failure()
	}
	root := p.child("Delete it: an XML file starts with a tag.")
	if root == nil {
		if len(p.errors) > 0 && (strings.Contains(p.text, "rdf:") || strings.Contains(p.text, rdf.RDF)) {
			return p.failure()
		}
		return fmt.Errorf("%w: it has no element that can be read", ErrNotRDF)
	}
	declared := root.local == "RDF" || root.namespace == rdf.RDF || root.prefix == "rdf" ||
		root.has(func(a attribute) bool { return a.namespace == rdf.RDF || a.prefix == "rdf" })
	notRDF := fmt.Errorf("%w: its outermost element is <%s>", ErrNotRDF, root.qname)
	switch outer := (scope{base: base}); {
	case root.local == "RDF":
		p.nodes(root, outer)
	case !declared && root.namespace == rdf.OWL && root.local == "Ontology":
		return p.problem(root.at, `In Protégé, choose "Save as" and then "Turtle Syntax" or "RDF/XML Syntax".`, "this is OWL/XML, which is not read")
	case !declared && root.local == "TriX":
		return p.problem(root.at, "Export the data as Turtle or RDF/XML.", "this is TriX, which is not read")
	case declared || mayBeLoneNode(root):
		p.node(root, outer, nil)
	default:
		return notRDF
	}
	const oneRoot = "A file has one outermost element. Move this inside it, or into a file of its own."
	if extra := p.child(oneRoot); extra != nil {
		p.fail(extra.at, oneRoot, "<%s> follows the end of <%s>", extra.qname, root.qname)
	}
	// Plain XML can be RDF/XML by chance. Then only the file's name tells.
	if !declared && !p.usesRDF && (len(p.errors) > 0 || strings.Contains(strings.ToLower(path.Base(p.file)), ".xml")) {
		return notRDF
	}
	return p.failure()
}

// mayBeLoneNode reports whether an element could be RDF/XML that does without
// rdf:RDF: its namespace ends as those of vocabularies do, and it has no schema.
func mayBeLoneNode(e *tag) bool {
	return (strings.HasSuffix(e.namespace, "#") || strings.HasSuffix(e.namespace, "/")) &&
		!e.has(func(a attribute) bool { return a.namespace == xsiNamespace })
}

// reporter collects the problems of one file.
type reporter struct {
	file     string
	data     []byte
	errors   []error
	warnings []*diag.Problem
	stopped  bool
}

// maxProblems is how many errors, and how many warnings, one file gets.
const maxProblems = 10

func (r *reporter) problem(at int, hint, format string, args ...any) *diag.Problem {
	return textfile.ErrorAt(r.file, r.data, at, format, args...).Hintf("%s", hint)
}

// report records an error that does not get in the way of reading on.
func (r *reporter) report(at int, hint, format string, args ...any) {
	if !r.stopped {
		r.errors = append(r.errors, r.problem(at, hint, format, args...))
		r.stopped = len(r.errors) == maxProblems
	}
}

// fail records an error after which the file counts as ended.
func (r *reporter) fail(at int, hint, format string, args ...any) {
	r.report(at, hint, format, args...)
	r.stopped = true
}

func (r *reporter) warn(at int, hint, format string, args ...any) {
	if len(r.warnings) < maxProblems {
		warning := r.problem(at, hint, format, args...)
		warning.Severity = diag.Warning
		r.warnings = append(r.warnings, warning.Named(diag.ParseType))
	}
}

func (r *reporter) failure() error {
	if len(r.errors) == 0 {
		return nil
	}
	if conflict := textfile.Conflict(r.file, r.data); conflict != nil {
		return conflict
	}
	if len(r.errors) == 1 {
		return r.errors[0]
	}
	return errors.Join(r.errors...)
}
