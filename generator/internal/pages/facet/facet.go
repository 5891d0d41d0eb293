// Package facet writes the files from which static/ldsite/list.js narrows, sorts
// and exports a list. They speak of rows by their place in the list; the script
// takes the rows themselves from the list's pages.
package facet

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"ldsite/generator/internal/model/site"
	"ldsite/generator/internal/pages/markup"
	"ldsite/generator/internal/rdf"
)

// Part is one file of a facet. The first has the commonest values.
type Part struct {
	Parts int `json:"parts"`
	// InOrder says that the values are periods, which keep their order whatever their counts.
	InOrder bool    `json:"inOrder,omitempty"`
	Values  []Value `json:"values"`
}

// Value is one choice of a facet.
type Value struct {
	// ID stands for it in the page's address.
	ID string `json:"id"`
	// Labels has pairs of text and language.
	Labels [][2]string `json:"labels"`
	// Gaps has the distance to each row with the value from the one before, or from 0.
	Gaps []int32 `json:"gaps"`

	term rdf.Term
	last int32
}

// partSize is about how many bytes a part takes once it is compressed.
const partSize = 70_000

// Key returns what stands for a facet in the page's address.
func Key(t site.Tree, f site.Facet) string {
	if f.Path == nil {
		return "within"
	}
	var steps []string
	for _, step := range f.Path {
		name := t.Prefixes.Short(step.Property)
		if step.Where != "" {
			name += "[" + t.Prefixes.Short(step.Where) + "=" + id(t, step.Equals) + "]"
		}
		steps = append(steps, name)
	}
	return strings.Join(steps, "/")
}

func id(t site.Tree, value rdf.Term) string {
	if value.IsLiteral() {
		return value.Value()
	}
	if target := t.Find(value); target.Resource != nil && target.Version == t.Version && target.Fragment == "" {
		return "/" + target.Resource.Local
	}
	return t.Prefixes.Short(value)
}

// Parts returns a facet's values among the rows of a list, in at least one part.
func Parts(scope *markup.Scope, f site.Facet, rows []*site.Resource) []Part {
	parts, size := []Part{{Values: []Value{}}}, 0.0
	for _, value := range values(scope, f, rows) {
		if size > partSize && f.Period == 0 {
			parts, size = append(parts, Part{}), 0
		}
		// A gap takes more bits the rarer its value is.
		n := float64(len(value.Gaps))
		size += n*(math.Log2(float64(len(rows))/n)+2)/8 + float64(len(value.ID)+len(value.Labels)*len(value.Labels[0][0]))/2
		parts[len(parts)-1].Values = append(parts[len(parts)-1].Values, *value)
	}
	for i := range parts {
		parts[i].Parts, parts[i].InOrder = len(parts), f.Period > 0
	}
	return parts
}

func values(scope *markup.Scope, f site.Facet, rows []*site.Resource) (all []*Value) {
	found := map[rdf.Term]*Value{}
	for i, r := range rows {
		for _, term := range f.Values(r) {
			value := found[term]
			if value == nil {
				value = &Value{ID: id(scope.Tree, term), Labels: labels(scope, f, term), term: term}
				found[term], all = value, append(all, value)
			}
			value.Gaps, value.last = append(value.Gaps, int32(i)-value.last), int32(i)
		}
	}
	if f.Period > 0 {
		slices.SortFunc(all, func(a, b *Value) int { return cmp.Compare(firstYear(a.term), firstYear(b.term)) })
		return all
	}
	all = site.Sorted(scope.Site, all, func(v *Value) (string, string) { return v.Labels[0][0], v.ID })
	slices.SortStableFunc(all, func(a, b *Value) int { return len(b.Gaps) - len(a.Gaps) })
	return all
}

func firstYear(period rdf.Term) int {
	year, _ := strconv.Atoi(period.Value())
	return year
}

func labels(scope *markup.Scope, f site.Facet, value rdf.Term) (pairs [][2]string) {
	if f.Period > 0 {
		return [][2]string{{site.YearRange(firstYear(value), firstYear(value)+f.Period-1), ""}}
	}
	texts := scope.PlainLabels(value)
	if f.Path != nil && f.Path[len(f.Path)-1].Property == rdf.Type && value.IsIRI() {
		texts = scope.NamesOf(value)
	}
	for _, text := range texts {
		pairs = append(pairs, [2]string{text.Value, text.Lang})
	}
	return pairs
}
