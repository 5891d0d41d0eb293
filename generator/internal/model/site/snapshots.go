package site

import (
	"ldsite/generator/internal/base/git"
	"ldsite/generator/internal/input/config"
	"ldsite/generator/internal/input/source"
	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/change"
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

// discreetChanges compares two states of a dataset for its pages, which tell
// nothing of an entity that was withdrawn since.
func (c *Collection) discreetChanges(before, after change.Side) *change.Set {
	isGone := func(local string) bool {
		return local != "" && (c.Gone(local) != nil || c.Working.byLocal[local] == nil)
	}
	for _, side := range []*change.Side{&before, &after} {
		label := side.Label
		side.Label = func(t rdf.Term) string {
			switch space, local, _ := c.Site.Routes.Locate(string(t)); {
			case space != c.Space || !isGone(local):
				return label(t)
			case c.Gone(local) != nil:
				return c.Gone(local).Label()
			default:
				return local
			}
		}
	}
	set := change.Between(before, after)
	for i, changed := range set.Changes {
		if !changed.Outside && isGone(changed.Local) {
			set.Changes[i].Edits = nil
		}
	}
	return set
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
