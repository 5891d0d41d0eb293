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
	"ldsite/generator/internal/input/place"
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
// terms. It prefers what is named like one of today's sources, then the file to
// its exports, and else refuses to choose between two that describe the same term.
func (l *Loader) search(c *tagCommit, today []string, namespace string) []string {
	terms := map[string][]rdf.Term{}
	var keys []string
	for _, d := range l.Aside().readAll(c, l.mayDescribe(c, namespace), namespace) {
		key := strings.TrimPrefix(d.Name, c.Ref+":")
		for _, t := range d.Triples {
			if len(t.S) > len(namespace) && strings.HasPrefix(string(t.S), namespace) {
				terms[key] = append(terms[key], t.S)
			}
		}
		if terms[key] != nil {
			keys = append(keys, key)
		}
	}
	// The relative IRIs of a tool's by-product fall into any namespace.
	if !slices.ContainsFunc(keys, func(key string) bool { return !place.IsByProduct(key) }) {
		return nil
	}
	var namesakes []string
	for _, key := range keys {
		if namesake := namedLike(key, today); namesake != "" && !slices.Contains(namesakes, namesake) {
			namesakes = append(namesakes, namesake)
		}
	}
	hasRivals := rivals(keys, terms) != nil
	if hasRivals {
		keys = originals(keys)
	}
	switch folder, left := commonFolder(keys), rivals(keys, terms); {
	case len(namesakes) == 1:
		keys = namesakes
	case left != nil:
		l.Problems.Add(diag.Errorf(diag.Position{File: c.Ref}, "the source lay elsewhere at this git tag, and several files there describe the same terms: %s",
			spell.List(left)))
		return nil
	case len(keys) > 1 && folder != "." && !hasRivals:
		// Its other files may describe the people and sources that the terms cite.
		keys = []string{folder}
	}
	for i, key := range keys {
		keys[i] = c.Path(key)
	}
	return keys
}

// rivals returns the files that describe a term which another one describes too.
func rivals(keys []string, terms map[string][]rdf.Term) []string {
	homes, found := map[rdf.Term]string{}, map[string]bool{}
	for _, key := range keys {
		for _, term := range terms[key] {
			if home := homes[term]; home == "" {
				homes[term] = key
			} else if home != key {
				found[home], found[key] = true, true
			}
		}
	}
	return slices.Sorted(maps.Keys(found))
}

// originals leaves out examples, exports, and other syntaxes of one file.
func originals(keys []string) (kept []string) {
	nearest, best := place.Aside, map[string]string{}
	for _, key := range keys {
		nearest = min(nearest, place.DistanceOf(key))
		if other := best[stem(key)]; other == "" || place.SyntaxRank(key) < place.SyntaxRank(other) {
			best[stem(key)] = key
		}
	}
	return slices.DeleteFunc(keys, func(key string) bool { return place.DistanceOf(key) > nearest || best[stem(key)] != key })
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
