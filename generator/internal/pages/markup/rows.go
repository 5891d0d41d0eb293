package markup

import (
	"html/template"
	"slices"
	"strings"

	"ldsite/generator/internal/model/site"
	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/role"
)

// Row is a property with its values.
type Row struct {
	// Property is the property's IRI.
	Property     string
	Name, Values template.HTML
}

// Rows is a table of statements.
type Rows []Row

// HTML returns the whole table, or "" if it has no row.
func (rows Rows) HTML() template.HTML {
	if len(rows) == 0 {
		return ""
	}
	var html strings.Builder
	size := 32
	for _, row := range rows {
		size += len(row.Name) + len(row.Values) + 32
	}
	html.Grow(size)
	html.WriteString(`<dl class="rows">`)
	for _, row := range rows {
		for _, part := range [...]string{"<dt>", string(row.Name), "<dd>", string(row.Values)} {
			html.WriteString(part)
		}
	}
	html.WriteString("</dl>")
	return template.HTML(html.String())
}

// Description is all that is stated about one subject.
type Description struct {
	Types, Definition  template.HTML
	Rows, Housekeeping Rows
}

// Describe lays out the statements of a subject whose heading shows title.
func (w *Writer) Describe(statements []rdf.Triple, title string) (d Description) {
	runs, definitions := w.sortedRuns(statements), w.Tree.Definitions(statements)
	if i := slices.IndexFunc(runs, func(run []rdf.Triple) bool { return run[0].P == rdf.DCTerms+"abstract" && run[0].O.IsLiteral() }); i >= 0 && w.Abridge {
		definitions = runs[i]
	}
	if definitions != nil && role.IsArchivalNote(definitions[0].P) && hasLongText(definitions) && !w.Abridge {
		definitions = nil
	}
	if definitions != nil {
		d.Definition = w.Capture(func() { w.Values(definitions) })
	}
	d.Rows = make(Rows, 0, len(runs))
	for _, run := range runs {
		switch p := run[0].P; {
		case w.isTypes(run):
			d.Types += w.Capture(func() { w.types(run) })
		case slices.Equal(run, definitions):
		case role.IsHousekeeping(p), role.Deprecates(run[0]) && run[0].O.IsLiteral(), len(run) == 1 && run[0].O.IsLiteral() && run[0].O.Value() == title,
			w.restates(run):
			d.Housekeeping = append(d.Housekeeping, w.row(run))
		default:
			d.Rows = append(d.Rows, w.row(run))
		}
	}
	return d
}

func (w *Writer) isTypes(run []rdf.Triple) bool {
	return run[0].P == rdf.Type && !slices.ContainsFunc(run, func(t rdf.Triple) bool { return !t.O.IsIRI() || w.Tree.NotesOn(t) != nil })
}

func (w *Writer) types(run []rdf.Triple) {
	for _, t := range run {
		w.raw(`<span class="type">`)
		w.Name(t.O)
		w.raw("</span> ")
	}
}

func (w *Writer) row(run []rdf.Triple) Row {
	return Row{string(run[0].P), w.Capture(func() { w.Name(run[0].P) }), w.Capture(func() { w.Values(run) })}
}

// Statements appends a whole table of statements, types first.
func (w *Writer) Statements(statements []rdf.Triple) {
	runs := w.sortedRuns(statements)
	if i := slices.IndexFunc(runs, w.isTypes); i >= 0 {
		w.raw(`<p class="types">`)
		w.types(runs[i])
		w.raw("</p>")
		runs = slices.Delete(runs, i, i+1)
	}
	if len(runs) == 0 {
		return
	}
	w.raw(`<dl class="rows">`)
	for _, run := range runs {
		w.raw("<dt>")
		w.Name(run[0].P)
		w.raw("<dd>")
		w.Values(run)
	}
	w.raw("</dl>")
}

// Values appends the objects of statements that share a property.
func (w *Writer) Values(run []rdf.Triple) {
	switch run = w.withoutRepeatedNames(run); {
	case site.IsSchemaTerm(run[0].P, "itemListElement") && w.items(run):
	case len(run) == 1 && !w.hasLanguage(run[0].O):
		w.value(run[0].P, run[0].O)
		w.notes(run[0])
		w.dependentText(run)
	case slices.ContainsFunc(run, func(t rdf.Triple) bool { return t.O.Lang() != "" && !strings.EqualFold(t.O.Lang(), run[0].O.Lang()) }):
		w.translations(run)
	default:
		w.Many(len(run), func(i int) { w.block(run[i]) })
	}
}

// withoutRepeatedNames drops text that a link beside it shows as its label, as
// where a creator is given by name and by ORCID.
func (w *Writer) withoutRepeatedNames(run []rdf.Triple) []rdf.Triple {
	if len(run) < 2 || !slices.ContainsFunc(run, func(t rdf.Triple) bool { return t.O.IsString() }) {
		return run
	}
	shown := map[string]bool{}
	for _, t := range run {
		if labels := w.outsideLabels(t.O); labels != nil {
			shown[labels[0].Value] = true
		}
	}
	if len(shown) == 0 {
		return run
	}
	return slices.DeleteFunc(slices.Clone(run), func(t rdf.Triple) bool { return t.O.IsString() && shown[t.O.Value()] && w.Tree.NotesOn(t) == nil })
}

// Many appends n blocks, and folds most of them away if they are many.
func (w *Writer) Many(n int, write func(i int)) {
	const most, shown = 15, 10
	for i := range n {
		if i == shown && n > most {
			w.raw(`<details class="more"><summary>`)
			w.Phrase("showAll")
			w.raw(" (")
			w.Number(n)
			w.raw(")</summary>")
			defer w.raw("</details>")
		}
		write(i)
	}
}

func (w *Writer) hasLanguage(o rdf.Term) bool { return o.IsLiteral() && w.needsLanguage(textOf(o)) }

func (w *Writer) block(t rdf.Triple) {
	w.raw("<div")
	if t.O.IsLiteral() {
		w.languageAttributes(textOf(t.O), true)
	}
	if isLongText(t.O) {
		w.raw(" data-long")
	}
	w.raw(">")
	w.value(t.P, t.O)
	w.notes(t)
	w.raw("</div>")
}

// translations appends values in several languages. If they are few and short,
// all are in view; else those in other languages are folded away.
func (w *Writer) translations(run []rdf.Triple) {
	const mostValues, mostBytes = 6, 300
	run = slices.Clone(run)
	slices.SortStableFunc(run, func(a, b rdf.Triple) int { return w.Site.CompareLanguages(textOf(a.O).Lang, textOf(b.O).Lang) })
	size := 0
	for _, t := range run {
		size += len(t.O)
	}
	if len(run) <= mostValues && size <= mostBytes && role.DefinitionRank(run[0].P) == 0 {
		w.Many(len(run), func(i int) { w.block(run[i]) })
		return
	}
	inView := func(t rdf.Triple) bool { return t.O.Lang() == "" || strings.EqualFold(t.O.Lang(), run[0].O.Lang()) }
	w.raw(`<div class="translations">`)
	for _, t := range run {
		if inView(t) {
			w.block(t)
		}
	}
	w.raw(`<details class="more"><summary>`)
	w.Phrase("otherLanguages")
	w.raw("</summary>")
	for _, t := range run {
		if !inView(t) {
			w.block(t)
		}
	}
	w.raw("</details></div>")
}

func (w *Writer) value(p, o rdf.Term) {
	switch {
	case o.IsLiteral():
		w.literal(p, o)
	case o.IsBlank():
		w.blank(p, o)
	case o == rdf.Nil:
		w.raw("( )")
	case role.IsAddress(p) && w.Tree.Find(o).Version == nil && len(w.Tree.Graph.About(o)) == 0:
		w.linkOut(o)
	case site.IsSchemaTerm(p, "additionalProperty") || site.IsSchemaTerm(p, "object") || site.IsSchemaTerm(p, "identifier"):
		if !w.propertyValue(o) {
			w.reference(o)
		}
	default:
		w.reference(o)
	}
}
