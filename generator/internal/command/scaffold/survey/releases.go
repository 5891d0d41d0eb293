package survey

import (
	"maps"
	"path"
	"regexp"
	"slices"
	"strings"

	"ldsite/generator/internal/base/files"
	"ldsite/generator/internal/base/version"
)

var releasesName = regexp.MustCompile(`(?i)release|version|archive|snapshot`)

// release returns the version that the file's name or a folder above it stands
// for, and the folder in which that stands.
func (f *file) release() (dir, number string) {
	segments := strings.Split(files.Stem(f.path), "/")
	for i, segment := range segments {
		if number, ok := version.Parse(segment); ok {
			return path.Join(".", path.Join(segments[:i]...)), number
		}
	}
	return "", ""
}

// splitOffReleases takes the releases out of each vocabulary's files. A release
// from before a change of namespace makes no collection of its own.
func (s *survey) splitOffReleases(collections []*collection) []*collection {
	slices.SortStableFunc(collections, func(a, b *collection) int { return version.Compare(b.lastVersion(), a.lastVersion()) })
	for _, c := range collections {
		if c.isVocabulary && c.edition(collections) == "" {
			s.findReleases(c)
		}
	}
	for _, c := range collections {
		seen := map[*file]bool{}
		c.files = slices.DeleteFunc(c.files, func(f *file) bool {
			repeated := seen[f]
			seen[f] = true
			return repeated || f.aside
		})
	}
	slices.SortStableFunc(collections, func(a, b *collection) int { return b.weight - a.weight })
	return collections
}

// edition returns the version in a namespace, if another one differs only in that.
// Their terms are not the same, so neither is a release of the other.
func (c *collection) edition(all []*collection) string {
	v, around := version.InPath(c.namespace)
	if v != "" && slices.ContainsFunc(all, func(other *collection) bool {
		_, theirs := version.InPath(other.namespace)
		return other != c && slices.Equal(around, theirs)
	}) {
		return v
	}
	return ""
}

func (c *collection) lastVersion() string {
	last := ""
	for _, f := range c.files {
		if _, number := f.release(); version.Compare(number, last) > 0 {
			last = number
		}
	}
	return last
}

func (s *survey) findReleases(c *collection) {
	byFolder := map[string]map[string][]*file{}
	for _, f := range c.files {
		if dir, number := f.release(); number != "" && !f.aside {
			if byFolder[dir] == nil {
				byFolder[dir] = map[string][]*file{}
			}
			byFolder[dir][number] = append(byFolder[dir][number], f)
		}
	}
	for _, dir := range slices.Sorted(maps.Keys(byFolder)) {
		if len(byFolder[dir]) > len(byFolder[c.releases]) && areReleases(dir, byFolder[dir]) && s.holdsOnly(dir, c) {
			c.releases = dir
		}
	}
	if (c.releases == "" || s.isMixed(c.releases, c) && !c.hasModules()) && s.findPattern(c) || c.releases == "" {
		return
	}
	releases := byFolder[c.releases]
	c.newest = releases[slices.MaxFunc(slices.Collect(maps.Keys(releases)), version.Order)]
	for _, f := range s.files {
		dir, _ := f.release()
		if dir == c.releases || f.isUnder(path.Join(c.releases, version.Latest)) || files.Stem(f.path) == path.Join(c.releases, version.Latest) {
			f.aside, f.forLabels = true, false
		}
	}
}

// areReleases tells versions from terms whose files have names such as 1.2.ttl:
// versions describe the same things.
func areReleases(dir string, versions map[string][]*file) bool {
	seenIn := map[string]string{}
	for number, files := range versions {
		for _, f := range files {
			for _, s := range f.subjects {
				if other, isSeen := seenIn[s.iri]; isSeen && other != number && (s.isTerm() || s == f.header) {
					return true
				}
				seenIn[s.iri] = number
			}
		}
	}
	return releasesName.MatchString(path.Base(dir))
}

// holdsOnly reports whether dir can be the releases folder, in which a build
// takes nothing but releases and the working copy.
func (s *survey) holdsOnly(dir string, c *collection) bool {
	own := map[*file]bool{}
	for _, f := range c.files {
		own[f] = true
	}
	return releasesName.MatchString(path.Base(dir)) || !slices.ContainsFunc(s.files, func(f *file) bool {
		in, _ := f.release()
		return f.isUnder(dir) && in != dir && !own[f] && strings.ContainsAny(strings.Split(strings.TrimPrefix(f.path, dir+"/"), "/")[0], "0123456789")
	})
}
