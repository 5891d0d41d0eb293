package ead

import (
	"cmp"
	"fmt"
	"regexp"
	"strings"
	"time"
)

var (
	isoDate = regexp.MustCompile(`^(\d{4})(?:-?(\d\d)(?:-?(\d\d)(?:T.*)?)?)?$`)
	// With dots the day comes first in every country.
	dottedDate  = regexp.MustCompile(`^(?:(\d\d?)\. ?)?(\d\d?)\. ?(\d{4})$`)
	dashedRange = regexp.MustCompile(`^([\d. ]+?)\s*[-–—]\s*([\d. ]*\d{4})$|^([\d-]+) [-–—] ([\d-]+)$`)
	ourCalendar = regexp.MustCompile(`(?i)^$|^gr[eé]gor|^juli`)
	ourEra      = regexp.MustCompile(`(?i)^$|^[ac]\.?[de]`)
	lifeSpan    = regexp.MustCompile(`(?:^|[,(]\s*|\pL\s+)(\d{4})\s*[-–]\s*(?:(\d{4})(?:$|[^?\d])|$|[\s,.)])`)
	bornOnly    = regexp.MustCompile(`(?i)(?:\bb\.?|\bborn|\bgeb\.|\*)\s*(\d{4})(?:$|[^?\d])`)
	diedOnly    = regexp.MustCompile(`(?i)(?:\bd\.?|\bdied|\bgest\.|†|[,(]\s*-)\s*(\d{4})(?:$|[^?\d])`)
	// unsure matches what makes years those of an activity, or a guess.
	unsure = regexp.MustCompile(`(?i)\b(fl|floruit|active|actif|tätig|c|ca|circa|approximately|um|vers|reigned)\.?\s*\d`)
)

// Period is a time as it is written, and its ends as 1921, 1921-06 or
// 1921-06-03. An end that is not known is "".
type Period struct {
	Text, From, To string
	// Unread is a machine-readable date that makes no sense.
	Unread string
	Line   int
	// Bulk marks the time from which most of the material dates.
	Bulk bool
	// Structured marks one whose Text was put together from its ends.
	Structured bool
}

// Periods reads a unitdate or a unitdatestructured.
func (e *Element) Periods() (periods []Period) {
	bulk := e.Attr("type", "unitdatetype") == "bulk"
	if e.Name == "unitdate" {
		p := e.period()
		p.Text, p.Bulk, p.Line = e.Phrase(), bulk, e.Line
		periods = append(periods, p)
	}
	for _, d := range e.Within("datesingle", "daterange") {
		from, to := d, d
		if d.Name == "daterange" {
			from, to = d.First("fromdate"), d.First("todate")
		}
		p := Period{Text: d.Phrase(), Bulk: bulk, Structured: true}
		if p.Text == from.Phrase()+gapTexts[cellGap]+from.Phrase() {
			p.Text = from.Phrase()
		}
		p.From, _, _ = ends(cmp.Or(from.Attr("standarddate", "notbefore"), from.Phrase()))
		_, p.To, _ = ends(cmp.Or(to.Attr("standarddate", "notafter"), to.Phrase()))
		periods = append(periods, p)
	}
	return periods
}

// period finds the ends of a unitdate in its normal form, or else in its words.
func (e *Element) period() (p Period) {
	if normal := e.Attr("normal"); normal != "" {
		var parts []Period
		for _, part := range strings.FieldsFunc(normal, func(r rune) bool { return r == ',' || r == ';' }) {
			from, to, ok := ends(strings.TrimSpace(part))
			if !ok {
				return Period{Unread: normal}
			}
			parts = append(parts, Period{From: from, To: to})
		}
		return Span(parts)
	}
	if !ourCalendar.MatchString(e.Attr("calendar")) || !ourEra.MatchString(e.Attr("era")) {
		return p
	}
	text := strings.Trim(e.Peek(), " .,")
	// 1901-05 is more often five years than a month.
	if from, to, ok := ends(text); ok && len(text) != len("1901-05") && from <= "2100" {
		return Period{From: from, To: to}
	}
	p.From, p.To = years(text)
	return p
}

// Span returns the time that takes in all the periods.
func Span(periods []Period) (whole Period) {
	for _, p := range periods {
		if p.From != "" && (whole.From == "" || p.From < whole.From) {
			whole.From = p.From
		}
		// A year ends after each of its months.
		if p.To != "" && (whole.To == "" || p.To+"~" > whole.To+"~") {
			whole.To = p.To
		}
	}
	return whole
}

// Normal spells a period as ISO 8601 does.
func (p Period) Normal() string {
	if p.From == p.To {
		return p.From
	}
	return cmp.Or(p.From, "..") + "/" + cmp.Or(p.To, "..")
}

func ends(text string) (from, to string, ok bool) {
	first, last, isRange := strings.Cut(text, "/")
	if m := dashedRange.FindStringSubmatch(text); m != nil {
		first, last = m[1]+m[3], m[2]+m[4]
	} else if !isRange {
		last = first
	}
	from, fromOK := date(first)
	to, toOK := date(last)
	if !fromOK || !toOK || from != "" && to != "" && from > to+"~" {
		return "", "", false
	}
	return from, to, true
}

// date takes 0000 and 9999 for an open end, and 00 for an unknown month or day.
func date(text string) (string, bool) {
	text = strings.TrimSpace(text)
	if m := dottedDate.FindStringSubmatch(text); m != nil {
		text = fmt.Sprintf("%s-%02s-%02s", m[3], m[2], m[1])
	}
	m := isoDate.FindStringSubmatch(text)
	if m == nil || m[1] == "0000" || m[1] == "9999" {
		return "", m != nil || text == "" || text == ".."
	}
	result := m[1]
	for _, part := range m[2:] {
		if part == "" || part == "00" {
			break
		}
		result += "-" + part
	}
	_, err := time.Parse(time.DateOnly[:len(result)], result)
	return result, err == nil
}

// Life returns the years of birth and death that a person's name states.
func Life(name string) (born, died string) {
	if unsure.MatchString(name) {
		return "", ""
	}
	if m := lifeSpan.FindStringSubmatch(name); m != nil && (m[2] == "" || m[1] <= m[2]) {
		return m[1], m[2]
	}
	if m := bornOnly.FindStringSubmatch(name); m != nil {
		born = m[1]
	}
	if m := diedOnly.FindStringSubmatch(name); m != nil {
		died = m[1]
	}
	return born, died
}
