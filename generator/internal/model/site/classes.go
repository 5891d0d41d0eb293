package site

import (
	"cmp"
	"math"
	"slices"

	"ldsite/generator/internal/input/source"
	"ldsite/generator/internal/rdf"
)

// Superclasses returns all the named classes above one, the nearest first.
func (v *Version) Superclasses(class rdf.Term) []rdf.Term {
	found := []rdf.Term{class}
	for i := 0; i < len(found) && len(found) <= maxClimb; i++ {
		for t := range v.Sampled(found[i], maxClimb) {
			if t.P != rdf.RDFS+"subClassOf" && t.P != rdf.OWL+"equivalentClass" {
				continue
			}
			// What is "a kiln and wood-fired" is a kiln.
			above, _ := v.Graph.List(v.Graph.Object(t.O, rdf.OWL+"intersectionOf"))
			if t.P == rdf.RDFS+"subClassOf" {
				above = append(above, t.O)
			}
			for _, o := range above {
				if o.IsIRI() && !slices.Contains(found, o) {
					found = append(found, o)
				}
			}
		}
	}
	return found[1:]
}

// Alternatives returns the named classes that a domain or a range stands for:
// itself, or the members of a union.
func (v *Version) Alternatives(o rdf.Term) []rdf.Term {
	if o.IsIRI() {
		return []rdf.Term{o}
	}
	members, _ := v.Graph.List(v.Graph.Object(o, rdf.OWL+"unionOf"))
	return slices.DeleteFunc(members, func(m rdf.Term) bool { return !m.IsIRI() })
}

// IsAlternative reports whether a class is one of the Alternatives.
func (v *Version) IsAlternative(o, class rdf.Term) bool {
	// Each member of a union asks, so the answer is kept whatever its size.
	return remember(&v.unions, o, math.MaxInt, func() map[rdf.Term]bool {
		members := map[rdf.Term]bool{}
		for _, member := range v.Alternatives(o) {
			members[member] = true
		}
		return members
	})[class]
}

// Mentions returns the mentions in v of an IRI that need not be its own.
func (v *Version) Mentions(iri rdf.Term) []Referrer { return v.appendMentions(nil, iri, nil) }

// Distinction reads an axiom such as owl:AllDisjointClasses. It returns the
// members and the property that holds between any two, or else "".
func (v *Version) Distinction(node rdf.Term) (between rdf.Term, members []rdf.Term) {
	g := v.Graph
	switch g.Object(node, rdf.Type) {
	case rdf.OWL + "AllDisjointClasses":
		between = rdf.OWL + "disjointWith"
	case rdf.OWL + "AllDisjointProperties":
		between = rdf.OWL + "propertyDisjointWith"
	case rdf.OWL + "AllDifferent":
		between = rdf.OWL + "differentFrom"
	default:
		return "", nil
	}
	// Each member's page names all the others, which a long list would make quadratic.
	const most = 100
	for cell := cmp.Or(g.Object(node, rdf.OWL+"members"), g.Object(node, rdf.OWL+"distinctMembers")); cell != rdf.Nil; cell = g.Object(cell, rdf.Rest) {
		if members = append(members, g.Object(cell, rdf.First)); len(members) > most || g.Object(cell, rdf.First) == "" {
			return "", nil
		}
	}
	return between, members
}

// readModel makes a version of a dataset's shapes, from which links lead to its records.
func (c *Collection) readModel(loader *source.Loader) {
	if c.Dataset == nil || !c.Dataset.PublishShapes {
		return
	}
	g := loader.Graph(c.Site.Config.Paths(c.Shapes), c.Namespace)
	c.Model = &Version{
		Collection: c, Graph: g, byLocal: c.Working.byLocal, Languages: c.Working.Languages,
		Prefixes: rdf.NewPrefixes(g.Prefixes(), c.Working.Graph.Prefixes(), c.Site.configuredPrefixes(), rdf.UsualPrefixes()),
	}
}
