package survey

import (
	"cmp"
	"maps"
	"regexp"
	"slices"
	"strings"

	"ldsite/generator/internal/input/config"
)

// collection is a vocabulary or a dataset in the making.
type collection struct {
	namespace    string
	isVocabulary bool
	// isDeclared is set if the data names the namespace, or has a scheme for it.
	isDeclared bool
	aliases    []string
	// files has the working copy, and newest the newest release.
	files, newest []*file
	releases      string
	iris          []string
	weight        int
}

// group sorts the files into collections, largest first.
func (s *survey) group() []*collection {
	open := slices.DeleteFunc(slices.Clone(s.files), func(f *file) bool { return f.aside || f.homes != nil })
	open = s.withoutSamples(append(open, s.shapesToPublish(open)...))
	s.findOwn(open)
	n, byStart := findNamespaces(open, s.owns), map[string]*collection{}
	var alone []*file
	for _, f := range open {
		shares := s.sharesOf(f, n)
		// A scheme may select other people's concepts, and have none of its own.
		isSelection := f.header == nil && slices.ContainsFunc(f.subjects, (*subject).isTerm) && !slices.ContainsFunc(f.subjects, func(t *subject) bool { return t.isTerm() && s.owns(t.iri) }) &&
			!slices.ContainsFunc(shares, func(c *collection) bool { return c.isVocabulary })
		if whole := f.whole(); whole != nil && s.owns(whole.iri) && (isSelection || len(shares) == 0 && f.header != nil) {
			alone, shares = append(alone, f), nil
		} else if f.forLabels = len(shares) == 0 && len(f.subjects) > 0; f.forLabels && slices.ContainsFunc(f.subjects, (*subject).isScheme) {
			f.why = anothers
		}
		for _, share := range shares {
			if byStart[share.namespace] == nil {
				byStart[share.namespace] = &collection{namespace: share.namespace}
			}
			byStart[share.namespace].absorb(share)
		}
	}
	collections := withoutLabelSets(largestFirst(byStart))
	for _, c := range collections {
		if !c.isVocabulary {
			c.namespace = commonNamespace(c.namespace, c.iris)
		}
	}
	collections = merged(collections)
	for _, f := range alone {
		collections = s.publishAlone(f, collections)
	}
	collections = s.splitOffReleases(s.separateDocuments(collections))
	for _, c := range collections {
		s.dropForms(c)
		c.dropAlignments()
		c.dropCopies()
		s.adoptBroken(c)
		for _, f := range c.files {
			f.homes = append(f.homes, c)
		}
	}
	return slices.DeleteFunc(collections, func(c *collection) bool { return len(c.files)+len(c.newest) == 0 })
}

var labelsName = regexp.MustCompile(`(?i)labels|background`)

// withoutLabelSets makes no catalogue of the names that vocabularies keep at hand
// for what they cite, such as their publishers.
func withoutLabelSets(collections []*collection) []*collection {
	hasTerms := map[*file]bool{}
	for _, c := range collections {
		for _, f := range c.files {
			hasTerms[f] = hasTerms[f] || c.isVocabulary
		}
	}
	if !slices.ContainsFunc(collections, func(c *collection) bool { return c.isVocabulary }) {
		return collections
	}
	return slices.DeleteFunc(collections, func(c *collection) bool {
		if c.isVocabulary || slices.ContainsFunc(c.files, func(f *file) bool { return hasTerms[f] || !labelsName.MatchString(f.path) }) {
			return false
		}
		for _, f := range c.files {
			f.forLabels = true
		}
		return true
	})
}

// sharesOf returns the collections that a file is about: the one of which it
// says most, and any that come near. It merely cites the others.
func (s *survey) sharesOf(f *file, n *namespaces) []*collection {
	byStart := map[string]*collection{}
	for _, subject := range f.subjects {
		if !s.owns(subject.iri) {
			continue
		}
		vocabulary := n.vocabularyOf(subject)
		start := cmp.Or(vocabulary, origin(subject.iri))
		if byStart[start] == nil {
			byStart[start] = &collection{namespace: start, isVocabulary: n.used[start], isDeclared: n.isDeclared(start), files: []*file{f}}
		}
		byStart[start].iris = append(byStart[start].iris, subject.iri)
		byStart[start].weight += subject.weight
	}
	shares := largestFirst(byStart)
	if f.header != nil {
		// Beside its terms, an ontology describes only itself, its authors and examples.
		// One of individuals may cite a few terms.
		hasTerms := slices.ContainsFunc(shares, func(c *collection) bool { return c.isVocabulary && (c.isDeclared || 20*c.weight >= shares[0].weight) })
		shares = slices.DeleteFunc(shares, func(c *collection) bool {
			return !c.isVocabulary && (hasTerms || c.weight <= 2*f.header.weight || c.weight <= 2*len(c.iris)+f.header.weight)
		})
	}
	if len(shares) == 0 {
		return nil
	}
	first := shares[0]
	return slices.DeleteFunc(shares, func(c *collection) bool {
		isNear := 4*c.weight >= first.weight || c.isVocabulary && c.isDeclared && 20*c.weight >= first.weight
		isCited := len(c.iris) == 1 || f.header != nil && !c.isDeclared || c.weight <= 2*len(c.iris) && !c.isDeclared && !c.isAlias()
		return c != first && (!isNear || isCited)
	})
}

func largestFirst(byStart map[string]*collection) []*collection {
	return slices.SortedFunc(maps.Values(byStart), func(a, b *collection) int {
		return cmp.Or(b.weight-a.weight, cmp.Compare(a.namespace, b.namespace))
	})
}

func (c *collection) absorb(other *collection) {
	if c.weight == 0 {
		c.isVocabulary, c.isDeclared = other.isVocabulary, other.isDeclared
	}
	c.files = append(c.files, other.files...)
	c.iris = append(c.iris, other.iris...)
	c.weight += other.weight
}

// isAlias reports whether the IRIs cannot be published at their own address.
func (c *collection) isAlias() bool { return !config.IsNamespace(c.namespace) }

// merged joins the collections that are parts of one.
func merged(collections []*collection) []*collection {
	for _, part := range slices.Backward(collections) {
		i := slices.IndexFunc(collections, func(c *collection) bool { return c != part && c.weight > 0 && c.takesIn(part) })
		if i < 0 {
			continue
		}
		whole := collections[i]
		if !whole.isVocabulary && !strings.HasPrefix(part.namespace, whole.namespace) {
			whole.aliases = append(whole.aliases, part.namespace)
		}
		whole.aliases = append(whole.aliases, part.aliases...)
		whole.absorb(part)
		part.weight = 0
	}
	return slices.DeleteFunc(collections, func(c *collection) bool { return c.weight == 0 })
}

func (c *collection) takesIn(part *collection) bool {
	switch {
	case address(c.namespace) == address(part.namespace):
		return true
	case c.isVocabulary:
		// Some of a vocabulary's subjects are no terms, and lie deeper.
		return !part.isVocabulary && strings.HasPrefix(part.namespace, c.namespace) && c.folders()[part.files[0].folder()]
	case part.isAlias():
		return !c.isAlias() && c.folders()[part.files[0].folder()]
	}
	// A catalogue has concepts of its own, such as subject headings.
	return part.isVocabulary && !part.isDeclared && strings.HasPrefix(part.namespace, c.namespace) && strings.HasSuffix(part.namespace, "/")
}

func (c *collection) folders() map[string]bool {
	folders := map[string]bool{}
	for _, f := range c.files {
		folders[f.folder()] = true
	}
	return folders
}

// folder returns the top folder that the file is in, or "".
func (f *file) folder() string { return f.path[:strings.Index(f.path, "/")+1] }
