package site

import (
	"cmp"
	"slices"
	"strings"

	"ldsite/generator/internal/rdf"
)

// Referrer is a mention of a resource by another subject.
type Referrer struct {
	// Subject is an IRI that Version describes, a blank node that nothing
	// refers to, such as an axiom, or a large shared one.
	Subject rdf.Term
	Version *Version
	// Property is the subject's own property. Where the mention is inside a
	// blank node, Via is the statement in which it stands, and Node the
	// property's value.
	Property, Node rdf.Term
	Via            rdf.Triple
	// Twin is set where the mention is of another node for the same thing.
	Twin *Resource
}

const (
	// maxClimb bounds the search from a blank node up to its owners.
	maxClimb = 64
	// maxTwins bounds a set of nodes that are read as one thing.
	maxTwins = 32
	// fewTwins is how many nodes repeat all of each other's referrers. In a
	// larger set, those of a busy node are only on its own page.
	fewTwins = 8
)

// audience returns the versions whose mentions of r are shown. Other
// collections change, so a release's own tree leaves them out.
func (r *Resource) audience(siteWide bool) []*Version {
	versions := []*Version{r.Version}
	for _, c := range r.Version.Collection.Site.Collections {
		if siteWide && c != r.Version.Collection {
			versions = append(versions, c.Current)
		}
	}
	return versions
}

// Referrers returns the mentions of r and of its twins.
func (r *Resource) Referrers(twins []*Resource, siteWide bool) []Referrer {
	var found []Referrer
	for _, v := range r.audience(siteWide) {
		found = v.appendReferrers(found, r, nil)
		for _, twin := range twins {
			if len(twins) <= fewTwins || v.Graph.CountReferrers(twin.Subject()) <= maxTwins {
				found = v.appendReferrers(found, twin, twin)
			}
		}
	}
	return slices.DeleteFunc(found, func(ref Referrer) bool {
		from := ref.Version.Find(ref.Subject).Resource
		// Two collections that share a source would each tell of the same mention.
		isCopy := ref.Subject.IsBlank() && ref.Version != r.Version || from != nil && from.Version.Collection != ref.Version.Collection && len(from.Version.Graph.About(ref.Subject)) > 0
		return from == r && ref.Twin == nil || isCopy || isTwinProperty(ref.Property) && (ref.Twin != nil || slices.Contains(twins, from))
	})
}

func (v *Version) appendReferrers(found []Referrer, r, twin *Resource) []Referrer {
	for _, iri := range r.spellings() {
		found = v.appendMentions(found, iri, twin)
	}
	return found
}

func (v *Version) appendMentions(found []Referrer, iri rdf.Term, twin *Resource) []Referrer {
	for t := range v.Graph.Referrers(iri) {
		if t.S.IsIRI() {
			found = append(found, Referrer{Subject: t.S, Version: v, Property: t.P, Twin: twin})
			continue
		}
		for _, owner := range v.owners(t) {
			found = append(found, Referrer{Subject: owner.S, Version: v, Property: owner.P, Node: owner.O, Via: t, Twin: twin})
		}
	}
	return found
}

// owners climbs from a blank node's statement to the statements by which IRIs,
// large shared nodes, or blank nodes that nothing refers to, lead to it.
func (v *Version) owners(inner rdf.Triple) []rdf.Triple {
	var owners []rdf.Triple
	steps := []rdf.Triple{inner}
	for i := 0; i < len(steps); i++ {
		node := steps[i].S
		if v.Graph.Object(node, rdf.Rest) != "" {
			node = cmp.Or(v.listHeads()[node], node)
		}
		if v.IsLargeShared(node) {
			owners = append(owners, rdf.Triple{S: node, P: steps[i].P, O: steps[i].O})
			continue
		}
		if v.Graph.CountReferrers(node) == 0 {
			owners = append(owners, steps[i])
		}
		for t := range v.Graph.Referrers(node) {
			if t.S.IsIRI() {
				owners = append(owners, t)
			} else if len(steps) < maxClimb && !slices.ContainsFunc(steps, func(step rdf.Triple) bool { return step.S == t.S }) {
				steps = append(steps, t)
			}
		}
	}
	return owners
}

// findListHeads maps each cell of a list to its first, so that finding the
// owner of a long list's items is not quadratic.
func (v *Version) findListHeads() map[rdf.Term]rdf.Term {
	heads := map[rdf.Term]rdf.Term{}
	for _, t := range v.Graph.Triples() {
		if t.P == rdf.Rest {
			continue
		}
		for cell := t.O; cell.IsBlank() && heads[cell] == ""; {
			rest := v.Graph.Object(cell, rdf.Rest)
			if rest != "" {
				heads[cell] = t.O
			}
			cell = rest
		}
	}
	return heads
}

// Whole returns the work that the subject of a mention is an expression of, or
// "": people look for a composer's works, but credits stand on expressions.
func (ref Referrer) Whole() rdf.Term {
	if ref.Via.S == "" || ref.Version.Graph.CountReferrers(ref.Subject) > maxClimb*16 {
		return ""
	}
	for t := range ref.Version.Graph.Referrers(ref.Subject) {
		name := strings.ToLower(t.P.LocalName())
		if t.S.IsIRI() && (strings.HasSuffix(name, "realised_in") || name == "realization" || name == "hasexpression") {
			return t.S
		}
	}
	return ""
}

// UnownedBlanks returns blank nodes from which all those can be reached that no
// IRI leads to.
func (v *Version) UnownedBlanks() (unowned []rdf.Term) {
	g := v.Graph
	reached := map[rdf.Term]bool{}
	reach := func(from rdf.Term) {
		for pending := []rdf.Term{from}; len(pending) > 0; {
			about := g.About(pending[len(pending)-1])
			pending = pending[:len(pending)-1]
			for _, t := range about {
				if t.O.IsBlank() && !reached[t.O] {
					reached[t.O], pending = true, append(pending, t.O)
				}
			}
		}
	}
	if !slices.ContainsFunc(g.Subjects(), rdf.Term.IsBlank) {
		return nil
	}
	for _, s := range g.Subjects() {
		if s.IsIRI() || g.CountReferrers(s) == 0 {
			if reach(s); s.IsBlank() {
				reached[s], unowned = true, append(unowned, s)
			}
		}
	}
	// What is left hangs from a circle.
	for _, s := range g.Subjects() {
		if s.IsBlank() && !reached[s] {
			reach(s)
			reached[s], unowned = true, append(unowned, s)
		}
	}
	return unowned
}
