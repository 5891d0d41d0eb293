package generator_test

import (
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"ldsite/generator"
	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/turtle"
	"ldsite/generator/internal/testkit/rdftest"
)

// project is a site's folder, into which a test imports.
type project struct {
	t   projectT
	dir string
	// log is what the last command reported.
	log strings.Builder
}

// projectT is a test, or one case of a property.
type projectT interface {
	rdftest.T
	Errorf(format string, args ...any)
}

func (p *project) must(err error) {
	p.t.Helper()
	if err != nil {
		p.t.Fatalf("%v\n%s", err, &p.log)
	}
}

func (p *project) path(name string) string { return filepath.Join(p.dir, filepath.FromSlash(name)) }

func (p *project) options() generator.Options {
	p.log.Reset()
	return generator.Options{Config: p.path("site.toml"), Log: &p.log}
}

func (p *project) write(name, text string) string {
	p.t.Helper()
	p.must(os.WriteFile(p.path(name), []byte(text), 0o644))
	return p.path(name)
}

func (p *project) read(path string) string {
	p.t.Helper()
	data, err := os.ReadFile(path)
	p.must(err)
	return string(data)
}

// adopt runs init on a copy of a file.
func (p *project) adopt(path string) (copied string) {
	p.t.Helper()
	copied = p.write(filepath.Base(path), p.read(path))
	_, err := generator.Init(generator.InitOptions{Options: generator.Options{Log: &p.log, URL: "https://pages.example/sub/"}, Dir: p.dir})
	p.must(err)
	return copied
}

func (p *project) mustImport(files ...string) generator.ImportResult {
	p.t.Helper()
	result, err := generator.Import(generator.ImportOptions{Options: p.options(), Files: files})
	p.must(err)
	return result
}

// expectNoChange imports files, and compares every byte.
func (p *project) expectNoChange(files ...string) {
	p.t.Helper()
	before := p.contents(".")
	if result := p.mustImport(files...); len(result.Files) > 0 || !maps.Equal(before, p.contents(".")) {
		p.t.Fatalf("importing %v changed %+v", files, result)
	}
}

func (p *project) contents(folder string) map[string]string {
	p.t.Helper()
	all := map[string]string{}
	p.must(filepath.WalkDir(p.path(folder), func(path string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			all[path] = p.read(path)
		}
		return err
	}))
	return all
}

// graph reads the Turtle in a folder.
func (p *project) graph(folder string) *rdf.Graph {
	p.t.Helper()
	var documents []*rdf.Document
	contents := p.contents(folder)
	for _, path := range slices.Sorted(maps.Keys(contents)) {
		if filepath.Ext(path) == ".ttl" {
			document, err := turtle.Read(path, []byte(contents[path]), "")
			p.must(err)
			documents = append(documents, document)
		}
	}
	return rdf.NewGraph(documents...)
}
