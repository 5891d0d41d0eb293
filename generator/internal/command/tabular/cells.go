package tabular

import (
	"cmp"
	"slices"
	"strings"

	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/role"
)

// saying is what the rows say of one slot.
type saying struct {
	usage  *usage
	values []rdf.Term
	// complete says that the slot is to hold nothing else.
	complete bool
	// first is the row that first gave it a value.
	first *row
}

func (im *importer) saying(s slot, u *usage) *saying {
	if im.said[s] == nil {
		im.said[s], im.slots = &saying{usage: u}, append(im.slots, s)
	}
	return im.said[s]
}

// classOf returns the class that a row's subject has, or is to get.
func (im *importer) classOf(r *row) rdf.Term {
	if known := cmp.Or(im.classes[r.subject], im.Graph.Object(r.subject, rdf.Type)); known != "" {
		return known
	}
	var class, ofParent rdf.Term
	for _, c := range r.table.columns {
		if r.cell(c.index) == "" || c.inverse || c.property != rdf.Type && c.job != namesParent && !role.IsUp(c.property) {
			continue
		}
		if found := im.links(r, c, nil); len(found) > 0 && c.property == rdf.Type {
			class = found[0]
		} else if len(found) > 0 && im.Collection.Vocabulary != nil {
			ofParent = cmp.Or(im.classes[found[0]], im.Graph.Object(found[0], rdf.Type))
		}
	}
	if class = cmp.Or(class, r.table.class, ofParent); class == "" {
		class = im.Names.Class(r.table.kind)
	}
	im.classes[r.subject] = class
	return class
}

func (im *importer) slotOf(r *row, c *column) slot {
	s := slot{subject: r.subject, property: c.property, inverse: c.inverse, form: c.form}
	if s.property == "" {
		s.property = r.table.upProperty(im.classOf(r))
	}
	if r.cell(c.language) != "" {
		s.form = r.table.languageIn(r.cell(c.language))
	} else if c.isOpen && isText(s.property) && len(r.table.values(s)) == 0 && !r.table.hasColumn(s.property, untagged) {
		// A collection may leave the tag off some of its texts.
		if other := (slot{s.subject, s.property, false, untagged}); len(r.table.values(other)) > 0 {
			return other
		}
	}
	return s
}

// languageIn reads a cell of a column of languages. A tag that the collection
// uses stays as it is.
func (u *usage) languageIn(cell string) form {
	if tag := writtenTag(cell); tag != "" && slices.ContainsFunc(u.properties, func(p rdf.Term) bool { return u.habits[p].forms[tag] > 0 }) {
		return tag
	}
	return cmp.Or(languageForm(cell), writtenTag(cell))
}

// writtenTag returns text as a form if it has the shape of a language's code.
func writtenTag(text string) form {
	tag := strings.ToLower(strings.ReplaceAll(text, "_", "-"))
	if code, _, _ := strings.Cut(tag, "-"); len(code) > 3 || !rdf.IsLanguageTag(tag) {
		return ""
	}
	return form(tag)
}

func (t *table) hasColumn(p rdf.Term, f form) bool {
	return slices.ContainsFunc(t.columns, func(c *column) bool { return c.property == p && c.form == f })
}

func (im *importer) readRow(r *row) {
	if r.isNew {
		im.Add(rdf.Triple{S: r.subject, P: rdf.Type, O: im.classOf(r)})
	}
	for _, c := range r.table.columns {
		cell := r.cell(c.index)
		switch c.job {
		case givesLanguage:
			if cell != "" && r.table.languageIn(cell) == "" {
				im.problems.Add(r.errorf(c.index, "%q is no language code", cell).Hintf("Write one such as en, de or pt-BR, and give each language a row of its own."))
			}
		case obsoletes:
			if cell != "" {
				im.Retire(r.subject)
				im.readCell(r, c)
			}
		case refers:
			if cell != "" {
				im.problems.Add(unused(r.errorf(c.index, "a row with an IRI is a term of its own, so the cell was not imported")).
					Hintf(`To retire the term, use the columns "Deprecated" and "Replaced by".`))
			}
		case states, namesParent, namesChildren:
			im.readCell(r, c)
		default:
		}
	}
}

func (im *importer) readCell(r *row, c *column) {
	s, cell := im.slotOf(r, c), r.cell(c.index)
	said, current := im.saying(s, r.table.usage), r.table.values(s)
	var values []rdf.Term
	switch whole := r.table.cells(s); {
	case cell == "":
	case cell == tooLong, len(whole) == 1 && cell == whole[0]:
		values = current
	case s.form == link:
		values = im.links(r, c, current)
		if role.IsUp(s.property) && slices.Contains(values, r.subject) && !slices.Contains(current, r.subject) {
			im.problems.Add(r.errorf(c.index, "this makes %s its own parent", r.table.short(r.subject)).Hintf("Name another term, or empty the cell."))
		}
	default:
		for _, piece := range r.table.pieces(cell, c, s, current) {
			if o := im.literal(piece, r, c, s); o != "" {
				values = append(values, o)
			}
		}
	}
	if len(values) > 0 && said.first == nil {
		said.first = r
	}
	isSingle := s.property == rdf.SKOS+"prefLabel" || s.property == r.table.labelProperty() || s.property == r.table.definitionProperty()
	if isSingle && len(values) > 0 && said.first != r && !slices.Contains(said.values, values[0]) {
		im.problems.Add(r.errorf(c.index, "%s has another text here than in %s", r.table.short(r.subject), said.first.table.Place(said.first.Row, c.index)).
			Hintf("Delete one of the two rows, or give each its own IRI."))
	}
	said.values = append(said.values, values...)
	// A line of text that ends early says nothing of the columns after it.
	isAbsent := r.byLabel || r.Line > 0 && c.index >= len(r.Cells)
	said.complete = said.complete || c.job != obsoletes && (cell != "" || !isAbsent)
}

// pieces parts a cell of text into its values.
func (t *table) pieces(cell string, c *column, s slot, current []rdf.Term) (pieces []string) {
	if !isList(s.property, s.form) && c.separator == "" {
		return []string{cell}
	}
	isHeld := func(text string) bool {
		return slices.ContainsFunc(current, func(o rdf.Term) bool { return isSame(text, o) })
	}
	separators := "|"
	if !t.isTemplate && !t.habit(s.property).semicolons && !strings.ContainsAny(cell, "|\n") {
		separators = ";"
	}
	for line := range strings.SplitSeq(cell, "\n") {
		if line = strings.TrimSpace(line); isHeld(line) {
			pieces = append(pieces, line)
			continue
		}
		for piece := range strings.SplitSeq(strings.TrimSuffix(line, ","), cmp.Or(c.separator, separators)) {
			if piece = strings.TrimSpace(piece); piece != "" {
				pieces = append(pieces, piece)
			}
		}
	}
	return pieces
}

// apply makes each slot hold what the rows say. A link stays while either of its
// ends states it.
func (im *importer) apply() {
	for _, s := range im.slots {
		said, wanted := im.said[s], map[rdf.Term]bool{}
		current := said.usage.values(s)
		for _, o := range said.values {
			wanted[o] = true
		}
		for _, o := range current {
			if t := s.statement(o); said.complete && !wanted[o] && !im.isStatedAtOtherEnd(s, o) && !im.isGivenToNewRows(t) {
				if im.Remove(t); t.P == broader {
					im.Remove(rdf.Triple{S: t.O, P: narrower, O: t.S})
				}
			}
		}
		for _, o := range current {
			delete(wanted, o)
		}
		for _, o := range said.values {
			if wanted[o] {
				im.state(s.statement(o))
			}
		}
	}
}

func (im *importer) isStatedAtOtherEnd(s slot, o rdf.Term) bool {
	other := im.said[slot{o, s.property, !s.inverse, link}]
	return other != nil && slices.Contains(other.values, s.subject)
}

// isGivenToNewRows keeps the second import of a new row from taking back what
// the first gave it.
func (im *importer) isGivenToNewRows(t rdf.Triple) bool {
	said := im.said[slot{t.S, t.P, false, link}]
	if said == nil || len(said.values) > 0 {
		return false
	}
	parents := im.said[slot{t.S, broader, false, link}]
	return t.P == rdf.Type || t.O == im.scheme && (t.P == rdf.SKOS+"inScheme" || t.P == rdf.SKOS+"topConceptOf" && parents != nil && len(parents.values) == 0)
}

// state writes a link to a parent in the directions that the collection does.
func (im *importer) state(t rdf.Triple) {
	u := im.usageOf("")
	if t.P == broader && u.uses(narrower) {
		if len(im.Graph.About(t.O)) > 0 || im.local(t.O) != "" && im.named[im.local(t.O)] != "" {
			if im.Add(rdf.Triple{S: t.O, P: narrower, O: t.S}); !u.uses(broader) {
				return
			}
		}
	}
	im.Add(t)
}
