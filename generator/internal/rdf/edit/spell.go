package edit

import (
	"bytes"
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/nesting"
	"ldsite/generator/internal/rdf/turtle"
)

// speller is what it takes to write new text.
type speller struct {
	plan     nesting.Plan
	prefixes *rdf.Prefixes
	// since is where each of the file's prefixes comes into force.
	since map[string]int
	// undeclared are the prefixes that were used, and that the file lacks.
	undeclared map[string]string
	newLabels  map[rdf.Term]string
	lastLabel  int
}

// planNesting finds which new blank nodes go in brackets, and takes their
// statements out of e.fresh: they are written with what refers to them.
func (e *editor) planNesting() {
	e.choosePrefixes()
	e.newLabels = map[rdf.Term]string{}
	// To the plan, a blank node that has its place already is like an IRI.
	fixed := func(term rdf.Term) rdf.Term {
		if term.IsBlank() && (e.file.NTriples || e.pinned[term] || e.labels[term]) {
			return fixedMark + term
		}
		return term
	}
	triples := make([]rdf.Triple, len(e.fresh))
	for i, t := range e.fresh {
		triples[i] = rdf.Triple{S: fixed(t.S), P: t.P, O: fixed(t.O)}
	}
	e.plan, e.fresh = nesting.WithListsInLists(grouped(triples)), nil
	for about := range e.plan.TopLevel() {
		for _, t := range about {
			e.fresh = append(e.fresh, rdf.Triple{S: unfixed(t.S), P: t.P, O: unfixed(t.O)})
		}
	}
}

const fixedMark = " "

func unfixed(term rdf.Term) rdf.Term { return rdf.Term(strings.TrimPrefix(string(term), fixedMark)) }

// choosePrefixes takes the file's prefixes that have one meaning throughout,
// and offers more unless the file does without any.
func (e *editor) choosePrefixes() {
	e.since, e.undeclared = map[string]int{}, map[string]string{}
	uses := map[string]int{}
	for i, prefix := range e.outline.Prefixes {
		uses[prefix.Name]++
		e.since[prefix.Name] = e.outline.Declared[i]
	}
	own := slices.DeleteFunc(slices.Clone(e.outline.Prefixes), func(p rdf.Prefix) bool { return uses[p.Name] > 1 })
	var offered []rdf.Prefix
	if len(uses) > 0 || len(e.statements) == 0 {
		offered = slices.DeleteFunc(slices.Concat(e.change.Prefixes, rdf.UsualPrefixes()), func(p rdf.Prefix) bool { return uses[p.Name] > 0 })
	}
	e.prefixes = rdf.NewPrefixes(own, offered)
}

// word spells a term without brackets, for the place at an offset.
func (e *editor) word(term rdf.Term, at int) string {
	if term.IsBlank() {
		return "_:" + e.label(term)
	}
	if e.file.NTriples {
		text, err := turtle.SpellNTriples(term)
		e.err = cmp.Or(e.err, err)
		return text
	}
	oneLine := e.style.newline != "\n"
	text, used, err := turtle.Spell(term, e.prefixes, oneLine)
	for _, prefix := range used {
		if since, declared := e.since[prefix.Name]; !declared {
			e.undeclared[prefix.Name] = prefix.Namespace
		} else if since > at {
			text, _, err = turtle.Spell(term, nil, oneLine)
		}
	}
	e.err = cmp.Or(e.err, err)
	return text
}

func (e *editor) label(blank rdf.Term) string {
	if e.labels[blank] {
		return blank.Value()
	}
	for e.newLabels[blank] == "" {
		e.lastLabel++
		if label := "b" + strconv.Itoa(e.lastLabel); !e.labels[rdf.Blank(e.file.Name, label)] {
			e.newLabels[blank] = label
		}
	}
	return e.newLabels[blank]
}

func (e *editor) property(term rdf.Term, at int) string {
	if term == rdf.Type && !e.file.NTriples {
		return "a"
	}
	return e.word(term, at)
}

// value spells a value with all that is nested in it, for a line with an indent.
func (e *editor) value(term rdf.Term, at int, indent string) string {
	if term = unfixed(term); !term.IsBlank() {
		return e.word(term, at)
	}
	switch about, isNested := e.plan.Nested(term); {
	case e.plan.InList(term):
		words := []string{"("}
		for _, item := range e.plan.Items(term) {
			words = append(words, e.value(item, at, indent))
		}
		return strings.Join(append(words, ")"), " ")
	case !isNested:
		return e.word(term, at)
	case len(about) == 0:
		return "[]"
	default:
		inner := e.style.layout(indent + e.style.indent)
		return "[" + e.style.newline + inner.indent + e.properties(about, at, inner) + e.style.newline + indent + "]"
	}
}

// properties spells one subject's statements, grouped by property.
func (e *editor) properties(about []rdf.Triple, at int, l layout) string {
	var parts []string
	for run := range rdf.Runs(about) {
		parts = append(parts, e.property(run[0].P, at)+" "+e.value(run[0].O, at, l.indent)+e.values(run[1:], at, l))
	}
	return strings.Join(parts, l.semicolon)
}

// values spells further values of a property.
func (e *editor) values(more []rdf.Triple, at int, l layout) string {
	var text strings.Builder
	for _, t := range more {
		if e.style.repeats {
			text.WriteString(l.semicolon + e.property(t.P, at) + " ")
		} else {
			text.WriteString(e.style.comma(l))
		}
		text.WriteString(e.value(t.O, at, l.indent))
	}
	return text.String()
}

// lines spells N-Triples, without the last line end.
func (e *editor) lines(triples []rdf.Triple) string {
	lines := make([]string, len(triples))
	for i, t := range triples {
		lines[i] = e.word(t.S, 0) + " " + e.word(t.P, 0) + " " + e.word(t.O, 0) + " ."
	}
	return strings.Join(lines, e.style.newline)
}

// ending spells the subjects that are new to the file, for its end.
func (e *editor) ending() string {
	if len(e.fresh) == 0 {
		return ""
	}
	source, newline := e.file.Data, e.style.newline
	text := e.newSubjects()
	if body := bytes.TrimPrefix(source, []byte(byteOrderMark)); !startsLine(body) {
		text = newline + text
	}
	if !e.file.NTriples && (len(source) > 0 || len(e.undeclared) > 0) && !bytes.HasSuffix(source, []byte(newline+newline)) {
		text = newline + text
	}
	return text + newline
}

func (e *editor) newSubjects() string {
	if e.file.NTriples {
		return e.lines(e.fresh)
	}
	at, l := len(e.file.Data), e.style.layout(e.style.indent)
	stop := e.style.beforeMark + "."
	if e.style.ownStop {
		stop = e.style.beforeMark + ";" + e.style.newline + "."
	}
	var blocks []string
	graph := rdf.NewGraph(&rdf.Document{Triples: e.fresh})
	for _, subject := range graph.Subjects() {
		name, about := "[]", graph.About(subject)
		if !subject.IsBlank() || e.labels[subject] || e.plan.Label(subject) > 0 {
			name = e.word(subject, at)
		}
		if about[0].P == rdf.Type || len(about) == 1 {
			name += " "
		} else {
			name += e.style.newline + l.indent
		}
		blocks = append(blocks, name+e.properties(about, at, l)+stop)
	}
	return strings.Join(blocks, e.style.newline+e.style.newline)
}

// declarePrefixes adds to the declarations at the top, in their manner.
func (e *editor) declarePrefixes() {
	source, form := e.file.Data, "@prefix %s: <%s> ."
	if e.header.end > 0 && source[e.header.start] != '@' {
		form = "PREFIX %s: <%s>"
	}
	var lines []string
	for _, name := range slices.Sorted(maps.Keys(e.undeclared)) {
		lines = append(lines, fmt.Sprintf(form, name, e.undeclared[name]))
	}
	switch text := strings.Join(lines, e.style.newline); {
	case text == "":
	case e.header.end > 0:
		at := e.header.end
		if comment, found := e.text.commentAfter(at); found {
			at = comment.end
		}
		e.text.insert(at, e.style.newline+text)
	default:
		e.text.insert(len(source)-len(bytes.TrimPrefix(source, []byte(byteOrderMark))), text+e.style.newline)
	}
}
