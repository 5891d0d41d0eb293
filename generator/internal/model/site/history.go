package site

import (
	"slices"

	"ldsite/generator/internal/base/version"
	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/change"
	"ldsite/generator/internal/rdf/role"
)

// Side returns v as one side of a comparison.
func (v *Version) Side() change.Side {
	resources := map[string][]rdf.Term{"": v.Self}
	for _, r := range v.Resources {
		resources[r.Local] = r.Subjects
	}
	return change.Side{Name: v.Name, Graph: v.Graph, Resources: resources, Label: v.Label, Prefixes: v.Prefixes}
}

func (v *Version) changesSincePrevious() *change.Set {
	if v.Previous == nil {
		return change.Between(change.Side{Graph: rdf.GraphOf(), Label: v.Label, Prefixes: v.Prefixes}, v.Side())
	}
	return change.Between(v.Previous.Side(), v.Side())
}

// Date returns a release's day as YYYY-MM-DD, from its name or else from its
// own description, or "".
func (v *Version) Date() string {
	if version.IsDate(v.Name) {
		return v.Name
	}
	for _, p := range []rdf.Term{rdf.DCTerms + "modified", rdf.DCTerms + "issued", rdf.DCTerms + "date", rdf.DC + "date"} {
		if date := v.Graph.Object(v.Main, p).Value(); len(date) >= 10 && version.IsDate(date[:10]) {
			if day, ok := version.Parse(date[:10]); ok {
				return day
			}
		}
	}
	return ""
}

func (c *Collection) findRemoved() {
	c.removedByLocal = map[string]*Resource{}
	for _, v := range slices.Backward(c.Releases) {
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
	successors := role.Successors(r.Version.Graph, r.Subject())
	for _, s := range role.Successors(r.Version.Collection.Current.Graph, r.Subject()) {
		if !slices.Contains(successors, s) {
			successors = append(successors, s)
		}
	}
	return successors
}

// Tombstone returns the statements that a removed term's bare IRI answers with.
func (r *Resource) Tombstone() []rdf.Triple {
	s := r.Subject()
	var triples []rdf.Triple
	for _, t := range r.Version.Graph.About(s) {
		if t.P == rdf.Type && t.O.IsIRI() || role.LabelRank(t.P) > 0 && t.O.IsLiteral() {
			triples = append(triples, t)
		}
	}
	triples = append(triples, rdf.Triple{S: s, P: rdf.OWL + "deprecated", O: rdf.Typed("true", rdf.XSD+"boolean")})
	for _, successor := range r.Successors() {
		triples = append(triples, rdf.Triple{S: s, P: rdf.DCTerms + "isReplacedBy", O: successor})
	}
	last := r.Version.Collection.Space.IRI(r.Version.Name, r.Local)
	return append(triples, rdf.Triple{S: s, P: rdf.RDFS + "seeAlso", O: rdf.Term(last)})
}
