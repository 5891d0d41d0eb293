package tabular

import (
	"cmp"
	"slices"
	"strings"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/input/sheet"
	"ldsite/generator/internal/model/site"
	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/role"
)

// table is a sheet whose header is understood.
type table struct {
	*sheet.Sheet
	*usage
	kind    string
	header  sheet.Row
	columns []*column
	rows    []*row
	// id is the column that identifies a row, or -1.
	id    int
	class rdf.Term
	// isTemplate says that this is voc4cat's, where a semicolon parts no labels.
	isTemplate bool
}

type column struct {
	heading
	index int
	// isOpen says that the heading gave no form, and language is then the
	// column that gives it, or -1.
	isOpen   bool
	language int
	// isLevel says that it was one of several for the depths of the tree.
	isLevel bool
	// order has 0 if some date in it has the day first, and 1 if one has the month.
	order map[int]bool
}

type row struct {
	sheet.Row
	table   *table
	subject rdf.Term
	isNew   bool
	// byLabel says that the row has no IRI. Its empty cells then delete nothing.
	byLabel bool
	// parent is the row that it stands under, in a sheet with a column for each level.
	parent *row
}

func (r *row) cell(column int) string { return clean(r.Cell(column)) }

func (r *row) errorf(column int, format string, args ...any) *diag.Problem {
	return r.table.Errorf(r.Row, column, format, args...)
}

func unused(p *diag.Problem) *diag.Problem {
	p.Severity = diag.Warning
	return p.Named(diag.NotImported)
}

// findHeader returns the index of the row with the most headings, or -1. Rows of
// CURIEs above or below it explain it, and count for less.
func findHeader(s *sheet.Sheet, h *headings) int {
	best, most := -1, 0
	for i, r := range s.Rows[:min(len(s.Rows), sheet.HeaderRows)] {
		score, filled, hasKey := 0, 0, false
		for _, cell := range r.Cells {
			found, isIRI := h.read(cell), strings.Contains(cell, ":")
			if strings.TrimSpace(cell) != "" {
				filled++
			}
			switch {
			case found.job == identifies:
				score, hasKey = score+6, true
			case found.job != unknown && (!isIRI || h.spelt[string(found.property)] != "" || role.LabelRank(found.property) > 0):
				score, hasKey = score+2, hasKey || found.job == labels || found.job == states || found.job == ranks
			case found.job != unknown && !strings.Contains(cell, "//"):
				score++
			}
		}
		// A lone word above a wider table is its title.
		if isTitle := filled == 1 && s.Name != "" && i+1 < len(s.Rows) && len(s.Rows[i+1].Cells) > len(r.Cells); hasKey && !isTitle && score > most && 3*score >= filled {
			best, most = i, score
		}
	}
	return best
}

func (im *importer) readTable(s *sheet.Sheet, kind string) *table {
	u := im.usageOf(kind)
	h := newHeadings(im.prefixes, u.properties)
	at := findHeader(s, h)
	if at < 0 {
		return nil
	}
	t := &table{Sheet: s, usage: u, kind: kind, header: s.Rows[at], id: -1}
	for _, r := range s.Rows[at+1:] {
		// Printed and joined sheets repeat their header.
		if !slices.EqualFunc(r.Cells, t.header.Cells, strings.EqualFold) {
			t.rows = append(t.rows, &row{Row: r, table: t})
		}
	}
	var explanations []sheet.Row
	for i, name := range t.header.Cells {
		found := h.read(name)
		switch {
		case found.job == identifies && t.id < 0:
			t.id, t.class, t.isTemplate = i, found.class, found.class != "" && strings.HasSuffix(clean(name), "IRI*")
			if t.isTemplate {
				explanations = s.Rows[:at]
			}
		case found.job == identifies:
			found = stating(identifier)
		case slices.ContainsFunc(explanations, func(r sheet.Row) bool { return strings.HasPrefix(r.Cell(i), "not in RDF") }):
			found.job = unsupported
		}
		t.columns = append(t.columns, &column{heading: found, index: i, isOpen: found.form == "", language: -1})
	}
	t.reportUnused(im.problems)
	t.unfoldLevels(im.problems)
	t.settleColumns()
	return t
}

func (t *table) settleColumns() {
	// Beside "Label", the column "Bezeichnung" is the German one.
	if open := slices.DeleteFunc(slices.Clone(t.columns), func(c *column) bool { return !c.isOpen || !c.holdsLabels() }); len(open) > 1 {
		for _, c := range open {
			c.form = form(labelLanguage(t.header.Cell(c.index)))
			c.isOpen = c.form == ""
		}
	}
	named := map[rdf.Term][]form{}
	for _, c := range t.columns {
		switch {
		case c.job == labels:
			c.job, c.property = states, t.labelProperty()
		case c.job == defines:
			c.job, c.property = states, t.definitionProperty()
		case c.job == refers:
			c.form, c.isOpen = link, false
		case c.job == obsoletes:
			c.property = rdf.SKOS + "historyNote"
		case c.job == namesParent || c.job == namesChildren:
			c.inverse, c.form, c.isOpen = c.job == namesChildren, link, false
		case c.property == narrower:
			c.property, c.inverse = broader, true
		}
		named[c.property] = append(named[c.property], c.form)
	}
	for _, c := range t.columns {
		if !c.isOpen || c.property == "" {
			continue
		}
		c.form = t.openForm(c.property, named[c.property], c.inverse || t.holdsLinks(c.index))
		if c.form == link || c.form == untagged && !isText(c.property) {
			continue
		}
		// A column of languages is for its left neighbour, or else for all text.
		for _, other := range t.columns {
			if other.job == givesLanguage && (c.language < 0 || other.index == c.index+1) {
				c.language = other.index
			}
		}
	}
}

func isText(p rdf.Term) bool { return role.LabelRank(p) > 0 || role.IsOtherLabel(p) || role.IsProse(p) }

func isLink(p rdf.Term) bool {
	return role.IsUp(p) || role.IsSuccessor(p) || strings.HasSuffix(string(p), "Match") || slices.Contains([]rdf.Term{
		rdf.Type, rdf.SKOS + "related", rdf.SKOS + "member", rdf.SKOS + "inScheme", rdf.SKOS + "topConceptOf", rdf.DCTerms + "isPartOf", rdf.RDFS + "domain", rdf.RDFS + "range",
	}, p)
}

// openForm says what a column holds whose heading does not: what the property
// mostly has, other than the forms that are named in other columns.
func (u *usage) openForm(p rdf.Term, named []form, looksLikeLinks bool) form {
	var languages []form
	for _, tag := range u.Collection.Site.Languages {
		if !slices.Contains(named, form(tag)) {
			languages = append(languages, form(tag))
		}
	}
	forms := u.habit(p).forms
	for _, f := range site.MostFirst(forms) {
		switch {
		case slices.Contains(named, f):
		case f == link || f == untagged || len(languages) == 0 || forms[languages[0]] == 0:
			return f
		default:
			return languages[0]
		}
	}
	switch {
	case isLink(p) || looksLikeLinks && !isText(p):
		return link
	case isText(p) && len(languages) > 0 && u.habit(u.labelProperty()).forms[untagged] == 0 && (u.Collection.Vocabulary != nil || u.uses(u.labelProperty())):
		return languages[0]
	}
	return untagged
}

func (t *table) holdsLinks(column int) bool {
	found := false
	for _, r := range t.rows {
		if words := strings.Fields(r.cell(column)); len(words) > 0 {
			if _, found = expand(t.Prefixes, strings.TrimRight(words[0], ",;")); !found {
				return false
			}
		}
	}
	return found
}

// reportUnused tells once of each column whose cells go nowhere.
func (t *table) reportUnused(problems *diag.List) {
	told := map[int]bool{}
	for _, r := range t.rows {
		for i := range r.Cells {
			name := clean(t.header.Cell(i))
			if told[i] || r.cell(i) == "" || i < len(t.columns) && t.columns[i].job != unknown && t.columns[i].job != unsupported {
				continue
			}
			switch told[i] = true; {
			case name == "" && t.Name == "" && i >= len(t.columns):
				problems.Add(r.errorf(i, "this row has more cells than the header").Hintf("Put quotes around a cell that holds the separator."))
			case name == "":
				problems.Add(unused(r.errorf(i, "this column has no heading, and was not imported")))
			case t.columns[i].job == unsupported:
				problems.Add(unused(r.errorf(i, "the column %q is not imported", name)).Hintf("State it in the Turtle."))
			default:
				like := cmp.Or(diag.Nearest(name, headingNames()), "Scope note")
				if tag := languageForm(name); tag != "" {
					like = "Preferred label@" + string(tag)
				}
				problems.Add(unused(t.Errorf(t.header, i, "the column %q is not known, and was not imported", name)).
					Hintf("Head it with a name such as %q, or with a CURIE such as skos:note.", like))
			}
		}
	}
}
