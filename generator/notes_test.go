package generator_test

import (
	"strings"
	"testing"
)

func TestFactsComeBeforeSectionsOfText(t *testing.T) {
	t.Parallel()
	s := buildArchive(t, datasetOf(`languages = ["en", "de"]`, `
@prefix rico: <https://www.ica.org/standards/RiC/ontology#> . @prefix dc: <http://purl.org/dc/elements/1.1/> .
:unit dct:title "Papers" ;
  rico:note "Processing\n\n- sorted\n- boxed\n\nDone in 1990.", "No heading here.\n\nNor here." ;
  ex:transcript "`+strings.Repeat("word ", 100)+`" ;
  rico:scopeAndContent "Scope <script>\n\nLetters." ;
  rico:identifier "MS 1" ;
  dct:language <http://lexvo.org/id/iso639-3/deu>, <http://id.loc.gov/vocabulary/iso639-2/fre>, <http://lexvo.org/id/iso639-3/zxx> ;
  dc:language "German", "Mostly in German." .
:short rico:scopeAndContent "Letters." .`))
	s.expectWhole()
	p := s.page("v/unit.html")
	p.expect("main > .rows > dt", "Reference code", "Language", "Scope and content", "Note", "Transcript")
	p.expect(rowOf("Language")+" > div", "ISO 639German", "French", "ISO 639zxx", "Mostly in German.")
	p.expect(rowOf("Language")+" [lang=de]", "Deutsch", "Französisch")
	p.expect(".head", "Processing")
	s.page("v/short.html").expect(".definition", "Letters.")

	v := newVisit(t, s)
	v.open("v/unit.html")
	for _, selector := range []string{"dd ul + p", "[data-long] + [data-long]"} {
		v.until(`((e) => e.getBoundingClientRect().top - e.previousElementSibling.getBoundingClientRect().bottom > 10)(document.querySelector("` + selector + `"))`)
	}
}
