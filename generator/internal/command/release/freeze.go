package release

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/base/files"
	"ldsite/generator/internal/base/textfile"
	"ldsite/generator/internal/input/source"
	"ldsite/generator/internal/rdf/canon"
)

// freeze copies the working copy's files into a hidden folder, and gives the
// copy its name once it has read back as the same graph.
func (p Plan) freeze(loader *source.Loader) (string, error) {
	c := p.Dev.Collection
	dir, sources := c.Site.Config.Path(c.Keeping().Releases), c.Site.Config.Paths(c.Source)
	names := loader.RDFFiles(sources, c.Namespace)
	name, isFile := p.name(), slices.Equal(names, sources[:1]) && source.IsRDFName(sources[0])
	if isFile {
		_, extension := files.CutExtension(names[0])
		name += extension
	}
	target := filepath.Join(dir, name)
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
	if isFile {
		err = copyFile(names[0], staged)
	} else {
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

// name starts with a "v" if that of the release before does.
func (p Plan) name() string {
	if before := p.Dev.Previous; before != nil && strings.HasPrefix(filepath.Base(before.At.File), "v") {
		return "v" + p.Version
	}
	return p.Version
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
