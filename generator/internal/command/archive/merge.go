package archive

import (
	"maps"
	"slices"
	"strings"

	"ldsite/generator/internal/base/files"
	"ldsite/generator/internal/command/revision"
	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/role"
)

// claim is a statement that a record has: its subject's name, and its digest.
type claim struct{ name, statement string }

// merger compares three states: the last import, this one, and the Turtle. What
// people added or deleted since the last import stays as they left it.
type merger struct {
	*revision.Revision
	namespace string
	// before has the claims of the last imports of these finding aids, and kept
	// those that stay: of other finding aids, and of this import.
	before, kept map[claim]bool
	// living has the subjects that some finding aid still describes, and retired
	// those that an import has retired.
	living, retired map[string]bool
}

func merge(aids []*findingAid, records map[string]*record, r *revision.Revision) error {
	m := merger{Revision: r, namespace: string(r.Names.IRI("")),
		before: map[claim]bool{}, kept: map[claim]bool{}, living: map[string]bool{}, retired: map[string]bool{}}
	imported := map[*record]bool{}
	for _, a := range aids {
		imported[a.before] = true
	}
	for _, record := range records {
		m.count(record, imported[record])
	}
	m.agreeOnLabels(aids)
	entries := make([][]*entry, len(aids))
	for i, a := range aids {
		for _, e := range a.entities {
			stated, err := m.state(e)
			if err != nil {
				return err
			}
			entries[i] = append(entries[i], stated)
		}
	}
	for i, a := range aids {
		for _, e := range a.before.entries {
			if gone := m.withdraw(e); gone != nil {
				entries[i] = append(entries[i], gone)
			}
		}
		if a.before.entries = entries[i]; a.root != nil {
			a.before.agency, a.before.whole = digest(a.agency), a.marks()
		}
	}
	for _, name := range slices.Sorted(maps.Keys(records)) {
		if err := m.save(records[name], imported[records[name]]); err != nil {
			return err
		}
	}
	return nil
}

func (m *merger) count(r *record, isImported bool) {
	for _, e := range r.entries {
		claims := m.kept
		switch {
		case e.retired:
			claims, m.retired[e.name] = m.before, true
		case isImported:
			claims = m.before
		default:
			m.living[e.name] = true
		}
		for _, statement := range e.statements {
			claims[claim{e.name, statement}] = true
		}
	}
}

// name leaves the namespace out, so that a record outlasts a change of it.
func (m *merger) name(t rdf.Term) string {
	return strings.TrimPrefix(string(t), m.namespace)
}

func (m *merger) subject(name string) rdf.Term {
	if strings.Contains(name, ":") {
		return rdf.Term(name)
	}
	return m.Names.IRI(name)
}

func (m *merger) claim(t rdf.Triple) claim {
	return claim{m.name(t.S), digest(string(t.P) + " " + m.name(t.O))}
}

// agreeOnLabels gives one label to what several finding aids spell in several
// ways. The one in the Turtle stays while any of them has it.
func (m *merger) agreeOnLabels(aids []*findingAid) {
	wanted := map[rdf.Term][]rdf.Term{}
	for _, a := range aids {
		for _, e := range a.entities {
			if e.label >= 0 {
				wanted[e.iri] = append(wanted[e.iri], e.statements[e.label].O)
			}
		}
	}
	for _, a := range aids {
		for _, e := range a.entities {
			if e.label < 0 {
				continue
			}
			own := e.statements[e.label]
			chosen := wanted[e.iri][0]
			for _, t := range m.Graph.Values(e.iri, own.P) {
				if m.kept[m.claim(t)] || slices.Contains(wanted[e.iri], t.O) {
					chosen = t.O
					break
				}
			}
			if e.statements[e.label].O = chosen; chosen.Value() != own.O.Value() {
				e.add(rdf.SKOS+"altLabel", own.O)
			}
		}
	}
}

// state adds what is new of an entity.
func (m *merger) state(e *entity) (*entry, error) {
	stated := &entry{name: m.name(e.iri)}
	if e.unit != nil {
		if stated.marks = e.unit.marks; e.unit.parent != nil {
			stated.parent = e.unit.parent.local
		}
	}
	isBack := m.retired[stated.name]
	isDescribed := len(m.Graph.About(e.iri)) > 0
	if !isDescribed {
		if err := m.Place(e.iri, e.home); err != nil {
			return nil, err
		}
	}
	for _, t := range e.statements {
		c := m.claim(t)
		if wasDeleted := isDescribed && !isBack && (m.before[c] || m.kept[c]); !wasDeleted {
			m.Add(t)
		}
		m.kept[c], stated.statements = true, append(stated.statements, c.statement)
	}
	if m.living[stated.name] = true; isBack {
		for _, t := range m.Graph.About(e.iri) {
			if role.Deprecates(t) {
				m.Remove(t)
			}
		}
	}
	return stated, nil
}

// withdraw removes what the last import said and none says now. If that is all
// of a subject, it is retired, and its new entry is returned.
func (m *merger) withdraw(e *entry) *entry {
	s := m.subject(e.name)
	isGone, isOwn := !m.living[e.name], s != rdf.Term(e.name)
	if isGone && (e.retired || isOwn && !e.isUnit() && m.isCitedByPeople(s)) {
		return e
	}
	gone := &entry{name: e.name, retired: true, parent: e.parent, marks: e.marks}
	for _, t := range m.Graph.About(s) {
		switch c := m.claim(t); {
		case !m.before[c] || m.kept[c]:
		case isGone && isOwn && t.P == rdf.Type:
			gone.statements = append(gone.statements, c.statement)
		default:
			m.Remove(t)
		}
	}
	if !isGone || !isOwn {
		return nil
	}
	if len(m.Graph.About(s)) > 0 {
		m.Retire(s)
	}
	return gone
}

func (m *merger) isCitedByPeople(s rdf.Term) bool {
	for t := range m.Graph.Referrers(s) {
		if c := m.claim(t); !m.before[c] && !m.kept[c] {
			return true
		}
	}
	return false
}

// save also drops from other finding aids' records what has come back to life.
func (m *merger) save(r *record, isImported bool) error {
	size := len(r.entries)
	r.entries = slices.DeleteFunc(r.entries, func(e *entry) bool { return e.retired && m.living[e.name] })
	if r.file == "" {
		file, err := m.Names.File("findingaid/" + r.name)
		if err != nil {
			return err
		}
		r.file = files.Stem(file) + recordExtension
	}
	if isImported || len(r.entries) < size {
		m.Keep(r.file, r.text())
	}
	return nil
}
