package main

import (
	"net/http"
	"strings"
	"testing"
)

// untidySite has what people write by hand, and a client cannot say.
const untidySite = `-- site.toml --
url = "https://pages.example/"
languages = ["de"]
history.off = true
dataset = [{id = "c", namespace = "https://w3id.org/example/c/", aliases = "urn:c:", source = "data", shapes = "shapes.ttl"}]
-- shapes.ttl --
@prefix sh: <http://www.w3.org/ns/shacl#> .
[] sh:targetClass <https://schema.org/Place> ; sh:property [ sh:path <https://schema.org/name> ; sh:uniqueLang true ;
    sh:datatype <http://www.w3.org/1999/02/22-rdf-syntax-ns#langString> ] .
-- data/persons/1.ttl --
@prefix s: <https://schema.org/> . @prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
<urn:c:persons/1> a s:Person ; s:height 1.80 ; s:age "041"^^xsd:int ; s:alternateName "Ada"@de, "Ada"@en, "A."@de ;
    s:birthDate "1901"^^xsd:gYear ; s:homeLocation <urn:c:places/1>, <places/2>, <https://gazetteer.example/7> ;
    s:address [ a s:PostalAddress ; s:streetAddress "Mill Lane" ; s:geo [ a s:GeoCoordinates ; s:latitude 51 ] ] .
-- data/more.ttl --
@prefix s: <https://schema.org/> .
<persons/1> a s:Person ; s:email "ada@mail.example" .
<places/1> a s:Place ; s:name "Elmford"@de .
<places/2> a s:Place ; s:name "Oakham"@de .
<works/1> a s:Book ; s:author ( <persons/1> "Anon." ) .
`

func TestAPIAltersOnlyWhatAClientChanges(t *testing.T) {
	t.Parallel()
	s := startAPI(t, folderOf(t, untidySite), apiKeys)
	before := s.read("data/persons/1.ttl")
	s.expect(`mutation { UpdatePerson(identifier: "persons/1", height: 1.8, age: 41, alternateName: ["Ada", "A."], homeLocation: ["places/1", "places/2"]) { age } }`, `{age:41}`)
	_, answer := s.request(http.MethodPost, "", s.token, map[string]any{
		"query":     `mutation ($d: _Neo4jDateInput, $f: _PlaceFilter) { UpdatePerson(identifier: "persons/1", birthDate: $d) { homeLocation(filter: $f) { name } } }`,
		"variables": map[string]any{"d": map[string]any{"__typename": "_Neo4jDate", "year": 1901}, "f": map[string]any{"__typename": "Place", "name": "Oakham"}},
	})
	if after := s.read("data/persons/1.ttl"); after != before || !strings.Contains(answer, `[{"name":"Oakham"}]`) {
		t.Errorf("sending back what was read gives %s and\n%s", answer, after)
	}
	s.expect(
		`mutation { UpdatePerson(identifier: "persons/1", homeLocation: ["places/2"]) { homeLocation { name } } }`, `[{name:Oakham}]`,
		`mutation { CreatePlace(name: "Ashby") { name(lang: "de") } }`, `{name:Ashby}`,
	)
	if after := s.read("data/persons/1.ttl"); !strings.Contains(after, "gazetteer.example/7") {
		t.Errorf("a link that no client sees is lost:\n%s", after)
	}
}

func TestAPITakesARecordAsAWhole(t *testing.T) {
	t.Parallel()
	s := startAPI(t, folderOf(t, untidySite), apiKeys)
	s.expect(
		`{ Person { age email } }`, `Person:[{age:41,email:ada@mail.example}]`,
		`{ searchMetadataText(substring: "mill ada@") { identifier } }`, `[{identifier:persons/1}]`,
		`mutation { UpdatePerson(identifier: "persons/1", age: 42, email: "a@mail.example") { age email } }`, `{age:42,email:a@mail.example}`,
		`mutation { DeletePerson(identifier: "persons/1") { address { geo { latitude } } } }`, `{address:[{geo:[{latitude:51}]}]}`,
		`{ Person { identifier } }`, `Person:[]`,
	)
	s.build()
	left := s.read("data/persons/1.ttl") + s.read("data/more.ttl")
	if strings.Contains(left, "mail.example") || strings.Contains(left, "Mill") || !strings.Contains(left, `( <persons/1> "Anon." )`) {
		t.Errorf("something of the record is left, or the list is broken:\n%s", left)
	}
	if page := s.read("public/c/persons/1.html"); !strings.Contains(page, "noindex") {
		t.Errorf("the record is not withdrawn:\n%s", page)
	}
}
