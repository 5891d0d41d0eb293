package turtle

import (
	"cmp"
	"io"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/iri"
	"ldsite/generator/internal/rdf/nesting"
)

// Write writes triples, grouped by subject and then by predicate, as Turtle for
// people to read. It declares those of the prefixes that it uses.
func Write(out io.Writer, triples []rdf.Triple, prefixes *rdf.Prefixes) error {
	return write(out, triples, prefixes, "    ")
}

// WriteTight is Write with tabs for indents.
func WriteTight(out io.Writer, triples []rdf.Triple, prefixes *rdf.Prefixes) error {
	return write(out, triples, prefixes, "\t")
}

func write(out io.Writer, triples []rdf.Triple, prefixes *rdf.Prefixes, indent string) error {
	w := writer{encoder: encoders.Get().(*encoder), plan: nesting.WithListsInLists(triples), prefixes: prefixes, indent: indent}
	defer w.release()

	// The declarations come first, but only the body shows which are needed.
	// A body too large to keep is made a second time.
	w.to = io.Discard
	w.body()
	bodyEnd := len(w.out)
	w.declarations()
	if w.err == nil && len(w.out) > bodyEnd {
		_, w.err = out.Write(w.out[bodyEnd:])
	}
	w.out = w.out[:bodyEnd]
	if w.spilled && w.err == nil {
		w.out, w.to = w.out[:0], out
		w.body()
	}
	return w.flush(out)
}

type writer struct {
	*encoder
	plan     nesting.Plan
	prefixes *rdf.Prefixes
	indent   string
	to       io.Writer
	spilled  bool
	started  bool
	oneLine  bool
}

func (w *writer) declarations() {
	slices.SortFunc(w.used, func(a, b rdf.Prefix) int { return cmp.Compare(a.Name, b.Name) })
	for _, prefix := range w.used {
		w.put("@prefix ")
		w.put(prefix.Name)
		w.put(": ")
		w.fullIRI(rdf.Term(prefix.Namespace))
		w.put(" .\n")
	}
	if len(w.used) > 0 {
		w.put("\n")
	}
}

func (w *writer) body() {
	w.started = false
	for about := range w.plan.TopLevel() {
		if w.statement(about); w.err != nil {
			return
		}
	}
}

func (w *writer) statement(about []rdf.Triple) {
	if w.started {
		w.put("\n")
	}
	w.started = true
	if s := about[0].S; !s.IsBlank() {
		w.iri(s)
	} else if n := w.plan.Label(s); n == 0 {
		w.put("[]")
	} else {
		w.label(n)
	}
	w.properties(about, 1)
	w.put(" .\n")
}

func (w *writer) properties(about []rdf.Triple, depth int) {
	for i, t := range about {
		if i > 0 && t.P == about[i-1].P {
			w.put(",")
			w.newLine(depth + 1)
			w.object(t.O, depth+1)
			continue
		}
		if i > 0 {
			w.put(" ;")
		}
		if i == 0 && depth == 1 && t.P == rdf.Type {
			w.put(" ")
		} else {
			w.newLine(depth)
		}
		if t.P == rdf.Type {
			w.put("a")
		} else {
			w.iri(t.P)
		}
		w.put(" ")
		w.object(t.O, depth)
	}
}

func (w *writer) newLine(depth int) {
	if len(w.out) >= flushSize {
		w.spilled = true
		_ = w.flush(w.to) // the error is kept in w.err
	}
	w.put("\n")
	for range depth {
		w.put(w.indent)
	}
}

func (w *writer) object(o rdf.Term, depth int) {
	switch {
	case o.IsLiteral():
		w.literal(o)
	case o.IsBlank():
		w.blank(o, depth)
	case o == rdf.Nil:
		w.put("()")
	default:
		w.iri(o)
	}
}

func (w *writer) blank(node rdf.Term, depth int) {
	switch about, isNested := w.plan.Nested(node); {
	case w.plan.InList(node):
		w.put("(")
		for _, item := range w.plan.Items(node) {
			w.newLine(depth + 1)
			w.object(item, depth+1)
		}
		w.newLine(depth)
		w.put(")")
	case !isNested:
		w.label(w.plan.Label(node))
	case len(about) == 0:
		w.put("[]")
	default:
		w.put("[")
		w.properties(about, depth+1)
		w.newLine(depth)
		w.put("]")
	}
}

func (w *writer) literal(literal rdf.Term) {
	lexical := literal.Value()
	if isBare(lexical, literal.XSDName()) {
		w.put(lexical)
		return
	}
	if w.text(literal, !w.oneLine && strings.IndexByte(lexical, '\n') >= 0); !literal.IsString() {
		w.put("^^")
		w.iri(literal.Datatype())
	}
}

// isBare reports whether a literal needs no quotes. Doubles and odd spellings
// keep theirs, since some parsers rewrite them.
func isBare(lexical, xsdName string) bool {
	whole, fraction, hasPoint := strings.Cut(strings.TrimPrefix(lexical, "-"), ".")
	switch xsdName {
	case "boolean":
		return lexical == "true" || lexical == "false"
	case "integer":
		return whole != "" && !hasPoint && allAre(whole, digit)
	case "decimal":
		return whole != "" && fraction != "" && allAre(whole, digit) && allAre(fraction, digit)
	}
	return false
}

func (w *writer) iri(term rdf.Term) {
	prefix, local, found := w.prefixes.Split(term)
	if !found || !isPlainLocal(local) || !w.use(prefix) {
		w.fullIRI(term)
		return
	}
	w.out = append(append(append(w.out, prefix.Name...), ':'), local...)
}

// use notes that a prefix is needed, unless it is not fit for Turtle.
func (w *writer) use(prefix rdf.Prefix) bool {
	for i := range w.used {
		if w.used[i].Name == prefix.Name {
			return true
		}
	}
	if !isPlainPrefix(prefix.Name) || !iri.IsAbsolute(prefix.Namespace) {
		return false
	}
	w.used = append(w.used, prefix)
	return true
}

// isPlainPrefix also refuses names that some parsers take for a keyword.
func isPlainPrefix(name string) bool {
	if name == "" {
		return true
	}
	word := name[:len(name)-len(strings.TrimLeftFunc(name, unicode.IsLetter))]
	for _, keyword := range [...]string{"a", "true", "false", "base", "prefix", "graph", "version"} {
		if len(word) == len(keyword) && strings.EqualFold(word, keyword) {
			return false
		}
	}
	return is(name[0], letter) && allAre(name, nameByte)
}

// isPlainLocal admits the local names that need no escape, on which parsers agree.
func isPlainLocal(local string) bool {
	for i, r := range local {
		switch {
		case r == '.':
			if i == 0 || i == len(local)-1 || local[i-1] == '.' {
				return false
			}
		case r >= utf8.RuneSelf:
			if r > 0xD7FF || !isNameStart(r) || !unicode.IsLetter(r) {
				return false
			}
		case !is(byte(r), nameByte) || r == '-' && i == 0:
			return false
		}
	}
	return true
}
