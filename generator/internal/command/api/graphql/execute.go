package graphql

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"

	"github.com/vektah/gqlparser/v2/ast"
	"github.com/vektah/gqlparser/v2/gqlerror"
)

// ErrTooMuch is matched by an error that ends the whole operation.
var ErrTooMuch = errors.New("ask for less, with first and offset")

const maxErrors = 100

// execution writes the JSON as it goes, and cuts it back to make a value null.
type execution struct {
	*Operation
	out    []byte
	path   ast.Path
	errors gqlerror.List
	values int
	fatal  error
}

// Execute resolves the operation's fields on root, one after another.
func (o *Operation) Execute(root Object) Response {
	e := &execution{Operation: o}
	if !e.object(root, o.definition.SelectionSet) {
		e.out = []byte("null")
	}
	if e.fatal != nil {
		return Refusal(e.fatal)
	}
	return Response{e.out, e.errors}
}

// collect groups the fields that apply to a type by their name in the response.
func (e *execution) collect(typeName string, selections ast.SelectionSet) (groups [][]*ast.Field) {
	index, seen := map[string]int{}, map[string]bool{}
	applies := func(condition string) bool {
		// The type may be newer than the schema.
		t := e.schema.Types[typeName]
		return condition == "" || condition == typeName || t != nil && slices.Contains(t.Interfaces, condition)
	}
	var visit func(ast.SelectionSet)
	visit = func(selections ast.SelectionSet) {
		for _, selection := range selections {
			switch s := selection.(type) {
			case *ast.Field:
				if i, isKnown := index[s.Alias]; isKnown && e.includes(s.Directives) {
					groups[i] = append(groups[i], s)
				} else if e.includes(s.Directives) {
					index[s.Alias], groups = len(groups), append(groups, []*ast.Field{s})
				}
			case *ast.InlineFragment:
				if e.includes(s.Directives) && applies(s.TypeCondition) {
					visit(s.SelectionSet)
				}
			case *ast.FragmentSpread:
				if !seen[s.Name] && e.includes(s.Directives) && applies(s.Definition.TypeCondition) {
					seen[s.Name] = true
					visit(s.Definition.SelectionSet)
				}
			}
		}
	}
	visit(selections)
	return groups
}

func (e *execution) includes(directives ast.DirectiveList) bool {
	return !slices.ContainsFunc(directives, func(d *ast.Directive) bool {
		return (d.Name == "skip" || d.Name == "include") && d.ArgumentMap(e.variables)["if"] == (d.Name == "skip")
	})
}

// object reports false if a field that cannot be null is.
func (e *execution) object(o Object, selections ast.SelectionSet) bool {
	e.out = append(e.out, '{')
	for i, group := range e.collect(o.TypeName(), selections) {
		field := group[0]
		if i > 0 {
			e.out = append(e.out, ',')
		}
		e.out, e.path = append(append(append(e.out, '"'), field.Alias...), `":`...), append(e.path, ast.PathName(field.Alias))
		below := field.SelectionSet
		for _, other := range group[1:] {
			below = slices.Concat(below, other.SelectionSet)
		}
		value, err := e.resolve(o, field)
		if err != nil {
			value = nil
			e.report(field, err)
		}
		ok := e.value(field, field.Definition.Type, value, below, err != nil)
		if e.path = e.path[:len(e.path)-1]; !ok || e.fatal != nil {
			return false
		}
	}
	e.out = append(e.out, '}')
	return true
}

func (e *execution) resolve(o Object, field *ast.Field) (any, error) {
	var args map[string]any
	if len(field.Arguments) > 0 {
		args = field.ArgumentMap(e.variables)
	}
	switch field.Name {
	case "__typename":
		return o.TypeName(), nil
	case "__schema":
		return describer{e.schema}.whole(), nil
	case "__type":
		return describer{e.schema}.named(fmt.Sprint(args["name"])), nil
	}
	return o.Field(field.Name, args)
}

func (e *execution) report(field *ast.Field, err error) {
	if errors.Is(err, ErrTooMuch) {
		e.fatal = err
	} else if len(e.errors) < maxErrors {
		fault := *gqlerror.WrapIfUnwrapped(err)
		fault.Path, fault.Locations = slices.Clone(e.path), []gqlerror.Location{{Line: field.Position.Line, Column: field.Position.Column}}
		e.errors = append(e.errors, &fault)
	}
}

func (e *execution) value(field *ast.Field, t *ast.Type, value any, selections ast.SelectionSet, isReported bool) bool {
	if e.values++; e.values > MaxValues || len(e.out) > MaxBytes {
		e.fatal = fmt.Errorf("the result has over %d values or %d MB: %w", MaxValues, MaxBytes>>20, ErrTooMuch)
		return false
	}
	start, ok := len(e.out), true
	switch value := value.(type) {
	case nil:
		if ok = false; t.NonNull && !isReported {
			e.report(field, errors.New("this field has no value"))
		}
	case Object:
		ok = e.object(value, selections)
	case []any:
		e.out = append(e.out, '[')
		for i := 0; i < len(value) && ok && e.fatal == nil; i++ {
			if e.path = append(e.path, ast.PathIndex(i)); i > 0 {
				e.out = append(e.out, ',')
			}
			ok = e.value(field, t.Elem, value[i], selections, false)
			e.path = e.path[:len(e.path)-1]
		}
		e.out = append(e.out, ']')
	default:
		text, err := json.Marshal(value)
		e.out, ok = append(e.out, text...), err == nil
	}
	if !ok {
		e.out = append(e.out[:start], "null"...)
	}
	return ok || !t.NonNull
}
