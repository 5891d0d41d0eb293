package revision

import (
	"bytes"
	"errors"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/base/files"
	"ldsite/generator/internal/base/textfile"
	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/edit"
	"ldsite/generator/internal/rdf/syntax"
	"ldsite/generator/internal/rdf/turtle"
)

// Edits returns what becomes of each file that changes.
func (r *Revision) Edits() ([]files.Edit, error) {
	if len(r.added)+len(r.removed) > 0 {
		if err := r.Names.Writable(); err != nil {
			return nil, err
		}
	}
	changes, err := r.changesByFile()
	if err != nil {
		return nil, err
	}
	prefixes := slices.Concat(r.Graph.Prefixes(), r.Prefixes)
	forNewFiles := rdf.NewPrefixes(prefixes, r.ownPrefix(), rdf.UsualPrefixes())
	var edits []files.Edit
	var failures []error
	for _, file := range slices.Sorted(maps.Keys(changes)) {
		changes[file].Prefixes = prefixes
		e, err := r.edit(file, *changes[file], forNewFiles)
		edits, failures = append(edits, e), append(failures, err)
	}
	for _, kept := range r.records {
		e, err := open(kept.file)
		// Git may have given the file the line ends of Windows.
		if e.New = kept.data; !bytes.Equal(bytes.ReplaceAll(e.Old, []byte("\r\n"), []byte("\n")), e.New) {
			edits, failures = append(edits, e), append(failures, err)
		}
	}
	return edits, errors.Join(failures...)
}

func (r *Revision) ownPrefix() []rdf.Prefix {
	if p, rest, ok := r.Version.Prefixes.Split(r.Names.IRI("")); ok && rest == "" {
		return []rdf.Prefix{p}
	}
	return nil
}

func (r *Revision) changesByFile() (map[string]*edit.Change, error) {
	changes := map[string]*edit.Change{}
	in := func(file string) *edit.Change {
		if changes[file] == nil {
			changes[file] = new(edit.Change)
		}
		return changes[file]
	}
	// A new value goes into the file that had the old.
	replaced := map[[2]rdf.Term]string{}
	for _, t := range r.removed {
		file := r.Graph.Position(t).File
		in(file).Remove, replaced[[2]rdf.Term{t.S, t.P}] = append(in(file).Remove, t), file
		for _, repeat := range r.Graph.Repeats(t.S) {
			if repeat.Triple == t {
				in(repeat.File).Remove = append(in(repeat.File).Remove, t)
			}
		}
	}
	for _, t := range r.added {
		file := replaced[[2]rdf.Term{t.S, t.P}]
		if file == "" {
			var err error
			if file, err = r.fileOf(t.S); err != nil {
				return nil, err
			}
		}
		in(file).Add = append(in(file).Add, t)
	}
	return changes, nil
}

func (r *Revision) fileOf(s rdf.Term) (string, error) {
	if file := r.Graph.Where(s).File; file != "" {
		return file, nil
	}
	err := r.Place(s, strings.TrimPrefix(string(s), string(r.Names.IRI(""))))
	return r.homes[s], err
}

func open(file string) (files.Edit, error) {
	old, err := os.ReadFile(file)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return files.Edit{}, textfile.Unreadable(file, err)
	}
	return files.Edit{Path: file, Old: old, Create: err != nil}, nil
}

func (r *Revision) edit(file string, change edit.Change, forNewFiles *rdf.Prefixes) (files.Edit, error) {
	e, err := open(file)
	if err != nil {
		return e, err
	}
	if e.Create {
		var text bytes.Buffer
		err := turtle.Write(&text, rdf.GraphOf(change.Add...).Triples(), forNewFiles)
		e.New = text.Bytes()
		return e, err
	}
	format := syntax.OfExtension(strings.ToLower(strings.TrimPrefix(filepath.Ext(file), ".")))
	if format != syntax.Turtle && format != syntax.NTriples {
		return e, diag.Errorf(diag.Position{File: file}, "this file would have to change, and only Turtle and N-Triples are edited").
			Hintf(`Turn it into Turtle with "ldsite convert", delete it, and import again.`)
	}
	text, _, err := textfile.Decode(file, e.Old)
	if err == nil {
		e.New, err = edit.Apply(edit.File{Name: file, Data: text, Base: r.Collection.Namespace, NTriples: format == syntax.NTriples}, change)
	}
	return e, err
}
