package jsonld

import (
	"encoding/json"
	"errors"
	"regexp"
	"strings"
	"unicode/utf8"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/base/textfile"
)

// maxNesting is how deep objects and arrays may lie within each other.
const maxNesting = 1000

const space = " \t\r\n"

// file is a document or a context.
type file struct {
	name, text string
	// isContext says that name is the URL of a context.
	isContext bool
}

// value is a JSON value that, unlike those of encoding/json, knows its place,
// the order of its members, and the digits of a number.
type value struct {
	file *file
	at   int
	line int32
	// folded says that the items and keys are left out until they are needed.
	folded bool
	// raw is the source text, whose first byte tells the kind.
	raw  string
	text string
	// items are those of an array, or the values of an object's keys.
	items, keys []*value
}

func (v *value) isObject() bool { return v.raw[0] == '{' }
func (v *value) isArray() bool  { return v.raw[0] == '[' }
func (v *value) isString() bool { return v.raw[0] == '"' }
func (v *value) isNull() bool   { return v.raw == "null" }
func (v *value) isBool() bool   { return v.raw == "true" || v.raw == "false" }

// get returns the last value of an object's key, or nil.
func (v *value) get(key string) (found *value) {
	for i, k := range v.keys {
		if k.text == key {
			found = v.items[i]
		}
	}
	return found
}

// each returns the items of an array, and any other value as the only item.
func (v *value) each() []*value {
	if v.isArray() {
		return v.items
	}
	return []*value{v}
}

// unfolded returns v with its items and keys. The nodes of a document are kept
// folded, since a dump's values would take twenty times the room of its text.
func (v *value) unfolded() *value {
	if !v.folded {
		return v
	}
	s := scanner{file: v.file, pos: v.at, line: v.line}
	return s.value(1, false)
}

// plain returns v as encoding/json would.
func (v *value) plain() (plain any) {
	_ = json.Unmarshal([]byte(v.raw), &plain) // fails only on a number too large, which becomes null
	return plain
}

func (f *file) errorAt(at int, hint, format string, args ...any) *diag.Problem {
	return textfile.ErrorAt(f.name, []byte(f.text), at, format, args...).Hintf("%s", hint)
}

func (f *file) parse() (*value, *diag.Problem) {
	data := []byte(f.text)
	if !utf8.Valid(data) {
		return nil, f.errorAt(strings.IndexRune(f.text, utf8.RuneError), "Save the file with the encoding UTF-8.", "this is not UTF-8 text")
	}
	if json.Valid(data) {
		s := scanner{file: f, line: 1}
		return s.value(0, true), s.problem
	}
	if conflict := textfile.Conflict(f.name, data); conflict != nil {
		return nil, conflict
	}
	syntax, _ := errors.AsType[*json.SyntaxError](json.Unmarshal(data, new(any)))
	return nil, f.explain(syntax)
}

func (f *file) tooDeep(at int) *diag.Problem {
	return f.errorAt(at, `Give the inner nodes an "@id", and describe them apart.`, "brackets are nested more than %d deep", maxNesting)
}

// explain puts an error of encoding/json into plain words.
func (f *file) explain(err *json.SyntaxError) *diag.Problem {
	at, message := max(int(err.Offset)-1, 0), err.Error()
	found, _ := utf8.DecodeRuneInString(f.text[at:])
	before := strings.TrimRight(f.text[:at], space)
	switch inString := strings.Contains(message, "in string literal"); {
	case strings.Contains(message, "unexpected end"):
		return f.errorAt(len(strings.TrimRight(f.text, space)), "The file may be cut off, or a }, a ] or a quote may be missing.", "the file ends too early")
	case strings.Contains(message, "max depth"):
		return f.tooDeep(at)
	case inString && (found == '\n' || found == '\r'):
		return f.errorAt(at, `End it with a straight quote ("), and write a line break inside it as \n.`, "string is not closed")
	case inString:
		return f.errorAt(at, `Delete it, or write a tab as \t.`, "a string cannot contain the invisible character %U", found)
	case strings.Contains(message, "escape"):
		return f.errorAt(at, `Write a backslash itself as two: \\.`, "this backslash starts no escape that JSON knows")
	case strings.ContainsRune("“”„‘’'«»", found):
		return f.errorAt(at, `Use straight double quotes ("), and a plain text editor rather than a word processor.`, "%c is not a quote that JSON knows", found)
	case found == '/' || found == '#':
		return f.errorAt(at, "Remove it.", "JSON has no comments")
	case strings.HasSuffix(before, ",") && (found == '}' || found == ']'):
		return f.errorAt(len(before)-1, "Remove the comma.", "nothing follows this comma")
	case strings.Contains(message, "after top-level"):
		return f.errorAt(at, "Look for a } too many, or put several objects into one array: [{…}, {…}].", "more text follows the end of the JSON")
	case strings.Contains(message, "after object key") && !strings.Contains(message, "pair"):
		return f.errorAt(at, `An entry reads "key": "value".`, "a colon is missing here")
	case strings.Contains(message, "' after ") && strings.ContainsRune(`"{[`, found) && len(before) < at:
		return f.errorAt(len(before), "Put a comma between two entries.", "a comma is missing here")
	}
	return f.errorAt(at, `Keys and text stand in straight quotes, a quote inside them reads \", and each { and [ needs its own } and ].`,
		"this is not valid JSON: %q cannot stand here", found)
}

// scanner takes apart JSON that is known to be valid.
type scanner struct {
	*file
	pos     int
	line    int32
	problem *diag.Problem
}

// skip moves past white space and separators, and returns the next byte.
func (s *scanner) skip() byte {
	for ; ; s.pos++ {
		switch c := s.text[s.pos]; {
		case c > ' ' && c != ',' && c != ':':
			return c
		case c == '\n' || c == '\r' && s.text[s.pos+1] != '\n':
			s.line++
		}
	}
}

// value folds the items of an array if they are the document's nodes.
func (s *scanner) value(depth int, holdsNodes bool) *value {
	first := s.skip()
	v := &value{file: s.file, at: s.pos, line: s.line}
	switch s.pos++; first {
	case '{', '[':
		if depth == maxNesting && s.problem == nil {
			s.problem = s.tooDeep(v.at)
		}
		for c := s.skip(); c != '}' && c != ']'; c = s.skip() {
			isGraph := false
			if first == '{' {
				key := s.value(depth+1, false)
				v.keys, isGraph = append(v.keys, key), depth == 0 && key.text == "@graph"
			}
			item := s.value(depth+1, isGraph)
			if first == '[' && holdsNodes {
				item.keys, item.items, item.folded = nil, nil, true
			}
			v.items = append(v.items, item)
		}
		s.pos++
	case '"':
		v.text = s.quoted(v.at)
	default:
		for s.pos < len(s.text) && strings.IndexByte(space+",]}", s.text[s.pos]) < 0 {
			s.pos++
		}
	}
	v.raw = s.text[v.at:s.pos]
	return v
}

// escapes matches a pair of surrogates, half of one, or another escape.
var escapes = regexp.MustCompile(`(?i)\\ud[89ab]..\\ud[c-f]..|(\\ud[89a-f]..)|\\.`)

func (s *scanner) quoted(start int) (text string) {
	escaped := false
	for ; s.text[s.pos] != '"'; s.pos++ {
		if s.text[s.pos] == '\\' {
			s.pos, escaped = s.pos+1, true
		}
	}
	s.pos++
	raw := s.text[start:s.pos]
	if !escaped {
		return raw[1 : len(raw)-1]
	}
	_ = json.Unmarshal([]byte(raw), &text) // it is valid
	if strings.ContainsRune(text, utf8.RuneError) {
		for _, m := range escapes.FindAllStringSubmatchIndex(raw, -1) {
			if m[2] >= 0 && s.problem == nil {
				s.problem = s.errorAt(start+m[2], "Type the character itself instead.", "%s is not a Unicode character", raw[m[2]:m[3]])
			}
		}
	}
	return text
}
