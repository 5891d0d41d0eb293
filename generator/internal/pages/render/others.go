package render

import (
	"slices"
	"strconv"

	"ldsite/generator/internal/pages/markup"
	"ldsite/generator/internal/rdf"
)

// others is the subjects that no resource's page has: IRIs outside the
// namespace, and blank nodes that no IRI leads to or that are large and shared. They share pages.
type others struct {
	subjects []rdf.Term
	index    map[rdf.Term]int
	pager
}

func (s *section) findOthers() *others {
	t := s.tree
	o := &others{index: map[rdf.Term]int{}}
	for _, subject := range t.Outside {
		// Where two collections share a source, each has the other's subjects.
		if target := t.Find(subject); target.Version == nil || len(target.Version.Graph.About(subject)) == 0 || target.Versioned {
			o.subjects = append(o.subjects, subject)
		}
	}
	// A note stands beside the statement that it is on.
	o.subjects = append(o.subjects, slices.DeleteFunc(t.UnownedBlanks(), func(node rdf.Term) bool { return t.Annotated(node) != "" })...)
	o.subjects = append(o.subjects, t.LargeShared()...)
	for i, subject := range o.subjects {
		o.index[subject] = i
	}
	o.pager = pager{base: s.own("other"), items: len(o.subjects)}
	return o
}

func otherAnchor(index int) string { return "-other-" + strconv.Itoa(index+1) }

func (s *section) otherURL(subject rdf.Term) string {
	o := s.others()
	return o.urlOf(o.index[subject], otherAnchor(o.index[subject]))
}

func (s *section) addOthers() {
	s.plan.addJob(s.own("other"), func(yield func(string, Content) bool) {
		o := s.others()
		if len(o.subjects) == 0 {
			return
		}
		s.paged(yield, o.pager, "other", func(p *Page, w *markup.Writer, page int) {
			p.setTitle("otherSubjects")
			for i, subject := range itemsOn(o.pager, page, o.subjects) {
				entry := Entry{ID: otherAnchor(page*pageSize + i)}
				if subject.IsBlank() {
					entry.Title = w.Capture(func() { w.BlankTitle(subject) })
					entry.Body = w.Capture(func() { w.Whole(subject) })
				} else {
					w.Base = string(subject)
					entry.Title, entry.Identifiers = w.Capture(func() { w.Link(subject) }), escaped(string(subject))
					entry.Body = w.Capture(func() { w.Statements(s.tree.Graph.About(subject)) })
				}
				entry.Body += w.Postponed()
				p.Entries = append(p.Entries, entry)
			}
		})
	})
}
