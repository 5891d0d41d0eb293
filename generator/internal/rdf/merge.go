package rdf

import (
	"slices"

	"ldsite/generator/internal/base/diag"
)

// scanLimit is the number of statements up to which a scan beats a map.
const scanLimit = 48

// NewGraph merges documents into a graph, dropping repeated statements. The
// documents are not changed.
func NewGraph(documents ...*Document) *Graph {
	size := likelySubjects(documents)
	m := merger{terms: make([]Term, 0, size), Graph: &Graph{
		files:     make([]string, 0, len(documents)),
		nodes:     make([]node, 0, size),
		ids:       make(map[Term]int32, size),
		wide:      map[[2]Term]span{},
		elsewhere: map[Term][]diag.Position{},
		repeats:   map[Term][]Repeat{},
	}}
	m.count(documents)
	m.place(documents)
	m.tidy()
	m.indexObjects()
	return m.Graph
}

// likelySubjects counts the changes of subject, which in an unsorted dump are
// far more than the subjects.
func likelySubjects(documents []*Document) int {
	changes, triples := 0, 0
	for _, d := range documents {
		triples += len(d.Triples)
		for i := range d.Triples {
			if i == 0 || d.Triples[i].S != d.Triples[i-1].S {
				changes++
			}
		}
	}
	return min(changes, triples/4)
}

// GraphOf returns the graph of some triples that come from no file.
func GraphOf(triples ...Triple) *Graph { return NewGraph(&Document{Triples: triples}) }

// merger is a graph under construction. Subjects take the lowest ids.
type merger struct {
	*Graph
	// terms has the one copy of each node's text that all triples share.
	terms []Term
}

func (m *merger) intern(t Term) (id int32, isNew bool) {
	id, known := m.ids[t]
	if !known {
		if n := len(m.terms); n == cap(m.terms) { // append would grow them by only a quarter
			m.terms, m.nodes = slices.Grow(m.terms, n), slices.Grow(m.nodes, n)
		}
		id = int32(len(m.nodes))
		m.ids[t] = id
		m.nodes = append(m.nodes, node{})
		m.terms = append(m.terms, t)
	}
	return id, !known
}

func (d *Document) linesOf(i int) Lines {
	if d.Lines == nil {
		return Lines{}
	}
	return d.Lines[i]
}

// count numbers the subjects, and leaves each one's size in about.end.
func (m *merger) count(documents []*Document) {
	var lastFile []int
	declared := map[Prefix]bool{}
	for file, d := range documents {
		m.files = append(m.files, d.Name)
		if file == 0 || !slices.Equal(d.Prefixes, documents[file-1].Prefixes) {
			for _, p := range d.Prefixes {
				if !declared[p] {
					declared[p] = true
					m.prefixes = append(m.prefixes, p)
				}
			}
		}
		var id int32
		for i, t := range d.Triples {
			if i == 0 || t.S != d.Triples[i-1].S {
				var isNew bool
				if id, isNew = m.intern(t.S); isNew {
					lastFile = append(lastFile, file)
				} else if lastFile[id] != file {
					lastFile[id] = file
					m.elsewhere[t.S] = append(m.elsewhere[t.S], diag.Position{File: d.Name, Line: int(d.linesOf(i).Subject)})
				}
			}
			m.nodes[id].about.end++
		}
	}
	m.subjects = slices.Clone(m.terms)
}

// place copies each triple to its subject's stretch.
func (m *merger) place(documents []*Document) {
	var total int32
	for id := range m.nodes {
		size := m.nodes[id].about.end
		m.nodes[id].about = span{total, total}
		total += size
	}
	m.triples, m.origins = make([]Triple, total), make([]origin, total)
	for file, d := range documents {
		var id int32
		for i, t := range d.Triples {
			if i == 0 || t.S != d.Triples[i-1].S {
				id = m.ids[t.S]
			}
			about := &m.nodes[id].about
			m.triples[about.end] = Triple{m.terms[id], t.P, t.O}
			m.origins[about.end] = origin{int32(file), d.linesOf(i)}
			about.end++
		}
	}
}

// tidy groups each subject's statements by predicate and drops repeats.
func (m *merger) tidy() {
	var end int32
	for id := range m.nodes {
		about, start := m.nodes[id].about, end
		m.groupByPredicate(about)
		from := about.start
		var runs []span
		for run := range Runs(m.slice(about)) {
			kept := m.keepDistinct(span{from, from + int32(len(run))}, end)
			from, end = from+int32(len(run)), kept.end
			if about.end-about.start > scanLimit {
				runs = append(runs, kept)
			}
		}
		for _, run := range runs {
			m.wide[[2]Term{m.terms[id], m.triples[run.start].P}] = run
		}
		m.nodes[id].about = span{start, end}
	}
	m.triples, m.origins = m.triples[:end], m.origins[:end]
}

func (m *merger) groupByPredicate(about span) {
	triples, origins := m.slice(about), m.origins[about.start:about.end]
	if len(triples) <= scanLimit && isGrouped(triples) {
		return
	}
	var predicates []Term
	members := map[Term][]int{}
	for i, t := range triples {
		if members[t.P] == nil {
			predicates = append(predicates, t.P)
		}
		members[t.P] = append(members[t.P], i)
	}
	oldTriples, oldOrigins, next := slices.Clone(triples), slices.Clone(origins), 0
	for _, p := range predicates {
		for _, i := range members[p] {
			triples[next], origins[next] = oldTriples[i], oldOrigins[i]
			next++
		}
	}
}

func isGrouped(triples []Triple) bool {
	for i := 2; i < len(triples); i++ {
		if p := triples[i].P; p != triples[i-1].P && slices.ContainsFunc(triples[:i-1], func(t Triple) bool { return t.P == p }) {
			return false
		}
	}
	return true
}

// keepDistinct moves the distinct triples of a run down to the index start.
func (m *merger) keepDistinct(run span, start int32) span {
	var seen map[Term]bool
	if run.end-run.start > scanLimit {
		seen = map[Term]bool{}
	}
	end := start
	for i := run.start; i < run.end; i++ {
		t := m.triples[i]
		if seen[t.O] || seen == nil && slices.Contains(m.triples[start:end], t) {
			if m.elsewhere[t.S] != nil {
				m.repeats[t.S] = append(m.repeats[t.S], Repeat{t, m.files[m.origins[i].file]})
			}
			continue
		}
		if seen != nil {
			seen[t.O] = true
		}
		if end != i {
			m.triples[end], m.origins[end] = t, m.origins[i]
		}
		end++
	}
	return span{start, end}
}

func (m *merger) indexObjects() {
	objects := make([]int32, 0, len(m.triples))
	for i := range m.triples {
		if t := &m.triples[i]; !t.O.IsLiteral() {
			id, _ := m.intern(t.O)
			t.O = m.terms[id]
			m.nodes[id].incoming.end++
			objects = append(objects, id)
		}
	}
	var total int32
	for id := range m.nodes {
		size := m.nodes[id].incoming.end
		m.nodes[id].incoming = span{total, total}
		total += size
	}
	m.incoming = make([]int32, total)
	for i, t := range m.triples {
		if !t.O.IsLiteral() {
			in := &m.nodes[objects[0]].incoming
			objects = objects[1:]
			m.incoming[in.end] = int32(i)
			in.end++
		}
	}
}
