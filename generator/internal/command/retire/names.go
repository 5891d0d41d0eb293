package retire

import (
	"fmt"
	"strings"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/model/site"
	"ldsite/generator/internal/rdf"
)

// Find returns the term or entity that an IRI, a CURIE or a local name stands
// for. It may be one that is gone.
func Find(s *site.Site, name string) (*site.Resource, error) {
	var found []*site.Resource
	for _, c := range s.Collections {
		if r := findIn(c, name); r != nil {
			found = append(found, r)
		}
	}
	switch len(found) {
	case 0:
		return nil, unknown(s, name)
	case 1:
		return found[0], nil
	}
	return nil, diag.Errorf(diag.Position{}, "%q is a name in both %s and %s", name, found[0].Version.Collection.ID, found[1].Version.Collection.ID).
		Hintf("Write the whole IRI: %s or %s", found[0].IRI(), found[1].IRI())
}

func findIn(c *site.Collection, name string) *site.Resource {
	names := []string{name}
	// A vocabulary's pages show its id as a prefix, also if another is declared.
	if local, ok := strings.CutPrefix(name, c.ID+":"); ok {
		names = append(names, local)
	}
	if iri, ok := expand(c.Site, c, name); ok {
		if space, local, fragment := c.Site.Routes.Locate(string(iri)); space == c.Space && fragment == "" {
			names = append(names, local)
		}
	}
	for _, local := range names {
		if r := resource(c, local); r != nil {
			return r
		}
	}
	return nil
}

// resource prefers the working copy, and else takes the newest that is known.
func resource(c *site.Collection, local string) *site.Resource {
	if r := c.Edited().Resource(local); r != nil {
		return r
	}
	if r := c.Current.Resource(local); r != nil {
		return r
	}
	return c.Gone(local)
}

// expand tries the prefixes of one collection, and then those of the others.
func expand(s *site.Site, first *site.Collection, name string) (rdf.Term, bool) {
	for _, c := range append([]*site.Collection{first}, s.Collections...) {
		if iri, ok := c.Edited().Prefixes.Expand(name); ok {
			return iri, true
		}
	}
	return "", false
}

func unknown(s *site.Site, name string) error {
	hint := "Name it by its IRI, a CURIE or its local name"
	for _, c := range s.Collections {
		if all := c.Edited().Resources; len(all) > 0 {
			hint += fmt.Sprintf(", such as %q", all[0].Local)
			break
		}
	}
	return diag.Errorf(diag.Position{}, "the site has no term or entity %q", name).Hintf("%s.", hint)
}
