package change

import (
	"bytes"
	"cmp"
	"slices"

	"golang.org/x/text/collate"
	"golang.org/x/text/language"

	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/role"
)

// Between compares two versions, in time linear in their size. Against an
// empty version, every term is added and there is nothing else to report.
func Between(from, to Side) *Set {
	c := comparison{set: &Set{From: from.Name, To: to.Name}}
	c.before, c.after = newReadings(from, to)
	c.set.prefixes = cmp.Or(to.Prefixes, from.Prefixes)

	c.compareTerms()
	if len(c.before.Graph.Triples()) > 0 {
		c.compareVocabulary()
		c.compareOutside()
	}
	c.set.finish()
	return c.set
}

type comparison struct {
	before, after *reading
	set           *Set
}

func (c *comparison) compareTerms() {
	for local, subjects := range c.after.Resources {
		if local == "" || len(subjects) == 0 {
			continue
		}
		old := c.before.Resources[local]
		switch {
		case len(old) == 0:
			c.set.Changes = append(c.set.Changes, c.after.whole(local, Added))
		case !c.plainlyEqual(old, subjects):
			iri := mainSubject(subjects)
			edits := c.edits(c.before.statements(old), c.after.statements(subjects))
			deprecated := role.IsDeprecated(c.after.Graph, iri) && !role.IsDeprecated(c.before.Graph, mainSubject(old))
			c.record(Change{Local: local, IRI: iri}, c.after, classify(edits, deprecated))
		}
	}
	for local, subjects := range c.before.Resources {
		if local != "" && len(subjects) > 0 && len(c.after.Resources[local]) == 0 {
			c.set.Changes = append(c.set.Changes, c.before.whole(local, Removed))
		}
	}
}

// whole is the change of a term that only this version has.
func (r *reading) whole(local string, kind Kind) Change {
	iri := mainSubject(r.Resources[local])
	return Change{Local: local, IRI: iri, Label: r.label(iri), Kinds: []Kind{kind}}
}

// plainlyEqual spares most terms the full comparison.
func (c *comparison) plainlyEqual(old, subjects []rdf.Term) bool {
	if !slices.Equal(old, subjects) {
		return false
	}
	for _, s := range subjects {
		about := c.after.Graph.About(s)
		if !slices.Equal(c.before.Graph.About(s), about) || slices.ContainsFunc(about, reachesFurther) ||
			!slices.Equal(c.before.adopted[s], c.after.adopted[s]) || slices.ContainsFunc(c.after.adopted[s], reachesFurther) {
			return false
		}
	}
	return true
}

func (c *comparison) compareVocabulary() {
	old, subjects := c.before.Resources[""], c.after.Resources[""]
	edits := c.edits(c.before.statements(append(slices.Clip(old), nobody)), c.after.statements(append(slices.Clip(subjects), nobody)))
	oldIRI, iri := mainSubject(old), mainSubject(subjects)
	if oldIRI != "" && iri != "" && oldIRI != iri {
		// Said once here, and not again on every term that points to it.
		edits = append(edits, edit{Edit: Edit{Kind: Other, Property: rdf.DCTerms + "identifier", Old: string(oldIRI), New: string(iri)}})
	}
	if iri == "" {
		c.record(Change{IRI: oldIRI}, c.before, edits)
	} else {
		c.record(Change{IRI: iri}, c.after, edits)
	}
}

// compareOutside covers the subjects that are no resource's.
func (c *comparison) compareOutside() {
	seen := map[rdf.Term]bool{}
	for _, r := range []*reading{c.before, c.after} {
		for _, subjects := range r.Resources {
			for _, s := range subjects {
				seen[s] = true
			}
		}
	}
	for _, r := range []*reading{c.after, c.before} {
		for _, s := range r.Graph.Subjects() {
			if s.IsBlank() || seen[s] {
				continue
			}
			seen[s] = true
			if subjects := []rdf.Term{s}; !c.plainlyEqual(subjects, subjects) {
				c.record(Change{IRI: s, Outside: true}, r, c.edits(c.before.statements(subjects), c.after.statements(subjects)))
			}
		}
	}
}

// classify gives a term's edits their kinds.
func classify(edits []edit, deprecated bool) []edit {
	moved := slices.ContainsFunc(edits, edit.changesParent)
	for i := range edits {
		e := &edits[i]
		switch p := e.Property; {
		case e.minor, e.onlyRespaces():
		case deprecated && (role.Deprecates(rdf.Triple{P: p, O: e.value}) || role.IsSuccessor(p)):
			e.Kind = Deprecated
		case role.LabelRank(p) > 0:
			e.Kind = Relabelled
		case role.DefinitionRank(p) > 0:
			e.Kind = Redefined
		case e.changesParent(), moved && p == topConceptOf:
			e.Kind = Moved
		}
	}
	return edits
}

// record files a resource's edits, if it has any, as a change or as housekeeping.
func (c *comparison) record(change Change, in *reading, edits []edit) {
	if len(edits) == 0 {
		return
	}
	var housekeeping []Edit
	for _, e := range edits {
		if role.IsHousekeeping(e.Property) || e.onlyRespaces() {
			housekeeping = append(housekeeping, e.Edit)
		} else {
			change.Edits = append(change.Edits, e.Edit)
		}
	}
	slices.SortStableFunc(change.Edits, func(a, b Edit) int { return a.Kind.rank() - b.Kind.rank() })
	for _, e := range change.Edits {
		if !slices.Contains(change.Kinds, e.Kind) {
			change.Kinds = append(change.Kinds, e.Kind)
		}
	}
	change.Label, change.Edits = in.label(change.IRI), append(change.Edits, housekeeping...)
	if change.Kinds == nil {
		change.Kinds = []Kind{Other}
		c.set.Housekeeping = append(c.set.Housekeeping, change)
	} else {
		c.set.Changes = append(c.set.Changes, change)
	}
}

// finish orders and indexes the changes.
func (s *Set) finish() {
	sortChanges(s.Changes)
	sortChanges(s.Housekeeping)
	s.byLocal, s.counts = make(map[string]*Change, len(s.Changes)), map[Kind]int{}
	for i := range s.Changes {
		change := &s.Changes[i]
		if !change.Outside {
			s.byLocal[change.Local] = change
		}
		for _, kind := range change.Kinds {
			s.counts[kind]++
		}
	}
}

func sortChanges(changes []Change) {
	var buffer collate.Buffer
	collator := collate.New(language.Und, collate.Numeric)
	keys := make(map[string][]byte, len(changes))
	for _, c := range changes {
		keys[c.Label] = collator.KeyFromString(&buffer, c.Label)
	}
	slices.SortFunc(changes, func(a, b Change) int {
		return cmp.Or(a.Kinds[0].rank()-b.Kinds[0].rank(), bytes.Compare(keys[a.Label], keys[b.Label]),
			cmp.Compare(a.IRI, b.IRI), cmp.Compare(a.Local, b.Local))
	})
}
