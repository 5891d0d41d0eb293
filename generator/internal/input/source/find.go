package source

import (
	"bytes"
	"errors"
	"io/fs"
	"path/filepath"
	"slices"

	"golang.org/x/text/unicode/norm"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/base/files"
	"ldsite/generator/internal/base/textfile"
	"ldsite/generator/internal/rdf/syntax"
)

// file is a file to read.
type file struct {
	path string
	// named says that the user asked for this very file, so it must be RDF.
	named bool
}

// find lists the RDF files at paths. A file that is reached in two ways is
// listed once, or its blank nodes would be doubled.
func (l *Loader) find(t files.Tree, paths []string) []file {
	var found []file
	// targets has those of the files that were not met in their own folder.
	targets := map[int]string{}
	add := func(f file, target string) {
		if target != "" {
			targets[len(found)] = target
		}
		found = append(found, f)
	}
	w := files.NewWalker(t, slices.Concat(l.Skip, l.releaseFolders), l.Problems)
	w.Once = true
	w.Visit = func(path, target string) {
		if IsRDFName(path) {
			add(file{path: path}, target)
		} else if problem := passedOver(t, path); problem != nil {
			l.Problems.Add(problem.Named(diag.UnreadFile))
		}
	}
	for _, path := range paths {
		switch target, kind, err := t.Resolve(path); {
		case err != nil:
			l.Problems.Add(missing(t, path, err))
		case kind.IsDir():
			w.Folder(path, target)
		default:
			add(file{path: path, named: true}, target)
		}
	}

	kept, seen := found[:0], map[string]bool{}
	for i, f := range found {
		if target, ok := targets[i]; ok {
			if seen[target] || w.Entered(filepath.Dir(target)) && IsRDFName(target) && !files.Ignored(filepath.Base(target)) {
				continue
			}
			seen[target] = true
		}
		kept = append(kept, f)
	}
	return kept
}

// passedOver warns of a file that is not read, though it seems to be data.
func passedOver(t files.Tree, path string) *diag.Problem {
	at := diag.Position{File: t.Name(path)}
	if other := unreadFormat(path); other != nil {
		return diag.Warnf(at, "this is %s, which is not read", other.kind).Hintf("%s", other.hint)
	}
	// Notepad and browsers add ".txt", and a download may have no extension.
	if ext := extension(path); ext != ".txt" && ext != "" {
		return nil
	}
	var content bytes.Buffer
	_ = t.Read(path, &content) // what cannot be read does not look like RDF
	data, _ := unpack(path, content.Bytes())
	text, _, _ := textfile.Decode(path, data)
	start := head(text)
	shown, _ := sniff(start)
	if shown == syntax.Turtle && turtleStart.Match(start) ||
		shown == syntax.RDFXML && bytes.Contains(start, []byte("rdf:RDF")) || shown == syntax.JSONLD && bytes.Contains(start, []byte(`"@context"`)) {
		return diag.Warnf(at, "this looks like %s, but is not read because of its name", shown.Name()).
			Hintf("Rename it to end in .%s.", shown)
	}
	return nil
}

// missing describes a path that cannot be opened, and suggests a similar one.
func missing(t files.Tree, path string, err error) *diag.Problem {
	problem := textfile.Unreadable(t.Name(path), err)
	if !errors.Is(err, fs.ErrNotExist) {
		return problem
	}
	switch near := nearestPath(t, path); {
	case near == "":
	case norm.NFC.String(near) == norm.NFC.String(filepath.Clean(path)):
		return problem.Hintf("There is one that looks the same, but its accents are stored in another way, as on macOS. Rename it, typing the name anew.")
	default:
		return problem.Hintf("Did you mean \"%s\"?", filepath.ToSlash(near))
	}
	return problem
}

// nearestPath returns the existing path that path may be a mistype of, or "".
func nearestPath(t files.Tree, path string) string {
	if _, _, err := t.Resolve(path); err == nil {
		return path
	}
	dir, name := filepath.Dir(path), filepath.Base(path)
	if dir == path {
		return ""
	}
	if dir = nearestPath(t, dir); dir == "" {
		return ""
	}
	entries, _ := t.List(dir)
	var names []string
	for _, e := range entries {
		if norm.NFC.String(stem(e.Name)) == norm.NFC.String(stem(name)) {
			return filepath.Join(dir, e.Name)
		}
		if !files.Ignored(e.Name) {
			names = append(names, e.Name)
		}
	}
	if near := diag.Nearest(name, names); near != "" {
		return filepath.Join(dir, near)
	}
	return ""
}

func pathsOf(found []file) []string {
	paths := make([]string, len(found))
	for i, f := range found {
		paths[i] = f.path
	}
	return paths
}
