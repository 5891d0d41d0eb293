package site

import (
	"cmp"
	"slices"

	"ldsite/generator/internal/base/version"
	"ldsite/generator/internal/input/source"
	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/change"
	"ldsite/generator/internal/rdf/role"
)

// Side returns v as one side of a comparison.
func (v *Version) Side() change.Side {
	resources := map[string][]rdf.Term{"": v.Self}
	for local, r := range v.byLocal {
		resources[local] = r.Subjects
	}
	return change.Side{Name: cmp.Or(v.Name, version.Dev), Graph: v.Graph, Resources: resources, Label: v.Label, Prefixes: v.Prefixes}
}

func (v *Version) changesSincePrevious() *change.Set {
	before := change.Side{Graph: rdf.GraphOf(), Label: v.Label, Prefixes: v.Prefixes}
	if v.Previous != nil {
		before = v.Previous.Side()
	}
	if v.Collection.Dataset != nil {
		return v.Collection.discreetChanges(before, v.Side())
	}
	return change.Between(before, v.Side())
}

// Date returns a release's day as YYYY-MM-DD, from its name or else from its
// own description, or for a snapshot from git. It may be "".
func (v *Version) Date() string {
	day := cmp.Or(version.Day(v.Name), cmp.Or(source.StatedDays(v.Graph, v.Main)...))
	if day == "" && v.Collection.Dataset != nil && v.IsRelease() {
		return v.committed()
	}
	return day
}

// Outdoes returns the release that a new one with a name would come before, or
// nil. Dates and numbers are ordered by when they are released, so the new one
// follows all of the other sort.
func (c *Collection) Outdoes(name string) *Version {
	for _, v := range slices.Backward(c.Releases) {
		if version.IsDate(v.Name) == version.IsDate(name) && version.Order(name, v.Name) <= 0 {
			return v
		}
	}
	return nil
}

// findCurrent returns the newest final release, or else the newest of all.
func (c *Collection) findCurrent() *Version {
	if len(c.Releases) == 0 || c.Vocabulary == nil || c.Vocabulary.Latest == version.Dev {
		return c.Working
	}
	for _, v := range slices.Backward(c.Releases) {
		if !version.IsPreRelease(v.Name) {
			return v
		}
	}
	return c.Releases[len(c.Releases)-1]
}

func (c *Collection) findRemoved() {
	c.removedByLocal = map[string]*Resource{}
	if c.Dataset != nil {
		c.findWithdrawn()
		return
	}
	// What only a later pre-release has is still to come.
	for _, v := range slices.Backward(c.Versions()[:slices.Index(c.Versions(), c.Current)]) {
		for _, r := range v.Resources {
			if c.Current.byLocal[r.Local] == nil && c.removedByLocal[r.Local] == nil {
				c.removedByLocal[r.Local] = r
				c.Removed = append(c.Removed, r)
			}
		}
	}
}

// Successors returns what replaces a removed term, by its last release or by
// the newest.
func (r *Resource) Successors() []rdf.Term {
	successors := r.Replacements()
	for _, s := range role.Successors(r.Version.Collection.Current.Graph, r.Subject()) {
		if !slices.Contains(successors, s) {
			successors = append(successors, s)
		}
	}
	return successors
}

// Tombstone returns the statements that a removed term's bare IRI answers with.
func (r *Resource) Tombstone() []rdf.Triple {
	if r.Withdrawal != nil {
		return r.withdrawnTriples()
	}
	s := r.Subject()
	var triples []rdf.Triple
	for _, t := range r.Version.Graph.About(s) {
		if t.P == rdf.Type && t.O.IsIRI() || role.LabelRank(t.P) > 0 && t.O.IsLiteral() {
			triples = append(triples, t)
		}
	}
	triples = append(triples, rdf.Triple{S: s, P: rdf.OWL + "deprecated", O: role.True})
	for _, successor := range r.Successors() {
		triples = append(triples, rdf.Triple{S: s, P: rdf.DCTerms + "isReplacedBy", O: successor})
	}
	last := r.Version.Collection.Space.IRI(r.Version.Name, r.Local)
	return append(triples, rdf.Triple{S: s, P: rdf.RDFS + "seeAlso", O: rdf.Term(last)})
}
