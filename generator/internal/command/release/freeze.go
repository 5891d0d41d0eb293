package release

import (
	"bytes"
	"cmp"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/base/files"
	"ldsite/generator/internal/base/textfile"
	"ldsite/generator/internal/base/version"
	"ldsite/generator/internal/input/config"
	"ldsite/generator/internal/input/source"
	"ldsite/generator/internal/model/route"
	"ldsite/generator/internal/rdf/canon"
	"ldsite/generator/internal/rdf/syntax"
)

// Freeze copies the working copy's files into a hidden folder, and gives the
// copy its name once it has read back as the same graph.
func (p Plan) Freeze(loader *source.Loader) (string, error) {
	c := p.Dev.Collection
	shelf, sources := c.Site.Config.Shelf(c.Keeping().Releases), c.Site.Config.Paths(c.Source)
	names := loader.RDFFiles(sources, c.Namespace)
	target, isFile := shelf.Path(p.entry(shelf), p.Version), slices.Equal(names, sources[:1]) && source.IsRDFName(sources[0])
	_, extension := files.CutExtension(names[0])
	namesFile := shelf.Entry != "" && source.IsRDFName(target)
	if isFile && !namesFile && shelf.Below == "" {
		target += extension
	}
	dir, name := filepath.Dir(target), filepath.Base(target)
	if _, err := os.Lstat(target); err == nil {
		return "", diag.Errorf(diag.Position{File: target}, "this is in the way of the new release").Hintf("Move it away, and try again.")
	}
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return "", files.Unwritable(dir, err)
	}
	staging, err := os.MkdirTemp(dir, ".ldsite-release-")
	if err != nil {
		return "", files.Unwritable(dir, err)
	}
	defer func() { _ = os.RemoveAll(staging) }() // what is left of it is hidden, and never read

	staged := filepath.Join(staging, name)
	switch {
	case isFile && strings.HasSuffix(name, extension):
		err = copyFile(names[0], staged)
	case namesFile:
		err = p.writeAsOne(staged)
	default:
		err = copyFolder(sources, names, staged)
	}
	if err == nil {
		err = p.readBack(staged, loader)
	}
	if err == nil {
		err = files.Unwritable(target, os.Rename(staged, target))
	}
	return target, err
}

// entry names the release on its shelf as the one before is named: 1.0, v1.0 or terms-1.0.
func (p Plan) entry(shelf config.Shelf) string {
	if before := p.Dev.Previous; before != nil && shelf.Holds(before.At.File) {
		below, _ := filepath.Rel(files.Absolute(shelf.Dir), files.Absolute(before.At.File)) // Holds has tried it.
		entry, _, _ := strings.Cut(filepath.ToSlash(below), "/")
		if at := strings.LastIndex(entry, before.Name); at > 0 && shelf.Entry == "" {
			return entry[:at] + p.Version
		} else if at > 0 {
			return entry[:at] + p.Version + entry[at+len(before.Name):]
		}
	}
	return cmp.Or(shelf.EntryOf(p.Version), version.Spelled(p.Version))
}

// writeAsOne is for a pattern that names one file, of which the sources are no copy.
func (p Plan) writeAsOne(path string) error {
	c, format := p.Dev.Collection, route.FormatOf(path)
	if p.Dev.Modules() != nil || format == "" {
		return diag.Errorf(c.At, "the sources of %s cannot be released as the one file %s", c.ID, filepath.Base(path)).
			Hintf(`Let "releases" name a folder, which keeps them as they are.`)
	}
	var text bytes.Buffer
	if err := syntax.Write(&text, string(format), p.Dev.Graph.Triples(), p.Dev.Prefixes); err != nil {
		return err
	}
	return files.Write(path, text.Bytes())
}

// copyFolder keeps the files' paths below the deepest folder that holds all
// the sources.
func copyFolder(sources, names []string, to string) error {
	root := filepath.Dir(files.Absolute(names[0]))
	for _, path := range slices.Concat(sources, names) {
		for !files.Within(path, root) && root != filepath.Dir(root) {
			root = filepath.Dir(root)
		}
	}
	for _, file := range names {
		below, err := filepath.Rel(root, files.Absolute(file))
		if err == nil {
			err = copyFile(file, filepath.Join(to, below))
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// copyFile follows a symbolic link, whose target could change later.
func copyFile(from, to string) error {
	data, err := os.ReadFile(from)
	if err != nil {
		return textfile.Unreadable(from, err)
	}
	if err = os.MkdirAll(filepath.Dir(to), 0o777); err == nil {
		err = os.WriteFile(to, data, 0o666)
	}
	return files.Unwritable(to, err)
}

func (p Plan) readBack(path string, like *source.Loader) error {
	c := p.Dev.Collection
	loader := source.Loader{Problems: new(diag.List), Contexts: like.Contexts}
	if same, err := canon.Equal(p.Dev.Graph, loader.Graph([]string{path}, c.Namespace)); err != nil || same {
		return err
	}
	return diag.Errorf(c.At, "a copy of the working copy of %s does not hold the same statements, so nothing was released", c.ID).
		Hintf("If a file was saved just now, try again. Otherwise a source has a name that is passed over in a folder:\n" +
			"give each an RDF extension such as .ttl, and no dot at the start of its name or its folder's.")
}
