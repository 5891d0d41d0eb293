package role

import (
	"strings"

	"ldsite/generator/internal/rdf"
)

// Up returns the property that leads from a term of a class to its parent, or
// "" if the class has none of its own. Only a vocabulary has properties as terms.
func Up(class rdf.Term, inVocabulary bool) rdf.Term {
	switch {
	case class == rdf.SKOS+"Concept":
		return rdf.SKOS + "broader"
	case class == rdf.OWL+"Class" || class == rdf.RDFS+"Class":
		return rdf.RDFS + "subClassOf"
	case inVocabulary && strings.HasSuffix(string(class), "Property"):
		return rdf.RDFS + "subPropertyOf"
	}
	return ""
}
