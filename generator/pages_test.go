package generator_test

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"
)

func TestTermPage(t *testing.T) {
	t.Parallel()
	s := buildArchive(t, vocabularyOf(`labels = ["labels.ttl"]`, `
<https://w3id.org/example/v> a skos:ConceptScheme ; dct:title "Forms" ; dct:license <https://creativecommons.org/licenses/by/4.0/> .
:fugue a skos:Concept ; dct:modified "2020-01-02"^^xsd:date ; skos:prefLabel "fugue" ;
    ex:hasVoiceCount 04 ; ex:p17 "first line\nsecond line" ; skos:altLabel "fuga" ;
    skos:scopeNote "Wrapped by\n      an editor.\n      Broken on purpose." ;
    skos:definition "A *strict* form, unlike the [canon](canon) or [this](javascript:alert(1))." ;
    skos:note "<b onclick='x()'>Bold</b><script>alert(1)</script>"^^rdf:HTML ;
    dct:creator <https://orcid.org/0000-0002-1825-0097>, <https://d-nb.info/gnd/11850553X>, <http://www.wikidata.org/entity/Q1339>, <https://doi.org/10.1000/1> ;
    skos:related :canon, :nowhere, ex:Ricercar, <javascript:alert(1)> ;
    ex:parts ( "subject" [ rdfs:label "answer" ] ) ; dct:publisher ex:press .
:canon a skos:Concept ; xl:prefLabel [ xl:literalForm "canon" ] ; rdfs:seeAlso :fugue .
ex:press schema:name "The Press" ; schema:foundingDate "1719" .
-- labels.ttl --
<https://other.example/terms#p17> <http://www.w3.org/2000/01/rdf-schema#label> "incipit" .`))
	s.expectWhole()
	p := s.page("latest/v/fugue.html")
	p.expect("title", "fugue · Forms")
	p.expect(".identifiers code", "https://w3id.org/example/v/fugue", "v:fugue")
	p.expect("main > .types", "Concept")
	p.expect(".definition em", "strict")
	p.expectAttribute(".definition a", "href", "canon.html")
	p.expect("main > .rows > dt", "Also called", "Scope note", "Note", "Voice count", "incipit", "Creator", "Related term", "Parts", "Publisher")
	p.expect(".record dt", "Download", "Cite as", "Preferred label", "Modified")
	p.expect(rowOf("Voice count"), "04")
	p.expect(rowOf("incipit")+" br", "")
	p.expect(rowOf("Scope note")+" br", "")
	p.expect(rowOf("Note")+" b", "Bold")
	p.expect(rowOf("Creator")+" .badge", "ORCID", "GND", "Wikidata", "DOI")
	p.expect(rowOf("Related term")+" a[href]", "canon", "ex:Ricercar")
	p.expect(rowOf("Related term")+" .missing", "v:nowhere (not described)")
	p.expect(rowOf("Parts")+" ol > li", "subject", "Label answer")
	p.expect(rowOf("Publisher"), "The PressDetailsName The Press Founding date 1719")
	p.expect(rowOf("Referred to from"), "canon")
	p.expectAttribute("link[rel=cite-as]", "href", "https://w3id.org/example/v/fugue")
	p.expectAttribute("link[rel=describedby]", "href", "fugue.ttl", "fugue.jsonld", "fugue.rdf")
	p.expectAttribute("link[rel=canonical]", "href", "https://pages.example/sub/latest/v/fugue.html")
	p.expectAttribute("link[rel=license]", "href", "https://creativecommons.org/licenses/by/4.0/")
	var embedded, file any
	if json.Unmarshal([]byte(p.Find(`script[type="application/ld+json"]`).Text()), &embedded) != nil ||
		json.Unmarshal([]byte(s.read("latest/v/fugue.jsonld")), &file) != nil || fmt.Sprint(embedded) != fmt.Sprint(file) {
		t.Errorf("the page embeds %v, and the file has %v", embedded, file)
	}
	s.page("latest/v/index.html").expect(rowOf("Licence"), "CC BY 4.0")
	s.page("latest/v/-/other.html").expect(".entry h3 a", "The Press")
}

func TestHierarchy(t *testing.T) {
	t.Parallel()
	s := buildArchive(t, vocabularyOf(`languages = ["de"]`, `
:top a skos:Concept ; skos:prefLabel "Oben"@de ; skos:narrower :z, :ae .
:other a skos:Concept ; skos:prefLabel "Anders"@de .
:z a skos:Concept ; skos:prefLabel "Zither"@de ; skos:broader :top, :other .
:ae a skos:Concept ; skos:prefLabel "Äolsharfe"@de .
:b a skos:Concept ; skos:prefLabel "Bass"@de ; skos:broader :top ; owl:deprecated true ; dct:isReplacedBy :z .
:n10 skos:prefLabel "a"@de ; skos:notation "1.10" ; skos:broader :other .
:n9 skos:prefLabel "b"@de ; skos:notation "1.9" ; skos:broader :other .
:hen skos:prefLabel "Huhn"@de ; skos:broader :egg . :egg skos:prefLabel "Ei"@de ; skos:broader :hen .
:set a skos:OrderedCollection ; skos:prefLabel "Reihe"@de ; skos:memberList ( :z :ae ) .`))
	s.expectWhole()
	s.page("latest/v/top.html").expect("#-narrower + ul a", "Äolsharfe", "Bass", "Zither")
	s.page("latest/v/other.html").expect("#-narrower + ul li", "1.9 b", "1.10 a", "Zither")
	s.page("latest/v/z.html").expect(".crumbs ol", "Test Anders", "Test Oben")
	s.page("latest/v/ae.html").expect(".crumbs ol", "Test Oben")
	s.page("latest/v/hen.html").expect("#-narrower + ul a", "Ei")
	s.page("latest/v/set.html").expect("#-members + ol a", "Zither", "Äolsharfe")
	s.page("latest/v/b.html").expect(".notice a", "Zither")
	s.page("latest/v/top.html").expect("#-narrower + ul .deprecated", "Veraltet")
	s.page("latest/v/index.html").expect("#-top-concepts + ul a", "Anders", "Ei", "Oben")
}

func TestOntology(t *testing.T) {
	t.Parallel()
	s := buildArchive(t, strings.ReplaceAll(vocabularyOf("", `
:Zone a owl:Class ; rdfs:label "Zone" ; rdfs:comment "A part of the world." .
:Site a owl:Class ; rdfs:label "Site" ; rdfs:subClassOf :Zone,
    [ a owl:Restriction ; owl:onProperty :hasPart ; owl:someValuesFrom :Zone ],
    [ a owl:Restriction ; owl:onProperty [ owl:inverseOf :hasPart ] ; owl:maxQualifiedCardinality 1 ; owl:onClass :Site ; rdfs:comment "at most one" ] ;
  owl:equivalentClass [ a owl:Class ; owl:intersectionOf ( :Zone [ owl:complementOf [ owl:oneOf ( :Zone :Site ) ] ] ) ] .
:hasPart a owl:ObjectProperty ; rdfs:label "hasPart" ; rdfs:domain [ owl:unionOf ( :Zone :Site ) ] ; rdfs:range :Zone ;
    owl:propertyChainAxiom ( :hasPart :hasPart ) .`), "example/v/", "example/v#"))
	s.expectWhole()
	site := s.page("latest/v/Site.html")
	site.expect(rowOf("Subclass of")+" > div", "Zone", "hasPart some Zone", "(inverse hasPart) max 1 SiteComment at most one")
	site.expect(rowOf("Equivalent class"), "Zone and (not (one of Zone, Site))")
	site.expect("#-ownProperties + ul li", "hasPart → Zone")
	s.page("latest/v/Zone.html").expect("#-subclasses + ul, #-valueOf + ul", "Site", "hasPart")
	s.page("latest/v/hasPart.html").expect(rowOf("Domain")+", "+rowOf("Property chain"), "Zone or Site", "hasPart then hasPart")
	s.page("latest/v/index.html").expect("#Zone .definition", "A part of the world.")
}

func TestLanguagesWithoutScript(t *testing.T) {
	t.Parallel()
	s := buildArchive(t, vocabularyOf(`languages = ["de", "en"]
[text.de]
download = "Holen"`, `
:a skos:prefLabel "lute"@en, "عود"@ar, "Laute"@de ; skos:definition "Plucked."@en, "Gezupft."@de ; skos:related :b .
:b skos:prefLabel "théorbe"@fr, "theorbo"@en .`))
	p := s.page("latest/v/a.html")
	p.expectAttribute("html", "lang", "de")
	p.expect("h1", "Laute")
	p.expectAttribute("h1 [lang=ar]", "dir", "auto")
	p.expect(".definition details [lang]", "Plucked.")
	p.expect(rowOf("Bevorzugte Bezeichnung")+" > div", "Laute", "lute", "عود")
	p.expect(rowOf("Verwandter Begriff")+" .foreign:not([hidden])", "theorbo")
	p.expect(".record dt:first-child", "Holen")
}

func TestLargeFamiliesArePaged(t *testing.T) {
	t.Parallel()
	var turtle strings.Builder
	for i := range 450 {
		fmt.Fprintf(&turtle, ":c%d a skos:Concept ; skos:prefLabel \"child %[1]d\" ; skos:broader :top ; ex:uses :top .\n", i)
	}
	s := buildArchive(t, vocabularyOf(`formats = ["ttl"]`, turtle.String()+`:top a skos:Concept ; skos:prefLabel "top" .`))
	s.expectWhole()
	top := s.page("latest/v/top.html")
	for _, section := range []string{"#-narrower", "#-referencedBy"} {
		if n := top.Find("section:has(" + section + ") a:contains(child)").Length(); n != 200 {
			t.Errorf("%s shows %d links", section, n)
		}
		last := top.follow("section:has(" + section + ") .pager a:contains('3')")
		last.expect(".links li:first-child, .links li:last-child", "child 400", "child 449")
	}
	list := s.page("latest/v/index.html").follow(".counts a")
	list.expect("h1", "Concepts 451")
	list.follow(".letters a:contains(T)").expect("tbody tr:last-child", "top")
}

func TestBlankNodesOfAnyShape(t *testing.T) {
	t.Parallel()
	var turtle strings.Builder
	turtle.WriteString(`:a rdfs:label "a" ; ex:loop _:x ; ex:again _:x ; ex:deep _:d0 ; ex:broken _:l1 ; ex:ring _:r1 ; ex:empty [], (), "" .
_:x ex:next _:y ; rdfs:label "word x" . _:y ex:next _:x ; rdfs:label "word y" .
_:l1 rdf:first "word l1" ; rdf:rest _:l2 . _:l2 rdf:first "word l2", "word l3" .
_:r1 rdf:first "word r1" ; rdf:rest _:r2 . _:r2 rdf:first "word r2" ; rdf:rest _:r1 .
<https://w3id.org/example/v/a#part> rdfs:comment "word part" .
[] rdfs:comment "alone" . _:o1 ex:next _:o2 . _:o2 ex:next _:o1 ; rdfs:comment "in a circle" .
`)
	words := []string{"x", "y", "l1", "l2", "l3", "r1", "r2", "part"}
	for i := range 300 {
		fmt.Fprintf(&turtle, "_:d%d rdfs:comment \"word d%[1]d.\" ; ex:deep _:d%d .\n", i, i+1)
		words = append(words, fmt.Sprintf("d%d.", i))
	}
	s := buildArchive(t, datasetOf("", turtle.String()))
	s.expectWhole()
	p := s.page("v/a.html")
	text := p.Find("main").Text()
	for _, word := range words {
		if !strings.Contains(text, "word "+word) {
			t.Errorf("the page lacks %q", word)
		}
	}
	p.expect("#part dd", "word part")
	s.page("v/-/other.html").expect(rowOf("Comment"), "alone", "in a circle")
}

func TestTextStaysText(t *testing.T) {
	t.Parallel()
	const attack = `</title></script>'><img src=index.html onerror=alert(1)>]]>{{.}}`
	s := buildArchive(t, strings.ReplaceAll(`-- site.toml --
title = "§"
description = "§"
url = "https://pages.example/"
[theme]
footer = "§"
navigation = [{ title = "§", url = "https://example.org/?§" }]
[text.en]
search = "§"
record = "§"
[[vocabulary]]
id = "v"
namespace = "https://w3id.org/example/v/"
releases = "releases"
-- releases/1.0.ttl --
`+testPrefixes+`:a skos:prefLabel "a" . :gone skos:prefLabel "§" .
-- releases/2.0.ttl --
`+testPrefixes+`<https://w3id.org/example/v> dct:title "§" .
:a a skos:Concept, ex:C ; skos:prefLabel "§" ; skos:notation "§" ; skos:definition "§" ; ex:p "§"^^ex:t, "§"^^rdf:HTML, "§"^^xsd:date ;
  skos:related :b, :c ; skos:broader <https://w3id.org/example/v/it's&amp;> .
:b skos:prefLabel "§"@en, "§"@de . :c rdfs:label "§" . <https://w3id.org/example/v/it's&amp;> rdfs:label "§" .
ex:p rdfs:label "§" . ex:C rdfs:label "§" .
`, "§", attack))
	s.expectWhole()
	s.page("latest/v/a.html").expect("h1", attack)
	s.page("index.html").expect("title", attack)
	expectWellFormedXML(t, s.read("latest/v/-/changes.atom"))
}
