package survey

import (
	"cmp"
	"maps"
	"path"
	"regexp"
	"slices"
	"strings"

	"ldsite/generator/internal/base/files"
	"ldsite/generator/internal/base/version"
	"ldsite/generator/internal/input/config"
	"ldsite/generator/internal/input/place"
	"ldsite/generator/internal/rdf"
)

var (
	alignmentName = regexp.MustCompile(`(?i)align|mapping|crosswalk|bridge`)
	variantName   = regexp.MustCompile(`[-_. ]((?i:inferred|reasoned|merged|full|base|basic|simple|minimal|lite|old|copy|backup|draft|test)|(no|without)[-_A-Z]\w*)$`)
)

func (f *file) isVariant() bool { return variantName.MatchString(files.Stem(path.Base(f.path))) }

// document is the files that have one ontology's header.
type document struct {
	iri   string
	files []*file
	// terms holds what its first file defines in the collection's namespace.
	terms map[string]bool
}

// ownNamespace is that of an ontology that is published by itself.
func ownNamespace(header string) string {
	if config.EndsLikeNamespace(header) && !strings.HasSuffix(header, "/") {
		return header
	}
	return strings.TrimSuffix(header, "/") + "#"
}

// termsIn returns the terms that a file defines. A type alone only cites a term,
// unless the vocabulary has nothing more.
func (f *file) termsIn(namespace string, needsText bool) map[string]bool {
	terms := map[string]bool{}
	for _, s := range f.subjects {
		if strings.HasPrefix(s.iri, namespace) && s != f.header && (s.hasText || !needsText && s.isTerm()) {
			terms[s.iri] = true
		}
	}
	return terms
}

// documents returns those of a vocabulary, in the order in which they may claim its terms.
func (c *collection) documents() []*document {
	needsText := slices.ContainsFunc(c.files, func(f *file) bool { return len(f.termsIn(c.namespace, true)) > 0 })
	byIRI := map[string]*document{}
	for _, f := range slices.SortedFunc(slices.Values(c.files), compareAsForms) {
		if f.header == nil {
			continue
		}
		key := address(f.header.iri)
		if byIRI[key] == nil {
			byIRI[key] = &document{iri: f.header.iri, terms: f.termsIn(c.namespace, needsText)}
		}
		byIRI[key].files = append(byIRI[key].files, f)
	}
	return slices.SortedFunc(maps.Values(byIRI), func(a, b *document) int {
		x, y := a.files[0], b.files[0]
		return cmp.Or(compareBools(c.isOwnHeader(b.iri), c.isOwnHeader(a.iri)), cmp.Compare(x.distance(), y.distance()), version.Order(y.version, x.version),
			len(a.terms)-len(b.terms), compareAsForms(x, y))
	})
}

// isOwnHeader is true of terms.owl beside TERMS_, too.
func (c *collection) isOwnHeader(iri string) bool {
	return strings.EqualFold(address(strings.TrimSuffix(iri, ".owl")), address(c.namespace))
}

// separateDocuments keeps in each vocabulary the ontologies that add terms to it.
// Any other is a form of those, or a vocabulary of its own, as an alignment is.
func (s *survey) separateDocuments(collections []*collection) []*collection {
	for _, c := range slices.Clone(collections) {
		if !c.isVocabulary {
			continue
		}
		claimed := map[string]bool{}
		for _, d := range c.documents() {
			known := 0
			for term := range d.terms {
				if claimed[term] {
					known++
				}
			}
			switch isForm := 2*known > len(d.terms) && 2*known > len(claimed); {
			case c.isOwnHeader(d.iri), len(claimed) == 0 && len(d.terms) > 0 && !alignmentName.MatchString(d.files[0].path),
				!isForm && known < len(d.terms) && !alignmentName.MatchString(path.Base(d.iri)+d.files[0].path):
				maps.Copy(claimed, d.terms)
			case isForm || d.files[0].version != "" && known > 0:
				// A release may have another IRI than its successor.
				for _, f := range d.files {
					f.isForm = true
				}
			case len(claimed) > 0 || len(c.documents()) > 1:
				c.files = slices.DeleteFunc(c.files, func(f *file) bool { return slices.Contains(d.files, f) })
				for _, f := range d.files {
					collections = s.publishAlone(f, collections)
				}
			}
		}
	}
	return collections
}

// publishAlone gives a file to the vocabulary of its header.
func (s *survey) publishAlone(f *file, collections []*collection) []*collection {
	namespace := ownNamespace(f.whole().iri)
	if !s.owns(namespace) || !config.IsNamespace(namespace) {
		f.forLabels = true
		return collections
	}
	for _, c := range collections {
		if address(c.namespace) == address(namespace) || slices.Contains(c.files, f) {
			if !slices.Contains(c.files, f) {
				c.files = append(c.files, f)
			}
			return collections
		}
	}
	return append(collections, &collection{namespace: namespace, isVocabulary: true, isDeclared: true, files: []*file{f}, weight: 1})
}

// compareAsForms puts first the form of an ontology that people most likely edit:
// terms.ttl before terms.owl, and that before terms-inferred.ttl.
func compareAsForms(a, b *file) int {
	name := func(f *file) int { return len(files.Stem(path.Base(f.path))) }
	return cmp.Or(cmp.Compare(a.distance(), b.distance()), version.Order(b.version, a.version),
		compareBools(a.isVariant(), b.isVariant()), compareBools(a.isOutdated, b.isOutdated),
		compareBools(place.IsDraft(a.path), place.IsDraft(b.path)), name(a)-name(b),
		strings.Count(a.path, "/")-strings.Count(b.path, "/"), place.SyntaxRank(a.path)-place.SyntaxRank(b.path), cmp.Compare(a.path, b.path))
}

// dropForms takes one of the files that have one header and the same terms.
func (s *survey) dropForms(c *collection) {
	described, first := map[[2]string]bool{}, map[string]*file{}
	for _, f := range slices.SortedFunc(slices.Values(c.files), compareAsForms) {
		if f.header == nil {
			continue
		}
		key, terms, known := address(f.header.iri), f.termsIn(c.namespace, false), 0
		for term := range terms {
			if described[[2]string{key, term}] {
				known++
			}
		}
		switch {
		case f.isForm:
			s.noteForm(f)
			f.leaveOut(aCopy)
		case first[key] != nil && 2*known >= len(terms) && (len(terms) > 0 || len(first[key].termsIn(c.namespace, false)) == 0):
			if f.leaveOut(aCopy); f.version != "" && f.version != first[key].stated && f.version != first[key].version {
				s.leaveOutVersion(f)
			}
		default:
			first[key] = cmp.Or(first[key], f)
			for term := range terms {
				described[[2]string{key, term}] = true
			}
		}
	}
	c.files = slices.DeleteFunc(c.files, func(f *file) bool { return f.aside })
}

// dropAlignments keeps out of a vocabulary the files that only link its terms to
// others. Those with an IRI of their own are vocabularies by now.
func (c *collection) dropAlignments() {
	defines := func(f *file) bool { return len(f.termsIn(c.namespace, true)) > 0 }
	if !c.isVocabulary || !slices.ContainsFunc(slices.Concat(c.files, c.newest), defines) {
		return
	}
	c.files = slices.DeleteFunc(c.files, func(f *file) bool {
		if alignmentName.MatchString(f.path) && !defines(f) && !slices.ContainsFunc(f.subjects, (*subject).isScheme) {
			f.leaveOut(anAlignment)
		}
		return f.aside
	})
}

// leaveOutVersion keeps the IRI of a version that can be no release.
func (s *survey) leaveOutVersion(f *file) {
	if f.leaveOut(anotherVersion); f.versionIRI != "" && s.owns(f.versionIRI) {
		s.Forms[f.versionIRI] = cmp.Or(s.Forms[f.versionIRI], f.path)
	}
}

// noteImports keeps the IRIs under which the sources import files that are left out.
func (s *survey) noteImports() {
	imported := map[string]bool{}
	for _, f := range s.files {
		for _, t := range f.Triples {
			if t.P == rdf.OWL+"imports" && f.homes != nil {
				imported[string(t.O)] = true
			}
		}
	}
	for _, f := range s.files {
		if f.isImport() && f.header != nil && imported[f.header.iri] {
			s.noteForm(f)
		}
	}
}

// noteForm keeps the IRIs of an ontology that is left out. Of a file in several
// syntaxes, an IRI means the one that it is named like.
func (s *survey) noteForm(f *file) {
	name := f.path
	if named := path.Join(path.Dir(name), path.Base(f.header.iri)); files.Stem(named) == files.Stem(name) && files.Exists(s.Path(named)) {
		name = named
	}
	for _, iri := range []string{f.header.iri, f.versionIRI} {
		if iri != "" && s.owns(iri) {
			s.Forms[iri] = cmp.Or(s.Forms[iri], name)
		}
	}
}

func (c *collection) hasModules() bool {
	return len(slices.DeleteFunc(c.documents(), func(d *document) bool { return d.files[0].isForm })) > 1
}
