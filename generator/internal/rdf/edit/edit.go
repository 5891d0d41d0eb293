// Package edit changes the statements of a Turtle or N-Triples file, and keeps
// the rest of its text: comments, layout, prefixes and line ends.
package edit

import (
	"maps"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/canon"
	"ldsite/generator/internal/rdf/turtle"
)

// File is a file to edit.
type File struct {
	// Name is for messages, and is the scope of the file's blank nodes.
	Name string
	// Data is UTF-8. It is empty for a new file.
	Data     []byte
	Base     string
	NTriples bool
}

// Change turns a graph into Rename(graph − Remove) + Add.
//
// A blank node of the file goes by the term that reading the file under the
// same name gives it. Any other blank node is new. To remove a nested
// description, remove all its statements, as rdf.Graph.Describe lists them.
type Change struct {
	// Remove may have statements that the file lacks, and Add some that it has.
	Remove, Add []rdf.Triple
	// Rename replaces IRIs wherever they stand.
	Rename map[rdf.Term]rdf.Term
	// Prefixes may be declared for what is written, before the usual ones.
	Prefixes []rdf.Prefix
}

// Apply returns the file's text after a change. A new value takes the place of
// a removed one of the same subject and property; other statements join their
// subject, or else the end of the file. No comment is ever removed. The result
// is read again, and refused unless it has exactly the graph that was asked for.
func Apply(file File, change Change) ([]byte, error) {
	outline, err := turtle.ReadOutline(file.Name, file.Data, file.Base, file.NTriples)
	if err != nil {
		return nil, err
	}
	e := newEditor(file, outline, change)
	e.decide()
	e.place()
	e.rewrite()
	if e.err != nil {
		return nil, diag.Errorf(diag.Position{File: file.Name}, "%v", e.err)
	}
	text := e.text.result()
	if !e.holds(text) {
		return nil, diag.Errorf(diag.Position{File: file.Name}, "this file cannot be changed without altering other statements").
			Hintf("It was left as it is. Make the change in a text editor.")
	}
	return text, nil
}

// editor is the state of one Apply.
type editor struct {
	file    File
	change  Change
	outline *turtle.Outline
	*tree
	text  text
	style style
	err   error

	removed map[rdf.Triple]bool
	// wanted is the graph after the change.
	wanted map[rdf.Triple]bool
	// fresh are the statements that need new text, in order.
	fresh []rdf.Triple
	// referred has the blank nodes that an added statement leads to, and
	// gained the added statements of each blank node.
	referred map[rdf.Term]bool
	gained   map[rdf.Term][]rdf.Triple
	// written has the statements whose text stays.
	written map[rdf.Triple]bool
	// pinned has the blank nodes that keep their label or their brackets.
	pinned map[rdf.Term]bool
	speller
}

func newEditor(file File, outline *turtle.Outline, change Change) *editor {
	e := &editor{
		file: file, change: change, outline: outline, tree: parse(file.Data, outline.Tokens),
		removed: setOf(change.Remove), wanted: make(map[rdf.Triple]bool, len(outline.Triples)),
		referred: map[rdf.Term]bool{}, gained: map[rdf.Term][]rdf.Triple{},
		written: make(map[rdf.Triple]bool, len(outline.Triples)), pinned: map[rdf.Term]bool{},
	}
	e.text = text{source: file.Data, comments: e.comments}
	e.style = styleOf(file.Data, e.tree)
	for _, t := range change.Add {
		if e.renamed(t) == t {
			delete(e.removed, t)
		}
	}
	for _, t := range outline.Triples {
		if !e.removed[t] {
			e.wanted[e.renamed(t)] = true
		}
	}
	for _, t := range change.Add {
		if e.wanted[t] {
			continue
		}
		e.wanted[t], e.fresh = true, append(e.fresh, t)
		if t.O.IsBlank() {
			e.referred[t.O] = true
		}
		if t.S.IsBlank() {
			e.gained[t.S] = append(e.gained[t.S], t)
		}
	}
	return e
}

func (e *editor) rename(term rdf.Term) rdf.Term { return rename(term, e.change.Rename) }

func rename(term rdf.Term, names map[rdf.Term]rdf.Term) rdf.Term {
	if len(names) == 0 {
		return term
	}
	if other, ok := names[term]; ok {
		return other
	}
	if other, ok := names[term.Datatype()]; ok && !term.IsString() {
		return rdf.Typed(term.Value(), other)
	}
	return term
}

func (e *editor) renamed(t rdf.Triple) rdf.Triple { return Renamed(t, e.change.Rename) }

// Renamed returns what a Change's Rename makes of a statement.
func Renamed(t rdf.Triple, names map[rdf.Term]rdf.Term) rdf.Triple {
	return rdf.Triple{S: rename(t.S, names), P: rename(t.P, names), O: rename(t.O, names)}
}

// holds reports whether text has the wanted graph.
func (e *editor) holds(text []byte) bool {
	var document *rdf.Document
	var err error
	if e.file.NTriples {
		document, err = new(turtle.Reader).ReadNTriples(e.file.Name, text)
	} else {
		document, err = turtle.Read(e.file.Name, text, e.file.Base)
	}
	if err != nil {
		return false
	}
	found := setOf(document.Triples)
	if len(found) != len(e.wanted) || maps.Equal(found, e.wanted) {
		return len(found) == len(e.wanted)
	}
	// Blank nodes are numbered anew in each reading.
	foundBlank, wantedBlank := takeBlank(found), takeBlank(e.wanted)
	same, err := canon.Equal(foundBlank, wantedBlank)
	return err == nil && same && maps.Equal(found, e.wanted)
}

// takeBlank moves the statements with a blank node out of a set.
func takeBlank(set map[rdf.Triple]bool) *rdf.Graph {
	document := new(rdf.Document)
	for t := range set {
		if t.S.IsBlank() || t.O.IsBlank() {
			document.Triples = append(document.Triples, t)
			delete(set, t)
		}
	}
	return rdf.NewGraph(document)
}

func setOf(triples []rdf.Triple) map[rdf.Triple]bool {
	set := make(map[rdf.Triple]bool, len(triples))
	for _, t := range triples {
		set[t] = true
	}
	return set
}
