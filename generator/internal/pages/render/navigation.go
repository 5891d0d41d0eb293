package render

import (
	"slices"
	"strconv"
	"strings"
	"sync"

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
	// Ranks has each item's place among all its siblings, for the orders that move any.
	Ranks map[site.Order][]int `json:"ranks,omitempty"`
	// Orders has, for the top terms, each order with the key and text of its name.
	Orders     [][3]string `json:"orders,omitempty"`
	OrdersName string      `json:"ordersName,omitempty"`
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

// findFamilies leads a catalogue with its contents, and leaves out its index terms
// if they form no tree: their list has them.
func (s *section) findFamilies() (families []family) {
	all := s.tree.Hierarchy().Families()
	for _, roots := range all {
		switch f := (family{roots[0].Family, roots}); {
		case s.tree.Collection.Dataset == nil:
			families = append(families, f)
		case f.name == site.Contents:
			families = slices.Insert(families, 0, f)
		case len(all) == 1 || slices.ContainsFunc(roots, func(n *site.Node) bool { return len(n.Children) > 0 }):
			families = append(families, f)
		}
	}
	return families
}

func (s *section) hierarchies(w *markup.Writer) (links []Link) {
	for _, f := range s.families() {
		links = append(links, Link{Title: s.theme.Phrases.HTML(string(f.name)), URL: w.URL(route.Escape(s.own("tree/" + string(f.name))))})
	}
	return links
}

// branch is the children of a term, or the top terms of a family.
type branch struct {
	name   string
	parent *site.Node
	nodes  []*site.Node
	// orders has the choices that the top terms offer.
	orders [][3]string
}

func (s *section) addNavigation() {
	folder := s.own("tree/")
	s.plan.addJob(folder, func(yield func(string, Content) bool) {
		add := func(b branch) bool {
			ranks := sync.OnceValue(func() map[site.Order][]int { return s.ranks(b) })
			for n := 0; n*pieceSize < len(b.nodes); n++ {
				if !yield(folder+b.name+"-"+strconv.Itoa(n)+".json", jsonContent(func() any { return s.piece(b, n*pieceSize, ranks()) })) {
					return false
				}
			}
			return true
		}
		for _, f := range s.families() {
			if !add(branch{string(f.name), nil, f.roots, s.orderChoices(f.name)}) {
				return
			}
		}
		for _, n := range s.tree.Hierarchy().Nodes {
			if len(n.Children) > 0 && !add(branch{shortHash(n.Local), n, n.Children, nil}) {
				return
			}
		}
	})
}

// ranks gives each node's place in the orders that differ from the branch's own.
func (s *section) ranks(b branch) map[site.Order][]int {
	if len(b.nodes) < 2 || b.parent != nil && b.parent.Ordered {
		return nil
	}
	ranks, index := map[site.Order][]int{}, map[*site.Node]int{}
	for i, n := range b.nodes {
		index[n] = i
	}
	for _, order := range []site.Order{site.ByNotation, site.ByLabel, site.BySource} {
		if order == site.ByNotation && !slices.ContainsFunc(b.nodes, hasNotation) {
			continue
		}
		if arranged := s.tree.Hierarchy().Arranged(b.parent, b.nodes, order); !slices.Equal(arranged, b.nodes) {
			ranks[order] = make([]int, len(arranged))
			for rank, n := range arranged {
				ranks[order][index[n]] = rank
			}
		}
	}
	return ranks
}

func hasNotation(n *site.Node) bool { return n.Notation() != "" }

// orderChoices returns the orders that a family's tree offers, its own first.
func (s *section) orderChoices(family site.Family) (choices [][3]string) {
	h := s.tree.Hierarchy()
	own, orders := h.Order(family), []site.Order{site.ByLabel, site.BySource}
	if slices.ContainsFunc(h.Nodes, func(n *site.Node) bool { return n.Family == family && hasNotation(n) }) {
		orders = append(orders, site.ByNotation)
	} else if own == site.ByNotation {
		own = site.ByLabel
	}
	for _, order := range slices.Concat([]site.Order{own}, slices.DeleteFunc(orders, func(o site.Order) bool { return o == own })) {
		key := "order" + site.Words(string(order))
		choices = append(choices, [3]string{string(order), key, s.theme.Phrases.Text(key)})
	}
	return choices
}

func (s *section) piece(b branch, first int, ranks map[site.Order][]int) piece {
	end := min(len(b.nodes), first+pieceSize)
	p := piece{More: end < len(b.nodes), Ranks: map[site.Order][]int{}, Alphabetical: (b.parent == nil || !b.parent.Ordered) && s.isAlphabetical(b.nodes, pieceSize)}
	for order, all := range ranks {
		p.Ranks[order] = all[first:end]
	}
	if b.parent == nil {
		p.Orders, p.OrdersName = b.orders, s.theme.Phrases.Text("order")
	}
	for _, n := range b.nodes[first:end] {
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

// navigationPath names the pieces that lead from the top of the tree to a term,
// if the sidebar has its tree.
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
			slices.Reverse(pieces)
			w.Start("meta", "name", "ldsite-tree", "content", strings.Join(pieces, " "))
		}
	}
}
