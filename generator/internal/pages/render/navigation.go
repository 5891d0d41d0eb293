package render

import (
	"slices"
	"strconv"
	"strings"

	"ldsite/generator/internal/model/route"
	"ldsite/generator/internal/model/site"
	"ldsite/generator/internal/pages/markup"
)

// The sidebar's tree is loaded in pieces. A piece, -/tree/{branch}-{n}.json,
// has some of the children of a term, or of the top terms of a family.
const (
	pieceSize = 100
	// maxOpenDepth is how far down the tree opens by itself.
	maxOpenDepth = 32
)

type piece struct {
	Items []pieceItem `json:"items"`
	More  bool        `json:"more,omitempty"`
	// Alphabetical allows the script to reorder the items for another language.
	Alphabetical bool `json:"alphabetical,omitempty"`
}

type pieceItem struct {
	Page string `json:"page"`
	// Labels has pairs of text and language.
	Labels     [][2]string `json:"labels"`
	Notation   string      `json:"notation,omitempty"`
	Branch     string      `json:"branch,omitempty"`
	Deprecated bool        `json:"deprecated,omitempty"`
}

type family struct {
	name  site.Family
	roots []*site.Node
}

func (s *section) families() (families []family) {
	for roots := s.tree.Hierarchy().Roots; len(roots) > 0; {
		name := roots[0].Family
		n, _ := slices.BinarySearchFunc(roots, name, func(n *site.Node, name site.Family) int {
			if n.Family == name {
				return -1
			}
			return 1
		})
		families, roots = append(families, family{name, roots[:n]}), roots[n:]
	}
	return families
}

func (s *section) hierarchies(root string) (links []Link) {
	for _, f := range s.families() {
		links = append(links, Link{Title: s.theme.Phrases.HTML(string(f.name)), URL: root + route.Escape(s.own("tree/"+string(f.name)))})
	}
	return links
}

func (s *section) addNavigation() {
	folder := s.own("tree/")
	s.plan.addJob(folder, func(yield func(string, Content) bool) {
		branch := func(name string, nodes []*site.Node, ordered bool) bool {
			for n := 0; n*pieceSize < len(nodes); n++ {
				if !yield(folder+name+"-"+strconv.Itoa(n)+".json", jsonContent(func() any { return s.piece(nodes[n*pieceSize:], !ordered && isAlphabetical(nodes, pieceSize)) })) {
					return false
				}
			}
			return true
		}
		for _, f := range s.families() {
			if !branch(string(f.name), f.roots, false) {
				return
			}
		}
		for _, n := range s.tree.Hierarchy().Nodes {
			if len(n.Children) > 0 && !branch(shortHash(n.Local), n.Children, n.Ordered) {
				return
			}
		}
	})
}

func (s *section) piece(nodes []*site.Node, alphabetical bool) piece {
	p := piece{More: len(nodes) > pieceSize, Alphabetical: alphabetical}
	for _, n := range nodes[:min(len(nodes), pieceSize)] {
		item := pieceItem{Page: s.tree.Page(n.Local), Notation: n.Notation(), Deprecated: n.Deprecated}
		for _, label := range n.Labels {
			item.Labels = append(item.Labels, [2]string{markup.PlainLabel(label.Value), label.Lang})
		}
		if len(n.Children) > 0 {
			item.Branch = shortHash(n.Local)
		}
		p.Items = append(p.Items, item)
	}
	return p
}

// navigationPath names the pieces that lead from the top of the tree to a term.
func (s *section) navigationPath(w *markup.Writer, n *site.Node) {
	if n == nil {
		return
	}
	var pieces []string
	for ; n.Up != nil; n = n.Up {
		if len(pieces) == maxOpenDepth {
			return
		}
		pieces = append(pieces, shortHash(n.Up.Local)+"-"+strconv.Itoa(n.Index/pieceSize))
	}
	for _, f := range s.families() {
		if f.name == n.Family {
			pieces = append(pieces, string(f.name)+"-"+strconv.Itoa((n.Index-f.roots[0].Index)/pieceSize))
		}
	}
	slices.Reverse(pieces)
	w.Head("meta", "name", "ldsite-tree", "content", strings.Join(pieces, " "))
}
