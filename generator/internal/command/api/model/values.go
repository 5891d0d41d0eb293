package model

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"ldsite/generator/internal/command/api/graphql"
	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/iri"
	"ldsite/generator/internal/rdf/xsd"
)

// The types of dates, as TROMPA's clients name them.
const (
	Date     = "_Neo4jDate"
	DateTime = "_Neo4jDateTime"
)

var (
	dateParts = []string{"year", "month", "day", "hour", "minute", "second"}
	dateForm  = regexp.MustCompile(`^(-?\d{4,})(?:-(\d\d)(?:-(\d\d)(?:T(\d\d):(\d\d):(\d\d)[.\d]*)?)?)?(Z|[-+]\d\d:\d\d)?$`)
)

func scalarFor(literal rdf.Term) string {
	switch literal.XSDName() {
	case "integer", "int", "short", "nonNegativeInteger", "positiveInteger":
		// GraphQL's Int has 32 bits.
		if _, err := strconv.ParseInt(cmp.Or(literal.Value(), "0"), 10, 32); err == nil {
			return "Int"
		}
	case "decimal", "double", "float":
		return "Float"
	case "boolean":
		return "Boolean"
	case "date", "gYear", "gYearMonth":
		return Date
	case "dateTime", "dateTimeStamp":
		return DateTime
	}
	return "String"
}

// Value returns what a client sees of a term in a scalar field, or nil if it does not fit.
func (f *Field) Value(term rdf.Term) any {
	text := term.Value()
	switch {
	case term.IsBlank():
	case f.Enum != nil:
		if term.IsIRI() {
			text = term.LocalName()
		}
		if i := slices.IndexFunc(f.Enum.Values, func(v string) bool { return strings.EqualFold(v, text) }); i >= 0 {
			return f.Enum.Values[i]
		}
	case f.Of == "Int":
		if n, err := strconv.ParseInt(text, 10, 32); err == nil {
			return n
		}
	case f.Of == "Float":
		if n, err := strconv.ParseFloat(text, 64); err == nil && !math.IsInf(n, 0) && !math.IsNaN(n) {
			return n
		}
	case f.Of == "Boolean":
		return text == "true" || text == "1"
	case f.Of == Date || f.Of == DateTime:
		fields := map[string]any{"formatted": text}
		for i, part := range append(dateForm.FindStringSubmatch(text), "")[1:] {
			if n, err := strconv.Atoi(part); err == nil && i < len(dateParts) {
				fields[dateParts[i]] = n
			} else if i == len(dateParts) && part != "" {
				fields["timezone"] = part
			}
		}
		return graphql.Record{Type: f.Of, Fields: fields}
	default:
		return text
	}
	return nil
}

// Term returns the term for a value that a client sends.
func (f *Field) Term(value any) (rdf.Term, error) {
	text := fmt.Sprint(value)
	var term rdf.Term
	switch {
	case f.Enum != nil && f.Enum.Namespace != "":
		return rdf.Term(f.Enum.Namespace + text), nil
	case f.IsLink && iri.IsAbsolute(text) && iri.Check(text) == nil && (strings.Contains(text, "://") || strings.HasPrefix(text, "urn:")) && iri.Resolve(text, text) == text:
		return rdf.Term(text), nil
	case f.Of == Date || f.Of == DateTime:
		parts, _ := value.(map[string]any)
		for i, part := range dateParts[1:4] {
			if parts["formatted"] == nil && parts[part] != nil && parts[dateParts[i]] == nil {
				return "", fmt.Errorf("%s: the %s needs a %s", f.Name, part, dateParts[i])
			}
		}
		term = dateOf(parts)
	case f.Of == "Float":
		n, _ := strconv.ParseFloat(text, 64)
		term = rdf.Typed(strconv.FormatFloat(n, 'f', -1, 64), cmp.Or(f.Datatype, rdf.XSD+"decimal"))
	case f.Of == "Int":
		if _, err := strconv.ParseInt(text, 10, 32); err != nil {
			return "", fmt.Errorf("%s: %s does not fit the 32 bits of an Int", f.Name, text)
		}
		term = rdf.Typed(text, cmp.Or(f.Datatype, rdf.XSD+"integer"))
	case f.Of == "Boolean":
		term = rdf.Typed(text, rdf.XSD+"boolean")
	case f.Datatype != "":
		term = rdf.Typed(text, f.Datatype)
	default:
		return rdf.Text(text, ""), nil
	}
	if !xsd.Valid(term) {
		return "", fmt.Errorf("%s: %q is not a valid %s", f.Name, term.Value(), term.XSDName())
	}
	return term, nil
}

// dateOf is as exact as its parts are.
func dateOf(parts map[string]any) rdf.Term {
	text, _ := parts["formatted"].(string)
	if text == "" {
		for i, format := range []string{"%04d", "-%02d", "-%02d", "T%02d", ":%02d", ":%02d"} {
			n, err := strconv.Atoi(fmt.Sprint(parts[dateParts[i]]))
			if err != nil && i <= 3 {
				break
			}
			if text += fmt.Sprintf(format, n); i == 0 && n < 0 {
				text = fmt.Sprintf("-%04d", -n)
			}
		}
		if zone, _ := parts["timezone"].(string); strings.Contains(text, "T") {
			text += zone
		}
	}
	datatype := "date"
	if match := dateForm.FindStringSubmatch(text); match != nil {
		datatype = [...]string{"gYear", "gYearMonth", "date", "dateTime"}[slices.Index(append(match[2:5:5], ""), "")]
	}
	return rdf.Typed(text, rdf.Term(rdf.XSD+datatype))
}

// Compare orders two terms of a scalar field.
func (f *Field) Compare(a, b rdf.Term) int {
	switch {
	case f.Of == "Int" || f.Of == "Float":
		x, _ := strconv.ParseFloat(a.Value(), 64)
		y, _ := strconv.ParseFloat(b.Value(), 64)
		return cmp.Compare(x, y)
	case f.Enum != nil || f.Of == "Boolean":
		return cmp.Compare(fmt.Sprint(f.Value(a)), fmt.Sprint(f.Value(b)))
	case f.Of == Date || f.Of == DateTime:
		if order, ok := xsd.Compare(a, b); ok {
			return order
		}
	}
	return cmp.Compare(a.Value(), b.Value())
}
