package retire

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/base/files"
	"ldsite/generator/internal/model/route"
	"ldsite/generator/internal/model/site"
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
	for _, local := range c.Meanings(name) {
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

func unknown(s *site.Site, name string) error {
	problem := diag.Errorf(diag.Position{}, "the site has no term or entity %q", name)
	example := ""
	for _, c := range s.Collections {
		for _, r := range slices.Concat(c.Edited().Resources, c.Removed) {
			if resembles(name, r.Local) {
				return problem.Hintf("Did you mean %q?", r.Local)
			}
			example = cmp.Or(example, fmt.Sprintf(", such as %q", r.Local))
		}
	}
	return problem.Hintf("Name it by its IRI, a CURIE or its local name%s.", example)
}

// resembles reports whether a name is the end of a local name, or the address of
// its page or file.
func resembles(name, local string) bool {
	name, local = "/"+route.Decode(files.Stem(filepath.ToSlash(name))), "/"+route.Decode(local)
	return strings.HasSuffix(local, name) || strings.Contains(local[1:], "/") && strings.HasSuffix(name, local)
}
