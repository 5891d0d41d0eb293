package site

import (
	"os"
	"path/filepath"
	"slices"

	"ldsite/generator/internal/base/files"
	"ldsite/generator/internal/input/source"
	"ldsite/generator/internal/rdf"
)

// Patch takes in the edits to some files of the working copies without loading
// the site anew, or reports that it cannot. The statements, labels and links of
// the edited resources are then right wherever they are read; lists, trees and
// whatever else was worked out before are not, and nothing is checked. It is for
// a preview, until the next load, and nothing may use the site meanwhile.
func (s *Site) Patch(paths []string, loader *source.Loader) bool {
	if !areFewAndSmall(paths) {
		return false
	}
	graphs, taken := map[*Version]*rdf.Graph{}, map[string]bool{}
	var edited []*Resource
	for _, c := range s.Collections {
		v := c.Working
		if v == nil {
			continue
		}
		names := namesOf(paths, v.Graph.Files(), taken)
		if names == nil {
			continue
		}
		documents := loader.Documents(names, c.Namespace)
		g, ok := v.Graph.With(documents...)
		if !ok || len(documents) != len(names) || v.knowsBlankNodesOf(documents) {
			return false
		}
		graphs[v] = g
		for _, subject := range rdf.NewGraph(documents...).Subjects() {
			if r := v.Find(subject).Resource; r != nil && r.Version == v {
				edited = append(edited, r)
			}
		}
	}
	if len(taken) < len(paths) {
		return false
	}
	for v, g := range graphs {
		v.Graph = g
		v.otherLabels.Clear()
		v.blankLabels.Clear()
		v.matches.Clear()
		v.unions.Clear()
	}
	for _, r := range edited {
		r.Labels = nil
		r.label()
	}
	return len(graphs) > 0
}

func areFewAndSmall(paths []string) bool {
	const mostFiles, mostBytes = 50, 1 << 20
	var size int64
	for _, path := range paths[:min(len(paths), mostFiles)] {
		info, err := os.Stat(path)
		if err != nil {
			return false
		}
		size += info.Size()
	}
	return len(paths) <= mostFiles && size <= mostBytes
}

// namesOf returns the names that lead to any of the resolved paths, and marks those paths.
func namesOf(paths, names []string, taken map[string]bool) (found []string) {
	bases := map[string]bool{}
	for _, path := range paths {
		bases[filepath.Base(path)] = true
	}
	for _, name := range names {
		if !bases[filepath.Base(name)] {
			continue
		}
		if path, err := filepath.EvalSymlinks(files.Absolute(name)); err == nil && slices.Contains(paths, path) {
			found, taken[path] = append(found, name), true
		}
	}
	return found
}

// knowsBlankNodesOf reports whether a label of the documents' blank nodes is that
// of a note or a large shared node. After an edit, it may stand for another.
func (v *Version) knowsBlankNodesOf(documents []*rdf.Document) bool {
	return slices.ContainsFunc(documents, func(d *rdf.Document) bool {
		return slices.ContainsFunc(d.Triples, func(t rdf.Triple) bool {
			return t.S.IsBlank() && (v.Annotated(t.S) != "" || v.IsLargeShared(t.S))
		})
	})
}
