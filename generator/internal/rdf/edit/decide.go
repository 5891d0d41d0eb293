package edit

import (
	"slices"

	"ldsite/generator/internal/rdf"
)

// decide marks the text that has to go. That is more than was removed where
// brackets can no longer say what is wanted: a nested node that is referred to
// a second time, or a list that changes its length. What is still wanted of
// such text is written afresh.
func (e *editor) decide() {
	for _, t := range e.outline.Triples {
		if !e.removed[t] && e.renamed(t) == t {
			e.written[t] = false // known, so that a renamed twin gives way to it
		}
	}
	for _, s := range e.statements {
		// A list cannot stand alone.
		s.dropped = e.outgrown(s.subject) ||
			s.subject.items != nil && !slices.ContainsFunc(s.block.entries, func(n *entry) bool { return !e.goes(n) })
		e.decideNode(s.subject, s.dropped)
		e.decideEntries(s.block.entries, s.dropped)
	}
	e.fresh = slices.DeleteFunc(e.fresh, func(t rdf.Triple) bool {
		done := e.written[t]
		e.written[t] = true
		return done
	})
}

func (e *editor) goes(n *entry) bool { return e.removed[n.Triple] || e.outgrown(n.value) }

func (e *editor) decideEntries(entries []*entry, dropped bool) {
	for _, n := range entries {
		t := e.renamed(n.Triple)
		_, twin := e.written[t]
		n.dropped = dropped || e.goes(n) || twin && t != n.Triple && !t.S.IsBlank() && !t.O.IsBlank()
		if !n.dropped {
			e.written[t] = true
		} else if !e.removed[n.Triple] {
			e.fresh = append(e.fresh, t)
		}
		e.decideNode(n.value, n.dropped)
	}
}

func (e *editor) decideNode(n *node, dropped bool) {
	if n.block != nil {
		e.pinned[n.term] = !dropped
		e.decideEntries(n.block.entries, dropped)
	}
	for i, item := range n.items {
		if e.pinned[item.S] = !dropped; dropped && !e.removed[n.rest(i)] {
			e.fresh = append(e.fresh, e.renamed(n.rest(i)))
		}
	}
	e.decideEntries(n.items, dropped)
}

// outgrown reports whether a node's brackets cannot say what is wanted of it.
func (e *editor) outgrown(n *node) bool {
	if n.block != nil {
		return e.referred[n.term]
	}
	for i, item := range n.items {
		gained := e.gained[item.S]
		fits := len(gained) == 0
		if e.removed[item.Triple] {
			fits = len(gained) == 1 && gained[0].P == rdf.First
		}
		if !fits || e.removed[n.rest(i)] || e.referred[item.S] {
			return true
		}
	}
	return false
}
