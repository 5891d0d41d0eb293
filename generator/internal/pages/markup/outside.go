package markup

import (
	"slices"

	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/role"
)

// maxInPlace is how many statements about a subject that has no page are
// repeated wherever it comes up.
const maxInPlace = 40

// extent says how much there is to show of a subject that has no page.
type extent int

const (
	onlyLabel extent = iota
	fitsInPlace
	tooLarge
)

// reference appends a link. What the data says of a subject outside every
// namespace is shown with it, as that has no page.
func (w *Writer) reference(iri rdf.Term) {
	target := w.Tree.Find(iri)
	w.link(iri, target)
	if target.Version != nil || w.inOutside || w.Anchor != nil || len(w.Tree.Graph.About(iri)) == 0 {
		return
	}
	switch w.extentOf(iri) {
	case fitsInPlace:
		w.raw(`<details class="more about"><summary>`)
		w.Phrase("details")
		w.raw("</summary>")
		w.inPlace(iri)
		w.raw("</details>")
	case tooLarge:
		w.raw(` <small>`)
		w.openLink(w.Elsewhere(iri))
		w.Phrase("details")
		w.raw("</a></small>")
	case onlyLabel:
	}
}

// Axiom appends a blank node that no resource has, or a link to it if it is large.
func (w *Writer) Axiom(node rdf.Term) {
	if !w.Tree.IsLargeShared(node) && w.extentOf(node) != tooLarge {
		w.inPlace(node)
		return
	}
	w.openLink(w.Elsewhere(node))
	w.BlankTitle(node)
	w.raw("</a>")
}

// BlankTitle appends a blank node's label, or else its type.
func (w *Writer) BlankTitle(node rdf.Term) {
	switch labels, class := w.Tree.Labels(node), w.Tree.Graph.Object(node, rdf.Type); {
	case labels != nil:
		w.Labels(labels)
	case !w.Tree.IsLargeShared(node) && IsGeneralAxiom(w.Tree.Graph, node):
		w.Phrase("axiom")
	case class.IsIRI():
		w.HTML(w.NameOf(class).HTML)
	default:
		w.Phrase("unnamed")
	}
}

func (w *Writer) inPlace(subject rdf.Term) {
	w.apart(func(inner *Writer) {
		if subject.IsIRI() {
			inner.Base = string(subject)
		}
		if subject.IsIRI() || !inner.expression(subject) {
			inner.box(w.Tree.Graph.About(subject))
		}
	})
}

// apart keeps some blank nodes apart from the page's, as they may come up again.
func (w *Writer) apart(write func(inner *Writer)) {
	inner := Writer{Scope: w.Scope, Root: w.Root, Folder: w.Folder, Base: w.Base, buffer: w.buffer, inOutside: true, depth: -maxInPlace}
	write(&inner)
	w.buffer = inner.buffer
}

// extentOf lets only a tree fit in place, which needs no anchors.
func (s *Scope) extentOf(subject rdf.Term) extent {
	if cached, ok := s.extents.Load(subject); ok {
		return cached.(extent)
	}
	g, found := s.Tree.Graph, fitsInPlace
	// Labels in many languages may be more than fits in place.
	const mostLabels = 1000
	switch all, fits := g.DescribeUpTo(mostLabels, subject); {
	case !fits:
		found = tooLarge
	case !slices.ContainsFunc(all, func(t rdf.Triple) bool { return t.P != rdf.Type && role.LabelRank(t.P) == 0 }):
		found = onlyLabel
	case len(all) > maxInPlace, slices.ContainsFunc(all, func(t rdf.Triple) bool { return t.O.IsBlank() && g.CountReferrers(t.O) > 1 }):
		found = tooLarge
	}
	s.extents.Store(subject, found)
	return found
}
