package source

import (
	"fmt"
	"maps"
	"slices"

	"bytes"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/base/version"
	"ldsite/generator/internal/input/config"
	"ldsite/generator/internal/rdf"
)

// GraphAt is Graph for the files as they were at a git ref, in the repository
// around dir. Paths that did not exist then are left out, and what was wrong
// with the files then is only noted.
func (l *Loader) GraphAt(dir, ref string, paths []string, base string) *rdf.Graph {
	c, problem := commitAt(dir, ref)
	if problem != nil {
		l.Problems.Add(problem)
		return rdf.NewGraph()
	}
	defer c.repo.close()
	past := l.aside()
	past.Progress = l.Progress
	defer l.adopt(past, diag.Error)
	return past.graph(c, c.existing(paths), base)
}

// FileAt returns the bytes of a file at a git ref, or nil if it was not there.
// It fails on a ref that git does not know.
func FileAt(dir, ref, path string) ([]byte, error) {
	c, problem := commitAt(dir, ref)
	if problem != nil {
		return nil, problem
	}
	defer c.repo.close()
	if len(c.existing([]string{path})) == 0 {
		return nil, nil
	}
	var content bytes.Buffer
	err := c.read(path, &content)
	return content.Bytes(), err
}

func commitAt(dir, ref string) (*commit, *diag.Problem) {
	repo, problem := openRepository(dir)
	if problem != nil {
		return nil, problem
	}
	id := repo.commitID(ref)
	if id == "" {
		problem = diag.Errorf(diag.Position{}, "git knows no branch, tag or commit %q", ref)
		if repo.shallow {
			return nil, problem.Hintf("This is a shallow clone, which lacks most of the history. %s", unshallowHint)
		}
		return nil, problem.Hintf(`"git branch --all" and "git tag" list the names. A remote's branch is written origin/main.`)
	}
	c, err := repo.commit(ref, id)
	if err != nil {
		return nil, diag.Errorf(diag.Position{}, "%v", err)
	}
	return c, nil
}

// repositoryWithTags returns the site's repository if it can be trusted to have
// every tag, or else reports why not.
func (l *Loader) repositoryWithTags(cfg *config.Site, v *config.Vocabulary) *repository {
	repo, problem := openRepository(cfg.Dir)
	if problem == nil && repo.shallow {
		problem = diag.Errorf(v.At, "this is a shallow clone of the git repository, so releases would be missing").Hintf(unshallowHint)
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
func (l *Loader) atTags(repo *repository, cfg *config.Site, v *config.Vocabulary) []*candidate {
	tags, err := repo.tags(v.Tags)
	if err != nil {
		l.Problems.Add(diag.Errorf(v.At, "%v", err))
	} else if len(tags) == 0 {
		l.Problems.Add(diag.Notef(v.At, "no git tag matches %q", v.Tags).Named("tag-skipped").
			Hintf(`That is right before the first release. Otherwise, run "git fetch --tags".`))
	}
	var candidates []*candidate
	circumstances := fmt.Sprintf("%q", []any{l.Cache.circumstances(v.Namespace, l.Contexts), v.ID, v.Source, cfg.File, l.Skip, l.releaseFolders})
	for _, tag := range slices.Sorted(maps.Keys(tags)) {
		number, ok := version.OfTag(v.Tags, tag)
		if !ok {
			l.Problems.Add(diag.Notef(v.At, "the git tag %q holds no version, and is not published", tag).Named("tag-skipped").
				Hintf("A version is a date such as 2026-02-24, or a number with a dot such as 1.0."))
			continue
		}
		read := func(c *candidate) {
			files, err := repo.commit(tag, tags[tag])
			if err != nil {
				c.loader.Problems.Add(diag.Errorf(diag.Position{File: tag}, "%v", err))
			} else if paths := c.loader.locate(files, cfg, v); len(paths) > 0 {
				c.At, c.Graph = diag.Position{File: files.name(paths[0])}, c.loader.graph(files, paths, v.Namespace)
			}
		}
		candidates = append(candidates, &candidate{Release: Release{Version: number}, tag: tag, read: func(c *candidate) {
			l.Cache.readTag(tagKey{tag, tags[tag], circumstances}, c, read)
		}})
	}
	return candidates
}
