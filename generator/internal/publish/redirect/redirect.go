// Package redirect writes the route table in the forms that web servers read:
// .htaccess files for Apache, which w3id.org runs, and Netlify's files. It also
// merges the former into folders that are shared with other people.
package redirect

import (
	"path"
	"slices"
	"strings"

	"ldsite/generator/internal/input/config"
	"ldsite/generator/internal/model/route"
)

// File is a generated file. Path has slashes.
type File struct {
	Path string
	Data []byte
}

const (
	rulesName  = ".htaccess"
	readmeName = "README.md"
)

// Apache returns the files of the output's redirects/ folder: the rules for
// each host, and the README that w3id.org asks for beside them.
func Apache(t *route.Table, cfg *config.Site) []File {
	var files []File
	for _, f := range rulesFolders(t) {
		dir := path.Join("redirects", f.host, f.dir)
		files = append(files, File{dir + "/" + rulesName, []byte(f.rules(t))})
		if f.host == route.W3ID {
			files = append(files, File{dir + "/" + readmeName, []byte(f.readme(t, cfg))})
		}
	}
	return files
}

// rulesFolder is a folder on a host that holds an .htaccess file of ours.
type rulesFolder struct {
	host, dir string
	claims    []*route.Claim
}

func rulesFolders(t *route.Table) []rulesFolder {
	var folders []rulesFolder
	for _, c := range t.Claims {
		if len(c.Rules) == 0 || slices.ContainsFunc(folders, func(f rulesFolder) bool { return f.host == c.Host && f.dir == c.Dir }) {
			continue
		}
		f := rulesFolder{host: c.Host, dir: c.Dir}
		// Apache obeys the deepest file alone, so that repeats the rules from above.
		for _, other := range t.Claims {
			if other.Host == f.host && isWithin(f.dir, other.Dir) && other.Reaches(f.dir) {
				f.claims = append(f.claims, other)
			}
		}
		folders = append(folders, f)
	}
	return folders
}

// isWithin reports whether dir is outer or lies below it. "" is the root.
func isWithin(dir, outer string) bool {
	return outer == "" || strings.HasPrefix(dir+"/", outer+"/")
}

// namespaces returns the folder's namespaces in ASCII, sorted.
func (f rulesFolder) namespaces() []string {
	var namespaces []string
	for _, c := range f.claims {
		if c.IsNamespace() {
			namespaces = append(namespaces, c.Name())
		}
	}
	slices.Sort(namespaces)
	return namespaces
}
