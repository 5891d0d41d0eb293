package check

import (
	"slices"
	"strings"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/rdf"
)

// standardVocabulary is a closed set of terms, in which any other is a mistake.
type standardVocabulary struct{ title, namespace, terms string }

const dcElements = `contributor coverage creator date description format identifier language publisher relation rights
	source subject title type`

var standardVocabularies = []standardVocabulary{
	{"RDF", rdf.RDF, `type first rest nil value subject predicate object Property Statement List Bag Seq Alt langString
		HTML XMLLiteral PlainLiteral JSON CompoundLiteral language direction langRange dirLangString reifies`},
	{"RDFS", rdf.RDFS, `Resource Class Literal Datatype Container ContainerMembershipProperty Proposition subClassOf
		subPropertyOf domain range label comment member seeAlso isDefinedBy`},
	{"OWL", rdf.OWL, `AllDifferent AllDisjointClasses AllDisjointProperties Annotation AnnotationProperty AsymmetricProperty
		Axiom Class DataRange DatatypeProperty DeprecatedClass DeprecatedProperty FunctionalProperty InverseFunctionalProperty
		IrreflexiveProperty NamedIndividual NegativePropertyAssertion Nothing ObjectProperty Ontology OntologyProperty
		ReflexiveProperty Restriction SymmetricProperty Thing TransitiveProperty allValuesFrom annotatedProperty annotatedSource
		annotatedTarget assertionProperty backwardCompatibleWith bottomDataProperty bottomObjectProperty cardinality complementOf
		datatypeComplementOf deprecated differentFrom disjointUnionOf disjointWith distinctMembers equivalentClass
		equivalentProperty hasKey hasSelf hasValue imports incompatibleWith intersectionOf inverseOf maxCardinality
		maxQualifiedCardinality members minCardinality minQualifiedCardinality onClass onDataRange onDatatype onProperties
		onProperty oneOf priorVersion propertyChainAxiom propertyDisjointWith qualifiedCardinality rational real sameAs
		someValuesFrom sourceIndividual targetIndividual targetValue topDataProperty topObjectProperty unionOf versionIRI
		versionInfo withRestrictions`},
	{"SKOS", rdf.SKOS, `Concept ConceptScheme Collection OrderedCollection inScheme hasTopConcept topConceptOf prefLabel
		altLabel hiddenLabel notation note changeNote definition editorialNote example historyNote scopeNote semanticRelation
		broader narrower related broaderTransitive narrowerTransitive member memberList mappingRelation broadMatch narrowMatch
		relatedMatch exactMatch closeMatch`},
	{"SKOS-XL", rdf.SKOSXL, `Label literalForm prefLabel altLabel hiddenLabel labelRelation`},
	{"the Dublin Core terms", rdf.DCTerms, dcElements + ` abstract accessRights accrualMethod accrualPeriodicity accrualPolicy
		alternative audience available bibliographicCitation conformsTo created dateAccepted dateCopyrighted dateSubmitted
		educationLevel extent hasFormat hasPart hasVersion instructionalMethod isFormatOf isPartOf isReferencedBy isReplacedBy
		isRequiredBy issued isVersionOf license mediator medium modified provenance references replaces requires rightsHolder
		spatial tableOfContents temporal valid Agent AgentClass BibliographicResource FileFormat Frequency Jurisdiction
		LicenseDocument LinguisticSystem Location LocationPeriodOrJurisdiction MediaType MediaTypeOrExtent MethodOfAccrual
		MethodOfInstruction PeriodOfTime PhysicalMedium PhysicalResource Policy ProvenanceStatement RightsStatement
		SizeOrDuration Standard DCMIType DDC IMT LCC LCSH MESH NLM TGN UDC Box ISO3166 ISO639-2 ISO639-3 Period Point RFC1766
		RFC3066 RFC4646 RFC5646 URI W3CDTF`},
	{"the Dublin Core elements", rdf.DC, dcElements},
	{"XML Schema", rdf.XSD, `string boolean decimal integer double float date time dateTime dateTimeStamp gYear gMonth gDay
		gYearMonth gMonthDay duration yearMonthDuration dayTimeDuration byte short int long unsignedByte unsignedShort
		unsignedInt unsignedLong positiveInteger nonNegativeInteger negativeInteger nonPositiveInteger hexBinary base64Binary
		anyURI language normalizedString token NMTOKEN NMTOKENS Name NCName QName ENTITY ENTITIES ID IDREF IDREFS NOTATION
		anyType anySimpleType anyAtomicType length minLength maxLength pattern enumeration whiteSpace minInclusive maxInclusive
		minExclusive maxExclusive totalDigits fractionDigits explicitTimezone`},
}

// standardTerms holds each standard term as its namespace and its local name.
type standardTerms map[[2]string]bool

func newStandardTerms() standardTerms {
	terms := standardTerms{}
	for _, vocabulary := range standardVocabularies {
		for name := range strings.FieldsSeq(vocabulary.terms) {
			terms[[2]string{vocabulary.namespace, name}] = true
		}
	}
	return terms
}

func (s standardTerms) has(namespace, name string) bool {
	return s[[2]string{namespace, name}] ||
		namespace == rdf.RDF && len(name) > 1 && name[0] == '_' && strings.Trim(name[1:], "0123456789") == ""
}

// fault says what is wrong with an IRI that is almost a standard term, or "".
func (s standardTerms) fault(term rdf.Term, prefixes *rdf.Prefixes) (fault, hint string) {
	address := bareAddress(string(term))
	if !strings.HasPrefix(address, "w3.org/") && !strings.HasPrefix(address, "purl.org/dc/") {
		return "", ""
	}
	for _, v := range standardVocabularies {
		if name, ok := strings.CutPrefix(string(term), v.namespace); ok {
			if name == "" || s.has(v.namespace, name) {
				return "", ""
			}
			return prefixes.Short(term) + " is not in " + v.title, s.hint(v, name, prefixes)
		}
		// A slip in a namespace is its scheme, its "www." or its last character.
		rest, ok := strings.CutPrefix(address, bareAddress(v.namespace[:len(v.namespace)-1]))
		if ok && s.has(v.namespace, strings.TrimLeft(rest, "/#")) {
			return term.String() + " is not in " + v.title, "Correct the prefix or the IRI: the namespace is exactly <" + v.namespace + ">."
		}
	}
	return "", ""
}

func bareAddress(iri string) string {
	return strings.TrimPrefix(strings.TrimPrefix(strings.TrimPrefix(iri, "http://"), "https://"), "www.")
}

func (s standardTerms) hint(v standardVocabulary, name string, prefixes *rdf.Prefixes) string {
	meant := func(v standardVocabulary, name string) string {
		return "Did you mean " + prefixes.Short(rdf.Term(v.namespace+name)) + "?"
	}
	names := strings.Fields(v.terms)
	if i := slices.IndexFunc(names, func(n string) bool { return strings.EqualFold(n, name) }); i >= 0 {
		return meant(v, names[i])
	}
	for _, other := range standardVocabularies {
		if s.has(other.namespace, name) && other.namespace != rdf.XSD {
			return meant(other, name)
		}
	}
	if near := diag.Nearest(name, names); near != "" {
		return meant(v, near)
	}
	return "Use a term that exists there, or one in a namespace of your own."
}
