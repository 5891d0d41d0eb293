package article

import (
	"cmp"
	"path"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"ldsite/generator/internal/base/clip"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"
	"golang.org/x/text/unicode/norm"
)

const maxDescriptionRunes = 160

// outline finds the title, and gives the other headings ids and levels that
// descend from 2 without a gap.
func (d *draft) outline(root *html.Node) {
	taken := map[string]bool{"": true}
	var headings []*html.Node
	for node := range root.Descendants() {
		if name := get(node, "name"); node.DataAtom == atom.A && name != "" && get(node, "id") == "" {
			set(node, "id", name)
		}
		taken[get(node, "id")] = true
		if level(node) > 0 {
			headings = append(headings, node)
		}
	}
	var above []int
	for i, node := range headings {
		text := textOf(node)
		if text == "" {
			node.DataAtom, node.Data = atom.Div, "div"
			continue
		}
		if get(node, "id") == "" {
			set(node, "id", unique(slug(text), taken))
		}
		if i == 0 && level(node) == 1 && leads(node) && (d.Title == "" || strings.EqualFold(d.Title, text)) {
			d.Title = cmp.Or(d.Title, text)
			leaveAnchor(node)
			continue
		}
		for len(above) > 0 && above[len(above)-1] >= level(node) {
			above = above[:len(above)-1]
		}
		above = append(above, level(node))
		depth := min(len(above)+1, 6)
		node.Data = "h" + strconv.Itoa(depth)
		node.DataAtom = atom.Lookup([]byte(node.Data))
		d.Headings = append(d.Headings, Heading{Level: depth, ID: get(node, "id"), Text: text})
	}
	d.Title = cmp.Or(d.Title, titleOf(d.Path))
}

func level(node *html.Node) int {
	return slices.Index([]atom.Atom{atom.H1, atom.H2, atom.H3, atom.H4, atom.H5, atom.H6}, node.DataAtom) + 1
}

// leads reports whether no text comes before node. A logo may.
func leads(node *html.Node) bool {
	for ; node != nil; node = node.Parent {
		for before := node.PrevSibling; before != nil; before = before.PrevSibling {
			if textOf(before) != "" {
				return false
			}
		}
	}
	return true
}

// leaveAnchor empties the title's heading, but lets links to it work.
func leaveAnchor(heading *html.Node) {
	heading.DataAtom, heading.Data = atom.Span, "span"
	for heading.FirstChild != nil {
		heading.RemoveChild(heading.FirstChild)
	}
}

// slug makes an id as GitHub does, so that a link works there and on the site.
func slug(text string) string {
	return cmp.Or(strings.Map(func(r rune) rune {
		switch {
		case r == ' ':
			return '-'
		case r == '-', r == '_', unicode.In(r, unicode.L, unicode.N, unicode.M):
			return unicode.ToLower(r)
		}
		return -1
	}, norm.NFC.String(text)), "section")
}

func unique(id string, taken map[string]bool) string {
	free := id
	for n := 1; taken[free]; n++ {
		free = id + "-" + strconv.Itoa(n)
	}
	taken[free] = true
	return free
}

// titleOf makes "Getting started" of "getting-started.html" or "getting_started/index.html".
func titleOf(page string) string {
	name := stem(page)
	if page == "index.html" {
		return ""
	} else if name == "index" {
		name = path.Base(path.Dir(page))
	}
	first, size := utf8.DecodeRuneInString(name)
	return string(unicode.ToTitle(first)) + strings.NewReplacer("-", " ", "_", " ").Replace(name[size:])
}

// summarize records the page's text, anchors and, if it has none, a description.
func (d *draft) summarize(root *html.Node) {
	d.Text = textOf(root)
	for node := range root.Descendants() {
		if id := get(node, "id"); id != "" {
			d.Anchors = append(d.Anchors, id)
		}
		if d.Description == "" && node.DataAtom == atom.P && node.Parent == root {
			d.Description = clip.Words(textOf(node), maxDescriptionRunes)
		}
	}
}
