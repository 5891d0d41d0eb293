package source

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"ldsite/generator/internal/base/diag"
)

// outputManifest marks a folder as one that ldsite built.
const outputManifest = ".ldsite-manifest"

// IsOutput reports whether ldsite built a folder.
func IsOutput(dir string) bool {
	_, err := os.Lstat(filepath.Join(dir, outputManifest))
	return err == nil
}

// Walk calls visit with the path of each file under dir, sorted by name Within
// each folder. It follows symbolic links, though not in circles, and passes
// over Ignored names, the folders in skip and those that ldsite built. A dir
// that does not exist has no files.
func Walk(dir string, skip []string, problems *diag.List, visit func(path string)) {
	w := newWalker(disk{}, skip, problems)
	w.visit = func(path, _ string) { visit(path) }
	if target, kind, err := w.resolve(dir); err == nil && kind.IsDir() {
		w.folder(dir, target)
	}
}

// Ignored reports whether a file or folder is no content, by its name: it is
// hidden, or was left there by an editor, a merge or a package manager.
func Ignored(name string) bool {
	if strings.HasPrefix(name, ".") || strings.HasPrefix(name, "~$") || strings.HasSuffix(name, "~") ||
		strings.HasPrefix(name, "#") && strings.HasSuffix(name, "#") {
		return true
	}
	switch name {
	case "node_modules", "__MACOSX", "Thumbs.db", "desktop.ini":
		return true
	}
	switch strings.ToLower(filepath.Ext(name)) {
	case ".bak", ".orig", ".rej", ".swp", ".tmp":
		return true
	}
	return false
}

type walker struct {
	tree
	problems *diag.List
	// visit gets a file's path, and its target if it is a link.
	visit func(path, target string)
	// skipped and entered hold the targets of folders.
	skipped, entered map[string]bool
	// once keeps the walk out of every folder that it has entered, and not only
	// out of those that it is in.
	once bool
	// followed has the links to folders that were taken. Taking each only once
	// keeps a web of links from multiplying.
	followed map[string]bool
}

func newWalker(t tree, skip []string, problems *diag.List) *walker {
	w := &walker{tree: t, problems: problems, skipped: map[string]bool{}, entered: map[string]bool{}, followed: map[string]bool{}}
	for _, dir := range skip {
		if target, _, err := t.resolve(dir); err == nil {
			w.skipped[target] = true
		}
	}
	return w
}

func (w *walker) folder(dir, target string) {
	if w.entered[target] {
		return
	}
	entries, err := w.list(dir)
	if err != nil {
		w.problems.Add(unreadable(w.name(dir), err))
		return
	}
	if slices.ContainsFunc(entries, func(e entry) bool { return e.name == outputManifest }) {
		return
	}
	w.entered[target] = true
	if !w.once {
		defer delete(w.entered, target)
	}
	prefix := strings.TrimSuffix(filepath.Join(dir, "x"), "x")
	for _, e := range entries {
		switch {
		case Ignored(e.name):
		case e.kind.IsRegular():
			w.visit(prefix+e.name, "")
		case !e.kind.IsDir():
			w.link(prefix+e.name, filepath.Join(target, e.name))
		case !w.skipped[filepath.Join(target, e.name)]:
			w.folder(prefix+e.name, filepath.Join(target, e.name))
		}
	}
}

// link handles what is neither a plain file nor a plain folder. Its place is
// its path with all links before the last name resolved.
func (w *walker) link(path, place string) {
	switch target, kind, err := w.resolve(path); {
	case err != nil:
		w.problems.Add(diag.Warnf(diag.Position{File: w.name(path)}, "this symbolic link leads nowhere, or in a circle").
			Named("unread-file").Hintf("Point it at a file or folder that exists, or delete it."))
	case kind.IsRegular():
		w.visit(path, target)
	case kind.IsDir() && !Within(place, target) && !w.skipped[target] && !w.followed[place]:
		w.followed[place] = true
		w.folder(path, target)
	}
}

// Within reports whether path is dir or lies below it.
func Within(path, dir string) bool {
	rest, err := filepath.Rel(dir, path)
	return err == nil && filepath.IsLocal(rest)
}
