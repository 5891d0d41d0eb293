package tabular

import (
	"errors"
	"slices"
	"strings"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/command/mint"
	"ldsite/generator/internal/input/sheet"
	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/role"
)

// identify gives each row its subject, and drops the rows that can have none.
func (im *importer) identify() error {
	var nameless []*row
	im.rows = slices.DeleteFunc(im.rows, func(r *row) bool { return !im.isUsable(r) })
	for _, r := range im.rows {
		if r.byLabel = r.cell(r.table.id) == ""; r.byLabel {
			nameless = append(nameless, r)
		} else if err := im.identifyByID(r); err != nil {
			return err
		}
	}
	if err := im.identifyByLabel(nameless); err != nil {
		return err
	}
	for _, r := range im.rows {
		im.enter(r)
	}
	return nil
}

func (im *importer) isUsable(r *row) bool {
	for _, c := range r.table.columns {
		if c.job != unknown && c.job != readOnly && isErrorValue(r.cell(c.index)) && !im.holds(r, r.cell(c.index)) {
			im.problems.Add(r.errorf(c.index, "the cell holds %s, and no value", r.cell(c.index)).
				Hintf("Mend the formula, or have the spreadsheet compute it and save it again. Before text that starts with =, + or -, type an apostrophe."))
		}
	}
	id := r.cell(r.table.id)
	switch filled := slices.DeleteFunc(slices.Clone(r.Cells), func(text string) bool { return clean(text) == "" }); {
	case id == "" && r.key() == nil, len(filled) == 1 && strings.Contains(id, " ") && !strings.HasSuffix(id, ")"):
		im.problems.Add(unused(r.errorf(max(r.table.id, 0), "this row has neither an IRI nor a label, and was not imported")))
		return false
	case r.key() == nil && r.table.hasLabels() && (len(filled) == 1 || !strings.ContainsAny(id, ":0123456789")) && im.byName(id, r.table.kind) == "":
		// A number that is held ready, or a row such as "Total".
		im.problems.Add(unused(r.errorf(r.table.id, "%q is new and has no label, so this row was not imported", id)))
		return false
	}
	return true
}

// holds reports whether the resource that a row names has a text already.
func (im *importer) holds(r *row, text string) bool {
	return slices.ContainsFunc(im.Graph.About(im.byName(r.cell(r.table.id), r.table.kind)), func(t rdf.Triple) bool { return clean(t.O.Value()) == text })
}

func isErrorValue(text string) bool {
	return text == sheet.Uncomputed || slices.Contains([]string{"#N/A", "#REF!", "#NAME?", "#VALUE!", "#DIV/0!", "#NUM!", "#NULL!", "#SPILL!", "#NV", "#WERT!", "#BEZUG!", "#NOM?"}, text)
}

func (im *importer) identifyByID(r *row) error {
	id := r.table.id
	name, _ := cutLabel(r.cell(id))
	if r.subject = im.byName(name, r.table.kind); r.subject != "" {
		r.isNew = len(im.Graph.About(r.subject)) == 0
		return nil
	}
	local, problem := im.newLocal(name, r)
	if problem != nil {
		im.problems.Add(problem)
		return nil
	}
	if err := im.Names.Allows(local); err != nil {
		if _, isUsage := errors.AsType[mint.RequestError](err); isUsage {
			return err
		}
		im.problems.Add(r.errorf(id, "%v", err).Hintf("Empty the cell, and the row gets the next free number."))
	}
	r.subject, r.isNew = im.Names.IRI(local), true
	if full, ok := expand(im.prefixes, name); ok && !isDigits(local) && strings.HasSuffix(string(full), local) {
		r.subject = full // which may be under an alias
	}
	im.Names.Take(local)
	im.enterName(local, r.subject)
	return im.Place(r.subject, local)
}

// newLocal returns the local name that a cell gives to a new resource.
func (im *importer) newLocal(name string, r *row) (string, *diag.Problem) {
	local := name
	if full, ok := expand(im.prefixes, name); ok {
		if local = im.local(full); local == "" {
			return "", r.errorf(r.table.id, "%s is not in the namespace of %q, which is %s", full, im.Collection.ID, im.Collection.Namespace).
				Hintf("Correct it, empty the cell to have an IRI minted, or name another collection with --into.")
		}
	} else if _, ok := expand(im.prefixes, string(im.Names.IRI(name))); !ok || strings.ContainsAny(name, ":#?,") || slices.Contains(strings.Split(name, "/"), "..") {
		return "", r.errorf(r.table.id, "%q is no IRI, no CURIE with a known prefix, and no name that can end an IRI", name).
			Hintf("Correct it, or empty the cell to have an IRI minted.")
	} else if number, ok := wholeNumber(name); ok && name[0] != '0' {
		local = number
	}
	if isDigits(local) && local[0] != '0' && im.Collection.Vocabulary != nil {
		local = strings.Repeat("0", max(im.width(r.table)-len(local), 0)) + local
	}
	if kind := r.table.kind; kind != "" && !strings.Contains(local, "/") {
		local = kind + "/" + local
	}
	return local, nil
}

// width is the number of digits in an id, by the vocabulary or else the table.
func (im *importer) width(t *table) int {
	if _, known := im.widths[t]; !known {
		im.widths[t] = im.Names.Width()
		for _, r := range t.rows {
			if id := r.cell(t.id); len(t.subjects) == 0 && isDigits(id) && id[0] == '0' {
				im.widths[t] = len(id)
			}
		}
	}
	return im.widths[t]
}

// key returns the column by which a row without an IRI is known: its label, or
// for want of such a column its first text.
func (r *row) key() *column {
	for _, c := range r.table.columns {
		if c.job == states && c.form != link && r.cell(c.index) != "" && (c.isLabel() || !r.table.hasLabels()) {
			return c
		}
	}
	return nil
}

func (c *column) isLabel() bool { return role.LabelRank(c.property) > 0 && c.form != link }

func (t *table) hasLabels() bool { return slices.ContainsFunc(t.columns, (*column).isLabel) }

// identifyByLabel finds what an earlier import made of rows without an IRI, and
// mints IRIs for the rest.
func (im *importer) identifyByLabel(rows []*row) error {
	claimed := map[rdf.Term]bool{}
	for _, r := range im.rows {
		claimed[r.subject] = true
	}
	namesakes := map[text][]*row{}
	for _, r := range rows {
		namesakes[r.keyText()] = append(namesakes[r.keyText()], r)
	}
	candidates := func(r *row) []rdf.Term {
		return slices.DeleteFunc(slices.Clone(im.withText(r.keyText(), r.table)), func(s rdf.Term) bool { return claimed[s] })
	}
	twins := map[string]*row{}
	for _, r := range rows {
		if twins[r.content()] != nil {
			continue
		}
		twins[r.content()] = r
		if fitting := slices.DeleteFunc(candidates(r), func(s rdf.Term) bool { return !im.fits(r, s) }); len(fitting) == 1 {
			r.subject, claimed[fitting[0]] = fitting[0], true
		}
	}
	for _, r := range rows {
		others := candidates(r)
		open := slices.DeleteFunc(slices.Clone(namesakes[r.keyText()]), func(o *row) bool { return o.subject != "" || twins[o.content()] != o })
		switch twin := twins[r.content()]; {
		case r.subject != "":
		case twin != r:
			r.subject, r.isNew = twin.subject, twin.isNew
		case len(others) == 0 || role.LabelRank(r.key().property) == 0 && !slices.ContainsFunc(others, func(s rdf.Term) bool { return im.fits(r, s) }):
			if err := im.mint(r); err != nil {
				return err
			}
		case len(others) == 1 && len(open) == 1:
			r.subject, claimed[others[0]] = others[0], true
			im.problems.Add(diag.Notef(diag.Position{File: r.table.File, Line: r.Line}, "%s: this row has no IRI, and was taken for %s, which has that label",
				r.table.Place(r.Row, r.key().index), r.table.short(r.subject)).Hintf(`If it is something else, run "ldsite new" and put that IRI into the row.`))
		default:
			im.problems.Add(r.errorf(r.key().index, "it is not clear whether %q is new, or is %s", r.cell(r.key().index), im.oneOf(others)).
				Hintf(`Put the IRI into the row. For something new, get one from "ldsite new".`))
		}
	}
	return nil
}

func (r *row) keyText() text {
	return text{r.table.kind, r.key().property, fold(r.cell(r.key().index))}
}

// content is the same for rows that say the same.
func (r *row) content() string {
	var all strings.Builder
	all.WriteString(r.table.kind)
	for _, c := range r.table.columns {
		if r.cell(c.index) != "" {
			all.WriteString("\x00" + r.table.header.Cell(c.index) + "\x00" + r.cell(c.index))
		}
	}
	return all.String()
}

// fits reports whether s has the texts and the parent that a row has.
func (im *importer) fits(r *row, s rdf.Term) bool {
	trial := *r
	trial.subject = s
	for _, c := range r.table.columns {
		cell := r.cell(c.index)
		if c.isLevel && c.job == namesParent {
			if parents := r.table.values(im.slotOf(&trial, c)); r.parent == nil && len(parents) > 0 || r.parent != nil && !slices.Contains(parents, r.parent.subject) {
				return false
			}
			continue
		}
		if cell == "" || c.separator != "" || c.job != namesParent && c.property != broader && (c.job != states || isList(c.property, c.form)) {
			continue
		}
		if !slices.ContainsFunc(r.table.values(im.slotOf(&trial, c)), func(o rdf.Term) bool {
			if !o.IsIRI() {
				return isSame(cell, o)
			}
			name, _ := cutLabel(cell)
			return im.byName(name, r.table.kind) == o || slices.Contains(im.labelled[fold(cell)], o) || slices.Contains(im.withCode(cell, r.table), o) ||
				strings.Contains(fold(cell), fold(r.table.Label(o)))
		}) {
			return false
		}
	}
	return true
}

func (im *importer) mint(r *row) error {
	if kinds := im.Names.Kinds(); r.table.kind == "" && len(kinds) > 0 {
		return mint.RequestError("say what kind of entity the rows without an IRI are, with --into and one of " + strings.Join(kinds, ", "))
	}
	local, err := im.Names.Next(r.table.kind, r.cell(r.key().index))
	if err != nil {
		return err
	}
	r.subject = im.Names.IRI(local)
	r.isNew = len(im.Graph.About(r.subject)) == 0
	im.named[local] = r.subject
	return im.Place(r.subject, local)
}
