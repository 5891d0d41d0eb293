// Package source turns files, folders and git tags into graphs.
//
// Everything takes one path: a tree (the disk, or a git commit) is walked for
// names, each file is unpacked and decoded, its syntax is told from its name
// and content, and the documents are merged into a graph.
package source

import (
	"runtime"
	"slices"
	"sync"
	"sync/atomic"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/base/files"
	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/canon"
)

// Loader reads RDF. What goes wrong is added to Problems, and the rest is
// still read, so that one run reports every broken file.
type Loader struct {
	Problems *diag.List
	// Contexts maps the URL of a JSON-LD context to the path of a local file.
	Contexts map[string]string
	// Skip names folders that are never read, such as the output.
	Skip []string
	// Cache, if set, keeps the documents of unchanged files between loads.
	Cache *Cache
	// Progress, if set, is told how many files of one call have been read. It
	// is never called concurrently.
	Progress func(done, total int)

	// releaseFolders are no part of a source folder around them.
	releaseFolders []string
	// shared is set between ShareTags and its end.
	shared *tagged
}

// Files lists the files that Documents would read: each path that is a file,
// and the files with an RDF extension under each that is a folder.
func (l *Loader) Files(paths []string) []string { return pathsOf(l.find(files.Disk, paths)) }

// RDFFiles lists those of Files that hold RDF. It reports no problem.
func (l *Loader) RDFFiles(paths []string, base string) (names []string) {
	quiet := l.Aside()
	for _, d := range quiet.parseAll(files.Disk, quiet.find(files.Disk, paths), base) {
		names = append(names, d.Name)
	}
	return names
}

// Documents reads the files at paths, in the order of Files. Relative IRIs
// resolve against base. Files that are broken or not RDF are left out.
func (l *Loader) Documents(paths []string, base string) []*rdf.Document {
	return l.readAll(files.Disk, l.find(files.Disk, paths), base)
}

// Graph merges the Documents at paths. It is never nil.
func (l *Loader) Graph(paths []string, base string) *rdf.Graph {
	return l.graph(files.Disk, paths, base)
}

// Parse reads the bytes of one file. The result is nil after an error.
func (l *Loader) Parse(name string, data []byte, base string) *rdf.Document {
	r := reader{tree: files.Disk, contexts: l.Contexts, base: base}
	result := r.parse(file{path: name, named: true}, data)
	l.Problems.Add(result.problems...)
	return result.document
}

func (l *Loader) graph(t files.Tree, paths []string, base string) *rdf.Graph {
	return l.Cache.merge(l.readAll(t, l.find(t, paths), base))
}

// Aside returns a loader with a list of problems of its own, and no Progress.
func (l *Loader) Aside() *Loader {
	other := *l
	other.Problems, other.Progress = new(diag.List), nil
	return &other
}

// adopt takes over another loader's problems, and makes notes of those that
// are no more severe than forgiven.
func (l *Loader) adopt(other *Loader, forgiven diag.Severity) {
	for _, p := range other.Problems.Sorted() {
		adopted := *p
		if p.Severity <= forgiven {
			adopted.Severity = diag.Note
		}
		l.Problems.Add(&adopted)
	}
}

func (l *Loader) readAll(t files.Tree, found []file, base string) []*rdf.Document {
	return dropTwins(l.parseAll(t, found, base))
}

// parseAll reads files on all cores.
func (l *Loader) parseAll(t files.Tree, found []file, base string) []*rdf.Document {
	t.Prefetch(pathsOf(found))
	circumstances := l.Cache.circumstances(base, l.Contexts)
	// Neighbouring files share terms, so each worker takes a run of them.
	cores := runtime.GOMAXPROCS(0)
	run := min(len(found)/cores/8+1, 256)
	documents := make([]*rdf.Document, len(found))
	var next atomic.Int64
	var progress sync.Mutex
	var done int
	var workers sync.WaitGroup
	for range min(cores, len(found)) {
		workers.Go(func() {
			r := reader{tree: t, contexts: l.Contexts, base: base}
			for {
				start := int(next.Add(int64(run))) - run
				if start >= len(found) {
					return
				}
				end := min(start+run, len(found))
				for i := start; i < end; i++ {
					result := l.Cache.read(&r, found[i], circumstances)
					documents[i] = result.document
					if len(result.problems) > 0 {
						l.Problems.Add(result.problems...)
					}
				}
				if l.Progress != nil {
					progress.Lock()
					done += end - start
					l.Progress(done, len(found))
					progress.Unlock()
				}
			}
		})
	}
	workers.Wait()
	return slices.DeleteFunc(documents, func(d *rdf.Document) bool { return d == nil })
}

// dropTwins keeps one of neighbours such as a.rdf and a.ttl if they are the same
// graph: the Turtle, which commands can edit. Merging them would double each blank node.
func dropTwins(documents []*rdf.Document) []*rdf.Document {
	kept := documents[:0]
	for _, d := range documents {
		if last := len(kept) - 1; last >= 0 && stem(kept[last].Name) == stem(d.Name) {
			if same, _ := canon.Equal(rdf.NewGraph(kept[last]), rdf.NewGraph(d)); same && extension(kept[last].Name) == ".ttl" {
				continue
			} else if same {
				kept = kept[:last]
			}
		}
		kept = append(kept, d)
	}
	return kept
}
