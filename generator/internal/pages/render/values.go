package render

import (
	"fmt"
	"html/template"

	"ldsite/generator/internal/pages/markup"
	"ldsite/generator/internal/rdf"
)

// values lets a template pick single properties.
type values struct {
	writer  *markup.Writer
	subject rdf.Term
}

// Get returns the values of a property, given as a CURIE or an IRI, as HTML.
func (v values) Get(property string) (template.HTML, error) {
	run, err := v.statements(property)
	if len(run) == 0 {
		return "", err
	}
	w := v.writer.Writer(v.writer.Root)
	w.Folder, w.Base = v.writer.Folder, v.writer.Base
	return w.Capture(func() { w.Values(run) }) + w.Postponed(), nil
}

// Texts returns the lexical forms and IRIs that are the values of a property.
func (v values) Texts(property string) (texts []string, err error) {
	run, err := v.statements(property)
	for _, t := range run {
		if !t.O.IsBlank() {
			texts = append(texts, t.O.Value())
		}
	}
	return texts, err
}

func (v values) statements(property string) ([]rdf.Triple, error) {
	p, ok := v.writer.Tree.Prefixes.Expand(property)
	if !ok {
		return nil, fmt.Errorf("the prefix of %q is unknown", property)
	}
	return v.writer.Tree.Graph.Values(v.subject, p), nil
}
