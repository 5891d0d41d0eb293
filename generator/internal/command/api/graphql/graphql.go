// Package graphql runs GraphQL operations over any objects. gqlparser parses and
// validates them; this package executes them within limits.
package graphql

import (
	"cmp"
	"encoding/json"
	"errors"
	"reflect"
	"strings"

	"github.com/vektah/gqlparser/v2/ast"
	"github.com/vektah/gqlparser/v2/gqlerror"
	"github.com/vektah/gqlparser/v2/parser"
	"github.com/vektah/gqlparser/v2/validator"
)

// The limits of one operation.
const (
	MaxTokens = 15_000
	MaxDepth  = 20
	MaxValues = 1_000_000
	MaxBytes  = 32 << 20
)

// Object is a value with fields. Field returns nil, a scalar, an Object or a []any of those.
type Object interface {
	TypeName() string
	Field(name string, args map[string]any) (any, error)
}

// Record is an Object whose fields take no arguments. A field's value may be a
// func() any, which is called only when it is asked for.
type Record struct {
	Type   string
	Fields map[string]any
}

// TypeName implements Object.
func (r Record) TypeName() string { return r.Type }

// Field implements Object.
func (r Record) Field(name string, _ map[string]any) (any, error) {
	if compute, isLazy := r.Fields[name].(func() any); isLazy {
		return compute(), nil
	}
	return r.Fields[name], nil
}

// Request is what a client sends.
type Request struct {
	Query         string         `json:"query"`
	OperationName string         `json:"operationName"`
	Variables     map[string]any `json:"variables"`
}

// Response is what it gets. Data is nil if the operation did not start.
type Response struct {
	Data   json.RawMessage `json:"data,omitempty"`
	Errors gqlerror.List   `json:"errors,omitempty"`
}

// Refusal returns a response that has only an error.
func Refusal(err error) Response {
	if list, ok := errors.AsType[gqlerror.List](err); ok {
		return Response{Errors: list}
	}
	return Response{Errors: gqlerror.List{gqlerror.WrapIfUnwrapped(err)}}
}

// Operation is a request that fits a schema.
type Operation struct {
	Kind ast.Operation

	schema     *ast.Schema
	definition *ast.OperationDefinition
	variables  map[string]any
}

// Prepare parses and validates a request.
func Prepare(schema *ast.Schema, r Request) (*Operation, error) {
	document, err := parser.ParseQueryWithTokenLimit(&ast.Source{Input: r.Query}, MaxTokens)
	// The parser's own words would make a client think of its JWT.
	if err != nil && strings.Contains(err.Error(), "token limit") {
		return nil, gqlerror.Errorf("a request may have up to %d words and signs of GraphQL: send it in parts", MaxTokens)
	} else if err != nil {
		return nil, err
	}
	// This comes first, as the validation of a deep document is slow.
	depths := depths{document, map[string]int{}}
	for _, operation := range document.Operations {
		if depths.of(operation.SelectionSet) > MaxDepth {
			return nil, gqlerror.Errorf("the operation is nested more than %d fields deep", MaxDepth)
		}
	}
	if faults := validate(schema, document); faults != nil {
		return nil, faults
	}
	definition := document.Operations.ForName(r.OperationName)
	if definition == nil {
		return nil, gqlerror.Errorf("there is no operation %q: name one with operationName", r.OperationName)
	}
	dropTypeNames(r.Variables)
	variables, err := validator.VariableValues(schema, definition, r.Variables)
	return &Operation{cmp.Or(definition.Operation, ast.Query), schema, definition, variables}, err
}

// dropTypeNames lets a client send back an object as it read it.
func dropTypeNames(value any) {
	switch value := value.(type) {
	case map[string]any:
		delete(value, "__typename")
		for _, part := range value {
			dropTypeNames(part)
		}
	case []any:
		for _, item := range value {
			dropTypeNames(item)
		}
	}
}

// depths measures each fragment once.
type depths struct {
	document  *ast.QueryDocument
	fragments map[string]int
}

func (d depths) of(selections ast.SelectionSet) (depth int) {
	for _, selection := range selections {
		switch s := selection.(type) {
		case *ast.Field:
			depth = max(depth, 1+d.of(s.SelectionSet))
		case *ast.InlineFragment:
			depth = max(depth, d.of(s.SelectionSet))
		case *ast.FragmentSpread:
			if _, isKnown := d.fragments[s.Name]; !isKnown && d.document.Fragments.ForName(s.Name) != nil {
				d.fragments[s.Name] = 0
				d.fragments[s.Name] = d.of(d.document.Fragments.ForName(s.Name).SelectionSet)
			}
			depth = max(depth, d.fragments[s.Name])
		}
	}
	return depth
}

// Subscribed returns the one field of a subscription, with its arguments.
func (o *Operation) Subscribed() (name string, args map[string]any) {
	for _, group := range (&execution{Operation: o}).collect(o.schema.Subscription.Name, o.definition.SelectionSet) {
		return group[0].Name, group[0].ArgumentMap(o.variables)
	}
	return "", nil
}

// List returns the items of an argument, which may be one value in place of a list.
func List(argument any) []any {
	if items, isList := argument.([]any); isList || argument == nil {
		return items
	}
	if value := reflect.ValueOf(argument); value.Kind() == reflect.Slice {
		items := make([]any, value.Len())
		for i := range items {
			items[i] = value.Index(i).Interface()
		}
		return items
	}
	return []any{argument}
}
