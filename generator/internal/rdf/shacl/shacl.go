// Package shacl validates graphs against SHACL Core shapes.
//
// What it cannot evaluate, such as SPARQL, is neither passed nor failed: the
// report lists it as skipped, and so is whatever depends on its outcome.
package shacl

import (
	"slices"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/rdf"
)

const sh = rdf.SHACL

// The severities that SHACL defines. A shape may name any other IRI.
const (
	Violation rdf.Term = sh + "Violation"
	Warning   rdf.Term = sh + "Warning"
	Info      rdf.Term = sh + "Info"
)

// Report is the outcome of a validation.
type Report struct {
	Results []*Result
	Skipped []Skipped
	// Targets counts the nodes that the shapes' targets selected.
	Targets int
	// Prefixes are those to write the report with.
	Prefixes *rdf.Prefixes
}

// Result is one way in which a node fails a shape.
type Result struct {
	Focus rdf.Term
	// Value is "" if no single value is at fault.
	Value rdf.Term
	// Path is nil if the focus node itself was tested.
	Path      *Path
	Shape     *Shape
	Component rdf.Term
	// Fault says in words what is wrong with the value, or else with the path:
	// "is not an IRI", "is missing".
	Fault string
	// Cause is why the value failed the shape of an sh:node or sh:and, or nil.
	Cause *Result

	explainedBy []*Shape
}

// Skipped is a part of a shape that was not evaluated.
type Skipped struct {
	Shape, Component rdf.Term
	// At is its place in the shapes.
	At diag.Position
	// Reason completes "not checked: ", and Cure is a sentence.
	Reason, Cure string
}

// Validate applies the shapes that have targets to data. The background graphs
// count as part of the data, but no target is selected from them. The prefixes
// shorten IRIs in the words of the report.
func Validate(shapes, data *rdf.Graph, background []*rdf.Graph, prefixes *rdf.Prefixes) *Report {
	report := &Report{Prefixes: prefixes}
	c := &compiler{graph: shapes, prefixes: prefixes, report: report, shapes: map[rdf.Term]*Shape{}, skipped: map[Skipped]bool{}}
	v := newValidator(c, unionOf(append([]*rdf.Graph{data}, background...)...))
	targeted := map[rdf.Term]bool{}
	for _, node := range c.targetedShapes() {
		shape := c.shape(node)
		for _, focus := range c.targets(node, v.data) {
			targeted[focus] = true
			v.validate(shape, focus, func(r *Result) { report.Results = append(report.Results, r) })
		}
	}
	report.Targets = len(targeted)
	return report
}

// targetedShapes returns the active shapes that declare a target.
func (c *compiler) targetedShapes() []rdf.Term {
	var found []rdf.Term
	for _, s := range c.graph.Subjects() {
		hasTarget := slices.ContainsFunc(c.graph.About(s), func(t rdf.Triple) bool {
			return t.P == sh+"targetNode" || t.P == sh+"targetClass" || t.P == sh+"targetSubjectsOf" ||
				t.P == sh+"targetObjectsOf" || t.P == sh+"target"
		})
		if (hasTarget || c.isClassAndShape(s)) && !c.graph.Has(s, sh+"deactivated", yesLiteral) {
			found = append(found, s)
		}
	}
	return found
}

// isClassAndShape reports whether s targets its own instances.
func (c *compiler) isClassAndShape(s rdf.Term) bool {
	classes := setOf(unionOf(c.graph).classesOf(s))
	return classes.has(rdf.RDFS+"Class") && (classes.has(sh+"NodeShape") || classes.has(sh+"PropertyShape"))
}

func (c *compiler) targets(shape rdf.Term, data union) []rdf.Term {
	var nodes set
	addInstances := func(class rdf.Term) {
		for _, subclass := range data.subclasses(class) {
			nodes.add(data.graphs[0].SubjectsWith(rdf.Type, subclass)...)
		}
	}
	if c.isClassAndShape(shape) {
		addInstances(shape)
	}
	for _, target := range c.graph.About(shape) {
		switch target.P {
		case sh + "targetNode":
			nodes.add(target.O)
		case sh + "targetClass":
			addInstances(target.O)
		case sh + "targetSubjectsOf", sh + "targetObjectsOf":
			for _, t := range data.graphs[0].Triples() {
				if t.P == target.O && target.P == sh+"targetSubjectsOf" {
					nodes.add(t.S)
				} else if t.P == target.O {
					nodes.add(t.O)
				}
			}
		case sh + "target":
			c.skip(target, sh+"SPARQLConstraintComponent", "sh:target is not part of SHACL Core", useAnotherValidator)
		}
	}
	return nodes.items
}
