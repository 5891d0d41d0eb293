package role

import (
	"strings"

	"ldsite/generator/internal/rdf"
)

const (
	rico  = rdf.RiCO
	melod = "https://lod.academy/melod/vocab/ontology#"
	obo   = "http://purl.obolibrary.org/obo/"
)

// IsPartOf reports whether the object of p is a whole that holds the subject.
func IsPartOf(p rdf.Term) bool {
	switch p {
	case rdf.DCTerms + "isPartOf", rdf.Schema + "isPartOf", rdf.SchemaHTTP + "isPartOf",
		rico + "isDirectlyIncludedIn", rico + "isOrWasIncludedIn", rico + "isDirectPartOf", rico + "isOrWasPartOf",
		rico + "isDirectConstituentOf", rico + "isOrWasConstituentOf", rico + "isDirectComponentOf", rico + "isOrWasComponentOf",
		melod + "isWorkPartOf", melod + "isExpressionPartOf", melod + "isManifestationPartOf", melod + "isItemPartOf":
		return true
	}
	return false
}

// HasPart reports whether the object of p is a part of the subject.
func HasPart(p rdf.Term) bool {
	switch p {
	case rdf.DCTerms + "hasPart", rdf.Schema + "hasPart", rdf.SchemaHTTP + "hasPart",
		rdf.Schema + "includedComposition", rdf.SchemaHTTP + "includedComposition",
		rico + "directlyIncludes", rico + "includesOrIncluded", rico + "hasDirectPart", rico + "hasOrHadPart",
		rico + "hasDirectConstituent", rico + "hasOrHadConstituent", rico + "hasDirectComponent", rico + "hasOrHadComponent",
		melod + "hasWorkPart", melod + "hasExpressionPart", melod + "hasManifestationPart", melod + "hasItemPart":
		return true
	}
	return false
}

// IsPosition reports whether p gives the subject's number among its siblings.
func IsPosition(p rdf.Term) bool {
	return p == rdf.Schema+"position" || p == rdf.SchemaHTTP+"position" || p == rico+"rankInSequence"
}

// IsNext reports whether the object of p comes right after the subject.
func IsNext(p rdf.Term) bool {
	return p == rdf.Schema+"nextItem" || p == rdf.SchemaHTTP+"nextItem" || p == rico+"directlyPrecedesInSequence"
}

// IsPrevious reports whether the object of p comes right before the subject.
func IsPrevious(p rdf.Term) bool {
	return p == rdf.Schema+"previousItem" || p == rdf.SchemaHTTP+"previousItem" || p == rico+"directlyFollowsInSequence"
}

// IsDomain reports whether the object of p is a class that has the subject as a property.
func IsDomain(p rdf.Term) bool {
	return p == rdf.RDFS+"domain" || strings.HasSuffix(string(p), "/domainIncludes")
}

// IsRange reports whether the object of p is a class of the subject's values.
func IsRange(p rdf.Term) bool {
	return p == rdf.RDFS+"range" || strings.HasSuffix(string(p), "/rangeIncludes")
}

// IsLabelNode reports whether the object of p is a SKOS-XL label.
func IsLabelNode(p rdf.Term) bool {
	return p == rdf.SKOSXL+"prefLabel" || p == rdf.SKOSXL+"altLabel" || p == rdf.SKOSXL+"hiddenLabel"
}
