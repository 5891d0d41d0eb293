package richtext

import (
	"bytes"
	"regexp"
	"strings"
	"unicode"

	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/extension"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/text"
	"github.com/yuin/goldmark/util"
)

// tagParser passes honoured tags through, and any other "<" as text.
type tagParser struct{}

func (tagParser) Trigger() []byte { return []byte{'<'} }

func (tagParser) Parse(parent ast.Node, reader text.Reader, context parser.Context) ast.Node {
	in := context.(*literal)
	_, at := reader.PeekLine()
	t, ok := in.tags[at.Start]
	if !ok || t.end > parent.Lines().At(parent.Lines().Len()-1).Stop {
		reader.Advance(1)
		return markup("&lt;")
	}
	for line, at := reader.PeekLine(); line != nil && at.Start < t.end; line, at = reader.PeekLine() {
		reader.Advance(min(len(line), t.end-at.Start))
	}
	if t.name == "a" {
		in.inAnchor = !t.closing && !t.empty
	}
	if t.name == "img" && in.inAnchor {
		return linkTo("", t.imageLabel())
	}
	return markup(t.html(in.links))
}

// nameParser links [[Name]].
type nameParser struct{}

func (nameParser) Trigger() []byte { return []byte{'['} }

func (nameParser) Parse(_ ast.Node, reader text.Reader, context parser.Context) ast.Node {
	line, _ := reader.PeekLine()
	rest, ok := bytes.CutPrefix(line, []byte("[["))
	end := bytes.IndexAny(rest, "[]")
	if !ok || end < 1 || !bytes.HasPrefix(rest[end:], []byte("]]")) {
		return nil
	}
	reader.Advance(end + len("[[]]"))
	name := string(rest[:end])
	if named := context.(*literal).links.Named; named != nil {
		if url := named(name); url != "" {
			return linkTo(url, name)
		}
	}
	return linkTo("", "[["+name+"]]")
}

// operatorParser keeps as text the marks in 2*3*4, *.ttl, ~5, d`Arc and \d+\.\d+.
type operatorParser struct{}

func (operatorParser) Trigger() []byte { return []byte{'*', '~', '`', '\\'} }

func (operatorParser) Parse(_ ast.Node, reader text.Reader, context parser.Context) ast.Node {
	line, _ := reader.PeekLine()
	length := len(line) - len(bytes.TrimLeft(line, string(line[:1])))
	before, after := reader.PrecendingCharacter(), ' '
	if length < len(line) {
		after = util.ToRune(line, length)
	}
	var isText bool
	switch line[0] {
	case '\\':
		isText = !context.(*literal).escapes
	case '`':
		isText = inWord(before) && inWord(after)
	case '~':
		isText = length != 2
	default:
		isText = inWord(before) && inWord(after) ||
			length == 1 && (before == ')' && after == '(' || unicode.IsSpace(before) && (after == '.' || after == '/'))
	}
	if !isText {
		return nil
	}
	reader.Advance(length)
	return markup(string(line[:length]))
}

// usesEscapes reports whether every backslash stands before one of Markdown's
// marks. Any other shows a path, a pattern or a formula, which needs them all.
func usesEscapes(value string) bool {
	for _, rest := range strings.Split(value, `\`)[1:] {
		if strings.IndexAny(rest, "*_`[]<>|#~\n") != 0 {
			return false
		}
	}
	return true
}

// inWord leaves out the scripts without spaces, whose emphasis is always in a "word".
func inWord(r rune) bool {
	return (unicode.IsLetter(r) || unicode.IsDigit(r)) && !util.IsEastAsianWideRune(r)
}

// urlParser links bare URLs, except in the text of a link.
type urlParser struct{ parser.InlineParser }

func (u urlParser) Parse(parent ast.Node, reader text.Reader, context parser.Context) ast.Node {
	if context.(*literal).inAnchor {
		return nil
	}
	return u.InlineParser.Parse(parent, reader, context)
}

// BareURLs returns options with which goldmark links the whole of an address
// such as https://de.wikipedia.org/wiki/Händel, and no quote or bracket around it.
func BareURLs() []extension.LinkifyOption {
	const never = `\s\pZ<>"\pC“”„«»‹›…—、。，；：！？（）「」『』《》【】،؛؟`
	const rest = `[\pL\pN](?:[^` + never + `]*[^` + never + `’';\]}|` + "`" + `])?`
	return []extension.LinkifyOption{
		extension.WithLinkifyURLRegexp(regexp.MustCompile(`^(?:https?|ftp)://` + rest)),
		extension.WithLinkifyWWWRegexp(regexp.MustCompile(`^www\.[\pL\pN-]+\.` + rest)),
	}
}
