package survey

import (
	"cmp"
	"maps"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"ldsite/generator/internal/base/files"
	"ldsite/generator/internal/base/version"
	"ldsite/generator/internal/input/config"
)

// releasePattern returns the file's path with {version} in it, if the settings
// can name it so.
func (s *survey) releasePattern(f *file) string {
	if f.version == "" || strings.ContainsAny(f.path, "{}") {
		return ""
	}
	pattern := strings.Join(f.around, "{"+config.VersionPart+"}")[1:]
	// The setting takes a "v" by itself.
	if strings.Count(pattern, "{") == 1 {
		pattern = strings.NewReplacer("/v{", "/{", "-v{", "-{", "_v{", "_{").Replace("/" + pattern)[1:]
	}
	if !s.Shelf(pattern).Holds(s.Path(f.path)) {
		return ""
	}
	return pattern
}

// findPattern takes the releases that are one file each, such as terms-1.0.ttl
// or release/1.0/ontology.ttl. Of several patterns, it takes the one that has
// most versions.
func (s *survey) findPattern(c *collection) bool {
	byPattern := map[string]map[string][]*file{}
	add := func(pattern string, f *file) {
		if byPattern[pattern] == nil {
			byPattern[pattern] = map[string][]*file{}
		}
		byPattern[pattern][f.version] = append(byPattern[pattern][f.version], f)
	}
	for _, f := range c.files {
		if pattern := s.releasePattern(f); pattern != "" && !f.aside {
			if add(pattern, f); strings.Contains(path.Base(pattern), "{") && s.Shelf(pattern).Below == "" {
				add(files.Stem(pattern), f)
			}
		}
	}
	maps.DeleteFunc(byPattern, func(_ string, versions map[string][]*file) bool {
		return slices.ContainsFunc(slices.Collect(maps.Values(versions)), func(twins []*file) bool { return len(twins) > 1 })
	})
	if len(byPattern) == 0 {
		return false
	}
	newest := func(pattern string) *file {
		return byPattern[pattern][slices.MaxFunc(slices.Collect(maps.Keys(byPattern[pattern])), version.Order)][0]
	}
	best := slices.MinFunc(slices.Collect(maps.Keys(byPattern)), func(a, b string) int {
		return cmp.Or(len(byPattern[b])-len(byPattern[a]), compareAsForms(newest(a), newest(b)), len(b)-len(a), cmp.Compare(a, b))
	})
	versions := maps.Clone(byPattern[best])
	versions[""] = slices.DeleteFunc(slices.Clone(c.files), func(f *file) bool { return f.version != "" || f.header == nil })
	if !areReleases(path.Dir(strings.Split(best, "{")[0]), versions) {
		return false
	}
	c.releases, c.newest = best, []*file{newest(best)}
	shelf := s.Shelf(best)
	for _, f := range s.files {
		entry, _, _ := strings.Cut(strings.TrimPrefix(f.path, s.relative(shelf.Dir)+"/"), "/")
		isRelease := shelf.Holds(s.Path(f.path)) && shelf.Path(entry, f.version) == filepath.Clean(s.Path(f.path))
		if isRelease || f.version != "" && slices.Contains(c.files, f) {
			f.aside, f.forLabels = true, false
		}
		if !isRelease && versions[f.version] == nil && f.header != nil && slices.Contains(c.files, f) {
			s.leaveOutVersion(f)
		}
	}
	return true
}

// isMixed reports whether some release in a folder holds more than one copy of
// the vocabulary's own statements, as a folder of exports does.
func (s *survey) isMixed(dir string, c *collection) bool {
	byNumber := map[string][]*file{}
	for _, f := range c.files {
		if in, number := f.release(); in == dir && number != "" {
			byNumber[number] = append(byNumber[number], f)
		}
	}
	for _, release := range byNumber {
		slices.SortStableFunc(release, func(a, b *file) int { return len(b.subjects) - len(a.subjects) })
		headers, described := map[string]bool{}, map[string]bool{}
		for _, f := range release {
			isCopy := !slices.ContainsFunc(f.subjects, func(s *subject) bool { return !described[s.iri] }) && slices.ContainsFunc(f.subjects, (*subject).isDefinedTerm)
			if len(c.files) > 1 && path.Dir(f.path) != dir && (isCopy || f.header != nil && (f.isForm || headers[f.header.iri])) {
				return true
			}
			if f.header != nil {
				headers[f.header.iri] = true
				for _, s := range f.subjects {
					described[s.iri] = s.hasText
				}
			}
		}
	}
	return slices.ContainsFunc(slices.Concat(s.files, s.unread), func(f *file) bool {
		in, number := f.release()
		return in == dir && byNumber[number] != nil && !slices.Contains(c.files, f) && (f.header != nil || f.aside)
	})
}
