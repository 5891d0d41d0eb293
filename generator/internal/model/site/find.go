package site

import (
	"strings"

	"ldsite/generator/internal/base/version"
	"ldsite/generator/internal/rdf"
)

// Target is where a reference to an IRI leads.
type Target struct {
	// InSite says that the IRI is in one of the site's namespaces, that of
	// Collection. If Version is nil all the same, the reference dangles.
	InSite     bool
	Collection *Collection
	Version    *Version
	// Resource is nil when the IRI stands for the whole Version.
	Resource *Resource
	Fragment string
	// Versioned says that the IRI itself names Version.
	Versioned bool
	// Removed says that Resource is gone from the collection's newest release.
	Removed bool
}

// Target returns where a reference to r leads.
func (r *Resource) Target() Target {
	return Target{InSite: true, Collection: r.Version.Collection, Version: r.Version, Resource: r}
}

// Find follows a reference made in v. Within a collection it stays in the
// version; it leads from a working copy to another collection's working copy
// only for what is not released there.
func (v *Version) Find(iri rdf.Term) Target {
	if !iri.IsIRI() {
		return Target{}
	}
	s := v.Collection.Site
	space, local, fragment := s.Routes.Locate(string(iri))
	if space == nil {
		for _, c := range s.Collections {
			if target := c.findVersioned(string(iri)); target.InSite {
				return target
			}
		}
		return Target{}
	}
	c := s.bySpace[space]
	target := Target{InSite: true, Collection: c, Version: c.Current}
	if !c.IsHash() {
		target.Fragment = fragment
	}
	if c == v.Collection {
		target.Version = v
	}
	if target.Resource = target.Version.byLocal[local]; target.Resource != nil || local == "" {
		target.Removed = target.Resource != nil && target.Resource.Withdrawal != nil
		return target
	}
	if removed := c.removedByLocal[local]; removed != nil && target.Version == c.Current {
		target.Resource, target.Removed = removed, true
		return target
	}
	if v.Name == version.Dev && c.Working != nil && c.Working.byLocal[local] != nil {
		target.Version, target.Resource = c.Working, c.Working.byLocal[local]
		return target
	}
	if versioned := c.findVersioned(string(iri)); versioned.InSite {
		return versioned
	}
	if name, term := c.Space.SplitVersion(string(iri)); name != "" && (term == "" || v.byLocal[term] != nil && v.byLocal[term].AsModule() != nil) {
		// An owl:versionIRI is written before its release is made.
		return Target{}
	}
	if bare := s.Routes.WithoutExtension(string(iri)); s.Routes.IsDeclared(string(iri)) || bare != string(iri) && v.Find(rdf.Term(bare)).Version != nil {
		return Target{}
	}
	return Target{InSite: true, Collection: c}
}

// findVersioned finds an IRI such as {iri}/1.0 or {iri}/1.0/term.
func (c *Collection) findVersioned(iri string) Target {
	if c.Vocabulary == nil {
		return c.findSnapshot(iri)
	}
	name, local := c.Space.SplitVersion(iri)
	if name == "" {
		return Target{}
	}
	target := Target{InSite: true, Collection: c, Version: c.Version(name), Versioned: true}
	if name == version.Latest {
		target.Version, target.Versioned = c.Current, false
		if removed := c.removedByLocal[local]; removed != nil {
			target.Resource, target.Removed = removed, true
			return target
		}
	}
	if target.Version == nil {
		return Target{}
	}
	if target.Resource = target.Version.byLocal[local]; target.Resource == nil && local != "" {
		return Target{}
	}
	return target
}

// IsHash reports whether the collection's terms are fragments of one document.
func (c *Collection) IsHash() bool { return strings.HasSuffix(c.Namespace, "#") }

// own returns the resource of v that iri itself names, or nil.
func (v *Version) own(iri rdf.Term) *Resource {
	if !iri.IsIRI() {
		return nil
	}
	space, local, fragment := v.Collection.Site.Routes.Locate(string(iri))
	if space != v.Collection.Space || fragment != "" && !v.Collection.IsHash() {
		return nil
	}
	return v.byLocal[local]
}

// Fragment returns the anchor of one of r's subjects, or "" for r itself.
func (r *Resource) Fragment(subject rdf.Term) string {
	if r.Version.Collection.IsHash() {
		return ""
	}
	_, fragment, _ := strings.Cut(string(subject), "#")
	return fragment
}

func (r *Resource) isAlias(subject rdf.Term) bool {
	rest, ok := strings.CutPrefix(string(subject), r.Version.Collection.Namespace)
	return (!ok || !strings.HasPrefix(rest, r.Local)) && !strings.Contains(string(subject), "#")
}

// spellings returns every IRI by which the data may refer to r.
func (r *Resource) spellings() []rdf.Term {
	d := r.Version.Collection.Dataset
	if d == nil || len(d.Aliases) == 0 {
		return r.Subjects
	}
	all := append([]rdf.Term{}, r.Subjects...)
	for _, start := range append([]string{d.Namespace}, d.Aliases...) {
		if iri := rdf.Term(start + r.Local); len(r.Version.Graph.About(iri)) == 0 {
			all = append(all, iri)
		}
	}
	return all
}

// CURIE returns the resource's short name, or "" if it has no prefix.
func (r *Resource) CURIE() string {
	if prefix := r.Version.Prefix(); prefix != "" && !r.Version.Collection.Space.IsOutside(r.Local) {
		return prefix + ":" + r.Local
	}
	return ""
}

// Prefix returns the prefix of the collection's namespace, or "".
func (v *Version) Prefix() string {
	c := v.Collection
	if prefix, rest, ok := v.Prefixes.Split(rdf.Term(c.Namespace)); ok && rest == "" && prefix.Name != "" {
		return prefix.Name
	}
	if c.Vocabulary != nil {
		return c.ID
	}
	return ""
}
