package generator_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
)

const placePrefixes = `@prefix geo: <http://www.w3.org/2003/01/geo/wgs84_pos#> . @prefix gsp: <http://www.opengis.net/ont/geosparql#> .
@prefix rico: <https://www.ica.org/standards/RiC/ontology#> .
`

func TestTimelineDrawsSpans(t *testing.T) {
	t.Parallel()
	s := buildArchive(t, strings.ReplaceAll(datasetOf("", `
:bach rdfs:label "Bach" ; schema:birthDate "1700"^^xsd:gYear ; schema:deathDate "1749"^^xsd:gYear .
:mass rdfs:label "Mass" ; dct:created "1775-01-01"^^xsd:date .
:open rdfs:label "Open" ; dct:temporal "1799/9999" .
<~unit/abc> rdfs:label "Letters" ; ex:date "1710/1719" ; ex:event <~creation/abc> .
<~creation/abc> ex:time <~time/abc> . <~time/abc> ex:in <http://reference.data.gov.uk/id/year/1710> .`), "~", "https://w3id.org/example/v/"))
	s.expectWhole()
	v := newVisit(t, s)
	v.open("v/index.html")
	v.seesAll("main > .rows a", "1700–1799", "Turtle", "JSON-LD", "RDF/XML")
	v.click("main > .rows a")
	v.seesAll(".timeline li", "Bach Date of birth: 1700, Date of death: 1749", "Letters Date: 1710 – 1719", "Mass Created: 1775-01-01", "Open Temporal: 1799")
	v.seesAll(".axis span", "1700", "1720", "1740", "1760", "1780")
	// Each mark's start and end, in hundredths of the axis.
	v.untilIs(`[...document.querySelectorAll(".timeline i")].slice(0, 3).map((track) => {
		const { left, width } = getComputedStyle(track, "::before"), scale = 100 / track.clientWidth, start = parseFloat(left), end = start + parseFloat(width);
		return (width === "10px" ? [(start + end) / 2] : [start, end]).map((x) => Math.round(x * scale)).join("-");
	}).join()`, "0-50,10-20,75")
}

func TestTimelineOfManyEvents(t *testing.T) {
	t.Parallel()
	var turtle strings.Builder
	for i := range 10_000 {
		fmt.Fprintf(&turtle, ":e%d ex:date \"%d-%02d\"^^xsd:gYearMonth .\n", i%400, 1600+i%199, 1+i%12)
	}
	v := newVisit(t, buildArchive(t, datasetOf(`formats = ["ttl"]`, turtle.String()+`:stray ex:date "-0500"^^xsd:gYear .`)))
	v.do(chromedp.EmulateViewport(360, 800))
	v.open("v/-/timeline.html")
	v.until(`document.querySelectorAll(".histogram a").length === 40 && document.querySelector(".histogram a").title.startsWith("-500 – 1604: ")`)
	v.click(".histogram a[title^='1750–1754']")
	v.sees(":target", "1750")
	v.until(`document.querySelectorAll(".timeline li").length <= 200 && document.documentElement.scrollWidth <= innerWidth`)
	v.until(`[...document.querySelectorAll(".axis span")].every((tick) => tick.scrollWidth <= tick.clientWidth && tick.innerText.startsWith("17"))`)
}

func TestMap(t *testing.T) {
	t.Parallel()
	s := buildArchive(t, datasetOf("", placePrefixes+`
:leipzig rdfs:label "Leipzig" ; geo:lat 51.34 ; geo:long "12,37" .
:church rdfs:label "Church" ; schema:containedInPlace :leipzig . :p1 schema:location :church . :p2 ex:at [ ex:place :leipzig ] .
:paris rdfs:label "Paris" ; schema:geo [ schema:latitude 48.86 ; schema:longitude 2.35 ] . :p3 schema:location :paris .
:rome rdfs:label "Rome" ; gsp:hasGeometry :point . :point gsp:asWKT "Point(12.5 41.9)"^^gsp:wktLiteral .
:buoy rdfs:label "Buoy" ; gsp:hasGeometry [ gsp:asWKT "<http://www.opengis.net/def/crs/EPSG/0/4326> POINT (45 -6)" ] .
:grid gsp:asWKT "<http://www.opengis.net/def/crs/EPSG/0/27700> POINT (53 18)" . :wrong geo:lat 91 ; geo:long 0 . :nan geo:lat "NaN" ; geo:long 1 .
ex:cambridge rdfs:label "Cambridge" ; geo:lat_long "52.2,0.12" .
:institute rico:agentHasOrHadLocation ex:cambridge .
:fonds rico:hasOrHadHolder :institute ; dct:extent [ rico:quantity 2.5 ; rico:unitOfMeasurement "metres" ] .
:series rico:hasOrHadHolder :institute ; rico:isDirectlyIncludedIn :fonds ; dct:extent "1 metre" .
:papers rico:hasOrHadHolder :institute ; dct:extent "3 boxes" . :file rico:isDirectlyIncludedIn :papers ; dct:extent "10 linear feet" .`))
	s.expectWhole()
	s.page("v/rome.html").expectAttribute(rowOf("Map")+" a", "href", "https://www.openstreetmap.org/?mlat=41.9&mlon=12.5#map=12/41.9/12.5")
	v := newVisit(t, s)
	v.open("v/index.html")
	v.sees("main > .rows a", "Cambridge; Leipzig; Paris …")
	v.open("v/rome.html")
	v.click("main dt a[href$='map.html']")
	v.seesAll("tbody tr", "Cambridge 4 5.55 m 52.2, 0.12 OpenStreetMap", "Leipzig 3 51.34, 12.37 OpenStreetMap",
		"Paris 1 48.86, 2.35 OpenStreetMap", "Buoy 0 45, -6 OpenStreetMap", "Rome 0 41.9, 12.5 OpenStreetMap")
	v.sees("figcaption a", "Natural Earth")
	v.expectOnLand("Cambridge: 5.55 m true", "Leipzig: 3 true", "Paris: 1 true", "Buoy: 0 false", "Rome: 0 true")
	v.until(`((r) => r[0] > r[1] && r[1] > r[2])([...document.querySelectorAll(".map circle")].map((c) => c.r.baseVal.value))`)
	v.click(".map a:nth-of-type(2)")
	v.sees(":target", "Leipzig")
}

// expectOnLand takes each mark's title, and whether it lies on land.
func (v *visit) expectOnLand(marks ...string) {
	v.t.Helper()
	v.untilIs(`[...document.querySelectorAll(".map circle")].map((c) => c.previousSibling.textContent + " " +
		document.querySelector(".land").isPointInFill(new DOMPoint(c.cx.baseVal.value, c.cy.baseVal.value))).join()`, strings.Join(marks, ","))
}

func TestMapsOfTheWorldAndAcrossTheDateLine(t *testing.T) {
	t.Parallel()
	at := func(name string, latitude, longitude float64) string {
		return fmt.Sprintf(":%s rdfs:label %[1]q ; geo:lat %v ; geo:long %v .\n", name, latitude, longitude)
	}
	v := newVisit(t, buildArchive(t, datasetOf("", placePrefixes+at("a", 67, 175)+at("b", 67, -178)+at("c", 60, -178)+at("d", 60.001, -178))))
	v.open("v/-/map.html")
	v.expectOnLand("c + 1 false", "a: 0 true", "b: 0 true")
	v = newVisit(t, buildArchive(t, datasetOf("", placePrefixes+at("a", -85, 10)+at("b", 40, -100)+at("c", -25, 135)+at("d", 0, -140)+at("e", 65, 100))))
	v.open("v/-/map.html")
	v.expectOnLand("a: 0 true", "b: 0 true", "c: 0 true", "d: 0 false", "e: 0 true")
}

func TestClassDiagram(t *testing.T) {
	t.Parallel()
	const kilns = `
:Kiln a owl:Class ; rdfs:label "kiln" . :Anagama rdfs:label "anagama" ; rdfs:subClassOf :Kiln . :Fuel a owl:Class ; rdfs:label "fuel" .
:burns rdfs:label "burns" ; schema:domainIncludes :Kiln, :Anagama ; schema:rangeIncludes :Fuel .
:serial rdfs:label "a serial number that the maker gave to it when it was built" ; rdfs:domain :Kiln ; rdfs:range xsd:integer .
`
	const isLegible = `[...document.querySelectorAll(".classes text")].map((t) => t.getBoundingClientRect()).every((a, i, all) =>
		a.height >= 9 && a.right <= document.querySelector(".classes rect").getBoundingClientRect().right &&
		all.slice(i + 1).every((b) => a.right <= b.left || b.right <= a.left || a.bottom <= b.top || b.bottom <= a.top))`
	v := newVisit(t, buildArchive(t, vocabularyOf("", kilns)))
	v.open("latest/v/index.html")
	v.seesAll(".classes text", "fuel", "kiln", "Burns", "a serial number that the…", "Integer", "anagama")
	v.until(isLegible + ` && document.querySelectorAll(".lane circle").length === 1`)
	v.click(".classes a[href$='burns.html']")
	v.sees("h1", "burns")

	var many strings.Builder
	for i := range 100 {
		fmt.Fprintf(&many, ":C%d rdfs:subClassOf :C%d . :p%[1]d rdfs:domain :C%[3]d ; rdfs:range :C%[2]d .\n", i+1, i/3, i%5)
	}
	v = newVisit(t, buildArchive(t, vocabularyOf("", many.String())))
	v.do(chromedp.EmulateViewport(360, 800))
	v.open("latest/v/index.html")
	v.until(isLegible + ` && document.querySelectorAll(".classes .name").length === 12 && document.querySelectorAll(".classes a").length <= 48`)
	v.until(`document.querySelector("figcaption").innerText.endsWith("drawn: 12.") && document.documentElement.scrollWidth <= innerWidth`)
}
