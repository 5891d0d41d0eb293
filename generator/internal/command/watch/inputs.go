package watch

import (
	"maps"
	"slices"

	"ldsite/generator/internal/base/git"
	"ldsite/generator/internal/guard/lock"
	"ldsite/generator/internal/input/config"
)

// Input is a file or a folder that a site is made from. It need not exist.
type Input struct {
	Path string
	// OnlyRDF says that a folder's other files do not matter. A source may be
	// the whole repository, and hold the very log that each load writes to.
	OnlyRDF bool
}

// Inputs lists all that is read for a site with these settings.
func Inputs(cfg *config.Site) []Input {
	files := slices.Concat([]string{"content", "templates", "static"}, slices.Sorted(maps.Values(cfg.Contexts)))
	graphs := slices.Clone(cfg.Labels)
	inputs := []Input{{Path: cfg.File}}
	for _, c := range cfg.Collections() {
		graphs = slices.Concat(graphs, c.Source, c.Labels, c.Shapes)
	}
	for _, v := range cfg.Versioned() {
		if v.Releases != "" {
			inputs = append(inputs, Input{Path: cfg.Shelf(v.Releases).Dir, OnlyRDF: true})
		}
	}
	for _, s := range cfg.Schemas {
		files = append(files, s.Source)
	}
	for _, r := range cfg.Redirects {
		if r.File != "" {
			files = append(files, r.File)
		}
	}
	own, shared := lock.Paths(cfg)
	files = append(cfg.Paths(files), own, shared)
	if slices.ContainsFunc(cfg.Versioned(), func(v *config.Vocabulary) bool { return v.Tags != "" }) {
		files = append(files, git.TagFiles(cfg.Dir)...)
	}
	for _, path := range files {
		inputs = append(inputs, Input{Path: path})
	}
	for _, path := range cfg.Paths(graphs) {
		inputs = append(inputs, Input{Path: path, OnlyRDF: true})
	}
	return inputs
}
