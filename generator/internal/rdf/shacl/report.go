package shacl

import (
	"strconv"

	"ldsite/generator/internal/rdf"
)

// Conforms reports whether all was checked, and nothing found.
func (r *Report) Conforms() bool { return len(r.Results)+len(r.Skipped) == 0 }

// Graph returns the W3C validation report. Each skipped part of a shape is a
// warning in it, with the shape as its focus node.
func (r *Report) Graph() *rdf.Graph {
	w := new(reportWriter)
	report := w.node()
	w.add(report, rdf.Type, sh+"ValidationReport")
	w.add(report, sh+"conforms", rdf.Typed(strconv.FormatBool(r.Conforms()), rdf.XSD+"boolean"))
	result := func(focus, severity, shape, component rdf.Term) rdf.Term {
		node := w.node()
		w.add(report, sh+"result", node)
		w.add(node, rdf.Type, sh+"ValidationResult")
		w.add(node, sh+"focusNode", focus)
		w.add(node, sh+"resultSeverity", severity)
		w.add(node, sh+"sourceShape", shape)
		w.add(node, sh+"sourceConstraintComponent", component)
		return node
	}
	for _, found := range r.Results {
		node := result(found.Focus, found.Shape.Severity, found.Shape.Node, found.Component)
		if found.Path != nil {
			w.add(node, sh+"resultPath", w.path(found.Path))
		}
		if found.Value != "" {
			w.add(node, sh+"value", found.Value)
		}
		for _, message := range found.Shape.Messages {
			w.add(node, sh+"resultMessage", message)
		}
	}
	for _, skipped := range r.Skipped {
		node := result(skipped.Shape, Warning, skipped.Shape, skipped.Component)
		w.add(node, sh+"resultMessage", rdf.Text("Not checked: "+skipped.Reason, "en"))
	}
	return rdf.GraphOf(w.triples...)
}

type reportWriter struct {
	triples []rdf.Triple
	nodes   int
}

func (w *reportWriter) add(s, p, o rdf.Term) {
	w.triples = append(w.triples, rdf.Triple{S: s, P: p, O: o})
}

// node returns a new blank node. No file has the empty name of its scope.
func (w *reportWriter) node() rdf.Term {
	w.nodes++
	return rdf.Blank("", strconv.Itoa(w.nodes))
}

func (w *reportWriter) path(p *Path) rdf.Term {
	switch p.operator {
	case "":
		return p.Predicate
	case sequence:
		return w.list(p.operands)
	}
	node := w.node()
	if p.operator == alternative {
		w.add(node, p.operator, w.list(p.operands))
	} else {
		w.add(node, p.operator, w.path(p.operands[0]))
	}
	return node
}

func (w *reportWriter) list(paths []*Path) rdf.Term {
	if len(paths) == 0 {
		return rdf.Nil
	}
	node := w.node()
	w.add(node, rdf.First, w.path(paths[0]))
	w.add(node, rdf.Rest, w.list(paths[1:]))
	return node
}
