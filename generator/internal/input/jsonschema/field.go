package jsonschema

import (
	"slices"
	"strconv"
	"strings"
)

// draft is a field while the schema is walked. Several places in a schema can
// speak of one field, so each adds to it.
type draft struct {
	Field
	parts  []*draft
	byName map[string]*draft
	// types has the types of the field, of its items, of their items, and so on.
	types [][]string
	// conditions says when the field is declared, unless that is always.
	conditions []string
	always     bool
	noted      map[string]bool
}

// part returns the draft of a property, which it creates on first use.
func (d *draft) part(name string) (part *draft, isNew bool) {
	if part := d.byName[name]; part != nil {
		return part, false
	}
	part = &draft{Field: Field{Name: name, Path: name, Depth: d.Depth + 1}}
	if name == "" || strings.ContainsAny(name, `."`) {
		part.Path = strconv.Quote(name)
	}
	if d.Path != "" {
		part.Path = d.Path + "." + part.Path
	}
	if d.byName == nil {
		d.byName = map[string]*draft{}
	}
	d.byName[name], d.parts = part, append(d.parts, part)
	return part, true
}

func (d *draft) addType(level int, name string) {
	for len(d.types) <= level {
		d.types = append(d.types, nil)
	}
	known := []string{"string", "number", "integer", "boolean", "object", "array", "null"}
	if slices.Contains(known, name) && !slices.Contains(d.types[level], name) {
		d.types[level] = append(d.types[level], name)
	}
}

func (d *draft) typeAt(level int) string {
	if level >= len(d.types) {
		return ""
	}
	names := slices.Clone(d.types[level])
	// One order, with null last, so that reordering is no change.
	slices.Sort(names)
	if i := slices.Index(names, "null"); i >= 0 {
		names = append(slices.Delete(names, i, i+1), "null")
	}
	if i := slices.Index(names, "array"); i >= 0 {
		if items := d.typeAt(level + 1); strings.Contains(items, " or ") {
			names[i] += " of (" + items + ")"
		} else if items != "" {
			names[i] += " of " + items
		}
	}
	return strings.Join(names, " or ")
}

// isNews reports whether a phrase has not been noted on the field before.
func (d *draft) isNews(phrase string) bool {
	if d.noted[phrase] {
		return false
	}
	if d.noted == nil {
		d.noted = map[string]bool{}
	}
	d.noted[phrase] = true
	return true
}

func (d *draft) constrain(phrase string) {
	if d.isNews(phrase) {
		d.Constraints = append(d.Constraints, phrase)
	}
}

// declare records that the field exists under a condition, or always for "".
func (d *draft) declare(condition string) {
	if condition == "" {
		d.always = true
	} else if d.isNews(condition) {
		d.conditions = append(d.conditions, condition)
	}
}

// allow narrows the field to values. Of two lists, a document must satisfy both.
func (d *draft) allow(values []Value) {
	if d.Values == nil {
		d.Values = values
		return
	}
	labels := labelsOf(values)
	d.Values = slices.DeleteFunc(d.Values, func(v Value) bool {
		_, shared := labels[v.Value]
		return !shared
	})
}

func labelsOf(values []Value) map[string]string {
	labels := make(map[string]string, len(values))
	for _, v := range values {
		labels[v.Value] = v.Label
	}
	return labels
}

// flatten appends the field's parts, each followed by its own.
func (d *draft) flatten(fields []Field) []Field {
	for _, part := range d.parts {
		field := part.Field
		field.Type = part.typeAt(0)
		if !part.always && part.conditions != nil {
			field.Constraints = slices.Insert(field.Constraints, 0, "applies "+strings.Join(part.conditions, ", or "))
		}
		fields = part.flatten(append(fields, field))
	}
	return fields
}
