package check

import (
	"fmt"
	"strings"
	"testing"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/model/site"
)

func TestStatements(t *testing.T) {
	const aliased = dataset + `aliases = ["urn:uuid:"]`
	underURL := siteURL + "[[dataset]]\nid = \"t\"\nnamespace = \"https://pages.example/\"\nsource = \"data\"\n"
	runExamples(t, map[diag.Check][]example{
		diag.DanglingReference: {
			{vocabulary, ":sonata a skos:Concept .\n:a skos:broader\n:sonatta .", "data/a.ttl:3: warning: :sonatta is not described anywhere\nDid you mean :sonata?"},
			{vocabulary, ":t0001 skos:broader :t0002 .", "anywhere\nCorrect the IRI"},
			{vocabulary, ":a :p 1 , 2 , 3 , 4 , 5 , 6 .", ":p is not described anywhere, and 6 statements use it"},
			{vocabulary, ":a :property 1 .", ":property is not described"},
			{vocabulary, ":a a :Class .", ":Class is not described"},
			{vocabulary, `:a ex:p "1"^^:unit .`, ":unit is not described"},
			{aliased, "<urn:uuid:works/1> ex:by [ ex:agent <urn:uuid:persons/2> ] .", "<urn:uuid:persons/2> is not described"},
			{aliased, "<urn:uuid:a> ex:p :b . <urn:uuid:b> ex:p :a , ex:other , <https://w3id.org/x/t/a#part> .", ""},
			{vocabulary, ":a skos:inScheme : , <https://w3id.org/x/t> ; owl:versionIRI <https://w3id.org/x/t/1.0> .", ""},
			{strings.Replace(vocabulary, "/t/", "/t#", 1), "<https://w3id.org/x/t#a> a owl:Class .\n<https://w3id.org/x/t> owl:versionIRI <https://w3id.org/x/t#2016> .", ""},
			{vocabulary + `releases = "old"`, ":a a skos:Concept .\n-- old/1.0.ttl --\n:a skos:broader :frozenMistake .", ""},
			{underURL, "<a> ex:p <scans/a%20b.png> , <about.html> .\n-- static/scans/a b.png --\n-- content/about.md --\n", ""},
			{underURL, "<a> ex:p <scans/lost.png> .", "lost.png> is not described"},
		},
		diag.InvalidLiteral: {
			{dataset, ":a ex:p 1 ;\nex:born \"1685-02-30\"^^xsd:date .", `a.ttl:2: warning: "1685-02-30" is not a valid xsd:date`},
			{dataset, `:a ex:born "1685"^^xsd:date .`, "change the datatype to xsd:gYear"},
			{dataset, `:a ex:p " 7"^^xsd:integer .`, "Remove the white space"},
			{dataset, `:a ex:p "-0044-03-15"^^xsd:date , 007 , "1"^^xsd:boolean , "1685~"^^ex:edtf .`, ""},
		},
		diag.LanguageTag: {
			{dataset, `:a ex:p "x"@english .`, "@english is not a valid language tag"},
			{dataset, `:a ex:p "x"@ger .`, "Write @de."},
			{dataset, `:a ex:p "x"@eng-US .`, "Write @en-US."},
			{dataset, `:a ex:p "x"@jp .`, "Write @ja."},
			{dataset, `:a ex:p "x"@en-UK .`, "Write @en-GB."},
			{dataset, `:a ex:p "x"@xx .`, "ISO 639"},
			{dataset, `:a ex:p "x"@en-gb , "x"@zh-Hant , "x"@grc , "x"@gsw , "x"@de-1901 , "x"@und , "x"@zxx , "x"@mul , "x"@la , "x"@x-own ,
				"x"@ru-Latn-t-ru-cyrl , "x"@es-419 , "x"@iw , "x"@no , "x"@sh , "x"@tl , "x"@cmn , "x"@fil , "x"@qaa , "x"@zh-Latn-pinyin , "x"@i-default .`, ""},
		},
		diag.MisspeltTerm: {
			{vocabulary, `:a skos:preflabel "x" .`, "skos:preflabel is not in SKOS\nDid you mean skos:prefLabel?"},
			{vocabulary, `:a a owl:Klass .`, "Did you mean owl:Class?"},
			{vocabulary, `:a rdf:label "x" .`, "Did you mean rdfs:label?"},
			{vocabulary, `:a rdfs:subclassOf :a .`, "Did you mean rdfs:subClassOf?"},
			{vocabulary, `:a dc:license ex:l .`, "Did you mean dcterms:license?"},
			{vocabulary, `:a dcterms:licence ex:l .`, "Did you mean dcterms:license?"},
			{vocabulary, `:a ex:p "2020-01-01T00:00:00"^^xsd:datetime .`, "Did you mean xsd:dateTime?"},
			{vocabulary, `:a <https://www.w3.org/2004/02/skos/core#prefLabel> "x" .`, "the namespace is exactly <http://www.w3.org/2004/02/skos/core#>"},
			{vocabulary, `:a a skos:Concept ; rdf:_12 1 ; dcterms:title "x" ; dc:title "x"^^rdf:HTML ; ex:preflabel "x" ;
				rdfs:seeAlso skos: , <https://www.w3.org/2004/02/skos/core> , <http://purl.org/dc/dcmitype/Text> .`, ""},
		},
	})
}

func TestFiles(t *testing.T) {
	file := func(name, text string) string { return "-- data/" + name + ".ttl --\n" + text + "\n" }
	entity := func(name, local string) string { return file(name, "<https://w3id.org/x/t/"+local+"> a ex:Thing .") }
	const a = `:a a skos:Concept ; skos:prefLabel "A"@en ; skos:notation "1" .`
	runExamples(t, map[diag.Check][]example{
		diag.DuplicateDefinition: {
			{vocabulary, file("1", a) + file("2", "\n"+`:a skos:prefLabel "B"@en .`), `data/2.ttl:2: warning: "A" (:a) is already defined at data/1.ttl:1`},
			{vocabulary, file("1", a) + file("2", a), "already defined"},
			{dataset + `aliases = ["urn:uuid:"]`, file("1", a) + file("2", `<urn:uuid:a> skos:prefLabel "B"@en .`), "already defined"},
			{dataset, file("1", `:p a ex:Person ; schema:familyName "Bach" .`) + file("2", `:p a ex:Person ; schema:familyName "Biber" .`), "already defined"},
			{vocabulary, file("1", a) + file("2", `:a a skos:Concept ; skos:prefLabel "A"@de ; skos:notation "1" .`), ""},
			{vocabulary, file("1", a) + file("2", `:a a skos:Concept ; skos:exactMatch ex:a .`), ""},
			{vocabulary, file("1", a+`ex:author schema:name "N" .`) + file("2", `ex:author schema:name "N" .`), ""},
		},
		diag.FileName: {
			{dataset, entity("persons/17", "persons/18"), "data/persons/17.ttl:1: warning: the file is named 17, but describes :persons/18"},
			{dataset, entity("persons/17", "persons/18") + entity("persons/18", "persons/18"), "persons/17.ttl:1"},
			{dataset, entity("persons/17", "works/17") + entity("persons/18", "persons/18"), "the file is named persons/17, but describes :works/17"},
			{vocabulary, entity("aria", "aria") + entity("fugue", "fugue") + entity("sonata", "suite"), "the file is named sonata"},
			{dataset, entity("people/17", "persons/17") + entity("people/18-bach", "persons/18") + entity("people/19", "persons/0019") +
				entity("people/Köln", "persons/k%C3%B6ln") + entity("people/ark_1", "persons/ark:1"), ""},
			{dataset, entity("works/messiah", "works/17") + entity("works/saul", "works/18"), ""},
			{dataset, file("2020", ":1 a ex:Thing . :2 a ex:Thing ."), ""},
			{dataset, file("1", ":1 a ex:Thing . :2 a ex:Thing ."), ""},
			{vocabulary, entity("aria", "aria") + entity("fugue", "fugue") + file("about", ":forms a skos:ConceptScheme ."), ""},
		},
	})
}

func TestLabels(t *testing.T) {
	const top = ":a a skos:Concept ; skos:prefLabel \"A\"@en .\n"
	runExamples(t, map[diag.Check][]example{
		diag.MissingLabel: {
			{vocabulary, top + ":b a skos:Concept .", "a.ttl:2: warning: :b has no label\nGive it a skos:prefLabel."},
			{dataset, `:1 a ex:Person ; schema:familyName "Bach" . :2 a ex:Person .`, "warning: :2 has no label"},
			{dataset, ":1 a ex:Date . :2 a ex:Date . :3 a ex:Date .", "note: 3 of the 3 resources of the class ex:Date have no label"},
			{dataset, `:a xl:prefLabel [ xl:literalForm "A" ] . :b ex:hasTitle [ rdfs:label "B" ] . :c owl:deprecated true . :d schema:item :a .`, ""},
		},
		diag.DuplicateLabel: {
			{vocabulary, top + `:b a skos:Concept ; skos:prefLabel "A"@EN .`, `a.ttl:2: warning: :b has the label "A"@en, and so has :a at data/a.ttl:1`},
			{vocabulary, `:A a owl:Class ; rdfs:label "A" . :B a owl:Class ; rdfs:label "A" .`, `:B has the label "A"`},
			{vocabulary, top + `:b a skos:Concept ; skos:prefLabel "A"@de . :c a skos:Concept ; skos:prefLabel "A"@en ; skos:inScheme ex:other .
				:d a skos:Concept ; skos:prefLabel "A"@en ; owl:deprecated true . :e a owl:Class ; rdfs:label "A"@en .`, ""},
			{dataset, `:1 a ex:Person ; rdfs:label "Bach" . :2 a ex:Person ; rdfs:label "Bach" .`, ""},
		},
		diag.SKOSPrefLabel: {
			{vocabulary, top + `:a skos:prefLabel "B"@en .`, `a.ttl:2: warning: :a has two preferred labels in one language: "A"@en and "B"@en`},
			{vocabulary, top + `:a xl:prefLabel [ xl:literalForm "B"@en ] .`, "two preferred labels"},
			{vocabulary, top + `:a skos:prefLabel "B"@en-GB , "C" ; xl:prefLabel [ xl:literalForm "A"@en ] .`, ""},
		},
		diag.SKOSLabelClash: {
			{vocabulary, top + `:a skos:altLabel "A"@en .`, `a.ttl:2: warning: "A"@en is both the skos:prefLabel and a skos:altLabel of :a`},
			{vocabulary, top + `:a skos:altLabel "B" ; skos:hiddenLabel "B" .`, "Remove it as skos:hiddenLabel"},
			{vocabulary, top + `:a skos:altLabel "A"@de , "a"@en .`, ""},
		},
	})
}

func TestRelations(t *testing.T) {
	const concepts = ":a a skos:Concept . :b a skos:Concept . :c a skos:Concept .\n"
	const old = ":old owl:deprecated true ; dcterms:isReplacedBy :new . :new a skos:Concept .\n"
	const other = "\n[[vocabulary]]\nid = \"v\"\nnamespace = \"https://vocab.example/\"\nreleases = \"v\""
	runExamples(t, map[diag.Check][]example{
		diag.SKOSClassClash: {
			{vocabulary, ":a a skos:Concept , skos:ConceptScheme .", ":a is both a skos:Concept and a skos:ConceptScheme"},
			{vocabulary, concepts + ":list a skos:OrderedCollection . :a skos:broader :list .", "a.ttl:2: warning: :list is a skos:Collection, but skos:broader needs a skos:Concept"},
			{vocabulary, concepts + ":a skos:inScheme :b .", "needs a skos:ConceptScheme"},
			{vocabulary, concepts + ":l a skos:Collection , skos:OrderedCollection ; skos:member :a ; skos:inScheme :s . :s a skos:ConceptScheme , owl:Ontology .", ""},
		},
		diag.SKOSRelatedClash: {
			{vocabulary, ":a skos:narrower :b ; skos:related :c . :c skos:broader :b ; skos:related :a .", ":c is related to :a, which is also above it"},
			{vocabulary, ":b skos:broader :a ; skos:related :c . :c skos:broader :a .", ""},
		},
		diag.SKOSMatchClash: {
			{vocabulary, ":a skos:exactMatch ex:a ; skos:broadMatch ex:a .", "ex:a is both a skos:exactMatch and a skos:broadMatch of :a"},
			{vocabulary, ":a skos:exactMatch ex:a ; skos:relatedMatch :b . :b skos:exactMatch ex:a .", "skos:relatedMatch of :a"},
			{vocabulary, ":a skos:exactMatch ex:a ; skos:closeMatch ex:a ; skos:broadMatch ex:b .", ""},
		},
		diag.HierarchyCycle: {
			{vocabulary, ":a skos:broader :b ; skos:narrower :c . :b skos:broader :c ; skos:narrower :a .", ":c is below itself: :c → :a → :b → :c"},
			{vocabulary, ":a skos:broader :a .", ":a → :a"},
			{vocabulary, ":A rdfs:subClassOf :B . :B rdfs:subClassOf :A .", "owl:equivalentClass"},
			{vocabulary, ":d skos:broader :b , :c . :b skos:broader :a . :a skos:narrower :b , :c . :A rdfs:subClassOf :A .", ""},
		},
		diag.OrphanConcept: {
			{vocabulary, concepts + ": skos:hasTopConcept :a . :a skos:narrower :b .", "a.ttl:1: warning: :c has no broader concept"},
			{vocabulary, concepts + ":d a skos:Concept ; skos:broader :a . :b skos:broader :a .", ":c has no broader concept"},
			{vocabulary, concepts, ""},
			{vocabulary, concepts + ":a skos:topConceptOf : . :b skos:inScheme : ; ex:broaderPartitive :a .", ""},
			{vocabulary, concepts + ":a skos:topConceptOf : . :b skos:broader :a ; skos:inScheme : . :c owl:deprecated true .", ""},
		},
		diag.DeprecatedTerm: {
			{vocabulary, old + ":a skos:broader :old .", "a.ttl:2: warning: :a uses :old, which is deprecated\nUse :new instead."},
			{vocabulary, old + ":a ex:p [ :old 1 ] .", "the ex:p of :a uses :old"},
			{dataset + other, ":a a ex:gone .\n-- v/1.0.ttl --\nex:gone a owl:Class . ex:kept a owl:Class .\n-- v/2.0.ttl --\nex:kept a owl:Class .", ":a uses ex:gone"},
			{vocabulary, old + ":new dcterms:replaces :old . :a skos:narrower :old ; rdfs:seeAlso :old . :b owl:deprecated true ; skos:broader :old .", ""},
		},
	})
}

func TestMetadata(t *testing.T) {
	const bare = ":a a skos:Concept .\n: a skos:ConceptScheme ."
	const complete = bare + `: dc:title "T" ; <http://creativecommons.org/ns#license> ex:l . <https://w3id.org/x/t> schema:author ex:p .`
	runExamples(t, map[diag.Check][]example{
		diag.MissingTitle:   {{vocabulary, bare, `a.ttl:2: warning: the vocabulary "t" states no title`}, {vocabulary, complete, ""}, {vocabulary + `title = "T"`, bare, ""}},
		diag.MissingLicence: {{vocabulary, ":a a skos:Concept .", "site.toml:4: warning"}, {vocabulary, complete, ""}, {dataset, bare, ""}},
		diag.MissingCreator: {{vocabulary, bare, "Add a dcterms:creator"}, {vocabulary, complete, ""}},
	})
}

func TestALongCircleIsOneShortFinding(t *testing.T) {
	const size = 20_000
	var data strings.Builder
	for i := range size {
		fmt.Fprintf(&data, ":c%d skos:broader :c%d .\n", i, (i+1)%size)
	}
	if got := findings(load(t, vocabulary, data.String()))[diag.HierarchyCycle]; len(got) != 1 || len(got[0]) > 300 {
		t.Errorf("got %.1000q", got)
	}
}

func BenchmarkChecks(b *testing.B) {
	const size = 100_000
	var files strings.Builder
	for i := range size {
		fmt.Fprintf(&files, "-- data/%d.ttl --\n:%[1]d a schema:Book ; schema:name \"Book %[1]d\"@en ; ex:date \"1685-02-23\"^^xsd:date ; "+
			"ex:a %[1]d ; ex:b \"b\" ; ex:c \"c\"@de ; ex:d 1.5 ; ex:e true ; ex:f \"f\" ; ex:g ex:g ; ex:link :%d , :%d , :%d .\n", i, i*7%size, i*13%size, i*31%size)
	}
	s, loader := load(b, dataset, files.String())
	for name, run := range map[string]func(*site.Site, *diag.List){"Quick": Quick, "Thorough": Thorough} {
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				run(s, loader.Problems)
			}
		})
	}
}
