package survey

import (
	"cmp"
	"maps"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/net/publicsuffix"

	"ldsite/generator/internal/input/config"
	"ldsite/generator/internal/rdf"
)

var (
	// oboName matches the part of an OBO address that tells whose it is.
	oboName = regexp.MustCompile(`^https?://purl\.obolibrary\.org/obo/[A-Za-z0-9]+`)
	// publisher matches the hosts whose data many projects keep a copy of.
	publisher = regexp.MustCompile(`^([^/]+\.)?(w3\.org|xmlns\.com|schema\.org|dbpedia\.org|loc\.gov|bnf\.fr|d-nb\.info|getty\.edu|` +
		`europa\.eu|europeana\.eu|iflastandards\.info|rdaregistry\.info|cidoc-crm\.org|qudt\.org|opengis\.net|musicbrainz\.org|` +
		`idref\.fr|worldcat\.org|geneontology\.org|bioontology\.org|identifiers\.org|purl\.org/(dc|vocab|vocommons|goodrelations))/`)
	placeholder = regexp.MustCompile(`^([^/]+\.)?example\.(org|com|net)/`)
)

// owner is whoever has the IRIs that start alike.
type owner struct {
	start string
	// headers holds its ontologies and concept schemes.
	headers map[string]bool
	weight  int
	// isSubject says that some file is mainly about its IRIs, and hasTerms that
	// more than its headers are described.
	isSubject, hasTerms bool
	// hasRealRival says that ontologies are declared elsewhere than at example.org too.
	hasRealRival bool
	// cites, imports and instantiates hold the other owners that its files use so.
	cites, imports, instantiates map[string]bool
}

// ownerOf returns "" for an IRI that is no web address, and so is anybody's to publish.
func ownerOf(iri string) string {
	if !strings.HasPrefix(iri, "http") || strings.HasPrefix(iri, relativeBase) {
		return ""
	}
	return strings.ToLower(config.WithoutScheme(cmp.Or(oboName.FindString(iri), origin(iri))))
}

// domain is the same for the hosts of one organisation.
func domain(start string) string {
	host, folder, _ := strings.Cut(start, "/")
	if name, err := publicsuffix.EffectiveTLDPlusOne(host); err == nil && folder == "" {
		return name
	}
	return start
}

func (o *owner) isDeclared() bool { return len(o.headers) > 0 }

func (o *owner) isCopied() bool {
	return publisher.MatchString(o.start) || placeholder.MatchString(o.start) && (!o.isDeclared() || o.hasRealRival)
}

func ownersIn(files []*file) map[string]*owner {
	owners := map[string]*owner{}
	for _, f := range files {
		for _, s := range f.subjects {
			start := ownerOf(s.iri)
			if owners[start] == nil {
				owners[start] = &owner{start: start, headers: map[string]bool{}, cites: map[string]bool{}, imports: map[string]bool{}, instantiates: map[string]bool{}}
			}
			// A header with nothing but its type only cites what it names.
			if o := owners[start]; s.isScheme() && (s == f.header || s.weight > 1 && s.isA(rdf.SKOS+"ConceptScheme")) {
				o.headers[s.iri] = true
			} else {
				o.hasTerms = true
			}
			owners[start].weight += s.weight
		}
	}
	hasReal := slices.ContainsFunc(slices.Collect(maps.Values(owners)), func(o *owner) bool {
		return o.start != "" && o.isDeclared() && o.hasTerms && !placeholder.MatchString(o.start) && !o.isCopied()
	})
	for _, o := range owners {
		o.hasRealRival = hasReal
	}
	for _, f := range files {
		if o := f.mainOwner(owners); o != nil {
			o.noteUses(f)
		}
	}
	return owners
}

// mainOwner goes by the header, as an ontology may hold more of its imports than of its own.
func (f *file) mainOwner(owners map[string]*owner) (main *owner) {
	if namespace := f.statedNamespace(); namespace != "" {
		main = owners[ownerOf(namespace)]
		main.headers[f.header.iri] = true
		return main
	}
	if f.header != nil && owners[ownerOf(f.header.iri)].hasTerms {
		return owners[ownerOf(f.header.iri)]
	}
	weights := map[*owner]int{}
	for _, s := range f.subjects {
		if o := owners[ownerOf(s.iri)]; !authority.MatchString(s.iri) && s != f.header {
			if weights[o] += s.weight; weights[o] > weights[main] {
				main = o
			}
		}
	}
	if f.header != nil && (main == nil || main.isCopied() && domain(main.start) != domain(ownerOf(f.header.iri))) {
		return owners[ownerOf(f.header.iri)]
	}
	if f.header != nil && !main.isDeclared() {
		// The terms are the ontology's, though its own IRI lies elsewhere.
		main.headers[f.header.iri] = true
	}
	return main
}

// statedNamespace returns the one that the header names as its own, if the file
// defines terms there.
func (f *file) statedNamespace() string {
	if f.header == nil {
		return ""
	}
	for _, t := range f.Triples {
		if t.P == vann+"preferredNamespaceUri" && string(t.S) == f.header.iri {
			namespace := strings.TrimSpace(t.O.Value())
			if slices.ContainsFunc(f.subjects, func(s *subject) bool {
				return s.isDefinedTerm() && strings.HasPrefix(s.iri, namespace) && ownerOf(s.iri) == ownerOf(namespace)
			}) {
				return namespace
			}
		}
	}
	return ""
}

func (o *owner) noteUses(f *file) {
	o.isSubject = true
	seen := map[rdf.Term]bool{}
	for _, t := range f.Triples {
		if !t.O.IsIRI() || seen[t.O] && t.P != rdf.OWL+"imports" {
			continue
		}
		other := ownerOf(string(t.O))
		seen[t.O], o.cites[other] = true, true
		o.imports[other] = o.imports[other] || t.P == rdf.OWL+"imports"
		o.instantiates[other] = o.instantiates[other] || t.P == rdf.Type
	}
}

// findOwn decides whose IRIs the project publishes.
func (s *survey) findOwn(files []*file) {
	all := ownersIn(files)
	delete(all, "")
	owners := slices.SortedFunc(maps.Values(all), func(a, b *owner) int { return cmp.Compare(a.start, b.start) })
	owners = slices.DeleteFunc(owners, func(o *owner) bool { return !o.isSubject && !o.isDeclared() })
	s.own = map[string]bool{"": true}
	isRuled := func(o *owner) bool {
		return slices.ContainsFunc(s.ruled, func(folder string) bool { return ownerOf(folder) == o.start })
	}
	hasRules := slices.ContainsFunc(owners, isRuled)
	isHosted := func(o *owner) bool { return domain(o.start) == domain(ownerOf(s.URL)) || isRuled(o) }
	isNamed := func(o *owner) bool {
		return slices.ContainsFunc(slices.Collect(maps.Keys(o.headers)), func(iri string) bool { return s.isNamedIn(iri) })
	}
	isDependency := func(o *owner) bool {
		return !isHosted(o) && !isNamed(o) && slices.ContainsFunc(owners, func(user *owner) bool {
			return user.isDeclared() && !user.isCopied() && domain(user.start) != domain(o.start) && !o.cites[user.start] &&
				(user.imports[o.start] || user.cites[o.start] && len(user.headers) >= len(o.headers))
		})
	}
	candidates := slices.DeleteFunc(slices.Clone(owners), func(o *owner) bool { return o.isDeclared() && isDependency(o) })
	if len(candidates) == 0 {
		return
	}
	main := slices.MaxFunc(candidates, func(a, b *owner) int {
		return cmp.Or(compareBools(isRuled(a), isRuled(b)), compareBools(isNamed(a), isNamed(b)), compareBools(b.isCopied(), a.isCopied()),
			compareBools(a.isSubject, b.isSubject), len(a.headers)-len(b.headers), a.weight-b.weight)
	})
	for _, o := range candidates {
		switch {
		case isHosted(o):
			s.own[o.start] = true
		case o.isCopied():
			// An editor's catalogue is the project's, whatever else lies beside it.
			s.own[o.start] = domain(o.start) == domain(main.start) && len(s.Datasets) == 0
		case domain(o.start) == domain(main.start):
			s.own[o.start] = true
		case hasRules:
		case o.isDeclared():
			s.own[o.start] = o.isSubject && 4*len(o.headers) > len(main.headers) && !oboName.MatchString("http://"+main.start)
		default:
			s.own[o.start] = !main.isDeclared() || o.weight > main.weight && !main.cites[o.start] || o.instantiates[main.start]
		}
	}
}

// isNamedIn reports whether the repository's name is a word of an IRI.
func (s *survey) isNamedIn(iri string) bool {
	name := strings.ToLower(s.Name)
	for _, suffix := range []string{"-ontology", "_ontology", "-vocab", "-vocabulary", "-main", "-master"} {
		name = strings.TrimSuffix(name, suffix)
	}
	words := strings.FieldsFunc(strings.ToLower(iri), func(r rune) bool { return strings.ContainsRune("/#.", r) })
	return !blandName.MatchString(name) && slices.Contains(words, name)
}

func (s *survey) owns(iri string) bool { return s.own[ownerOf(iri)] && !authority.MatchString(iri) }

func compareBools(a, b bool) int {
	switch {
	case a == b:
		return 0
	case a:
		return 1
	}
	return -1
}
