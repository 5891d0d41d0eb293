package markup

import (
	"slices"
	"strings"

	"ldsite/generator/internal/model/site"
	"ldsite/generator/internal/rdf"
)

// items appends the elements of a schema:ItemList in order, if they have one.
func (w *Writer) items(run []rdf.Triple) bool {
	elements := make([]rdf.Term, len(run))
	for i, t := range run {
		elements[i] = t.O
	}
	stretches := w.Tree.OrderItems(elements)
	for i, stretch := range stretches {
		if i > 0 {
			w.raw(`<p class="missing">`)
			w.Phrase("orderBreaks")
			w.raw("</p>")
		}
		w.raw("<ol>")
		for _, element := range stretch {
			w.raw("<li>")
			w.item(element)
			w.raw("</li>")
		}
		w.raw("</ol>")
	}
	return stretches != nil
}

// item shows what a ListItem stands for, and then the ListItem.
func (w *Writer) item(element rdf.Term) {
	thing := w.Tree.SchemaValue(element, "item")
	page := w.Tree.PageOf(w.Tree.Find(element))
	if !thing.IsIRI() || page == "" {
		w.block(rdf.Triple{O: element})
		return
	}
	w.Link(thing)
	w.raw(" <small>")
	w.openLink(page)
	w.Phrase("details")
	w.raw("</a></small>")
}

// propertyValue appends a schema:PropertyValue as "name: value", if node is one.
func (w *Writer) propertyValue(node rdf.Term) bool {
	about := w.Tree.Described(node)
	if len(about) > maxInPlace {
		return false
	}
	find := func(wanted func(p rdf.Term) bool) int {
		return slices.IndexFunc(about, func(t rdf.Triple) bool { return wanted(t.P) && !t.O.IsBlank() })
	}
	value := find(func(p rdf.Term) bool { return site.IsSchemaTerm(p, "value") || p.LocalName() == "nodeValue" })
	name := find(func(p rdf.Term) bool { return site.IsSchemaTerm(p, "name") })
	if name < 0 {
		name = find(func(p rdf.Term) bool { return site.IsSchemaTerm(p, "propertyID") })
	}
	if value < 0 || name < 0 {
		return false
	}
	page := w.Tree.PageOf(w.Tree.Find(node))
	if page != "" {
		w.openLink(page)
	}
	if o := about[name].O; o.IsLiteral() {
		w.Labels([]site.Text{textOf(o)})
	} else {
		w.raw(string(w.NameOf(o).HTML))
	}
	if page != "" {
		w.raw("</a>")
	}
	w.raw(": ")
	w.operand(about[value].O)
	if page == "" && node.IsIRI() {
		w.raw(" · ")
		w.reference(node)
	} else if page == "" {
		w.boxRest(node, func(t rdf.Triple) bool {
			return t == about[name] || t == about[value] || t.P == rdf.Type && site.IsSchemaTerm(t.O, "PropertyValue")
		})
	}
	return true
}

// Provenance appends the chain of what a subject was made from and by, if that
// goes further back than its own statements tell.
func (w *Writer) Provenance(subject rdf.Term) {
	const longest = 24
	var steps [][]rdf.Triple
	nodes := []rdf.Term{subject}
	for i := 0; i < len(nodes); i++ {
		var step []rdf.Triple
		for t := range w.Tree.Sampled(nodes[i], longest) {
			name, isProv := strings.CutPrefix(string(t.P), rdf.PROV)
			if !isProv || t.O.IsBlank() || len(step) == longest {
				continue
			}
			switch name {
			case "wasDerivedFrom", "wasGeneratedBy", "used", "wasInformedBy", "wasAttributedTo", "wasAssociatedWith", "actedOnBehalfOf":
				if t.O.IsIRI() && len(nodes) < longest && !slices.Contains(nodes, t.O) {
					nodes = append(nodes, t.O)
				}
				step = append(step, t)
			case "startedAtTime", "endedAtTime":
				step = append(step, t)
			}
		}
		if step != nil {
			steps = append(steps, step)
		}
	}
	if len(steps) < 2 {
		return
	}
	w.raw(`<ol class="chain">`)
	for _, step := range steps {
		w.raw("<li>")
		w.Link(step[0].S)
		for run := range rdf.Runs(step) {
			w.raw(`<div><span class="aside">`, string(w.NameOf(run[0].P).HTML), "</span> ")
			w.Each(len(run), ", ", func(i int) { w.operand(run[i].O) })
			w.raw("</div>")
		}
		w.raw("</li>")
	}
	w.raw("</ol>")
}
