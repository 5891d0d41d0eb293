package generator_test

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"ldsite/generator/internal/testkit/testenv"
)

func trompaNode(n int) string { return fmt.Sprintf("nodes/%08d-0000-4000-8000-000000000000", n) }

func TestTrompaPages(t *testing.T) {
	t.Parallel()
	s := buildTestdata(t, "trompa")
	s.expectWhole()
	node := func(n int) builtPage { return s.page(trompaNode(n) + ".html") }

	node(1).expect("#-sameThing + ul a", "Gustav Mahler (Komponist)", "Gustav Mahler (compositor)")
	node(1).expect(rowOf("Composer of")+" > div > a", "Das himmlische Leben", "Sehr behaglich", "Sinfonía n.º 4", "Symphony No. 4")
	node(1).expectAttribute("link[hreflang]", "hreflang", "en", "de", "ca")
	node(4).expect("#-sameThing + ul a", "Willem Mengelberg (chef d’orchestre)")
	node(5).expect("#-sameThing + ul a", "Willem Mengelberg")

	node(12).expect(rowOf("Items")+" > div", "Willem Mengelberg", "Gustav Mahler")
	node(13).expect(rowOf("Items")+" ol > li", "Bedächtig, nicht eilen", "In gemächlicher Bewegung", "Ruhevoll", "Sehr behaglich Details")
	node(18).expect(rowOf("Items")+" ol", "Tuning Sectionals Run-through")
	node(22).expect(rowOf("Items")+" > *", "Brass Percussion", "The data does not say how the order goes on.", "Strings Woodwind")

	node(6).expect(rowOf("Additional property")+" > div", "key: G major", "early champion: Willem Mengelberg")
	node(32).expect(rowOf("Status")+", "+rowOf("Input")+", "+rowOf("Result"), "Completed", "Scan of the score resolution: 300 dpi", "MEI encoding of the score")
	node(29).expect(".chain li > a", "Synthesised performance", "MEI encoding of the score", "Synthesise the audio", "Scan of the score", "Recognise the score", "Score recogniser")
	if turtle := s.read(trompaNode(5) + ".ttl"); strings.Contains(turtle, "sameAs") {
		t.Errorf("a twin gained a statement:\n%s", turtle)
	}
}

func TestArchivePages(t *testing.T) {
	t.Parallel()
	s := buildTestdata(t, "archive")
	s.expectWhole()
	overview := s.page("doc/index.html")
	overview.follow(".counts a:contains('Archival units')").expect("thead th", "Name", "Identifier", "Level")
	overview.follow(".counts a:contains(People)").follow("tbody a:contains(Shackleton)").expect("h1", "Shackleton, Ernest Henry")
	overview.follow(".side a:contains(Timeline)").expect(".timeline h2:contains('1874')", "1874")
}

func TestEntityFoldersWithoutSettings(t *testing.T) {
	t.Parallel()
	s := buildConfig(t, filepath.Join(testenv.Corpus(t), "sites", "catalogue", "site.toml"))
	person := s.page("catalogue/persons/3100452871.html")
	person.expect("h1", "Händel, Georg Friedrich")
	person.expect("#-referencedBy + dl dd", "Messiah: Dubliner Fassung (Composer)")
	person.follow("#-referencedBy + dl dd a").expect("h1", "Messiah")
}

func TestDatasetAtTheSitesOwnAddress(t *testing.T) {
	t.Parallel()
	s := buildArchive(t, strings.ReplaceAll(datasetOf("", `:a rdfs:label "A" ; ex:next <https://w3id.org/example/v/b/> .
<https://w3id.org/example/v/b/> rdfs:label "B" .
-- content/index.md --
Welcome *all*.`), "https://w3id.org/example/v/", "https://pages.example/sub/"))
	s.expectWhole()
	s.page("index.html").expect(".prose em", "all")
	s.page("a.html").expectAttribute(rowOf("Next")+" a", "href", "./b/index.html")
}

func TestAliasAndNamespaceShareTheirRows(t *testing.T) {
	t.Parallel()
	archive := datasetOf("", `:a a schema:Person ; schema:knowsAbout "tea" ; schema:name "Anna" .
<urn:uuid:a> a schema:Person ; schema:knowsAbout "tea", "cake" .`)
	p := buildArchive(t, strings.Replace(archive, `source = "v.ttl"`, "source = \"v.ttl\"\naliases = \"urn:uuid:\"", 1)).page("v/a.html")
	p.expect(".type", "Person")
	p.expect(rowOf("Knows about")+" > div", "tea", "cake")
}

func TestAUnitReadsAsInAFindingAid(t *testing.T) {
	t.Parallel()
	s := buildArchive(t, datasetOf("", `@prefix rico: <https://www.ica.org/standards/RiC/ontology#> . @base <https://w3id.org/example/v/> .
<unit/a> a rico:RecordSet ; dct:title "Mill papers" ; rico:date "1900-1910" ; rico:beginningDate "1900"^^xsd:gYear ;
  rico:isAssociatedWithEvent <creation/a> ; schema:subjectOf <bioghist/a> ; rico:hasOrganicProvenance <agent/mill> .
<creation/a> rdfs:label "Its making" . <agent/mill> rdfs:label "The mill" .
<bioghist/a> dct:title "History" ; schema:text "Built by the river." .
<unit/a-1> a rico:Record ; dct:title "Ledger" ; rico:identifier "M/1" ; rico:isDirectlyIncludedIn <unit/a> ; schema:position 1 ;
  rico:beginningDate "1901"^^xsd:gYear .`))
	unit := s.page("v/unit/a.html")
	unit.expect("main > .rows > dt", "Date", "Creator", "Described in")
	unit.expect(rowOf("Described in")+" > div", "Built by the river.")
	unit.expect(".record .rows + .rows dt", "Title", "Start date", "Event")
	unit.expect(".contents .notation", "M/1")
	unit.follow(".contents a").expect("main > .rows > dt", "Reference code", "Part of", "Start date")
}
