package mint

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"
	"strings"

	"ldsite/generator/internal/model/site"
	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/role"
	"ldsite/generator/internal/rdf/turtle"
)

// mostSuggestions bounds the properties that a starter file names as a reminder.
const mostSuggestions = 10

// starter returns the first Turtle for a new resource: what the request says
// of it, in the manner of its siblings.
func (j *job) starter(s rdf.Term) ([]byte, error) {
	class := j.class()
	labels, err := j.labels(s, class)
	if err != nil {
		return nil, err
	}
	triples := slices.Concat([]rdf.Triple{{S: s, P: rdf.Type, O: class}}, labels, j.links(s, class))
	var text bytes.Buffer
	if err := turtle.Write(&text, rdf.GraphOf(triples...).Triples(), j.collection.Working.Prefixes); err != nil {
		return nil, err
	}
	if j.Of != "" {
		fmt.Fprintf(&text, "\n# Refer to this from %s.\n", j.owner.Subject())
	}
	if others := j.suggestions(triples); len(others) > 0 {
		fmt.Fprintf(&text, "\n# Others of its kind also have:\n#   %s\n", strings.Join(others, "\n#   "))
	}
	return text.Bytes(), nil
}

func (j *job) class() rdf.Term {
	if class := j.collection.KindClass(j.kindName); class != "" {
		return class
	}
	g := j.collection.Working.Graph
	if j.owner != nil && j.collection.Vocabulary != nil && g.Object(j.owner.Subject(), rdf.Type).IsIRI() {
		return g.Object(j.owner.Subject(), rdf.Type)
	}
	counts := j.count(func(t rdf.Triple) rdf.Term {
		if t.P != rdf.Type || role.IsHeaderClass(t.O) {
			return ""
		}
		return t.O
	})
	switch classes := site.MostFirst(counts); {
	case len(classes) > 0 && (j.collection.Vocabulary != nil || 2*counts[classes[0]] > len(j.siblings)):
		return classes[0]
	case j.collection.Vocabulary != nil:
		return rdf.SKOS + "Concept"
	}
	return rdf.Schema + "Thing"
}

// links places a term in its scheme, and a child under its parent.
func (j *job) links(s, class rdf.Term) []rdf.Triple {
	var triples []rdf.Triple
	v := j.collection.Working
	if class == rdf.SKOS+"Concept" && v.Graph.Has(v.Main, rdf.Type, rdf.SKOS+"ConceptScheme") {
		triples = append(triples, rdf.Triple{S: s, P: rdf.SKOS + "inScheme", O: v.Main})
		// In a hierarchy, only a person knows whether the term belongs at the top.
		hasParent := func(r *site.Resource) bool { return len(role.Parents(v.Graph, r.Subject())) > 0 }
		if j.ChildOf == "" && !slices.ContainsFunc(j.siblings, hasParent) {
			triples = append(triples, rdf.Triple{S: s, P: rdf.SKOS + "topConceptOf", O: v.Main})
		}
	}
	if j.ChildOf == "" {
		return triples
	}
	up := cmp.Or(role.Up(class, j.collection.Vocabulary != nil), rdf.DCTerms+"isPartOf")
	return append(triples, rdf.Triple{S: s, P: up, O: j.owner.Subject()})
}

// labelProperty returns the property that labels most siblings.
func (j *job) labelProperty(class rdf.Term) rdf.Term {
	properties := site.MostFirst(j.count(func(t rdf.Triple) rdf.Term {
		if role.LabelRank(t.P) == 0 || !t.O.IsLiteral() {
			return ""
		}
		return t.P
	}))
	switch {
	case len(properties) > 0:
		return properties[0]
	case class == rdf.SKOS+"Concept":
		return rdf.SKOS + "prefLabel"
	}
	return rdf.RDFS + "label"
}

func (j *job) suggestions(stated []rdf.Triple) []string {
	counts := j.count(func(t rdf.Triple) rdf.Term { return t.P })
	for _, t := range stated {
		delete(counts, t.P)
	}
	var names []string
	for _, p := range site.MostFirst(counts)[:min(len(counts), mostSuggestions)] {
		names = append(names, j.collection.Working.Prefixes.Short(p))
	}
	return names
}

// count tallies the IRIs that pick takes from the siblings' statements.
func (j *job) count(pick func(rdf.Triple) rdf.Term) map[rdf.Term]int {
	counts := map[rdf.Term]int{}
	for _, r := range j.siblings {
		for _, t := range r.Version.Graph.About(r.Subject()) {
			if term := pick(t); term.IsIRI() {
				counts[term]++
			}
		}
	}
	return counts
}
