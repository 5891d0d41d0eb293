package jsonld

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/base/jsontree"
	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/iri"
)

// ErrNotRDF matches the error for JSON of another kind, such as package.json.
var ErrNotRDF = errors.New("this JSON is not JSON-LD")

const (
	// How many errors and warnings one file gets.
	maxErrors, maxWarnings = 10, 50
)

// Reader parses one file after another, and works out a remote context once for
// all of them. The zero value is ready; it is not safe for concurrent use.
type Reader struct {
	initial *activeContext
	remote  cache
}

// Read parses JSON-LD 1.1 in UTF-8. Relative IRIs resolve against base, which
// may be "". The error matches ErrNotRDF, or else is a *diag.Problem or several
// joined.
//
// Nothing is fetched: context returns the local copy of a remote context. A
// *diag.Problem from it is passed on. Any other error, or no bytes, or a nil
// function, means that the settings name no copy.
//
// json-gold defines the terms of contexts and expands names. The walk through
// the document is ours, because json-gold's re-encodes relative IRIs, passes
// over errors inside lists, and knows no lines.
func (r *Reader) Read(name string, text []byte, base string, context func(url string) ([]byte, error)) (*rdf.Document, error) {
	source := &jsontree.File{Name: name, Text: strings.TrimPrefix(string(text), "\uFEFF")}
	if strings.Trim(source.Text, " \t\r\n") == "" {
		return &rdf.Document{Name: name}, nil
	}
	isNamed := strings.Contains(strings.ToLower(name), ".jsonld")
	root, problem := source.Parse(true)
	if problem != nil && (isNamed || strings.Contains(source.Text, "@context") || strings.Contains(source.Text, "@id")) {
		return nil, problem
	}
	if problem != nil || !isNamed && !slices.ContainsFunc(root.Each(), isLinkedData) {
		return nil, fmt.Errorf(`%w: it has no "@context"`, ErrNotRDF)
	}
	if !iri.IsAbsolute(base) || iri.Check(base) != nil {
		base = ""
	}
	if r.initial == nil || r.initial.base != base {
		r.initial = emptyContext(base)
	}
	p := parser{
		Reader: r, source: source, document: rdf.Document{Name: name}, fetch: context, work: baseWork + workPerByte*len(text),
		noted: map[*declared]bool{}, prefixes: map[rdf.Prefix]bool{}, names: map[string]rdf.Term{},
		warned: map[string]bool{}, undefinedKeys: map[string]bool{},
	}
	p.values(r.initial, slot{isDocument: root.IsObject()}, root)
	if len(p.errors) == 1 {
		return nil, p.errors[0]
	} else if len(p.errors) > 0 {
		return nil, errors.Join(p.errors...)
	}
	document := p.document // a copy, which keeps the parser and the text from living on
	return &document, nil
}

func isLinkedData(v *value) bool {
	v = v.Unfolded()
	id, class := v.Get("@id"), v.Get("@type")
	return v.Get("@context") != nil || v.Get("@graph") != nil || id != nil && strings.Contains(id.Text, ":") ||
		class != nil && strings.Contains(class.Raw, "://")
}

// parser reads one file.
type parser struct {
	*Reader
	// source is the document. Any other file is a context, named by its URL.
	source   *jsontree.File
	document rdf.Document
	fetch    func(url string) ([]byte, error)

	local cache
	// loading has the URLs of the contexts that are being read.
	loading  []string
	work     int
	noted    map[*declared]bool
	prefixes map[rdf.Prefix]bool

	// names has the one copy of each IRI, apart from the file's text.
	names     map[string]rdf.Term
	anonymous int

	errors  []error
	stopped bool
	// warned has the messages given, and undefinedKeys the keys that had one.
	warned, undefinedKeys map[string]bool
}

// report records an error that does not get in the way of reading on.
func (p *parser) report(v *value, hint, format string, args ...any) {
	if !p.stopped {
		p.errors = append(p.errors, v.File.ErrorAt(v.At, hint, format, args...))
		p.stopped = len(p.errors) == maxErrors
	}
}

// fail records an error after which no name can be trusted.
func (p *parser) fail(v *value, hint, format string, args ...any) {
	p.report(v, hint, format, args...)
	p.stopped = true
}

// warn records each message once.
func (p *parser) warn(check diag.Check, v *value, hint, format string, args ...any) {
	message := fmt.Sprintf(format, args...)
	if p.warned[message] || len(p.warned) > maxWarnings {
		return
	}
	if p.warned[message] = true; len(p.warned) > maxWarnings {
		message, hint = "more follows that cannot be read as it is", "Mend the problems above, and the next run shows the rest."
	}
	warning := v.File.ErrorAt(v.At, hint, "%s", message).Named(check)
	warning.Severity = diag.Warning
	p.document.Warnings = append(p.document.Warnings, warning)
}

// drop warns of something that JSON-LD leaves out of the graph.
func (p *parser) drop(v *value, hint, format string, args ...any) {
	p.warn(diag.LeftOut, v, hint, format, args...)
}

type value = jsontree.Value
