package check

import (
	"slices"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/model/site"
	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/role"
)

// deprecatedUses finds statements that still rely on a deprecated or removed term.
func (c *checker) deprecatedUses() {
	// A current term is here with nil.
	known := map[rdf.Term]*retirement{}
	for _, t := range c.graph.Triples() {
		for _, term := range []rdf.Term{t.P, t.O} {
			if !term.IsIRI() || term == t.O && (t.O == t.S || onlyMentions(t.P)) {
				continue
			}
			r, ok := known[term]
			if !ok {
				r = c.retirementOf(term)
				known[term] = r
			}
			if r != nil && !c.isRetired(t.S) && !slices.Contains(r.successors, t.S) {
				c.warn(diag.DeprecatedTerm, c.graph.Position(t), r.hint, "%s uses %s, which is %s", c.name(t.S), c.name(term), r.state)
			}
		}
	}
}

// onlyMentions reports whether p lists, documents or maps its object, which a
// deprecated term needs as much as any other.
func onlyMentions(p rdf.Term) bool {
	switch role.Canonical(p) {
	case rdf.DCTerms + "replaces", rdf.DCTerms + "hasPart", rdf.DCTerms + "hasVersion", rdf.RDFS + "seeAlso", rdf.RDFS + "isDefinedBy",
		rdf.OWL + "sameAs", rdf.OWL + "equivalentClass", rdf.OWL + "equivalentProperty", rdf.OWL + "inverseOf", rdf.OWL + "disjointWith",
		rdf.OWL + "priorVersion", rdf.OWL + "annotatedSource", rdf.OWL + "annotatedTarget", rdf.PROV + "wasDerivedFrom", rdf.PROV + "wasRevisionOf",
		narrower, exactMatch, closeMatch, rdf.SKOS + "member", rdf.SKOS + "hasTopConcept", rdf.SKOS + "inScheme",
		rdf.Schema + "domainIncludes", rdf.Schema + "rangeIncludes", rdf.Schema + "inverseOf":
		return true
	}
	return false
}

// isRetired reports whether a subject is deprecated itself, or belongs to one that is.
func (c *checker) isRetired(s rdf.Term) bool {
	if s.IsBlank() {
		link, ok := c.owner(s)
		return !ok || link.P == rdf.SKOS+"memberList" || role.IsDeprecated(c.graph, link.S)
	}
	return role.IsDeprecated(c.graph, s)
}

// retirement is what there is to say of a term that should not be used.
type retirement struct {
	state, hint string
	successors  []rdf.Term
}

func (c *checker) retirementOf(term rdf.Term) *retirement {
	g, subject := c.graph, term
	var target site.Target
	if c.version != nil {
		if target = c.version.Find(term); target.Resource != nil && target.Fragment == "" && !target.Versioned {
			g, subject = target.Resource.Version.Graph, target.Resource.Subject()
		}
	}
	if !target.Removed && !role.IsDeprecated(g, subject) {
		return nil
	}
	r := &retirement{"deprecated", "Use a current term instead, or remove the statement.", role.Successors(g, subject)}
	if target.Removed && target.Resource.Withdrawal != nil {
		r.state = "withdrawn"
	} else if target.Removed {
		r.state = "gone from the newest release"
	}
	if len(r.successors) > 0 {
		r.hint = "Use " + c.name(r.successors[0]) + " instead."
	}
	return r
}
