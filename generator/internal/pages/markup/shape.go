package markup

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"ldsite/generator/internal/rdf"
)

const sh = rdf.SHACL

// shapeColumn is a column of a node shape's table. Its cells show the
// statements of some properties.
type shapeColumn struct {
	key        string
	properties []rdf.Term
	cell       func(w *Writer, shape rdf.Term, statements []rdf.Triple)
}

func shapeColumns() []shapeColumn {
	return []shapeColumn{
		{"name", []rdf.Term{sh + "name"}, (*Writer).shapeName},
		{"sh:path", []rdf.Term{sh + "path"}, func(w *Writer, _ rdf.Term, paths []rdf.Triple) {
			w.Each(len(paths), ", ", func(i int) { w.path(paths[i].O, 0) })
		}},
		{"cardinality", []rdf.Term{sh + "minCount", sh + "maxCount"}, (*Writer).cardinality},
		{"rdf:type", []rdf.Term{sh + "datatype", sh + "class", sh + "node", sh + "nodeKind", sh + "or", sh + "xone"}, (*Writer).shapeTypes},
		{"allowedValues", []rdf.Term{sh + "in", sh + "hasValue", sh + "pattern"}, (*Writer).allowedValues},
		{"dcterms:description", []rdf.Term{sh + "description", rdf.RDFS + "comment"}, func(w *Writer, _ rdf.Term, texts []rdf.Triple) {
			for run := range rdf.Runs(texts) {
				w.Element("div", func() { w.Values(run) })
			}
		}},
	}
}

// ShapeTable appends the properties of a node shape, by sh:group and sh:order.
// What no column shows is folded away in the last.
func (w *Writer) ShapeTable(node rdf.Term) {
	g := w.Tree.Graph
	shapes := g.Objects(node, sh+"property")
	if len(shapes) == 0 {
		return
	}
	group := func(shape rdf.Term) rdf.Term { return w.shapeValue(shape, "group") }
	slices.SortStableFunc(shapes, func(a, b rdf.Term) int {
		if x, y := group(a), group(b); x != y {
			return cmp.Or(cmp.Compare(min(len(x), 1), min(len(y), 1)), cmp.Compare(w.shapeOrder(x), w.shapeOrder(y)), cmp.Compare(w.Tree.Label(x), w.Tree.Label(y)), cmp.Compare(x, y))
		}
		return cmp.Compare(w.shapeOrder(a), w.shapeOrder(b))
	})
	all := shapeColumns()
	columns := slices.DeleteFunc(slices.Clone(all), func(c shapeColumn) bool {
		return c.key != "name" && c.key != "cardinality" && !slices.ContainsFunc(shapes, func(shape rdf.Term) bool {
			return len(w.shapeStatements(shape, c)) > 0 || c.key == "dcterms:description" && len(w.shapeRest(shape, all)) > 0
		})
	})
	w.raw(`<table class="list shape"><thead><tr>`)
	for _, c := range columns {
		w.Element("th", func() { w.Phrase(c.key) }, "scope", "col")
	}
	w.raw("</tr></thead><tbody>")
	for i, shape := range shapes {
		if heading := group(shape); heading != "" && (i == 0 || heading != group(shapes[i-1])) {
			if i > 0 {
				w.raw("</tbody><tbody>")
			}
			w.raw(`<tr class="group">`)
			w.Element("th", func() { w.value("", heading) }, "scope", "rowgroup", "colspan", strconv.Itoa(len(columns)))
			w.raw("</tr>")
		}
		w.Element("tr", func() { w.shapeRow(shape, columns) })
	}
	w.raw("</tbody></table>")
}

func (w *Writer) shapeRow(shape rdf.Term, columns []shapeColumn) {
	w.Element("th", func() { w.shapeName(shape, w.shapeStatements(shape, columns[0])) }, "scope", "row")
	for _, c := range columns[1:] {
		w.Element("td", func() {
			c.cell(w, shape, w.shapeStatements(shape, c))
			if rest := w.shapeRest(shape, columns); c.key == "dcterms:description" && len(rest) > 0 {
				w.details(func() { w.box(rest) })
			}
		})
	}
}

func (w *Writer) shapeValue(shape rdf.Term, name string) rdf.Term {
	return w.Tree.Graph.Object(shape, rdf.Term(sh+name))
}

func (w *Writer) shapeOrder(shape rdf.Term) float64 {
	if n, err := strconv.ParseFloat(w.shapeValue(shape, "order").Value(), 64); err == nil {
		return n
	}
	return math.Inf(1)
}

func (w *Writer) shapeStatements(shape rdf.Term, c shapeColumn) []rdf.Triple {
	return slices.DeleteFunc(slices.Clone(w.Tree.Graph.About(shape)), func(t rdf.Triple) bool { return !slices.Contains(c.properties, t.P) })
}

// shapeRest leaves out what the row's place says.
func (w *Writer) shapeRest(shape rdf.Term, columns []shapeColumn) []rdf.Triple {
	return slices.DeleteFunc(slices.Clone(w.Tree.Graph.About(shape)), func(t rdf.Triple) bool {
		return t.P == sh+"order" || t.P == sh+"group" && t.O == w.shapeValue(shape, "group") || t.P == rdf.Type && t.O == sh+"PropertyShape" ||
			slices.ContainsFunc(columns, func(c shapeColumn) bool { return slices.Contains(c.properties, t.P) })
	})
}

func (w *Writer) shapeName(shape rdf.Term, names []rdf.Triple) {
	page := w.Tree.PageOf(w.Tree.Find(shape))
	switch path := w.shapeValue(shape, "path"); {
	case len(names) > 0:
		w.Values(names)
	case path.IsIRI():
		w.HTML(w.NameOf(path).HTML)
	case shape.IsBlank():
		w.BlankTitle(shape)
	default:
		w.value("", shape)
		return
	}
	if page != "" {
		w.raw(" ")
		w.Element("small", func() { w.LinkTo(page, func() { w.Phrase("details") }) })
	}
	if order := w.shapeValue(shape, "order"); order.IsLiteral() {
		w.raw(" ")
		w.Leaf("small", order.Value(), "class", "rank", "title", "sh:order")
	}
}

// path appends a property path as SPARQL writes it.
func (w *Writer) path(p rdf.Term, depth int) {
	about := w.Tree.Graph.About(p)
	series := func(head rdf.Term, separator string) bool {
		steps, tail := w.cells(head)
		if tail != rdf.Nil {
			return false
		}
		if depth > 0 {
			w.raw("(")
			defer w.raw(")")
		}
		w.Each(len(steps), separator, func(i int) { w.path(steps[i], depth+1) })
		return true
	}
	marks := map[rdf.Term][2]string{sh + "inversePath": {"^", ""}, sh + "zeroOrMorePath": {"", "*"}, sh + "oneOrMorePath": {"", "+"}, sh + "zeroOrOnePath": {"", "?"}}
	switch {
	case p.IsIRI():
		w.nameAs(p, w.Capture(func() { w.Leaf("code", w.short(p)) }))
	case depth < maxDepth && isCell(about) && series(p, " / "):
	case depth < maxDepth && len(about) == 1 && about[0].P == sh+"alternativePath" && series(about[0].O, " | "):
	case depth < maxDepth && len(about) == 1 && marks[about[0].P] != [2]string{}:
		w.raw(marks[about[0].P][0])
		w.path(about[0].O, depth+1)
		w.raw(marks[about[0].P][1])
	default:
		w.value("", p)
	}
}

func (w *Writer) cardinality(shape rdf.Term, _ []rdf.Triple) {
	least, most := cmp.Or(w.shapeValue(shape, "minCount").Value(), "0"), cmp.Or(w.shapeValue(shape, "maxCount").Value(), "*")
	if least != most {
		most = least + ".." + most
	}
	if least == "0" {
		w.Text(most)
	} else {
		w.Leaf("b", most, "class", "badge required", "title", w.Phrases.Text("required"))
	}
}

func (w *Writer) shapeTypes(_ rdf.Term, statements []rdf.Triple) {
	for _, t := range statements {
		w.Element("div", func() {
			choices, tail := w.cells(t.O)
			if tail != rdf.Nil {
				w.shapeType(t.O)
				return
			}
			w.Each(len(choices), " "+keyword(t.P.LocalName())+" ", func(i int) { w.shapeChoice(choices[i]) })
		})
	}
}

// shapeChoice names one of several shapes by its type, and folds away what else it says.
func (w *Writer) shapeChoice(shape rdf.Term) {
	about := w.Tree.Graph.About(shape)
	at := slices.IndexFunc(about, func(t rdf.Triple) bool {
		return t.O.IsIRI() && (t.P == sh+"datatype" || t.P == sh+"class" || t.P == sh+"node" || t.P == sh+"nodeKind")
	})
	if !shape.IsBlank() || at < 0 {
		w.shapeType(shape)
		return
	}
	if w.Link(about[at].O); len(about) > 1 {
		w.details(func() { w.value("", shape) })
	}
}

func (w *Writer) details(inside func()) {
	w.Element("details", func() {
		w.Element("summary", func() { w.Phrase("details") })
		inside()
	}, "class", "more")
}

func (w *Writer) shapeType(o rdf.Term) {
	if o.IsIRI() {
		w.Link(o)
	} else {
		w.value("", o)
	}
}

func (w *Writer) allowedValues(_ rdf.Term, statements []rdf.Triple) {
	for _, t := range statements {
		values, tail := w.cells(t.O)
		switch {
		case t.P == sh+"pattern":
			w.Element("div", func() { w.Leaf("code", t.O.Value(), "title", "sh:pattern") })
		case tail != rdf.Nil:
			w.block(t)
		default:
			w.Many(len(values), func(i int) { w.block(rdf.Triple{O: values[i]}) })
		}
	}
}
