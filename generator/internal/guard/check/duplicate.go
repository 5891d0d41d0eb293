package check

import (
	"strings"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/role"
)

// definition is what one file says of a subject.
type definition struct {
	at    diag.Position
	typed bool
	// labels and details hold the properties with text or a blank node as their
	// value, each with the language of the text.
	labels, details map[[2]string]bool
}

func (d *definition) add(t rdf.Triple) {
	key := [2]string{string(t.P), strings.ToLower(t.O.Lang())}
	switch {
	case t.P == rdf.Type:
		d.typed = true
	case t.O.IsIRI():
	case role.LabelRank(t.P) > 0:
		d.labels[key] = true
	default:
		d.details[key] = true
	}
}

// rivals tells two definitions from a file that adds translations, mappings or
// a bare declaration to another.
func (d *definition) rivals(other *definition) bool {
	if len(d.labels) > 0 && len(other.labels) > 0 {
		return overlap(d.labels, other.labels)
	}
	return d.typed && other.typed && overlap(d.details, other.details)
}

func overlap(a, b map[[2]string]bool) bool {
	for key := range a {
		if b[key] {
			return true
		}
	}
	return false
}

func (c *checker) duplicateDefinitions() {
	if c.version == nil {
		for _, s := range c.graph.Subjects() {
			c.compareDefinitions(s)
		}
		return
	}
	// Only resources count: any file may describe an author or a licence.
	for _, r := range c.version.Resources {
		if len(r.Subjects) == 1 {
			c.compareDefinitions(r.Subjects...)
			continue
		}
		spellings := map[string][]rdf.Term{}
		for _, s := range r.Subjects {
			spellings[r.Fragment(s)] = append(spellings[r.Fragment(s)], s)
		}
		for _, same := range spellings {
			c.compareDefinitions(same...)
		}
	}
}

// compareDefinitions takes a subject, and its spellings under any aliases.
func (c *checker) compareDefinitions(spellings ...rdf.Term) {
	if len(spellings) == 1 && len(c.graph.Elsewhere(spellings[0])) == 0 {
		return
	}
	var definitions []*definition
	for _, s := range spellings {
		definitions = append(definitions, c.definitions(s)...)
	}
	// To compare with the first few keeps a subject of every file cheap.
	const mostCompared = 20
	for i, later := range definitions {
		for _, earlier := range definitions[:min(i, mostCompared)] {
			if later.at.File != earlier.at.File && later.rivals(earlier) {
				c.warn(diag.DuplicateDefinition, later.at,
					"The two are merged into one page. If they are different things, give this one a new IRI; if not, keep it in one file.",
					"%s is already defined at %s", c.name(spellings[0]), earlier.at)
				break
			}
		}
	}
}

func (c *checker) definitions(s rdf.Term) []*definition {
	var all []*definition
	byFile := map[string]*definition{}
	for _, at := range append([]diag.Position{c.graph.Where(s)}, c.graph.Elsewhere(s)...) {
		byFile[at.File] = &definition{at: at, labels: map[[2]string]bool{}, details: map[[2]string]bool{}}
		all = append(all, byFile[at.File])
	}
	for _, t := range c.graph.About(s) {
		byFile[c.graph.Position(t).File].add(t)
	}
	for _, repeat := range c.graph.Repeats(s) {
		byFile[repeat.File].add(repeat.Triple)
	}
	return all
}
