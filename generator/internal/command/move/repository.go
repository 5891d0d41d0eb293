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
				if _, exists := all[file]; exists && (t.IsRelease() || c.Current != c.Working && len(c.Working.Changes().Changes) > 0) {
					all[file] = site.Document{Tree: t, Resource: r}
				} else if exists {
					// What led to a source that is no draft meant the vocabulary as it is now.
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
	for _, root := range []string{l.pagesRoot, "", docsFolder} {
		if file := l.fileBelow(root, address); file != "" {
			return file
		}
	}
	return ""
}

func (l *learner) fileBelow(root, address string) string {
	name, inSite := l.site.Routes.FileAt(iri.WithoutFragment(address))
	for _, file := range route.FilesAt(name) {
		if _, exists := l.files[root+file]; exists && inSite {
			return root + file
		}
	}
	return ""
}

// docsFolder is the only folder that Pages can serve in place of the repository.
const docsFolder = "docs/"

// findPages settles what Pages served: by the files that the known addresses lead
// to, and else by those that a site has at its top.
func (l *learner) findPages() {
	leadsInto := func(root string) bool {
		return slices.ContainsFunc(l.known, func(k known) bool {
			return slices.ContainsFunc(k.targets, func(target string) bool { return l.fileBelow(root, target) != "" })
		})
	}
	hasSign := func(root string) bool {
		return slices.ContainsFunc([]string{"index.html", "index-en.html", "_config.yml", "CNAME", ".nojekyll"}, func(name string) bool {
			return files.Exists(l.site.Config.Path(root + name))
		})
	}
	leadsIntoDocs := slices.ContainsFunc(l.known, func(k known) bool {
		return slices.ContainsFunc(k.targets, func(target string) bool { return strings.HasPrefix(l.fileBelow("", target), docsFolder) })
	})
	l.pagesRoot = ""
	if !hasSign("") && !leadsIntoDocs && (hasSign(docsFolder) || leadsInto(docsFolder) && !leadsInto("")) {
		l.pagesRoot = docsFolder
	}
	l.isServed = l.pagesRoot != "" || hasSign("") || leadsInto("")
}
