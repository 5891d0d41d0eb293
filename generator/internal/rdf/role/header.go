package role

import "ldsite/generator/internal/rdf"

// IsHeaderClass reports whether a class's members stand for a whole vocabulary.
func IsHeaderClass(class rdf.Term) bool { return class == ontology || class == conceptScheme }

const (
	ontology      = rdf.OWL + "Ontology"
	conceptScheme = rdf.SKOS + "ConceptScheme"
)

// Headers returns a graph's ontologies, and then its other concept schemes.
func Headers(g *rdf.Graph) []rdf.Term {
	headers := g.SubjectsWith(rdf.Type, ontology)
	for _, scheme := range g.SubjectsWith(rdf.Type, conceptScheme) {
		if !g.Has(scheme, rdf.Type, ontology) {
			headers = append(headers, scheme)
		}
	}
	return headers
}
