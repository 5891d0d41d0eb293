// Package history reads from git what became of a site's entities: when each
// last changed, and which were described once. It starts a fixed number of git
// processes, and parses only the files, and the parts of dumps, that changed.
package history

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"sync"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/base/git"
	"ldsite/generator/internal/base/version"
	"ldsite/generator/internal/input/config"
	"ldsite/generator/internal/input/source"
	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/iri"
)

// History is what a branch's commits say. A nil History knows nothing.
type History struct {
	// Departures is ordered by IRI, and has those that are not committed last.
	Departures []Departure
	// Forge is nil if the repository's address is unknown.
	Forge *Forge

	repo *git.Repository
	// head has the blob of each file in the last commit.
	head map[string]string
	// committed is the layout of the last commit, and note tells of broken files.
	committed *layout
	note      *diag.Problem
	// changed is by subject, without its fragment. born has the blobs that came
	// as new files and are still in use, which need no parsing.
	changed map[rdf.Term]int64
	born    map[string]int64
	// emptied is by the key of a source.
	emptied map[string]bool
}

// Departure is an entity that left a file at some time, or left only a signpost
// there. It may well live on in another, or have come back.
type Departure struct {
	// Subject is as the data had it. IRI and Local are as the settings of that
	// time published it.
	Subject    rdf.Term
	IRI, Local string
	Classes    []rdf.Term
	// Day is "" for a deletion that is not committed.
	Day string
}

// Read returns the history of the site's datasets. Where there is none to be
// had, it returns nil and leaves a note.
func Read(cfg *config.Site, loader *source.Loader) *History {
	if len(cfg.Datasets) == 0 || cfg.History.Off {
		return nil
	}
	repo, problem := git.Open(cfg.Dir)
	if problem == nil {
		defer repo.Close()
		var h *History
		if h, problem = read(repo, cfg, loader); problem == nil {
			return h
		}
	}
	if problem.File == "" {
		problem.Position, problem.Severity, problem.Check = cfg.Datasets[0].At, diag.Note, diag.NoHistory
		problem.Message = "deleted entities get no page, since " + problem.Message
		problem.Hint = strings.TrimSpace(problem.Hint + "\nTo do without, add a section [history] with the line: off = true")
	}
	loader.Problems.Add(problem)
	return nil
}

func read(repo *git.Repository, cfg *config.Site, loader *source.Loader) (*History, *diag.Problem) {
	head := repo.Head()
	switch {
	case repo.Shallow:
		return nil, diag.Errorf(diag.Position{}, "this is a shallow clone of the git repository").Hintf(git.UnshallowHint)
	case repo.LacksTrees():
		return nil, diag.Errorf(diag.Position{}, "this clone of the git repository lacks the old folders").Hintf("Clone it with --filter=blob:none, or with no filter.")
	case head == "":
		return nil, nil
	}
	since, problem := start(repo, cfg, head)
	if problem != nil {
		return nil, problem
	}
	var status sync.WaitGroup
	var uncommitted []string
	var err, statusErr error
	status.Go(func() { uncommitted, statusErr = repo.Uncommitted() })
	known := loader.Cache.Keep(fmt.Sprint(head, since, cfg.Fingerprint()), func() any {
		var h *History
		if h, err = committed(repo, cfg, loader, head, since); err != nil {
			return nil
		}
		return h
	})
	if status.Wait(); cmp.Or(err, statusErr) != nil {
		return nil, diag.Errorf(diag.Position{}, "the history cannot be read: %v", cmp.Or(err, statusErr)).
			Hintf(`A partial clone needs to reach its remote for old files. Otherwise, check the repository with "git fsck".`)
	}
	h := *known.(*History)
	h.repo = repo
	w := newWalk(&h, cfg, loader, head)
	for _, key := range uncommitted {
		for _, e := range w.whole(fileIn(h.committed, key, h.head[key])) {
			if !e.isSignpost || !h.hasDeparted(e.iri) {
				w.depart(e, 0, true)
			}
		}
	}
	if h.Departures = slices.Concat(h.Departures, w.departures()); h.note != nil {
		loader.Problems.Add(h.note)
	}
	return &h, nil
}

func (h *History) hasDeparted(iri string) bool {
	_, found := slices.BinarySearchFunc(h.Departures, iri, func(d Departure, iri string) int { return cmp.Compare(d.IRI, iri) })
	return found
}

// committed reads all that follows from the commits and the settings.
func committed(repo *git.Repository, cfg *config.Site, loader *source.Loader, head, since string) (*History, error) {
	h := &History{repo: repo, changed: map[rdf.Term]int64{}, born: map[string]int64{}, emptied: map[string]bool{}}
	var listing sync.WaitGroup
	var headErr error
	listing.Go(func() {
		h.head, headErr = repo.Blobs(head)
		h.Forge = findForge(cfg)
	})
	log, err := repo.Log(head, since)
	if listing.Wait(); cmp.Or(err, headErr) != nil {
		return nil, cmp.Or(err, headErr)
	}
	return h, newWalk(h, cfg, loader, head).through(log)
}

// start returns the commit whose files are the first to count, or "" for all.
func start(repo *git.Repository, cfg *config.Site, head string) (string, *diag.Problem) {
	since := cfg.History.Since
	if id := repo.CommitID(since); id != "" || since == "" {
		return id, nil
	}
	if day, ok := version.Parse(since); ok && version.IsDate(day) && day == since {
		return git.Ask(cfg.Dir, "rev-list", "-1", "--first-parent", "--before="+day+" 00:00:00 +0000", head, "--"), nil
	}
	return "", diag.Errorf(cfg.At("history.since"), "git knows no commit or tag %q", since).
		Hintf(`Name a commit, a tag, or a day such as "2026-02-24". If the tag exists elsewhere, run: git fetch --tags`)
}

// Key returns the path in the repository of a file that is committed, or "".
func (h *History) Key(file string) string {
	if h == nil {
		return ""
	}
	if key := h.repo.Key(file); h.head[key] != "" {
		return key
	}
	return ""
}

// Emptied reports whether a source is missing because a commit deleted the last
// of its files. Git keeps no empty folder.
func (h *History) Emptied(source string) bool {
	return h != nil && h.emptied[h.repo.Key(source)]
}

// Changed returns the day of the last commit that changed what some files say
// of some subjects, or "" if that is not known.
func (h *History) Changed(subjects []rdf.Term, keys []string) string {
	var newest int64
	for _, s := range subjects {
		newest = max(newest, h.changed[s], h.changed[rdf.Term(iri.WithoutFragment(string(s)))])
	}
	for _, key := range keys {
		newest = max(newest, h.born[h.head[key]])
	}
	return git.Day(newest)
}

// DayOf returns the day on which a release came into git, given its file, its
// folder or TAG:PATH.
func (h *History) DayOf(release string) string {
	if h == nil {
		return ""
	}
	return git.Day(h.repo.FirstSeen(release))
}
