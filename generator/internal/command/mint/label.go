package mint

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"ldsite/generator/internal/rdf"
)

// The site has accepted its label rules, so these only have to find the parts.
var (
	rulePath = regexp.MustCompile(`\{([^}]*)\}`)
	pathStep = regexp.MustCompile(`\s*(<[^>]*>|\w+://[^\[]*|[^/\[\s]+)\s*(?:\[\s*(<[^>]*>|[^=\s]+)\s*=([^\]]*)\])?\s*/?`)
)

// labels states the names so that the kind's first label rule finds them.
func (j *job) labels(s, class rdf.Term) ([]rdf.Triple, error) {
	if len(j.Names) == 0 {
		return nil, nil
	}
	rule := "<" + string(j.labelProperty(class)) + ">"
	if len(j.kind.Label) > 0 {
		rule = j.kind.Label[0]
	}
	if !strings.Contains(rule, "{") {
		rule = "{" + rule + "}"
	}
	paths, names := rulePath.FindAllStringSubmatch(rule, -1), j.Names
	var triples []rdf.Triple
	switch separator := rulePath.Split(rule, -1)[1]; {
	case len(paths) == 1:
		names = []string{strings.Join(names, " ")}
	case len(names) == 1 && strings.TrimSpace(separator) == ",":
		names = strings.SplitN(names[0], ",", 2)
	case len(names) > len(paths) && j.kind.Mint == "name":
		triples = append(triples, rdf.Triple{S: s, P: rdf.RDFS + "label", O: rdf.Text(strings.Join(names, ", "), "")})
	case len(names) > len(paths):
		return nil, refuse("the label of %q has %d parts, %s: put quotes around a part of several words", j.kindName, len(paths), rule)
	}
	for i, name := range names[:min(len(names), len(paths))] {
		if name = strings.TrimSpace(name); name != "" {
			triples = append(triples, j.statePath(s, paths[i][1], name)...)
		}
	}
	return triples, nil
}

// statePath leads from s along a path to a text, through blank nodes. Their
// classes, and whether the text has a language, follow the siblings.
func (j *job) statePath(s rdf.Term, path, text string) []rdf.Triple {
	steps := pathStep.FindAllStringSubmatch(path, -1)
	if steps[len(steps)-1][2] != "" {
		steps = append(steps, pathStep.FindStringSubmatch("<"+rdf.RDFS+"label>"))
	}
	g := j.collection.Working.Graph
	var examples []rdf.Term
	for _, r := range j.siblings {
		examples = append(examples, r.Subject())
	}
	var triples []rdf.Triple
	var route string
	for i, step := range steps {
		p := j.expand(step[1])
		for n, example := range examples {
			examples[n] = g.Object(example, p)
		}
		examples = slices.DeleteFunc(examples, func(t rdf.Term) bool { return t == "" })
		if i == len(steps)-1 {
			return append(triples, rdf.Triple{S: s, P: p, O: rdf.Text(text, j.language(examples))})
		}
		// Two paths that start alike share their nodes.
		route += step[0]
		node := rdf.Blank("new", strconv.Quote(route))
		triples = append(triples, rdf.Triple{S: s, P: p, O: node})
		if len(examples) > 0 && g.Object(examples[0], rdf.Type).IsIRI() {
			triples = append(triples, rdf.Triple{S: node, P: rdf.Type, O: g.Object(examples[0], rdf.Type)})
		}
		if step[2] != "" {
			triples = append(triples, rdf.Triple{S: node, P: j.expand(step[2]), O: j.expand(strings.TrimSpace(step[3]))})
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

// expand reads a name or a quoted value in a rule. As in the site, the
// settings' prefixes come before those of the data.
func (j *job) expand(name string) rdf.Term {
	if strings.ContainsAny(name[:1], `"'`) {
		return rdf.Text(strings.Trim(name, name[:1]), "")
	}
	prefix, rest, _ := strings.Cut(name, ":")
	if namespace := j.collection.Site.Config.Prefixes[prefix]; namespace != "" {
		return rdf.Term(namespace + rest)
	}
	iri, _ := j.collection.Working.Prefixes.Expand(name)
	return iri
}
