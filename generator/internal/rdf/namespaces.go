package rdf

// Namespaces that the generator itself gives meaning to.
const (
	RDF     = "http://www.w3.org/1999/02/22-rdf-syntax-ns#"
	RDFS    = "http://www.w3.org/2000/01/rdf-schema#"
	XSD     = "http://www.w3.org/2001/XMLSchema#"
	OWL     = "http://www.w3.org/2002/07/owl#"
	SKOS    = "http://www.w3.org/2004/02/skos/core#"
	SKOSXL  = "http://www.w3.org/2008/05/skos-xl#"
	DCTerms = "http://purl.org/dc/terms/"
	DC      = "http://purl.org/dc/elements/1.1/"
	FOAF    = "http://xmlns.com/foaf/0.1/"
	PROV    = "http://www.w3.org/ns/prov#"
	DCAT    = "http://www.w3.org/ns/dcat#"
	VoID    = "http://rdfs.org/ns/void#"
	SHACL   = "http://www.w3.org/ns/shacl#"
	RiCO    = "https://www.ica.org/standards/RiC/ontology#"
	// Schema and SchemaHTTP are the two spellings of schema.org in use.
	Schema     = "https://schema.org/"
	SchemaHTTP = "http://schema.org/"
)

// The terms that the syntaxes have shorthands for.
const (
	Type  Term = RDF + "type"
	First Term = RDF + "first"
	Rest  Term = RDF + "rest"
	Nil   Term = RDF + "nil"
)

// UsualPrefixes returns the customary prefixes of widely used vocabularies.
func UsualPrefixes() []Prefix {
	return []Prefix{
		{"rdf", RDF}, {"rdfs", RDFS}, {"xsd", XSD}, {"owl", OWL}, {"skos", SKOS}, {"skosxl", SKOSXL},
		{"dcterms", DCTerms}, {"dct", DCTerms}, {"dc", DC}, {"foaf", FOAF}, {"prov", PROV},
		{"dcat", DCAT}, {"void", VoID}, {"sh", SHACL}, {"schema", Schema}, {"sdo", SchemaHTTP},
		{"vann", "http://purl.org/vocab/vann/"},
		{"cc", "http://creativecommons.org/ns#"},
		{"bibo", "http://purl.org/ontology/bibo/"},
		{"geo", "http://www.w3.org/2003/01/geo/wgs84_pos#"},
		{"org", "http://www.w3.org/ns/org#"},
		{"time", "http://www.w3.org/2006/time#"},
		{"vcard", "http://www.w3.org/2006/vcard/ns#"},
		{"vs", "http://www.w3.org/2003/06/sw-vocab-status/ns#"},
		{"crm", "http://www.cidoc-crm.org/cidoc-crm/"},
		{"wd", "http://www.wikidata.org/entity/"},
	}
}
