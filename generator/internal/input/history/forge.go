package history

import (
	"cmp"
	"net/url"
	"regexp"
	"slices"
	"strings"

	"ldsite/generator/internal/base/git"
	"ldsite/generator/internal/input/config"
)

// Forge holds how the addresses of a file's source and edit view start, on the
// web site that hosts the repository.
type Forge struct{ Source, Edit string }

// style is what a kind of forge puts between a repository and a branch.
type style struct{ host, tree, source, edit string }

func styles() []style {
	return []style{
		{"gitlab.", "/-/tree/", "/-/blob/", "/-/edit/"},
		{"codeberg.org", "/src/branch/", "/src/branch/", "/_edit/"},
		{"github.com", "/tree/", "/blob/", "/edit/"},
	}
}

func findForge(cfg *config.Site) *Forge {
	address := webAddress(cmp.Or(cfg.History.Repository, git.Ask(cfg.Dir, "config", "--get", "remote.origin.url")))
	for _, s := range styles() {
		if repository, branch, ok := strings.Cut(address, s.tree); ok && strings.Count(repository, "/") > 3 {
			return s.forge(repository, branch)
		}
	}
	for _, s := range styles() {
		if host, _, _ := strings.Cut(strings.TrimPrefix(address, "https://"), "/"); host == s.host || s.host == "gitlab." && strings.HasPrefix(host, s.host) {
			return s.forge(address, (&url.URL{Path: mainBranch(cfg.Dir)}).EscapedPath())
		}
	}
	return nil
}

func (s style) forge(repository, branch string) *Forge {
	return &Forge{repository + s.source + branch + "/", repository + s.edit + branch + "/"}
}

var scpAddress = regexp.MustCompile(`^(?:[^@/]+@)?([^:/]+):/?([^/].*)$`)

// webAddress turns a remote into an address for browsers. A user's name and
// password, which a CI service may have put into it, are dropped.
func webAddress(remote string) string {
	if !strings.Contains(remote, "://") {
		remote = scpAddress.ReplaceAllString(remote, "ssh://$1/$2")
	}
	u, err := url.Parse(remote)
	if err != nil || u.Host == "" {
		return ""
	}
	if u.Scheme != "https" {
		u.Host = strings.TrimPrefix(u.Hostname(), "ssh.")
	}
	return "https://" + strings.ToLower(u.Host) + strings.TrimSuffix(strings.TrimRight(u.EscapedPath(), "/"), ".git")
}

// mainBranch does not go by what is checked out, unless nothing else tells, so
// that every clone gives the same links.
func mainBranch(dir string) string {
	if head := git.Ask(dir, "symbolic-ref", "--quiet", "refs/remotes/origin/HEAD"); head != "" {
		return strings.TrimPrefix(head, "refs/remotes/origin/")
	}
	usual := []string{"refs/remotes/origin/main", "refs/remotes/origin/master", "refs/heads/main", "refs/heads/master"}
	existing := strings.Fields(git.Ask(dir, append([]string{"for-each-ref", "--format=%(refname)"}, usual...)...))
	for _, ref := range usual {
		if slices.Contains(existing, ref) {
			return ref[strings.LastIndexByte(ref, '/')+1:]
		}
	}
	return cmp.Or(git.Ask(dir, "symbolic-ref", "--quiet", "--short", "HEAD"), "main")
}
