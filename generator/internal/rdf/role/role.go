// Package role says what well-known properties mean to a reader: which give a
// label, a definition, a place in a hierarchy, or mere housekeeping.
package role

import (
	"strings"

	"ldsite/generator/internal/rdf"
)

// Canonical returns the https spelling of a schema.org term, and any other
// term as it is.
func Canonical(t rdf.Term) rdf.Term {
	if name, ok := strings.CutPrefix(string(t), rdf.SchemaHTTP); ok {
		return rdf.Term(rdf.Schema + name)
	}
	return t
}

// LabelRank is 1 for the best source of a label, more for lesser ones, and 0
// for other properties. The value of a SKOS-XL property is a node.
func LabelRank(p rdf.Term) int {
	switch p {
	case rdf.SKOS + "prefLabel":
		return 1
	case rdf.SKOSXL + "prefLabel":
		return 2
	case rdf.RDFS + "label":
		return 3
	case rdf.DCTerms + "title", rdf.DC + "title":
		return 4
	case rdf.Schema + "name", rdf.SchemaHTTP + "name", rdf.FOAF + "name":
		return 5
	case rdf.SKOSXL + "literalForm", rdf.Schema + "headline", rdf.SchemaHTTP + "headline", "http://www.w3.org/2006/vcard/ns#fn":
		return 6
	}
	return 0
}

// IsOtherLabel reports whether p gives a name besides the preferred one.
func IsOtherLabel(p rdf.Term) bool {
	switch p {
	case rdf.SKOS + "altLabel", rdf.SKOS + "hiddenLabel", rdf.SKOSXL + "altLabel", rdf.SKOSXL + "hiddenLabel",
		rdf.DCTerms + "alternative", rdf.Schema + "alternateName", rdf.SchemaHTTP + "alternateName", obo + "IAO_0000118":
		return true
	}
	return strings.HasPrefix(string(p), "http://www.geneontology.org/formats/oboInOwl#has") && strings.HasSuffix(string(p), "Synonym")
}

// IsAddress reports whether the object of p is a file or a web page, which no
// one would describe, even if it lies in their own namespace.
func IsAddress(p rdf.Term) bool {
	switch Canonical(p) {
	case rdf.DCAT + "downloadURL", rdf.DCAT + "accessURL", rdf.DCAT + "landingPage", rdf.DCAT + "endpointURL", rdf.VoID + "dataDump",
		rdf.VoID + "sparqlEndpoint", rdf.FOAF + "depiction", rdf.FOAF + "homepage", rdf.FOAF + "page", rdf.FOAF + "logo",
		rdf.Schema + "url", rdf.Schema + "contentUrl", rdf.Schema + "image", rdf.Schema + "logo":
		return true
	}
	return false
}

// NamesRole reports whether p says in what role someone took part.
func NamesRole(p rdf.Term) bool {
	name := strings.ToLower(p.LocalName())
	return strings.HasSuffix(name, "role") || name == "rolename" || strings.HasSuffix(name, "relator")
}

// HoldsValue reports whether p gives the text that a node stands for.
func HoldsValue(p rdf.Term) bool {
	name := strings.ToLower(p.LocalName())
	return strings.HasSuffix(name, "value") || strings.HasSuffix(name, "symbolic_content")
}

// DefinitionRank is to definitions what LabelRank is to labels.
func DefinitionRank(p rdf.Term) int {
	switch p {
	case rdf.SKOS + "definition", obo + "IAO_0000115":
		return 1
	case rdf.DCTerms + "description", rdf.DC + "description", rdf.Schema + "description", rdf.SchemaHTTP + "description":
		return 2
	case rdf.DCTerms + "abstract":
		return 3
	case rdf.RDFS + "comment":
		return 4
	case rico + "scopeAndContent", rico + "generalDescription":
		return 5
	}
	return 0
}

// IsProse reports whether p holds a definition or a note, in which people
// write Markdown.
func IsProse(p rdf.Term) bool {
	switch p {
	case rdf.SKOS + "note", rdf.SKOS + "scopeNote", rdf.SKOS + "example", rdf.SKOS + "historyNote",
		rdf.SKOS + "editorialNote", rdf.SKOS + "changeNote", "http://purl.org/vocab/vann/usageNote",
		obo + "IAO_0000112", obo + "IAO_0000116", obo + "IAO_0000232", obo + "IAO_0000600":
		return true
	}
	return DefinitionRank(p) > 0
}

// IsArchivalNote reports whether p holds a section of a finding aid, which may
// start with a heading and run to pages.
func IsArchivalNote(p rdf.Term) bool {
	switch p {
	case rico + "scopeAndContent", rico + "generalDescription", rico + "note", rico + "history", rico + "structure",
		rico + "conditionsOfAccess", rico + "conditionsOfUse", rico + "accruals", rdf.DCTerms + "bibliographicCitation":
		return true
	}
	return false
}

// IsHousekeeping reports whether p is about the record rather than the thing.
func IsHousekeeping(p rdf.Term) bool {
	switch p {
	case rdf.DCTerms + "created", rdf.DCTerms + "modified", rdf.DCTerms + "issued", rdf.DCTerms + "provenance",
		rdf.DCTerms + "dateSubmitted", rdf.DCTerms + "dateAccepted",
		rdf.SKOS + "changeNote", rdf.SKOS + "editorialNote", rdf.SKOS + "historyNote", rdf.SKOS + "inScheme",
		rdf.RDFS + "isDefinedBy", rdf.OWL + "versionInfo", rdf.OWL + "versionIRI", rdf.OWL + "priorVersion",
		rdf.Schema + "dateModified", rdf.SchemaHTTP + "dateModified":
		return true
	}
	return false
}

// IsUp reports whether the object of p is the subject's parent.
func IsUp(p rdf.Term) bool {
	return p == rdf.SKOS+"broader" || p == rdf.RDFS+"subClassOf" || p == rdf.RDFS+"subPropertyOf"
}

// IsDown reports whether the object of p is the subject's child.
func IsDown(p rdf.Term) bool { return p == rdf.SKOS+"narrower" }

// Parents returns the IRIs above s, whichever way the data states the link.
func Parents(g *rdf.Graph, s rdf.Term) []rdf.Term { return linked(g, s, IsUp, IsDown) }

// Successors returns the IRIs that replace s.
func Successors(g *rdf.Graph, s rdf.Term) []rdf.Term {
	return linked(g, s, IsSuccessor, func(p rdf.Term) bool { return p == rdf.DCTerms+"replaces" })
}

// IsSuccessor reports whether the object of p replaces the subject.
func IsSuccessor(p rdf.Term) bool {
	return p == rdf.DCTerms+"isReplacedBy" || p == rdf.Schema+"supersededBy" || p == rdf.SchemaHTTP+"supersededBy" ||
		p == obo+"IAO_0100001"
}

func linked(g *rdf.Graph, s rdf.Term, forward, backward func(rdf.Term) bool) []rdf.Term {
	var found []rdf.Term
	seen := map[rdf.Term]bool{s: true}
	add := func(t rdf.Term) {
		if t.IsIRI() && !seen[t] {
			seen[t] = true
			found = append(found, t)
		}
	}
	for _, t := range g.About(s) {
		if forward(t.P) {
			add(t.O)
		}
	}
	for t := range g.Referrers(s) {
		if backward(t.P) {
			add(t.S)
		}
	}
	return found
}

// Deprecates reports whether a statement marks its subject as deprecated.
func Deprecates(t rdf.Triple) bool {
	switch t.P {
	case rdf.OWL + "deprecated":
		return strings.EqualFold(t.O.Value(), "true") || t.O.Value() == "1"
	case rdf.Type:
		return t.O == rdf.OWL+"DeprecatedClass" || t.O == rdf.OWL+"DeprecatedProperty"
	case "http://www.w3.org/2003/06/sw-vocab-status/ns#term_status":
		return t.O.Value() == "deprecated" || t.O.Value() == "archaic"
	case rdf.Schema + "supersededBy", rdf.SchemaHTTP + "supersededBy":
		return true
	}
	return false
}

// IsDeprecated reports whether the graph marks s as deprecated.
func IsDeprecated(g *rdf.Graph, s rdf.Term) bool {
	for _, t := range g.About(s) {
		if Deprecates(t) {
			return true
		}
	}
	return false
}
