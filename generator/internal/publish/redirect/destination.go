package redirect

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"ldsite/generator/internal/base/files"
	"ldsite/generator/internal/model/route"
)

// Hosts returns the hosts that a site has rules for, sorted.
func Hosts(t *route.Table) []string {
	var hosts []string
	for _, c := range t.Claims {
		hosts = append(hosts, c.Host)
	}
	slices.Sort(hosts)
	return slices.Compact(hosts)
}

// Destination returns the host whose rules belong in a folder, and its document
// root. Unless the host is named, the folder or the settings must leave no doubt.
func Destination(t *route.Table, dir, named string) (host, root string, err error) {
	hosts, host := Hosts(t), strings.ToLower(named)
	absolute, _ := filepath.Abs(dir) // Without it, the name is no clue.
	switch name := filepath.Base(absolute); {
	case len(hosts) == 0:
		return "", "", errors.New("the settings name no namespace, so there are no rules")
	case host != "":
	case slices.Contains(hosts, name):
		host = name
	case name == route.W3ID || files.Exists(filepath.Join(dir, "ids", ".utils")) || name == "ids" && files.Exists(filepath.Join(dir, ".utils")):
		host = route.W3ID
	case len(hosts) == 1:
		host = hosts[0]
	default:
		return "", "", fmt.Errorf("the site has IRIs on %s: say with --domain whose folder %s is", strings.Join(hosts, " and "), dir)
	}
	if !slices.Contains(hosts, host) {
		return "", "", fmt.Errorf("the site has no IRIs on %s, only on %s", host, strings.Join(hosts, " and "))
	}
	if host != route.W3ID {
		return host, dir, nil
	}
	if own := projectFolder(t, absolute); own != "" {
		return "", "", fmt.Errorf("%s is your project's folder: name the checkout of w3id.org itself, and the rules go into its folder %s", dir, own)
	}
	return host, w3idRoot(t, dir), nil
}

// projectFolder returns the folder of our rules that dir is, if it lies inside
// a checkout of w3id.org. The rules would never be reached one level further down.
func projectFolder(t *route.Table, dir string) string {
	for _, c := range t.Claims {
		for own := c.Dir; c.Host == route.W3ID && own != "."; own = path.Dir(own) {
			root, isOwn := strings.CutSuffix(dir, string(filepath.Separator)+filepath.FromSlash(own))
			if isOwn && !files.Exists(filepath.Join(dir, ".git")) && projectsIn(root) > 0 {
				return c.Dir
			}
		}
	}
	return ""
}

// projectsIn counts the folders in dir that have rules.
func projectsIn(dir string) int {
	files, _ := fs.Glob(os.DirFS(dir), "*/"+rulesName) // The pattern is sound.
	return len(files)
}

// w3idRoot returns the document root in a checkout of w3id.org. That is its
// folder ids, except in older checkouts, where ids is one project among many.
func w3idRoot(t *route.Table, checkout string) string {
	ids := filepath.Join(checkout, "ids")
	signs := []string{".utils"}
	for _, c := range t.Claims {
		if first, _, _ := strings.Cut(c.Dir, "/"); c.Host == route.W3ID && !files.Exists(filepath.Join(checkout, first)) {
			signs = append(signs, first)
		}
	}
	if projectsIn(ids) > projectsIn(checkout) || slices.ContainsFunc(signs, func(name string) bool { return files.Exists(filepath.Join(ids, name)) }) {
		return ids
	}
	return checkout
}
