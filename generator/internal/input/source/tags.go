package source

import (
	"fmt"
	"maps"
	"slices"
	"strconv"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/base/git"
	"ldsite/generator/internal/base/version"
	"ldsite/generator/internal/input/config"
	"ldsite/generator/internal/rdf"
)

// GraphAt is Graph for the files as they were at a commit. Paths that did not
// exist then are left out, and what was wrong with the files then is only noted.
func (l *Loader) GraphAt(c *git.Commit, paths []string, base string) *rdf.Graph {
	past := l.Aside()
	past.Progress = l.Progress
	defer l.adopt(past, diag.Error)
	return past.graph(c, c.Existing(paths), base)
}

// SourceAt is GraphAt for a collection's source, where the commit's own settings
// name it, or else where it lies today.
func (l *Loader) SourceAt(c *git.Commit, cfg *config.Site, v *config.Vocabulary) *rdf.Graph {
	past := l.Aside()
	defer l.adopt(past, diag.Error)
	paths := past.sourceInSettings(c, cfg.Past(c), v)
	if len(paths) == 0 {
		paths = cfg.Paths(v.Source)
	}
	return past.GraphAt(c, paths, v.Namespace)
}

// repositoryWithTags returns the site's repository if it can be trusted to have
// every tag, or else reports why not.
func (l *Loader) repositoryWithTags(cfg *config.Site, v *config.Vocabulary) *tagged {
	repo, problem := l.openTagged(cfg)
	if problem == nil && repo.Shallow {
		problem = diag.Errorf(v.At, "this is a shallow clone of the git repository, so releases would be missing").Hintf(git.UnshallowHint)
	}
	if problem != nil {
		problem.Position = v.At
		problem.Message = "the releases of \"" + v.ID + "\" come from git tags, but " + problem.Message
		l.Problems.Add(problem)
		return nil
	}
	return repo
}

// atTags lists the tags that are a vocabulary's releases.
func (l *Loader) atTags(repo *tagged, cfg *config.Site, v *config.Vocabulary) []*candidate {
	tags, err := repo.matching(v.Tags)
	if err != nil {
		l.Problems.Add(diag.Errorf(v.At, "%v", err))
	} else if len(tags) == 0 {
		l.Problems.Add(diag.Notef(v.At, "no git tag matches %q", v.Tags).Named(diag.TagSkipped).
			Hintf(`That is right before the first release. Otherwise, run "git fetch --tags".`))
	}
	tags = maps.Clone(tags)
	maps.DeleteFunc(tags, func(tag, _ string) bool { return slices.Contains(v.SkipTags, tag) })
	var candidates []*candidate
	circumstances := fmt.Sprintf("%q", []any{l.Cache.circumstances(v.Namespace, l.Contexts), v.ID, v.Source, cfg.File, l.Skip, l.releaseFolders})
	var numbers []string
	for tag := range tags {
		number, _ := version.OfTag(v.Tags, tag)
		numbers = append(numbers, number)
	}
	isMixed := slices.ContainsFunc(numbers, func(n string) bool { return !version.IsDate(n) }) && (v.Releases != "" || slices.ContainsFunc(numbers, version.IsDate))
	for _, tag := range slices.Sorted(maps.Keys(tags)) {
		number, ok := version.OfTag(v.Tags, tag)
		if ok && floats(number, numbers) {
			continue
		}
		if !ok {
			l.Problems.Add(diag.Notef(v.At, "the git tag %q holds no version, and is not published", tag).Named(diag.TagSkipped).
				Hintf("A version is a date such as 2026-02-24, or a number such as 1.0, v1 or 2.0-rc1."))
			continue
		}
		read := func(c *candidate) {
			commit, err := l.commitAt(repo, cfg, tag, tags[tag])
			if err != nil {
				c.loader.Problems.Add(diag.Errorf(diag.Position{File: tag}, "%v", err))
			} else if paths := c.loader.locate(commit, cfg, v); len(paths) > 0 {
				c.At, c.Graph = diag.Position{File: commit.Name(paths[0])}, c.loader.graph(commit, paths, v.Namespace)
				if isMixed {
					c.commits, _ = strconv.Atoi(git.Ask(cfg.Dir, "rev-list", "--count", tags[tag], "--"))
					c.day = git.Ask(cfg.Dir, "log", "-1", "--no-show-signature", "--format=%cs", tags[tag], "--")
				}
			}
		}
		candidates = append(candidates, &candidate{Release: Release{Version: number}, tag: tag, read: func(c *candidate) {
			l.Cache.readTag(tagKey{tag, tags[tag], circumstances}, c, read)
		}})
	}
	return candidates
}
