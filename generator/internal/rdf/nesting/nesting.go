// Package nesting decides for a writer which blank nodes go inside the one
// statement that refers to them, which are lists, and which need a label.
package nesting

import (
	"iter"

	"ldsite/generator/internal/rdf"
)

// maxDepth is how deep blank nodes nest. A longer chain goes on at the top
// level, under a label, so that no parser runs out of stack.
const maxDepth = 12

// Plan is the layout of some triples.
type Plan struct {
	triples      []rdf.Triple
	blanks       map[rdf.Term]*blank
	labels       int
	isItem       func(rdf.Term) bool
	listsInLists bool
}

type place uint8

const (
	undecided place = iota
	topLevel
	nested
	inList
)

type blank struct {
	about      []rdf.Triple
	references int32
	label      int32
	place      place
	startsNone bool // known to start no list
}

// Of lays out triples that are grouped by subject. isItem says which terms the
// syntax allows in a list; nil allows all. A list is never an item of another.
func Of(triples []rdf.Triple, isItem func(rdf.Term) bool) Plan {
	return Plan{triples: triples, isItem: isItem}.laidOut()
}

// WithListsInLists is Of for a syntax whose lists can hold anything.
func WithListsInLists(triples []rdf.Triple) Plan {
	return Plan{triples: triples, listsInLists: true}.laidOut()
}

func (p Plan) laidOut() Plan {
	triples := p.triples
	for about := range subjects(triples) {
		if about[0].S.IsBlank() {
			p.blank(about[0].S).about = about
		}
		for _, t := range about {
			if t.O.IsBlank() {
				p.blank(t.O).references++
			}
		}
	}
	if p.blanks == nil {
		return p
	}
	for about := range subjects(triples) {
		if b := p.lookup(about[0].S); b == nil || b.references != 1 {
			p.placeFrom(about)
		}
	}
	// What is left hangs on a cycle.
	for about := range subjects(triples) {
		if b := p.lookup(about[0].S); b != nil && b.place == undecided {
			p.placeFrom(about)
		}
	}
	return p
}

func subjects(triples []rdf.Triple) iter.Seq[[]rdf.Triple] {
	return func(yield func([]rdf.Triple) bool) {
		for start, end := 0, 0; start < len(triples); start = end {
			for end < len(triples) && triples[end].S == triples[start].S {
				end++
			}
			if !yield(triples[start:end]) {
				return
			}
		}
	}
}

func (p *Plan) blank(t rdf.Term) *blank {
	if p.blanks == nil {
		p.blanks = map[rdf.Term]*blank{}
	}
	b := p.blanks[t]
	if b == nil {
		b = &blank{}
		p.blanks[t] = b
	}
	return b
}

func (p *Plan) lookup(t rdf.Term) *blank {
	if !t.IsBlank() {
		return nil
	}
	return p.blanks[t]
}

// placeFrom puts a subject at the top level, and places all that it owns.
func (p *Plan) placeFrom(about []rdf.Triple) {
	if b := p.lookup(about[0].S); b != nil {
		b.place = topLevel
	}
	var tooDeep []rdf.Triple
	for ; len(about) > 0; about, tooDeep = tooDeep, nil {
		for _, t := range about {
			p.place(t.O, 1, true, &tooDeep)
		}
	}
}

func (p *Plan) place(t rdf.Term, depth int, mayBeList bool, tooDeep *[]rdf.Triple) {
	b := p.lookup(t)
	switch {
	case b == nil || b.references != 1 || b.place != undecided:
	case depth > maxDepth:
		b.place, *tooDeep = topLevel, append(*tooDeep, b.about...)
	case mayBeList && p.startsList(t):
		for t != rdf.Nil {
			cell := p.blanks[t]
			cell.place = inList
			var item rdf.Term
			item, t = cell.firstAndRest()
			p.place(item, depth+1, p.listsInLists, tooDeep)
		}
	default:
		b.place = nested
		for _, t := range b.about {
			p.place(t.O, depth+1, true, tooDeep)
		}
	}
}

// firstAndRest returns two empty terms unless b says exactly these two things.
func (b *blank) firstAndRest() (first, rest rdf.Term) {
	switch {
	case len(b.about) != 2:
	case b.about[0].P == rdf.First && b.about[1].P == rdf.Rest:
		return b.about[0].O, b.about[1].O
	case b.about[0].P == rdf.Rest && b.about[1].P == rdf.First:
		return b.about[1].O, b.about[0].O
	}
	return "", ""
}

// startsList reports whether list syntax says all there is about t and its
// tail. It marks the cells that it passes, so no broken list is walked twice.
func (p *Plan) startsList(t rdf.Term) bool {
	for t != rdf.Nil {
		cell := p.lookup(t)
		if cell == nil || cell.references != 1 || cell.place != undecided || cell.startsNone {
			return false
		}
		cell.startsNone = true
		var item rdf.Term
		if item, t = cell.firstAndRest(); item == "" || p.isItem != nil && !p.isItem(item) {
			return false
		}
	}
	return true
}

// TopLevel yields the statements of each subject that stands on its own.
func (p *Plan) TopLevel() iter.Seq[[]rdf.Triple] {
	return func(yield func([]rdf.Triple) bool) {
		for about := range subjects(p.triples) {
			if b := p.lookup(about[0].S); (b == nil || b.place == topLevel) && !yield(about) {
				return
			}
		}
	}
}

// Nested returns the statements of t, if they go where t is referred to.
func (p *Plan) Nested(t rdf.Term) (about []rdf.Triple, ok bool) {
	if b := p.lookup(t); b != nil && b.place == nested {
		return b.about, true
	}
	return nil, false
}

// InList reports whether t is a cell of a list that is written as one.
func (p *Plan) InList(t rdf.Term) bool {
	b := p.lookup(t)
	return b != nil && b.place == inList
}

// Items returns the items of the list at head, for which InList holds.
func (p *Plan) Items(head rdf.Term) (items []rdf.Term) {
	for head != rdf.Nil {
		var item rdf.Term
		item, head = p.blanks[head].firstAndRest()
		items = append(items, item)
	}
	return items
}

// Label numbers a blank node, from 1, in the order of asking. It is 0 for a
// node that nothing refers to, and which therefore needs no label.
func (p *Plan) Label(t rdf.Term) int {
	b := p.blanks[t]
	if b.label == 0 && b.references > 0 {
		p.labels++
		b.label = int32(p.labels)
	}
	return int(b.label)
}
