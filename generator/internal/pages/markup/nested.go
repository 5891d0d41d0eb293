package markup

import (
	"html/template"
	"slices"

	"ldsite/generator/internal/model/site"
	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/role"
)

// maxDepth is how deep blank nodes nest on a page. Deeper ones follow below.
const maxDepth = 8

// blank appends a blank node in place, or a link to where the page has it.
func (w *Writer) blank(p, node rdf.Term) {
	if w.standsApart(node) {
		w.excerpt(node)
		return
	}
	if _, isShown := w.anchors[node]; !isShown && w.depth < maxDepth {
		w.depth++
		w.blankInPlace(p, node, w.claim(node, w.Tree.Graph.CountReferrers(node) > 1))
		w.depth--
		return
	} else if !isShown {
		w.claim(node, true)
		w.postponed = append(w.postponed, node)
	}
	if w.anchors[node] == 0 {
		// The statement that holds it is on the page twice.
		w.raw("…")
		return
	}
	w.raw(`<a href="#-b`)
	w.Number(w.anchors[node])
	w.raw(`">`)
	w.BlankTitle(node)
	w.raw("</a>")
}

// claim notes that the page has a blank node, and returns its number or 0.
func (w *Writer) claim(node rdf.Term, numbered bool) int {
	if w.anchors == nil {
		w.anchors = map[rdf.Term]int{}
	}
	number := 0
	if numbered {
		number = len(w.anchors) + 1
	}
	w.anchors[node] = number
	return number
}

// Whole appends a blank node that no resource's page has in full.
func (w *Writer) Whole(node rdf.Term) {
	w.whole = node
	w.blank("", node)
	w.whole = ""
}

func (w *Writer) standsApart(node rdf.Term) bool {
	return node != w.whole && w.Tree.IsLargeShared(node)
}

// excerpt appends a little of a large shared node, and a link to all of it.
func (w *Writer) excerpt(node rdf.Term) {
	if _, isShown := w.anchors[node]; isShown || w.inExcerpt || w.whole != "" {
		w.Axiom(node)
		return
	}
	w.claim(node, false)
	w.inExcerpt = true
	w.raw(`<div class="node">`)
	w.Statements(w.Tree.Excerpt(node))
	w.raw(`<p class="aside">`)
	w.Phrase("sharedNode")
	w.raw(" ")
	w.LinkTo(w.Elsewhere(node), func() { w.Phrase("showAll") })
	w.raw("</p></div>")
	w.inExcerpt = false
}

func (w *Writer) blankInPlace(p, node rdf.Term, number int) {
	if number > 0 {
		w.raw(`<span id="-b`)
		w.Number(number)
		w.raw(`"></span>`)
	}
	about := w.Tree.Graph.About(node)
	switch {
	case len(about) == 0:
		w.raw(`<span class="missing">`)
		w.Phrase("unnamed")
		w.raw("</span>")
	case isCell(about):
		w.list(p, node)
	case w.expression(node), w.propertyValue(node), w.labelNode(node):
	default:
		w.box(about)
	}
}

func (w *Writer) box(statements []rdf.Triple) {
	if len(statements) > 0 {
		w.raw(`<div class="node">`)
		w.Statements(statements)
		w.raw("</div>")
	}
}

// boxRest appends the statements that a shorter form has not used.
func (w *Writer) boxRest(node rdf.Term, used func(rdf.Triple) bool) {
	w.box(slices.DeleteFunc(slices.Clone(w.Tree.Graph.About(node)), used))
}

// Postponed returns the blank nodes that lay too deep to be shown in place.
func (w *Writer) Postponed() template.HTML {
	return w.Capture(func() {
		for i := 0; i < len(w.postponed); i++ {
			w.raw(`<div class="part">`)
			w.blankInPlace("", w.postponed[i], w.anchors[w.postponed[i]])
			w.raw("</div>")
		}
		w.postponed = nil
	})
}

func isCell(about []rdf.Triple) bool {
	firsts, rests := 0, 0
	for _, t := range about {
		switch {
		case t.P == rdf.First:
			firsts++
		case t.P == rdf.Rest:
			rests++
		case t.P != rdf.Type || t.O != rdf.RDF+"List":
			return false
		}
	}
	return firsts == 1 && rests == 1
}

// cells follows a list for as long as it is well-formed and its own. The tail
// is rdf:nil if that is to its end.
func (w *Writer) cells(head rdf.Term) (items []rdf.Term, tail rdf.Term) {
	g := w.Tree.Graph
	if w.standsApart(head) {
		return nil, head
	}
	for tail = head; tail.IsBlank() && isCell(g.About(tail)) && (len(items) == 0 || g.CountReferrers(tail) == 1 && tail != head); {
		items, tail = append(items, g.Object(tail, rdf.First)), g.Object(tail, rdf.Rest)
	}
	return items, tail
}

func (w *Writer) list(p, head rdf.Term) {
	items, tail := w.cells(head)
	if p == rdf.OWL+"propertyChainAxiom" && tail == rdf.Nil {
		w.operands(items, " "+keyword("then")+" ")
		return
	} else if AxiomWord(p) != "" && tail == rdf.Nil {
		w.operands(items, ", ")
		return
	}
	w.raw("<ol>")
	for _, item := range items {
		w.raw("<li>")
		w.block(rdf.Triple{O: item})
		w.raw("</li>")
	}
	w.raw("</ol>")
	if tail != rdf.Nil {
		w.box([]rdf.Triple{{P: rdf.Rest, O: tail}})
	}
}

// Roles appends, in brackets, the roles that a blank node of v states.
func (w *Writer) Roles(v *site.Version, node rdf.Term) {
	var roles [][]site.Text
	for run := range rdf.Runs(v.Graph.About(node)) {
		if !role.NamesRole(run[0].P) {
			continue
		}
		if run[0].O.Lang() != "" {
			roles = append(roles, v.Texts(run))
			continue
		}
		for _, t := range run {
			if labels := v.Labels(t.O); labels != nil {
				roles = append(roles, labels)
			} else if t.O.IsIRI() {
				roles = append(roles, []site.Text{{Value: w.NameOf(t.O).Text}})
			} else if t.O.IsLiteral() {
				roles = append(roles, []site.Text{textOf(t.O)})
			}
		}
	}
	if len(roles) > 0 {
		w.raw(` <span class="aside">(`)
		w.Each(len(roles), ", ", func(i int) { w.Labels(roles[i]) })
		w.raw(")</span>")
	}
}
