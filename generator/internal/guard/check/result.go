package check

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/model/site"
	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/shacl"
)

// problemOf puts a SHACL result into words, at its place in the data.
func (c *checker) problemOf(r *shacl.Result) *diag.Problem {
	problem := diag.Errorf(c.placeOf(r), "%s: %s", c.name(r.Focus), c.fault(r)).Named(diag.SHACLViolation)
	switch r.Shape.Severity {
	case shacl.Violation:
	case shacl.Info:
		problem.Severity, problem.Check = diag.Note, diag.SHACLInfo
	default:
		problem.Severity, problem.Check = diag.Warning, diag.SHACLWarning
	}
	var hint []string
	if message := c.messageOf(r); message != "" {
		problem.Message = c.name(r.Focus) + ": " + message
		hint = append(hint, "In detail: "+c.fault(r)+".")
	}
	deepest := r
	for deepest.Cause != nil {
		deepest = deepest.Cause
	}
	if deepest != r {
		hint = append(hint, fmt.Sprintf("The cause is in %s: %s.", c.name(deepest.Focus), strings.TrimSuffix(cmp.Or(c.messageOf(deepest), c.fault(deepest)), ".")))
	}
	if description := c.inReadersLanguage(deepest.Shape.Descriptions); description != "" {
		hint = append(hint, "The shape explains: "+description)
	}
	if deepest.Component == rdf.SHACL+"ClassConstraintComponent" && deepest.Value.IsIRI() && !c.isDescribed(deepest.Value) {
		hint = append(hint, "If it is a term of another vocabulary, put that vocabulary's file among the shapes, and name it in their owl:imports.")
	}
	cure := "Correct the data"
	if deepest.Component == rdf.SHACL+"MinCountConstraintComponent" || deepest.Component == rdf.SHACL+"HasValueConstraintComponent" {
		cure = "Add what is missing"
	}
	return problem.Hintf("%s", strings.Join(append(hint, fmt.Sprintf("%s, or change the shape at %s.", cure, deepest.Shape.At)), "\n"))
}

func (c *checker) isDescribed(iri rdf.Term) bool {
	return len(c.graph.About(iri)) > 0 || c.version != nil && c.version.Find(iri).InSite
}

// fault says what is wrong, within the focus node.
func (c *checker) fault(r *shacl.Result) string {
	if r.Path == nil {
		return "it " + r.Fault
	}
	property := r.Path.Spell(c.prefixes)
	if name := c.inReadersLanguage(r.Shape.Names); name != "" && r.Component != rdf.SHACL+"ClosedConstraintComponent" {
		property = fmt.Sprintf("%s (%s)", name, property)
	}
	switch {
	case r.Value == "":
		return property + " " + r.Fault
	case r.Value.IsBlank():
		return fmt.Sprintf("a value of %s %s", property, r.Fault)
	}
	return fmt.Sprintf("the value %s of %s %s", c.name(r.Value), property, r.Fault)
}

// messageOf returns the shape's own words for a result, or "".
func (c *checker) messageOf(r *shacl.Result) string {
	message := c.inReadersLanguage(r.Shape.Messages)
	if !strings.Contains(message, "{") {
		return message
	}
	this, value := c.short(r.Focus), c.short(cmp.Or(r.Value, r.Focus))
	return strings.NewReplacer("{$this}", this, "{?this}", this, "{$value}", value, "{?value}", value).Replace(message)
}

// inReadersLanguage picks a text in the site's default language, or in English.
func (c *checker) inReadersLanguage(texts []rdf.Term) string {
	if len(texts) == 0 {
		return ""
	}
	return site.OneLine(slices.MinFunc(texts, func(a, b rdf.Term) int {
		x, y := strings.ToLower(a.Lang()), strings.ToLower(b.Lang())
		if c.version != nil {
			return c.version.Collection.Site.CompareLanguages(x, y)
		}
		return cmp.Compare(slices.Index([]string{"", "en"}, y), slices.Index([]string{"", "en"}, x))
	}).Value())
}

// placeOf returns the line of the value at fault, or else that of the focus
// node, of a mention of it, or of the shape.
func (c *checker) placeOf(r *shacl.Result) diag.Position {
	if r.Path != nil {
		value := r.Value
		if values := c.graph.Values(r.Focus, r.Path.Predicate); value == "" && len(values) > 0 {
			value = values[len(values)-1].O
		}
		if at := c.graph.Position(rdf.Triple{S: r.Focus, P: r.Path.Predicate, O: value}); at.File != "" {
			return at
		}
	}
	if at := c.graph.Where(r.Focus); at.File != "" {
		return at
	}
	for mention := range c.graph.Referrers(r.Focus) {
		return c.graph.Position(mention)
	}
	return cmp.Or(c.placeOfLiteral(r.Focus), r.Shape.At)
}

// placeOfLiteral returns the first use of a literal, which the graph does not index.
func (c *checker) placeOfLiteral(literal rdf.Term) diag.Position {
	if c.literals == nil {
		c.literals = map[rdf.Term]int{}
		for i, t := range slices.Backward(c.graph.Triples()) {
			if t.O.IsLiteral() {
				c.literals[t.O] = i
			}
		}
	}
	if i, ok := c.literals[literal]; ok {
		return c.graph.Position(c.graph.Triples()[i])
	}
	return diag.Position{}
}
