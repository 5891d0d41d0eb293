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

// Entity is an abbreviation such as &name;.
type Entity struct {
	Name, Text string
	Declared   bool
	// Refused completes "the entity &name; …", if it is declared and has no Text.
	Refused string
	// Markup is what it is declared as, if tags in it are why it is refused.
	Markup string
}

// Entities returns the entities that body uses, other than XML's own. Nothing
// outside the DOCTYPE's own text is read.
func Entities(doctype, body string) []Entity {
	e := readEntities(doctype, body)
	var used []Entity
	seen := map[string]bool{}
	for _, name := range references(body) {
		if name[0] != '#' && predefined[name] == "" && !seen[name] {
			seen[name] = true
			text, expanded := e.expanded[name]
			use := Entity{Name: name, Text: text, Declared: expanded || e.refused[name] != "", Refused: e.refused[name]}
			if use.Refused == holdsTags {
				use.Markup = e.declared[name]
			}
			used = append(used, use)
		}
	}
	return used
}
