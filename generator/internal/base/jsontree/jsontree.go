// Package jsontree reads JSON into values that know their place, and explains
// what is no JSON in plain words.
package jsontree

import (
	"encoding/json"
	"errors"
	"regexp"
	"strings"
	"unicode/utf8"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/base/textfile"
)

// MaxNesting is how deep objects and arrays may lie within each other.
const MaxNesting = 1000

const space = " \t\r\n"

// File is a JSON text.
type File struct {
	Name, Text string
}

// Value is a JSON value that, unlike those of encoding/json, knows its place,
// the order of its members, and the digits of a number.
type Value struct {
	File *File
	// At is an offset in the file.
	At   int
	Line int32
	// folded says that the items and keys are left out until they are needed.
	folded bool
	// Raw is the source text, whose first byte tells the kind.
	Raw string
	// Text is that of a string.
	Text string
	// Items are those of an array, or the values of an object's keys.
	Items, Keys []*Value
}

// IsObject tells the kind of value.
func (v *Value) IsObject() bool { return v.Raw[0] == '{' }

// IsArray tells the kind of value.
func (v *Value) IsArray() bool { return v.Raw[0] == '[' }

// IsString tells the kind of value.
func (v *Value) IsString() bool { return v.Raw[0] == '"' }

// IsNull tells the kind of value.
func (v *Value) IsNull() bool { return v.Raw == "null" }

// IsBool tells the kind of value.
func (v *Value) IsBool() bool { return v.Raw == "true" || v.Raw == "false" }

// Get returns the last value of an object's key, or nil.
func (v *Value) Get(key string) (found *Value) {
	for i, k := range v.Keys {
		if k.Text == key {
			found = v.Items[i]
		}
	}
	return found
}

// Each returns the items of an array, and any other value as the only item.
func (v *Value) Each() []*Value {
	if v.IsArray() {
		return v.Items
	}
	return []*Value{v}
}

// Unfolded returns v with its items and keys. The nodes of a document are kept
// folded, since a dump's values would take twenty times the room of its text.
func (v *Value) Unfolded() *Value {
	if !v.folded {
		return v
	}
	s := scanner{File: v.File, pos: v.At, line: v.Line}
	return s.value(1, false)
}

// Plain returns v as encoding/json would.
func (v *Value) Plain() (plain any) {
	_ = json.Unmarshal([]byte(v.Raw), &plain) // fails only on a number too large, which becomes null
	return plain
}

// ErrorAt returns an error at an offset.
func (f *File) ErrorAt(at int, hint, format string, args ...any) *diag.Problem {
	return textfile.ErrorAt(f.Name, []byte(f.Text), at, format, args...).Hintf("%s", hint)
}

// Parse returns nil for what is no JSON. With both a value and a problem, it is
// JSON that not every program takes. With fold, the items of an array at the top
// or in "@graph" are left for Unfolded.
func (f *File) Parse(fold bool) (*Value, *diag.Problem) {
	data := []byte(f.Text)
	if !utf8.Valid(data) {
		return nil, f.ErrorAt(strings.IndexRune(f.Text, utf8.RuneError), "Save the file with the encoding UTF-8.", "this is not UTF-8 text")
	}
	if json.Valid(data) {
		s := scanner{File: f, line: 1}
		return s.value(0, fold), s.problem
	}
	if conflict := textfile.Conflict(f.Name, data); conflict != nil {
		return nil, conflict
	}
	syntax, _ := errors.AsType[*json.SyntaxError](json.Unmarshal(data, new(any)))
	return nil, f.explain(syntax)
}

func (f *File) tooDeep(at int) *diag.Problem {
	return f.ErrorAt(at, `Give the inner nodes an "@id", and describe them apart.`, "brackets are nested more than %d deep", MaxNesting)
}

// explain puts an error of encoding/json into plain words.
func (f *File) explain(err *json.SyntaxError) *diag.Problem {
	at, message := max(int(err.Offset)-1, 0), err.Error()
	found, _ := utf8.DecodeRuneInString(f.Text[at:])
	before := strings.TrimRight(f.Text[:at], space)
	switch inString := strings.Contains(message, "in string literal"); {
	case strings.Contains(message, "unexpected end"):
		return f.ErrorAt(len(strings.TrimRight(f.Text, space)), "The file may be cut off, or a }, a ] or a quote may be missing.", "the file ends too early")
	case strings.Contains(message, "max depth"):
		return f.tooDeep(at)
	case inString && (found == '\n' || found == '\r'):
		return f.ErrorAt(at, `End it with a straight quote ("), and write a line break inside it as \n.`, "string is not closed")
	case inString:
		return f.ErrorAt(at, `Delete it, or write a tab as \t.`, "a string cannot contain the invisible character %U", found)
	case strings.Contains(message, "escape"):
		return f.ErrorAt(at, `Write a backslash itself as two: \\.`, "this backslash starts no escape that JSON knows")
	case strings.ContainsRune("“”„‘’'«»", found):
		return f.ErrorAt(at, `Use straight double quotes ("), and a plain text editor rather than a word processor.`, "%c is not a quote that JSON knows", found)
	case found == '/' || found == '#':
		return f.ErrorAt(at, "Remove it.", "JSON has no comments")
	case strings.HasSuffix(before, ",") && (found == '}' || found == ']'):
		return f.ErrorAt(len(before)-1, "Remove the comma.", "nothing follows this comma")
	case strings.Contains(message, "after top-level"):
		return f.ErrorAt(at, "Look for a } too many, or put several objects into one array: [{…}, {…}].", "more text follows the end of the JSON")
	case strings.Contains(message, "after object key") && !strings.Contains(message, "pair"):
		return f.ErrorAt(at, `An entry reads "key": "value".`, "a colon is missing here")
	case strings.Contains(message, "' after ") && strings.ContainsRune(`"{[`, found) && len(before) < at:
		return f.ErrorAt(len(before), "Put a comma between two entries.", "a comma is missing here")
	}
	return f.ErrorAt(at, `Keys and text stand in straight quotes, a quote inside them reads \", and each { and [ needs its own } and ].`,
		"this is not valid JSON: %q cannot stand here", found)
}

// scanner takes apart JSON that is known to be valid.
type scanner struct {
	*File
	pos     int
	line    int32
	problem *diag.Problem
}

// skip moves past white space and separators, and returns the next byte.
func (s *scanner) skip() byte {
	for ; ; s.pos++ {
		switch c := s.Text[s.pos]; {
		case c > ' ' && c != ',' && c != ':':
			return c
		case c == '\n' || c == '\r' && s.Text[s.pos+1] != '\n':
			s.line++
		}
	}
}

// value folds the items of an array if they are the document's nodes.
func (s *scanner) value(depth int, holdsNodes bool) *Value {
	first := s.skip()
	v := &Value{File: s.File, At: s.pos, Line: s.line}
	switch s.pos++; first {
	case '{', '[':
		if depth == MaxNesting && s.problem == nil {
			s.problem = s.tooDeep(v.At)
		}
		for c := s.skip(); c != '}' && c != ']'; c = s.skip() {
			isGraph := false
			if first == '{' {
				key := s.value(depth+1, false)
				v.Keys, isGraph = append(v.Keys, key), depth == 0 && holdsNodes && key.Text == "@graph"
			}
			item := s.value(depth+1, isGraph)
			if first == '[' && holdsNodes {
				item.Keys, item.Items, item.folded = nil, nil, true
			}
			v.Items = append(v.Items, item)
		}
		s.pos++
	case '"':
		v.Text = s.quoted(v.At)
	default:
		for s.pos < len(s.Text) && strings.IndexByte(space+",]}", s.Text[s.pos]) < 0 {
			s.pos++
		}
	}
	v.Raw = s.Text[v.At:s.pos]
	return v
}

// escapes matches a pair of surrogates, half of one, or another escape.
var escapes = regexp.MustCompile(`(?i)\\ud[89ab]..\\ud[c-f]..|(\\ud[89a-f]..)|\\.`)

func (s *scanner) quoted(start int) (text string) {
	escaped := false
	for ; s.Text[s.pos] != '"'; s.pos++ {
		if s.Text[s.pos] == '\\' {
			s.pos, escaped = s.pos+1, true
		}
	}
	s.pos++
	raw := s.Text[start:s.pos]
	if !escaped {
		return raw[1 : len(raw)-1]
	}
	_ = json.Unmarshal([]byte(raw), &text) // it is valid
	if strings.ContainsRune(text, utf8.RuneError) {
		for _, m := range escapes.FindAllStringSubmatchIndex(raw, -1) {
			if m[2] >= 0 && s.problem == nil {
				s.problem = s.ErrorAt(start+m[2], "Type the character itself instead.", "%s is not a Unicode character", raw[m[2]:m[3]])
			}
		}
	}
	return text
}
