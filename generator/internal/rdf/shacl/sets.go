package shacl

import (
	"fmt"
	"slices"
	"strings"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/xsd"
)

// onAll returns a constraint on the values as a whole that can always decide.
func onAll(test func(data union, focus rdf.Term, values []rdf.Term, fail func(Result))) *constraint {
	return &constraint{all: func(v *validator, focus rdf.Term, values []rdf.Term, fail func(Result)) bool {
		test(v.data, focus, values, fail)
		return true
	}}
}

func (c *compiler) countConstraint(name string, t rdf.Triple) *constraint {
	least, most, ok := bounds(name, t)
	if !ok {
		return c.illFormed(t, aCount)
	}
	return onAll(func(_ union, _ rdf.Term, values []rdf.Term, fail func(Result)) {
		switch n := len(values); {
		case n == 0 && least == 1:
			fail(Result{Fault: "is missing"})
		case n < least:
			fail(Result{Fault: fmt.Sprintf("has %s, but needs at least %d", diag.Count(n, "value"), least)})
		case n > most:
			fail(Result{Fault: fmt.Sprintf("has %s, but may have at most %d", diag.Count(n, "value"), most)})
		}
	})
}

func uniqueLangConstraint(t rdf.Triple) *constraint {
	if t.O != yesLiteral {
		return nil
	}
	return onAll(func(_ union, _ rdf.Term, values []rdf.Term, fail func(Result)) {
		uses := map[string]int{}
		for _, value := range values {
			tag := strings.ToLower(value.Lang())
			if uses[tag]++; tag != "" && uses[tag] == 2 {
				fail(Result{Fault: "has more than one value in the language " + tag})
			}
		}
	})
}

func (c *compiler) hasValueConstraint(t rdf.Triple) *constraint {
	return onAll(func(_ union, _ rdf.Term, values []rdf.Term, fail func(Result)) {
		if !slices.ContainsFunc(values, func(value rdf.Term) bool { return folded(value) == folded(t.O) }) {
			fail(Result{Fault: "lacks the value " + c.short(t.O)})
		}
	})
}

func (c *compiler) pairConstraint(name string, t rdf.Triple) *constraint {
	if !t.O.IsIRI() {
		return c.illFormed(t, "an IRI")
	}
	property := c.short(t.O)
	return onAll(func(data union, focus rdf.Term, values []rdf.Term, fail func(Result)) {
		others := setOf(data.objects(focus, t.O))
		for _, value := range values {
			switch {
			case name == "equals" && !others.has(value):
				fail(Result{Value: value, Fault: "is not also a value of " + property})
			case name == "disjoint" && others.has(value):
				fail(Result{Value: value, Fault: "is also a value of " + property})
			case strings.HasPrefix(name, "lessThan"):
				for _, other := range others.items {
					if order, ok := xsd.Compare(value, other); !ok || order > 0 || order == 0 && name == "lessThan" {
						fail(Result{Value: value, Fault: fmt.Sprintf("does not come before %s, the value of %s", c.short(other), property)})
					}
				}
			}
		}
		if name == "equals" {
			own := setOf(values)
			for _, other := range others.items {
				if !own.has(other) {
					fail(Result{Value: other, Fault: "is missing, though it is a value of " + property})
				}
			}
		}
	})
}

func (c *compiler) closedConstraint(t rdf.Triple) *constraint {
	if t.O != yesLiteral {
		return nil
	}
	var allowed set
	for _, property := range c.graph.Objects(t.S, sh+"property") {
		allowed.add(c.graph.Objects(property, sh+"path")...)
	}
	for _, ignored := range c.graph.Values(t.S, sh+"ignoredProperties") {
		items, ok := c.graph.List(ignored.O)
		if !ok {
			return c.illFormed(t, "its sh:ignoredProperties to be "+aList)
		}
		allowed.add(items...)
	}
	return onAll(func(data union, _ rdf.Term, values []rdf.Term, fail func(Result)) {
		for _, value := range values {
			for _, statement := range data.about(value) {
				if !allowed.has(statement.P) {
					fail(Result{Path: &Path{Predicate: statement.P}, Value: statement.O, Fault: "is not allowed: the shape has no such property"})
				}
			}
		}
	})
}
