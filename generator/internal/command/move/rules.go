// Package move takes over the addresses that a project has published with other
// tools: it learns them from its present rules, writes the redirects that keep
// them, and tells which would be lost.
package move

import (
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/base/files"
	"ldsite/generator/internal/base/textfile"
	"ldsite/generator/internal/input/config"
	"ldsite/generator/internal/input/htaccess"
	"ldsite/generator/internal/model/route"
	"ldsite/generator/internal/model/site"
)

// Rules is a project's present .htaccess files, the deepest first. A file's
// Folder is "" until Place has found it, unless its path tells.
type Rules []*htaccess.File

// ReadRules reads a file, or each .htaccess below a folder.
func ReadRules(path string, problems *diag.List) (rules Rules) {
	names := []string{path}
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		names = nil
		problems.AddError(filepath.WalkDir(path, func(name string, entry fs.DirEntry, err error) error {
			if err == nil && entry.Name() == ".htaccess" {
				names = append(names, name)
			}
			return err
		}))
	}
	for _, name := range names {
		text, _, err := textfile.Read(name)
		if problems.AddError(err); err == nil {
			rules = append(rules, htaccess.Parse(name, folderOf(name), slices.Collect(strings.Lines(string(text)))))
		}
	}
	if !problems.HasErrors() && !slices.ContainsFunc(rules, func(f *htaccess.File) bool { return f.Rules != nil }) {
		problems.Add(diag.Errorf(diag.Position{File: path}, "there are no redirect rules here").
			Hintf("Name the .htaccess file of your folder at w3id.org. If you downloaded it, take the raw file and not the web page."))
	}
	slices.SortStableFunc(rules, func(a, b *htaccess.File) int { return len(b.Folder) - len(a.Folder) })
	return rules
}

// folderOf returns the address of a file's folder, if it lies in a checkout of w3id.org.
func folderOf(name string) string {
	_, dir, ok := strings.Cut(filepath.ToSlash(filepath.Dir(files.Absolute(name)))+"/", "/"+route.W3ID+"/")
	if dir = strings.TrimPrefix(dir, "ids/"); !ok || dir == "" {
		return ""
	}
	return "https://" + route.W3ID + "/" + dir
}

// Folders returns those that are known.
func (rules Rules) Folders() (folders []string) {
	for _, f := range rules {
		if f.Folder != "" {
			folders = append(folders, f.Folder)
		}
	}
	return folders
}

var pagesSite = regexp.MustCompile(`^https?://([\w-]+\.github\.io/[\w.-]+)/`)

// URL returns the site on GitHub Pages to which most rules lead, or "".
func (rules Rules) URL() string {
	counts := map[string]int{"": 0}
	for _, f := range rules {
		anywhere := *f
		anywhere.Folder = "https://" + route.W3ID + "/example/"
		for _, r := range f.Rules {
			for _, locations := range anywhere.Targets(r) {
				if match := pagesSite.FindStringSubmatch(locations[0] + "/"); match != nil {
					counts["https://"+match[1]+"/"]++
				}
			}
		}
	}
	return site.MostFirst(counts)[0]
}

// Place puts each file whose folder is not known into the deepest one in which it
// answers most of the site's IRIs.
func (rules Rules) Place(s *site.Site, problems *diag.List) {
	for _, f := range rules {
		best, most := f.Folder, 0
		for _, folder := range foldersAround(s) {
			trial, answered := *f, 0
			trial.Folder = folder
			for _, c := range s.Collections {
				for _, d := range spread(c.CurrentTree(), 3) {
					if slices.ContainsFunc(htaccess.Accepts(), func(accept string) bool {
						location, _ := trial.Answer(d.Tree.Cite(d.Local()), accept)
						return location != ""
					}) {
						answered++
					}
				}
			}
			if f.Folder == "" && (answered > most || answered == most && answered > 0 && len(folder) > len(best)) {
				best, most = folder, answered
			}
		}
		if f.Folder = best; best == "" {
			problems.Add(diag.Warnf(diag.Position{File: f.Name}, "these rules answer none of the site's IRIs, so they were not used").
				Hintf("To say whose they are, keep the file in folders named like its address, such as w3id.org/example/.htaccess."))
		}
		for _, r := range f.Rules {
			if !r.IsUnderstood {
				problems.Add(diag.Notef(diag.Position{File: f.Name, Line: r.Line()}, "this rule is not understood, so its addresses were not checked").
					Hintf(`"ldsite redirects" keeps it. If it leads into this site, see that its target is still there.`))
			}
		}
	}
}

func foldersAround(s *site.Site) (folders []string) {
	for _, c := range s.Collections {
		for _, iri := range []string{c.Namespace, c.CurrentTree().Cite("")} {
			iri = strings.TrimRight(iri, "#/_") + "/"
			for end := len("https://"); end < len(iri); end++ {
				if folder := iri[:end+1]; iri[end] == '/' && !slices.Contains(folders, folder) && !strings.HasSuffix(folder, "//"+route.W3ID+"/") {
					folders = append(folders, folder)
				}
			}
		}
	}
	return folders
}

// dirOf returns the deepest folder with rules that holds a namespace, as "rules_dir"
// names it. It is "" for the first folder, which needs no setting.
func (rules Rules) dirOf(namespace string) (dir string) {
	for _, folder := range rules.Folders() {
		_, below, _ := strings.Cut(strings.TrimSuffix(config.WithoutScheme(folder), "/"), "/")
		if strings.HasPrefix(config.WithoutScheme(strings.Replace(namespace, "#", "/", 1)), config.WithoutScheme(folder)) && strings.Contains(below, "/") && len(below) > len(dir) {
			dir = below
		}
	}
	return dir
}

// answer follows the rules, and their redirects to their own addresses.
func (rules Rules) answer(address, accept string) (location string, by *htaccess.Rule, in *htaccess.File) {
	const maxHops = 5
	for range maxHops {
		i := slices.IndexFunc(rules, func(f *htaccess.File) bool {
			return f.Folder != "" && strings.HasPrefix(config.WithoutScheme(address)+"/", config.WithoutScheme(f.Folder))
		})
		if i < 0 {
			break
		}
		next, rule := rules[i].Answer(address, accept)
		if next == "" {
			break
		}
		if address, location = next, next; by == nil {
			by, in = rule, rules[i]
		}
	}
	return location, by, in
}

// spread returns the whole of a tree, its modules, and up to about size of its resources.
func spread(t site.Tree, size int) (documents []site.Document) {
	i := 0
	for d := range t.Documents() {
		if d.Resource == nil || d.Resource.AsModule() != nil || d.Resource.Subject() == t.Main || i%(len(t.Resources)/size+1) == 0 {
			documents = append(documents, d)
		}
		i++
	}
	return documents
}
