package survey

import (
	"maps"
	"slices"
	"strings"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/base/git"
	"ldsite/generator/internal/base/version"
	"ldsite/generator/internal/input/config"
	"ldsite/generator/internal/input/source"
	"ldsite/generator/internal/model/site"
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

// findTags turns on the git tags that are releases. It passes over those that a
// build would refuse, as nobody can mend what a tag holds.
func (s *survey) findTags(v *config.Vocabulary) {
	if s.tags == nil {
		s.tags = strings.Fields(git.Ask(s.Dir, "tag", "--list"))
	}
	tagged := *v
	if tagged.Tags = tagPattern(s.tags, v.ID); tagged.Tags == "" || len(v.Source) == 0 {
		return
	}
	tagged.SkipUnchanged = true
	loader := &source.Loader{Problems: new(diag.List), Cache: s.Cache}
	releases := loader.Releases(&s.Site, &tagged)
	for _, p := range loader.Problems.Sorted() {
		tag, _, _ := strings.Cut(p.File, ":")
		switch {
		case p.Severity != diag.Error || slices.Contains(tagged.SkipTags, tag):
		case slices.Contains(s.tags, tag):
			tagged.SkipTags = append(tagged.SkipTags, tag)
			s.problems.Add(diag.Notef(diag.Position{File: tag}, "this git tag is not published as a release of %q: %s", v.ID, p.Message).Named(notAdopted))
		case p.File == "":
			s.problems.Add(diag.Warnf(diag.Position{}, "the git tags are not published as releases of %q: %s", v.ID, p.Message).
				Hintf(`Add tags = %q to its section in site.toml. "ldsite check" then says what to mend.`, tagged.Tags))
			return
		}
	}
	if len(releases) > 0 || tagged.SkipTags != nil {
		*v = tagged
	}
}
