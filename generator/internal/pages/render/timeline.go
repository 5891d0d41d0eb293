package render

import "ldsite/generator/internal/pages/markup"

func (s *section) addTimeline() {
	if s.tree.Collection.Dataset == nil {
		return
	}
	s.plan.addJob(s.own("timeline"), func(yield func(string, Content) bool) {
		events := s.tree.Events()
		if len(events) == 0 {
			return
		}
		s.paged(yield, pager{base: s.own("timeline"), items: len(events)}, "timeline", func(p *Page, w *markup.Writer, page int) {
			p.setTitle("timeline")
			for _, event := range itemsOn(page, events) {
				if len(p.Years) == 0 || p.Years[len(p.Years)-1].Year != event.Year {
					p.Years = append(p.Years, Year{Year: event.Year})
				}
				year := &p.Years[len(p.Years)-1]
				year.Events = append(year.Events, w.Capture(func() {
					w.Resource(event.Resource)
					w.Aside(func() {
						w.HTML(w.NameOf(event.Property).HTML)
						w.Text(": ")
						w.Leaf("span", event.Date, "class", "typed")
					})
				}))
			}
		})
	})
}
