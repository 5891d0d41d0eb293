package jsonschema

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"ldsite/generator/internal/base/clip"
)

const (
	// maxPhrase bounds a condition, in characters.
	maxPhrase = 300
	// testDepth bounds how far a condition is put into words.
	testDepth = 4
)

// describe takes what a schema says of a field without naming further schemas.
func (w *walker) describe(schema *node, at place) {
	field := at.field
	if at.condition == "" || !field.always {
		field.Title = cmp.Or(field.Title, schema.get("title").asString())
		field.Description = cmp.Or(field.Description, schema.get("description").asString())
		w.spend(len(field.Title) + len(field.Description))
	}
	addTypes(schema, at)
	if values := w.valuesOf(schema); values != nil {
		w.allow(values, at)
	}
	for keyword, value := range schema.all() {
		if phrase := w.rule(schema, keyword, value); phrase != "" && w.spend(len(phrase)+len(at.condition)) {
			at.constrain(phrase)
		}
	}
}

// addTypes takes the stated types, or else those of the allowed values.
func addTypes(schema *node, at place) {
	stated := schema.get("type")
	for _, name := range append(slices.Clip(stated.list()), stated) {
		at.field.addType(at.level, name.asString())
	}
	if stated == nil && at.field.typeAt(at.level) == "" {
		for _, value := range listed(schema) {
			at.field.addType(at.level, value.kind())
		}
	}
}

func listed(schema *node) []*node {
	if only := schema.get("const"); only != nil {
		return []*node{only}
	}
	return schema.get("enum").list()
}

// valuesOf returns the allowed values, with the labels that form builders use.
func (w *walker) valuesOf(schema *node) []Value {
	var values []Value
	labels := schema.get("enumNames").list()
	for i, item := range listed(schema) {
		if !w.spend(10 + len(item.Raw)) {
			break
		}
		value := Value{Value: item.spelt()}
		if i < len(labels) && labels[i].asString() != value.Value {
			value.Label = labels[i].asString()
		}
		values = append(values, value)
	}
	return values
}

func (w *walker) allow(values []Value, at place) {
	if at.condition == "" {
		at.field.allow(values)
	} else if choice := either(values); !strings.HasSuffix(at.condition, at.field.Name+" is "+choice) {
		// Left out above: the value that tells which option is meant.
		at.constrain("must be " + choice)
	}
}

func either(values []Value) string {
	names := make([]string, len(values))
	for i, v := range values {
		names[i] = "“" + v.Value + "”"
	}
	if len(names) < 2 {
		return strings.Join(names, "")
	}
	return strings.Join(names[:len(names)-1], ", ") + " or " + names[len(names)-1]
}

// rule puts a keyword into words, or returns "" if it is no rule.
func (w *walker) rule(schema *node, keyword string, value *node) string {
	if phrase := flagPhrases[keyword]; phrase != "" && value.is(true) {
		return phrase
	}
	// Up to draft 4, a flag beside a bound makes it exclusive.
	switch {
	case keyword == "minimum" && schema.get("exclusiveMinimum").is(true), keyword == "exclusiveMinimum" && value.kind() == "number":
		return "more than " + value.spelt()
	case keyword == "maximum" && schema.get("exclusiveMaximum").is(true), keyword == "exclusiveMaximum" && value.kind() == "number":
		return "less than " + value.spelt()
	}
	if phrase := valuePhrases[keyword]; phrase[1] != "" && value.spelt() != "1" {
		return phrase[0] + value.spelt() + phrase[1] + "s"
	} else if phrase[0] != "" {
		return phrase[0] + value.spelt() + phrase[1]
	}
	switch keyword {
	case "default":
		if spelt := value.spelt(); value.kind() != "null" && spelt != `""` {
			return "default: " + spelt
		}
	case "not", "contains", "propertyNames":
		if values := w.valuesOf(value); keyword == "not" && values != nil {
			return "must not be " + either(values)
		}
		return fmt.Sprintf("%s: %s", keyword, value.spelt())
	}
	return ""
}

var flagPhrases = map[string]string{"uniqueItems": "no item twice", "deprecated": "deprecated", "readOnly": "read-only", "writeOnly": "write-only"}

// valuePhrases has the words before a keyword's value, and the noun that it counts.
var valuePhrases = map[string][2]string{
	"minimum": {"at least "}, "minLength": {"at least ", " character"}, "minItems": {"at least ", " item"}, "minProperties": {"at least ", " field"},
	"maximum": {"at most "}, "maxLength": {"at most ", " character"}, "maxItems": {"at most ", " item"}, "maxProperties": {"at most ", " field"},
	"multipleOf": {"a multiple of "}, "pattern": {"matches "}, "format": {"format: "}, "contentMediaType": {"media type: "},
}

// test puts the schema of an "if" into words: "Scheme is “ORCID”". It returns
// "" for one that it cannot explain.
func (w *walker) test(schema *node, subject string, depth int) string {
	if schema = w.resolved(schema); depth > testDepth || !w.spend(20+len(schema.keys)) {
		return ""
	}
	name := cmp.Or(subject, "the value")
	if values := w.valuesOf(schema); values != nil {
		return clip.Text(name+" is "+either(values), maxPhrase)
	}
	if values := w.valuesOf(schema.get("not")); values != nil {
		return clip.Text(name+" is not "+either(values), maxPhrase)
	}
	if subject != "" {
		subject += "."
	}
	var tests []string
	for name, property := range schema.get("properties").all() {
		if test := w.test(property, subject+name, depth+1); test != "" {
			tests = append(tests, test)
		}
	}
	if schema.get("properties") == nil {
		for _, name := range schema.get("required").list() {
			tests = append(tests, subject+name.spelt()+" is given")
		}
	}
	phrase := strings.Join(tests, " and ")
	w.spend(len(phrase))
	return clip.Text(phrase, maxPhrase)
}
