package source

import (
	"slices"
	"strings"
	"sync"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/base/git"
	"ldsite/generator/internal/input/config"
)

// tagged is a repository, with what has been read of its tags.
type tagged struct {
	*git.Repository
	// isShared says that several collections read it, which makes it worth the
	// memory to keep each commit.
	isShared bool
	tags     map[string]map[string]string
	commits  sync.Map
}

// tagCommit is the commit of a tag, with what is the same in it for all collections.
type tagCommit struct {
	*git.Commit
	settings func() []*config.Site
	// subjects has the sorted IRI subjects of each RDF file, by its path. It is nil if the commit is not shared.
	subjects func() map[string][]string
}

// ShareTags lets the collections of a site read each git tag once between them,
// until the function that it returns is called.
func (l *Loader) ShareTags(cfg *config.Site) (done func()) {
	readers := 0
	for _, v := range cfg.Versioned() {
		if v.Tags != "" {
			readers++
		}
	}
	if readers < 2 {
		return func() {}
	}
	// Each collection reports a problem at its own settings.
	repo, problem := git.Open(cfg.Dir)
	if problem != nil {
		return func() {}
	}
	l.shared = &tagged{Repository: repo, isShared: true}
	return func() {
		repo.Close()
		l.shared = nil
	}
}

func (l *Loader) openTagged(cfg *config.Site) (*tagged, *diag.Problem) {
	if l.shared != nil {
		return l.shared, nil
	}
	repo, problem := git.Open(cfg.Dir)
	return &tagged{Repository: repo}, problem
}

func (t *tagged) release() {
	if !t.isShared {
		t.Close()
	}
}

// matching is Tags. Callers must not change the result.
func (t *tagged) matching(pattern string) (map[string]string, error) {
	if tags, ok := t.tags[pattern]; ok {
		return tags, nil
	}
	tags, err := t.Tags(pattern)
	if err == nil {
		if t.tags == nil {
			t.tags = map[string]map[string]string{}
		}
		t.tags[pattern] = tags
	}
	return tags, err
}

func (l *Loader) commitAt(repo *tagged, cfg *config.Site, tag, id string) (*tagCommit, error) {
	open := func() (*tagCommit, error) {
		commit, err := repo.Commit(tag, id)
		if err != nil {
			return nil, err
		}
		c := &tagCommit{Commit: commit, settings: sync.OnceValue(func() []*config.Site { return cfg.Past(commit) })}
		if repo.isShared {
			quiet := &Loader{Problems: new(diag.List), Contexts: l.Contexts, Skip: l.Skip}
			c.subjects = sync.OnceValue(func() map[string][]string { return quiet.subjectsIn(commit) })
		}
		return c, nil
	}
	if !repo.isShared {
		return open()
	}
	once, _ := repo.commits.LoadOrStore(tag, sync.OnceValues(open))
	return once.(func() (*tagCommit, error))()
}

// unknownBase starts the IRIs that a file gives relative to its collection's namespace.
const unknownBase = "unknown-base:"

func (l *Loader) subjectsIn(c *git.Commit) map[string][]string {
	subjects := map[string][]string{}
	for _, d := range l.parseAll(c, l.find(c, []string{c.Path(".")}), unknownBase+"//host/") {
		var found []string
		for i, t := range d.Triples {
			if t.S.IsIRI() && (i == 0 || t.S != d.Triples[i-1].S) {
				found = append(found, strings.Clone(string(t.S)))
			}
		}
		slices.Sort(found)
		subjects[c.Path(strings.TrimPrefix(d.Name, c.Ref+":"))] = slices.Compact(found)
	}
	return subjects
}

// mayDescribe returns the files that are worth reading for the terms of a namespace.
func (l *Loader) mayDescribe(c *tagCommit, namespace string) []file {
	all := func() []file { return l.Aside().find(c, []string{c.Path(".")}) }
	if c.subjects == nil {
		return all()
	}
	likely := map[string]bool{}
	for path, subjects := range c.subjects() {
		for _, start := range []string{namespace, unknownBase} {
			if i, _ := slices.BinarySearch(subjects, start); i < len(subjects) && strings.HasPrefix(subjects[i], start) {
				likely[path] = true
			}
		}
	}
	if len(likely) == 0 {
		return nil
	}
	return slices.DeleteFunc(all(), func(f file) bool { return !likely[c.Path(c.Key(f.path))] })
}
