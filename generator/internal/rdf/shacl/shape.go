package shacl

import (
	"fmt"
	"slices"
	"strings"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/spell"
)

// Shape is a node shape or a property shape.
type Shape struct {
	// Node stands for the shape in the shapes graph.
	Node     rdf.Term
	Severity rdf.Term
	// At is the shape's place in its file.
	At diag.Position
	// Messages, Names and Descriptions hold those texts in each language.
	Messages, Names, Descriptions []rdf.Term

	path        *Path
	constraints []*constraint
	properties  []*Shape
	// hasGaps says that a part of the shape was skipped.
	hasGaps bool
	// recursive marks at least one shape in each circle of shapes.
	recursive bool
	compiling bool
}

// constraint has either a test for each value, or one for them all.
type constraint struct {
	component rdf.Term
	each      func(v *validator, value rdf.Term) verdict
	// fault is what to say of a value that fails each.
	fault string
	// explainedBy holds the shapes of which a failing value fails at least one.
	explainedBy []*Shape
	// all calls fail for each fault, and reports whether it could decide.
	all func(v *validator, focus rdf.Term, values []rdf.Term, fail func(Result)) (decided bool)
}

// compiler reads shapes as they are first needed, so that what no target leads
// to does not matter.
type compiler struct {
	graph    *rdf.Graph
	prefixes *rdf.Prefixes
	report   *Report
	shapes   map[rdf.Term]*Shape
	skipped  map[Skipped]bool
}

// yesLiteral is the only term that turns a switch on: "1" does not.
var yesLiteral = rdf.Typed("true", rdf.XSD+"boolean")

const useAnotherValidator = "Rewrite it in SHACL Core, or run a validator that has SHACL-SPARQL as well."

func (c *compiler) shape(node rdf.Term) *Shape {
	if s := c.shapes[node]; s != nil {
		s.recursive = s.recursive || s.compiling
		return s
	}
	s := &Shape{
		Node: node, Severity: Violation, At: c.graph.Where(node), Messages: c.graph.Objects(node, sh+"message"),
		Names: c.graph.Objects(node, sh+"name"), Descriptions: c.graph.Objects(node, sh+"description"),
	}
	c.shapes[node] = s
	if severity := c.graph.Object(node, sh+"severity"); severity.IsIRI() {
		s.Severity = severity
	}
	if c.graph.Has(node, sh+"deactivated", yesLiteral) {
		return s
	}
	if paths := c.graph.Values(node, sh+"path"); len(paths) > 0 {
		if s.path = readPath(c.graph, paths[0].O, new(int)); s.path == nil || len(paths) > 1 {
			c.illFormed(paths[len(paths)-1], "one property or one well-formed path")
			return s
		}
	}
	s.compiling = true
	for _, t := range c.graph.About(node) {
		if name, ok := strings.CutPrefix(string(t.P), sh); ok {
			if k := c.constraint(s, name, t); k != nil {
				k.component = componentOf(t.P)
				s.constraints = append(s.constraints, k)
			}
		} else {
			c.skipCustomComponent(t)
		}
	}
	s.compiling = false
	return s
}

// constraint returns the constraint that the statement t of a shape makes, if any.
func (c *compiler) constraint(s *Shape, name string, t rdf.Triple) *constraint {
	switch name {
	case "minCount", "maxCount", "uniqueLang", "lessThan", "lessThanOrEquals":
		if s.path == nil {
			return c.illFormed(t, "a shape with an sh:path")
		}
	}
	switch name {
	case "class", "datatype", "nodeKind":
		return c.typeConstraint(name, t)
	case "minExclusive", "minInclusive", "maxExclusive", "maxInclusive":
		return c.rangeConstraint(name, t)
	case "minLength", "maxLength":
		return c.lengthConstraint(name, t)
	case "pattern":
		return c.patternConstraint(t)
	case "in", "languageIn":
		return c.listConstraint(name, t)
	case "minCount", "maxCount":
		return c.countConstraint(name, t)
	case "uniqueLang":
		return uniqueLangConstraint(t)
	case "hasValue":
		return c.hasValueConstraint(t)
	case "equals", "disjoint", "lessThan", "lessThanOrEquals":
		return c.pairConstraint(name, t)
	case "closed":
		return c.closedConstraint(t)
	case "node", "not", "and", "or", "xone":
		return c.logicConstraint(name, t)
	case "qualifiedMinCount", "qualifiedMaxCount":
		return c.qualifiedConstraint(name, t)
	case "property":
		if c.graph.Object(t.O, sh+"path") == "" {
			return c.illFormed(t, "a shape with an sh:path")
		}
		s.properties = append(s.properties, c.shape(t.O))
	case "sparql":
		if !c.graph.Has(t.O, sh+"deactivated", yesLiteral) {
			c.skip(t, sh+"SPARQLConstraintComponent", "sh:sparql is not part of SHACL Core", useAnotherValidator)
		}
	default:
		c.skipUnknown(name, t)
	}
	return nil
}

// skipUnknown reports a property in SHACL's namespace that Core does not have.
func (c *compiler) skipUnknown(name string, t rdf.Triple) {
	harmless := strings.Fields(`path severity message name description order group defaultValue deactivated flags
		ignoredProperties qualifiedValueShape qualifiedValueShapesDisjoint target targetNode targetClass targetSubjectsOf
		targetObjectsOf declare prefixes optional labelTemplate`)
	if slices.Contains(harmless, name) {
		return
	}
	cure := "Remove it, or run a validator that knows it as well."
	if near := diag.Nearest(name, append(harmless, strings.Fields(`class datatype nodeKind minCount maxCount minExclusive
		minInclusive maxExclusive maxInclusive minLength maxLength pattern languageIn uniqueLang equals disjoint lessThan
		lessThanOrEquals node property qualifiedMinCount qualifiedMaxCount closed hasValue`)...)); near != "" {
		cure = "Did you mean sh:" + near + "?"
	}
	c.skip(t, componentOf(t.P), "sh:"+name+" is not part of SHACL Core", cure)
}

// skipCustomComponent reports t if its property is a parameter of a constraint
// component that the shapes define.
func (c *compiler) skipCustomComponent(t rdf.Triple) {
	for _, parameter := range c.graph.SubjectsWith(sh+"path", t.P) {
		for _, component := range c.graph.SubjectsWith(sh+"parameter", parameter) {
			if slices.Contains(unionOf(c.graph).classesOf(component), sh+"ConstraintComponent") && !c.graph.Has(parameter, sh+"optional", yesLiteral) {
				c.skip(t, component, c.short(t.P)+" is a constraint outside SHACL Core", useAnotherValidator)
			}
		}
	}
}

func componentOf(parameter rdf.Term) rdf.Term {
	name := strings.TrimPrefix(string(parameter), sh)
	if name == "" {
		return sh + "ConstraintComponent"
	}
	return rdf.Term(sh + strings.ToUpper(name[:1]) + name[1:] + "ConstraintComponent")
}

// skip records that the statement t of a shape is not evaluated.
func (c *compiler) skip(t rdf.Triple, component rdf.Term, reason, cure string) {
	if s := c.shapes[t.S]; s != nil && t.P != sh+"target" {
		s.hasGaps = true
	}
	c.record(Skipped{t.S, component, c.graph.Position(t), reason, cure})
}

func (c *compiler) record(skipped Skipped) {
	if !c.skipped[skipped] {
		c.skipped[skipped] = true
		c.report.Skipped = append(c.report.Skipped, skipped)
	}
}

// illFormed skips a statement that breaks SHACL's syntax, and returns nil.
func (c *compiler) illFormed(t rdf.Triple, needs string) *constraint {
	component := componentOf(t.P)
	if t.P == sh+"path" {
		component = componentOf(sh + "property")
	}
	c.skip(t, component, fmt.Sprintf("sh:%s needs %s", t.P.LocalName(), needs), "Correct the shape.")
	return nil
}

func (c *compiler) short(t rdf.Term) string { return spell.Term(t, c.prefixes) }
