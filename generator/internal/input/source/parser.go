package source

import (
	"slices"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/base/files"
	"ldsite/generator/internal/rdf"
)

// Parser reads a file's bytes as if it were found in a folder, and reports no
// problem. The document is nil if the file is broken, or no RDF.
type Parser func(name string, data []byte, base string) (document *rdf.Document, ok bool)

// Parser returns one for many files in turn. It is not safe for concurrent use.
func (l *Loader) Parser() Parser {
	r := &reader{tree: files.Disk, contexts: l.Contexts}
	return func(name string, data []byte, base string) (*rdf.Document, bool) {
		r.base = base
		result := r.parse(file{path: name}, data)
		return result.document, !slices.ContainsFunc(result.problems, func(p *diag.Problem) bool { return p.Severity == diag.Error })
	}
}
