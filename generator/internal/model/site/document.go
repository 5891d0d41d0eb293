package site

import (
	"iter"
	"slices"

	"ldsite/generator/internal/input/config"
	"ldsite/generator/internal/model/route"
	"ldsite/generator/internal/rdf"
)

// Document is a page with its RDF files: a whole tree, or one resource in it.
type Document struct {
	Tree Tree
	// Resource is nil for the whole.
	Resource  *Resource
	IsRemoved bool
}

// Documents yields the whole of a tree, and then its resources.
func (t Tree) Documents() iter.Seq[Document] {
	return func(yield func(Document) bool) {
		if !yield(Document{Tree: t}) {
			return
		}
		for _, r := range t.Resources {
			if !yield(Document{t, r, false}) {
				return
			}
		}
		for _, r := range t.Collection.Removed {
			if !t.IsCurrent() || !yield(Document{t, r, true}) {
				return
			}
		}
	}
}

// Local returns the resource's local name, or "".
func (d Document) Local() string {
	if d.Resource == nil {
		return ""
	}
	return d.Resource.Local
}

// Stem returns the path of the RDF files without their extension.
func (d Document) Stem() string {
	if d.Resource == nil {
		return d.Tree.WholeStem()
	}
	return d.Tree.Stem(d.Resource.Local)
}

// Triples returns the statements of the RDF files.
func (d Document) Triples() []rdf.Triple {
	switch {
	case d.Resource == nil:
		return d.Tree.Graph.Triples()
	case d.IsRemoved:
		return d.Resource.Tombstone()
	}
	return d.Resource.Description()
}

// Arrivals yields each address that a declared one stands for, with the document
// to which it leads.
func (s *Site) Arrivals(a *route.Address) iter.Seq2[string, Document] {
	return func(yield func(string, Document) bool) {
		wantsModule := !a.IsRedirect && slices.Contains(a.From.Names(), config.ModulePart)
		for _, c := range s.Collections {
			for _, t := range c.Trees() {
				for d := range t.Documents() {
					if a.Ending == route.Verbatim || d.Resource != nil && (a.Ending == route.Whole || !a.MayLeadInto(t.WholeStem())) {
						break
					}
					if (d.Resource == nil) != (a.Ending == route.Whole) || wantsModule && d.Resource.AsModule() == nil {
						continue
					}
					if from, ok := a.LeadingTo(d.Stem()); ok && !yield(from, d) {
						return
					}
				}
			}
		}
	}
}

// Cite returns the IRI by which to name a resource in this tree, or the tree
// itself: the one that the settings declare, if there is one.
func (t Tree) Cite(local string) string {
	r := t.Resource(local)
	return t.Collection.Space.Cite(t.As, local, r != nil && r.AsModule() != nil)
}
