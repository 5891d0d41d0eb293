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
		e, err := EditFile(file, r.Collection.Namespace, *changes[file], forNewFiles)
		if failures = append(failures, err); e.Create || !bytes.Equal(e.Old, e.New) {
			edits = append(edits, e)
		}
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
		replaced[[2]rdf.Term{t.S, t.P}] = r.Graph.Position(t).File
		for _, file := range r.filesOf(t) {
			in(file).Remove = append(in(file).Remove, t)
		}
	}
	// Where an old name stays a subject, its paragraph must not go to the new one.
	keepsOld := map[string]bool{}
	for _, t := range r.added {
		file := replaced[[2]rdf.Term{t.S, t.P}]
		if file == "" {
			var err error
			if file, err = r.fileOf(t.S); err != nil {
				return nil, err
			}
		}
		in(file).Add = append(in(file).Add, t)
		keepsOld[file] = keepsOld[file] || r.renamed[t.S] != ""
	}
	for _, t := range r.Renamed() {
		for _, file := range r.filesOf(t) {
			if change := in(file); keepsOld[file] {
				change.Remove, change.Add = append(change.Remove, t), append(change.Add, edit.Renamed(t, r.renamed))
			} else {
				change.Rename = r.renamed
			}
		}
	}
	return changes, nil
}

// Renamed returns the statements that Rename changes.
func (r *Revision) Renamed() (triples []rdf.Triple) {
	if len(r.renamed) == 0 {
		return nil
	}
	for _, t := range r.Graph.Triples() {
		if edit.Renamed(t, r.renamed) != t && !r.noted[t] {
			triples = append(triples, t)
		}
	}
	return triples
}

// filesOf returns each file that makes a statement.
func (r *Revision) filesOf(t rdf.Triple) []string {
	found := []string{r.Graph.Position(t).File}
	for _, repeat := range r.Graph.Repeats(t.S) {
		if repeat.Triple == t {
			found = append(found, repeat.File)
		}
	}
	return found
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

// EditFile returns what a change makes of a file, which need not exist.
func EditFile(file, base string, change edit.Change, forNewFiles *rdf.Prefixes) (files.Edit, error) {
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
			Hintf(`Turn it into Turtle with "ldsite convert", delete it, and try again.`)
	}
	text, _, err := textfile.Decode(file, e.Old)
	if err == nil {
		e.New, err = edit.Apply(edit.File{Name: file, Data: text, Base: base, NTriples: format == syntax.NTriples}, change)
	}
	return e, err
}
