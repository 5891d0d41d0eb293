package richtext

import (
	"iter"
	"slices"
	"strings"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"
)

// filter rewrites an HTML or XML fragment with our elements only. Tags of other
// vocabularies become text.
func filter(fragment string, links Links) string {
	var out strings.Builder
	var renditions []string
	tokens := html.NewTokenizer(strings.NewReader(fragment))
	tokens.AllowCDATA(true)
	inCode := false
	for {
		kind := tokens.Next()
		raw := string(tokens.Raw())
		switch kind {
		case html.ErrorToken:
			return out.String() + html.EscapeString(raw)
		case html.CommentToken, html.DoctypeToken:
			continue
		case html.TextToken:
			if !inCode {
				out.WriteString(html.EscapeString(string(tokens.Text())))
			}
			continue
		}
		t := tagOf(tokens.Token())
		if t.name == "script" || t.name == "style" {
			inCode = !t.closing && !t.empty
		}
		if !inCode {
			tokens.NextIsNotRawText()
		}
		if last := len(renditions) - 1; t.isRendition() && t.closing && last >= 0 {
			t.name, renditions = renditions[last], renditions[:last]
		} else if t.isRendition() && !t.closing && !t.empty {
			renditions = append(renditions, t.element())
		}
		switch {
		case inCode || t.name == "script" || t.name == "style":
		case classes[t.name] == 0:
			out.WriteString(html.EscapeString(raw))
		case classes[t.name] != wrapper:
			out.WriteString(t.html(links))
		case t.name != "font" && t.name != "big" && t.name != "wbr":
			out.WriteByte(' ')
		}
	}
}

// balance parses markup as a browser would, and returns a parent of its nodes.
func balance(markup string) (*html.Node, error) {
	root := element(atom.Div)
	nodes, err := html.ParseFragment(strings.NewReader(markup), root)
	for _, node := range nodes {
		root.AppendChild(node)
	}
	tidy(root, false)
	return root, err
}

func element(name atom.Atom) *html.Node {
	return &html.Node{Type: html.ElementNode, DataAtom: name, Data: name.String()}
}

// tidy demotes headings, and removes what mixing tags with Markdown leaves
// behind: empty paragraphs and links, and line breaks around blocks.
func tidy(parent *html.Node, inList bool) {
	for _, node := range slices.Collect(parent.ChildNodes()) {
		tidy(node, node.DataAtom == atom.Ul || node.DataAtom == atom.Ol)
		switch node.DataAtom {
		case atom.H1, atom.H2, atom.H3, atom.H4, atom.H5, atom.H6:
			strong := element(atom.Strong)
			moveChildren(node, strong, nil)
			node.AppendChild(strong)
			node.DataAtom, node.Data = atom.P, "p"
		case atom.Li:
			if !inList {
				node.DataAtom, node.Data = atom.Div, "div"
			}
		case atom.A, atom.P:
			if strings.TrimSpace(textOf(node)) == "" || node.DataAtom == atom.A && len(node.Attr) == 0 {
				moveChildren(node, parent, node)
				parent.RemoveChild(node)
			}
		}
	}
	trimBreaks(parent, slices.All)
	trimBreaks(parent, slices.Backward)
}

func moveChildren(from, to, before *html.Node) {
	for from.FirstChild != nil {
		child := from.FirstChild
		from.RemoveChild(child)
		to.InsertBefore(child, before)
	}
}

// trimBreaks removes each <br> that comes, in the given order, right after the
// edge of a block.
func trimBreaks(parent *html.Node, order func([]*html.Node) iter.Seq2[int, *html.Node]) {
	atEdge := isBlock(parent)
	for _, node := range order(slices.Collect(parent.ChildNodes())) {
		switch {
		case node.DataAtom == atom.Br && atEdge:
			parent.RemoveChild(node)
		case !isSpace(node):
			atEdge = isBlock(node)
		}
	}
}

func isBlock(node *html.Node) bool {
	return node.Type == html.ElementNode && classes[node.Data] == rich && node.DataAtom != atom.A
}

func isSpace(node *html.Node) bool {
	return node.Type == html.TextNode && strings.TrimSpace(node.Data) == ""
}

// serialize spells the children of root, or those of its only paragraph.
func serialize(root *html.Node) string {
	nodes := slices.DeleteFunc(slices.Collect(root.ChildNodes()), isSpace)
	if len(nodes) == 1 && nodes[0].DataAtom == atom.P && len(nodes[0].Attr) == 0 {
		root = nodes[0]
	}
	var out strings.Builder
	for node := range root.ChildNodes() {
		_ = html.Render(&out, node) // fails only on trees that the parser does not make
	}
	return strings.TrimSpace(strings.ReplaceAll(out.String(), "<br/>", "<br>"))
}

// textOf returns the text below a node, with a space for each break and block.
func textOf(node *html.Node) string {
	var out strings.Builder
	var write func(*html.Node)
	write = func(parent *html.Node) {
		for child := range parent.ChildNodes() {
			switch {
			case child.Type == html.TextNode:
				out.WriteString(child.Data)
			case isBlock(child) || child.DataAtom == atom.Br:
				out.WriteByte(' ')
				write(child)
				out.WriteByte(' ')
			default:
				write(child)
			}
		}
	}
	write(node)
	return strings.Join(strings.Fields(out.String()), " ")
}
