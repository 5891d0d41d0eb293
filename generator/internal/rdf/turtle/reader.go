// Package turtle reads and writes RDF 1.1 Turtle and N-Triples, and reads TriG
// and N-Quads.
package turtle

import (
	"errors"
	"hash/maphash"
	"slices"
	"strings"
	"unicode/utf8"
	"unsafe"

	"ldsite/generator/internal/base/textfile"
	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/iri"
)

const (
	// maxNesting is how deep brackets and lists may lie within each other.
	maxNesting = 1000
	// maxErrors is how many errors are reported for one file.
	maxErrors = 10
	// chunkSize is how many triples are gathered in one piece, so that a large
	// file's are copied once and not each time that a slice grows.
	chunkSize = 4096
	// The cache of terms grows with the input, between these sizes.
	minCache, maxCache = 1 << 6, 1 << 14
)

// Read parses Turtle in UTF-8. Relative IRIs resolve against base, which may
// be "". The error is a *diag.Problem, or several joined.
func Read(name string, data []byte, base string) (*rdf.Document, error) {
	return new(Reader).Read(name, data, base)
}

// Reader parses one file after another. Its documents share their common terms
// and prefixes, and keep no reference to the bytes that they came from. The
// zero value is ready; it is not safe for concurrent use.
type Reader struct {
	seed      maphash.Seed
	bytesRead int
	// terms and prefixSets are indexed by hash; a newcomer takes over its slot.
	terms      []rdf.Term
	prefixSets [64][]rdf.Prefix

	// The rest is scratch space.
	namespaces map[string]string
	prefixes   []rdf.Prefix
	triples    []rdf.Triple
	lines      []rdf.Lines
	buffer     []byte
}

// Read is the function Read with r's cache.
func (r *Reader) Read(name string, data []byte, base string) (*rdf.Document, error) {
	return r.read(&parser{Reader: r, name: name, data: data, base: base})
}

// ReadTriG is Read for TriG. All graphs are merged, with a warning if one has a name.
func (r *Reader) ReadTriG(name string, data []byte, base string) (*rdf.Document, error) {
	return r.read(&parser{Reader: r, name: name, data: data, base: base, graphs: true})
}

// ReadNQuads is ReadNTriples for N-Quads, whose graphs are merged as TriG's are.
func (r *Reader) ReadNQuads(name string, data []byte) (*rdf.Document, error) {
	return r.read(&parser{Reader: r, name: name, data: data, nTriples: true, graphs: true})
}

// ReadNTriples parses N-Triples in UTF-8, and refuses all that only Turtle has.
func (r *Reader) ReadNTriples(name string, data []byte) (*rdf.Document, error) {
	return r.read(&parser{Reader: r, name: name, data: data, nTriples: true})
}

func (r *Reader) read(p *parser) (*rdf.Document, error) {
	if !iri.IsAbsolute(p.base) || iri.Check(p.base) != nil {
		p.base = ""
	}
	r.reset(len(p.data))
	// A view, not a copy: whatever outlives the call goes through intern or
	// one of rdf's constructors.
	p.src, p.line = unsafe.String(unsafe.SliceData(p.data), len(p.data)), 1
	if !utf8.Valid(p.data) {
		return nil, textfile.ErrorAt(p.name, p.data, firstInvalid(p.src), "this is not UTF-8 text").
			Hintf("Save the file with the encoding UTF-8.")
	}
	p.accept("\uFEFF")
	for !p.statements() && p.resume() {
		p.depth = 0
	}
	if len(p.errors) > 0 {
		if conflict := textfile.Conflict(p.name, p.data); conflict != nil {
			return nil, conflict
		}
		if len(p.errors) == 1 {
			return nil, p.errors[0]
		}
		return nil, errors.Join(p.errors...)
	}
	return &rdf.Document{
		Name:     p.name,
		Triples:  join(p.tripleChunks, r.triples),
		Lines:    join(p.lineChunks, r.lines),
		Prefixes: r.sharedPrefixes(),
		Warnings: p.warnings,
	}, nil
}

func (r *Reader) reset(size int) {
	if r.namespaces == nil {
		r.seed, r.namespaces, r.terms = maphash.MakeSeed(), map[string]string{}, make([]rdf.Term, minCache)
	}
	clear(r.namespaces)
	r.prefixes, r.triples, r.lines = r.prefixes[:0], r.triples[:0], r.lines[:0]
	r.bytesRead += size
	slots := len(r.terms)
	for slots < maxCache && slots*8 < r.bytesRead {
		slots *= 4
	}
	if slots > len(r.terms) {
		r.terms = make([]rdf.Term, slots)
	}
}

// intern returns a copy of text, shared with its last use if that is cached.
func (r *Reader) intern(text string) rdf.Term {
	slot := r.slot(text)
	if string(*slot) != text {
		*slot = rdf.Term(strings.Clone(text))
	}
	return *slot
}

// share is intern for a term that has its own memory already.
func (r *Reader) share(term rdf.Term) rdf.Term {
	slot := r.slot(string(term))
	if *slot != term {
		*slot = term
	}
	return *slot
}

func (r *Reader) slot(text string) *rdf.Term {
	return &r.terms[maphash.String(r.seed, text)&uint64(len(r.terms)-1)]
}

// buffered returns a view of the buffer that holds until the buffer changes.
func (r *Reader) buffered() string { return unsafe.String(unsafe.SliceData(r.buffer), len(r.buffer)) }

func (r *Reader) sharedPrefixes() []rdf.Prefix {
	if len(r.prefixes) == 0 {
		return nil
	}
	var hash uint64
	for _, prefix := range r.prefixes {
		hash = hash*31 + maphash.String(r.seed, prefix.Namespace)
	}
	slot := &r.prefixSets[hash%uint64(len(r.prefixSets))]
	if !slices.Equal(*slot, r.prefixes) {
		*slot = join(nil, r.prefixes)
	}
	return *slot
}

// join concatenates into a new slice with no spare capacity.
func join[T any](chunks [][]T, last []T) []T {
	all := make([]T, 0, len(chunks)*chunkSize+len(last))
	for _, chunk := range chunks {
		all = append(all, chunk...)
	}
	return append(all, last...)
}

func firstInvalid(text string) int {
	for i, r := range text {
		if r == utf8.RuneError && !strings.HasPrefix(text[i:], string(utf8.RuneError)) {
			return i
		}
	}
	return len(text)
}
