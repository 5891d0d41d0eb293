package retire

import (
	"cmp"
	"slices"
	"strings"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/command/revision"
	"ldsite/generator/internal/model/site"
	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/canon"
	"ldsite/generator/internal/rdf/role"
)

// Merge moves what is said of one record to another, repoints the references in
// every working copy, and leaves the old record leading to the new.
func Merge(s *site.Site, oldName, newName string) (*Plan, error) {
	old, err := Find(s, oldName)
	if err != nil {
		return nil, err
	}
	m := &merger{Plan: &Plan{IRI: old.IRI()}, old: old}
	if m.living, err = m.findSuccessor(old, newName); err != nil {
		return nil, err
	}
	c := old.Version.Collection
	if other := m.living.Version.Collection; other != c {
		return nil, diag.Errorf(where(old), "<%s> is in %s, and <%s> in %s", m.IRI, c.ID, m.Successor, other.ID).
			Hintf(`Statements move only within a vocabulary or a dataset. Use "ldsite retire" with --replaced-by.`)
	}
	m.Revision = revision.New(c, "")
	m.signature = canon.Signatures(m.Graph)
	subject, err := bringBack(m.Revision, old)
	if err != nil {
		return nil, err
	}
	if isInSources(old) {
		m.noteUnlikeClasses()
		m.moveStatements()
	}
	m.Replace(subject, rdf.Term(m.Successor))
	m.noteOtherSuccessors(old)
	changes := []*revision.Revision{m.Revision}
	for _, other := range s.Collections {
		if other != c && other.Working != nil {
			changes = append(changes, revision.New(other, ""))
		}
	}
	for _, change := range changes {
		m.repoint(change)
	}
	return m.Plan, m.addEdits(changes...)
}

type merger struct {
	*Plan
	*revision.Revision
	old, living *site.Resource
	signature   func(rdf.Term) string
}

// stays reports whether a retired record keeps a statement. An entity keeps only
// its class, and a term also what names it and says whose it is.
func stays(t rdf.Triple, c *site.Collection) bool {
	if t.P == rdf.Type || c.Dataset != nil {
		return t.P == rdf.Type && t.O.IsIRI()
	}
	return role.LabelRank(t.P) > 0 && t.O.IsLiteral() || t.P == rdf.SKOS+"inScheme" || t.P == rdf.RDFS+"isDefinedBy"
}

// fragmentOf reports whether an IRI is r's or that of one of its #fragments.
func fragmentOf(r *site.Resource, iri rdf.Term) (fragment string, ok bool) {
	if !iri.IsIRI() || !strings.Contains(string(iri), r.Local) {
		return "", false
	}
	c := r.Version.Collection
	space, local, fragment := c.Site.Routes.Locate(string(iri))
	return fragment, space == c.Space && local == r.Local
}

func is(r *site.Resource, iri rdf.Term) bool {
	fragment, ok := fragmentOf(r, iri)
	return ok && fragment == ""
}

// spelling returns how a collection's sources refer to r. An alias means
// nothing to those who read another collection.
func spelling(r *site.Resource, in *site.Collection) rdf.Term {
	if r.Version.Collection == in {
		return r.Subject()
	}
	return rdf.Term(r.IRI())
}

// renamed returns what a term becomes in a collection's sources.
func (m *merger) renamed(term rdf.Term, in *site.Collection) rdf.Term {
	fragment, ok := fragmentOf(m.old, term)
	switch {
	case !ok:
		return term
	case fragment == "":
		return spelling(m.living, in)
	}
	return spelling(m.living, in) + "#" + rdf.Term(fragment)
}

func (m *merger) moveStatements() {
	for _, s := range m.old.Subjects {
		for _, t := range m.Graph.About(s) {
			switch whole := is(m.old, s); {
			case whole && (role.Deprecates(t) || role.IsSuccessor(t.P)):
				m.Spare(t)
			case whole && t.P == rdf.OWL+"deprecated":
				m.Remove(t)
			case whole && is(m.living, t.O):
				m.drop(t)
			case whole && stays(t, m.Collection):
				m.Spare(t)
				m.give(t)
			case !m.isShared(t):
				m.Remove(t)
				m.give(t)
			}
		}
	}
}

// drop removes a link between the two records, which would lead from one to itself.
func (m *merger) drop(t rdf.Triple) {
	m.Remove(t)
	m.note("The link %s between the two is dropped.", m.Version.Prefixes.Short(t.P))
}

// noteUnlikeClasses tells of the likeliest sign of a mistyped name.
func (m *merger) noteUnlikeClasses() {
	ours, theirs := m.Graph.Objects(m.old.Subject(), rdf.Type), m.Graph.Objects(m.living.Subject(), rdf.Type)
	if len(ours) > 0 && len(theirs) > 0 && !slices.ContainsFunc(ours, func(class rdf.Term) bool { return slices.Contains(theirs, class) }) {
		m.note("One is a %s, and the other a %s. Check that they are the same thing.", m.Version.Prefixes.Short(ours[0]), m.Version.Prefixes.Short(theirs[0]))
	}
}

// isShared reports whether t leads to a blank node that something else refers to
// as well. That cannot leave its file, so t is renamed where it stands.
func (m *merger) isShared(t rdf.Triple) bool {
	if !t.O.IsBlank() {
		return false
	}
	nested := append(m.Graph.Describe(t.O), t)
	for _, n := range nested {
		if n.O.IsBlank() && m.Graph.CountReferrers(n.O) > 1 {
			for other := range m.Graph.Referrers(n.O) {
				if !slices.Contains(nested, other) {
					return true
				}
			}
		}
	}
	return false
}

// give says of the living record what t says of the old, unless it is said.
func (m *merger) give(t rdf.Triple) {
	var nested []rdf.Triple
	if t.O.IsBlank() {
		nested = m.Graph.Describe(t.O)
	}
	for _, n := range nested {
		m.Remove(n)
	}
	moved := m.copyOf(t)
	if role.IsSKOSLabel(t.P) && m.hasLabel(moved) {
		return
	}
	var rivals int
	for _, known := range m.Graph.Values(moved.S, moved.P) {
		if is(m.old, known.O) {
			continue // That link is dropped.
		}
		if known.O == moved.O || m.signature(known.O) == m.signature(t.O) {
			return
		}
		if strings.EqualFold(m.language(known.O), m.language(t.O)) {
			rivals++
		}
	}
	if other := role.SecondChoice(moved.P); rivals > 0 && other != "" {
		moved.P = other
	} else if rivals == 1 && t.P != rdf.Type {
		m.note("Both had a value for %s. Check that the two are right.", m.Version.Prefixes.Short(t.P))
	}
	m.Moved++
	for _, n := range append([]rdf.Triple{moved}, m.copiesOf(nested)...) {
		m.PlaceWith(n.S, m.living.Subject())
		m.Add(n)
	}
}

// hasLabel keeps one text from being two kinds of label.
func (m *merger) hasLabel(label rdf.Triple) bool {
	return slices.ContainsFunc(m.Graph.About(label.S), func(t rdf.Triple) bool { return role.IsSKOSLabel(t.P) && t.O == label.O })
}

// language is that of a literal, or of a label node's text.
func (m *merger) language(value rdf.Term) string {
	if forms := site.LiteralForms(m.Graph, value); len(forms) > 0 {
		return forms[0].Lang
	}
	return ""
}

// copyOf renames a statement, and gives it blank nodes that are in no file yet.
func (m *merger) copyOf(t rdf.Triple) rdf.Triple {
	term := func(term rdf.Term) rdf.Term {
		if term.IsBlank() {
			return rdf.Blank("merged", string(term))
		}
		return m.renamed(term, m.Collection)
	}
	return rdf.Triple{S: term(t.S), P: term(t.P), O: term(t.O)}
}

func (m *merger) copiesOf(triples []rdf.Triple) (copies []rdf.Triple) {
	for _, t := range triples {
		copies = append(copies, m.copyOf(t))
	}
	return copies
}

func (m *merger) repoint(change *revision.Revision) {
	for _, t := range change.Graph.Triples() {
		for _, term := range []rdf.Term{t.S, t.P, cmp.Or(t.O.Datatype(), t.O)} {
			if other := m.renamed(term, change.Collection); other != term {
				change.Rename(term, other)
			}
		}
	}
	for _, t := range change.Renamed() {
		switch {
		case t.P == rdf.DCTerms+"replaces" && is(m.old, t.O):
			change.Spare(t)
		case change == m.Revision && is(m.living, t.S) && is(m.old, t.O):
			m.drop(t)
		case role.IsSuccessor(t.P) && is(m.old, t.O):
			change.Remove(t)
			change.Add(rdf.Triple{S: t.S, P: t.P, O: rdf.Term(m.Successor)})
			m.Repointed++
		default:
			m.Repointed++
		}
	}
}
