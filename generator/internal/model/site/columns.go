package site

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/role"
)

// Columns returns the properties that a group's list shows: those of the
// settings, or else the commonest that are short and tell its members apart.
func (g *Group) Columns() []rdf.Term {
	const most, sampleSize, longestValue = 3, 200, 60
	v := g.Resources[0].Version
	if k := v.Collection.kinds[g.Kind]; k != nil && len(k.columns) > 0 {
		return k.columns
	}
	sample := g.Resources[:min(sampleSize, len(g.Resources))]
	var columns []rdf.Term
	score := map[rdf.Term]int{}
	for _, r := range sample {
		for run := range rdf.Runs(v.Graph.About(r.Subject())) {
			p, o := run[0].P, run[0].O
			if p == rdf.Type || role.LabelRank(p) > 0 || nameScore(p) > 0 || isStructure(p) || role.IsProse(p) || role.IsHousekeeping(p) ||
				len(run) > 3 || o.IsLiteral() && len(o.Value()) > longestValue || o.IsIRI() && v.Labels(o) == nil && v.DateOf(o) == "" {
				continue
			}
			if score[p] == 0 {
				columns = append(columns, p)
			}
			if score[p] += 2; v.DateOf(o) != "" {
				score[p]++
			}
		}
	}
	columns = slices.DeleteFunc(columns, func(p rdf.Term) bool { return score[p]*2 < len(sample) })
	slices.SortStableFunc(columns, func(a, b rdf.Term) int { return cmp.Compare(score[b], score[a]) })
	return columns[:min(most, len(columns))]
}

// OrderBy returns the places in Sorted of the members that have a property, in
// the order of its first value: dates and numbers by size, then text by the alphabet.
func (g *Group) OrderBy(p rdf.Term) []int {
	type keyed struct {
		index  int
		amount float64
		text   string
	}
	var amounts, texts []keyed
	v := g.Resources[0].Version
	for i, r := range g.Sorted() {
		values := v.InOneLanguage(v.Graph.Objects(r.Subject(), p))
		if len(values) == 0 {
			continue
		}
		if amount, ok := r.amountOf(p, values[0]); ok {
			amounts = append(amounts, keyed{index: i, amount: amount})
		} else if gist := v.Gist(values[0]); gist != "" {
			texts = append(texts, keyed{index: i, text: v.Label(gist)})
		}
	}
	slices.SortStableFunc(amounts, func(a, b keyed) int { return cmp.Compare(a.amount, b.amount) })
	order := make([]int, 0, len(amounts)+len(texts))
	for _, k := range append(amounts, Sorted(v.Collection.Site, texts, func(k keyed) (string, string) { return k.text, "" })...) {
		order = append(order, k.index)
	}
	return order
}

func (r *Resource) amountOf(p, o rdf.Term) (amount float64, ok bool) {
	date := r.Version.dateOf(p, o, 2)
	if date == "" && o.IsLiteral() && soundsLikeDate(p) {
		// "3 June 1921" has its machine-readable twin in another property.
		if events := r.appendEvents(nil); len(events) == 1 {
			date = events[0].Date
		}
	}
	if date != "" {
		return Moment(date), true
	}
	if !o.IsLiteral() || o.IsString() {
		return 0, false
	}
	amount, err := strconv.ParseFloat(strings.TrimSpace(o.Value()), 64)
	return amount, err == nil && !math.IsNaN(amount)
}
