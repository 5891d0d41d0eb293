package shacl

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/spell"
	"ldsite/generator/internal/rdf/xsd"
)

// onEach returns a constraint that looks at nothing but each value.
func onEach(fault string, passes func(value rdf.Term) bool) *constraint {
	return &constraint{fault: fault, each: func(_ *validator, value rdf.Term) verdict { return verdictOf(passes(value)) }}
}

func (c *compiler) typeConstraint(name string, t rdf.Triple) *constraint {
	if !t.O.IsIRI() {
		return c.illFormed(t, "an IRI")
	}
	switch name {
	case "class":
		return &constraint{fault: "is not stated to be a " + c.short(t.O), each: func(v *validator, value rdf.Term) verdict {
			return verdictOf(slices.Contains(v.data.classesOf(value), t.O))
		}}
	case "datatype":
		return onEach("is not "+c.datatypeInWords(t.O), func(value rdf.Term) bool { return value.Datatype() == t.O && xsd.Valid(value) })
	}
	kind := strings.TrimPrefix(string(t.O), sh)
	words := map[string]string{
		"IRI": "an IRI", "Literal": "a literal", "BlankNode": "a blank node", "IRIOrLiteral": "an IRI or a literal",
		"BlankNodeOrIRI": "an IRI or a blank node", "BlankNodeOrLiteral": "a literal or a blank node",
	}[kind]
	if words == "" {
		return c.illFormed(t, "one of the six kinds, such as sh:IRI or sh:Literal")
	}
	return onEach("is not "+words, func(value rdf.Term) bool {
		return value.IsIRI() && strings.Contains(kind, "IRI") || value.IsLiteral() && strings.Contains(kind, "Literal") ||
			value.IsBlank() && strings.Contains(kind, "BlankNode")
	})
}

func (c *compiler) datatypeInWords(datatype rdf.Term) string {
	switch datatype {
	case rdf.XSD + "string":
		return "plain text without a language tag (xsd:string)"
	case rdf.RDF + "langString":
		return "text with a language tag"
	}
	return "a valid " + c.short(datatype)
}

func (c *compiler) rangeConstraint(name string, t rdf.Triple) *constraint {
	if !t.O.IsLiteral() {
		return c.illFormed(t, "a literal")
	}
	words := map[string]string{"minExclusive": "more than", "minInclusive": "at least", "maxExclusive": "less than", "maxInclusive": "at most"}
	return onEach("is not "+words[name]+" "+c.short(t.O), func(value rdf.Term) bool {
		order, ok := xsd.Compare(value, t.O)
		if order == 0 {
			return ok && strings.HasSuffix(name, "Inclusive")
		}
		return ok && order > 0 == strings.HasPrefix(name, "min")
	})
}

// bounds reads the statement of a minimum or a maximum, as its name says.
func bounds(name string, t rdf.Triple) (least, most int, ok bool) {
	if _, isNumber := xsd.Compare(t.O, rdf.Typed("0", rdf.XSD+"integer")); !isNumber || strings.ContainsAny(t.O.Value(), ".eEN") {
		return 0, 0, false
	}
	// A number out of range comes back as the largest there is.
	n, _ := strconv.Atoi(t.O.Value())
	if strings.Contains(strings.ToLower(name), "min") {
		return n, math.MaxInt, true
	}
	return 0, n, true
}

const aCount = "a whole number, without quotes"

func (c *compiler) lengthConstraint(name string, t rdf.Triple) *constraint {
	least, most, ok := bounds(name, t)
	if !ok {
		return c.illFormed(t, aCount)
	}
	fault := "is shorter than " + diag.Count(least, "character")
	if name == "maxLength" {
		fault = "is longer than " + diag.Count(most, "character")
	}
	return onEach(fault, func(value rdf.Term) bool {
		n := utf8.RuneCountInString(value.Value())
		return !value.IsBlank() && least <= n && n <= most
	})
}

func (c *compiler) patternConstraint(t rdf.Triple) *constraint {
	if !t.O.IsLiteral() {
		return c.illFormed(t, "text in quotes")
	}
	pattern, err := compilePattern(t.O.Value(), c.graph.Object(t.S, sh+"flags").Value())
	if err != nil {
		c.skip(t, componentOf(t.P), fmt.Sprintf("the pattern %s cannot be used: %v", c.short(t.O), err),
			"Correct it, or rewrite it without back-references, look-arounds and block names.")
		return nil
	}
	return onEach("does not match the pattern "+c.short(t.O), func(value rdf.Term) bool {
		return !value.IsBlank() && pattern.MatchString(value.Value())
	})
}

const aList = "a list in round brackets"

func (c *compiler) listConstraint(name string, t rdf.Triple) *constraint {
	items, ok := c.graph.List(t.O)
	if !ok {
		return c.illFormed(t, aList)
	}
	var words []string
	var allowed set
	for _, item := range items {
		words = append(words, c.short(item))
		allowed.add(folded(item))
	}
	if name == "in" {
		return onEach("is not one of "+spell.List(words), func(value rdf.Term) bool { return allowed.has(folded(value)) })
	}
	return onEach("is not in one of the languages "+spell.List(words), func(value rdf.Term) bool {
		tag := strings.ToLower(value.Lang())
		return tag != "" && slices.ContainsFunc(items, func(item rdf.Term) bool {
			return item.Value() == "*" || strings.HasPrefix(tag+"-", strings.ToLower(item.Value())+"-")
		})
	})
}

// folded puts a language tag in lower case, since its case has no meaning.
func folded(t rdf.Term) rdf.Term {
	if tag := strings.ToLower(t.Lang()); tag != t.Lang() {
		return rdf.Text(t.Value(), tag)
	}
	return t
}
