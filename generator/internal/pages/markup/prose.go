package markup

import (
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"ldsite/generator/internal/base/clip"
	"ldsite/generator/internal/pages/richtext"
	"ldsite/generator/internal/rdf"
)

var listMarker = regexp.MustCompile(`^([-*•+]|\(?[0-9]{1,2}[.)]|\(?[a-z]\)) `)

// unwrapped joins lines that an editor broke only to keep the source narrow.
// They go on indented, in mid-sentence or after a full line.
func unwrapped(text string) string {
	if !strings.Contains(text, "\n") || strings.Contains(text, "```") || strings.Contains(text, "<pre") {
		return text
	}
	lines := strings.Split(strings.ReplaceAll(text, "\r\n", "\n"), "\n")
	isWrapped := isWrappedThroughout(lines)
	var joined strings.Builder
	joined.WriteString(lines[0])
	for i, line := range lines[1:] {
		switch words := strings.TrimLeft(line, " \t"); {
		case isIndented(line) && goesOn(lines[i], words, isWrapped):
			joined.WriteString(" " + words)
		case isWrapped:
			// The indent is the file's, and would make a block of code.
			joined.WriteString("\n" + words)
		default:
			joined.WriteString("\n" + line)
		}
	}
	return joined.String()
}

func isIndented(line string) bool {
	return strings.HasPrefix(line, "    ") || strings.HasPrefix(line, "\t")
}

// isWrappedThroughout recognises what XML editors write: every line after the
// first is indented, and some line is full.
func isWrappedThroughout(lines []string) bool {
	const fullLine = 56
	isFull := len(lines[0]) >= fullLine
	for i, line := range lines[1:] {
		if strings.TrimSpace(line) != "" && !isIndented(line) {
			return false
		}
		isFull = isFull || len(line) >= fullLine && i < len(lines)-2
	}
	// Indented lines after an empty one, and none before, are an example.
	return isFull && strings.TrimSpace(lines[1]) != ""
}

func goesOn(previous, words string, isWrapped bool) bool {
	const fullLine = 72
	first, _ := utf8.DecodeRuneInString(words)
	switch ending := strings.TrimSpace(previous); {
	case ending == "" || words == "" || listMarker.MatchString(words):
		return false
	case unicode.IsLower(first):
		return true
	case isWrapped:
		return len(previous) >= fullLine || !strings.ContainsAny(ending[len(ending)-1:], ".:!?")
	}
	return len(previous) >= fullLine && (unicode.IsLetter(first) || strings.ContainsRune(`("'`, first))
}

// section appends a note, whose first paragraph is its heading if it is a short line and no sentence.
func (w *Writer) section(text string) {
	const longest = 80
	if heading, rest, ok := strings.Cut(text, "\n\n"); ok && heading != "" && len(heading) <= longest &&
		!strings.ContainsAny(heading, "\n<*[`") && !strings.ContainsAny(heading[len(heading)-1:], ".!?,;") && !listMarker.MatchString(heading) {
		w.Leaf("strong", heading, "class", "head")
		text = rest
	}
	w.raw(w.Prose.Markdown(text, w.proseLinks()))
}

// longProse is the length, in bytes, past which Abridge folds a text.
const longProse = 600

// abridged appends the start of a long text, and folds the rest away.
func (w *Writer) abridged(o rdf.Term) bool {
	fold := func(html string) {
		w.Element("details", func() {
			w.Element("summary", func() { w.Phrase("readMore") })
			w.raw(html)
		}, "class", "more rest")
	}
	text, render := o.Value(), w.Prose.HTML
	if o.IsString() {
		text, render = unwrapped(text), w.Prose.Markdown
		if at := endOfLead(text); at > 0 {
			w.raw(render(text[:at], w.proseLinks()))
			fold(render(text[at:], w.proseLinks()))
			return true
		}
	} else if o.Datatype() != rdf.RDF+"HTML" && o.Datatype() != rdf.RDF+"XMLLiteral" {
		return false
	}
	plain := richtext.Plain(text)
	if len(plain) <= longProse*3/2 {
		return false
	}
	// Markup cannot be cut, so a plain start stands in until the whole is opened.
	w.Leaf("p", clip.Words(plain, longProse/2), "class", "teaser")
	fold(render(text, w.proseLinks()))
	return true
}

// endOfLead returns where a text's first paragraph or first few sentences end
// with a line, or 0 if it cannot be cut there.
func endOfLead(text string) (at int) {
	if strings.ContainsAny(text, "<`") || strings.Contains(text, "]:") {
		return 0
	}
	for i := 1; i < longProse && i < len(text)-1; i++ {
		if text[i] == '\n' && strings.HasSuffix(strings.TrimSpace(text[:i]), ".") {
			if at = i; text[i+1] == '\n' || i > longProse/4 {
				break
			}
		}
	}
	return at
}
