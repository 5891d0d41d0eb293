package check

import (
	"net/url"
	"path/filepath"
	"strings"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/input/source"
	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/shacl"
)

// Files checks files that belong to no site, as one graph. It returns nil if
// there are no shapes, or if a file cannot be read.
func Files(paths, shapePaths []string, loader *source.Loader) *shacl.Report {
	data, dataOK := readAll(paths, loader, fileURL)
	shapes, shapesOK := readAll(shapePaths, loader, fileURL)
	if !dataOK {
		return nil
	}
	c := looseChecker(rdf.NewGraph(data...), loader.Problems)
	c.statements()
	c.duplicateDefinitions()
	c.meaning()
	if !shapesOK || len(shapePaths) == 0 {
		return nil
	}
	return c.validate(shapes, nil)
}

// fileURL is what a loose file's relative IRIs resolve against.
func fileURL(path string) string {
	absolute, _ := filepath.Abs(path)
	return (&url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(absolute), "/")}).String()
}

// readAll reads each path with the base that it is given. It fails unless all
// was read, since half of the data or the shapes would give wrong results.
func readAll(paths []string, loader *source.Loader, base func(path string) string) (documents []*rdf.Document, ok bool) {
	aside := loader.Aside()
	seen := map[string]bool{}
	for _, path := range paths {
		found := aside.Documents([]string{path}, base(path))
		if len(found) == 0 && !aside.Problems.HasErrors() {
			aside.Problems.Add(diag.Errorf(diag.Position{File: path}, "there is no RDF file here").
				Hintf("Name a file, or a folder with files that end in .ttl, .shacl, .nt, .rdf or .jsonld."))
		}
		for _, d := range found {
			if name := filepath.Clean(d.Name); !seen[name] {
				seen[name], documents = true, append(documents, d)
			}
		}
	}
	loader.Problems.Add(aside.Problems.Sorted()...)
	return documents, !aside.Problems.HasErrors()
}
