package rdf

import (
	"maps"
	"slices"
	"sort"
	"strings"
)

// Prefix is a short name for a namespace. Name has no colon, and may be "".
type Prefix struct{ Name, Namespace string }

// maxShortening is how many prefixes of one list are used to shorten IRIs. Some
// programs make up a prefix for every IRI that they export.
const maxShortening = 500

// Prefixes is a fixed set of prefixes in which each name has one namespace.
// A nil *Prefixes is empty.
type Prefixes struct {
	byName      map[string]string
	byNamespace []Prefix
	// within has the index of the longest other namespace that each starts with, or -1.
	within []int
}

// NewPrefixes merges lists of prefixes. The first use of a name wins, and so
// does the first name for a namespace.
func NewPrefixes(lists ...[]Prefix) *Prefixes {
	p := &Prefixes{byName: map[string]string{}}
	named := map[string]bool{}
	for _, list := range lists {
		limit := len(named) + maxShortening
		for _, prefix := range list {
			if _, taken := p.byName[prefix.Name]; taken || prefix.Namespace == "" {
				continue
			}
			p.byName[prefix.Name] = prefix.Namespace
			if !named[prefix.Namespace] && len(named) < limit {
				named[prefix.Namespace] = true
				p.byNamespace = append(p.byNamespace, prefix)
			}
		}
	}
	slices.SortFunc(p.byNamespace, func(a, b Prefix) int { return strings.Compare(a.Namespace, b.Namespace) })
	for i, prefix := range p.byNamespace {
		p.within = append(p.within, p.enclosing(prefix.Namespace, i-1))
	}
	return p
}

// With returns p and more prefixes, for expanding CURIEs.
func (p *Prefixes) With(more []Prefix) *Prefixes {
	all := *p
	all.byName = maps.Clone(p.byName)
	for _, prefix := range more {
		if all.byName[prefix.Name] == "" {
			all.byName[prefix.Name] = prefix.Namespace
		}
	}
	return &all
}

// Shortening returns the prefixes with which p shortens IRIs, and more.
func (p *Prefixes) Shortening(more []Prefix) *Prefixes { return NewPrefixes(p.byNamespace, more) }

// enclosing returns the index of the longest namespace that text starts with,
// or -1, given that of the last one to sort before it.
func (p *Prefixes) enclosing(text string, i int) int {
	for i >= 0 && !strings.HasPrefix(text, p.byNamespace[i].Namespace) {
		i = p.within[i]
	}
	return i
}

// Split finds the longest namespace that iri starts with. The rest may be
// empty, or no legal local name: each syntax has its own rules for that.
func (p *Prefixes) Split(iri Term) (prefix Prefix, rest string, ok bool) {
	if p == nil {
		return Prefix{}, "", false
	}
	after := sort.Search(len(p.byNamespace), func(i int) bool { return p.byNamespace[i].Namespace > string(iri) })
	i := p.enclosing(string(iri), after-1)
	if i < 0 {
		return Prefix{}, "", false
	}
	prefix = p.byNamespace[i]
	return prefix, string(iri[len(prefix.Namespace):]), true
}

// Expand turns "skos:broader", "<https://…>" or a bare absolute IRI into an
// IRI. It fails on an unknown prefix.
func (p *Prefixes) Expand(name string) (Term, bool) {
	if strings.HasPrefix(name, "<") && strings.HasSuffix(name, ">") {
		iri := Term(name[1 : len(name)-1])
		return iri, iri.IsIRI() && strings.Contains(name, ":")
	}
	prefix, rest, found := strings.Cut(name, ":")
	if found && p != nil && p.byName[prefix] != "" && !strings.HasPrefix(rest, "//") {
		return Term(p.byName[prefix] + rest), true
	}
	return Term(name), Term(name).IsIRI() && (strings.HasPrefix(rest, "//") || found && prefix == "urn")
}

// CURIE returns an IRI's short name, or "" if it has none.
func (p *Prefixes) CURIE(iri Term) string {
	if prefix, rest, ok := p.Split(iri); ok && rest != "" {
		return prefix.Name + ":" + rest
	}
	return ""
}

// Short spells a term for a message: an IRI as a CURIE where it has one.
func (p *Prefixes) Short(t Term) string {
	if curie := p.CURIE(t); curie != "" {
		return curie
	}
	return t.String()
}
