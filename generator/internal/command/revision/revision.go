// Package revision collects changes to the statements of a collection, and
// turns them into edits of its files.
package revision

import (
	"ldsite/generator/internal/command/mint"
	"ldsite/generator/internal/model/site"
	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/role"
)

// Revision is a change to one collection that is not yet on the disk.
type Revision struct {
	Collection *site.Collection
	// Version is the working copy, or else the newest release, and Graph is its
	// statements before the change.
	Version *site.Version
	Graph   *rdf.Graph
	Names   *mint.Batch
	// Prefixes may be declared in the files, after those of the collection.
	Prefixes []rdf.Prefix

	added, removed []rdf.Triple
	noted          map[rdf.Triple]bool
	// homes has the file for each new subject.
	homes   map[rdf.Term]string
	retired map[rdf.Term]bool
	renamed map[rdf.Term]rdf.Term
	records []record
}

type record struct {
	file string
	data []byte
}

// New starts a revision, in which numbers come from the ID ranges of as.
func New(c *site.Collection, as string) *Revision {
	v := c.Edited()
	return &Revision{Collection: c, Version: v, Graph: v.Graph, Names: mint.NewBatch(c, as),
		noted: map[rdf.Triple]bool{}, homes: map[rdf.Term]string{}, retired: map[rdf.Term]bool{}, renamed: map[rdf.Term]rdf.Term{}}
}

// Add states t, unless the graph does.
func (r *Revision) Add(t rdf.Triple) {
	if !r.noted[t] && !r.Graph.Has(t.S, t.P, t.O) {
		r.noted[t], r.added = true, append(r.added, t)
	}
}

// Remove takes t back, if the graph states it.
func (r *Revision) Remove(t rdf.Triple) {
	if !r.noted[t] && r.Graph.Has(t.S, t.P, t.O) {
		r.noted[t], r.removed = true, append(r.removed, t)
	}
}

// Retire marks a subject as deprecated.
func (r *Revision) Retire(s rdf.Term) { r.Replace(s, "") }

// Replace marks a subject as deprecated, in favour of a successor if that is not "".
func (r *Revision) Replace(s, successor rdf.Term) {
	remove, add := role.Retirement(r.Graph, s, successor)
	for _, t := range remove {
		r.Remove(t)
	}
	for _, t := range add {
		r.retired[s] = true
		r.Add(t)
	}
}

// Rename repoints the statements of the graph that mention an IRI and are not
// removed. What is added stays as it is.
func (r *Revision) Rename(from, to rdf.Term) { r.renamed[from] = to }

// Spare keeps a statement of the graph from being renamed.
func (r *Revision) Spare(t rdf.Triple) {
	r.Remove(t)
	r.added = append(r.added, t)
}

// PlaceWith says that a new subject belongs in the file that describes another.
func (r *Revision) PlaceWith(s, other rdf.Term) { r.homes[s] = r.Graph.Where(other).File }

// Place says that a new subject belongs in the file of the local name home.
func (r *Revision) Place(s rdf.Term, home string) (err error) {
	if r.homes[s] == "" {
		r.homes[s], err = r.Names.File(home)
	}
	return err
}

// Keep writes a file that is not RDF along with the change.
func (r *Revision) Keep(file string, data []byte) { r.records = append(r.records, record{file, data}) }

// Outcome is what a revision does to one subject.
type Outcome struct {
	Subject        rdf.Term
	Label          string
	New, Retired   bool
	Added, Removed []rdf.Triple
}

// Outcomes returns one for each subject that changes.
func (r *Revision) Outcomes() []*Outcome {
	var outcomes []*Outcome
	bySubject := map[rdf.Term]*Outcome{}
	of := func(s rdf.Term) *Outcome {
		if bySubject[s] == nil {
			o := &Outcome{Subject: s, New: len(r.Graph.About(s)) == 0, Retired: r.retired[s]}
			if !o.New {
				o.Label = r.Version.Label(s)
			}
			bySubject[s], outcomes = o, append(outcomes, o)
		}
		return bySubject[s]
	}
	for _, t := range r.added {
		o := of(t.S)
		if o.Added = append(o.Added, t); o.Label == "" && role.LabelRank(t.P) > 0 {
			o.Label = site.OneLine(t.O.Value())
		}
	}
	for _, t := range r.removed {
		o := of(t.S)
		o.Removed = append(o.Removed, t)
	}
	return outcomes
}
