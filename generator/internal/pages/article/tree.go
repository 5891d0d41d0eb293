package article

import (
	"slices"
	"strings"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"
)

func get(node *html.Node, key string) string {
	for _, attribute := range node.Attr {
		if attribute.Key == key {
			return attribute.Val
		}
	}
	return ""
}

func set(node *html.Node, key, value string) {
	unset(node, key)
	node.Attr = append(node.Attr, html.Attribute{Key: key, Val: value})
}

func unset(node *html.Node, key string) {
	node.Attr = slices.DeleteFunc(node.Attr, func(attribute html.Attribute) bool { return attribute.Key == key })
}

// textOf returns the text of a node on one line, without the marks of footnotes.
func textOf(node *html.Node) string {
	var out strings.Builder
	var write func(*html.Node)
	write = func(node *html.Node) {
		if node.Type == html.TextNode {
			out.WriteString(node.Data)
		}
		for child := range node.ChildNodes() {
			if !strings.HasPrefix(get(child, "class"), "footnote-") {
				write(child)
			}
		}
		switch node.DataAtom {
		case atom.Br, atom.P, atom.Div, atom.Li, atom.Dt, atom.Dd, atom.Td, atom.Th, atom.Summary:
			out.WriteByte(' ')
		}
	}
	write(node)
	return strings.Join(strings.Fields(out.String()), " ")
}
