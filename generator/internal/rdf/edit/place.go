package edit

import (
	"slices"

	"ldsite/generator/internal/rdf"
)

// slot is a subject and a property, and perhaps the language of a value.
type slot struct {
	subject, property rdf.Term
	language          string
}

// places are where fresh statements can go.
type places struct {
	// vacant has dropped entries, under their language and under none.
	vacant map[slot][]*entry
	last   map[slot]*entry
	blocks map[rdf.Term]*block
	lines  map[rdf.Term]*statement
}

const anyLanguage = "*"

// place gives each fresh statement its place in the text. Those of subjects
// that the file does not describe stay in e.fresh.
func (e *editor) place() {
	e.planNesting()
	if len(e.fresh) == 0 {
		return
	}
	p := places{map[slot][]*entry{}, map[slot]*entry{}, map[rdf.Term]*block{}, map[rdf.Term]*statement{}}
	for _, s := range e.statements {
		if !s.dropped {
			p.lines[e.rename(s.subject.term)] = s
			e.surveyNode(p, s.subject)
			e.surveyBlock(p, s.block)
		}
	}
	e.fresh = slices.DeleteFunc(e.fresh, func(t rdf.Triple) bool { return p.fill(t, t.O.Lang()) })
	e.fresh = slices.DeleteFunc(e.fresh, func(t rdf.Triple) bool { return p.fill(t, anyLanguage) })
	e.fresh = slices.DeleteFunc(e.fresh, func(t rdf.Triple) bool {
		switch last, block := p.last[slot{t.S, t.P, ""}], p.blocks[t.S]; {
		case block == nil:
			return false
		case e.file.NTriples:
			p.lines[t.S].after = append(p.lines[t.S].after, t)
		case last != nil:
			last.added = append(last.added, t)
		default:
			block.added = append(block.added, t)
		}
		return true
	})
}

// fill puts a statement in the place of a dropped one, if there is one.
func (p places) fill(t rdf.Triple, language string) bool {
	key := slot{t.S, t.P, language}
	for len(p.vacant[key]) > 0 {
		n := p.vacant[key][0]
		if p.vacant[key] = p.vacant[key][1:]; n.stays() {
			continue
		}
		n.instead, key.language = t, ""
		if last := p.last[key]; last == nil || last.value.start < n.value.start {
			p.last[key] = n
		}
		return true
	}
	return false
}

func (e *editor) surveyBlock(p places, b *block) {
	// A subject's largest block is taken for its own.
	if known := p.blocks[e.rename(b.subject)]; known == nil || len(known.entries) < len(b.entries) {
		p.blocks[e.rename(b.subject)] = b
	}
	e.surveyEntries(p, b.entries)
}

func (e *editor) surveyNode(p places, n *node) {
	if n.block != nil {
		e.surveyBlock(p, n.block)
	}
	e.surveyEntries(p, n.items)
}

func (e *editor) surveyEntries(p places, entries []*entry) {
	for _, n := range entries {
		key := slot{e.rename(n.S), e.rename(n.P), ""}
		if !n.dropped {
			p.last[key] = n
			e.surveyNode(p, n.value)
			continue
		}
		for _, key.language = range []string{n.O.Lang(), anyLanguage} {
			p.vacant[key] = append(p.vacant[key], n)
		}
	}
}

// grouped orders triples by subject and then by property, as first met.
func grouped(triples []rdf.Triple) []rdf.Triple {
	return slices.Clone(rdf.NewGraph(&rdf.Document{Triples: triples}).Triples())
}
