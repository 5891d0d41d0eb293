package check

import (
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/input/source"
	"ldsite/generator/internal/rdf/turtle"
	"ldsite/generator/internal/testkit/testenv"
)

func TestShapes(t *testing.T) {
	const shaped = dataset + "shapes = \"shapes\"\n"
	const bach = ":bach a ex:Person ; rdfs:label \"Bach\" ;\nex:born [\nex:day \"March\" ] ;\nex:place <https://w3id.org/x/t/places/1> .\n" +
		"<https://w3id.org/x/t/places/1> a ex:Place .\n"
	shape := func(text string) string {
		return bach + "-- shapes/s.shacl --\nex:Shape sh:targetClass ex:Person ;\n" + text + " .\n"
	}
	const indexed = shaped + "[dataset.kinds.places]\nindex_class = \"ex:PlaceEntity\""
	const inIndex = "sh:property [ sh:path ex:place ; sh:class ex:PlaceEntity ]"
	const withVocabulary = shaped + "[[vocabulary]]\nid = \"v\"\nnamespace = \"https://vocab.example/\"\nsource = \"v\""
	runExamples(t, map[diag.Check][]example{
		diag.SHACLViolation: {
			{shaped, shape(`sh:property [ sh:path ex:name ; sh:name "Surname" ; sh:description "As in the GND" ; sh:minCount 1 ]`),
				"data/a.ttl:1: error: \"Bach\" (:bach): Surname (ex:name) is missing\nThe shape explains: As in the GND\nAdd what is missing, or change the shape at shapes/s.shacl:2."},
			{`languages = ["de"]` + "\n" + shaped, shape(`sh:property [ sh:path ex:place ; sh:nodeKind sh:Literal ; sh:message "No {$value}"@en , "Kein {$value}"@de ]`),
				"data/a.ttl:4: error: \"Bach\" (:bach): Kein :places/1\nIn detail: the value :places/1 of ex:place is not a literal."},
			{shaped, shape(`sh:property [ sh:path ex:born ; sh:node ex:Date ] . ex:Date sh:property [ sh:path ex:day ; sh:datatype xsd:date ]`),
				`The cause is in the ex:born of "Bach" (:bach): the value "March" of ex:day is not a valid xsd:date.`},
			{shaped, shape(`ex:p 1 . ex:Day sh:targetObjectsOf ex:day ; sh:datatype xsd:date`), `data/a.ttl:3: error: "March": it is not a valid xsd:date`},
			{indexed, shape(inIndex), "is not stated to be a ex:PlaceEntity"},
			{indexed, shape("owl:imports <dataset:places.ttl> ; " + inIndex), ""},
			{indexed, shape("owl:imports <https://pages.example/datasets/places.ttl> ; " + inIndex), ""},
			{indexed, shape(inIndex + " . @prefix dataset: <https://editor.example/d/> . ex:Shape owl:imports dataset:places.ttl"), ""},
			{shaped, shape("owl:imports ex:terms.ttl ; "+inIndex) + "-- shapes/terms.ttl --\nex:Place rdfs:subClassOf ex:PlaceEntity .", ""},
			{withVocabulary, shape(inIndex+" ; sh:property [ sh:path ex:born ; sh:minCount 1 ]") + "-- v/v.ttl --\nex:Place rdfs:subClassOf ex:PlaceEntity . ex:x a ex:Person .", ""},
			{vocabulary + "shapes = \"shapes\"\nreleases = \"old\"", shape("sh:property [ sh:path rdfs:label ; sh:minCount 1 ]") + "-- old/1.0.ttl --\n:bach a ex:Person .", ""},
		},
		diag.SHACLWarning: {{shaped, shape("sh:class ex:Saint ; sh:severity sh:Warning"), "warning: "}, {shaped, shape("sh:class ex:Saint"), ""}},
		diag.SHACLInfo:    {{shaped, shape("sh:class ex:Saint ; sh:severity sh:Info"), "note: "}, {shaped, shape("sh:class ex:Saint"), ""}},
		diag.SHACLUnchecked: {
			{shaped, shape(`sh:sparql [ sh:select "SELECT $this {}" ]`), "shapes/s.shacl:2: warning: not checked: sh:sparql is not part of SHACL Core"},
			{shaped, shape(`sh:property [ sh:path ex:name ; sh:mincount 1 ]`), "Did you mean sh:minCount?"},
			{siteURL + "[[vocabulary]]\nid = \"t\"\nnamespace = \"https://w3id.org/x/t/\"\nreleases = \"old\"\nshapes = \"s.ttl\"", "-- old/1.0.ttl --\n" + bach, "has only releases"},
			{shaped, shape(`sh:property [ sh:path ex:name ; sh:order 1 ; sh:group ex:g ; ex:widget ex:w ]`), ""},
		},
		diag.SHACLImport: {
			{shaped, shape("owl:imports <dataset:places.ttl>"), `Give [dataset.kinds.places] an "index_class"`},
			{shaped, shape("owl:imports ex:terms.ttl"), "Save it as terms.ttl among the shapes"},
			{indexed, shape("owl:imports <dataset:places.ttl> , sh:"), ""},
		},
		diag.SHACLNoTarget: {
			{shaped, bach + "-- shapes/s.shacl --\nex:Shape sh:targetClass ex:person .", `no shape has a target in "t"`},
			{shaped, shape("sh:nodeKind sh:IRI"), ""},
		},
	})
}

// Shapes and data are drawn from the same few words, so most are nonsense.
func TestAnyGraphEndsInFindingsWithAPlaceAndACure(t *testing.T) {
	nodes := strings.Fields(`:a :b :c _:x _:y`)
	properties := strings.Fields(`a :a :b rdf:first rdf:rest rdfs:subClassOf skos:broader skos:related skos:exactMatch skos:prefLabel owl:deprecated
		sh:targetNode sh:targetNode sh:targetNode sh:targetObjectsOf sh:path sh:path sh:property sh:node sh:not sh:or sh:xone sh:in sh:class sh:datatype
		sh:minCount sh:pattern sh:flags sh:closed sh:lessThan sh:equals sh:inversePath sh:zeroOrMorePath sh:alternativePath sh:languageIn
		sh:qualifiedValueShape sh:qualifiedMinCount sh:minInclusive sh:maxLength sh:nodeKind sh:severity sh:message sh:`)
	values := append(strings.Fields(`() (:a) (:a(:b)_:x) 1 true "" "["@en "x"^^xsd:date skos:Concept`), nodes...)
	file := filepath.Join(t.TempDir(), "a.ttl")
	testenv.Property(t, func(t *rapid.T) {
		text := prefixes + ":a sh:targetNode :b .\n"
		for range rapid.IntRange(5, 40).Draw(t, "size") {
			for _, words := range [][]string{nodes, properties, values} {
				text += rapid.SampledFrom(words).Draw(t, "word") + " "
			}
			text += ".\n"
		}
		if err := os.WriteFile(file, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
		loader := &source.Loader{Problems: new(diag.List)}
		report := Files([]string{file}, []string{file}, loader)
		if report == nil || turtle.Write(io.Discard, report.Graph().Triples(), report.Prefixes) != nil {
			t.Fatal(text, loader.Problems.Sorted())
		}
		for _, p := range loader.Problems.Sorted() {
			if p.File != file || p.Line == 0 && p.Check != diag.SHACLNoTarget || p.Hint == "" || strings.Contains(p.Text(), "%!") {
				t.Fatal(text, p.Text())
			}
		}
	})
}
