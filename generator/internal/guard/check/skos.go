package check

import (
	"slices"
	"strings"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/model/site"
	"ldsite/generator/internal/rdf"
)

// The numbers in this file are those of the SKOS Reference's integrity conditions.

const (
	concept      rdf.Term = rdf.SKOS + "Concept"
	scheme       rdf.Term = rdf.SKOS + "ConceptScheme"
	collection   rdf.Term = rdf.SKOS + "Collection"
	broader      rdf.Term = rdf.SKOS + "broader"
	narrower     rdf.Term = rdf.SKOS + "narrower"
	related      rdf.Term = rdf.SKOS + "related"
	exactMatch   rdf.Term = rdf.SKOS + "exactMatch"
	closeMatch   rdf.Term = rdf.SKOS + "closeMatch"
	broadMatch   rdf.Term = rdf.SKOS + "broadMatch"
	narrowMatch  rdf.Term = rdf.SKOS + "narrowMatch"
	relatedMatch rdf.Term = rdf.SKOS + "relatedMatch"
)

// skosLabelsOf returns the statements of a SKOS label property and its XL form.
func (c *checker) skosLabelsOf(s rdf.Term, name string) []rdf.Triple {
	return slices.Concat(c.graph.Values(s, rdf.Term(rdf.SKOS+name)), c.graph.Values(s, rdf.Term(rdf.SKOSXL+name)))
}

// skosLabels checks S13 and S14.
func (c *checker) skosLabels() {
	for _, s := range c.graph.Subjects() {
		if !slices.ContainsFunc(c.graph.About(s), func(t rdf.Triple) bool { return strings.HasSuffix(string(t.P), "Label") }) {
			continue
		}
		uses, preferred := map[site.Text]string{}, map[string]site.Text{}
		for _, name := range []string{"prefLabel", "altLabel", "hiddenLabel"} {
			for _, t := range c.skosLabelsOf(s, name) {
				for _, text := range site.LiteralForms(c.graph, t.O) {
					if use := uses[text]; use != "" && use != name {
						c.warn(diag.SKOSLabelClash, c.graph.Position(t), "Remove it as skos:"+name+".",
							"%s is both the skos:%s and a skos:%s of %s", c.shortText(text), use, name, c.short(s))
					} else {
						uses[text] = name
					}
					if other, taken := preferred[text.Lang]; name == "prefLabel" && taken && other != text {
						c.warn(diag.SKOSPrefLabel, c.graph.Position(t), "Keep one for each language, and make the other a skos:altLabel.",
							"%s has two preferred labels in one language: %s and %s", c.short(s), c.shortText(other), c.shortText(text))
					} else if name == "prefLabel" {
						preferred[text.Lang] = text
					}
				}
			}
		}
	}
}

// impliedClasses returns what a property makes of its subject and its object.
func impliedClasses(p rdf.Term) (subject, object rdf.Term) {
	switch p {
	case broader, narrower, related, rdf.SKOS + "broaderTransitive", rdf.SKOS + "narrowerTransitive":
		return concept, concept
	case rdf.SKOS + "inScheme":
		return "", scheme
	case rdf.SKOS + "hasTopConcept":
		return scheme, concept
	case rdf.SKOS + "topConceptOf":
		return concept, scheme
	case rdf.SKOS + "member", rdf.SKOS + "memberList":
		return collection, ""
	}
	return "", ""
}

// skosClass returns which of SKOS's three disjoint classes a class is in, or "".
func skosClass(class rdf.Term) rdf.Term {
	switch class {
	case concept, scheme, collection:
		return class
	case rdf.SKOS + "OrderedCollection":
		return collection
	}
	return ""
}

// skosClasses checks S9 and S37, for stated types and those that links imply.
func (c *checker) skosClasses() {
	statedClasses := func(node rdf.Term) (classes []rdf.Term) {
		for _, t := range c.graph.Values(node, rdf.Type) {
			if class := skosClass(t.O); class != "" {
				classes = append(classes, class)
			}
		}
		return classes
	}
	expect := func(t rdf.Triple, node, class rdf.Term) {
		if class == "" {
			return
		}
		if stated := statedClasses(node); len(stated) > 0 && !slices.Contains(stated, class) {
			c.warn(diag.SKOSClassClash, c.graph.Position(t),
				"Concepts are linked by skos:broader, belong to a collection by its skos:member, and to a scheme by skos:inScheme.",
				"%s is a %s, but %s needs a %s here", c.name(node), c.short(stated[0]), c.short(t.P), c.short(class))
		}
	}
	for _, t := range c.graph.Triples() {
		subject, object := impliedClasses(t.P)
		expect(t, t.S, subject)
		expect(t, t.O, object)
		if class := skosClass(t.O); t.P == rdf.Type && class != "" {
			if first := statedClasses(t.S)[0]; first != class {
				c.warn(diag.SKOSClassClash, c.graph.Position(t), "Remove one of the types, or give each of the two things its own IRI.",
					"%s is both a %s and a %s", c.name(t.S), c.short(first), c.short(t.O))
			}
		}
	}
}

// skosRelations checks S27.
func (c *checker) skosRelations() {
	parents := c.upward([]rdf.Term{broader, broadMatch, rdf.SKOS + "broaderTransitive"}, []rdf.Term{narrower, narrowMatch, rdf.SKOS + "narrowerTransitive"})
	reported := map[[2]rdf.Term]bool{}
	for _, t := range c.graph.Triples() {
		if t.P != related && t.P != relatedMatch || t.S == t.O {
			continue
		}
		for _, pair := range [][2]rdf.Term{{t.S, t.O}, {t.O, t.S}} {
			if !reported[pair] && parents.reaches(pair[0], pair[1]) {
				reported[pair] = true
				c.warn(diag.SKOSRelatedClash, c.graph.Position(t), "Remove the "+c.short(t.P)+", in both directions: it is for concepts that are not above each other.",
					"%s is related to %s, which is also above it in the hierarchy", c.name(pair[0]), c.name(pair[1]))
			}
		}
	}
}

// skosMatches checks S46. Exact matches are symmetric and transitive.
func (c *checker) skosMatches() {
	leaders := map[rdf.Term]rdf.Term{}
	leader := func(t rdf.Term) rdf.Term {
		for leaders[t] != "" {
			if next := leaders[leaders[t]]; next != "" {
				leaders[t] = next
			}
			t = leaders[t]
		}
		return t
	}
	for _, t := range c.graph.Triples() {
		if t.P == exactMatch && leader(t.S) != leader(t.O) {
			leaders[leader(t.S)] = leader(t.O)
		}
	}
	for _, t := range c.graph.Triples() {
		if (t.P == broadMatch || t.P == narrowMatch || t.P == relatedMatch) && t.S != t.O && leader(t.S) == leader(t.O) {
			c.warn(diag.SKOSMatchClash, c.graph.Position(t), "Keep the one that is true. An exact match also holds through a chain of others.",
				"%s is both a skos:exactMatch and a %s of %s", c.name(t.O), c.short(t.P), c.name(t.S))
		}
	}
}
