package move

import (
	"path/filepath"
	"slices"
	"strings"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/base/files"
	"ldsite/generator/internal/model/route"
	"ldsite/generator/internal/model/site"
	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/iri"
)

// repositoryFiles lists the files by their slash paths. One that is a whole
// version or a module has that document.
func repositoryFiles(s *site.Site) map[string]site.Document {
	all := map[string]site.Document{}
	name := func(file string) string {
		below, _ := filepath.Rel(files.Absolute(s.Config.Dir), files.Absolute(file)) // Both are absolute.
		return filepath.ToSlash(below)
	}
	files.Walk(s.Config.Dir, nil, new(diag.List), func(file string) { all[name(file)] = site.Document{} })
	for _, c := range s.Collections {
		for _, t := range c.Trees() {
			if t.IsCurrent() && c.Current != c.Working || !t.IsCurrent() && t.Version == c.Working && c.Current == c.Working {
				continue
			}
			add := func(subject rdf.Term, r *site.Resource) {
				file := name(t.Graph.Where(subject).File)
				if _, exists := all[file]; exists && t.IsRelease() {
					all[file] = site.Document{Tree: t, Resource: r}
				} else if exists {
					// What led to the source meant the vocabulary as it is now.
					all[file] = site.Document{Tree: c.CurrentTree(), Resource: c.Current.Resource(site.Document{Resource: r}.Local())}
				}
			}
			if subjects := t.Graph.Subjects(); len(subjects) > 0 && t.Graph.Where(subjects[0]).File == t.Graph.Where(subjects[len(subjects)-1]).File {
				add(subjects[0], nil)
				continue
			}
			for _, module := range t.Modules() {
				add(module.Subject(), module.Resource)
			}
		}
	}
	// A file beside it that differs only in its extension is an export of it.
	byStem := map[string]site.Document{}
	for file, d := range all {
		if d.Tree.Version != nil {
			byStem[files.Stem(file)] = d
		}
	}
	for file, d := range all {
		if format := route.FormatOf(file); d.Tree.Version == nil && format != "" && format != route.HTML {
			all[file] = byStem[files.Stem(file)]
		}
	}
	return all
}

// fileAt returns the file of the repository that Pages served at an address, or "".
func (l *learner) fileAt(address string) string {
	name, inSite := l.site.Routes.FileAt(iri.WithoutFragment(address))
	for _, root := range []string{l.pagesRoot(), "", "docs/"} {
		for _, file := range route.FilesAt(name) {
			if _, exists := l.files[root+file]; exists && inSite {
				return root + file
			}
		}
	}
	return ""
}

// pagesRoot returns the folder that Pages served, if it served the repository.
func (l *learner) pagesRoot() string {
	if !l.hasSignOfPages("") && l.hasSignOfPages("docs/") && !l.leadsInto("docs/") {
		return "docs/"
	}
	return ""
}

func (l *learner) hasSignOfPages(root string) bool {
	return slices.ContainsFunc([]string{"index.html", "index-en.html", "_config.yml", "CNAME", ".nojekyll"}, func(name string) bool {
		return files.Exists(l.site.Config.Path(root + name))
	})
}

// leadsInto reports whether the rules lead to a file of the repository at its own path.
func (l *learner) leadsInto(folder string) bool {
	return slices.ContainsFunc(l.known[:min(len(l.known), 10)], func(k known) bool {
		return slices.ContainsFunc(k.targets, func(target string) bool {
			name, _ := l.site.Routes.FileAt(iri.WithoutFragment(target))
			_, exists := l.files[name]
			return exists && strings.HasPrefix(name, folder)
		})
	})
}

func (l *learner) pagesServeRepository() bool {
	return l.hasSignOfPages(l.pagesRoot()) || l.leadsInto("")
}
