package git

import (
	"path"
	"path/filepath"
	"strings"

	"ldsite/generator/internal/base/files"
)

// FolderOf returns the slash path of a folder, which need not exist, from the top
// of its repository. It is "" at the top, and outside any.
func FolderOf(dir string) string {
	below := ""
	for dir = files.Absolute(dir); !files.Exists(dir) && dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
		below = path.Join(filepath.Base(dir), below)
	}
	inside, prefix, _ := strings.Cut(Ask(dir, "rev-parse", "--is-inside-work-tree", "--show-prefix"), "\n")
	if inside != "true" {
		return ""
	}
	return path.Join(prefix, below)
}

// ChangedSince returns the files that differ from a ref, by their paths from the top.
func ChangedSince(dir, ref string) []string {
	return strings.Split(Ask(dir, "diff", "--name-only", "--no-relative", "-z", "--end-of-options", ref, "--"), "\x00")
}
