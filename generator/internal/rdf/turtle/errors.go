package turtle

import (
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"ldsite/generator/internal/base/clip"
	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/base/textfile"
	"ldsite/generator/internal/rdf"
)

const (
	valueHint     = `A value is an <IRI>, a prefix:name, a number, or "text in straight quotes".`
	backslashHint = `Write a backslash itself as two: \\.`
	curlyQuotes   = "“”„‟‘’‚«»‹›″′´`"
)

// declaration matches a prefix or a base, even if its keyword is mistyped.
var declaration = regexp.MustCompile(`(?i)(?:\s[\w.-]*:|\bbase)\s*<`)

// bailout is the panic that ends a statement with a syntax error.
type bailout struct{}

// marks are offsets in and around the current statement. A mistype often shows
// only some tokens later, and these lead back to it.
type marks struct {
	statement, previousStop, stop int
	predicate, semicolon, bracket int
	gapStart, gapEnd              int
	stringStart, stringEnd        int
	nameEnd, numberEnd            int
	hasTriple, inDirective        bool
}

// report records an error that does not get in the way of reading on.
func (p *parser) report(at int, hint, format string, args ...any) {
	p.errors = append(p.errors, textfile.ErrorAt(p.name, p.data, at, format, args...).Hintf("%s", hint))
	if len(p.errors) == maxErrors {
		panic(bailout{})
	}
}

func (p *parser) fail(at int, hint, format string, args ...any) {
	p.report(at, hint, format, args...)
	panic(bailout{})
}

// failFile is fail where the rest of the file would only repeat the error.
func (p *parser) failFile(at int, hint, message string) {
	p.pos = len(p.src)
	p.fail(at, hint, "%s", message)
}

// resume moves on to the next line that surely starts a statement, and reports
// whether there is one. In doubt it gives up: a false error is worse than none.
func (p *parser) resume() bool {
	if len(p.errors) >= maxErrors || p.marks.inDirective {
		return false
	}
	afterStop, end := false, p.pos
	for line := range strings.Lines(p.src[p.pos:]) {
		if end > p.pos && (p.nTriples || afterStop && (line[0] == '<' || line[0] == ':' || is(line[0], letter))) {
			passed := p.src[p.marks.statement:end]
			p.pos = end
			if declaration.MatchString(passed) || p.graphs && !p.nTriples && strings.ContainsAny(passed, "{}") {
				return false
			}
			return strings.Count(passed, `"""`)%2 == 0 && strings.Count(passed, "'''")%2 == 0
		}
		if text := strings.TrimSpace(line); text != "" && text[0] != '#' {
			afterStop = strings.HasSuffix(text, ".")
		}
		end += len(line)
	}
	return false
}

// unexpected fails on the token here, with the likeliest cause.
func (p *parser) unexpected(want, hint string) {
	p.refuseOtherSyntax()
	p.refuseOddCharacter()
	if p.depth > 0 && (p.pos == len(p.src) || p.peek() == '.' && p.src[p.marks.bracket] == '(') {
		p.unclosedBracket()
	}
	if !p.nTriples && !p.marks.inDirective {
		p.refuseRunOn()
		p.refuseWrongStop()
	}
	if p.pos == len(p.src) {
		p.fail(p.previousEnd(), "Complete the last statement, and end it with a full stop.", "the file ends where %s should follow", want)
	}
	if p.pos == p.marks.statement && (p.sees(`"`) || p.sees("'")) && declaration.MatchString(p.lineHere()) {
		p.fail(p.pos, "Remove it.", "a declaration has no quotes")
	}
	if p.peek() == '.' && p.pos == p.marks.statement {
		p.fail(p.pos, "Remove it. A statement ends with one full stop, and a PREFIX or BASE line with none.", "this full stop ends no statement")
	}
	if before := p.previousEnd(); before > 0 && p.src[before-1] == ',' && strings.IndexByte(".;,]", p.peek()) >= 0 {
		p.fail(before-1, "Remove the comma, or add the value.", "no value follows this comma")
	}
	p.fail(p.pos, hint, "expected %s, but found %s", want, p.token())
}

// unpunctuated fails where a value is followed by neither a comma, a semicolon
// nor the closer.
func (p *parser) unpunctuated(closer byte) {
	p.refuseOtherSyntax()
	p.refuseOddCharacter()
	p.refuseRunOn()
	p.refuseWrongStop()
	end := p.previousEnd()
	gap := p.src[end:p.pos]
	switch c := p.peek(); {
	case closer == ']' && (c == '.' || p.pos == len(p.src)):
		p.unclosedBracket()
	case c == ']' || c == ')':
		p.fail(p.pos, "Remove it, or add the bracket that it should close.", "this %c closes nothing", c)
	case closer == '.' && (p.pos == len(p.src) || p.startsLine(p.pos)):
		p.fail(end, "End the statement with a full stop, or with a semicolon if more about the same subject follows.", "a full stop is missing here")
	case strings.ContainsAny(gap, "\r\n") && (c == '"' || c == '\''):
		p.fail(end, "Put a comma between two values of one property.", "a comma is missing here")
	case strings.ContainsAny(gap, "\r\n"):
		p.fail(end, "Put a semicolon before another property, a comma before another value, and a full stop before another subject.",
			"a semicolon, comma or full stop is missing here")
	}
	p.refuseQuad()
	p.unexpected(fmt.Sprintf(`",", ";" or "%c"`, closer),
		"Put a comma between values and a semicolon between properties. A name cannot contain a space.")
}

// refuseOtherSyntax names the relatives of Turtle that are not read.
func (p *parser) refuseOtherSyntax() {
	const rdf12 = "Say it with plain triples, for instance with rdf:Statement, or export the data as RDF 1.1."
	word := strings.ToLower(p.src[p.pos:run(p.src, min(p.pos+1, len(p.src)), letter)])
	first := p.pos == p.marks.statement
	switch {
	case p.sees("<<"):
		p.failFile(p.pos, rdf12, "triple terms (<< >>) are RDF 1.2 or RDF-star, and only RDF 1.1 is read")
	case p.sees("{|") || p.sees("~") && p.previousEnd() < p.pos:
		p.failFile(p.pos, rdf12, "annotations ({| |} and ~) are RDF 1.2 or RDF-star, and only RDF 1.1 is read")
	case first && (word == "@version" || word == "version"):
		p.failFile(p.pos, "Remove the line, if the rest of the file is RDF 1.1.", "a version declaration is RDF 1.2, and only RDF 1.1 is read")
	case p.sees("=>") || p.sees("= ") || first && (word == "@forall" || word == "@forsome" || word == "@keywords"):
		p.failFile(p.pos, "Only the part of Notation3 that is Turtle is read. Export the data as Turtle.", "this is Notation3 (N3), not Turtle")
	case p.inGraph && (p.sees("{") && !p.marks.hasTriple || first && (word == "graph" || word == "@prefix" || word == "prefix")):
		p.unclosedGraph()
	case !p.graphs && (p.sees("{") && !p.marks.hasTriple || first && word == "graph"):
		p.failFile(p.pos, "If it is TriG, rename the file to end in .trig.", "a graph in braces is TriG or Notation3, not Turtle")
	case p.sees("=======") && first:
		p.fail(p.pos, "Keep the right version of the text around it, and delete this line.", "this line is left from a git merge conflict")
	}
}

// refuseQuad names a line of four terms with full IRIs.
func (p *parser) refuseQuad() {
	line, _, _ := strings.Cut(p.src[p.pos:], "\n")
	graph, isLast := strings.CutSuffix(strings.TrimSpace(line), ".")
	if isLast && !p.graphs && len(strings.Fields(graph)) == 1 && (p.sees("<") || p.sees("_:")) && len(p.prefixes) == 0 && p.marks.semicolon == 0 {
		p.failFile(p.pos, "If it names a graph, rename the file to end in .nq. If it is a second value, put a comma before it.", "a fourth term in a statement is N-Quads")
	}
}

// refuseOddCharacter names what word processors and web pages bring along.
func (p *parser) refuseOddCharacter() {
	r, size := utf8.DecodeRuneInString(p.src[p.pos:])
	switch {
	case size == 0 || r == '\n' || r == '\r':
	case strings.ContainsRune(curlyQuotes, r):
		p.fail(p.pos, `Use straight quotes ("), and a plain text editor rather than a word processor.`, "%c is a curly quote", r)
	case unicode.IsSpace(r) || !unicode.IsGraphic(r):
		p.fail(p.pos, "Delete it, and type an ordinary space if one is needed.", "there is an invisible character here (%U), such as a non-breaking space", r)
	case (p.sees("//") || p.sees("/*")) && p.pos != p.marks.nameEnd:
		p.fail(p.pos, "Start each line of a comment with #.", "Turtle has no comments of this kind")
	}
}

// refuseRunOn explains a token that seems to go on where the grammar ends it.
func (p *parser) refuseRunOn() {
	if p.pos == 0 || p.pos == len(p.src) {
		return
	}
	m, c := p.marks, p.peek()
	if p.pos == m.stringEnd || p.previousEnd() == m.stringEnd && m.stringEnd > 0 && p.keyword() != "" {
		if text := p.src[m.stringStart:m.stringEnd]; strings.ContainsAny(text, "\r\n") && c != '"' {
			p.failFile(m.stringStart, `End it with three quotes. It now runs on to the start of the next long string.`, "string is not closed")
		}
		if p.pos == m.stringEnd && c != ']' && c != ')' {
			p.fail(p.pos-1, `Write a quote inside a string as \", and put a language after @. If a new string starts here, close the one before it.`,
				"the string ends at this quote, but more text follows")
		}
	}
	if p.pos == m.nameEnd && c != ']' && c != ')' && c != '.' && c != ';' && c != ',' {
		r, _ := utf8.DecodeRuneInString(p.src[p.pos:])
		p.fail(p.pos, "Write the whole IRI in angle brackets: <https://…>.", "a name with a prefix cannot contain %q here", r)
	}
	if p.pos == m.numberEnd && (is(c, nameByte) || c == ':' || c == '/') {
		p.fail(p.pos, `Put a date or a code in quotes: "2024-05-01"^^xsd:date.`, "this is not a number")
	}
	if c == '^' {
		p.fail(p.pos, "Only a string takes a datatype, and then it has no language.", "a datatype cannot stand here")
	}
}

// refuseWrongStop goes by the indentation to find a full stop and a semicolon
// that were typed for each other.
func (p *parser) refuseWrongStop() {
	m := p.marks
	if p.depth > 0 {
		return
	}
	if m.previousStop > 0 && !m.hasTriple && !p.startsLine(m.statement) && strings.IndexByte(".;,])", p.src[m.statement]) < 0 &&
		(p.pos > m.statement || p.keyword() == "a" || p.sees(`"`)) && (p.keyword() == "" || p.pos == m.statement) {
		p.fail(m.previousStop, "Put a semicolon here if another property follows, or a comma if another value does.",
			"this full stop ends the statement, but what follows seems to belong to it")
	}
	if m.semicolon > 0 && m.predicate > m.semicolon && p.startsLine(m.predicate) && !p.startsLine(p.pos) && p.pos < len(p.src) &&
		textfile.LineEnds(p.data[m.semicolon:m.predicate])+strings.Count(p.src[m.statement:m.semicolon], "\n ")+
			strings.Count(p.src[m.statement:m.semicolon], "\n\t") > 1 || m.semicolon > 0 && p.keyword() == "a" && p.pos > m.predicate {
		p.fail(m.semicolon, "End the statement with a full stop instead.", "after this semicolon a new subject seems to start")
	}
}

func (p *parser) unclosedBracket() {
	opener := p.src[p.marks.bracket]
	closer := map[byte]byte{'[': ']', '(': ')'}[opener]
	p.fail(p.marks.bracket, fmt.Sprintf("Close it with %c, and use no full stop inside it.", closer), "this %c is not closed", opener)
}

func (p *parser) unclosedString(start int, quote string) {
	hint := fmt.Sprintf("End it with %s.", quote)
	if text := p.src[start+1 : p.pos]; len(quote) == 1 && strings.ContainsAny(text, "“”") {
		hint += " A curly quote does not close a string."
	} else if len(quote) == 1 && !p.nTriples {
		hint += ` Text of several lines needs three quotes at each end: """…""".`
	}
	p.fail(start, hint, "string is not closed")
}

// undeclared reports the prefix here, once for the file.
func (p *parser) undeclared(name string) {
	if strings.HasPrefix(p.src[p.pos+len(name):], "://") || name == "urn" || name == "mailto" {
		p.fail(p.pos, "Write it as <"+name+":…>.", "a full IRI needs angle brackets around it")
	}
	hint := fmt.Sprintf("Declare it at the top of the file, with its namespace: @prefix %s: <https://…> .", name)
	usual := rdf.UsualPrefixes()
	declared := slices.DeleteFunc(slices.Sorted(maps.Keys(p.namespaces)), func(name string) bool { return p.namespaces[name] == standIn })
	if i := slices.IndexFunc(usual, func(prefix rdf.Prefix) bool { return prefix.Name == name }); i >= 0 {
		hint = fmt.Sprintf("Add this line at the top of the file: @prefix %s: <%s> .", name, usual[i].Namespace)
	} else if near := diag.Nearest(name, declared); near != "" && len(name) > 2 {
		hint = fmt.Sprintf("Did you mean \"%s:\"?\n%s", near, hint)
	}
	p.namespaces[strings.Clone(name)] = standIn
	p.report(p.pos, hint, "the prefix \"%s:\" is not declared", name)
}

// previousEnd returns the end of the token before the one here.
func (p *parser) previousEnd() int {
	if p.marks.gapEnd == p.pos {
		return p.marks.gapStart
	}
	return p.pos
}

func (p *parser) startsLine(i int) bool { return i == 0 || p.src[i-1] == '\n' || p.src[i-1] == '\r' }

func (p *parser) lineHere() string {
	line := p.src[strings.LastIndexAny(p.src[:p.pos], "\r\n")+1:]
	return line[:strings.IndexAny(line+"\n", "\r\n")]
}

// token spells what stands here for a message.
func (p *parser) token() string {
	const longest = 40
	switch p.peek() {
	case '\n', '\r':
		return "the end of the line"
	case '"', '\'':
		return "text in quotes"
	}
	text := p.src[p.pos:]
	if end := strings.IndexAny(text, " \t\r\n"); end >= 0 {
		text = text[:end]
	}
	return `"` + clip.Text(text, longest) + `"`
}
