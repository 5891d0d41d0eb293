package findings

import (
	"path"
	"path/filepath"
	"slices"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/base/git"
)

// ForPullRequest names files from the top of the repository, as GitHub does. It
// puts first those that changed since a ref, as GitHub shows only ten problems of
// each severity.
func ForPullRequest(problems []*diag.Problem, since string) []*diag.Problem {
	changed, folder := map[string]bool{}, git.FolderOf(".")
	if since != "" {
		for _, name := range git.ChangedSince(".", since) {
			changed[name] = name != ""
		}
	}
	var first, rest []*diag.Problem
	for _, p := range problems {
		placed := *p
		if p.File != "" && !filepath.IsAbs(p.File) {
			placed.File = path.Join(folder, filepath.ToSlash(p.File))
		}
		if changed[placed.File] {
			first = append(first, &placed)
		} else {
			rest = append(rest, &placed)
		}
	}
	return slices.Concat(first, rest)
}
