package mint

import (
	"fmt"
	"slices"
	"strings"

	"ldsite/generator/internal/model/site"
	"ldsite/generator/internal/rdf"
)

// labels states the names so that the kind's first label rule finds them.
func (j *job) labels(s, class rdf.Term) ([]rdf.Triple, error) {
	if len(j.Names) == 0 {
		return nil, nil
	}
	rule, hasRule := j.collection.LabelRule(j.kindName)
	if !hasRule {
		rule.Paths = []site.Path{{{Property: j.labelProperty(class)}}}
	}
	paths, names := rule.Paths, j.Names
	var triples []rdf.Triple
	switch {
	case len(paths) == 1:
		names = []string{strings.Join(names, " ")}
	case len(names) == 1 && strings.TrimSpace(rule.Between[1]) == ",":
		names = strings.SplitN(names[0], ",", 2)
	case len(names) > len(paths) && j.kind.Mint == "name":
		triples = append(triples, rdf.Triple{S: s, P: rdf.RDFS + "label", O: rdf.Text(strings.Join(names, ", "), "")})
	case len(names) > len(paths):
		return nil, refuse("the label of %q has %d parts, %s: put quotes around a part of several words", j.kindName, len(paths), j.kind.Label[0])
	}
	for i, name := range names[:min(len(names), len(paths))] {
		if name = strings.TrimSpace(name); name != "" {
			triples = append(triples, j.statePath(s, paths[i], name)...)
		}
	}
	return triples, nil
}

// statePath leads from s along a path to a text, through blank nodes. Their
// classes, and whether the text has a language, follow the siblings.
func (j *job) statePath(s rdf.Term, steps site.Path, text string) []rdf.Triple {
	if steps[len(steps)-1].Where != "" {
		steps = append(slices.Clip(steps), site.Step{Property: rdf.RDFS + "label"})
	}
	g := j.collection.Working.Graph
	var examples []rdf.Term
	for _, r := range j.siblings {
		examples = append(examples, r.Subject())
	}
	var triples []rdf.Triple
	for i, step := range steps {
		p := step.Property
		for n, example := range examples {
			examples[n] = g.Object(example, p)
		}
		examples = slices.DeleteFunc(examples, func(t rdf.Term) bool { return t == "" })
		if i == len(steps)-1 {
			return append(triples, rdf.Triple{S: s, P: p, O: rdf.Text(text, j.language(examples))})
		}
		// Two paths that start alike share their nodes.
		node := rdf.Blank("new", fmt.Sprintf("%q", steps[:i+1]))
		triples = append(triples, rdf.Triple{S: s, P: p, O: node})
		if len(examples) > 0 && g.Object(examples[0], rdf.Type).IsIRI() {
			triples = append(triples, rdf.Triple{S: node, P: rdf.Type, O: g.Object(examples[0], rdf.Type)})
		}
		if step.Where != "" {
			triples = append(triples, rdf.Triple{S: node, P: step.Where, O: step.Equals})
		}
		s = node
	}
	return triples
}

func (j *job) language(examples []rdf.Term) string {
	languages := j.collection.Site.Languages
	isTagged := len(examples) > 0 && examples[0].Lang() != "" || len(examples) == 0 && j.collection.Vocabulary != nil
	if !isTagged || len(languages) == 0 {
		return ""
	}
	return languages[0]
}
