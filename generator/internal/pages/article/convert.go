package article

import (
	"bytes"
	"slices"
	"strconv"
	"strings"

	"github.com/microcosm-cc/bluemonday"
	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/extension"
	"github.com/yuin/goldmark/parser"
	goldhtml "github.com/yuin/goldmark/renderer/html"
	"github.com/yuin/goldmark/text"
	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/base/textfile"
	"ldsite/generator/internal/pages/richtext"
)

// offsetAttribute carries a link's place in the Markdown through to the HTML tree.
const offsetAttribute = "data-offset"

type converter struct {
	markdown goldmark.Markdown
	policy   *bluemonday.Policy
}

func newConverter() *converter {
	return &converter{
		markdown: goldmark.New(
			goldmark.WithExtensions(
				extension.NewTable(extension.WithTableCellAlignMethod(extension.TableCellAlignAttribute)),
				extension.Strikethrough, extension.NewLinkify(richtext.BareURLs()...), extension.TaskList, extension.Footnote,
			),
			goldmark.WithParserOptions(parser.WithHeadingAttribute()),
			goldmark.WithRendererOptions(goldhtml.WithUnsafe()),
		),
		policy: newPolicy(),
	}
}

// convert fills in the page from its Markdown. The work is done on the HTML
// tree, so that what is written as raw HTML is treated like the rest.
func (c *converter) convert(d *draft) {
	body := d.text[d.body:]
	document := c.markdown.Parser().Parse(text.NewReader(body))
	d.inspect(document)
	var rendered bytes.Buffer
	_ = c.markdown.Renderer().Render(&rendered, body, document) // a buffer takes every write

	root := &html.Node{Type: html.ElementNode, DataAtom: atom.Div, Data: "div"}
	nodes, err := html.ParseFragment(strings.NewReader(d.filterTags(rendered.String())), root)
	if err != nil {
		d.problems.Add(diag.Errorf(diag.Position{File: d.Source}, "lists, quotations or tags are nested too deeply").
			Hintf("Look for HTML tags that are opened and never closed."))
	}
	for _, node := range nodes {
		root.AppendChild(node)
	}
	d.outline(root)
	for _, node := range slices.Collect(root.Descendants()) {
		d.rewriteLink(node)
		makeAccessible(node)
	}
	d.summarize(root)

	var out strings.Builder
	for node := range root.ChildNodes() {
		_ = html.Render(&out, node) // fails only on trees that the parser does not make
	}
	d.HTML = strings.TrimSpace(c.policy.Sanitize(out.String()))
}

// inspect marks each link with its offset, and reports merge conflicts that are
// not examples in code blocks.
func (d *draft) inspect(document ast.Node) {
	outsideCode := bytes.Clone(d.text)
	_ = ast.Walk(document, func(node ast.Node, entering bool) (ast.WalkStatus, error) {
		switch kind := node.Kind(); {
		case !entering:
		case kind == ast.KindLink, kind == ast.KindImage, kind == ast.KindAutoLink:
			node.SetAttributeString(offsetAttribute, []byte(strconv.Itoa(node.Pos())))
		case kind == ast.KindFencedCodeBlock:
			for _, line := range node.Lines().Sliced(0, node.Lines().Len()) {
				if first := &outsideCode[d.body+line.Start]; *first != '\n' {
					*first = ' '
				}
			}
		}
		return ast.WalkContinue, nil
	})
	if conflict := textfile.Conflict(d.Source, outsideCode); conflict != nil {
		d.problems.Add(conflict)
	}
}

// makeAccessible adds what Markdown has no way to say.
func makeAccessible(node *html.Node) {
	switch node.DataAtom {
	case atom.Pre, atom.Table: // they may scroll sideways
		set(node, "tabindex", "0")
	case atom.Th:
		if textOf(node) == "" {
			node.DataAtom, node.Data = atom.Td, "td"
		}
	case atom.Input:
		set(node, "disabled", "")
		set(node, "aria-label", textOf(node.Parent))
	case atom.Img:
		set(node, "alt", get(node, "alt"))
	case atom.A:
		if href := get(node, "href"); href != "" && !hasName(node) {
			set(node, "aria-label", href)
		}
	}
}

func hasName(link *html.Node) bool {
	for node := range link.Descendants() {
		if get(node, "alt") != "" {
			return true
		}
	}
	return textOf(link) != ""
}
