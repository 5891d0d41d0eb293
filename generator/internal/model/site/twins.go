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
	add := func(v *Version, iri rdf.Term) {
		if target := v.Find(iri); target.Resource != nil && target.Fragment == "" && !target.Removed && !target.Versioned && !slices.Contains(same, target.Resource) {
			same = append(same, target.Resource)
		}
	}
	for i := 0; i < len(same) && len(same) <= maxTwins; i++ {
		v := same[i].Version
		for _, iri := range same[i].spellings() {
			if same[i].Fragment(iri) != "" {
				continue
			}
			for _, t := range v.Graph.About(iri) {
				if isTwinProperty(t.P) && len(same) <= maxTwins {
					add(v, t.O)
				}
			}
			for t := range v.Graph.Referrers(iri) {
				if isTwinProperty(t.P) && len(same) <= maxTwins {
					add(v, t.S)
				}
			}
		}
	}
	return same[1:]
}

// Language returns the language that the resource says it is in, or else that
// of its only label, or "".
func (r *Resource) Language() string {
	if lang := r.Version.languageOf(r.Subject()); lang != "" || len(r.Labels) > 1 {
		return lang
	}
	return r.Labels[0].Lang
}
