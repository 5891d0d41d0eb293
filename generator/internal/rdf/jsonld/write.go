// Package jsonld reads and writes JSON-LD.
package jsonld

import (
	"cmp"
	"io"
	"slices"
	"strconv"
	"strings"

	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/nesting"
	"ldsite/generator/internal/rdf/spool"
)

// Write writes triples, grouped by subject and then by predicate, as compact
// JSON-LD with its context inline. The bytes are safe in an HTML script element.
func Write(w io.Writer, triples []rdf.Triple, prefixes *rdf.Prefixes) error {
	return write(w, triples, prefixes, false, "", "")
}

// WriteTight is Write with no white space, but for a line to each subject.
func WriteTight(w io.Writer, triples []rdf.Triple, prefixes *rdf.Prefixes) error {
	return write(w, triples, prefixes, true, "", "")
}

// WriteShortest is WriteTight with the language of most texts said only once.
// That changes the shape of values, which matters to who reads it as plain JSON.
func WriteShortest(w io.Writer, triples []rdf.Triple, prefixes *rdf.Prefixes) error {
	return write(w, triples, prefixes, true, worthADefault(triples), "")
}

// noteKey can be no prefix, as those start with a letter.
const noteKey = "_note"

// WriteNoted is WriteTight with a note for people. JSON has no comments, so it
// stands under a key that the context says is no statement.
func WriteNoted(w io.Writer, triples []rdf.Triple, prefixes *rdf.Prefixes, note string) error {
	return write(w, triples, prefixes, true, "", note)
}

// worthADefault returns the first language of the triples, if naming it in the
// context saves more than it costs the strings that have none.
func worthADefault(triples []rdf.Triple) (language string) {
	const saving, cost = len(`{"@value":,"@language":"en"}`), len(`{"@value":}`)
	saved := -len(`"@language":"en",`)
	for _, t := range triples {
		if !t.O.IsLiteral() || !t.O.IsString() {
			continue
		}
		if lang := t.O.Lang(); lang == "" {
			saved -= cost
		} else if language = cmp.Or(language, lang); lang == language {
			saved += saving
		}
	}
	if saved <= 0 {
		return ""
	}
	return language
}

func write(w io.Writer, triples []rdf.Triple, prefixes *rdf.Prefixes, tight bool, language, note string) error {
	j := writer{
		tight:    tight,
		language: language,
		out:      spool.To(w),
		prefixes: prefixes,
		plan:     nesting.Of(triples, nil),
		context:  make([]rdf.Prefix, 0, 8),
	}
	j.chooseContext(triples)
	j.open("{")
	j.key("@context")
	j.open("{")
	for _, prefix := range j.context {
		j.key(prefix.Name)
		j.quoted(prefix.Namespace)
	}
	if language != "" {
		j.key("@language")
		j.quoted(language)
	}
	if note != "" {
		j.key(noteKey)
		j.put("null")
	}
	j.close("}")
	if note != "" {
		j.key(noteKey)
		j.quoted(note)
	}
	if about := j.onlySubject(); about != nil {
		j.members(about)
	} else {
		j.key("@graph")
		j.open("[")
		for about := range j.plan.TopLevel() {
			if j.next(); tight {
				j.out.NewLine(0)
			}
			j.node(about)
		}
		j.close("]")
	}
	j.close("}")
	j.put("\n")
	return j.out.Close()
}

type writer struct {
	out      *spool.Spool
	prefixes *rdf.Prefixes
	plan     nesting.Plan
	context  []rdf.Prefix
	depth    int
	// empty says that the innermost open object or array has no entry yet.
	empty bool
	tight bool
	// language is the context's default, or "".
	language string
}

func (j *writer) onlySubject() (only []rdf.Triple) {
	for about := range j.plan.TopLevel() {
		if only != nil {
			return nil
		}
		only = about
	}
	return only
}

func (j *writer) node(about []rdf.Triple) {
	j.open("{")
	if len(about) > 0 {
		j.members(about)
	}
	j.close("}")
}

func (j *writer) members(about []rdf.Triple) {
	if _, nested := j.plan.Nested(about[0].S); !nested {
		if id := j.id(about[0].S); id != "" {
			j.key("@id")
			j.quoted(id)
		}
	}
	for run := range rdf.Runs(about) {
		if isTypes(run) {
			j.key("@type")
			j.values(run, j.name)
		}
	}
	for run := range rdf.Runs(about) {
		if !isTypes(run) {
			j.next()
			j.name(run[0].P)
			j.spaced(":")
			j.values(run, j.value)
		}
	}
}

func (j *writer) values(run []rdf.Triple, write func(rdf.Term)) {
	if len(run) == 1 {
		write(run[0].O)
		return
	}
	j.open("[")
	for _, t := range run {
		j.next()
		write(t.O)
	}
	j.close("]")
}

func (j *writer) value(t rdf.Term) {
	switch about, nested := j.plan.Nested(t); {
	case t.IsLiteral():
		j.literal(t)
	case nested:
		j.node(about)
	case j.plan.InList(t):
		j.spaced(`{"@list":`)
		j.open("[")
		for _, item := range j.plan.Items(t) {
			j.next()
			j.value(item)
		}
		j.close("]}")
	default:
		j.spaced(`{"@id":`)
		j.quoted(j.id(t))
		j.put("}")
	}
}

// literal never uses JSON's numbers and booleans, which lose the lexical form.
func (j *writer) literal(t rdf.Term) {
	if t.IsString() && t.Lang() == j.language {
		j.quoted(t.Value())
		return
	}
	j.spaced(`{"@value":`)
	j.quoted(t.Value())
	if t.Lang() != "" {
		j.spaced(",")
		j.spaced(`"@language":`)
		j.quoted(t.Lang())
	} else if !t.IsString() {
		j.spaced(",")
		j.spaced(`"@type":`)
		j.name(t.Datatype())
	}
	j.put("}")
}

// id is "" for a blank node that needs no label.
func (j *writer) id(t rdf.Term) string {
	if t.IsIRI() {
		return string(t)
	}
	if label := j.plan.Label(t); label > 0 {
		return "_:b" + strconv.Itoa(label)
	}
	return ""
}

func (j *writer) name(t rdf.Term) {
	prefix, rest, ok := j.split(t)
	if !ok || !slices.Contains(j.context, prefix) {
		j.quoted(string(t))
		return
	}
	j.put(`"`)
	j.escaped(prefix.Name)
	j.put(":")
	j.escaped(rest)
	j.put(`"`)
}

func (j *writer) key(name string) {
	j.next()
	j.quoted(name)
	j.spaced(":")
}

func (j *writer) spaced(text string) {
	if j.put(text); !j.tight {
		j.put(" ")
	}
}

func (j *writer) newLine() {
	if !j.tight {
		j.out.NewLine(j.depth)
	}
}

func (j *writer) open(bracket string) {
	j.put(bracket)
	j.depth, j.empty = j.depth+1, true
}

func (j *writer) next() {
	if !j.empty {
		j.put(",")
	}
	j.empty = false
	j.newLine()
}

func (j *writer) close(bracket string) {
	if j.depth--; !j.empty {
		j.newLine()
	}
	j.empty = false
	j.put(bracket)
}

func (j *writer) quoted(text string) {
	j.put(`"`)
	j.escaped(text)
	j.put(`"`)
}

func (j *writer) escaped(text string) {
	const hex = "0123456789abcdef"
	start := 0
	for i := 0; i < len(text); i++ {
		c, escape, size := text[i], "", 1
		switch {
		case c > '"' && c != '<' && c != '\\' && c != 0xe2:
			continue
		case c == '"':
			escape = `\"`
		case c == '\\':
			escape = `\\`
		case c == '\n':
			escape = `\n`
		case c == '\r':
			escape = `\r`
		case c == '\t':
			escape = `\t`
		case c < ' ' || c == '<':
			escape = `\u00` + hex[c>>4:][:1] + hex[c&15:][:1]
		case strings.HasPrefix(text[i:], "\u2028"):
			escape, size = `\u2028`, 3
		case strings.HasPrefix(text[i:], "\u2029"):
			escape, size = `\u2029`, 3
		default:
			continue
		}
		j.put(text[start:i])
		j.put(escape)
		start = i + size
		i = start - 1
	}
	j.put(text[start:])
}

func (j *writer) put(text string) { j.out.Put(text) }
