package site

import (
	"strings"

	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/role"
)

// DefinitionTexts returns the text that best defines s in each language, the
// default first.
func (v *Version) DefinitionTexts(s rdf.Term) []Text {
	return v.Texts(v.Definitions(v.Graph.About(s)))
}

// Definitions returns those of a subject's statements that best define it. Where
// a definition is a node, its rdf:value stands in for it.
func (v *Version) Definitions(statements []rdf.Triple) (best []rdf.Triple) {
	for run := range rdf.Runs(statements) {
		rank := role.DefinitionRank(run[0].P)
		if rank == 0 || best != nil && rank >= role.DefinitionRank(best[0].P) {
			continue
		}
		if !run[0].O.IsLiteral() {
			run = v.nodeValues(run)
		}
		if run != nil {
			best = run
		}
	}
	return best
}

func (v *Version) nodeValues(run []rdf.Triple) (values []rdf.Triple) {
	for _, t := range run {
		for _, value := range v.Graph.Values(t.O, rdf.RDF+"value") {
			if value.O.IsLiteral() {
				values = append(values, rdf.Triple{S: t.S, P: t.P, O: value.O})
			}
		}
	}
	return values
}

// Texts returns the first literal of each language among the objects of some
// statements, the default first.
func (v *Version) Texts(statements []rdf.Triple) []Text {
	var texts []Text
	for _, t := range statements {
		if t.O.IsLiteral() {
			texts = append(texts, Text{t.O.Value(), strings.ToLower(t.O.Lang())})
		}
	}
	return v.Collection.Site.byLanguage(texts)
}

func (v *Version) findLicence() rdf.Term {
	for _, t := range v.Graph.About(v.Main) {
		if strings.EqualFold(t.P.LocalName(), "license") {
			return t.O
		}
	}
	return ""
}
