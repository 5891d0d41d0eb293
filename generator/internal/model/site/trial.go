package site

import (
	"maps"
	"slices"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/rdf"
)

// With returns the collection as it would be with another working copy, in a
// site of its own. It has no releases and no history, and its new names have no files.
func (c *Collection) With(g *rdf.Graph) *Collection {
	s := c.Site
	trial := &Collection{Collection: c.Collection, Vocabulary: c.Vocabulary, Dataset: c.Dataset, Space: c.Space}
	trial.Site = &Site{
		Config: s.Config, Routes: s.Routes, Collections: slices.Clone(s.Collections), Languages: s.Languages,
		bySpace: maps.Clone(s.bySpace), labelGraph: s.labelGraph,
	}
	trial.Site.Collections[slices.Index(s.Collections, c)], trial.Site.bySpace[c.Space] = trial, trial
	trial.Working = &Version{Name: c.Edited().Name, At: c.At, Graph: g}
	trial.link(new(diag.List))
	trial.Working.labelResources()
	trial.labelWithdrawn()
	return trial
}
