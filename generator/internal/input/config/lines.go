package config

import (
	"regexp"
	"strconv"
	"strings"
)

// token matches a comment, a string of any of TOML's four kinds, a bare word,
// or any other character but a blank.
var token = regexp.MustCompile(`#.*|"""(?s:\\.|[^\\])*?"{3,5}|'''(?s:.)*?'{3,5}|"(?:\\.|[^"\\])*"|'[^']*'|[\w+:-]+|\S`)

// lineFinder finds the line of each key and list item, which the TOML library
// does not tell. It is given only text that the library has accepted.
type lineFinder struct {
	text string
	// line is that of the start of text.
	line  int
	lines map[string]int
	// sections counts the [[headings]] of each name so far.
	sections map[string]int
}

func keyLines(text string) map[string]int {
	f := &lineFinder{text: text, line: 1, lines: map[string]int{}, sections: map[string]int{}}
	for table := ""; f.peek() != ""; {
		if f.take("[") {
			table = f.heading()
		} else {
			f.pair(table)
		}
	}
	return f.lines
}

// peek moves to the next token that is no comment, and returns it.
func (f *lineFinder) peek() string {
	for {
		span := token.FindStringIndex(f.text)
		if span == nil {
			return ""
		}
		found := f.text[span[0]:span[1]]
		if f.skip(span[0]); found[0] != '#' {
			return found
		}
		f.skip(len(found))
	}
}

func (f *lineFinder) skip(n int) {
	f.line += strings.Count(f.text[:n], "\n")
	f.text = f.text[n:]
}

func (f *lineFinder) next() string {
	found := f.peek()
	f.skip(len(found))
	return found
}

func (f *lineFinder) take(want string) bool { return f.peek() == want && f.next() != "" }

func (f *lineFinder) note(key string) string {
	if f.lines[key] == 0 {
		f.lines[key] = f.line
	}
	return key
}

func (f *lineFinder) name(table string) string {
	return f.note(join(table, strings.Trim(f.next(), `"'`)))
}

func (f *lineFinder) heading() (table string) {
	isItem := f.take("[")
	for more := true; more; more = f.take(".") {
		if table = f.name(table); isItem && strings.HasPrefix(strings.TrimLeft(f.text, " \t"), "]") {
			f.sections[table]++
		}
		if n := f.sections[table]; n > 0 {
			table = f.note(item(table, n-1))
		}
	}
	if f.next(); isItem {
		f.next()
	}
	return table
}

func (f *lineFinder) pair(key string) {
	for more := true; more; more = f.take(".") {
		key = f.name(key)
	}
	f.take("=")
	f.value(key)
}

func (f *lineFinder) value(key string) {
	switch first := f.next(); {
	case first == "[":
		for i := 0; !f.take("]") && f.peek() != ""; i++ {
			f.value(f.note(item(key, i)))
			f.take(",")
		}
	case first == "{":
		for !f.take("}") && f.peek() != "" {
			f.pair(key)
			f.take(",")
		}
	case !strings.ContainsAny(first, `"'`):
		// A number or a date can be several tokens.
		f.skip(max(0, strings.IndexAny(f.text, ",]}#\n")))
	}
}

func join(table, key string) string {
	if table == "" {
		return key
	}
	return table + "." + key
}

func item(list string, i int) string { return join(list, strconv.Itoa(i)) }
