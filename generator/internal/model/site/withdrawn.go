package site

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"ldsite/generator/internal/input/history"
	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/role"
)

// Withdrawal is all that is told of an entity that is gone. A record is often
// deleted for privacy, so its label is made from its class and its IRI.
type Withdrawal struct {
	// Day is "" if it is not known.
	Day     string
	Classes []rdf.Term
	// Merged says that the sources still lead from the entity to another.
	Merged bool
}

// findWithdrawn fills in a dataset's Removed: what the sources have only a
// signpost for, what git's history described, and what a snapshot has.
func (c *Collection) findWithdrawn() {
	v := c.Working
	v.Resources = slices.DeleteFunc(v.Resources, func(r *Resource) bool {
		if r.isSignpost() {
			r.Withdrawal = &Withdrawal{Classes: v.Graph.Objects(r.Subject(), rdf.Type), Merged: true}
			c.Removed, c.removedByLocal[r.Local] = append(c.Removed, r), r
		}
		return r.Withdrawal != nil
	})
	gone := map[string]*Withdrawal{}
	for _, snapshot := range c.Releases {
		for _, r := range snapshot.Resources {
			if v.byLocal[r.Local] == nil && !c.Site.describes(r.Subject()) {
				gone[r.Local] = &Withdrawal{Classes: snapshot.Graph.Objects(r.Subject(), rdf.Type)}
			}
		}
	}
	c.addDepartures(gone)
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

func (c *Collection) addDepartures(gone map[string]*Withdrawal) {
	if c.Site.History == nil {
		return
	}
	latest := map[string]history.Departure{}
	for _, d := range c.Site.History.Departures {
		space, local, _ := c.Site.Routes.Locate(d.IRI)
		if space != c.Space || local == "" || c.Working.byLocal[local] != nil || c.Site.describes(d.Subject) {
			continue
		}
		// Under a new namespace, the entity lives on by the same name.
		if d.Local != local && c.Working.byLocal[d.Local] != nil {
			continue
		}
		// A deletion that is not yet committed is the latest.
		if known, ok := latest[local]; !ok || cmp.Or(d.Day, "now") > cmp.Or(known.Day, "now") {
			latest[local], gone[local] = d, &Withdrawal{Day: d.Day, Classes: d.Classes}
		}
	}
}

// describes reports whether a subject is still in the data, though no namespace
// or alias holds it any more.
func (s *Site) describes(subject rdf.Term) bool {
	space, _, _ := s.Routes.Locate(string(subject))
	return space == nil && slices.ContainsFunc(s.Collections, func(c *Collection) bool {
		return c.Working != nil && len(c.Working.Graph.About(subject)) > 0
	})
}

func (c *Collection) forgets(local string) bool {
	return slices.ContainsFunc(c.Site.Config.History.Forget, func(entry string) bool {
		name, isStart := strings.CutSuffix(entry, "*")
		if iri, ok := c.Working.Prefixes.Expand(name); ok {
			space, rest, _ := c.Site.Routes.Locate(string(iri))
			if name = rest; space != c.Space {
				return false
			}
		}
		return name == local || isStart && strings.HasPrefix(local, name)
	})
}

// isSignpost reports whether all that is said of r is that another replaces it.
func (r *Resource) isSignpost() bool {
	g := r.Version.Graph
	for _, s := range r.Subjects {
		for _, t := range g.About(s) {
			if s != r.Subject() || !role.IsSignpost(t.P) && t.P != rdf.Type {
				return false
			}
		}
	}
	return role.IsDeprecated(g, r.Subject()) && len(role.Successors(g, r.Subject())) > 0
}

func (c *Collection) labelWithdrawn() {
	for _, r := range c.Removed {
		if w := r.Withdrawal; w != nil {
			r.Labels, r.Deprecated = []Text{{Value: r.labelFromClass(append(slices.Clip(w.Classes), "")[0])}}, true
		}
	}
}

func (r *Resource) withdrawnTriples() []rdf.Triple {
	if r.Withdrawal.Merged {
		return r.Description()
	}
	s := r.Subject()
	var triples []rdf.Triple
	for _, class := range r.Withdrawal.Classes {
		triples = append(triples, rdf.Triple{S: s, P: rdf.Type, O: class})
	}
	triples = append(triples, rdf.Triple{S: s, P: rdf.OWL + "deprecated", O: role.True})
	for _, successor := range r.Successors() {
		triples = append(triples, rdf.Triple{S: s, P: rdf.DCTerms + "isReplacedBy", O: successor})
	}
	return rdf.GraphOf(triples...).Triples()
}

// Gone returns the one of Removed with a local name, or nil.
func (c *Collection) Gone(local string) *Resource { return c.removedByLocal[local] }

// Origin is where and when a record was last written.
type Origin struct {
	// Day is "" if git does not tell.
	Day string
	// Key is the path in the repository, or "" if the file is not committed.
	Key string
	// Line is 0 if the file is named for the entity.
	Line int
}

// Origin tells of an entity in a dataset's working data.
func (r *Resource) Origin() Origin {
	g, h := r.Version.Graph, r.Version.Collection.Site.History
	where := g.Where(r.Subject())
	origin := Origin{Key: h.Key(where.File)}
	if origin.Key == "" {
		return origin
	}
	keys := []string{origin.Key}
	for _, other := range g.Elsewhere(r.Subject()) {
		keys = append(keys, h.Key(other.File))
	}
	if origin.Day = h.Changed(r.Subjects, keys); !strings.Contains(origin.Key, r.Subject().LocalName()+".") {
		origin.Line = where.Line
	}
	return origin
}
