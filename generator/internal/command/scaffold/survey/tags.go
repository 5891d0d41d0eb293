package survey

import (
	"cmp"
	"maps"
	"path"
	"slices"
	"strings"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/base/git"
	"ldsite/generator/internal/base/version"
	"ldsite/generator/internal/input/config"
	"ldsite/generator/internal/input/source"
	"ldsite/generator/internal/model/site"
	"ldsite/generator/internal/rdf/role"
)

// tagPattern returns the pattern of a vocabulary's tags, or "". Tags with its
// name come before those of the whole repository.
func tagPattern(tags []string, id string) string {
	counts := map[string]int{}
	for _, tag := range tags {
		if v, ok := version.OfTag("*", tag); ok && !strings.ContainsAny(tag, `*?[\`) {
			counts[tag[:max(strings.LastIndex(tag, v), 0)]]++
		}
	}
	name := func(start string) string {
		return strings.ToLower(strings.TrimRight(strings.TrimRight(strings.TrimSuffix(start, "."), "vV"), "-_/@."))
	}
	for _, wanted := range [][]string{{strings.ToLower(id)}, {""}, {"release", "releases", "version", "rel"}} {
		starts := maps.Clone(counts)
		maps.DeleteFunc(starts, func(start string, _ int) bool { return !slices.Contains(wanted, name(start)) })
		switch {
		case len(starts) == 0:
		case len(starts) > 1 && wanted[0] == "":
			return "[vV0-9]*"
		case starts[""] > 0:
			return "[0-9]*"
		default:
			return site.MostFirst(starts)[0] + "*"
		}
	}
	return ""
}

// findTags turns on the git tags that are releases.
func (s *survey) findTags() {
	tags := strings.Fields(git.Ask(s.Dir, "tag", "--list"))
	for _, v := range s.Vocabularies {
		if len(v.Source) > 0 {
			v.Tags = tagPattern(tags, v.ID)
			v.SkipUnchanged = v.Tags != ""
		}
	}
	loader := &source.Loader{Cache: s.Cache}
	defer loader.ShareTags(&s.Site)()
	for _, v := range s.Vocabularies {
		if v.Tags != "" && !s.tryTags(v, tags, loader.Aside()) {
			v.Tags, v.SkipUnchanged, v.SkipTags = "", false, nil
		}
	}
}

// tryTags reports whether tags hold releases of a vocabulary. It passes over those
// that a build would refuse, as nobody can mend what a tag holds.
func (s *survey) tryTags(v *config.Vocabulary, tags []string, loader *source.Loader) bool {
	releases := loader.Releases(&s.Site, v)
	if len(s.Vocabularies) > 1 && v.Releases != "" && !numbersAsTags(v, tags, releases) {
		return false
	}
	for _, p := range loader.Problems.Sorted() {
		tag, _, _ := strings.Cut(p.File, ":")
		switch {
		case p.Severity != diag.Error || slices.Contains(v.SkipTags, tag):
		case slices.Contains(tags, tag):
			v.SkipTags = append(v.SkipTags, tag)
			s.problems.Add(diag.Notef(diag.Position{File: tag}, "this git tag is not published as a release of %q: %s", v.ID, p.Message).Named(notAdopted))
		case p.File == "":
			s.problems.Add(diag.Warnf(diag.Position{}, "the git tags are not published as releases of %q: %s", v.ID, p.Message).
				Hintf(`Add tags = %q to its section in site.toml. "ldsite check" then says what to mend.`, v.Tags))
			return false
		}
	}
	return len(releases) > 0 || v.SkipTags != nil
}

// numbersAsTags tells whether the tags are those of a vocabulary that has releases
// in files too. They are its sibling's, or the repository's, if it names another
// version at each of them.
func numbersAsTags(v *config.Vocabulary, tags []string, releases []source.Release) bool {
	return slices.ContainsFunc(releases, func(r source.Release) bool {
		stated := ""
		for _, header := range role.Headers(r.Graph) {
			stated = cmp.Or(stated, source.StatedVersion(r.Graph, header))
		}
		isTagged := slices.ContainsFunc(tags, func(tag string) bool {
			number, _ := version.OfTag(v.Tags, tag)
			matches, _ := path.Match(v.Tags, tag)
			return matches && number == r.Version
		})
		return isTagged && (stated == "" || stated == r.Version)
	})
}
