package site

import (
	"slices"

	"ldsite/generator/internal/rdf"
)

func twinProperties() [2]rdf.Term { return [2]rdf.Term{rdf.SKOS + "exactMatch", rdf.OWL + "sameAs"} }

func isTwinProperty(p rdf.Term) bool { return p == twinProperties()[0] || p == twinProperties()[1] }

// Twins returns the site's other nodes for the same thing: those that
// skos:exactMatch or owl:sameAs join to r, in either direction, however far.
func (r *Resource) Twins() []*Resource {
	same := []*Resource{r}
	for i := 0; i < len(same) && len(same) <= maxTwins; i++ {
		v := same[i].Version
		for _, iri := range same[i].spellings() {
			if same[i].Fragment(iri) != "" {
				continue
			}
			for _, twin := range v.matchesOf(iri) {
				if len(same) <= maxTwins && !slices.Contains(same, twin) {
					same = append(same, twin)
				}
			}
		}
	}
	return same[1:]
}

// matchesOf returns the resources that are joined directly to an IRI, as many as
// Twins can use. Each of a hub's twins asks, so its answer is kept.
func (v *Version) matchesOf(iri rdf.Term) []*Resource {
	return remember(&v.matches, iri, len(v.Graph.About(iri))+v.Graph.CountReferrers(iri), func() (matches []*Resource) {
		add := func(p, other rdf.Term) {
			if !isTwinProperty(p) || len(matches) > 2*maxTwins {
				return
			}
			if target := v.Find(other); target.Resource != nil && target.Fragment == "" && !target.Removed && !target.Versioned && !slices.Contains(matches, target.Resource) {
				matches = append(matches, target.Resource)
			}
		}
		for _, t := range v.Graph.About(iri) {
			add(t.P, t.O)
		}
		for t := range v.Graph.Referrers(iri) {
			add(t.P, t.S)
		}
		return matches
	})
}

// Language returns the language that the resource says it is in, or else that
// of its only label, or "".
func (r *Resource) Language() string {
	if lang := r.Version.languageOf(r.Subject()); lang != "" || len(r.Labels) > 1 {
		return lang
	}
	return r.Labels[0].Lang
}
