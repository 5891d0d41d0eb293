package archive

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"ldsite/generator/internal/input/ead"
	"ldsite/generator/internal/rdf"
)

// precisions has the names that go with a date, by its length.
var precisions = map[int]struct {
	datatype rdf.Term
	interval string
}{4: {rdf.XSD + "gYear", "year/"}, 7: {rdf.XSD + "gYearMonth", "month/"}, 10: {rdf.XSD + "date", "day/"}}

func dateLiteral(date string) rdf.Term { return rdf.Typed(date, precisions[len(date)].datatype) }

func interval(date string) rdf.Term {
	if date == "" {
		return ""
	}
	return rdf.Term(intervals + precisions[len(date)].interval + date)
}

// periods returns a unit's dates, each with the words that it is shown in.
func (u *unit) periods() (periods []ead.Period) {
	dates := u.dates()
	for _, e := range dates {
		for _, p := range e.Periods() {
			p.Text = cmp.Or(p.Text, strings.Replace(p.Normal(), "/", " – ", 1))
			// Words before the years are the finding aid's own for "bulk".
			if p.Bulk && strings.IndexFunc(p.Text, unicode.IsDigit) == 0 && !strings.Contains(strings.ToLower(p.Text), "bulk") {
				p.Text = "bulk " + p.Text
			} else if !p.Bulk && p.Text != "" {
				p.Text = labelled(tellingLabel(e, dates), p.Text)
			}
			periods = append(periods, p)
		}
	}
	return periods
}

func dateText(periods []ead.Period) string {
	var texts []string
	for _, p := range periods {
		// EAD3 may give one time both in words and by its ends.
		repeats := func(other ead.Period) bool {
			return !other.Structured && strings.Contains(letters(other.Text), letters(p.Text)) && other.Text != ""
		}
		if !p.Structured || !slices.ContainsFunc(periods, repeats) {
			texts = append(texts, p.Text)
		}
	}
	return joined(", ", slices.Compact(texts)...)
}

func (d *describer) creation(s *description) {
	u := s.unit
	periods := u.periods()
	for _, p := range periods {
		if p.Unread != "" {
			d.unused(p.Line, `Write it as in normal="1914/1921-06".`, "the date %q in <unitdate> could not be read, so only its words were imported", p.Unread)
		}
	}
	text, whole := dateText(periods), ead.Span(periods)
	if text == "" {
		return
	}
	event := d.entity("creation/"+u.reference(), u.local, rico+"Event")
	time := d.entity("creationtime/"+u.reference(), u.local, rico+"Date", owlTime+"Interval")
	s.add(rico+"date", plain(text))
	s.add(rico+"beginningDate", dateLiteral(whole.From))
	s.add(rico+"endDate", dateLiteral(whole.To))
	s.add(rico+"isAssociatedWithEvent", event.iri)
	label := strings.TrimRight(s.label, " ,")
	if !strings.Contains(label, text) {
		label += " (" + text + ")"
	}
	event.add(rdf.RDFS+"label", plain(label))
	event.add(rico+"occurredAtDate", time.iri)
	time.add(rdf.RDFS+"label", plain(text))
	time.add(rico+"normalizedDateValue", plain(whole.Normal()))
	if whole.From == whole.To {
		time.add(owlTime+"intervalEquals", interval(whole.From))
	} else {
		time.add(owlTime+"intervalStartedBy", interval(whole.From))
		time.add(owlTime+"intervalFinishedBy", interval(whole.To))
	}
}

// extent makes one entity of all that physdesc says, as a unit has one extent IRI.
func (d *describer) extent(s *description) {
	var texts, measures []string
	var read func(e *ead.Element)
	read = func(e *ead.Element) {
		switch parts := e.All("extent", "physfacet", "dimensions", "genreform", "descriptivenote"); {
		case e.Name == "physdescset":
			for _, part := range e.All() {
				read(part)
			}
		case e.Name == "physdescstructured":
			amount := joined(" ", e.First("quantity").Phrase(), e.First("unittype").Phrase())
			texts, measures = append(texts, joined(", ", append([]string{amount}, phrases(parts)...)...)), append(measures, amount)
		case len(parts) > 1 && e.Without("extent", "physfacet", "dimensions", "genreform").Peek() == "":
			texts, measures = append(texts, joined(", ", phrases(parts)...)), append(measures, phrases(e.All("extent"))...)
		case e.First("extent") != nil:
			texts, measures = append(texts, e.Clauses()), append(measures, phrases(e.All("extent"))...)
		default:
			texts, measures = append(texts, e.Clauses()), append(measures, e.Phrase())
		}
	}
	for _, e := range s.unit.did("physdesc", "physdescstructured", "physdescset") {
		read(e)
	}
	text := joined("; ", texts...)
	if text == "" {
		return
	}
	extent := d.entity("extent/"+s.unit.reference(), s.unit.local, rico+"Extent")
	s.add(rdf.DCTerms+"extent", extent.iri)
	extent.add(rdf.RDFS+"label", plain(text))
	quantity, unit := ead.Measure(measures)
	extent.add(rico+"quantity", rdf.Typed(quantity, rdf.XSD+"decimal"))
	extent.add(rico+"unitOfMeasurement", plain(unit))
}

func phrases(elements []*ead.Element) (texts []string) {
	for _, e := range elements {
		texts = append(texts, e.Phrase())
	}
	return texts
}
