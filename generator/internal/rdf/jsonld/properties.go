package jsonld

import (
	"maps"
	"slices"
	"strings"

	"github.com/piprate/json-gold/ld"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/iri"
)

// index is a key of an index, id or type map.
type index struct {
	*activeContext
	key *value
	// meaning is "@id", "@type", a property, or "" if the key states nothing.
	meaning string
}

func (i *index) is(meaning string) bool { return i != nil && i.meaning == meaning }

func (p *parser) property(subject located, e entry, reversed bool) {
	if ld.IsKeyword(e.expanded) || strings.HasPrefix(e.expanded, "_:") {
		p.drop(e.key, "Remove it, or use a property with an IRI.", "%q cannot be a property, so it is left out", e.key.Text)
		return
	}
	definition, predicate := e.definition(e.key.Text), p.iri(e.activeContext, e.key, e.expanded)
	s := slot{key: e.key.Text, put: func(o located) { p.emit(subject, predicate, o) }}
	if reversed != definition.Reverse {
		s.nodesOnly, s.put = true, func(o located) { p.emit(o, predicate, subject) }
	}
	holds := func(container string) bool { return slices.Contains(definition.Container, container) }
	switch v := e.value; {
	case definition.Type == "@json":
		if p.takesLiteral(s, v) {
			s.put(located{jsonLiteral(v), v.Line})
		}
	case v.IsNull():
	case v.IsObject() && holds("@language"):
		p.languageMap(e, s)
	case v.IsObject() && (holds("@index") || holds("@id") || holds("@type")):
		p.indexMap(e, s, definition)
	case holds("@list") && !slices.ContainsFunc(v.Keys, func(key *value) bool { return e.expand(key.Text) == "@list" }):
		p.list(e.activeContext, s, v)
	case holds("@graph") && !holds("@index") && !holds("@id"):
		for _, item := range v.Each() {
			p.graph(e.activeContext, s, item)
		}
	default:
		p.values(e.activeContext, s, v)
	}
}

// graph reads a value that its property's container makes a named graph.
func (p *parser) graph(c *activeContext, s slot, v *value) {
	p.warnOfGraph(v)
	p.node(c, s, v, nil, nil)
	p.values(c, slot{key: s.key}, v)
}

func (p *parser) languageMap(e entry, s slot) {
	for i, key := range e.value.Keys {
		lang := key.Text
		if e.expand(lang) == "@none" {
			lang = ""
		}
		for _, v := range e.value.Items[i].Each() {
			if !v.IsNull() && p.expectString(v) && p.takesLiteral(s, v) {
				s.put(p.text(v, lang, e.direction(s.key)))
			}
		}
	}
}

func (p *parser) indexMap(e entry, s slot, definition ld.TermDefinition) {
	c, meaning := e.activeContext, definition.Index
	for _, container := range []string{"@id", "@type"} {
		if slices.Contains(definition.Container, container) {
			if meaning = container; e.previous != nil {
				c = e.previous
			}
		}
	}
	for i, key := range e.value.Keys {
		inner := c
		if meaning == "@type" {
			inner = p.apply(c, c.scoped(key.Text), embedded)
		}
		if s.index = (&index{e.activeContext, key, meaning}); e.expand(key.Text) == "@none" {
			s.index.meaning = ""
		}
		for _, v := range e.value.Items[i].Each() {
			if slices.Contains(definition.Container, "@graph") && v.Get("@graph") == nil {
				p.graph(inner, s, v)
			} else {
				p.values(inner, s, v)
			}
		}
	}
}

// indexed states what the key of a map says about a node in it.
func (p *parser) indexed(subject located, i *index) {
	switch {
	case i == nil || i.is("") || i.is("@id"):
	case i.is("@type"):
		p.emit(subject, rdf.Type, p.resource(i.activeContext, i.key, true))
	default:
		predicate := p.iri(i.activeContext, i.key, i.expand(i.meaning))
		p.scalar(i.activeContext, slot{key: i.meaning, put: func(o located) { p.emit(subject, predicate, o) }}, i.key)
	}
}

// resource reads the name of a node, or of a class or datatype if vocab.
func (p *parser) resource(c *activeContext, v *value, vocab bool) located {
	if !p.expectString(v) {
		return located{}
	}
	expanded := c.reference(v.Text, vocab)
	if strings.HasPrefix(expanded, "_:") {
		return located{rdf.Blank(p.document.Name, expanded), v.Line}
	}
	return located{p.iri(c, v, expanded), v.Line}
}

// iri checks what v has expanded to.
func (p *parser) iri(c *activeContext, v *value, expanded string) rdf.Term {
	if term, known := p.names[expanded]; known {
		return term
	}
	if !iri.IsAbsolute(expanded) {
		p.drop(v, `Write it in full, define it in the "@context", or add a base there: "@base": "https://example.org/".`,
			"%q is not a full IRI, so the statements with it are left out", v.Text)
		return ""
	}
	if err := iri.Check(expanded); err != nil {
		p.drop(v, "Remove the character, or write it with a per cent sign and its code.", "the statements with %q are left out: %v", v.Text, err)
		return ""
	}
	if prefix, rest, _ := strings.Cut(expanded, ":"); expanded == v.Text && !strings.HasPrefix(rest, "//") {
		p.warnOfPrefix(c, v, prefix)
	}
	term := rdf.Term(strings.Clone(expanded))
	p.names[string(term)] = term
	return term
}

// warnOfPrefix is for a name like skos:broader that has stayed as it is.
func (p *parser) warnOfPrefix(c *activeContext, v *value, prefix string) {
	namespace := c.definition(prefix).ID
	// geo: is a scheme too.
	for _, usual := range rdf.UsualPrefixes() {
		if namespace == "" && usual.Name == prefix && prefix != "geo" {
			namespace = usual.Namespace
		}
	}
	if strings.TrimRight(namespace, "/#_-=.") != namespace {
		p.warn(diag.UndeclaredPrefix, v, `Write this in the "@context": "`+prefix+`": {"@id": "`+namespace+`", "@prefix": true}`,
			`"%s:" is not declared as a prefix, so names with it count as full IRIs`, prefix)
	}
}

func (p *parser) undefined(c *activeContext, key *value) {
	if len(p.warned) > maxWarnings || p.undefinedKeys[key.Text] {
		return
	}
	p.undefinedKeys[key.Text] = true
	hint := `Give it an IRI in the "@context", or set it to null there if it is not meant to be published.`
	known := append(slices.Sorted(maps.Keys(c.terms.TermDefinitions)), "@id", "@type", "@value", "@language", "@graph", "@context")
	if near := diag.Nearest(key.Text, known); near != "" {
		hint = `Did you mean "` + near + `"?` + "\n" + hint
	}
	p.drop(key, hint, "the context does not define %q, so its values are left out", key.Text)
}

func (p *parser) expectString(v *value) bool {
	if !v.IsString() {
		p.report(v, "Write one piece of text in straight quotes here.", "this must be a string")
	}
	return v.IsString()
}
