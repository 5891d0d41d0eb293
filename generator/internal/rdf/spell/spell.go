// Package spell writes terms for messages to people.
package spell

import (
	"fmt"
	"strings"

	"ldsite/generator/internal/base/clip"
	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/xsd"
)

// Term writes a term as briefly as Turtle would, and cuts a long text short.
func Term(t rdf.Term, prefixes *rdf.Prefixes) string {
	const longest = 60
	switch name := t.XSDName(); {
	case t.IsBlank():
		return "[…]"
	case t.IsIRI():
		return prefixes.Short(t)
	case (name == "integer" || name == "decimal" || name == "boolean") && len(t.Value()) <= longest && xsd.Valid(t):
		return t.Value()
	}
	switch quoted := `"` + clip.Text(t.Value(), longest) + `"`; {
	case t.Lang() != "":
		return quoted + "@" + t.Lang()
	case t.IsString():
		return quoted
	default:
		return quoted + "^^" + prefixes.Short(t.Datatype())
	}
}

// List joins the first few of some words with commas, and counts the rest.
func List(words []string) string {
	const most = 8
	if len(words) > most+1 {
		return fmt.Sprintf("%s and %d more", strings.Join(words[:most], ", "), len(words)-most)
	}
	return strings.Join(words, ", ")
}
