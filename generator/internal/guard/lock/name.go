package lock

import (
	"os"
	"path/filepath"
	"slices"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/base/files"
	"ldsite/generator/internal/input/config"
)

const sharedName = "site.lock"

// Paths returns where the lock of some settings can be: under their own name,
// or in site.lock, which earlier versions of ldsite gave to any settings.
func Paths(cfg *config.Site) (own, shared string) {
	return cfg.Path(files.Stem(filepath.Base(cfg.File)) + ".lock"), cfg.Path(sharedName)
}

// pathFor leaves settings with site.lock unless that belongs to others beside them.
func pathFor(cfg *config.Site) string {
	own, shared := Paths(cfg)
	if own == shared || files.Exists(own) || !files.Exists(shared) {
		return own
	}
	f := read(shared, new(diag.List))
	if f == nil || f.locksSomeOf(cfg) {
		return shared
	}
	entries, _ := os.ReadDir(filepath.Dir(shared)) // site.lock was read there.
	for _, entry := range entries {
		if name := cfg.Path(entry.Name()); filepath.Ext(name) == ".toml" {
			text, _ := os.ReadFile(name) // what cannot be read has no releases
			if other := config.Old(name, text); other != nil && f.locksSomeOf(other) {
				return own
			}
		}
	}
	return shared
}

func (f *File) locksSomeOf(cfg *config.Site) bool {
	for o, s := range f.sections {
		if slices.ContainsFunc(cfg.Collections(), func(c *config.Collection) bool { return c.ID == o.name || c.Namespace == s.namespace }) ||
			slices.ContainsFunc(cfg.Schemas, func(set *config.Schemas) bool { return set.Namespace == o.name }) {
			return true
		}
	}
	return false
}
