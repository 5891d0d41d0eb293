package tabular

import (
	"cmp"
	"fmt"
	"math/big"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/language"

	"ldsite/generator/internal/model/site"
	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/xsd"
)

var (
	integral     = regexp.MustCompile(`^(\d+)(?:[.,]0{1,2})?$`)
	commaDecimal = regexp.MustCompile(`^[-+]?\d+,\d+$`)
	// groupedOrNot is a fraction in some countries, and thousands in others.
	groupedOrNot = regexp.MustCompile(`^[-+]?[1-9]\d{0,2},\d{3}$`)
	// grouped has thousands, and a fraction or more thousands that leave no doubt.
	grouped  = regexp.MustCompile(`^([-+]?\d{1,3}(?:,\d{3})+)(\.\d+)$|^([-+]?\d{1,3}(?:\.\d{3})+)(,\d+)$|^([-+]?\d{1,3}(?:[ '’\x{a0}\x{202f}]\d{3})+|[-+]?\d{1,3}(?:[,.]\d{3}){2,})([.,]\d+)?$`)
	exponent = regexp.MustCompile(`^[-+]?\d(?:[.,]\d+)?[eE][-+]?\d\d?$`)
	// taggedText matches what is pasted from Turtle.
	taggedText = regexp.MustCompile(`(?:^".*"|^[^@"]*[^@"\s])@([a-z]{2}(?:-[A-Za-z]+)?)$`)
	truths     = map[string]string{
		"true": "true", "yes": "true", "y": "true", "x": "true", "1": "true", "wahr": "true", "ja": "true", "vrai": "true", "oui": "true",
		"false": "false", "no": "false", "n": "false", "0": "false", "falsch": "false", "nein": "false", "faux": "false", "non": "false",
	}
	usualDatatypes = map[rdf.Term]rdf.Term{
		rdf.DCTerms + "created": rdf.XSD + "date", rdf.DCTerms + "modified": rdf.XSD + "date", rdf.DCTerms + "issued": rdf.XSD + "date",
		rdf.OWL + "deprecated": rdf.XSD + "boolean",
	}
)

// wholeNumber reads 16, and the 16.0 that some programs make of it.
func wholeNumber(text string) (string, bool) {
	if m := integral.FindStringSubmatch(text); m != nil {
		return m[1], true
	}
	return "", false
}

// plainNumber writes out a number that a spreadsheet shows in groups or with an
// exponent, and leaves other text as it is.
func plainNumber(text string) string {
	if m := grouped.FindStringSubmatch(text); m != nil {
		whole := strings.Join(strings.FieldsFunc(m[1]+m[3]+m[5], func(r rune) bool { return !strings.ContainsRune("0123456789+-", r) }), "")
		return whole + strings.Replace(m[2]+m[4]+m[6], ",", ".", 1)
	}
	if number, err := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64); err == nil && exponent.MatchString(text) {
		return strconv.FormatFloat(number, 'f', -1, 64)
	}
	return text
}

// isSame reports whether a cell is a value as it was, or as a spreadsheet
// rewrites it unasked.
func isSame(cell string, o rdf.Term) bool {
	value := clean(o.Value())
	switch {
	case strings.ReplaceAll(cell, "\u00a0", " ") == strings.ReplaceAll(value, "\u00a0", " "):
		return true
	case o.XSDName() == "boolean":
		return truths[strings.ToLower(cell)] == truths[value]
	case len(value) > 40 || value == "" || !strings.ContainsAny(value[:1], "0123456789+-"):
		return false
	case slices.Contains(readings(cell), value), slices.Contains(readings(cell), strings.TrimSuffix(value, "T00:00:00")):
		return true
	}
	if !o.IsString() {
		cell = plainNumber(cell)
	}
	if strings.Trim(value, "0123456789+-.") != "" || strings.Trim(cell, "0123456789+-.,") != "" {
		return false
	}
	old, isNumber := new(big.Rat).SetString(value)
	now, ok := new(big.Rat).SetString(strings.Replace(cell, ",", ".", 1))
	// Zeros that someone typed are an edit; those that are lost are not.
	return isNumber && ok && old.Cmp(now) == 0 && (len(cell) <= len(value) || !o.IsString() || integral.MatchString(cell) && !isDigits(cell))
}

// literal turns text into a value like the others of its slot, or reports why not.
func (im *importer) literal(text string, r *row, c *column, s slot) rdf.Term {
	current := r.table.values(s)
	for _, matches := range []func(rdf.Term) bool{
		func(o rdf.Term) bool { return text == clean(o.Value()) },
		func(o rdf.Term) bool { return isSame(text, o) },
	} {
		if i := slices.IndexFunc(current, matches); i >= 0 {
			return current[i]
		}
	}
	if m := taggedText.FindStringSubmatch(text); m != nil && isText(s.property) && languageForm(m[1]) != "" {
		im.problems.Add(r.errorf(c.index, "the text ends in the language @%s", m[1]).Hintf(`Give each language a column, headed as in "Preferred label@%s", and write only the text.`, m[1]))
		return ""
	}
	habit := r.table.habit(s.property)
	if s.form != untagged {
		return rdf.Text(text, cmp.Or(habit.tags[s.form], usualTag(string(s.form))))
	}
	datatypes := site.MostFirst(habit.datatypes)
	if len(current) > 0 {
		datatypes = slices.Insert(datatypes, 0, current[0].Datatype())
	}
	if c.datatype != "" {
		datatypes = []rdf.Term{c.datatype}
	} else if len(datatypes) == 0 {
		datatypes = []rdf.Term{cmp.Or(usualDatatypes[s.property], rdf.XSD+"string")}
	}
	if slices.Contains(datatypes, rdf.XSD+"date") {
		datatypes = append(datatypes, rdf.XSD+"dateTime", rdf.XSD+"gYearMonth", rdf.XSD+"gYear")
	}
	for _, datatype := range datatypes {
		var valid []string
		for _, spelling := range r.table.spellings(text, datatype, c, habit) {
			if xsd.Valid(rdf.Typed(spelling, datatype)) {
				valid = append(valid, spelling)
			}
		}
		if len(valid) == 1 {
			return rdf.Typed(valid[0], datatype)
		} else if len(valid) > 1 {
			im.problems.Add(r.errorf(c.index, "%q could be %s", text, strings.Join(valid, " or ")).Hintf("Write the one that you mean, in that form."))
			return ""
		}
	}
	name := datatypes[0].LocalName()
	im.problems.Add(r.errorf(c.index, "%q is no %s, which this column holds", text, name).Hintf("%s", cmp.Or(hintFor(name), "Write it as the other rows do.")))
	return ""
}

func hintFor(datatype string) string {
	if example := xsd.Form(datatype); example != "" {
		return fmt.Sprintf("Write it as %s.", example)
	}
	return ""
}

// usualTag gives a tag its customary capitals, as in pt-BR.
func usualTag(tag string) string {
	if parsed, err := language.Raw.Parse(tag); err == nil && strings.EqualFold(parsed.String(), tag) {
		return parsed.String()
	}
	return tag
}

// spellings returns what a cell may mean as a value of a datatype.
func (t *table) spellings(text string, datatype rdf.Term, c *column, h *habit) []string {
	// In a whole number an exponent may stand for digits that Excel has dropped.
	if !xsd.Valid(rdf.Typed(text, datatype)) && (datatype == rdf.XSD+"decimal" || !exponent.MatchString(text)) {
		text = plainNumber(text)
	}
	number, isWhole := wholeNumber(text)
	switch name := strings.TrimPrefix(string(datatype), rdf.XSD); {
	case name == "boolean":
		return []string{truths[strings.ToLower(text)]}
	case name == "date" || name == "dateTime":
		if xsd.Valid(rdf.Typed(text, datatype)) {
			break
		}
		dates := t.narrow(readings(text), c)
		for i, date := range dates {
			if name == "dateTime" && !strings.Contains(date, "T") {
				dates[i] += "T00:00:00"
			}
		}
		return dates
	case name == "decimal" || name == "double" || name == "float":
		if groupedOrNot.MatchString(text) {
			return []string{strings.Replace(text, ",", ".", 1), strings.Replace(text, ",", "", 1)}
		} else if commaDecimal.MatchString(text) {
			return []string{strings.Replace(text, ",", ".", 1)}
		}
	case isWhole && len(h.widths) == 1 && text[0] != '0' && 2*h.widths[site.MostFirst(h.widths)[0]] > h.forms[untagged]:
		return []string{strings.Repeat("0", max(site.MostFirst(h.widths)[0]-len(number), 0)) + number}
	case isWhole && !xsd.Valid(rdf.Typed(text, datatype)):
		return []string{number}
	}
	return []string{text}
}
