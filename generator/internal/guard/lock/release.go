package lock

import (
	"strings"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/base/version"
	"ldsite/generator/internal/model/site"
	"ldsite/generator/internal/rdf/canon"
)

// Release is what one line of the file locks: a version of a vocabulary or of
// a schema.
type Release struct {
	// Vocabulary is the id of a vocabulary or a dataset, or "" for a schema.
	Vocabulary string
	// Version is "2026-02-24", or a schema's folder such as "core-1".
	Version string

	// table is the kind of its section in the file.
	table     string
	namespace string
	at        diag.Position
	digest    func() (string, error)
}

// Releases returns all that a site has to lock.
func Releases(s *site.Site) []Release {
	var releases []Release
	for _, c := range s.Collections {
		for _, v := range c.Releases {
			releases = append(releases, As(v, v.Name))
		}
	}
	for _, set := range s.Schemas {
		for _, v := range set.Versions {
			digest := func() (string, error) { return v.Digest(), nil }
			releases = append(releases, Release{Version: v.Folder, table: schemasTable, namespace: set.Settings.Namespace, at: v.At, digest: digest})
		}
	}
	return releases
}

// As returns a version's graph as the release with a name.
func As(v *site.Version, name string) Release {
	return Release{v.Collection.ID, name, tableOf(v.Collection), v.Collection.Namespace, v.At, func() (string, error) {
		digest, err := canon.Digest(v.Graph)
		if err != nil {
			return "", diag.Errorf(v.At, "%s %s has no digest: %v", v.Collection.ID, name, err).
				Hintf("Give some of its blank nodes an IRI.")
		}
		return digest, nil
	}}
}

func tableOf(c *site.Collection) string {
	if c.Dataset != nil {
		return datasetTable
	}
	return vocabularyTable
}

// String names the release in a message: "forms 1.0", "the schema core-1".
func (r Release) String() string { return r.owner().describe(r.Version) }

// IsNamed reports whether a name, as a user may type it, is the release's.
func (r Release) IsNamed(name string) bool {
	if number, ok := version.Parse(name); ok && r.Vocabulary != "" {
		name = number
	}
	return strings.EqualFold(name, r.Version)
}

func (r Release) owner() owner {
	if r.Vocabulary == "" {
		return owner{schemasTable, r.namespace}
	}
	return owner{r.table, r.Vocabulary}
}

func (o owner) describe(versions ...string) string {
	list := strings.Join(versions, ", ")
	switch {
	case o.table != schemasTable:
		return o.name + " " + list
	case len(versions) == 1:
		return "the schema " + list
	}
	return "the schemas " + list
}

func (f *File) digest(r Release) string {
	if s := f.sections[r.owner()]; s != nil {
		return s.digests[r.Version]
	}
	return ""
}

// Has reports whether a release is locked, with whatever content.
func (f *File) Has(r Release) bool { return f.digest(r) != "" }

// Matches reports whether a release is locked with the content that it has now.
func (f *File) Matches(r Release) bool {
	if !f.Has(r) {
		return false
	}
	digest, err := r.digest()
	return err == nil && digest == f.digest(r)
}

// Set locks a release with the content that it has now.
func (f *File) Set(r Release) error {
	digest, err := r.digest()
	if err != nil {
		return err
	}
	s := f.section(r.owner())
	if r.Vocabulary != "" && len(s.digests) == 0 {
		s.namespace = r.namespace
	}
	s.digests[r.Version] = digest
	return nil
}
