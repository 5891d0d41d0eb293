package tabular

import (
	"cmp"
	"slices"
	"strings"
	"unicode/utf16"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/command/mint"
	"ldsite/generator/internal/input/sheet"
	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/role"
)

const (
	// mostRepeats is how many columns the texts of one property may take.
	mostRepeats = 50
	// tooLong stands for what no cell can hold. Import leaves that alone.
	tooLong = "(too long for a spreadsheet: edit it in the Turtle)"
)

// Export returns the header and a row for each resource of a vocabulary or kind.
func Export(target mint.Target, problems *diag.List) [][]string {
	u := usageOf(target.Collection.Edited(), target.Kind)
	rows := [][]string{{"IRI"}}
	for _, s := range u.subjects {
		rows = append(rows, []string{u.whole(s)})
	}
	add := func(name string, cell func(row int) string) {
		rows[0] = append(rows[0], name)
		for i := range u.subjects {
			rows[i+1] = append(rows[i+1], cell(i))
		}
	}
	if len(u.subjects) > 0 && !u.uses(u.labelProperty()) {
		add("Label (read-only)", func(row int) string { return u.Label(u.subjects[row]) })
	}
	for _, c := range u.exportColumns() {
		cells, repeats := make([][]string, len(u.subjects)), 1
		for i, s := range u.subjects {
			cells[i] = u.cells(slot{subject: s, property: c.property, form: c.form})
			repeats = max(repeats, len(cells[i]))
		}
		if repeats > mostRepeats {
			problems.Add(diag.Notef(diag.Position{}, "%s has no column, as one resource has %d values of it", u.name(c), repeats))
			continue
		}
		for n := range repeats {
			add(u.name(c), func(row int) string { return sheet.Row{Cells: cells[row]}.Cell(n) })
		}
	}
	return rows
}

func (u *usage) whole(s rdf.Term) string {
	if back, ok := expand(u.Prefixes, string(s)); ok && back == s {
		return string(s)
	}
	return "<" + string(s) + ">"
}

// cells spells the values of a slot: in one cell if they are a list.
func (u *usage) cells(s slot) (cells []string) {
	for _, o := range u.values(s) {
		cells = append(cells, u.show(o))
	}
	if len(cells) > 1 && isList(s.property, s.form) {
		cells = []string{strings.Join(cells, "\n")}
	}
	if slices.ContainsFunc(cells, func(text string) bool {
		return len(text) >= sheet.LongestCell && len(utf16.Encode([]rune(text))) >= sheet.LongestCell
	}) {
		return []string{tooLong}
	}
	return cells
}

// exportColumns puts first what contributors edit most, and offers the usual
// columns of a thesaurus even if they are empty.
func (u *usage) exportColumns() (columns []heading) {
	label, definition := u.labelProperty(), u.definitionProperty()
	properties := slices.DeleteFunc(slices.Clone(u.properties), func(p rdf.Term) bool { return p == narrower })
	if len(u.subjects) == 0 {
		properties = []rdf.Term{label}
	}
	if label == rdf.SKOS+"prefLabel" && u.Collection.Vocabulary != nil || u.uses(narrower) {
		for _, p := range []rdf.Term{definition, rdf.SKOS + "altLabel", broader} {
			if !slices.Contains(properties, p) {
				properties = append(properties, p)
			}
		}
	}
	rank := func(p rdf.Term) int {
		return slices.Index([]bool{p == label, p == definition, role.IsOtherLabel(p), role.IsUp(p), p != rdf.Type && !role.IsHousekeeping(p), true}, true)
	}
	slices.SortFunc(properties, func(a, b rdf.Term) int { return cmp.Or(rank(a)-rank(b), cmp.Compare(a, b)) })
	for _, p := range properties {
		forms := []form{}
		for f := range u.habit(p).forms {
			forms = append(forms, f)
		}
		if len(forms) == 0 {
			forms = append(forms, u.openForm(p, nil, false))
		}
		slices.SortFunc(forms, func(a, b form) int {
			return cmp.Or(u.Collection.Site.CompareLanguages(string(a), string(b)), cmp.Compare(a, b))
		})
		for _, f := range forms {
			columns = append(columns, heading{job: states, property: p, form: f})
		}
	}
	return columns
}

// name spells a heading so that it means the same in any collection.
func (u *usage) name(c heading) string {
	name := plainName(stating(c.property))
	switch {
	case c.property == rdf.SKOS+"prefLabel" && c.property == u.labelProperty():
		name = plainName(heading{job: labels})
	case c.property == rdf.SKOS+"definition" && c.property == u.definitionProperty():
		name = plainName(heading{job: defines})
	case c.property == broader && !u.uses(rdf.RDFS+"subClassOf") && !u.uses(rdf.RDFS+"subPropertyOf") && u.Collection.Vocabulary != nil:
		name = plainName(heading{job: namesParent})
	case name == "":
		name = u.short(c.property)
	}
	if (c.form == link || c.form == untagged) && len(u.habit(c.property).forms) < 2 {
		return name
	}
	return name + "@" + cmp.Or(u.habit(c.property).tags[c.form], string(c.form))
}
