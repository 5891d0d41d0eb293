// Package render lays out a site's files, and renders any of them on demand:
// pages, RDF files, feeds and search data.
package render

import (
	"bufio"
	"cmp"
	"context"
	"iter"
	"runtime"
	"slices"
	"strings"
	"sync/atomic"

	"golang.org/x/sync/errgroup"
)

// Content renders one file.
type Content = func(*bufio.Writer) error

// files yields paths in the site with their contents.
type files = iter.Seq2[string, Content]

// batch is a numbered run of jobs, each of which makes some files. A site has
// a job for each resource, so they are not kept as values.
type batch struct {
	// prefix is how all its paths start.
	prefix string
	size   int
	// mayHold rules out, cheaply, the jobs that cannot make a path.
	mayHold func(job int, path string) bool
	files   func(job int) files
}

// Plan knows every file of a site. It is safe for concurrent use after the
// last Add.
type Plan struct {
	batches []batch
	// sources maps the path of each static file and Markdown page to where it is from.
	sources map[string]string
}

// IsCopied reports whether a file is the theme's or the user's, and not made from the data.
func (p *Plan) IsCopied(path string) bool { return p.sources[path] != "" }

// Add puts a finished file into the plan.
func (p *Plan) Add(path string, data []byte) { p.addFile(path, bytesContent(data)) }

// Prepend puts data at the start of a file, which it adds if the plan lacks it.
func (p *Plan) Prepend(path string, data []byte) {
	rest, ok := p.File(path)
	if i := slices.IndexFunc(p.batches, func(b batch) bool { return b.prefix == path }); ok && i >= 0 {
		p.batches = slices.Delete(p.batches, i, i+1)
	} else {
		rest = bytesContent(nil)
	}
	p.addFile(path, func(w *bufio.Writer) error {
		w.Write(data)
		return rest(w)
	})
}

func (p *Plan) addFile(path string, content Content) {
	p.addJob(path, func(yield func(string, Content) bool) { yield(path, content) })
}

// addJob adds files whose paths all start with prefix.
func (p *Plan) addJob(prefix string, job files) {
	p.addBatch(prefix, 1, func(int, string) bool { return true }, func(int) files { return job })
}

func (p *Plan) addBatch(prefix string, size int, mayHold func(job int, path string) bool, job func(int) files) {
	p.batches = append(p.batches, batch{prefix, size, mayHold, job})
}

func bytesContent(data []byte) Content {
	return func(w *bufio.Writer) error {
		_, err := w.Write(data)
		return err
	}
}

// File returns the content of the file at a path, if the site has one.
func (p *Plan) File(path string) (write Content, ok bool) {
	for _, b := range p.batches {
		if !strings.HasPrefix(path, b.prefix) {
			continue
		}
		for job := range b.size {
			if !b.mayHold(job, path) {
				continue
			}
			for name, content := range b.files(job) {
				if name == path {
					return content, true
				}
			}
		}
	}
	return nil, false
}

// Paths yields the path of every file, without rendering any page.
func (p *Plan) Paths() iter.Seq[string] {
	return func(yield func(string) bool) {
		for _, b := range p.batches {
			for job := range b.size {
				for path := range b.files(job) {
					if !yield(path) {
						return
					}
				}
			}
		}
	}
}

// WriteAll hands every file to write, on all cores.
func (p *Plan) WriteAll(ctx context.Context, write func(path string, content Content) error, progress func(done, total int)) error {
	const jobsPerTurn = 32
	total := 0
	for _, b := range p.batches {
		total += b.size
	}
	var done atomic.Int64
	workers, working := errgroup.WithContext(ctx)
	workers.SetLimit(runtime.GOMAXPROCS(0))
	for _, b := range p.batches {
		for first := 0; first < b.size && working.Err() == nil; first += jobsPerTurn {
			workers.Go(func() error {
				last := min(first+jobsPerTurn, b.size)
				for job := first; job < last; job++ {
					for path, content := range b.files(job) {
						if err := write(path, content); err != nil {
							return err
						}
					}
				}
				progress(int(done.Add(int64(last-first))), total)
				return nil
			})
		}
	}
	return cmp.Or(workers.Wait(), ctx.Err())
}
