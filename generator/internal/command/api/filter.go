package api

import (
	"fmt"
	"slices"
	"strings"

	"ldsite/generator/internal/command/api/graphql"
	"ldsite/generator/internal/command/api/model"
	"ldsite/generator/internal/rdf"
)

// test is a filter, or a part of one.
type test func(*node) bool

// compile returns the test for a filter on a type.
func (q *query) compile(t *model.Type, filter map[string]any) (test, error) {
	var all []test
	for name, value := range filter {
		var part test
		var err error
		if name == "AND" || name == "OR" {
			part, err = q.combine(t, graphql.List(value), name == "OR")
		} else if f, operator := operatorOf(t, name); f == nil {
			err = errNewSchema
		} else if f.Target != nil {
			part, err = q.relationTest(f, operator, value)
		} else {
			part, err = scalarTest(f, operator, value)
		}
		if err != nil {
			return nil, err
		}
		all = append(all, part)
	}
	return func(n *node) bool {
		q.steps += len(all)
		return q.steps <= maxSteps && !slices.ContainsFunc(all, func(part test) bool { return !part(n) })
	}, nil
}

func (q *query) combine(t *model.Type, filters []any, isAny bool) (test, error) {
	var parts []test
	for _, filter := range filters {
		fields, _ := filter.(map[string]any)
		part, err := q.compile(t, fields)
		if err != nil {
			return nil, err
		}
		parts = append(parts, part)
	}
	return func(n *node) bool {
		return parts == nil || slices.ContainsFunc(parts, func(part test) bool { return part(n) == isAny }) == isAny
	}, nil
}

// operatorOf takes apart a name in a filter. It returns nil if no field has it.
func operatorOf(t *model.Type, name string) (*model.Field, string) {
	for end := len(name); end > 0; end = strings.LastIndexByte(name[:end], '_') {
		if f := fieldOf(t, name[:end]); f != nil && slices.Contains(f.Operators(), name[end:]) {
			return f, name[end:]
		}
	}
	return nil, ""
}

func (q *query) relationTest(f *model.Field, operator string, value any) (test, error) {
	fits, err := q.combine(f.Target, graphql.List(value), true)
	if operator, _ = strings.CutSuffix(operator, "_in"); value != nil && len(graphql.List(value)) == 0 {
		fits = func(*node) bool { return false }
	}
	return func(n *node) bool {
		related := n.related(f)
		all, fitting := len(related), len(slices.DeleteFunc(related, func(other *node) bool { return !fits(other) }))
		switch {
		case value == nil:
			return (all == 0) == (operator == "")
		case operator == "_not" || operator == "_none":
			return fitting == 0
		case operator == "_single":
			return fitting == 1
		case operator == "_every":
			return fitting == all
		}
		return fitting > 0
	}, err
}

// scalarTest holds if any value of the field fits any that is given. A null
// stands for no value.
func scalarTest(f *model.Field, operator string, value any) (test, error) {
	operator, isNegated := strings.CutPrefix(operator, "_not")
	var given []rdf.Term
	for _, item := range graphql.List(value) {
		term, err := f.Term(item)
		if err != nil {
			return nil, fmt.Errorf("in the filter, %w", err)
		}
		given = append(given, term)
	}
	fits := func(own, other rdf.Term) bool {
		switch operator {
		case "_contains":
			return strings.Contains(own.Value(), other.Value())
		case "_starts_with":
			return strings.HasPrefix(own.Value(), other.Value())
		case "_ends_with":
			return strings.HasSuffix(own.Value(), other.Value())
		}
		order := f.Compare(own, other)
		// A year stands for all its days.
		if (f.Of == model.Date || f.Of == model.DateTime) && strings.HasPrefix(own.Value(), other.Value()) {
			order = 0
		}
		return order < 0 && strings.HasPrefix(operator, "_lt") || order > 0 && strings.HasPrefix(operator, "_gt") || order == 0 && operator != "_lt" && operator != "_gt"
	}
	return func(n *node) bool {
		terms := n.terms(f)
		if n.q.steps += len(given) / 10; value == nil {
			return operator != "" || (len(terms) == 0) != isNegated
		}
		return slices.ContainsFunc(terms, func(own rdf.Term) bool {
			return slices.ContainsFunc(given, func(other rdf.Term) bool { return fits(own, other) })
		}) != isNegated
	}, nil
}
