package config

import (
	"path/filepath"
	"slices"
	"strings"

	"ldsite/generator/internal/base/files"
	"ldsite/generator/internal/base/version"
)

const versionInBraces = "{" + VersionPart + "}"

// Shelf is where the setting "releases" keeps them: a folder, or a pattern such
// as "dyes-{version}.ttl" or "docs/{version}/dyes.ttl".
type Shelf struct {
	// Dir is the folder that has an entry for each release.
	Dir string
	// Entry is the pattern of those entries' names, or "" for a plain folder.
	// Below is the path of the release inside an entry.
	Entry, Below string
}

// Shelf reads the setting "releases".
func (s *Site) Shelf(releases string) Shelf {
	parts := strings.Split(strings.ReplaceAll(releases, `\`, "/"), "/")
	i := slices.IndexFunc(parts, func(part string) bool { return strings.Contains(part, versionInBraces) })
	if i < 0 {
		return Shelf{Dir: s.Path(releases)}
	}
	return Shelf{s.Path(strings.Join(parts[:i], "/")), parts[i], strings.Join(parts[i+1:], "/")}
}

// Version returns the version in the name of an entry of Dir.
func (s Shelf) Version(name string) (string, bool) {
	if s.Entry == "" {
		_, v, ok := version.InName(name)
		return v, ok
	}
	before, after, _ := strings.Cut(s.Entry, versionInBraces)
	rest, starts := strings.CutPrefix(name, before)
	rest, ends := strings.CutSuffix(rest, after)
	v, ok := version.ParseInName(rest)
	return v, ok && starts && ends
}

// Path returns that of a release, given the name of its entry.
func (s Shelf) Path(entry, v string) string {
	return filepath.Join(s.Dir, entry, filepath.FromSlash(strings.ReplaceAll(s.Below, versionInBraces, v)))
}

// EntryOf returns the name that the pattern gives to a version.
func (s Shelf) EntryOf(v string) string { return strings.Replace(s.Entry, versionInBraces, v, 1) }

// Holds reports whether a file is part of a release.
func (s Shelf) Holds(path string) bool {
	rest, err := filepath.Rel(files.Absolute(s.Dir), files.Absolute(path))
	entry, _, _ := strings.Cut(filepath.ToSlash(rest), "/")
	_, named := s.Version(entry)
	_, stemNamed := s.Version(files.Stem(entry))
	return err == nil && files.Within(path, s.Dir) && (s.Entry == "" || named || stemNamed)
}

func (r *reader) validateShelf(key, releases string) {
	shelf := r.site.Shelf(releases)
	if shelf.Entry != "" && shelf.Dir != r.site.Dir {
		r.site.pathKeys[shelf.Dir] = key
	}
	if slices.ContainsFunc(Pattern(releases).Names(), func(name string) bool { return name != VersionPart }) && shelf.Entry != "" {
		r.fail(key, "only {version} can stand in braces here").Hintf(`For example: releases = "terms-{version}.ttl"`)
	}
}
