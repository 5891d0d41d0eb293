package jsonschema

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"ldsite/generator/internal/base/clip"
	"ldsite/generator/internal/base/diag"
)

// A few definitions that each use the next one twice make millions of fields,
// so a page stops at these limits. The files are published in any case.
const (
	maxFields  = 5000
	maxNesting = 100
	// maxWork is about the bytes of text that one page may draw on.
	maxWork = 20 << 20
)

// walker gathers the fields of one document.
type walker struct {
	*document
	problems *diag.List
	// open maps the schemas being walked to the field that each was entered for.
	open         map[*node]*draft
	fields, work int
	cutShort     bool
}

// place says what a schema speaks of, and when.
type place struct {
	field *draft
	// level is 0 for the field itself, and 1 for its items.
	level int
	// condition reads "if Scheme is ORCID", or is "" for always.
	condition string
	nesting   int
}

func (p place) under(condition string) place {
	if p.condition != "" {
		condition = p.condition + " and " + condition
	}
	p.condition = clip.Text(condition, maxPhrase)
	return p
}

// constrain notes a rule, with what it is about and when it holds.
func (p place) constrain(phrase string) {
	if p.level > 0 {
		phrase = "each item: " + phrase
	}
	if p.condition != "" {
		phrase = p.condition + ": " + phrase
	}
	p.field.constrain(phrase)
}

func fieldsOf(d *document, problems *diag.List) []Field {
	w := walker{document: d, problems: problems, open: map[*node]*draft{}}
	top := place{field: &draft{Field: Field{Depth: -1}}}
	w.walk(d.root, top)
	if top.field.parts == nil {
		// A library of definitions has nothing else to show.
		for name, definition := range cmp.Or(d.root.get("$defs"), d.root.get("definitions")).all() {
			w.walkPart(name, definition, top)
		}
	}
	if top.field.parts == nil && top.field.types != nil && top.field.typeAt(0) != "object" {
		w.walkPart("(the whole document)", d.root, top)
	}
	if w.cutShort {
		problems.Add(diag.Warnf(diag.Position{File: d.path}, "the schema is too large or too deeply nested for its page to list every field").
			Hintf("The file itself is published whole. A page holds %d fields, nested %d deep.", maxFields, maxNesting).Named(diag.SchemaSize))
	}
	return top.field.flatten(nil)
}

// spend reports whether there is room for more work.
func (w *walker) spend(work int) bool {
	if w.work += work; w.work > maxWork {
		w.cutShort = true
	}
	return w.work <= maxWork
}

func (w *walker) walk(schema *node, at place) {
	if schema == nil || !w.spend(20+len(schema.keys)) {
		return
	}
	if at.nesting++; at.nesting > maxNesting {
		w.cutShort = true
		return
	}
	if schema.is(false) {
		at.constrain("not allowed")
		return
	}
	if first := w.open[schema]; first != nil {
		if schema.get("properties") != nil {
			at.field.addType(at.level, "object")
		}
		at.constrain("has the same structure as " + cmp.Or(first.Path, "the whole document"))
		return
	}
	w.open[schema] = at.field
	defer delete(w.open, schema)

	// What stands beside a $ref wins over what it points to, so it comes first.
	w.describe(schema, at)
	for keyword, value := range schema.all() {
		w.descend(schema, keyword, value, at)
	}
	w.require(schema.get("required"), at)
	for _, keyword := range []string{"dependencies", "dependentRequired", "dependentSchemas"} {
		for name, dependent := range schema.get(keyword).all() {
			if given := at.under("if " + name + " is given"); dependent.kind() == "array" {
				w.require(dependent, given)
			} else {
				w.walk(dependent, given)
			}
		}
	}
}

// descend follows a keyword that holds further schemas.
func (w *walker) descend(schema *node, keyword string, value *node, at place) {
	switch keyword {
	case "$ref":
		w.follow(value, at)
	case "properties":
		at.field.addType(at.level, "object")
		for name, property := range value.all() {
			w.walkPart(name, property, at)
		}
	case "patternProperties":
		for pattern, property := range value.all() {
			w.walkPart("(names that match "+pattern+")", property, at)
		}
	case "additionalProperties", "unevaluatedProperties":
		if value.is(false) {
			at.constrain("no other fields")
		} else if len(value.keys) > 0 {
			w.walkPart("(any other name)", value, at)
		}
	case "items", "prefixItems":
		at.field.addType(at.level, "array")
		for i, item := range value.list() {
			w.walkPart("(item "+strconv.Itoa(i+1)+")", item, at)
		}
		if value.kind() == "object" {
			at.level++
			w.walk(value, at)
		}
	case "allOf":
		for _, part := range value.list() {
			w.walk(part, at)
		}
	case "anyOf", "oneOf":
		w.walkOptions(value.list(), at)
	case "if":
		test := cmp.Or(w.test(value, "", 0), "a condition in the schema holds")
		w.walk(schema.get("then"), at.under("if "+test))
		w.walk(schema.get("else"), at.under("unless "+test))
	}
}

func (w *walker) follow(ref *node, at place) {
	if ref.kind() != "string" {
		return
	}
	at.field.Ref = cmp.Or(at.field.Ref, ref.Text)
	switch target, isLocal := w.resolve(ref.Text); {
	case target != nil:
		w.walk(target, at)
	case isLocal:
		w.warn(w.problems, ref, diag.SchemaRef, "Correct the $ref, or add that definition. Upper and lower case matter.",
			"the $ref %q points to nothing in this file", ref.Text)
	default:
		at.constrain("defined in " + ref.Text)
	}
}

// partOf returns a property's draft, or nil if the page is full.
func (w *walker) partOf(name string, at place) *draft {
	if w.fields >= maxFields && at.field.byName[name] == nil {
		w.cutShort = true
		return nil
	}
	if !w.spend(len(at.field.Path) + len(name) + len(at.condition)) {
		return nil
	}
	part, isNew := at.field.part(name)
	if isNew {
		w.fields++
	}
	return part
}

func (w *walker) walkPart(name string, schema *node, at place) {
	if part := w.partOf(name, at); part != nil {
		part.declare(at.condition)
		w.walk(schema, place{field: part, condition: at.condition, nesting: at.nesting})
	}
}

func (w *walker) require(names *node, at place) {
	for _, name := range names.list() {
		switch part := w.partOf(name.spelt(), at); {
		case part == nil:
		case at.condition == "":
			part.Required = true
		default:
			part.constrain("required " + at.condition)
		}
	}
}

// walkOptions reads anyOf and oneOf, which also serve to let a field be null
// and to give its values labels.
func (w *walker) walkOptions(all []*node, at place) {
	if !w.spend(len(all)) {
		return
	}
	options := slices.DeleteFunc(slices.Clone(all), func(option *node) bool { return option.get("type").asString() == "null" })
	if len(options) < len(all) {
		at.field.addType(at.level, "null")
	}
	var values []Value
	listsValues := len(options) > 0
	for _, option := range options {
		own := w.valuesOf(w.resolved(option))
		if len(own) == 1 {
			own[0].Label = cmp.Or(own[0].Label, option.get("title").asString(), w.resolved(option).get("title").asString())
		}
		values, listsValues = append(values, own...), listsValues && own != nil
	}
	switch {
	case len(options) == 1 && !listsValues:
		w.walk(options[0], at)
	case listsValues:
		for _, option := range options {
			addTypes(w.resolved(option), at)
		}
		w.allow(values, at)
	default:
		for i, option := range options {
			name := fmt.Sprintf("in option %d", i+1)
			if test := w.test(option, "", 0); test != "" && option.get("properties") != nil {
				name = "if " + test
			} else if title := w.resolved(option).get("title").asString(); title != "" {
				name = "in the option “" + title + "”"
			}
			w.walk(option, at.under(name))
		}
	}
}

// resolved returns the target of a schema's $ref, or else the schema.
func (w *walker) resolved(schema *node) *node {
	if ref := schema.get("$ref").asString(); ref != "" {
		if target, _ := w.resolve(ref); target != nil {
			return target
		}
	}
	return schema
}
