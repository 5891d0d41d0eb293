package richtext

import (
	"bytes"
	"regexp"
	"strconv"
	"strings"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/extension"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/renderer"
	"github.com/yuin/goldmark/renderer/html"
	"github.com/yuin/goldmark/text"
	"github.com/yuin/goldmark/util"
)

// newMarkdown returns GFM without the rules that swallow or alter text which was
// not meant as Markdown: indented code, HTML blocks and link definitions are
// gone, and the rest are narrowed.
func newMarkdown() goldmark.Markdown {
	return goldmark.New(
		goldmark.WithParser(parser.NewParser(
			parser.WithBlockParsers(inOrder(
				block{parser.NewSetextHeadingParser(), nil},
				block{parser.NewThematicBreakParser(), nil},
				block{parser.NewListParser(), startsList},
				parser.NewListItemParser(),
				block{parser.NewATXHeadingParser(), nil},
				block{parser.NewFencedCodeBlockParser(), startsFence},
				block{parser.NewBlockquoteParser(), nil},
				paragraph{parser.NewParagraphParser()},
			)...),
			parser.WithInlineParsers(inOrder(
				operatorParser{},
				parser.NewCodeSpanParser(),
				tagParser{},
				nameParser{},
				parser.NewLinkParser(),
				parser.NewEmphasisParser(),
				extension.NewStrikethroughParser(),
				urlParser{extension.NewLinkifyParser(BareURLs()...)},
			)...),
			parser.WithParagraphTransformers(inOrder(table{extension.NewTableParagraphTransformer()})...),
		)),
		goldmark.WithRendererOptions(
			html.WithHardWraps(),
			renderer.WithNodeRenderers(inOrder(extension.NewTableHTMLRenderer(), extension.NewStrikethroughHTMLRenderer())...),
		),
	)
}

func inOrder(values ...any) []util.PrioritizedValue {
	ordered := make([]util.PrioritizedValue, len(values))
	for i, value := range values {
		ordered[i] = util.Prioritized(value, i)
	}
	return ordered
}

// maxNesting bounds lists and quotations inside each other.
const maxNesting = 16

// A block is a kind of block that never starts in a text of one line, where
// "* 1685", "> 5 mm" and "3. Sinfonie" mean what they say.
type block struct {
	parser.BlockParser
	starts func(line []byte, in *literal) bool
}

func (b block) Open(parent ast.Node, reader text.Reader, context parser.Context) (ast.Node, parser.State) {
	in := context.(*literal)
	line, _ := reader.PeekLine()
	if in.oneLine || len(in.OpenedBlocks()) > maxNesting || b.starts != nil && !b.starts(bytes.TrimSpace(line), in) {
		return nil, parser.NoChildren
	}
	return b.BlockParser.Open(parent, reader, context)
}

func startsList(line []byte, in *literal) bool {
	if len(line) > 0 && util.IsNumeric(line[0]) {
		_, ok := itemNumber(string(line))
		return ok && in.numbered
	}
	return in.bulleted && !bytes.HasPrefix(line, []byte("+"))
}

// hasBullets asks for two, since one may be a sign: "* 1685" above "† 1750".
func hasBullets(value string) bool {
	bullets := 0
	for line := range strings.SplitSeq(value, "\n") {
		if line = strings.TrimLeft(line, " \t>"); len(line) > 1 && (line[0] == '*' || line[0] == '-') && util.IsSpace(line[1]) {
			bullets++
		}
	}
	return bullets > 1
}

// A fence has at most the name of a language after it, as that is not shown.
var fence = regexp.MustCompile("^```+ ?([a-zA-Z+#-]{1,12}|n3)?$")

func startsFence(line []byte, _ *literal) bool { return fence.Match(line) }

func itemNumber(line string) (int, bool) {
	digits, _, found := strings.Cut(strings.TrimLeft(line, " \t>"), ".")
	number, err := strconv.Atoi(digits)
	rest := strings.TrimLeft(line, " \t>0123456789")
	return number, found && err == nil && (rest == "." || strings.HasPrefix(rest, ". ") || strings.HasPrefix(rest, ".\t"))
}

// countsUp reports whether the numbered lines of value have the numbers that a
// list would give them. If not, they stay lines.
func countsUp(value string) bool {
	items, last, interrupted := 0, 0, false
	for line := range strings.SplitSeq(value, "\n") {
		number, ok := itemNumber(line)
		if !ok {
			interrupted = interrupted || strings.TrimSpace(line) != ""
			continue
		}
		if items > 0 && number != last+1 && (number != 1 || !interrupted) {
			return false
		}
		items, last, interrupted = items+1, number, false
	}
	return items > 1
}

// A paragraph may be indented by any amount.
type paragraph struct{ parser.BlockParser }

func (paragraph) CanAcceptIndentedLine() bool { return true }

// A table has the same number of bars in every row, so that no cell is cut off.
type table struct{ parser.ParagraphTransformer }

func (t table) Transform(node *ast.Paragraph, reader text.Reader, context parser.Context) {
	cells := 0
	for i := range node.Lines().Len() {
		segment := node.Lines().At(i)
		line := bytes.TrimSpace(segment.Value(reader.Source()))
		line = bytes.TrimSuffix(bytes.TrimPrefix(line, []byte("|")), []byte("|"))
		n := bytes.Count(line, []byte("|")) - bytes.Count(line, []byte(`\|`)) + 1
		if cells > 1 && n != cells || cells == 1 && n > 1 && i > 1 {
			return
		}
		cells = n
	}
	if cells > 1 {
		t.ParagraphTransformer.Transform(node, reader, context)
	}
}
