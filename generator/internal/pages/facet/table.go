package facet

import (
	"bufio"
	"encoding/json"
	"strings"

	"ldsite/generator/internal/model/site"
	"ldsite/generator/internal/pages/markup"
	"ldsite/generator/internal/pages/richtext"
	"ldsite/generator/internal/rdf"
)

// Table is a whole list as plain text, for the text filter and the CSV file.
type Table struct {
	Scope          *markup.Scope
	Rows           []*site.Resource
	Columns        []rdf.Term
	WithDefinition bool
}

// Write writes the namespace, the headings and the rows. A row has the local name,
// a cell for each heading, and then any other names by which the filter finds it.
func (t Table) Write(w *bufio.Writer) error {
	s := t.Scope
	headings := []string{s.Phrases.Text("name")}
	for _, p := range t.Columns {
		headings = append(headings, s.NameOf(p).Text)
	}
	if t.WithDefinition {
		headings = append(headings, s.Phrases.Text("dcterms:description"))
	}
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	var err error
	write := func(before string, value any) {
		if w.WriteString(before); err == nil {
			err = encoder.Encode(value)
		}
	}
	write(`{"namespace":`, s.Tree.Collection.Namespace)
	write(`,"headings":`, headings)
	before := `,"rows":[`
	for _, r := range t.Rows {
		write(before, t.row(r))
		before = ","
	}
	w.WriteString("]}\n")
	return err
}

func (t Table) row(r *site.Resource) []string {
	s, v := t.Scope, r.Version
	cells := []string{r.Local, markup.PlainLabel(r.Label())}
	others := r.Notations()
	addOthers := func(labels []site.Text) {
		for _, label := range labels[1:] {
			if label.Value != labels[0].Value {
				others = append(others, markup.PlainLabel(label.Value))
			}
		}
	}
	addOthers(r.Labels)
	for _, p := range t.Columns {
		var texts []string
		for _, o := range v.InOneLanguage(v.Graph.Objects(r.Subject(), p)) {
			if gist := v.Gist(o); gist != "" {
				labels := s.PlainLabels(gist)
				texts = append(texts, labels[0].Value)
				addOthers(labels)
			}
		}
		cells = append(cells, strings.Join(texts, "; "))
	}
	if t.WithDefinition {
		definition := ""
		if texts := v.DefinitionTexts(r.Subject()); texts != nil {
			definition = richtext.Plain(texts[0].Value)
		}
		cells = append(cells, definition)
	}
	return append(cells, others...)
}
