package source

import (
	"errors"
	"io/fs"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"sync"

	"golang.org/x/sync/errgroup"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/base/files"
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
		l.releaseFolders = append(l.releaseFolders, cfg.Path(v.Releases))
		candidates = l.inFolder(cfg, v)
	}
	if v.Tags != "" {
		if repo := l.repositoryWithTags(cfg, v); repo != nil {
			defer repo.Close()
			candidates = append(candidates, l.atTags(repo, cfg, v)...)
		}
	}
	l.readCandidates(candidates)

	// The sort is stable, so a version's copy in the folder comes before its tag.
	slices.SortStableFunc(candidates, func(a, b *candidate) int { return version.Compare(a.Version, b.Version) })
	var releases []Release
	for _, c := range candidates {
		if last := len(releases) - 1; last >= 0 && releases[last].Version == c.Version {
			l.compare(releases[last], c)
		} else if l.admit(c) {
			releases = append(releases, c.Release)
		}
	}
	return releases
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
	if c.tag == "" {
		l.adopt(c.loader, diag.Note)
	} else {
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

// inFolder lists the releases folder.
func (l *Loader) inFolder(cfg *config.Site, v *config.Vocabulary) []*candidate {
	dir, sources := cfg.Path(v.Releases), cfg.Paths(v.Source)
	entries, err := files.Disk.List(dir)
	if err != nil {
		l.reportFolder(dir, err, len(sources) > 0)
		return nil
	}
	var candidates []*candidate
	for _, e := range entries {
		path := filepath.Join(dir, e.Name)
		if files.Ignored(e.Name) || slices.ContainsFunc(sources, func(source string) bool { return files.Within(source, path) }) {
			continue
		}
		_, kind, err := files.Disk.Resolve(path)
		name := e.Name
		if !kind.IsDir() {
			name = stem(name)
		}
		if number, ok := version.Parse(name); ok {
			candidates = append(candidates, &candidate{
				Release: Release{Version: number, At: diag.Position{File: path}},
				read:    func(c *candidate) { c.Graph = c.loader.Graph([]string{path}, v.Namespace) },
			})
		} else if err == nil {
			l.reportMisnamed(path, kind, v.Namespace)
		}
	}
	return candidates
}

// reportFolder tells why the releases folder cannot be listed. Git keeps no
// empty folder, so before the first release it may well be missing.
func (l *Loader) reportFolder(dir string, err error, hasSource bool) {
	problem := missing(files.Disk, dir, err)
	if _, kind, statErr := files.Disk.Resolve(dir); statErr == nil && !kind.IsDir() {
		problem = diag.Errorf(problem.Position, `"releases" names this file, and needs a folder`).
			Hintf("The folder holds a file or a folder for each release, such as 1.0.ttl.")
	} else if errors.Is(err, fs.ErrNotExist) && hasSource {
		if near := nearestPath(files.Disk, dir); near == "" || IsRDFName(near) {
			return
		}
		problem.Severity = diag.Warning
	}
	l.Problems.Add(problem)
}

// reportMisnamed speaks of RDF in the releases folder whose name is no version.
func (l *Loader) reportMisnamed(path string, kind fs.FileMode, base string) {
	if !kind.IsDir() && !IsRDFName(path) {
		if problem := passedOver(files.Disk, path); problem != nil {
			l.Problems.Add(problem.Named(diag.UnreadFile))
		}
		return
	}
	name := stem(filepath.Base(path))
	if name == version.Latest || (kind.IsDir() || mayBeOther(path)) && len(l.Aside().Documents([]string{path}, base)) == 0 {
		return
	}
	problem := diag.Errorf(diag.Position{File: path}, "%q is not a version, so this cannot be published as a release", name).
		Hintf("Name it by a date such as 2026-02-24, or by a number with a dot such as 1.0. If it is no release, move it out of this folder.")
	if !strings.ContainsAny(name, "0123456789") {
		problem.Severity, problem.Check = diag.Warning, diag.UnreadFile
	}
	l.Problems.Add(problem)
}
