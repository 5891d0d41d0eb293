package generator_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"

	"ldsite/generator/internal/testkit/testenv"
)

func TestTreeOfParts(t *testing.T) {
	t.Parallel()
	s := buildArchive(t, datasetOf("", placePrefixes+`@prefix melod: <https://lod.academy/melod/vocab/ontology#> .
:fonds rdfs:label "Papers" .
:z rdfs:label "Youth" ; rico:isDirectlyIncludedIn :fonds ; schema:position 1 .
:a rdfs:label "Age" ; rico:isDirectlyIncludedIn :fonds ; schema:position 10 .
:m rdfs:label "Marriage" ; rico:isDirectlyIncludedIn :fonds ; schema:position 2 .
:letter rdfs:label "Letter" ; dct:isPartOf :m, :fonds .
:mass rdfs:label "Mass" ; melod:hasWorkPart :kyrie, :gloria . :gloria rdfs:label "Gloria" . :kyrie rdfs:label "Kyrie" .
:bare rdfs:label "Bare fonds" ; rico:hasOrHadHolder ex:archive .
:index a skos:Concept .`))
	s.expectWhole()
	s.page("v/mass.html").expect(".contents a", "Kyrie", "Gloria")
	s.page("v/index.html").expect("[id^='-top']", "Contents")
	v := newVisit(t, s)
	v.open("v/letter.html")
	v.seesAll(".crumbs li", "Test", "Papers", "Marriage")
	v.seesAll(".tree a", "Papers", "Youth", "Marriage", "Letter", "Age", "Mass", "Bare fonds")
	v.click(".crumbs li:last-child a")
	v.seesAll(".steps a", "Previous Youth", "Next Age")
	v.click("[rel=next]")
	v.seesAll(".steps a", "Previous Marriage")
	v.open("v/-/list-others.html?within=/mass")
	v.seesAll("tbody th", "Gloria", "Kyrie", "Mass")
}

func TestReadersAndOwnersChooseTheTreesOrder(t *testing.T) {
	t.Parallel()
	v := newVisit(t, buildArchive(t, strings.Replace(vocabularyOf("", `
:stone a skos:Concept ; skos:prefLabel "Stone" ; skos:notation "2" .
:bronze a skos:Concept ; skos:prefLabel "Bronze" ; skos:notation "3" .
:iron a skos:Concept ; skos:prefLabel "Iron" ; skos:notation "1" .`), "-- v.ttl", "order = \"source\"\n-- v.ttl", 1)))
	v.open("latest/v/index.html")
	v.seesAll(".tree .ml", "Stone", "Bronze", "Iron")
	v.seesAll("#-top-concepts + ul a", "Stone", "Bronze", "Iron")
	v.pick(".tree select", "label")
	v.seesAll(".tree .ml", "Bronze", "Iron", "Stone")
	v.pick(".tree select", "notation")
	v.open("latest/v/iron.html")
	v.seesAll(".tree .ml", "Iron", "Stone", "Bronze")
}

func TestOntologyReadsAsItIsMeant(t *testing.T) {
	t.Parallel()
	s := buildArchive(t, vocabularyOf("", `
<https://w3id.org/example/v> a owl:Ontology ; dct:abstract "In short." ; dct:description """Kilns fire clay.

`+strings.Repeat("And so on. ", 80)+`""" ; dct:creator "Ada Potter", <https://orcid.org/0000-0002-1825-0097> ; ex:a 1 ; ex:b 2 ; ex:c 3 ; ex:d 4 .
<https://orcid.org/0000-0002-1825-0097> schema:name "Ada Potter" .
:Kiln a owl:Class ; rdfs:label "kiln" ; rdfs:comment "An oven." ; <http://purl.obolibrary.org/obo/IAO_0000112> "A bottle kiln." ;
	skos:scopeNote """Use this class for every oven in which clay is fired, whatever its fuel, and
            Whichever way its draught goes.""" ; dct:creator :ada ; dct:subject :fire ; skos:related :fire .
:Anagama a owl:Class ; rdfs:subClassOf :Kiln . :burns rdfs:label "burns" ; schema:domainIncludes :Kiln .
:Wood a owl:Class . :Gas a owl:Class . [] a owl:AllDisjointClasses ; owl:members (:Wood :Gas) .
[] a owl:Axiom ; owl:annotatedSource :Kiln ; owl:annotatedProperty rdfs:comment ; owl:annotatedTarget "An oven." ; dct:source "Handbook" .
[ owl:onProperty :burns ; owl:someValuesFrom :Gas ; rdfs:subClassOf :Kiln ] .
:ada rdfs:label "Ada" . :fire a skos:Concept ; xl:prefLabel :fire-en ; skos:related :Kiln . :fire-en a xl:Label ; xl:literalForm "fire" .`))
	s.expectWhole()
	v := newVisit(t, s)
	v.open("latest/v/index.html")
	v.sees(".definition", "In short.")
	v.seesAll("main > .rows dd", "ORCIDAda Potter")
	v.seesAll(".counts a", "Concepts 1", "Classes 4", "Other entries 2")
	v.click("main > .rest > summary")
	v.sees("main > .rest dd", "Kilns fire clay.\nRead more")

	v.open("latest/v/Kiln.html")
	v.sees(".definition .note dd", "Handbook")
	v.sees("main > .rows dt", "Example of usage")
	v.sees("main > .rows dd:nth-of-type(2)", "Use this class for every oven in which clay is fired, whatever its fuel, and Whichever way its draught goes.")
	v.seesAll("#-ownProperties + ul, #-axioms + ul, #-referencedBy", "burns", "burns some Gas subclass of kiln")
	v.open("latest/v/Anagama.html")
	v.sees(".inherited li", "burns")
	v.open("latest/v/Wood.html")
	v.seesAll("main > .rows > *, #-referencedBy", "Disjoint with", "Gas")
	v.open("latest/v/ada.html")
	v.seesAll("#-referencedBy + dl > *", "Creator of", "kiln")
	v.open("latest/v/fire.html")
	v.seesAll("h1, #-referencedBy + dl dt", "fire", "Classes that have this as subject")
}

const shapesOfWorks = `
-- shapes.ttl --
` + testPrefixes + `@prefix sh: <http://www.w3.org/ns/shacl#> .
ex:WorkShape a sh:NodeShape ; sh:targetClass ex:Work ; sh:property
	[ sh:name "Composer" ; sh:path ex:by ; sh:order 2 ; sh:group ex:Who ; sh:node ex:PersonShape ],
	[ sh:name "Genre" ; sh:path ex:genre ; sh:order 10 ; sh:group ex:What ; sh:in ("aria" "fugue" "motet") ; sh:maxCount 1 ],
	[ sh:name "Title" ; sh:path rdfs:label ; sh:order 9 ; sh:group ex:What ; sh:datatype xsd:string ; sh:minCount 1 ; sh:description "As printed." ] .
ex:What rdfs:label "What" ; sh:order 1 . ex:Who rdfs:label "Who" ; sh:order 2 .
ex:PersonShape a sh:NodeShape ; sh:targetClass ex:Person .`

func worksWithModel() string {
	return strings.Replace(works("", 9, shapesOfWorks), "[dataset.kinds", "shapes = \"shapes.ttl\"\npublish_shapes = true\n[dataset.kinds", 1)
}

func TestShapesAreTheDataModel(t *testing.T) {
	t.Parallel()
	s := buildArchive(t, worksWithModel())
	s.expectWhole()
	v := newVisit(t, s)
	v.open("v/-/list-works.html")
	v.click(".heading a")
	v.seesAll(":target tbody tr", "What", "Title 9 rdfs:label 1..* xsd:string As printed.", "Genre 10 ex:genre 0..1 aria fugue motet",
		"Who", "Composer 2 ex:by 0..* Person shape")
	v.click(":target td a[href^='#']")
	v.until(`document.querySelector(":target h2").innerText.startsWith("Person")`)
}

func TestANodeShapesPageIsATable(t *testing.T) {
	t.Parallel()
	v := newVisit(t, buildArchive(t, vocabularyOf("", `@prefix sh: <http://www.w3.org/ns/shacl#> .
:Work a sh:NodeShape ; sh:property :title, [ sh:path ( ex:by ex:agent ) ; sh:name "By" ; sh:or ( [ sh:node :Person ] [ sh:class ex:Choir ; ex:hint 1 ] ) ] .
:title sh:path rdfs:label ; sh:minCount 1 ; sh:maxCount 1 . :Person a sh:NodeShape .`)))
	v.open("latest/v/Work.html")
	v.seesAll(".shape tbody tr", "Label Details rdfs:label 1", "By ex:by / ex:agent 0..* Person or ex:Choir Details")
	v.click(".shape td a[href$='Person.html']")
	v.sees("h1", "Person")
}

func TestSchemasWithoutTitlesHaveNoColumnForThem(t *testing.T) {
	t.Parallel()
	v := newVisit(t, buildArchive(t, testSettings+`[[schemas]]
namespace = "https://w3id.org/example/schemas/"
source = "s"
-- s/work-1/metadata.json --
{"$id": "https://w3id.org/example/schemas/work-1/metadata.json", "type": "object"}`))
	v.open("schemas/index.html")
	v.seesAll("th, td", "Latest", "Other versions", "work-1", "")
}

func TestOverviewHasTheRecentChanges(t *testing.T) {
	t.Parallel()
	dir := testenv.Files(t, strings.Replace(datasetOf(`description = "What we keep."`, `:a rdfs:label "A" . :b rdfs:label "B" . :c a ex:Letter ; rdfs:label "C" .
:d rdfs:label "D" ; dct:modified "2019-05-06"^^xsd:date .`), "history.off = true", "", 1))
	commit := func(day string) {
		for _, args := range [][]string{{"init"}, {"add", "."}, {"-c", "user.name=Test", "-c", "user.email=test@example.org", "commit", "-m", day}} {
			git := exec.Command(testenv.Tool(t, "git"), append([]string{"-C", dir}, args...)...)
			git.Env = append(os.Environ(), "GIT_CONFIG_GLOBAL="+os.DevNull, "GIT_AUTHOR_DATE="+day+"T12:00:00Z", "GIT_COMMITTER_DATE="+day+"T12:00:00Z")
			if out, err := git.CombinedOutput(); err != nil {
				t.Fatalf("%v\n%s", err, out)
			}
		}
	}
	edit := func(before, after string) {
		data, err := os.ReadFile(filepath.Join(dir, "v.ttl"))
		if err = errors.Join(err, os.WriteFile(filepath.Join(dir, "v.ttl"), bytes.Replace(data, []byte(before), []byte(after), 1), 0o644)); err != nil {
			t.Fatal(err)
		}
	}
	commit("2020-01-01")
	edit(`"B"`, `"Bee"`)
	commit("2021-02-03")
	edit(`:c a ex:Letter ; rdfs:label "C" .`, "")
	commit("2022-03-04")
	v := newVisit(t, buildConfig(t, filepath.Join(dir, "site.toml")))
	v.open("v/index.html")
	v.sees(".definition", "What we keep.")
	v.seesAll("#-recentChanges + ul time", "2021-02-03", "2020-01-01", "2019-05-06")
	v.seesAll("#-recentChanges + ul a", "Bee", "A", "D")
	v.open("v/c.html")
	v.sees(".notice", "This record has been withdrawn. Date: 2022-03-04")
}

func TestPrintingOpensWhatIsFolded(t *testing.T) {
	t.Parallel()
	v := newVisit(t, buildArchive(t, vocabularyOf("", `:A a owl:Class ; rdfs:comment "One."@en, "Eins."@de .`)))
	v.open("latest/v/A.html")
	const inView = `[".translations details div", ".side", ".search"].map((s) => document.querySelector(s).checkVisibility()).join()`
	v.untilIs(inView, "false,true,true")
	v.do(chromedp.Func(func(ctx context.Context, target *chromedp.Target) error {
		_, err := cdp.Call(ctx, target, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{Media: "print"})
		return err
	}))
	v.untilIs(inView, "true,false,false")
}

func TestManyAxiomsGoOnOnAnotherPage(t *testing.T) {
	t.Parallel()
	var turtle strings.Builder
	for i := range 7 {
		fmt.Fprintf(&turtle, ":C%d rdfs:subClassOf [ owl:onProperty :p ; owl:allValuesFrom :A ] .\n", i)
	}
	s := buildArchive(t, vocabularyOf("", turtle.String()+":A a owl:Class . :p a owl:ObjectProperty ."))
	s.expectWhole()
	s.page("latest/v/A.html").follow(".pager a").expect(".lines li > a:first-child", "C5", "C6")
}
