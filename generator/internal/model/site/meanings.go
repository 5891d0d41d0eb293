package site

import (
	"strings"

	"ldsite/generator/internal/rdf"
)

// Meanings returns the local names that a person may mean by an IRI, a CURIE or
// a local name.
func (c *Collection) Meanings(name string) []string {
	locals := []string{name}
	// A vocabulary's pages show its id as a prefix, also if another is declared.
	if local, ok := strings.CutPrefix(name, c.ID+":"); ok {
		locals = append(locals, local)
	}
	if iri, ok := c.Expand(name); ok {
		if space, local, fragment := c.Site.Routes.Locate(string(iri)); space == c.Space && fragment == "" {
			locals = append(locals, local)
		}
	}
	return locals
}

// Expand tries the collection's prefixes, and then those of the others that are
// linked already.
func (c *Collection) Expand(name string) (rdf.Term, bool) {
	for _, other := range append([]*Collection{c}, c.Site.Collections...) {
		if v := other.Edited(); v != nil {
			if iri, ok := v.Prefixes.Expand(name); ok {
				return iri, true
			}
		}
	}
	return "", false
}
