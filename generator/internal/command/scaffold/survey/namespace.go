package survey

import (
	"maps"
	"regexp"
	"slices"
	"strings"

	"ldsite/generator/internal/input/config"
	"ldsite/generator/internal/rdf"
)

const vann = "http://purl.org/vocab/vann/"

// mostUndeclared is how many vocabularies one owner may have without naming them.
const mostUndeclared = 5

var (
	// numberedTerm matches a local name such as GO_0008150.
	numberedTerm = regexp.MustCompile(`^[A-Za-z][A-Za-z0-9-]+_[0-9]{5,}$`)
	// sharedHost matches the hosts on which each first folder has its own owner.
	sharedHost = regexp.MustCompile(`^https?://(w3id\.org|purl\.org|[^/]+\.git(hub|lab)\.io)/[^/#]+/`)
	// authority matches identifiers that people describe, but never publish.
	authority = regexp.MustCompile(`^(mailto:|https?://(www\.|sws\.|dx\.)?(orcid\.org|ror\.org|doi\.org|isni\.org|viaf\.org|d-nb\.info/gnd|` +
		`wikidata\.org|geonames\.org|lexvo\.org|github\.com|creativecommons\.org/(licenses|publicdomain))/)`)
	urnStart = regexp.MustCompile(`^(?i:urn:[^:]+:|[^:]+:/*)`)
)

// namespaces knows the vocabularies' namespaces.
type namespaces struct {
	// stated, ofSchemes and aroundSchemes hold what the data declares, surest first.
	stated, ofSchemes, aroundSchemes map[string]bool
	// used has the namespaces that hold a term.
	used map[string]bool
}

func findNamespaces(files []*file, owns func(iri string) bool) *namespaces {
	n := &namespaces{map[string]bool{}, map[string]bool{}, map[string]bool{}, map[string]bool{}}
	for _, f := range files {
		n.noteDeclarations(f)
	}
	terms := map[string]bool{}
	for _, f := range files {
		for _, s := range f.subjects {
			if s.isTerm() && owns(s.iri) {
				terms[s.iri] = true
				if namespace := n.ofTerm(s.iri, f.Prefixes); config.IsNamespace(namespace) {
					n.used[namespace] = true
				}
			}
		}
	}
	n.dropAccidents(terms)
	return n
}

// dropAccidents forgets the undeclared namespaces that are only part of a name:
// a folder in a hierarchy of terms, a term with parts such as Colour#red, or one of
// many documents such as 17#concept.
func (n *namespaces) dropAccidents(terms map[string]bool) {
	all, perOrigin := maps.Clone(n.used), map[string]int{}
	maps.DeleteFunc(n.used, func(namespace string, _ bool) bool {
		return !n.isDeclared(namespace) && (strings.HasSuffix(namespace, "/") || terms[strings.TrimSuffix(namespace, "#")]) && longestStart(namespace, all) != ""
	})
	for namespace := range n.used {
		if !n.isDeclared(namespace) {
			perOrigin[origin(namespace)]++
		}
	}
	maps.DeleteFunc(n.used, func(namespace string, _ bool) bool {
		return !n.isDeclared(namespace) && perOrigin[origin(namespace)] > mostUndeclared
	})
}

func (n *namespaces) noteDeclarations(f *file) {
	note := func(set map[string]bool, iri string) {
		if config.EndsLikeNamespace(iri) {
			set[iri] = true
			return
		}
		set[iri+"#"], set[iri+"/"], set[iri+"_"] = true, true, true
	}
	for _, t := range f.Triples {
		if t.P == vann+"preferredNamespaceUri" {
			note(n.stated, strings.TrimSpace(t.O.Value()))
		}
	}
	for _, s := range f.subjects {
		if s.isScheme() {
			note(n.ofSchemes, s.iri)
			if name, isOBO := strings.CutSuffix(s.iri[len(parent(s.iri)):], ".owl"); isOBO {
				n.ofSchemes[parent(s.iri)+strings.ToUpper(name)+"_"] = true
			}
		}
		if s.isA(rdf.SKOS + "ConceptScheme") {
			n.aroundSchemes[parent(s.iri)] = true
		}
	}
}

// ofTerm returns the likeliest namespace of a term, or "".
func (n *namespaces) ofTerm(iri string, prefixes []rdf.Prefix) string {
	plain := parent(iri)
	for _, set := range []map[string]bool{n.stated, n.ofSchemes} {
		// A scheme above a hash namespace is another document.
		if namespace := longestStart(iri, set); namespace != "" && (!strings.HasSuffix(plain, "#") || len(namespace) >= len(plain)) {
			return namespace
		}
	}
	numbered := iri[:strings.LastIndex(iri, "_")+1]
	switch {
	case strings.HasSuffix(iri, "/"):
		return ""
	case n.aroundSchemes[plain] || strings.HasSuffix(plain, "#") || len(numbered) <= len(plain):
		return plain
	case numberedTerm.MatchString(iri[len(plain):]), slices.ContainsFunc(prefixes, func(p rdf.Prefix) bool { return p.Namespace == numbered }):
		return numbered
	}
	return plain
}

func (n *namespaces) isDeclared(namespace string) bool {
	return n.stated[namespace] || n.ofSchemes[namespace] || n.aroundSchemes[namespace]
}

// vocabularyOf returns the namespace of the vocabulary that s is part of, or "".
func (n *namespaces) vocabularyOf(s *subject) string {
	for _, end := range []string{"", "#", "/", "_"} {
		if n.used[s.iri+end] {
			return s.iri + end
		}
	}
	namespace := longestStart(s.iri, n.used)
	if s.isTerm() || s.isScheme() || !strings.Contains(s.iri[len(namespace):], "/") {
		return namespace
	}
	return ""
}

func longestStart(iri string, set map[string]bool) string {
	for end := len(iri) - 1; end > 0; end-- {
		if config.EndsLikeNamespace(iri[:end]) && set[iri[:end]] {
			return iri[:end]
		}
	}
	return ""
}

// parent returns an IRI up to its "#", or else to its last inner "/".
func parent(iri string) string {
	if document, _, isHash := strings.Cut(iri, "#"); isHash {
		return document + "#"
	}
	return iri[:strings.LastIndex(strings.TrimSuffix(iri, "/"), "/")+1]
}

// origin returns the start of an IRI that tells whose it is.
func origin(iri string) string {
	scheme, rest, _ := strings.Cut(iri, "://")
	if scheme != "http" && scheme != "https" {
		return urnStart.FindString(iri)
	}
	if shared := sharedHost.FindString(strings.Replace(iri, "#", "/", 1) + "/"); shared != "" {
		return shared
	}
	return scheme + "://" + rest[:strings.IndexAny(rest+"/", "/#?")] + "/"
}

// commonNamespace returns the longest namespace that holds all the IRIs of one
// origin. One of them may be the namespace's own IRI.
func commonNamespace(origin string, iris []string) string {
	longest := slices.MaxFunc(iris, func(a, b string) int { return len(a) - len(b) })
	for namespace := parent(longest); len(namespace) >= len(origin); namespace = parent(strings.TrimSuffix(namespace, "#")) {
		isOutside := func(iri string) bool {
			return !strings.HasPrefix(iri, namespace) && iri != namespace[:len(namespace)-1]
		}
		if config.IsNamespace(namespace) && !slices.ContainsFunc(iris, isOutside) {
			return namespace
		}
	}
	return origin
}

// address is the same for namespaces that a server cannot tell apart.
func address(namespace string) string {
	return strings.TrimRight(config.WithoutScheme(namespace), "/#_")
}
