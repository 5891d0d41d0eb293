package files

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/base/textfile"
)

// OwnPrefix starts the names of ldsite's own records, and Manifest is the one
// that marks a folder as built by it.
const (
	OwnPrefix = ".ldsite-"
	Manifest  = OwnPrefix + "manifest"
)

// IsOutput reports whether ldsite built a folder.
func IsOutput(dir string) bool {
	_, err := os.Lstat(filepath.Join(dir, Manifest))
	return err == nil
}

// Walk calls visit with the path of each file under dir, sorted by name within
// each folder. It follows symbolic links, though not in circles, and passes
// over Ignored names, the folders in skip and those that ldsite built. A dir
// that does not exist has no files.
func Walk(dir string, skip []string, problems *diag.List, visit func(path string)) {
	w := NewWalker(Disk, skip, problems)
	w.Visit = func(path, _ string) { visit(path) }
	if target, kind, err := w.Resolve(dir); err == nil && kind.IsDir() {
		w.Folder(dir, target)
	}
}

// Ignored reports whether a file or folder is no content, by its name: it is
// hidden, or was left there by an editor, a merge or a package manager.
func Ignored(name string) bool {
	if strings.HasPrefix(name, ".") || strings.HasPrefix(name, "~$") || strings.HasSuffix(name, "~") ||
		strings.HasPrefix(name, "#") && strings.HasSuffix(name, "#") {
		return true
	}
	switch name = strings.ToLower(name); name {
	case "node_modules", "__macosx", "thumbs.db", "desktop.ini":
		return true
	}
	switch filepath.Ext(name) {
	case ".bak", ".orig", ".rej", ".swp", ".tmp":
		return true
	}
	return false
}

// Walker is Walk for any Tree, and for several folders in turn.
type Walker struct {
	Tree
	problems *diag.List
	// Visit gets a file's path, and its target if it is a link.
	Visit func(path, target string)
	// skipped and entered hold the targets of folders.
	skipped, entered map[string]bool
	skipsFiles       bool
	// Once keeps the walk out of every folder that it has entered, and not only
	// out of those that it is in.
	Once bool
	// followed has the links to folders that were taken. Taking each only once
	// keeps a web of links from multiplying.
	followed map[string]bool
}

// NewWalker returns a walker that keeps out of the folders and files in skip.
func NewWalker(t Tree, skip []string, problems *diag.List) *Walker {
	w := &Walker{Tree: t, problems: problems, skipped: map[string]bool{}, entered: map[string]bool{}, followed: map[string]bool{}}
	for _, dir := range skip {
		if target, kind, err := t.Resolve(dir); err == nil {
			w.skipped[target], w.skipsFiles = true, w.skipsFiles || !kind.IsDir()
		}
	}
	return w
}

// Entered reports whether the walk has been in the folder with a target.
func (w *Walker) Entered(target string) bool { return w.entered[target] }

// Folder walks dir, whose target is as Resolve gives it.
func (w *Walker) Folder(dir, target string) {
	if w.entered[target] {
		return
	}
	entries, err := w.List(dir)
	if err != nil {
		w.problems.Add(textfile.Unreadable(w.Name(dir), err))
		return
	}
	if slices.ContainsFunc(entries, func(e Entry) bool { return e.Name == Manifest }) {
		return
	}
	w.entered[target] = true
	if !w.Once {
		defer delete(w.entered, target)
	}
	prefix := strings.TrimSuffix(filepath.Join(dir, "x"), "x")
	for _, e := range entries {
		switch {
		case Ignored(e.Name), w.skipsFiles && w.skipped[filepath.Join(target, e.Name)]:
		case e.Kind.IsRegular():
			w.Visit(prefix+e.Name, "")
		case !e.Kind.IsDir():
			w.link(prefix+e.Name, filepath.Join(target, e.Name))
		case !w.skipped[filepath.Join(target, e.Name)]:
			w.Folder(prefix+e.Name, filepath.Join(target, e.Name))
		}
	}
}

// link handles what is neither a plain file nor a plain folder. Its place is
// its path with all links before the last name resolved.
func (w *Walker) link(path, place string) {
	switch target, kind, err := w.Resolve(path); {
	case err != nil:
		w.problems.Add(diag.Warnf(diag.Position{File: w.Name(path)}, "this symbolic link leads nowhere, or in a circle").
			Named(diag.UnreadFile).Hintf("Point it at a file or folder that exists, or delete it."))
	case kind.IsRegular():
		w.Visit(path, target)
	case kind.IsDir() && !Within(place, target) && !w.skipped[target] && !w.followed[place]:
		w.followed[place] = true
		w.Folder(path, target)
	}
}
