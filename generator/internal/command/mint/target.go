package mint

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/input/config"
	"ldsite/generator/internal/input/profile/trompa"
	"ldsite/generator/internal/model/site"
	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/iri"
)

// target is the place that a KIND names.
type target struct {
	collection *site.Collection
	// kindName is "" for a vocabulary's terms, and for a dataset without kinds.
	kindName string
	kind     config.Kind
	// start is what the local name starts with: "", "persons/" or "concept/place/".
	start string
	// siblings holds the resources of the same kind in the working copy.
	siblings []*site.Resource
}

// Target is a collection, and perhaps a kind of entity in it.
type Target struct {
	Collection *site.Collection
	Kind       string
}

// Find returns what an id, a kind or ID/KIND names.
func Find(s *site.Site, name string) (Target, error) {
	if c := s.Collection(name); c != nil && c.Vocabulary != nil {
		return Target{Collection: c}, nil
	}
	t, err := findTarget(s, name)
	return Target{t.collection, t.kindName}, err
}

func findTarget(s *site.Site, name string) (target, error) {
	first, rest, _ := strings.Cut(strings.Trim(name, "/"), "/")
	owners := kindOwners(s)
	second, deeper, _ := strings.Cut(rest, "/")
	switch c := s.Collection(first); {
	case c != nil && slices.Contains(owners[second], c):
		return kindTarget(c, second, deeper)
	case c != nil && rest == "" && (c.Vocabulary != nil || owners[first] == nil):
		return collectionTarget(c)
	case len(owners[first]) == 1:
		return kindTarget(owners[first][0], first, rest)
	case len(owners[first]) > 1:
		return target{}, refuse("several datasets have the kind %q: write %s/%s or %s/%[3]s", first, owners[first][0].ID, name, owners[first][1].ID)
	}
	known := slices.Sorted(maps.Keys(owners))
	for _, c := range s.Collections {
		known = append(known, c.ID)
	}
	if nearest := diag.Nearest(first, known); nearest != "" && nearest != first {
		return target{}, refuse("there is no kind %q: did you mean %q?", name, nearest)
	}
	return target{}, refuse("there is no kind %q: choose from %s, or add a section [dataset.kinds.NAME] to the settings",
		name, cmp.Or(strings.Join(known, ", "), "none"))
}

// kindOwners maps the kinds in the settings and in the data to their datasets.
func kindOwners(s *site.Site) map[string][]*site.Collection {
	owners := map[string][]*site.Collection{}
	for _, c := range s.Collections {
		if c.Dataset == nil {
			continue
		}
		names := map[string]bool{}
		for name := range c.Dataset.Kinds {
			names[name] = true
		}
		for _, r := range c.Working.Resources {
			names[r.FirstSegment()] = true
		}
		delete(names, "")
		for name := range names {
			owners[name] = append(owners[name], c)
		}
	}
	return owners
}

func kindTarget(c *site.Collection, name, deeper string) (target, error) {
	t := target{collection: c, kindName: name, start: name + "/"}
	if strings.ContainsAny(name, " ^`{}") {
		return t, diag.Errorf(c.Dataset.Kinds[name].At, "the kind %q cannot be part of an IRI", name).Hintf("Name it with letters and digits.")
	}
	if deeper != "" {
		for segment := range strings.SplitSeq(deeper, "/") {
			if isDots(segment) || percentEncode(segment) != segment {
				return t, refuse("%q cannot be part of a kind: use letters, digits and hyphens", segment)
			}
			t.start += segment + "/"
		}
	}
	t.findSiblings()
	if kind := c.Dataset.Kinds[name]; kind != nil {
		t.kind = *kind
	}
	return t, nil
}

func collectionTarget(c *site.Collection) (target, error) {
	t := target{collection: c}
	if c.Working == nil {
		return t, diag.Errorf(c.At, "the vocabulary %q has releases only, and they never change", c.ID).
			Hintf(`Copy the newest release into a folder, and name that folder with "source".`)
	}
	t.findSiblings()
	if c.Dataset != nil && c.Dataset.Profile == trompa.Profile {
		t.kind.Mint = trompa.Mint
	}
	return t, nil
}

// findSiblings also takes up their way of minting, for want of a setting.
func (t *target) findSiblings() {
	for _, r := range t.collection.Working.Resources {
		if t.collection.Vocabulary != nil || r.FirstSegment() == t.kindName {
			t.siblings = append(t.siblings, r)
		}
	}
	if len(t.siblings) > 0 && iri.IsUUID(reference(t.siblings[0])) {
		t.kind.Mint = "uuid"
	}
}

// resource finds what an IRI, a CURIE or a local name stands for, or nil.
func (t *target) resource(name string) *site.Resource {
	v := t.collection.Working
	iri, ok := v.Prefixes.Expand(name)
	if !ok {
		iri = rdf.Term(name)
	}
	if found := v.Find(iri); found.Version == v && found.Resource != nil {
		return found.Resource
	}
	return v.Resource(name)
}

// reference is a local name without its kind.
func reference(r *site.Resource) string { return strings.TrimPrefix(r.Local, r.FirstSegment()+"/") }
