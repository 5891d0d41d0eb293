package survey

import (
	"path"
	"slices"
	"strings"
)

// What a file's place in the repository says of it.

func (f *file) isIn(names ...string) bool {
	return slices.ContainsFunc(strings.Split(strings.ToLower(path.Dir(f.path)), "/"), func(dir string) bool { return slices.Contains(names, dir) })
}

func (f *file) isUnder(dir string) bool {
	return dir == "." || f.path == dir || strings.HasPrefix(f.path, dir+"/")
}

func (f *file) isSample() bool {
	return f.isIn("test", "tests", "testdata", "fixtures", "example", "examples", "sample", "samples", "demo", "tutorial")
}

func (f *file) isImport() bool {
	return f.isIn("import", "imports", "imported", "external", "mirror", "vendor", "third-party", "third_party")
}

// isByProduct reports whether a tool left the file, as OnToology, WIDOCO and ROBOT do.
func (f *file) isByProduct() bool {
	return f.isIn("ontoology", "webvowl", "provenance", "oopsevaluation", "tmp", "temp", "target", "subsets") && !f.isEntity()
}

func (f *file) isEntity() bool {
	return f.header == nil && len(f.subjects) > 0 && !f.isIn("ontoology", "tmp", "temp") && !strings.HasPrefix(path.Base(f.path), "provenance")
}

// isDerived reports whether the file is probably made from another.
func (f *file) isDerived() bool {
	return f.isIn("docs", "doc", "documentation", "dist", "build", "out", "output", "_site", "site", "gh-pages", "latest", "old", "backup")
}

// distance is how far a file is from being the one that people edit.
func (f *file) distance() int {
	switch {
	case f.version != "":
		return 2
	case f.isDerived():
		return 1
	}
	return 0
}

func (f *file) syntaxRank() int {
	ranked := []string{".ttl", ".owl", ".rdf", ".jsonld", strings.ToLower(path.Ext(f.path))}
	return slices.Index(ranked, ranked[4])
}

// isKitSource reports whether a file is one from which the Ontology Development
// Kit makes the released ontology.
func (s *survey) isKitSource(f *file) bool {
	return s.usesKit && (f.isUnder("src") || f.isUnder("docs"))
}

func (s *survey) findKit() {
	s.usesKit = slices.ContainsFunc(slices.Concat(s.files, s.unread), func(f *file) bool {
		return path.Dir(f.path) == "src/ontology" && strings.Contains(path.Base(f.path), "-edit.")
	}) && slices.ContainsFunc(s.files, func(f *file) bool { return !strings.Contains(f.path, "/") && f.header != nil })
}

// withoutSamples sets tests, examples, imports and by-products aside, unless
// they are all there is.
func (s *survey) withoutSamples(files []*file) []*file {
	isAside := func(f *file) bool { return f.isSample() || f.isImport() || f.isByProduct() || s.isKitSource(f) }
	own := slices.DeleteFunc(slices.Clone(files), isAside)
	if len(own) == 0 && len(s.Datasets) == 0 {
		return files
	}
	for _, f := range files {
		switch {
		case f.isSample():
			s.leaveOut(f, "it is in a folder of tests or examples")
		case f.isImport() && !f.isByProduct() && !f.isIn("mirror"):
			f.aside, f.forLabels = true, true
		case isAside(f):
			s.leaveOut(f, "it is part of how the published files are made")
		}
	}
	return own
}
