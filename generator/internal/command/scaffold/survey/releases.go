package survey

import (
	"maps"
	"path"
	"regexp"
	"slices"
	"strings"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/base/files"
	"ldsite/generator/internal/base/git"
	"ldsite/generator/internal/base/version"
	"ldsite/generator/internal/input/config"
	"ldsite/generator/internal/input/source"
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
		if c.isVocabulary {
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
	if c.releases == "" {
		return
	}
	releases := byFolder[c.releases]
	c.newest = releases[slices.MaxFunc(slices.Collect(maps.Keys(releases)), version.Compare)]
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
				if other := seenIn[s.iri]; other != "" && other != number && s.isTerm() {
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

// findTags turns on the git tags that a build can read as releases.
func (s *survey) findTags(v *config.Vocabulary) {
	for _, pattern := range []string{"v*", "[0-9]*"} {
		isVersion := func(tag string) bool { _, ok := version.Parse(tag); return ok }
		if len(v.Source) == 0 || !s.InRepository || !slices.ContainsFunc(strings.Fields(git.Ask(s.Dir, "tag", "--list", pattern)), isVersion) {
			continue
		}
		tagged := *v
		tagged.Tags = pattern
		loader := &source.Loader{Problems: new(diag.List)}
		releases := loader.Releases(&s.Site, &tagged)
		problems := loader.Problems.Sorted()
		if i := slices.IndexFunc(problems, func(p *diag.Problem) bool { return p.Severity == diag.Error }); i >= 0 {
			s.problems.Add(diag.Warnf(diag.Position{}, "the git tags are not published as releases of %q: %s", v.ID, problems[i].Message).
				Hintf(`Add tags = %q to its section in site.toml. "ldsite check" then says what to mend.`, pattern))
		} else if len(releases) > 0 {
			v.Tags = pattern
		}
		return
	}
}
