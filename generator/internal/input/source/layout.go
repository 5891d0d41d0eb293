package source

import (
	"maps"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/base/git"
	"ldsite/generator/internal/input/config"
	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/spell"
)

// locate returns where a vocabulary's source lay at a tag: where the settings
// of that time say, or where it lies today, or wherever its terms are found.
func (l *Loader) locate(c *tagCommit, cfg *config.Site, v *config.Vocabulary) []string {
	holdsRDF := func(paths []string) bool {
		probe := l.Aside()
		return len(probe.find(c, paths)) > 0 || probe.Problems.HasErrors()
	}
	if then := l.sourceInSettings(c.Commit, c.settings(), v); holdsRDF(then) {
		return then
	}
	today := cfg.Paths(v.Source)
	for _, source := range today {
		if key := c.Key(source); key == ".." || strings.HasPrefix(key, "../") {
			l.Problems.Add(diag.Errorf(v.At, "the source %s lies outside the git repository, so no tag holds it", source))
			return nil
		}
	}
	found := c.Existing(today)
	if !holdsRDF(found) {
		found = l.search(c, today, v.Namespace)
	}
	if len(found) > 0 && !slices.Equal(found, today) {
		l.Problems.Add(diag.Notef(diag.Position{File: c.Ref}, "at this git tag, the source of %q is read from %s", v.ID, spellIn(c.Commit, found)).Named(diag.TagLayout))
	} else if len(found) == 0 && !l.Problems.HasErrors() && !v.SkipUnchanged {
		l.Problems.Add(diag.Notef(diag.Position{File: c.Ref}, "no readable file at this git tag describes a term of %q, so it is not published", v.ID).
			Named(diag.TagSkipped).Hintf(copyHint, "VERSION"))
	}
	return found
}

// sourceInSettings returns the vocabulary's source as a commit's own settings name it.
func (l *Loader) sourceInSettings(c *git.Commit, past []*config.Site, v *config.Vocabulary) []string {
	for _, then := range past {
		for _, old := range then.Versioned() {
			if old.Namespace == v.Namespace || old.ID == v.ID {
				if old.Releases != "" {
					l.releaseFolders = append(slices.Clip(l.releaseFolders), Shelved(c, then.Shelf(old.Releases))...)
				}
				return c.Existing(then.Paths(old.Source))
			}
		}
	}
	return nil
}

// search looks through a whole commit for the files that describe a namespace's
// terms. It prefers what is named like one of today's sources, and refuses to
// choose between two files that describe the same term.
func (l *Loader) search(c *tagCommit, today []string, namespace string) []string {
	var keys, namesakes []string
	// homes has the key of the first file that describes each term.
	homes, rivals := map[rdf.Term]string{}, map[string]bool{}
	for _, d := range l.Aside().readAll(c, l.mayDescribe(c, namespace), namespace) {
		key := strings.TrimPrefix(d.Name, c.Ref+":")
		for _, t := range d.Triples {
			if len(t.S) <= len(namespace) || !strings.HasPrefix(string(t.S), namespace) {
				continue
			}
			if len(keys) == 0 || keys[len(keys)-1] != key {
				keys = append(keys, key)
			}
			if home := homes[t.S]; home == "" {
				homes[t.S] = key
			} else if home != key {
				rivals[home], rivals[key] = true, true
			}
		}
	}
	for _, key := range keys {
		if namesake := namedLike(key, today); namesake != "" && !slices.Contains(namesakes, namesake) {
			namesakes = append(namesakes, namesake)
		}
	}
	switch folder := commonFolder(keys); {
	case len(namesakes) == 1:
		keys = namesakes
	case len(rivals) > 0:
		l.Problems.Add(diag.Errorf(diag.Position{File: c.Ref}, "the source lay elsewhere at this git tag, and several files there describe the same terms: %s",
			spell.List(slices.Sorted(maps.Keys(rivals)))))
		return nil
	case len(keys) > 1 && folder != ".":
		// Its other files may describe the people and sources that the terms cite.
		keys = []string{folder}
	}
	for i, key := range keys {
		keys[i] = c.Path(key)
	}
	return keys
}

// namedLike returns key, or the folder above it, that has the name of one of
// paths, extensions aside.
func namedLike(key string, paths []string) string {
	for ; key != "."; key = path.Dir(key) {
		if slices.ContainsFunc(paths, func(p string) bool { return stem(filepath.Base(p)) == stem(path.Base(key)) }) {
			return key
		}
	}
	return ""
}

func commonFolder(keys []string) string {
	folder := "."
	for i, key := range keys {
		if i == 0 {
			folder = path.Dir(key)
		}
		for folder != "." && !strings.HasPrefix(key, folder+"/") {
			folder = path.Dir(folder)
		}
	}
	return folder
}

func spellIn(c *git.Commit, paths []string) string {
	var keys []string
	for _, p := range paths {
		keys = append(keys, c.Key(p))
	}
	return spell.List(keys)
}
