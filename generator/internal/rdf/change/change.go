// Package change tells what changed between two versions of a vocabulary, by
// meaning and not by line, and writes that as text, Markdown or JSON.
package change

import (
	"slices"

	"ldsite/generator/internal/rdf"
)

// Kind is a way in which a term can change.
type Kind string

// The kinds of change.
const (
	Added      Kind = "added"
	Removed    Kind = "removed"
	Deprecated Kind = "deprecated"
	Relabelled Kind = "relabelled"
	Redefined  Kind = "redefined"
	Moved      Kind = "moved"
	Other      Kind = "other"
)

// Kinds returns every kind, the most important first.
func Kinds() []Kind {
	return []Kind{Added, Removed, Deprecated, Relabelled, Redefined, Moved, Other}
}

func (k Kind) rank() int { return slices.Index(Kinds(), k) }

// Side is one version of a vocabulary.
type Side struct {
	// Name is the version: "2026-02-24", "dev".
	Name string
	// Graph is nil or empty for the time before the first release.
	Graph *rdf.Graph
	// Resources maps a local name to its subjects, #fragments included. ""
	// is the vocabulary itself, whose IRI may differ between versions.
	Resources map[string][]rdf.Term
	// Label names an IRI for a reader.
	Label    func(rdf.Term) string
	Prefixes *rdf.Prefixes
}

// Set is everything that changed between two versions.
type Set struct {
	// Vocabulary is the id by which the writers name it, and may be empty.
	Vocabulary string
	From, To   string
	// Changes is ordered by first kind, and then by label.
	Changes []Change
	// Housekeeping has the resources in which nothing else changed.
	Housekeeping []Change

	byLocal  map[string]*Change
	counts   map[Kind]int
	prefixes *rdf.Prefixes
}

// Change is what happened to one resource.
type Change struct {
	// Local is "" for the vocabulary itself and for a subject outside it.
	// Both only ever have the kind Other.
	Local string
	// Outside is set for a subject outside the vocabulary's namespace.
	Outside bool
	IRI     rdf.Term
	Label   string
	// Kinds has the most important first.
	Kinds []Kind
	// Edits is ordered by kind, with housekeeping last. An added or removed
	// term has none.
	Edits []Edit
}

// Edit is one value that came, went, or took another's place.
type Edit struct {
	Kind     Kind
	Property rdf.Term
	Lang     string
	// Old and New are readable: a literal's text, an IRI's label, or a blank
	// node in short. One of them is "" if there is no such value.
	Old, New string
}

// Count returns how many of the Changes have a kind, first or not.
func (s *Set) Count(kind Kind) int { return s.counts[kind] }

// Of returns the change of a term, or of the vocabulary itself for "". It is
// nil if nothing but housekeeping changed.
func (s *Set) Of(local string) *Change { return s.byLocal[local] }
