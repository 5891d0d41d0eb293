package site

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"ldsite/generator/internal/rdf"
)

// YearOf returns the year of a date as Event has it.
func YearOf(date string) int {
	year, _ := strconv.Atoi(date[:strings.IndexByte(date[1:]+"-", '-')+1])
	return year
}

// Moment returns when a date begins, in years and their fraction.
func Moment(date string) float64 {
	moment, unit := float64(YearOf(date)), 1.0
	for i, part := range strings.Split(date[1:], "-")[1:] {
		n, _ := strconv.Atoi(part)
		unit /= [...]float64{12, 31}[i]
		moment += float64(max(n, 1)-1) * unit
	}
	return moment
}

// Extent returns when an event begins and when it is over, as Moment gives them.
func (e Event) Extent() (from, to float64) {
	last := cmp.Or(e.End, e.Date)
	return Moment(e.Date), Moment(last) + [...]float64{1, 1.0 / 12, 1.0 / 12 / 31}[strings.Count(last[1:], "-")]
}

func compareDates(a, b string) int {
	return cmp.Or(cmp.Compare(YearOf(a), YearOf(b)), cmp.Compare(a, b))
}

// dateRange reads text that is a date, or two with a slash or a dash between them.
func dateRange(text string) (start, end string) {
	if start = leadingDate(text); start == text {
		return start, ""
	}
	for _, separator := range []string{"/", "–", " - ", "-"} {
		start, end, _ = strings.Cut(text, separator)
		if start, end = strings.TrimSpace(start), strings.TrimSpace(end); start != "" && end != "" && leadingDate(start) == start && leadingDate(end) == end && compareDates(start, end) <= 0 {
			return start, end
		}
	}
	return "", ""
}

// endOf returns the last date within one value, if that is after its start.
func (v *Version) endOf(o rdf.Term, start string) (end string) {
	if o.IsLiteral() {
		_, end = dateRange(o.Value())
	} else if o.IsBlank() {
		for _, t := range v.glance(o) {
			if date := v.dateOf(t.P, t.O, 1); date != "" && boundOf(t.P).isEnd {
				end = date
			}
		}
	}
	if end == "" || isPlaceholder(end) || compareDates(start, end) >= 0 {
		return ""
	}
	return end
}

// bound says which end of what a property gives. Its span is "" if it gives neither.
type bound struct {
	span  string
	isEnd bool
}

func boundOf(p rdf.Term) bound {
	name := strings.ToLower(p.LocalName())
	for _, words := range [...][3]string{
		{"life", "birth", "death"}, {"life", "born", "died"}, {"body", "found", "dissol"}, {"body", "establish", "terminat"},
		{"guess", "notbefore", "notafter"}, {"guess", "earliest", "latest"}, {"time", "start", "end"}, {"time", "begin", "end"},
	} {
		// "end" is in "calendar" and "attendee" too.
		isEnd := strings.Contains(name, words[2]) && (words[2] != "end" || slices.ContainsFunc(NameWords(p), func(word string) bool { return strings.HasPrefix(word, "end") }))
		if isEnd || strings.Contains(name, words[1]) {
			return bound{words[0], isEnd}
		}
	}
	return bound{}
}

// joinSpans makes one event of a resource's beginning and end, and drops a date
// that only says the same again.
func joinSpans(events []Event) []Event {
	const most = 32
	if len(events) < 2 || len(events) > most {
		return events
	}
	for i := range events {
		start := &events[i]
		from := boundOf(start.Property)
		if from.span == "" || from.isEnd {
			continue
		}
		for j := range events {
			if end := &events[j]; end.Resource != nil && start.EndProperty == "" && boundOf(end.Property) == (bound{from.span, true}) && compareDates(start.Date, end.Date) <= 0 {
				start.End, start.EndProperty, end.Resource = cmp.Or(end.End, end.Date), end.Property, nil
			}
		}
		for j := range events {
			if other := &events[j]; start.EndProperty != "" && other.Property.LocalName() == "date" && other.Year == start.Year && YearOf(cmp.Or(other.End, other.Date)) == YearOf(start.End) {
				other.Resource = nil
			}
		}
	}
	return slices.DeleteFunc(events, func(e Event) bool { return e.Resource == nil })
}

// Years returns the years that a resource's dates lie in, such as "1914–1918", or "".
func (r *Resource) Years() string {
	events := r.appendEvents(nil)
	if len(events) == 0 {
		return ""
	}
	return YearRange(YearsOf(events))
}

// YearsOf returns the first and the last year of some events.
func YearsOf(events []Event) (first, last int) {
	first, last = events[0].Year, events[0].Year
	for _, e := range events {
		first, last = min(first, e.Year), max(last, YearOf(cmp.Or(e.End, e.Date)))
	}
	return first, last
}

// YearRange spells a span of years.
func YearRange(first, last int) string {
	if first == last {
		return strconv.Itoa(first)
	} else if first < 0 {
		return strconv.Itoa(first) + " – " + strconv.Itoa(last)
	}
	return strconv.Itoa(first) + "–" + strconv.Itoa(last)
}
