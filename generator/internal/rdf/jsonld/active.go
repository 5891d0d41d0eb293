package jsonld

import (
	"errors"
	"slices"
	"strings"

	"github.com/piprate/json-gold/ld"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/base/jsontree"
	"ldsite/generator/internal/base/textfile"
	"ldsite/generator/internal/rdf/iri"
)

const (
	// maxRemoteNesting is how deep contexts may refer to further ones.
	maxRemoteNesting = 16
	// Each change of context copies the terms in force. A file may have baseWork
	// of them copied, and workPerByte more for each of its bytes.
	baseWork, workPerByte = 5_000_000, 10
	cacheSize             = 256
)

// activeContext is what the names in some part of a document mean. It does not
// change once it is made.
type activeContext struct {
	terms *ld.Context
	base  string
	// previous comes back into force in nested nodes, if it is not nil.
	previous *activeContext
	declared *declared
}

func emptyContext(base string) *activeContext {
	// With no DocumentLoader, json-gold has no way to the network.
	return &activeContext{terms: ld.NewContext(nil, &ld.JsonLdOptions{ProcessingMode: ld.JsonLd_1_1}), base: base}
}

// definition returns that of a term, or an empty one.
func (c *activeContext) definition(term string) ld.TermDefinition {
	if definition := c.terms.TermDefinitions[term]; definition != nil {
		return *definition
	}
	return ld.TermDefinition{}
}

// scoped returns the context that a term brings with it, or nil.
func (c *activeContext) scoped(term string) *value {
	local, _ := c.definition(term).Context.(*value)
	return local
}

// expand returns the IRI or keyword of a key, or "" for a term that is set to null.
func (c *activeContext) expand(text string) string {
	expanded, _ := c.terms.ExpandIri(text, false, true, nil, nil) // it fails only while it defines terms
	return expanded
}

// reference expands the name of a node, or of a class or datatype if vocab.
func (c *activeContext) reference(text string, vocab bool) string {
	expanded, _ := c.terms.ExpandIri(text, false, vocab, nil, nil)
	if expanded == "" && text != "" || ld.IsKeyword(expanded) || strings.HasPrefix(expanded, "_:") {
		return expanded
	}
	return iri.Resolve(c.base, expanded)
}

// origin says how a context comes to apply.
type origin uint8

const (
	embedded origin = iota
	// ofProperty may redefine protected terms.
	ofProperty
	// ofType does not reach into nested nodes.
	ofType
)

// cache has the contexts that result from applying some text to another context.
type cache map[step]*activeContext

type step struct {
	from *activeContext
	raw  string
	origin
}

func (c *cache) add(key step, result *activeContext) {
	if *c == nil || len(*c) == cacheSize {
		*c = cache{}
	}
	(*c)[key] = result
}

// apply returns c as changed by the value of an @context, which may be nil.
func (p *parser) apply(c *activeContext, local *value, from origin) *activeContext {
	if local == nil {
		return c
	}
	key := step{c, local.Raw, from}
	result := p.local[key]
	if result == nil {
		result = p.applyEach(c, local, from == ofProperty)
		propagates := from != ofType
		if items := local.Each(); len(items) > 0 && items[0].Get("@propagate") != nil {
			propagates = items[0].Get("@propagate").Raw == "true"
		}
		if !propagates && result.previous == nil {
			limited := *result
			limited.previous, result = c, &limited
		}
		p.local.add(key, result)
	}
	p.notePrefixes(result.declared)
	return result
}

func (p *parser) applyEach(c *activeContext, local *value, overrides bool) *activeContext {
	for _, item := range local.Each() {
		switch {
		case p.stopped:
		case item.IsObject():
			c = p.define(c, item, overrides)
		case item.IsString():
			c = p.applyRemote(c, item, overrides)
		case !item.IsNull():
			p.fail(item, `It reads "@context": {"name": "https://…"}.`, "a context must be an object, a URL or null")
		case len(c.terms.Protected) > 0 && !overrides:
			p.fail(item, "Remove the null.", "the context has protected terms, and cannot be cleared")
		default:
			c = p.initial
		}
	}
	return c
}

func (p *parser) applyRemote(c *activeContext, reference *value, overrides bool) *activeContext {
	url := p.locate(reference)
	key := step{c, strings.Clone(url), embedded}
	if overrides {
		key.origin = ofProperty
	}
	if result := p.remote[key]; result != nil {
		return result
	}
	if slices.Contains(p.loading, url) || len(p.loading) == maxRemoteNesting {
		p.fail(reference, "Remove this reference from the local copy.", "the context %s includes itself, or contexts nested more than %d deep", url, maxRemoteNesting)
	} else if local := p.load(reference); local != nil {
		p.loading = append(p.loading, url)
		c = p.applyEach(c, local, overrides)
		p.loading = p.loading[:len(p.loading)-1]
	}
	if !p.stopped {
		p.remote.add(key, c)
	}
	return c
}

// locate returns the URL by which the settings know a context.
func (p *parser) locate(reference *value) string {
	if reference.File != p.source {
		return iri.Resolve(reference.File.Name, reference.Text)
	}
	return iri.Resolve(p.initial.base, reference.Text)
}

// load returns the @context of a remote context's local copy, or nil.
func (p *parser) load(reference *value) *value {
	url := p.locate(reference)
	var data []byte
	var err error
	if p.fetch != nil {
		data, err = p.fetch(url)
	}
	if _, isProblem := errors.AsType[*diag.Problem](err); !isProblem && (err != nil || data == nil) {
		p.fail(reference, "Save a copy of it in your repository, and name that file in site.toml:\n[contexts]\n"+
			string(appendQuoted(nil, url))+` = "contexts/context.jsonld"`, "the context %s is not in this file, and nothing is fetched from the web", url)
		return nil
	}
	if err == nil {
		data, _, err = textfile.Decode(url, data)
	}
	if err != nil {
		p.errors, p.stopped = append(p.errors, err), true
		return nil
	}
	const hint = `The local copy must be JSON that reads {"@context": {…}}. A browser often saves a web page in its place.`
	root, problem := (&jsontree.File{Name: url, Text: string(data)}).Parse(true)
	switch {
	case problem != nil:
		p.fail(reference, hint, "in line %d of the local copy of %s, %s", problem.Line, url, problem.Message)
	case root.Get("@context") == nil:
		p.fail(reference, hint, `the local copy of %s has no "@context"`, url)
	case p.spend(reference, len(data)/workPerByte+loadWork):
		return root.Get("@context")
	}
	return nil
}

// loadWork is what opening a context counts for, however small it is.
const loadWork = 100

// spend reports whether the file may cause some more work.
func (p *parser) spend(v *value, work int) bool {
	if p.work -= work; p.work < 0 {
		p.fail(v, `Write one "@context" at the top of the file, and none further in.`, "the file changes a large context too often")
	}
	return p.work >= 0
}
