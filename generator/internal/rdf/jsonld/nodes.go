package jsonld

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/piprate/json-gold/ld"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/rdf"
)

// located is a term with the line that it stands in. The empty term is one that
// is left out, and has had its warning.
type located struct {
	term rdf.Term
	line int32
}

// slot is a place for values.
type slot struct {
	// key is the property as written, and put takes each of its values. At the top
	// and in a graph there is neither.
	key string
	put func(located)

	isDocument, inList, nodesOnly bool
	// index is set for the values of an index, id or type map.
	index *index
}

// entry is a key and its value, with the context in force for them.
type entry struct {
	*activeContext
	key, value *value
	expanded   string
}

func (p *parser) emit(s located, predicate rdf.Term, o located) {
	if s.term != "" && predicate != "" && o.term != "" {
		p.document.Triples = append(p.document.Triples, rdf.Triple{S: s.term, P: predicate, O: o.term})
		p.document.Lines = append(p.document.Lines, rdf.Lines{Subject: s.line, Object: o.line})
	}
}

// newBlank uses labels without the "_:" that those in a file keep.
func (p *parser) newBlank(v *value) located {
	p.anonymous++
	return located{rdf.Blank(p.document.Name, strconv.Itoa(p.anonymous)), v.Line}
}

// values reads whatever stands in a slot.
func (p *parser) values(c *activeContext, s slot, v *value) {
	for _, item := range v.Each() {
		switch item = item.Unfolded(); {
		case p.stopped || item.IsNull():
		case item.IsArray() && s.inList:
			p.list(c, s, item)
		case item.IsArray():
			p.values(c, s, item)
		case item.IsObject():
			p.object(c, s, item)
		default:
			p.scalar(p.apply(c, c.scoped(s.key), ofProperty), s, item)
		}
	}
}

func (p *parser) object(c *activeContext, s slot, v *value) {
	scoped := c.scoped(s.key)
	if c.previous != nil && s.index == nil && !c.isValueOrReference(v) {
		c = c.previous
	}
	c = p.apply(c, scoped, ofProperty)
	for i, key := range v.Keys {
		if key.Text == "@context" {
			c = p.apply(c, v.Items[i], embedded)
		}
	}
	untyped := c
	for _, class := range untyped.types(v) {
		c = p.apply(c, untyped.scoped(class), ofType)
	}
	entries := p.entries(nil, c, v)
	keywords := map[string]*value{}
	for _, e := range entries {
		if !ld.IsKeyword(e.expanded) {
			continue
		}
		if keywords[e.expanded] != nil && e.expanded != "@type" && e.expanded != "@included" {
			p.report(e.key, "Remove one of the two.", "this object has %s twice", e.expanded)
		}
		keywords[e.expanded] = e.value
	}
	switch {
	case keywords["@value"] != nil:
		p.allowOnly(entries, "@value", "@type", "@language", "@direction", "@index")
		p.valueObject(untyped, s, v, keywords)
	case keywords["@list"] != nil:
		p.allowOnly(entries, "@list", "@index")
		p.list(c, s, keywords["@list"])
	case keywords["@set"] != nil:
		p.allowOnly(entries, "@set", "@index")
		p.values(c, s, keywords["@set"])
	case keywords["@language"] != nil && len(entries) == 1:
		p.drop(v, `Add the text: "@value": "…".`, "a language with no text is left out")
	default:
		p.node(untyped, s, v, entries, keywords["@id"])
	}
}

func (c *activeContext) isValueOrReference(v *value) bool {
	return len(v.Keys) == 1 && c.expand(v.Keys[0].Text) == "@id" ||
		slices.ContainsFunc(v.Keys, func(key *value) bool { return c.expand(key.Text) == "@value" })
}

// types returns an object's types, in the order in which their contexts apply.
func (c *activeContext) types(v *value) (types []string) {
	for i, key := range v.Keys {
		if key.Text == "@type" || c.definition(key.Text).ID == "@type" {
			for _, class := range v.Items[i].Each() {
				types = append(types, class.Text)
			}
		}
	}
	slices.Sort(types)
	return types
}

// entries appends those of an object that mean something, and those of @nest.
func (p *parser) entries(entries []entry, c *activeContext, v *value) []entry {
	seen := map[string]bool{}
	for i, key := range v.Keys {
		e := entry{c, key, v.Items[i], c.expand(key.Text)}
		if seen[key.Text] {
			p.warn(diag.RepeatedKey, key, "Write the key once, with its values in an array: […, …].",
				"the key %q stands twice in one object; both values are read, but other programs keep only the last", key.Text)
		}
		seen[key.Text] = true
		switch {
		case key.Text == "@context", e.expanded == "" && c.terms.TermDefinitions[key.Text] != nil:
		case e.expanded == "@nest":
			entries = p.nested(entries, e)
		case ld.IsKeyword(e.expanded), strings.Contains(e.expanded, ":"):
			entries = append(entries, e)
		case !e.value.IsNull():
			p.undefined(c, key)
		}
	}
	return entries
}

func (p *parser) nested(entries []entry, nest entry) []entry {
	c := p.apply(nest.activeContext, nest.scoped(nest.key.Text), ofProperty)
	for _, v := range nest.value.Each() {
		if !v.IsObject() || v.Get("@value") != nil {
			p.report(v, `It reads {"property": "value"}.`, "%s must hold an object of properties", nest.key.Text)
		}
		entries = p.entries(entries, c, v)
	}
	return entries
}

func (p *parser) allowOnly(entries []entry, keywords ...string) {
	for _, e := range entries {
		if !slices.Contains(keywords, e.expanded) {
			p.report(e.key, "Remove it, or move it to the node around this object.", "%q cannot stand beside %s", e.key.Text, keywords[0])
		}
	}
}

func (p *parser) node(untyped *activeContext, s slot, v *value, entries []entry, id *value) {
	var subject located
	switch {
	case id != nil:
		at := slices.IndexFunc(entries, func(e entry) bool { return e.value == id })
		subject = p.resource(entries[at].activeContext, id, false)
	case s.index.is("@id"):
		subject = p.resource(s.index.activeContext, s.index.key, false)
	default:
		subject = p.newBlank(v)
	}
	if s.put != nil {
		s.put(subject)
	}
	p.indexed(subject, s.index)
	for _, e := range entries {
		switch e.expanded {
		case "@id":
		case "@type":
			for _, class := range e.value.Each() {
				p.emit(subject, rdf.Type, p.resource(untyped, class, true))
			}
		case "@graph":
			if !s.isDocument || len(entries) > 1 {
				p.warnOfGraph(cmp.Or(id, e.key))
			}
			p.values(e.activeContext, slot{}, e.value)
		case "@included":
			p.values(e.activeContext, slot{nodesOnly: true}, e.value)
		case "@reverse":
			p.reverse(subject, e)
		case "@index":
			p.expectString(e.value)
		default:
			p.property(subject, e, false)
		}
	}
}

func (p *parser) warnOfGraph(v *value) {
	p.warn(diag.NamedGraph, v, `A site has one graph for each collection. To say so, keep only "@context" beside "@graph", and move the rest into it.`,
		"the file has named graphs; their statements are merged with the rest")
}

func (p *parser) reverse(subject located, outer entry) {
	if !outer.value.IsObject() {
		p.report(outer.value, `It reads "@reverse": {"property": {"@id": "…"}}.`, "@reverse must hold an object of properties")
	}
	c := p.apply(cmp.Or(outer.previous, outer.activeContext), outer.value.Get("@context"), embedded)
	for _, e := range p.entries(nil, c, outer.value) {
		if ld.IsKeyword(e.expanded) {
			p.report(e.key, "Move it out of the @reverse object.", "%s cannot be reversed", e.expanded)
		} else {
			p.property(subject, e, true)
		}
	}
}

func (p *parser) list(c *activeContext, s slot, v *value) {
	if !p.takesLiteral(s, v) {
		return
	}
	link := s.put
	p.values(c, slot{key: s.key, inList: true, put: func(item located) {
		cell := p.newBlank(v)
		cell.line = item.line
		link(cell)
		p.emit(cell, rdf.First, item)
		link = func(rest located) { p.emit(cell, rdf.Rest, rest) }
	}}, v)
	link(located{rdf.Nil, v.Line})
}
