package source

import (
	"errors"
	"io/fs"
	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/base/files"
	"ldsite/generator/internal/base/version"
	"ldsite/generator/internal/input/config"
	"path/filepath"
	"slices"
	"strings"
)

// inFolder lists the releases that are files or folders, and keeps them out of
// any source around them.
func (l *Loader) inFolder(cfg *config.Site, v *config.Vocabulary) []*candidate {
	shelf, sources := cfg.Shelf(v.Releases), cfg.Paths(v.Source)
	if shelf.Entry == "" {
		l.releaseFolders = append(l.releaseFolders, shelf.Dir)
	}
	entries, err := files.Disk.List(shelf.Dir)
	if err != nil {
		l.reportFolder(shelf.Dir, err, len(sources) > 0)
		return nil
	}
	var candidates []*candidate
	for _, e := range entries {
		path := filepath.Join(shelf.Dir, e.Name)
		_, kind, err := files.Disk.Resolve(path)
		number, ok := shelf.Version(stem(e.Name))
		if whole, isWhole := shelf.Version(e.Name); kind.IsDir() || !ok && shelf.Entry != "" {
			number, ok = whole, isWhole
		}
		isSource := slices.ContainsFunc(sources, func(source string) bool { return files.Within(source, path) })
		switch path = shelf.Path(e.Name, number); {
		case files.Ignored(e.Name), shelf.Entry == "" && isSource, shelf.Entry != "" && (!ok || !files.Exists(path)):
		case ok && (version.IsPlain(stem(e.Name)) || l.holdsRDF(path, v.Namespace)):
			if shelf.Entry != "" && !isSource {
				l.releaseFolders = append(l.releaseFolders, path)
			}
			candidates = append(candidates, &candidate{
				Release: Release{Version: number, At: diag.Position{File: path}},
				read:    func(c *candidate) { c.Graph = c.loader.Graph([]string{path}, v.Namespace) },
			})
		case err == nil && shelf.Entry == "":
			l.reportMisnamed(path, kind, v.Namespace)
		}
	}
	return candidates
}

// holdsRDF tells a release from the notes or pictures that are named like it.
func (l *Loader) holdsRDF(path, base string) bool {
	if _, kind, err := files.Disk.Resolve(path); err != nil || !kind.IsDir() && !mayBeOther(path) {
		return IsRDFName(path)
	}
	probe := l.Aside()
	return slices.ContainsFunc(probe.Files([]string{path}), func(file string) bool {
		return !mayBeOther(file) || len(probe.Documents([]string{file}, base)) > 0
	})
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
		Hintf("Name it by a date such as 2026-02-24, or by a number such as 1.0 or v1. If it is no release, move it out of this folder.")
	if !strings.ContainsAny(name, "0123456789") {
		problem.Severity, problem.Check = diag.Warning, diag.UnreadFile
	}
	l.Problems.Add(problem)
}

// Shelved returns the paths that hold a shelf's releases in a tree.
func Shelved(t files.Tree, shelf config.Shelf) (paths []string) {
	if shelf.Entry == "" {
		return []string{shelf.Dir}
	}
	entries, _ := t.List(shelf.Dir) // a folder that is missing holds none
	for _, e := range entries {
		if path := filepath.Join(shelf.Dir, e.Name); shelf.Holds(path) {
			paths = append(paths, path)
		}
	}
	return paths
}
