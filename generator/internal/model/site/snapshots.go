package site

import (
	"ldsite/generator/internal/base/git"
	"ldsite/generator/internal/input/config"
	"ldsite/generator/internal/input/source"
	"ldsite/generator/internal/rdf"
)

// Keeping returns the settings that say where the releases are kept. A
// dataset's releases are its snapshots.
func (c *Collection) Keeping() *config.Vocabulary {
	if c.Dataset != nil {
		return c.Dataset.AsVocabulary()
	}
	return c.Vocabulary
}

// HasPages reports whether each of v's resources has files of its own.
func (v *Version) HasPages() bool {
	d := v.Collection.Dataset
	return d == nil || d.SnapshotPages || !v.IsRelease()
}

// findSnapshot finds the IRI of a snapshot.
func (c *Collection) findSnapshot(iri string) Target {
	for _, v := range c.Releases {
		if v.Tree().IRI("") == iri {
			return Target{InSite: true, Collection: c, Version: v, Versioned: true}
		}
	}
	return Target{}
}

// discreetLabel is Label, but does not name an entity that was withdrawn since.
func (v *Version) discreetLabel(t rdf.Term) string {
	if target := v.Collection.Current.Find(t); target.Removed && target.Resource.Withdrawal != nil {
		return target.Resource.Label()
	}
	return v.Label(t)
}

// AtCommit returns the collection's source as a commit has it, for a
// comparison. It is no part of the site.
func (c *Collection) AtCommit(commit *git.Commit, loader *source.Loader) *Version {
	v := &Version{Collection: c, Name: commit.Ref, Graph: loader.SourceAt(commit, c.Site.Config, c.Keeping())}
	v.prepare()
	v.findResources()
	v.labelResources()
	return v
}
