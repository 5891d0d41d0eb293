package check

import (
	"fmt"
	"slices"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/model/site"
	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/role"
)

// missingLabels warns of each resource without a label. Where a dataset has a
// whole class of such things, like dates or relations, one note says so.
func (c *checker) missingLabels() {
	const fewestForCustom = 3
	members, unlabelled := map[rdf.Term]int{}, map[rdf.Term][]*site.Resource{}
	for _, r := range c.version.Resources {
		class := c.graph.Object(r.Subject(), rdf.Type)
		if members[class]++; !r.Labelled && needsLabel(r) {
			unlabelled[class] = append(unlabelled[class], r)
		}
	}
	for class, resources := range unlabelled {
		first := resources[0]
		if c.version.Collection.Dataset != nil && first.Family() == "" && len(resources) >= fewestForCustom && len(resources)*2 > members[class] {
			c.problems.Add(diag.Notef(c.graph.Where(first.Subject()), "%d of the %d resources of the class %s have no label, such as %s",
				len(resources), members[class], c.short(class), c.short(first.Subject())).Named(diag.MissingLabel).
				Hintf(`Their pages are titled by their IRIs. To make titles from other properties, give their kind a "label" rule in the settings.`))
			continue
		}
		for _, r := range resources {
			property := "an rdfs:label"
			if slices.Contains([]site.Family{site.Concepts, site.Collections, site.Schemes}, r.Family()) {
				property = "a skos:prefLabel"
			}
			c.warn(diag.MissingLabel, c.graph.Where(r.Subject()), fmt.Sprintf("Give it %s. Until then its page is titled %q.", property, r.Label()),
				"%s has no label", c.short(r.Subject()))
		}
	}
}

// needsLabel is false for what only carries a value or points to another thing.
func needsLabel(r *site.Resource) bool {
	g := r.Version.Graph
	return r.Fragment(r.Subject()) == "" && !slices.ContainsFunc(g.About(r.Subject()), func(t rdf.Triple) bool {
		p := role.Canonical(t.P)
		return role.Deprecates(t) || p == rdf.RDF+"value" || p == rdf.Schema+"item" || p == rdf.Schema+"propertyID"
	})
}

// duplicateLabels finds terms of one class that a reader cannot tell apart.
// People and places may share a name, so only terms are compared.
func (c *checker) duplicateLabels() {
	type key struct {
		scheme rdf.Term
		site.Text
	}
	for _, class := range []rdf.Term{concept, rdf.OWL + "Class", rdf.RDFS + "Class", rdf.RDF + "Property", rdf.OWL + "ObjectProperty", rdf.OWL + "DatatypeProperty"} {
		first := map[key]rdf.Term{}
		for _, s := range c.graph.SubjectsWith(rdf.Type, class) {
			if !c.isOwn(s) || role.IsDeprecated(c.graph, s) {
				continue
			}
			for _, t := range c.preferredLabels(s) {
				for _, text := range site.LiteralForms(c.graph, t.O) {
					k := key{c.schemeOf(s), text}
					if other := first[k]; other == "" {
						first[k] = s
					} else if other != s && !c.areEquivalent(s, other) {
						c.warn(diag.DuplicateLabel, c.graph.Position(t),
							`Tell them apart, as with "Bass (voice)" and "Bass (instrument)". If they are one thing, deprecate one.`,
							"%s has the label %s, and so has %s at %s", c.short(s), c.shortText(text), c.short(other), c.graph.Where(other))
					}
				}
			}
		}
	}
}

// isOwn is false for blank nodes, and for the terms of others that the data cites.
func (c *checker) isOwn(s rdf.Term) bool {
	if c.version == nil {
		return s.IsIRI()
	}
	return c.version.Find(s).Resource != nil
}

func (c *checker) shortText(text site.Text) string { return c.short(rdf.Text(text.Value, text.Lang)) }

func (c *checker) preferredLabels(s rdf.Term) []rdf.Triple {
	if labels := c.skosLabelsOf(s, "prefLabel"); len(labels) > 0 {
		return labels
	}
	return c.graph.Values(s, rdf.RDFS+"label")
}

func (c *checker) schemeOf(s rdf.Term) rdf.Term {
	if in := c.graph.Object(s, rdf.SKOS+"inScheme"); in != "" {
		return in
	}
	return c.graph.Object(s, rdf.SKOS+"topConceptOf")
}

func (c *checker) areEquivalent(a, b rdf.Term) bool {
	return slices.ContainsFunc([]rdf.Term{rdf.OWL + "equivalentClass", rdf.OWL + "equivalentProperty", rdf.OWL + "sameAs", exactMatch},
		func(p rdf.Term) bool { return c.graph.Has(a, p, b) || c.graph.Has(b, p, a) })
}
