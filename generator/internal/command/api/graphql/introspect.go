package graphql

import (
	"maps"
	"slices"
	"strings"

	"github.com/vektah/gqlparser/v2/ast"
)

// describer answers introspection. Nothing in its schemas is deprecated.
type describer struct{ schema *ast.Schema }

// each puts off describing a list until it is asked for.
func each[T any](items []T, describe func(T) any) func() any {
	return func() any {
		all := make([]any, len(items))
		for i, item := range items {
			all[i] = describe(item)
		}
		return all
	}
}

func orNil(text string) any {
	if text == "" {
		return nil
	}
	return text
}

func (d describer) whole() any {
	return Record{"__Schema", map[string]any{
		"types":     each(slices.Sorted(maps.Keys(d.schema.Types)), d.named),
		"queryType": d.definition(d.schema.Query), "mutationType": d.definition(d.schema.Mutation), "subscriptionType": d.definition(d.schema.Subscription),
		"directives": each([]string{"deprecated", "include", "skip", "specifiedBy"}, func(name string) any {
			directive := d.schema.Directives[name]
			return Record{"__Directive", map[string]any{
				"name": name, "isRepeatable": false, "args": each(directive.Arguments, d.argument),
				"locations": each(directive.Locations, func(l ast.DirectiveLocation) any { return string(l) }),
			}}
		}),
	}}
}

func (d describer) named(name string) any { return d.definition(d.schema.Types[name]) }

func (d describer) definition(t *ast.Definition) any {
	if t == nil {
		return nil
	}
	fields := map[string]any{"kind": string(t.Kind), "name": t.Name, "description": orNil(t.Description)}
	switch t.Kind {
	case ast.Object, ast.Interface:
		fields["interfaces"] = each(t.Interfaces, d.named)
		fields["fields"] = func() any {
			return each(slices.DeleteFunc(slices.Clone(t.Fields), func(f *ast.FieldDefinition) bool { return strings.HasPrefix(f.Name, "__") }), d.field)()
		}
		if t.Kind == ast.Interface {
			fields["possibleTypes"] = each(d.schema.GetPossibleTypes(t), d.definition)
		}
	case ast.Enum:
		fields["enumValues"] = each(t.EnumValues, func(v *ast.EnumValueDefinition) any {
			return Record{"__EnumValue", map[string]any{"name": v.Name, "isDeprecated": false}}
		})
	case ast.InputObject:
		fields["isOneOf"] = false
		fields["inputFields"] = each(t.Fields, func(f *ast.FieldDefinition) any {
			return d.argument(&ast.ArgumentDefinition{Name: f.Name, Type: f.Type, DefaultValue: f.DefaultValue})
		})
	}
	return Record{"__Type", fields}
}

func (d describer) reference(t *ast.Type) any {
	switch {
	case t.NonNull:
		return Record{"__Type", map[string]any{"kind": "NON_NULL", "ofType": d.reference(&ast.Type{NamedType: t.NamedType, Elem: t.Elem})}}
	case t.Elem != nil:
		return Record{"__Type", map[string]any{"kind": "LIST", "ofType": d.reference(t.Elem)}}
	}
	return d.named(t.NamedType)
}

func (d describer) field(f *ast.FieldDefinition) any {
	return Record{"__Field", map[string]any{
		"name": f.Name, "description": orNil(f.Description), "args": each(f.Arguments, d.argument), "type": d.reference(f.Type), "isDeprecated": false,
	}}
}

func (d describer) argument(a *ast.ArgumentDefinition) any {
	fields := map[string]any{"name": a.Name, "type": d.reference(a.Type), "isDeprecated": false}
	if a.DefaultValue != nil {
		fields["defaultValue"] = a.DefaultValue.String()
	}
	return Record{"__InputValue", fields}
}
