package jsonld

import (
	"errors"
	"reflect"
	"slices"
	"strings"

	"github.com/piprate/json-gold/ld"

	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/iri"
)

// maxTerms is the size of one context. json-gold recurses through terms that
// are defined by each other.
const maxTerms = 50_000

// declared has the prefixes of a context, and leads to those before it.
type declared struct {
	prefixes []rdf.Prefix
	before   *declared
}

func (p *parser) notePrefixes(d *declared) {
	var fresh []*declared
	for ; d != nil && !p.noted[d]; d = d.before {
		p.noted[d], fresh = true, append(fresh, d)
	}
	for _, d := range slices.Backward(fresh) {
		for _, prefix := range d.prefixes {
			if !p.prefixes[prefix] {
				p.prefixes[prefix] = true
				p.document.Prefixes = append(p.document.Prefixes, prefix)
			}
		}
	}
}

// define returns outer with the entries of a context object added.
func (p *parser) define(outer *activeContext, local *value, overrides bool) *activeContext {
	if local = p.withImport(local); len(local.Keys) > maxTerms {
		p.fail(local, "Keep the terms that the data uses.", "the context has more than %d terms", maxTerms)
	}
	if p.stopped || !p.spend(local, len(outer.terms.TermDefinitions)+len(local.Keys)) {
		return outer
	}
	c := &activeContext{ld.CopyContext(outer.terms), outer.base, outer.previous, &declared{before: outer.declared}}
	p.settings(c, local)

	protects := local.Get("@protected") != nil && local.Get("@protected").Raw == "true"
	entries, defined := map[string]any{}, map[string]bool{"@protected": protects}
	for i, key := range local.Keys {
		if term := key.Text; !ld.IsKeyword(term) {
			entries[term] = c.entry(term, local.Items[i])
			if overrides {
				delete(c.terms.TermDefinitions, term)
				delete(c.terms.Protected, term)
			}
			if id := local.Items[i].Get("@id"); local.Items[i].IsNull() || id != nil && id.IsNull() {
				p.undefine(c, key, protects)
				defined[term] = true
			}
		}
	}
	for i, key := range local.Keys {
		if _, isTerm := entries[key.Text]; isTerm && !p.stopped {
			p.defineTerm(c, key, local.Items[i], entries, defined)
		}
	}
	return c
}

// withImport puts the entries of an @import before a context's own.
func (p *parser) withImport(local *value) *value {
	reference := local.Get("@import")
	if reference == nil {
		return local
	}
	var imported *value
	if reference.IsString() {
		imported = p.load(reference)
	}
	if imported == nil || !imported.IsObject() || imported.Get("@import") != nil {
		p.fail(reference, "List the contexts in an array instead.", "@import takes the URL of one context object that imports no other")
		return local
	}
	merged := *local
	merged.Keys, merged.Items = slices.Concat(imported.Keys, local.Keys), slices.Concat(imported.Items, local.Items)
	return &merged
}

// settings applies the keywords of a context. json-gold would re-encode a
// relative @base or @vocab, and change the case of @language.
func (p *parser) settings(c *activeContext, local *value) {
	for i, key := range local.Keys {
		v := local.Items[i]
		valid := v.IsString() || v.IsNull()
		switch key.Text {
		case "@base", "@vocab", "@language", "@import":
		case "@direction":
			valid = v.IsNull() || v.Text == "ltr" || v.Text == "rtl"
		case "@version":
			valid = v.Plain() == 1.1
		case "@propagate", "@protected":
			valid = v.IsBool()
		case "@type":
			valid = len(v.Keys) > 0 && (v.Get("@container") == nil || v.Get("@container").Text == "@set") && v.Get("@id") == nil
		default:
			valid = !ld.IsKeyword(key.Text)
		}
		if !valid {
			p.fail(key, `Remove the entry, or correct it. Typical ones are "@language": "en" and "@version": 1.1.`, "a context cannot give %s this value", key.Text)
		}
	}
	if v := local.Get("@base"); v != nil && v.File == p.source {
		if c.base = iri.Resolve(c.base, v.Text); v.IsNull() {
			c.base = ""
		}
	}
	if v := local.Get("@vocab"); v != nil {
		if c.terms.Values.Vocab = new(c.reference(v.Text, true)); v.IsNull() {
			c.terms.Values.Vocab = nil
		}
	}
	if v := local.Get("@language"); v != nil {
		c.terms.Values.Language = v.Text
	}
	if v := local.Get("@direction"); v != nil {
		c.terms.Values.Direction = v.Text
	}
}

// entry returns a term's definition for json-gold, which keeps a scoped context
// without looking into it, and so can be given ours.
func (c *activeContext) entry(term string, v *value) any {
	if v.IsString() {
		return v.Text
	}
	if !v.IsObject() {
		return v.Plain()
	}
	entry := map[string]any{}
	for i, key := range v.Keys {
		item := v.Items[i]
		switch before := c.scoped(term); {
		case key.Text != "@context":
			entry[key.Text] = item.Plain()
		case before != nil && c.terms.Protected[term] && reflect.DeepEqual(before.Plain(), item.Plain()):
			entry[key.Text] = before // a protected term may be repeated as it is
		default:
			entry[key.Text] = item
		}
	}
	return entry
}

// undefine sets a term to null. json-gold's own nil definition makes it panic.
func (p *parser) undefine(c *activeContext, key *value, protects bool) {
	if c.terms.Protected[key.Text] && c.definition(key.Text).ID != "" {
		p.fail(key, "Remove the entry.", "the term %q is protected, and cannot be defined again", key.Text)
	}
	c.terms.TermDefinitions[key.Text] = &ld.TermDefinition{Protected: protects}
	if protects {
		c.terms.Protected[key.Text] = true
	}
}

func (p *parser) defineTerm(c *activeContext, key, v *value, entries map[string]any, defined map[string]bool) {
	const hint = `An entry reads "name": "https://…", or "name": {"@id": "https://…", "@type": "@id"}.`
	term := key.Text
	defer func() {
		if recover() != nil { // json-gold asserts the types of several values
			p.fail(key, hint, "the definition of %q, or of a term that it uses, has a value of the wrong kind", term)
		}
	}()
	// Expanding a term defines it. Context.Parse would go through them in random
	// order, and not say which one is wrong.
	if _, err := c.terms.ExpandIri(term, true, true, entries, defined); err != nil {
		if cause, ok := errors.AsType[*ld.JsonLdError](err); ok {
			err = errors.New(string(cause.Code))
		}
		p.fail(key, hint, "the definition of %q, or of a term that it uses, is not valid: %v", term, err)
		return
	}
	definition := c.terms.TermDefinitions[term]
	if definition == nil {
		return
	}
	// json-gold compares a protected term's next definition with its own spelling.
	if lang := v.Get("@language"); lang != nil && definition.Language != nil && defined[term] && !definition.Protected {
		definition.Language = &lang.Text
	}
	if definition.Prefix != nil && *definition.Prefix && iri.IsAbsolute(definition.ID) && iri.Check(definition.ID) == nil {
		c.declared.prefixes = append(c.declared.prefixes, rdf.Prefix{Name: strings.Clone(term), Namespace: strings.Clone(definition.ID)})
	}
}
