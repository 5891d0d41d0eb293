// Package place tells what a file is from where it lies in a repository, by the
// habits of people and of their tools. It takes slash paths.
package place

import (
	"path"
	"regexp"
	"slices"
	"strings"

	"ldsite/generator/internal/base/version"
)

var (
	sampleName  = regexp.MustCompile(`(?i)[-_. ]examples?[-_. 0-9]`)
	draftFolder = regexp.MustCompile(`(?i)(^|[-_/])(drafts?|dev|uat|staging|wip)($|[-_/])`)
)

// IsIn reports whether a folder above the file has one of the names, in any case.
func IsIn(file string, names ...string) bool {
	return slices.ContainsFunc(strings.Split(strings.ToLower(path.Dir(file)), "/"), func(dir string) bool { return slices.Contains(names, dir) })
}

// IsSample reports whether a file is a test or an example.
func IsSample(file string) bool {
	return IsIn(file, "test", "tests", "testdata", "fixtures", "example", "examples", "sample", "samples", "demo", "tutorial")
}

// IsNamedAsSample reports whether a file's own name calls it an example.
func IsNamedAsSample(file string) bool { return sampleName.MatchString("-" + path.Base(file)) }

// IsDraft reports whether a folder above the file says that it is not published yet.
func IsDraft(file string) bool { return draftFolder.MatchString(path.Dir(file)) }

// IsImport reports whether a file is a copy of other people's work.
func IsImport(file string) bool {
	return IsIn(file, "import", "imports", "imported", "external", "mirror", "vendor", "third-party", "third_party")
}

// IsByProduct reports whether a tool left the file, as OnToology, WIDOCO and ROBOT do.
func IsByProduct(file string) bool {
	return IsIn(file, "ontoology", "tmp", "temp") || MayBeByProduct(file) && strings.HasPrefix(path.Base(file), "provenance")
}

// MayBeByProduct is true of the tools' folders whose names a catalogue may use too.
func MayBeByProduct(file string) bool {
	return IsIn(file, "webvowl", "provenance", "oopsevaluation", "target", "subsets")
}

// Distance is how far a file is from being the one that people edit.
type Distance int

// The distances, nearest first.
const (
	Edited Distance = iota
	Derived
	Versioned
	Aside
)

// IsDerived reports whether a file is probably made from another.
func IsDerived(file string) bool {
	return IsIn(file, "docs", "doc", "documentation", "dist", "build", "out", "output", "_site", "site", "gh-pages",
		"latest", "current", "release", "releases", "old", "backup")
}

// DistanceOf returns a file's.
func DistanceOf(file string) Distance {
	switch v, _ := version.InPath("/" + file); {
	case IsSample(file) || IsImport(file) || IsByProduct(file):
		return Aside
	case v != "":
		return Versioned
	case IsDerived(file) || IsDraft(file):
		return Derived
	}
	return Edited
}

// SyntaxRank is lowest for the extension that people most likely edit.
func SyntaxRank(file string) int {
	ranked := []string{".ttl", ".owl", ".rdf", ".jsonld", strings.ToLower(path.Ext(file))}
	return slices.Index(ranked, ranked[len(ranked)-1])
}
