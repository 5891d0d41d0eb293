package role

import "ldsite/generator/internal/rdf"

// Inverse returns the well-known property that says what p says from the other
// side, which may be p itself, or "".
func Inverse(p rdf.Term) rdf.Term {
	p = Canonical(p)
	switch p {
	case rdf.SKOS + "related", rdf.SKOS + "exactMatch", rdf.SKOS + "closeMatch", rdf.SKOS + "relatedMatch",
		rdf.OWL + "sameAs", rdf.OWL + "differentFrom", rdf.OWL + "disjointWith", rdf.OWL + "propertyDisjointWith",
		rdf.OWL + "equivalentClass", rdf.OWL + "equivalentProperty", rdf.OWL + "inverseOf",
		rdf.Schema + "sameAs", rdf.Schema + "inverseOf", rdf.Schema + "spouse", rdf.Schema + "sibling", rdf.Schema + "knows", rdf.FOAF + "knows":
		return p
	}
	for _, pair := range [...][2]rdf.Term{
		{rdf.SKOS + "broader", rdf.SKOS + "narrower"},
		{rdf.SKOS + "broaderTransitive", rdf.SKOS + "narrowerTransitive"},
		{rdf.SKOS + "broadMatch", rdf.SKOS + "narrowMatch"},
		{rdf.SKOS + "hasTopConcept", rdf.SKOS + "topConceptOf"},
		{rdf.DCTerms + "hasPart", rdf.DCTerms + "isPartOf"},
		{rdf.DCTerms + "replaces", rdf.DCTerms + "isReplacedBy"},
		{rdf.DCTerms + "references", rdf.DCTerms + "isReferencedBy"},
		{rdf.DCTerms + "requires", rdf.DCTerms + "isRequiredBy"},
		{rdf.Schema + "hasPart", rdf.Schema + "isPartOf"},
		{rdf.Schema + "about", rdf.Schema + "subjectOf"},
		{rdf.Schema + "workExample", rdf.Schema + "exampleOfWork"},
		{rdf.Schema + "containedInPlace", rdf.Schema + "containsPlace"},
		{rdf.Schema + "parent", rdf.Schema + "children"},
		{rdf.Schema + "nextItem", rdf.Schema + "previousItem"},
		{rdf.PROV + "generated", rdf.PROV + "wasGeneratedBy"},
		{rdf.FOAF + "made", rdf.FOAF + "maker"},
		{rico + "directlyPrecedesInSequence", rico + "directlyFollowsInSequence"},
		{obo + "BFO_0000050", obo + "BFO_0000051"},
	} {
		switch p {
		case pair[0]:
			return pair[1]
		case pair[1]:
			return pair[0]
		}
	}
	return ""
}
