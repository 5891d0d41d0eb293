package shacl

import (
	"cmp"
	"fmt"

	"ldsite/generator/internal/rdf"
)

// maxDepth is how far a recursive shape follows a chain of nodes.
const maxDepth = 100_000

// maxCauses is how many shapes deep a result is explained.
const maxCauses = 8

type validator struct {
	*compiler
	data  union
	depth int
	// known holds the verdicts of recursive shapes. A node is taken to fit while
	// it is being tested, so a circle fails only for a fault that is really in it.
	known map[visit]verdict
	// assumed marks the visits under way, with true once one was relied on.
	assumed map[visit]bool
	// tentative holds the verdicts that may rest on an assumption.
	tentative []visit
	// reported keeps a recursive property shape from repeating its results.
	reported map[visit]bool
}

type visit struct {
	shape *Shape
	node  rdf.Term
}

func newValidator(c *compiler, data union) *validator {
	return &validator{compiler: c, data: data, known: map[visit]verdict{}, assumed: map[visit]bool{}, reported: map[visit]bool{}}
}

func (v *validator) valuesOf(s *Shape, focus rdf.Term) []rdf.Term {
	if s.path == nil {
		return []rdf.Term{focus}
	}
	return s.path.follow(v.data, focus, false)
}

// validate reports every result of a node against a shape.
func (v *validator) validate(s *Shape, focus rdf.Term, report func(*Result)) {
	if s.recursive && s.path != nil {
		if v.reported[visit{s, focus}] || v.tooDeep(s) {
			return
		}
		v.reported[visit{s, focus}] = true
	}
	v.depth++
	values := v.valuesOf(s, focus)
	v.testConstraints(s, focus, values, func(r *Result) { report(v.explain(r, maxCauses)) })
	for _, property := range s.properties {
		for _, value := range values {
			v.validate(property, value, report)
		}
	}
	v.depth--
}

// testConstraints reports the results of a shape's own constraints.
func (v *validator) testConstraints(s *Shape, focus rdf.Term, values []rdf.Term, report func(*Result)) {
	for _, k := range s.constraints {
		fail := func(r Result) {
			r.Focus, r.Shape, r.Component, r.Path = focus, s, k.component, cmp.Or(r.Path, s.path)
			report(&r)
		}
		if k.all != nil {
			k.all(v, focus, values, fail)
			continue
		}
		for _, value := range values {
			if k.each(v, value) == no {
				fail(Result{Value: value, Fault: k.fault, explainedBy: k.explainedBy})
			}
		}
	}
}

// explain gives a result a chain of at most so many causes, and returns it.
func (v *validator) explain(r *Result, causes int) *Result {
	r.Cause = v.firstResult(r.explainedBy, []rdf.Term{r.Value}, causes)
	return r
}

// firstResult returns a result of the first of the nodes that fails a shape.
func (v *validator) firstResult(shapes []*Shape, nodes []rdf.Term, causes int) *Result {
	for _, s := range shapes {
		for _, node := range nodes {
			if causes == 0 || v.conforms(s, node) != no {
				continue
			}
			var first *Result
			values := v.valuesOf(s, node)
			v.testConstraints(s, node, values, func(r *Result) { first = cmp.Or(first, r) })
			if first != nil {
				return v.explain(first, causes-1)
			}
			return v.firstResult(s.properties, values, causes-1)
		}
	}
	return nil
}

// conforms tells whether a node fits a shape.
func (v *validator) conforms(s *Shape, node rdf.Term) verdict {
	if !s.recursive {
		return v.evaluate(s, node)
	}
	key := visit{s, node}
	if outcome, ok := v.known[key]; ok {
		return outcome
	}
	if _, underWay := v.assumed[key]; underWay {
		v.assumed[key] = true
		return yes
	}
	if v.tooDeep(s) {
		return unknown
	}
	v.depth++
	v.assumed[key] = false
	start := len(v.tentative)
	outcome := v.evaluate(s, node)
	if outcome != yes && v.assumed[key] {
		for _, doubtful := range v.tentative[start:] {
			delete(v.known, doubtful)
		}
		v.tentative = v.tentative[:start]
	}
	delete(v.assumed, key)
	v.depth--
	if v.known[key] = outcome; len(v.assumed) == 0 {
		v.tentative = v.tentative[:0]
	} else if outcome == yes {
		v.tentative = append(v.tentative, key)
	}
	return outcome
}

func (v *validator) evaluate(s *Shape, focus rdf.Term) verdict {
	outcome := yes
	if s.hasGaps {
		outcome = unknown
	}
	values := v.valuesOf(s, focus)
	for _, k := range s.constraints {
		if k.all != nil && !k.all(v, focus, values, func(Result) { outcome = no }) {
			outcome = min(outcome, unknown)
		}
		for i := 0; k.each != nil && i < len(values) && outcome != no; i++ {
			outcome = min(outcome, k.each(v, values[i]))
		}
		if outcome == no {
			return no
		}
	}
	for _, property := range s.properties {
		for _, value := range values {
			if outcome = min(outcome, v.conforms(property, value)); outcome == no {
				return no
			}
		}
	}
	return outcome
}

func (v *validator) tooDeep(s *Shape) bool {
	if v.depth >= maxDepth {
		v.record(Skipped{s.Node, sh + "NodeConstraintComponent", s.At,
			fmt.Sprintf("this shape follows a chain of more than %d nodes", maxDepth),
			"Give the shape a target that selects each node, in place of the recursion."})
	}
	return v.depth >= maxDepth
}
