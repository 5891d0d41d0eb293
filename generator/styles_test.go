package generator_test

import (
	"fmt"
	"strings"
	"testing"
)

func TestNamesInOtherModels(t *testing.T) {
	t.Parallel()
	s := buildArchive(t, datasetOf("", `
:painting ex:P1_is_identified_by [ a ex:E42_Identifier ; ex:P190_has_symbolic_content "SK-C-5" ],
    [ a ex:E41_Appellation ; ex:P190_has_symbolic_content "The Night Watch" ] .
:book ex:title [ a ex:VariantTitle ; ex:mainTitle "The whale" ], [ a ex:Title ; ex:subtitle "a novel" ; ex:mainTitle "Moby Dick" ] .
:topic ex:variantLabel "Whale fishery" ; ex:authoritativeLabel "Whaling" ; skos:definition :note .
:note rdf:value "The hunting of whales." .
:steps rdf:_10 "tenth" ; rdf:_2 "second" .
:data <http://www.w3.org/ns/dcat#downloadURL> <https://w3id.org/example/v/data.csv> .`))
	s.page("v/painting.html").expect("h1", "The Night Watch")
	s.page("v/book.html").expect("h1", "Moby Dick")
	s.page("v/topic.html").expect("h1, .definition", "Whaling", "The hunting of whales.")
	s.page("v/steps.html").expect("main > .rows dd", "second", "tenth")
	s.page("v/data.html").expectAttribute("main > .rows dd a", "href", "https://w3id.org/example/v/data.csv")
	if s.log != "" {
		t.Errorf("the build says:\n%s", s.log)
	}
}

func TestEntitiesWithoutAFolderInTheirName(t *testing.T) {
	t.Parallel()
	s := buildArchive(t, strings.Replace(datasetOf("", `
:17 a ex:Work ; rdfs:label "Cantata" ; ex:hasIdentifier [ rdfs:label "TVWV" ; owl:hasValue "1:713" ] ; ex:made [ ex:notBefore "1720" ] .`),
		"-- v.ttl --", "[dataset.kinds.works]\nclass = \"ex:Work\"\nindex_class = \"ex:WorkEntity\"\ncolumns = [\"ex:hasIdentifier\", \"ex:made\"]\n-- v.ttl --", 1))
	s.page("v/-/list-works.html").expect("tbody td", "TVWV 1:713", "1720")
	if index := s.read("datasets/works.ttl"); !strings.Contains(index, "Cantata") {
		t.Errorf("the index is:\n%s", index)
	}
}

func TestAxiomsAndRestrictionsReachTheirTerms(t *testing.T) {
	t.Parallel()
	s := buildArchive(t, vocabularyOf("", `
<https://w3id.org/example/v/#team> rdfs:comment "The editors." .
<https://w3id.org/example/v> rdfs:comment "The vocabulary." .
:partOf a owl:ObjectProperty ; rdfs:label "part of" ; rdfs:domain [ owl:complementOf :brain ] .
:brain a owl:Class ; rdfs:label "brain" .
:neuron a owl:Class ; rdfs:label "neuron" ; rdfs:subClassOf [ owl:onProperty :partOf ; owl:someValuesFrom :brain ],
    [ owl:onProperty :partOf ; owl:allValuesFrom :brain ] .
:count rdfs:range [ owl:onDatatype xsd:integer ; owl:withRestrictions ( [ xsd:minInclusive 0 ] [ xsd:maxExclusive 400 ] ) ] .
[] a owl:Axiom ; owl:annotatedSource :neuron ; dct:source "A textbook" .`))
	s.expectWhole()
	s.page("latest/v/brain.html").expect("#-ownProperties, #-axioms + ul li, #-referencedBy + dl",
		"neuron subclass of part of only brain", "part of domain not brain", "… part of this neuron")
	s.page("latest/v/neuron.html").expect("#-referencedBy + dl .node dd", "neuron", "A textbook")
	s.page("latest/v/count.html").expect(rowOf("Range"), "xsd:integer[≥ 0, < 400]")
	s.page("latest/v/index.html").expect(".definition, #team dd", "The vocabulary.", "The editors.")
}

func TestDecimalNotations(t *testing.T) {
	t.Parallel()
	s := buildArchive(t, vocabularyOf("", `:a a skos:Concept ; skos:notation "780.2" . :b a skos:Concept ; skos:notation "780.15" .`))
	s.page("latest/v/index.html").expect("#-top-concepts + ul .notation", "780.15", "780.2")
}

func TestPropertyValuesInACircle(t *testing.T) {
	t.Parallel()
	s := buildArchive(t, datasetOf("", `:a schema:identifier ex:p1 .
ex:p1 schema:name "n" ; schema:value "1" ; schema:identifier ex:p2 . ex:p2 schema:name "m" ; schema:value "2" ; schema:identifier ex:p1 .`))
	s.page("v/a.html").expect("main > .rows > dd > a.out", "n")
}

// Each of these shapes once made every page as large as the data.
func TestOutputGrowsInProportion(t *testing.T) {
	t.Parallel()
	for name, statement := range map[string]string{
		"twins of one hub": ":e%d owl:sameAs :e0 . :r%[1]d ex:about :e0 .\n",
		"a class for each": ":e%d a ex:Class%[1]d .\n",
	} {
		size := func(n int) int64 {
			var turtle strings.Builder
			for i := range n {
				fmt.Fprintf(&turtle, statement, i)
			}
			return buildArchive(t, datasetOf(`formats = ["ttl"]`, turtle.String())).result.Bytes
		}
		if small, large := size(150), size(600); large > 5*small {
			t.Errorf("%s: four times the data gives %d bytes instead of %d", name, large, small)
		}
	}
}
