package site

import (
	"cmp"
	"slices"
	"strings"

	"ldsite/generator/internal/rdf"
)

// Event is a date that a resource has.
type Event struct {
	// Date is YYYY, YYYY-MM or YYYY-MM-DD, with a minus before the common era.
	Date     string
	Year     int
	Resource *Resource
	Property rdf.Term
	// End is the last date of a span, or "". EndProperty gives it, unless Property does.
	End         string
	EndProperty rdf.Term
}

const intervals = "http://reference.data.gov.uk/id/"

// DateOf returns the date that a value stands for, or "": a date literal, a
// calendar interval's IRI, or the earliest date inside a blank node.
func (v *Version) DateOf(o rdf.Term) string { return v.dateOf("", o, 2) }

func (v *Version) dateOf(p, o rdf.Term, depth int) string {
	switch name := o.XSDName(); {
	case name == "date" || name == "dateTime" || name == "dateTimeStamp" || name == "gYear" || name == "gYearMonth":
		return leadingDate(o.Value())
	case o.IsLiteral():
		if date, _ := dateRange(o.Value()); date != "" && soundsLikeDate(p) {
			return date
		}
	case strings.HasPrefix(string(o), intervals):
		if unit, date, _ := strings.Cut(string(o[len(intervals):]), "/"); unit == "year" || unit == "month" || unit == "day" {
			return leadingDate(date)
		}
	case o.IsBlank() && depth > 0:
		earliest := ""
		for _, t := range v.glance(o) {
			if date := v.dateOf(t.P, t.O, depth-1); date != "" && !isRecordDate(t.P) && (earliest == "" || compareDates(date, earliest) < 0) {
				earliest = date
			}
		}
		return earliest
	}
	return ""
}

// leadingDate returns as much of YYYY-MM-DD as text starts with.
func leadingDate(text string) string {
	const shape = "0000-00-00"
	body := strings.TrimPrefix(text, "-")
	n := 0
	for n < len(body) && n < len(shape) && (body[n] == '-' && shape[n] == '-' || shape[n] == '0' && '0' <= body[n] && body[n] <= '9') {
		n++
	}
	if n < 4 || n < len(body) && n == 4 && '0' <= body[n] && body[n] <= '9' {
		return ""
	}
	return text[:len(text)-len(body)+n-(n-4)%3]
}

func soundsLikeDate(p rdf.Term) bool {
	name := strings.ToLower(p.LocalName())
	return strings.Contains(name, "date") || slices.Contains([]string{"notbefore", "notafter", "when", "temporal", "temporalcoverage", "year", "created", "issued"}, name)
}

func isRecordDate(p rdf.Term) bool {
	// "odifi" is in modified, dateModified and lastModificationDate.
	return strings.Contains(string(p), "odifi") || strings.HasSuffix(string(p), "adminMetadata")
}

// HasEvents reports whether Events would return any.
func (v *Version) HasEvents() bool {
	return slices.ContainsFunc(v.Resources, func(r *Resource) bool { return len(r.appendEvents(nil)) > 0 })
}

// Events returns the resources' dates, earliest first.
func (v *Version) Events() []Event {
	var events []Event
	for _, r := range v.Resources {
		first := len(events)
		if events = r.appendEvents(events); len(events) > first && r.onlyRepeatsDates(events[first].Year) {
			events = events[:first]
		}
	}
	slices.SortFunc(events, func(a, b Event) int {
		if a.Date != b.Date {
			return cmp.Or(cmp.Compare(a.Year, b.Year), cmp.Compare(a.Date, b.Date))
		}
		return cmp.Or(cmp.Compare(a.Resource.Local, b.Resource.Local), cmp.Compare(a.Property, b.Property))
	})
	return slices.Compact(events)
}

// isPlaceholder recognises the years that stand for "unknown" and "still going on".
func isPlaceholder(date string) bool {
	return strings.HasPrefix(date, "9999") || strings.HasPrefix(date, "0000")
}

// onlyRepeatsDates reports whether r is a birth, a creation or a time whose year its owner has too.
func (r *Resource) onlyRepeatsDates(year int) bool {
	const mostSteps = 2
	for range mostSteps {
		if r = r.Owner(); r == nil {
			return false
		}
		if slices.ContainsFunc(r.appendEvents(nil), func(e Event) bool { return e.Year == year || e.End != "" && YearOf(e.End) == year }) {
			return true
		}
	}
	return false
}

func (r *Resource) appendEvents(events []Event) []Event {
	first, v := len(events), r.Version
	for _, t := range v.Graph.About(r.Subject()) {
		if date := v.dateOf(t.P, t.O, 2); date != "" && !isRecordDate(t.P) && !isPlaceholder(date) {
			events = append(events, Event{Date: date, Year: YearOf(date), Resource: r, Property: t.P, End: v.endOf(t.O, date)})
		}
	}
	return append(events[:first], joinSpans(events[first:])...)
}
