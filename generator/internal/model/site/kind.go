package site

import (
	"maps"
	"slices"
	"strings"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/input/config"
	"ldsite/generator/internal/rdf"
)

// kind is a config.Kind with its names expanded and its rules parsed.
type kind struct {
	title                        string
	class, indexClass            rdf.Term
	labelRules                   []LabelRule
	otherLabels, classifications []Path
	// facets is nil if the settings leave the choice to the data.
	facets  []Path
	columns []rdf.Term
}

func (c *Collection) compileKinds(problems *diag.List) {
	if c.Dataset == nil {
		return
	}
	c.kinds = map[string]*kind{}
	// The settings' own prefixes come first here, as they were written together.
	prefixes := rdf.NewPrefixes(c.Site.configuredPrefixes(), c.Working.Graph.Prefixes(), rdf.UsualPrefixes())
	for name, settings := range c.Dataset.Kinds {
		c.kinds[name] = compileKind(settings, prefixes, func(key, text string, err error) {
			hint := `A class or a property reads like "schema:name", or "<https://schema.org/name>".`
			if key == "label" {
				hint = `A label reads like "{schema:familyName}, {schema:givenName}" or "{ex:title[ex:type=ex:Main]/rdfs:label}".`
			}
			at := c.Site.Config.At(settings.Key + "." + key)
			problems.Add(diag.Errorf(at, "the %s %q of the kind %q cannot be read: %v", key, text, name, err).Hintf("%s", hint))
		})
	}
}

func compileKind(settings *config.Kind, prefixes *rdf.Prefixes, fail func(key, text string, err error)) *kind {
	k := &kind{
		title:           settings.Title,
		labelRules:      parseEach("label", settings.Label, prefixes, parseLabelRule, fail),
		otherLabels:     parseEach("other_labels", settings.OtherLabels, prefixes, parsePath, fail),
		classifications: parseEach("classifications", settings.Classifications, prefixes, parsePath, fail),
		columns:         parseEach("columns", settings.Columns, prefixes, expand, fail),
	}
	if settings.Facets != nil {
		k.facets = append([]Path{}, parseEach("facets", settings.Facets, prefixes, parsePath, fail)...)
	}
	if settings.Class != "" {
		k.class = parseEach("class", []string{settings.Class}, prefixes, expand, fail)[0]
	}
	if settings.IndexClass != "" {
		k.indexClass = parseEach("index_class", []string{settings.IndexClass}, prefixes, expand, fail)[0]
	}
	return k
}

func parseEach[T any](key string, texts []string, prefixes *rdf.Prefixes,
	parse func(string, *rdf.Prefixes) (T, error), fail func(key, text string, err error),
) []T {
	var parsed []T
	for _, text := range texts {
		item, err := parse(text, prefixes)
		if err != nil {
			fail(key, text, err)
			item = *new(T)
		}
		parsed = append(parsed, item)
	}
	return parsed
}

// FirstSegment returns the first segment of a local name that has several, or "".
func (r *Resource) FirstSegment() string {
	if name, rest, _ := strings.Cut(r.Local, "/"); rest != "" {
		return name
	}
	return ""
}

// kindName goes by the class where the local name has no first segment.
func (r *Resource) kindName() string {
	name := r.FirstSegment()
	if name != "" {
		return name
	}
	for other, k := range r.Version.Collection.kinds {
		if (name == "" || other < name) && k.class != "" && r.Version.Graph.Has(r.Subject(), rdf.Type, k.class) {
			name = other
		}
	}
	return name
}

func (r *Resource) kind() *kind { return r.Version.Collection.kinds[r.kindName()] }

// KindClass returns the class that the settings give a kind, or "".
func (c *Collection) KindClass(name string) rdf.Term {
	if k := c.kinds[name]; k != nil {
		return k.class
	}
	return ""
}

// LabelRule returns the first label rule of a kind, if it has one.
func (c *Collection) LabelRule(kindName string) (rule LabelRule, ok bool) {
	if k := c.kinds[kindName]; k != nil && len(k.labelRules) > 0 {
		return k.labelRules[0], true
	}
	return rule, false
}

// OtherLabels returns the names that the resource's kind finds besides its label.
func (r *Resource) OtherLabels() []Text {
	var texts []Text
	if k := r.kind(); k != nil {
		for _, p := range k.otherLabels {
			texts = append(texts, p.texts(r.Version, r.Subject())...)
		}
	}
	return texts
}

// IndexNames returns the kinds that have an index file, datasets/{name}.ttl.
func (s *Site) IndexNames() []string {
	names := map[string]bool{}
	for _, c := range s.Collections {
		for name, k := range c.kinds {
			if k.indexClass != "" {
				names[name] = true
			}
		}
	}
	return slices.Sorted(maps.Keys(names))
}

// Index returns the statements of a kind's index file, from which editors fill
// their pick lists, and the prefixes to write them with.
func (s *Site) Index(name string) ([]rdf.Triple, *rdf.Prefixes) {
	var triples []rdf.Triple
	var prefixes *rdf.Prefixes
	for _, c := range s.Collections {
		if k := c.kinds[name]; k != nil && k.indexClass != "" {
			prefixes = c.Working.Prefixes
			for _, r := range c.Working.Resources {
				if r.kindName() == name {
					triples = r.appendIndexEntry(triples, k)
				}
			}
		}
	}
	return rdf.GraphOf(triples...).Triples(), prefixes
}

func (r *Resource) appendIndexEntry(triples []rdf.Triple, k *kind) []rdf.Triple {
	s := r.Subject()
	triples = append(triples,
		rdf.Triple{S: s, P: rdf.Type, O: k.indexClass},
		rdf.Triple{S: s, P: rdf.SKOS + "prefLabel", O: rdf.Text(r.Label(), r.Labels[0].Lang)})
	for _, text := range slices.Concat(r.Labels[1:], r.OtherLabels()) {
		if text.Value != r.Label() {
			triples = append(triples, rdf.Triple{S: s, P: rdf.SKOS + "altLabel", O: rdf.Text(text.Value, text.Lang)})
		}
	}
	for _, p := range k.classifications {
		for _, value := range p.values(r.Version.Graph, s) {
			if value.IsIRI() {
				triples = append(triples, rdf.Triple{S: s, P: rdf.SKOS + "broader", O: value})
			}
		}
	}
	return triples
}
