package rdfxml

import "ldsite/generator/internal/base/diag"

// Text returns XML of any kind as UTF-8, with its declaration blanked out.
func Text(name string, data []byte) (text string, warning *diag.Problem, err error) {
	decoded, warning, err := decode(name, data)
	return declaration.ReplaceAllStringFunc(string(decoded), lineEndsOf), warning, err
}

func lineEndsOf(text string) string {
	var ends []byte
	for _, c := range []byte(text) {
		if c == '\n' {
			ends = append(ends, c)
		}
	}
	return string(ends)
}

// Entity is the first use of an abbreviation such as &name;.
type Entity struct {
	Name, Text string
	Offset     int
	Declared   bool
	// Refused completes "the entity &name; …", if it is declared and has no Text.
	Refused string
}

// Entities returns the entities that body uses, other than XML's own. Nothing
// outside the DOCTYPE's own text is read.
func Entities(doctype, body string) []Entity {
	e := readEntities(doctype, body)
	var used []Entity
	seen := map[string]bool{}
	for at, name := range references(body) {
		if name[0] != '#' && predefined[name] == "" && !seen[name] {
			seen[name] = true
			text, expanded := e.expanded[name]
			used = append(used, Entity{name, text, at, expanded || e.refused[name] != "", e.refused[name]})
		}
	}
	return used
}
