package api

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"unicode/utf8"

	"ldsite/generator/internal/command/api/graphql"
	"ldsite/generator/internal/command/api/model"
	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/xsd"
)

// request makes a job from a template: a copy of its ControlAction, with a
// PropertyValue for each of its parameters.
func (d *draft) request(args map[string]any) (*node, error) {
	input := args["controlAction"].(map[string]any)
	entry, err := d.find(d.model.Type("EntryPoint"), input["entryPointIdentifier"])
	if err != nil {
		return nil, err
	}
	template, err := d.find(d.model.Type("ControlAction"), input["potentialActionIdentifier"])
	if err != nil {
		return nil, err
	}
	if !entry.leadsTo("potentialAction", template.subject) {
		return nil, fmt.Errorf("%s is no potentialAction of the EntryPoint %s", template.identifier(), entry.identifier())
	}
	fields := copied(template, "actionStatus", "creator", "contributor", "subject", "language", "format", "url")
	fields["identifier"], fields["actionStatus"] = args["identifier"], cmp.Or[any](fields["actionStatus"], "PotentialActionStatus")
	own, _ := input["potentialAction"].(map[string]any)
	for name, value := range own {
		fields[name] = cmp.Or(value, fields[name])
	}
	job, err := d.create(template.kind, fields)
	if err != nil {
		return nil, err
	}
	d.isRequest = true
	d.link(job, "wasDerivedFrom", template)
	d.link(job, "target", entry)
	return job, d.addParameters(job, template, input)
}

func (d *draft) link(from *node, field string, to *node) {
	d.add(from, from.kind.Field(field).Property, to.subject)
}

// copied returns a template's names, and the other fields that are asked for.
func copied(template *node, more ...string) map[string]any {
	fields := map[string]any{}
	for _, name := range append(more, "name", "title", "description") {
		fields[name] = template.value(name)
	}
	return fields
}

func (d *draft) addParameters(job, template *node, input map[string]any) error {
	given := map[string][]map[string]any{}
	for list, key := range map[string]string{"propertyObject": "potentialActionPropertyIdentifier", "propertyValueObject": "potentialActionPropertyValueSpecificationIdentifier"} {
		for _, item := range graphql.List(input[list]) {
			if value, ok := item.(map[string]any); ok {
				given[fmt.Sprint(value[key])] = append(given[fmt.Sprint(value[key])], value)
			}
		}
	}
	for _, parameter := range template.related(template.kind.Field("object")) {
		values := given[parameter.identifier()]
		delete(given, parameter.identifier())
		var err error
		switch parameter.kind.Name {
		case "Property":
			err = d.addNodes(job, parameter, values)
		case "PropertyValueSpecification":
			err = d.addValues(job, parameter, values)
		}
		if err != nil {
			return fmt.Errorf("the %s %q (%s) %w", parameter.kind.Name, cmp.Or(parameter.value("name"), parameter.value("title"), ""), parameter.identifier(), err)
		}
	}
	if len(given) > 0 {
		return fmt.Errorf("the template has no parameter %s", slices.Min(slices.Collect(maps.Keys(given))))
	}
	return nil
}

func (d *draft) addValue(job, parameter *node, fields map[string]any) (*node, error) {
	maps.Copy(fields, copied(parameter))
	// Workers find a value by the valueName of its specification, and a node by the title of its property.
	fields["propertyID"], fields["name"] = parameter.identifier(), cmp.Or(parameter.value("valueName"), fields["title"], fields["name"])
	value, err := d.create(d.model.Type("PropertyValue"), fields)
	if err == nil {
		d.link(value, "wasDerivedFrom", parameter)
		d.link(job, "object", value)
	}
	return value, err
}

func (d *draft) addNodes(job, property *node, values []map[string]any) error {
	if values == nil {
		return errors.New("needs a node in propertyObject")
	}
	allowed := graphql.List(property.value("rangeIncludes"))
	for _, given := range values {
		n, err := d.find(d.model.Type(fmt.Sprint(cmp.Or[any](given["nodeType"], model.Thing))), given["nodeIdentifier"])
		if err != nil {
			return fmt.Errorf("names the %w", err)
		}
		if allowed != nil && !slices.ContainsFunc(allowed, func(name any) bool { return n.kind.Is(fmt.Sprint(name)) || n.kind.Is(fmt.Sprint(name, "Interface")) }) {
			return fmt.Errorf("takes one of %v, and no %s", allowed, n.kind.Name)
		}
		value, err := d.addValue(job, property, map[string]any{"valueReference": n.kind.Name})
		if err != nil {
			return err
		}
		d.link(value, "nodeValue", n)
	}
	return nil
}

func (d *draft) addValues(job, specification *node, values []map[string]any) error {
	pattern := cmp.Or[any](specification.value("valuePattern"), "String")
	switch fallback := specification.value("defaultValue"); {
	case values == nil && fallback != nil && fallback != "":
		values = []map[string]any{{"value": fallback}}
	case values == nil && specification.value("valueRequired") == true:
		return errors.New("needs a value in propertyValueObject")
	case len(values) > 1 && specification.value("multipleValues") != true:
		return errors.New("takes one value")
	}
	for _, given := range values {
		text, isValue := given["value"].(string)
		if named := given["valuePattern"]; !isValue || named != nil && named != pattern && specification.value("valuePattern") != nil {
			return fmt.Errorf("takes a value of the pattern %s", pattern)
		}
		if err := fitsSpecification(text, fmt.Sprint(pattern), specification); err != nil {
			return err
		}
		if _, err := d.addValue(job, specification, map[string]any{"value": text, "valueReference": cmp.Or(given["valuePattern"], pattern)}); err != nil {
			return err
		}
	}
	return nil
}

func fitsSpecification(text, pattern string, specification *node) error {
	// As in a form, what is optional may be left empty.
	if text == "" {
		if specification.value("valueRequired") == true {
			return errors.New("needs a value that is not empty")
		}
		return nil
	}
	datatype := map[string]string{"Int": "integer", "Float": "double", "Boolean": "boolean", "Duration": "duration", model.Date: "date", model.DateTime: "dateTime"}[pattern]
	if datatype != "" && !xsd.Valid(rdf.Typed(text, rdf.Term(rdf.XSD+datatype))) {
		return fmt.Errorf("takes a value of the pattern %s, and not %q", pattern, text)
	}
	measures := [][2]string{{"valueMinLength", "valueMaxLength"}, {"minValue", "maxValue"}}
	number, err := strconv.ParseFloat(text, 64)
	for i, own := range []float64{float64(utf8.RuneCountInString(text)), number} {
		for j, name := range measures[i] {
			bound, noBound := strconv.ParseFloat(fmt.Sprint(specification.value(name)), 64)
			if noBound == nil && (i == 0 || err == nil) && (j == 0 && own < bound || j == 1 && own > bound) {
				return fmt.Errorf("has the %s %v, which %q does not meet", name, bound, text)
			}
		}
	}
	return nil
}
