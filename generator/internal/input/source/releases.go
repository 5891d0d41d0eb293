package source

import (
	"runtime"
	"slices"
	"sync"

	"golang.org/x/sync/errgroup"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/base/version"
	"ldsite/generator/internal/input/config"
	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/canon"
)

// Release is one frozen version of a vocabulary.
type Release struct {
	Version string
	Graph   *rdf.Graph
	// At is the release's file or folder. At a tag it reads TAG:PATH, as in git.
	At diag.Position
	// day is when a tag's commit was made, and commits how many lead up to it.
	day     string
	commits int
}

// candidate is a file, a folder or a tag that is named like a release.
type candidate struct {
	Release
	// tag is "" in the releases folder.
	tag string
	// read fills in the Release. It leaves Graph nil if there is none after all.
	read   func(*candidate)
	loader *Loader
}

// Releases reads a vocabulary's releases, from its folder and its git tags,
// oldest first. From then on, a source around that folder does not include it.
func (l *Loader) Releases(cfg *config.Site, v *config.Vocabulary) []Release {
	var candidates []*candidate
	if v.Releases != "" {
		candidates = l.inFolder(cfg, v)
	}
	if v.Tags != "" {
		if repo := l.repositoryWithTags(cfg, v); repo != nil {
			defer repo.release()
			candidates = append(candidates, l.atTags(repo, cfg, v)...)
		}
	}
	l.readCandidates(candidates)

	// The sort is stable, so a version's copy in the folder comes before its tag.
	slices.SortStableFunc(candidates, func(a, b *candidate) int { return version.Order(a.Version, b.Version) })
	var releases []Release
	isTag := map[string]bool{}
	for _, c := range candidates {
		if last := len(releases) - 1; last >= 0 && releases[last].Version == c.Version {
			l.compare(releases[last], c)
			releases[last].day, releases[last].commits = c.day, c.commits
		} else if l.admit(c) {
			isTag[c.Version] = c.tag != ""
			releases = append(releases, c.Release)
		}
	}
	var kept []Release
	for _, r := range inOrderOfRelease(releases) {
		if !v.SkipUnchanged || !isTag[r.Version] || !r.repeats(kept) {
			kept = append(kept, r)
		}
	}
	return kept
}

func (l *Loader) readCandidates(candidates []*candidate) {
	var workers errgroup.Group
	workers.SetLimit(runtime.GOMAXPROCS(0))
	var progress sync.Mutex
	done := 0
	for _, c := range candidates {
		c.loader = l.Aside()
		workers.Go(func() error {
			c.read(c)
			progress.Lock()
			defer progress.Unlock()
			if done++; l.Progress != nil {
				l.Progress(done, len(candidates))
			}
			return nil
		})
	}
	_ = workers.Wait() // no worker fails
}

// admit reports a candidate's problems, and whether it is a release.
func (l *Loader) admit(c *candidate) bool {
	broken := c.loader.Problems.HasErrors()
	if !broken && c.Graph != nil && len(c.Graph.Triples()) == 0 {
		c.loader.Problems.Add(diag.Errorf(c.At, "the release %s has no statements", c.Version).
			Hintf("Put its RDF here, or remove it. Published as it is, it would have lost every term."))
		broken = true
	}
	switch {
	case c.tag == "":
		l.adopt(c.loader, diag.Note)
	case broken && !version.IsPlain(c.Version):
		// Such a tag was no release to earlier versions of ldsite, and must not stop a site that they built.
		l.Problems.Add(diag.Notef(diag.Position{File: c.tag}, "this git tag cannot be read as the release %s, and is not published", c.Version).
			Named(diag.TagSkipped).Hintf(copyHint, version.Spelled(c.Version)))
	default:
		// Nobody can mend what a tag holds, so it must not fail --strict.
		l.adopt(c.loader, diag.Warning)
		if broken {
			l.Problems.Add(diag.Errorf(diag.Position{File: c.tag}, "this git tag cannot be read as the release %s", c.Version).Hintf(copyHint, c.Version))
		}
	}
	return !broken && c.Graph != nil
}

const copyHint = "Put a good copy of that release into the vocabulary's \"releases\" folder, as %s.ttl. It is then used in place of the tag."

// compare makes sure that a second copy of a release says the same.
func (l *Loader) compare(first Release, second *candidate) {
	if second.tag != "" && (second.Graph == nil || second.loader.Problems.HasErrors()) {
		return
	}
	if !l.admit(second) {
		return
	}
	same, err := canon.Equal(first.Graph, second.Graph)
	if err != nil {
		l.Problems.Add(diag.Errorf(second.At, "this cannot be compared with %s, the other copy of the release %s: %v", first.At, first.Version, err))
	} else if !same {
		l.Problems.Add(diag.Errorf(second.At, "the release %s has two contents: this one, and %s", first.Version, first.At).
			Hintf("%sA version stands for one content for good. Remove the wrong copy, or give it a version of its own.",
				difference(first.Graph, second.Graph)))
	}
}

// difference names a statement that only one of two graphs has, if that can be
// told without matching blank nodes.
func difference(a, b *rdf.Graph) string {
	for _, pair := range [][2]*rdf.Graph{{a, b}, {b, a}} {
		for _, t := range pair[0].Triples() {
			if !t.S.IsBlank() && !t.O.IsBlank() && !pair[1].Has(t.S, t.P, t.O) {
				return "For one thing, only " + pair[0].Position(t).String() + " gives this value of " + t.P.String() + " for " + t.S.String() + ".\n"
			}
		}
	}
	return ""
}
