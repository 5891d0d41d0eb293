package site

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"ldsite/generator/internal/base/files"
	"ldsite/generator/internal/input/config"
	"ldsite/generator/internal/input/history"
	"ldsite/generator/internal/model/route"
	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/role"
)

// Withdrawal is all that is told of an entity that is gone. A record is often
// deleted for privacy, so its label is made from its class and its IRI.
type Withdrawal struct {
	// Day is "" if it is not known.
	Day     string
	Classes []rdf.Term
	// Stated says that the sources tell of the withdrawal, as they do after a merge.
	Stated bool
	// Spelling is the subject as the data had it, which may be under an alias.
	Spelling rdf.Term
}

// withoutEmptied returns a dataset's settings without the sources that went with
// their last record, unless none would be left.
func (s *Site) withoutEmptied(settings *config.Collection, awaitHistory func()) *config.Collection {
	own := *settings
	own.Source = slices.DeleteFunc(slices.Clone(own.Source), func(source string) bool {
		if files.Exists(s.Config.Path(source)) {
			return false
		}
		awaitHistory()
		return s.History.Emptied(s.Config.Path(source))
	})
	if len(own.Source) == 0 || len(own.Source) == len(settings.Source) {
		return settings
	}
	return &own
}

// findWithdrawn fills in a dataset's Removed: what the sources have only a
// signpost for, what git's history described, and what a snapshot has.
func (c *Collection) findWithdrawn() {
	v, departures := c.Working, c.departures()
	v.Resources = slices.DeleteFunc(v.Resources, func(r *Resource) bool {
		if r.isSignpost() {
			r.Withdrawal = &Withdrawal{Day: departures[r.Local].Day, Classes: v.Graph.Objects(r.Subject(), rdf.Type), Stated: true}
			c.Removed, c.removedByLocal[r.Local] = append(c.Removed, r), r
		}
		return r.Withdrawal != nil
	})
	gone := map[string]*Withdrawal{}
	for _, snapshot := range c.Releases {
		for _, r := range snapshot.Resources {
			if v.byLocal[r.Local] == nil && !c.livesElsewhere(r.Subject(), r.Local) {
				gone[r.Local] = &Withdrawal{Classes: snapshot.Graph.Objects(r.Subject(), rdf.Type), Spelling: r.Subject()}
			}
		}
	}
	for local, d := range departures {
		if v.byLocal[local] == nil {
			gone[local] = &Withdrawal{Day: d.Day, Classes: d.Classes, Spelling: d.Subject}
		}
	}
	c.dropRespelt(gone)
	for _, local := range slices.Sorted(maps.Keys(gone)) {
		if c.Dead = append(c.Dead, local); c.forgets(local) {
			continue
		}
		w := gone[local]
		w.Classes = slices.Compact(slices.DeleteFunc(slices.Clone(w.Classes), func(class rdf.Term) bool { return !class.IsIRI() }))
		r := &Resource{Version: v, Local: local, Subjects: []rdf.Term{rdf.Term(c.Namespace + local)}, Withdrawal: w}
		c.Removed, c.removedByLocal[local] = append(c.Removed, r), r
	}
}

// departures returns the latest of each entity, by its local name.
func (c *Collection) departures() map[string]history.Departure {
	if c.Site.History == nil {
		return nil
	}
	latest := map[string]history.Departure{}
	for _, d := range c.Site.History.Departures {
		space, local, _ := c.Site.Routes.Locate(d.IRI)
		if space != c.Space || local == "" || c.livesElsewhere(d.Subject, local) {
			continue
		}
		// Under a new namespace, the entity lives on by the same name.
		if d.Local != local && c.Working.byLocal[d.Local] != nil {
			continue
		}
		// A deletion that is not yet committed is the latest.
		if known, ok := latest[local]; !ok || cmp.Or(d.Day, "now") > cmp.Or(known.Day, "now") {
			latest[local] = d
		}
	}
	return latest
}

// livesElsewhere reports whether a subject is still in the data, though changed
// settings no longer publish it under a local name.
func (c *Collection) livesElsewhere(subject rdf.Term, local string) bool {
	space, now, _ := c.Site.Routes.Locate(string(subject))
	return (space != c.Space || now != local) && slices.ContainsFunc(c.Site.Collections, func(c *Collection) bool {
		return c.Working != nil && len(c.Working.Graph.About(subject)) > 0
	})
}

// dropRespelt leaves out the names that a server takes for those of living
// entities. A withdrawn one must not claim their files.
func (c *Collection) dropRespelt(gone map[string]*Withdrawal) {
	if len(gone) == 0 {
		return
	}
	key := func(local string) string {
		if c.Site.Config.PortableNames {
			return route.Fold(route.Decode(local))
		}
		return route.Decode(local)
	}
	byKey := map[string][]string{}
	for local := range gone {
		byKey[key(local)] = append(byKey[key(local)], local)
	}
	for _, r := range c.Working.Resources {
		for _, local := range byKey[key(r.Local)] {
			// If a snapshot has the name, it has its own file in any case.
			if !slices.ContainsFunc(c.Releases, func(v *Version) bool { return v.byLocal[local] != nil }) {
				delete(gone, local)
			}
		}
	}
}

func (c *Collection) forgets(local string) bool {
	return slices.ContainsFunc(c.Site.Config.History.Forget, func(entry string) bool {
		name, isStart := strings.CutSuffix(entry, "*")
		return slices.ContainsFunc(c.Meanings(name), func(meant string) bool { return meant == local || isStart && strings.HasPrefix(local, meant) })
	})
}

// isSignpost reports whether the sources only retire r, under whichever of its
// spellings, and describe no fragment of it.
func (r *Resource) isSignpost() bool {
	statements := r.Version.Graph.About(r.Subject())
	for _, s := range r.Subjects[1:] {
		if r.Fragment(s) != "" {
			return false
		}
		statements = slices.Concat(statements, r.Version.Graph.About(s))
	}
	return role.OnlyRetire(slices.Values(statements))
}

func (c *Collection) labelWithdrawn() {
	for _, r := range c.Removed {
		if w := r.Withdrawal; w != nil {
			r.Labels, r.Deprecated = []Text{{Value: r.labelFromClass(append(slices.Clip(w.Classes), "")[0])}}, true
		}
	}
}

// withdrawnTriples adds nothing to what the sources state.
func (r *Resource) withdrawnTriples() (triples []rdf.Triple) {
	if r.Withdrawal.Stated {
		return r.Description()
	}
	say := func(p, o rdf.Term) { triples = append(triples, rdf.Triple{S: r.Subject(), P: p, O: o}) }
	for _, class := range r.Withdrawal.Classes {
		say(rdf.Type, class)
	}
	if r.isAlias(r.Withdrawal.Spelling) {
		say(rdf.OWL+"sameAs", r.Withdrawal.Spelling)
	}
	say(rdf.OWL+"deprecated", role.True)
	for _, successor := range r.LivingSuccessors() {
		// An alias is no address that a program could follow.
		if living := r.Version.own(successor); living != nil {
			successor = rdf.Term(living.IRI())
		}
		say(rdf.DCTerms+"isReplacedBy", successor)
	}
	return rdf.GraphOf(triples...).Triples()
}

// Gone returns the one of Removed with a local name, or nil.
func (c *Collection) Gone(local string) *Resource { return c.removedByLocal[local] }
