package edit

import (
	"bytes"
	"cmp"
	"strings"
)

// style is how a file is laid out, as its first examples show.
type style struct {
	newline string
	// indent stands before a subject's properties.
	indent string
	// beforeMark and beforeComma are a space or nothing.
	beforeMark, beforeComma string
	// valueIndent is how much deeper than its property a further value stands
	// in a line of its own. It is "" if values share a line.
	valueIndent string
	// repeats says that a property is written again for each value.
	repeats bool
	// ownStop says that a full stop has a line of its own, after a semicolon.
	ownStop bool
}

func styleOf(source []byte, t *tree) style {
	s := style{newline: "\n", beforeMark: " "}
	if rest := source[lineEnd(source, 0):]; len(rest) > 0 {
		after, _ := cutLineEnd(rest)
		s.newline = string(rest[:len(rest)-len(after)])
	}
	var sawMark, sawComma bool
	for _, statement := range t.statements {
		entries := statement.block.entries
		for i, n := range entries {
			if s.indent == "" && opensLine(source, n.property.start) {
				s.indent = indentAt(source, n.property.start)
			}
			if n.marks.end == 0 {
				continue
			}
			space := strings.Repeat(" ", min(1, n.marks.start-n.value.end))
			if source[n.marks.start] != ',' {
				if !sawMark {
					sawMark, s.beforeMark = true, space
				}
				s.repeats = s.repeats || i+1 < len(entries) && entries[i+1].P == n.P
				s.ownStop = s.ownStop || i+1 == len(entries) && opensLine(source, statement.end-1)
			} else if next := entries[i+1].value.start; !sawComma {
				if sawComma, s.beforeComma = true, space; opensLine(source, next) {
					s.valueIndent = cmp.Or(strings.TrimPrefix(indentAt(source, next), indentAt(source, n.property.start)), "    ")
				}
			}
		}
	}
	s.indent, s.repeats = cmp.Or(s.indent, "    "), s.repeats && !sawComma
	return s
}

func opensLine(source []byte, at int) bool { return startsLine(bytes.TrimRight(source[:at], spaces)) }

// layout is how one block parts its properties.
type layout struct {
	indent string
	// semicolon is all that stands between a value and the next property.
	semicolon string
}

func (s style) layout(indent string) layout {
	return layout{indent, s.beforeMark + ";" + s.newline + indent}
}

// comma is all that stands between two values.
func (s style) comma(l layout) string {
	if s.valueIndent == "" || !strings.Contains(l.semicolon, s.newline) {
		return s.beforeComma + ", "
	}
	return s.beforeComma + "," + s.newline + l.indent + s.valueIndent
}

// blockLayout follows the block's own lines. Brackets in one line stay so.
func (e *editor) blockLayout(b *block, opening int) layout {
	if b.layout.semicolon != "" {
		return b.layout
	}
	source := e.file.Data
	b.layout = e.style.layout(indentAt(source, opening) + e.style.indent)
	for _, n := range b.entries {
		if opensLine(source, n.property.start) {
			b.layout = e.style.layout(indentAt(source, n.property.start))
			return b.layout
		}
	}
	if n := len(b.entries); source[opening] == '[' || n > 1 && b.entries[0].property != b.entries[n-1].property {
		b.layout.semicolon = e.style.beforeMark + "; "
	}
	return b.layout
}
