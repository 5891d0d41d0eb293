// Package site is the one model behind pages, RDF files and rules: a site's
// collections, their versions and resources, and what the data says of each.
// A loaded Site changes only by Patch, and is otherwise safe for concurrent use.
package site

import (
	"cmp"
	"sync"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/input/config"
	"ldsite/generator/internal/input/history"
	"ldsite/generator/internal/input/jsonschema"
	"ldsite/generator/internal/model/route"
	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/change"
)

// Site is everything that the settings name.
type Site struct {
	Config *config.Site
	Routes *route.Table
	// Collections holds the vocabularies, then the datasets.
	Collections []*Collection
	Schemas     []*Schemas
	// Languages holds the default language, then the others of the settings,
	// then the rest that the data has, all in lower case.
	Languages []string

	// History is nil without git, and in a site without a dataset.
	History *history.History

	bySpace map[*route.Space]*Collection
	// labelGraph holds the files that are read for labels only.
	labelGraph *rdf.Graph
	collations sync.Pool
}

// Schemas is a set of versioned JSON Schemas with its routes.
type Schemas struct {
	*jsonschema.Set
	Routes *route.Schemas
}

// Collection is a vocabulary or a dataset. A dataset's working data is a
// nameless version, and its releases are its snapshots.
type Collection struct {
	*config.Collection
	Site *Site
	// Exactly one of Vocabulary and Dataset is set.
	Vocabulary *config.Vocabulary
	Dataset    *config.Dataset
	Space      *route.Space
	// Releases is oldest first.
	Releases []*Version
	// Working is what the user edits: dev, or a dataset's data. It is nil for a
	// vocabulary that has only releases.
	Working *Version
	// Current is what bare IRIs lead to: the newest release, or else Working.
	Current *Version
	// Model holds a dataset's shapes if they are published, or is nil.
	Model *Version
	// Removed holds the terms that were released and are not in Current, each as
	// it stood in its last release.
	// In a dataset, it holds the entities that were withdrawn or merged.
	Removed []*Resource
	// Dead holds the local names that a dataset once had, forgotten ones too.
	Dead []string

	removedByLocal map[string]*Resource
	kinds          map[string]*kind
}

// Version is one state of a collection.
type Version struct {
	Collection *Collection
	// Name is "2026-02-24", "0.3", "dev", or "" in a dataset.
	Name string
	// At is the release's file, folder or tag.
	At    diag.Position
	Graph *rdf.Graph
	// Prefixes holds those of the sources and the settings, then the usual ones.
	Prefixes *rdf.Prefixes
	// Resources is in the order of the sources.
	Resources []*Resource
	// Self holds the subjects that are the collection's own IRI.
	Self []rdf.Term
	// Main is the subject whose title and licence are the collection's: one of
	// Self, or else the data's scheme or ontology. It may be "".
	Main rdf.Term
	// Outside holds the IRI subjects that are not in this collection.
	Outside []rdf.Term
	// Languages holds those of the site's languages that this data has.
	Languages []string
	// Previous is the release before this version, or nil.
	Previous *Version

	// Hierarchy, Groups and Changes are worked out on first use.
	Hierarchy func() *Hierarchy
	Groups    func() []*Group
	// Changes returns what changed since Previous.
	Changes func() *change.Set
	// Licence returns the collection's licence, or "".
	Licence func() rdf.Term

	byLocal      map[string]*Resource
	languageUses map[string]int
	committed    func() string
	listHeads    func() map[rdf.Term]rdf.Term
	largeShared  func() map[rdf.Term]bool
	otherLabels  sync.Map
	matches      sync.Map
	blankLabels  sync.Map
	excerpts     sync.Map
	unions       sync.Map
	inverses     sync.Map
	notes        notes
	// moduleHeaders holds the subjects that are modules.
	moduleHeaders []rdf.Term
	modules       func() *modules
}

// Resource is an IRI with files of its own.
type Resource struct {
	Version *Version
	// Local is the local name as the IRI spells it.
	Local string
	// Subjects holds the subjects described in the resource's files: the
	// resource itself, under its namespace or an alias, then its #fragments.
	Subjects []rdf.Term
	// Labels has one label for each language, the default first. It is never empty.
	Labels []Text
	// Labelled is false if the label had to be made from the IRI.
	Labelled   bool
	Deprecated bool
	// Withdrawal is set for those of a dataset's Removed.
	Withdrawal *Withdrawal

	group *Group
}

// Versions returns the releases, oldest first, and then the working copy.
func (c *Collection) Versions() []*Version {
	if c.Working == nil {
		return c.Releases
	}
	return append(c.Releases[:len(c.Releases):len(c.Releases)], c.Working)
}

// Edited returns the working copy, or the newest release for want of one.
func (c *Collection) Edited() *Version { return cmp.Or(c.Working, c.Current) }

// Version returns the version with a name, or nil.
func (c *Collection) Version(name string) *Version {
	for _, v := range c.Versions() {
		if v.Name == name {
			return v
		}
	}
	return nil
}

// Collection returns the collection with an id, or nil.
func (s *Site) Collection(id string) *Collection { return s.bySpace[s.Routes.Space(id)] }

// Resource returns the resource with a local name, or nil.
func (v *Version) Resource(local string) *Resource { return v.byLocal[local] }

// IsRelease reports whether v is frozen.
func (v *Version) IsRelease() bool { return v != v.Collection.Working }

// Titles returns the collection's title in each language, the default first.
func (v *Version) Titles() []Text {
	c := v.Collection
	if labels := v.Labels(v.Main); c.Title == "" && len(labels) > 0 {
		return labels
	}
	if len(c.Site.Collections) == 1 {
		return []Text{{Value: cmp.Or(c.Title, c.Site.Config.Title)}}
	}
	return []Text{{Value: cmp.Or(c.Title, Words(c.ID))}}
}

// Subject returns the resource's IRI as the data has it.
func (r *Resource) Subject() rdf.Term { return r.Subjects[0] }

// IRI returns the resource's published IRI, which names no version.
func (r *Resource) IRI() string { return r.Version.Collection.Space.IRI("", r.Local) }

// Label returns the label in the default language, or its fallback.
func (r *Resource) Label() string { return r.Labels[0].Value }

// Description returns the statements that the resource's RDF files hold.
func (r *Resource) Description() []rdf.Triple {
	if module := r.AsModule(); module != nil {
		return module.triples
	}
	triples := r.Version.Describe(r.Subjects...)
	var bridges []rdf.Triple
	for _, s := range r.Subjects {
		if r.isAlias(s) {
			if bridge := (rdf.Triple{S: rdf.Term(r.IRI()), P: rdf.OWL + "sameAs", O: s}); !r.Version.Graph.Has(bridge.S, bridge.P, s) {
				bridges = append(bridges, bridge)
			}
		}
	}
	switch {
	case len(bridges) == 0:
		return triples
	case len(r.Version.Graph.About(bridges[0].S)) == 0:
		return append(triples, bridges...)
	}
	// The writers want each subject's statements together.
	return rdf.GraphOf(append(triples, bridges...)...).Triples()
}
