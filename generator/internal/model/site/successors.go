package site

import (
	"slices"

	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/role"
)

// Replacements returns what the data names as replacing r, under any spelling.
func (r *Resource) Replacements() (found []rdf.Term) {
	for _, s := range r.spellings() {
		for _, successor := range role.Successors(r.Version.Graph, s) {
			if r.Fragment(s) == "" && !slices.Contains(found, successor) {
				found = append(found, successor)
			}
		}
	}
	return found
}

// Living follows each of some IRIs along its replacements, to the ends of the
// chains. If a chain runs in a circle, that is returned too.
func (v *Version) Living(iris []rdf.Term) (ends []rdf.Term, circle []*Resource) {
	var path []*Resource
	done := map[*Resource]bool{}
	var follow func(from *Version, iri rdf.Term)
	follow = func(from *Version, iri rdf.Term) {
		target := from.Find(iri)
		r := target.Resource
		var next []rdf.Term
		if r != nil && target.Fragment == "" && !target.Versioned && (r.Deprecated || target.Removed) {
			next = r.Replacements()
		}
		if finished, seen := done[r]; len(next) == 0 && !slices.Contains(ends, iri) {
			ends = append(ends, iri)
		} else if seen && !finished && circle == nil {
			circle = slices.Clone(path[slices.Index(path, r):])
		} else if len(next) > 0 && !seen {
			done[r], path = false, append(path, r)
			for _, successor := range next {
				follow(target.Version, successor)
			}
			done[r], path = true, path[:len(path)-1]
		}
	}
	for _, iri := range iris {
		follow(v, iri)
	}
	if len(ends) == 0 {
		return iris, circle
	}
	return ends, circle
}

// LivingSuccessors returns what to use instead of r, in its own version.
func (r *Resource) LivingSuccessors() []rdf.Term {
	ends, _ := r.Version.Living(r.Replacements())
	return ends
}
