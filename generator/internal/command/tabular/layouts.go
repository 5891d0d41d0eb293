package tabular

import (
	"slices"
	"strings"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/input/sheet"
	"ldsite/generator/internal/rdf"
)

// unfoldLevels turns the columns "Level 1", "Level 2" and so on into one of labels
// and one of parents. A row is about its last label, and those before it get a
// row if they have none.
func (t *table) unfoldLevels(problems *diag.List) {
	levels := slices.DeleteFunc(slices.Clone(t.columns), func(c *column) bool { return c.job != ranks })
	for _, c := range t.columns {
		switch {
		case len(levels) == 0:
		case c.job == ranks && c.form != levels[0].form:
			problems.Add(t.Errorf(t.header, c.index, "the levels are in several languages").
				Hintf(`Keep the levels of one, and give each other a single column such as "Preferred label@de".`))
		case c.holdsLabels() && c.job != ranks && c.form == levels[0].form:
			problems.Add(t.Errorf(t.header, c.index, "both this column and the levels give labels").
				Hintf(`Head it as the last level, or replace the levels by a column "Parent".`))
		}
	}
	for i, c := range levels {
		c.job, c.isLevel = []job{labels, namesParent, readOnly}[min(i, 2)], true
	}
	if len(levels) < 2 {
		return
	}
	label, parent := levels[0].index, levels[1].index
	var rows []*row
	var path []string
	byPath, isImplied := map[string]*row{}, map[*row]bool{}
	for _, r := range t.rows {
		if path = r.path(levels, path, problems); len(path) == 0 {
			rows = append(rows, r)
		}
		var above *row
		for depth, name := range path {
			key, isLast := fold(strings.Join(path[:depth+1], " > ")), depth == len(path)-1
			own := byPath[key]
			if own == nil || isLast && !isImplied[own] {
				own = &row{Row: sheet.Row{Number: r.Number, Line: r.Line, Cells: make([]string, parent+1)}, table: t, parent: above}
				rows, byPath[key], isImplied[own] = append(rows, own), own, true
			}
			if isLast {
				own.Row, isImplied[own] = r.Row, false
				own.Cells = slices.Concat(r.Cells, make([]string, max(parent+1-len(r.Cells), 0)))
			}
			if isLast || isImplied[own] {
				own.Cells[label], own.Cells[parent] = name, strings.Join(path[:depth], " > ")
			}
			above = own
		}
	}
	t.rows = rows
}

// path returns the labels from the top down to a row's own. Those that it leaves
// empty are as in the row before.
func (r *row) path(levels []*column, before []string, problems *diag.List) (path []string) {
	for _, c := range levels {
		path = append(path, r.cell(c.index))
	}
	for len(path) > 0 && path[len(path)-1] == "" {
		path = path[:len(path)-1]
	}
	for depth, name := range path {
		if name != "" {
			continue
		}
		if depth >= len(before) || !slices.EqualFunc(path[:depth], before[:depth], strings.EqualFold) {
			problems.Add(r.errorf(levels[depth].index, "this level is empty, and no row above fills it").Hintf("Write the term here, or move the later ones to the left."))
			return nil
		}
		path[depth] = before[depth]
	}
	return path
}

// referral returns the column in which a row says "use that term", or nil. Such a
// row is no term of its own.
func (r *row) referral() *column {
	for _, c := range r.table.columns {
		if c.job == refers && r.cell(c.index) != "" && r.cell(r.table.id) == "" && r.key() != nil {
			return c
		}
	}
	return nil
}

// readReferral makes a row's label an alternative one of the terms that it refers to.
func (im *importer) readReferral(r *row) {
	use, label := r.referral(), r.key()
	for _, r.subject = range im.links(r, use, nil) {
		s := im.slotOf(r, label)
		s.property = rdf.SKOS + "altLabel"
		if o := im.literal(r.cell(label.index), r, label, s); o != "" {
			said := im.saying(s, r.table.usage)
			said.values = append(said.values, o)
		}
	}
	for _, c := range r.table.columns {
		if c != use && c != label && c.job != givesLanguage && c.job != unknown && c.job != readOnly && r.cell(c.index) != "" {
			im.problems.Add(unused(r.errorf(c.index, "this row only refers to another term, so the cell was not imported")))
		}
	}
}
