package render

import (
	"html/template"
	"strconv"

	"ldsite/generator/internal/model/site"
	"ldsite/generator/internal/pages/drawing"
	"ldsite/generator/internal/pages/markup"
)

// timeline is a dataset's events in order, on their pages.
type timeline struct {
	events []site.Event
	pager
}

// findTimeline is not kept: it is as large as the data, and only one job and the overview need it.
func (s *section) findTimeline() timeline {
	events := s.tree.Events()
	return timeline{events, steadyPager(s.own("timeline"), len(events), func(i int) uint32 { return site.Hash(events[i].Resource.Local) })}
}

func (t timeline) histogram(w *markup.Writer) template.HTML {
	return w.Capture(func() {
		drawing.Histogram(w, t.events, func(i int) string { return t.urlOf(i, "-y"+strconv.Itoa(t.events[i].Year)) })
	})
}

func (s *section) addTimeline() {
	s.plan.addJob(s.own("timeline."), func(yield func(string, Content) bool) {
		if s.hasEvents() {
			t := s.findTimeline()
			s.paged(yield, t.pager, "timeline", func(p *Page, w *markup.Writer, page int) { p.fillTimeline(w, t, page) })
		}
	})
}

func (p *Page) fillTimeline(w *markup.Writer, t timeline, page int) {
	p.setTitle("timeline")
	events := itemsOn(t.pager, page, t.events)
	axis := drawing.AxisFor(events)
	p.explores, p.Timeline = true, &Timeline{Steps: axis.Steps(), Ticks: w.Capture(func() { axis.Ticks(w) })}
	if page == 0 {
		p.Timeline.Histogram = t.histogram(w)
	}
	for _, event := range events {
		if len(p.Years) == 0 || p.Years[len(p.Years)-1].Year != event.Year {
			p.Years = append(p.Years, Year{Year: event.Year})
		}
		year := &p.Years[len(p.Years)-1]
		year.Events = append(year.Events, w.Capture(func() {
			w.Resource(event.Resource)
			w.Aside(func() { appendDates(w, event) })
			axis.Bar(w, event)
		}))
	}
}

func appendDates(w *markup.Writer, event site.Event) {
	w.HTML(w.NameOf(event.Property).HTML)
	w.Text(": " + event.Date)
	if event.EndProperty != "" {
		w.Text(", ")
		w.HTML(w.NameOf(event.EndProperty).HTML)
		w.Text(": " + event.End)
	} else if event.End != "" {
		w.Text(" – " + event.End)
	}
}
