package drawing

import (
	"fmt"
	"math"
	"strconv"

	"ldsite/generator/internal/model/site"
	"ldsite/generator/internal/pages/markup"
)

// Axis is a stretch of time, in months since the year 0, with a tick at every step.
type Axis struct{ from, to, step int }

// roundStep returns the least of 1, 2, 5, 10, 20 and so on that cuts a length into at most some pieces.
func roundStep(length, pieces int) int {
	for power := 1; ; power *= 10 {
		for _, step := range [...]int{power, 2 * power, 5 * power} {
			if length <= step*pieces {
				return step
			}
		}
	}
}

// AxisFor returns an axis that has room for some events, which are in order.
func AxisFor(events []site.Event) Axis {
	const mostSteps, rounding = 5, 1e-6
	first, last := events[0].Extent()
	for _, e := range events {
		_, end := e.Extent()
		last = max(last, end)
	}
	from, to := int(math.Floor(first*12+rounding)), int(math.Ceil(last*12-rounding))
	step := 12 * roundStep((to-from+11)/12, mostSteps)
	for _, months := range [...]int{6, 3, 1} {
		if to-from <= months*mostSteps {
			step = months
		}
	}
	return Axis{site.FloorTo(from, step), site.FloorTo(to+step-1, step), step}
}

// Steps returns the number of stretches between its ticks.
func (a Axis) Steps() int { return (a.to - a.from) / a.step }

// Ticks appends the name of each stretch's start.
func (a Axis) Ticks(w *markup.Writer) {
	for month := a.from; month < a.to; month += a.step {
		year := site.FloorTo(month, 12)
		text := strconv.Itoa(year / 12)
		if a.step < 12 {
			text += fmt.Sprintf("-%02d", month-year+1)
		}
		w.Leaf("span", text)
	}
}

// Bar appends an event's mark: a dot for a date, and a bar for a span.
func (a Axis) Bar(w *markup.Writer, e site.Event) {
	from, to := e.Extent()
	percent := func(years float64) float64 { return 100 * (years*12 - float64(a.from)) / float64(a.to-a.from) }
	style := "--at:" + number(percent((from+to)/2))
	if e.End != "" {
		style = "--at:" + number(percent(from)) + ";--for:" + number(percent(to)-percent(from))
	}
	w.Leaf("i", "", "style", style)
}

// Histogram appends a bar for each period, as high as the events that begin in it
// are many. It leads to the URL of the first, whose index url gets.
func Histogram(w *markup.Writer, events []site.Event, url func(event int) string) {
	const mostBars, fewestEvents, mostNames = 40, 12, 5
	// A few stray dates join the outer bars, and do not squeeze the rest into one.
	strays := len(events) / 200
	first, last := events[strays].Year, events[len(events)-1-strays].Year
	if len(events) < fewestEvents || first == last {
		return
	}
	step := roundStep(last-first+1, mostBars)
	first = site.FloorTo(first, step)
	type bar struct{ first, count, from, to int }
	bars, highest := make([]bar, (last-first)/step+1), 0
	for i := range bars {
		bars[i].from, bars[i].to = first+i*step, first+(i+1)*step-1
	}
	for i, e := range events {
		b := &bars[min(max(e.Year-first, 0)/step, len(bars)-1)]
		if b.count++; b.count == 1 {
			b.first = i
		}
		b.from, b.to, highest = min(b.from, e.Year), max(b.to, e.Year), max(highest, b.count)
	}
	nameEvery := roundStep(len(bars)*step, mostNames)
	w.Element("div", func() {
		for i, b := range bars {
			w.Element("div", func() {
				if b.count > 0 {
					w.Leaf("a", "", "href", w.Root+url(b.first), "title", site.YearRange(b.from, b.to)+": "+strconv.Itoa(b.count),
						"style", "--high:"+number(100*float64(b.count)/float64(highest)))
				}
				if year := first + i*step; site.FloorTo(year+step-1, nameEvery) >= year && i < len(bars)*9/10+1 {
					w.Leaf("span", strconv.Itoa(year))
				}
			})
		}
	}, "class", "histogram")
}
