package jsonld

import (
	"encoding/json"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf16"

	"ldsite/generator/internal/rdf"
)

// takesLiteral reports whether a literal or a list can stand in a slot.
func (p *parser) takesLiteral(s slot, v *value) bool {
	switch {
	case s.nodesOnly || s.index != nil && !s.index.is(""):
		p.report(v, `Name a resource: {"@id": "https://…"}.`, "only a resource can stand here, and no text or list")
	case s.put == nil:
		p.drop(v, "Make it the value of a property.", "a value that belongs to no property is left out")
	default:
		return true
	}
	return false
}

// scalar reads a string, number or boolean as its property's definition says.
func (p *parser) scalar(c *activeContext, s slot, v *value) {
	definition := c.definition(s.key)
	if v.IsString() && s.put != nil && (definition.Type == "@id" || definition.Type == "@vocab") {
		node := p.resource(c, v, definition.Type == "@vocab")
		s.put(node)
		p.indexed(node, s.index)
		return
	}
	if !p.takesLiteral(s, v) {
		return
	}
	lang := c.terms.Values.Language
	if definition.HasLanguage {
		if lang = ""; definition.Language != nil {
			lang = *definition.Language
		}
	}
	switch {
	case definition.Type != "" && definition.Type[0] != '@':
		s.put(typed(v, p.iri(c, v, definition.Type)))
	case v.IsString():
		s.put(p.text(v, lang, c.direction(s.key)))
	default:
		s.put(typed(v, nativeType(v)))
	}
}

// direction reports whether a property's texts are given a direction.
func (c *activeContext) direction(key string) bool {
	if definition := c.definition(key); definition.HasDirection {
		return definition.Direction != nil
	}
	return c.terms.Values.Direction != ""
}

func (p *parser) valueObject(c *activeContext, s slot, object *value, keywords map[string]*value) {
	v, datatype, lang, direction := keywords["@value"], keywords["@type"], keywords["@language"], keywords["@direction"]
	isJSON := datatype != nil && c.expand(datatype.Text) == "@json"
	switch {
	case datatype != nil && (lang != nil || direction != nil):
		p.report(object, "Remove the one or the other.", "a value cannot have both a datatype and a language")
	case v.IsNull() && !isJSON, !p.takesLiteral(s, object):
	case isJSON:
		s.put(located{jsonLiteral(v), v.Line})
	case v.IsObject() || v.IsArray():
		p.report(v, `Write an object of its own for each value: [{"@value": "…"}, {"@value": "…"}].`, "@value takes one string, number or boolean")
	case datatype != nil:
		name := p.resource(c, datatype, true).term
		if name.IsBlank() {
			p.report(datatype, "Write the datatype's IRI.", "a blank node cannot be a datatype")
		}
		s.put(typed(v, name))
	case lang != nil && !lang.IsNull():
		if p.expectString(lang) && p.expectString(v) {
			s.put(p.text(v, lang.Text, direction != nil))
		}
	case v.IsString():
		s.put(p.text(v, "", direction != nil))
	default:
		s.put(typed(v, nativeType(v)))
	}
}

func (p *parser) text(v *value, lang string, hasDirection bool) located {
	if lang != "" && !rdf.IsLanguageTag(lang) {
		p.drop(v, `Write it with hyphens and no spaces: "en", "de-CH".`, "%q is not a language tag, so the texts with it are left out", lang)
		return located{line: v.Line}
	}
	if hasDirection {
		p.drop(v, "Remove it: pages take the direction from the language.", "@direction is left out, because RDF 1.1 has no place for it")
	}
	return located{rdf.Text(v.Text, lang), v.Line}
}

// typed keeps a string as it is. A JSON number has no lexical form, and gets the
// one that JSON-LD prescribes, but with no digit of its value rounded away.
func typed(v *value, datatype rdf.Term) located {
	lexical := v.Raw
	switch number, err := strconv.ParseFloat(v.Raw, 64); {
	case datatype == "":
		return located{line: v.Line}
	case v.IsString():
		lexical = v.Text
	case err != nil: // a boolean, or a number beyond every double
	case nativeType(v) == rdf.XSD+"double" || datatype == rdf.XSD+"double":
		mantissa, exponent, _ := strings.Cut(strconv.FormatFloat(number, 'E', -1, 64), "E")
		if !strings.Contains(mantissa, ".") {
			mantissa += ".0"
		}
		power, _ := strconv.Atoi(exponent)
		lexical = mantissa + "E" + strconv.Itoa(power)
	case number == 0:
		lexical = "0"
	case strings.ContainsAny(v.Raw, ".eE"):
		lexical = strconv.FormatFloat(number, 'f', -1, 64)
	}
	return located{rdf.Typed(lexical, datatype), v.Line}
}

func nativeType(v *value) rdf.Term {
	if v.IsBool() {
		return rdf.XSD + "boolean"
	}
	if number, _ := strconv.ParseFloat(v.Raw, 64); number == math.Trunc(number) && math.Abs(number) < 1e21 {
		return rdf.XSD + "integer"
	}
	return rdf.XSD + "double"
}

func jsonLiteral(v *value) rdf.Term {
	return rdf.Typed(string(appendCanonical(nil, v)), rdf.RDF+"JSON")
}

// appendCanonical writes JSON as RFC 8785 does.
func appendCanonical(out []byte, v *value) []byte {
	switch number, err := strconv.ParseFloat(v.Raw, 64); {
	case v.IsString():
		return appendQuoted(out, v.Text)
	case v.IsArray():
		out = append(out, '[')
		for _, item := range v.Items {
			out = append(appendCanonical(out, item), ',')
		}
		return append(out[:len(out)-min(len(v.Items), 1)], ']')
	case v.IsObject():
		members := map[string]*value{}
		for i, key := range v.Keys {
			members[key.Text] = v.Items[i]
		}
		out = append(out, '{')
		for _, key := range slices.SortedFunc(maps.Keys(members), compareUTF16) {
			out = append(appendCanonical(append(appendQuoted(out, key), ':'), members[key]), ',')
		}
		return append(out[:len(out)-min(len(members), 1)], '}')
	case err != nil:
		return append(out, v.Raw...)
	case number == 0:
		return append(out, '0')
	default:
		digits, _ := json.Marshal(number) // it is finite
		return append(out, digits...)
	}
}

func compareUTF16(a, b string) int {
	return slices.Compare(utf16.Encode([]rune(a)), utf16.Encode([]rune(b)))
}

// appendQuoted writes a string with the fewest escapes, which TOML reads too.
func appendQuoted(out []byte, text string) []byte {
	out = append(out, '"')
	for _, c := range []byte(text) {
		if i := strings.IndexByte("\b\t\n\f\r\"\\", c); i >= 0 {
			out = append(out, '\\', `btnfr"\`[i])
		} else if c < ' ' {
			out = fmt.Appendf(out, `\u%04x`, c)
		} else {
			out = append(out, c)
		}
	}
	return append(out, '"')
}
