package richtext

import (
	"bytes"
	"html"
	"strings"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/text"
	"github.com/yuin/goldmark/util"
)

// A literal is the context of one conversion, which the dialect's parsers consult.
type literal struct {
	parser.Context
	links Links
	// tags holds the honoured tags by their offset.
	tags map[int]tag
	// inAnchor is true between <a> and </a>, where no further link may start.
	inAnchor bool
	oneLine  bool
	numbered bool
	bulleted bool
	escapes  bool
}

// maxMarks bounds the brackets and emphasis marks in a text that is read as
// Markdown, since pairing them may take quadratic time.
const maxMarks = 5000

// convert renders Markdown as HTML that has our elements only, and may be unbalanced.
func convert(markdown goldmark.Markdown, value string, links Links) string {
	if strings.Count(value, "[")+strings.Count(value, "*")+strings.Count(value, "_") > maxMarks {
		return escapeLines(value)
	}
	value = dedent(value)
	context := &literal{
		Context:  parser.NewContext(),
		links:    links,
		tags:     map[int]tag{},
		oneLine:  !strings.Contains(value, "\n"),
		numbered: countsUp(value),
		bulleted: hasBullets(value),
		escapes:  usesEscapes(value),
	}
	for _, t := range honouredTags(value, rich) {
		context.tags[t.start] = t
	}
	source := []byte(value)
	document := markdown.Parser().Parse(text.NewReader(source), parser.WithContext(context))
	replaceLinks(document, source, links)
	var out bytes.Buffer
	_ = markdown.Renderer().Render(&out, source, document) // a buffer takes every write
	return out.String()
}

// dedent removes the indentation that a long string has from its Turtle file.
func dedent(value string) string {
	// schema.org spells its line breaks as a backslash and an n.
	if strings.Contains(value, `\n\n`) || strings.Contains(value, `\n* `) {
		value = strings.ReplaceAll(value, `\n`, "\n")
	}
	lines := strings.Split(strings.TrimRight(unixLines(value), " \t\n"), "\n")
	indent := len(value)
	for _, line := range lines[1:] {
		if rest := strings.TrimLeft(line, " \t"); rest != "" {
			indent = min(indent, len(line)-len(rest))
		}
	}
	for i := 1; i < len(lines); i++ {
		lines[i] = lines[i][min(indent, len(lines[i])):]
	}
	return strings.TrimLeft(strings.Join(lines, "\n"), " \t\n")
}

// replaceLinks turns the links and images below parent into HTML. One that leads
// nowhere gets its brackets back, for it may be a formula: [Cu(NH3)4](NO3)2.
func replaceLinks(parent ast.Node, source []byte, links Links) {
	for node := parent.FirstChild(); node != nil; {
		next := node.NextSibling()
		switch link := node.(type) {
		case *ast.Link:
			replaceLink(node, "[", link.Destination, link.Title, source, links)
		case *ast.Image:
			replaceLink(node, "![", link.Destination, link.Title, source, links)
		case *ast.AutoLink:
			url := ""
			if link.AutoLinkType == ast.AutoLinkURL { // Pd@TiO2.The is no address
				url = links.resolve(string(link.URL(source)))
			}
			parent.ReplaceChild(parent, node, linkTo(url, string(link.Label(source))))
		default:
			replaceLinks(node, source, links)
		}
		node = next
	}
}

func replaceLink(link ast.Node, bracket string, destination, title, source []byte, links Links) {
	href, url := unescape(destination), ""
	if after, ok := link.NextSibling().(*ast.Text); !ok || after.Segment.IsEmpty() || !util.IsNumeric(source[after.Segment.Start]) {
		url = links.resolve(href)
	}
	start, end := anchor(url, unescape(title)), "</a>"
	if url == "" {
		start, end = bracket, html.EscapeString("]("+strings.TrimSpace(href+" "+unescape(title))+")")
	} else {
		links = Links{Resolve: func(string) string { return "" }}
		if !link.HasChildren() {
			start += html.EscapeString(href)
		}
	}
	// An image in a link, such as a badge, leaves only its description.
	if image, ok := link.FirstChild().(*ast.Image); ok && url != "" && image.HasChildren() {
		unwrap(image)
	}
	replaceLinks(link, source, links)
	link.Parent().InsertBefore(link.Parent(), link, markup(start))
	link.AppendChild(link, markup(end))
	unwrap(link)
}

func unwrap(node ast.Node) {
	parent := node.Parent()
	for node.HasChildren() {
		parent.InsertBefore(parent, node, node.FirstChild())
	}
	parent.RemoveChild(parent, node)
}

func unescape(value []byte) string {
	return string(util.ResolveEntityNames(util.ResolveNumericReferences(util.UnescapePunctuations(value))))
}

func linkTo(url, label string) ast.Node {
	if url == "" {
		return markup(html.EscapeString(label))
	}
	return markup(anchor(url, "") + html.EscapeString(label) + "</a>")
}

// markup returns a node that is written as it is.
func markup(value string) ast.Node {
	node := ast.NewString([]byte(value))
	node.SetCode(true)
	return node
}
