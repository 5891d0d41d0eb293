package generator_test

import (
	"encoding/csv"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/chromedp/kb"

	"ldsite/generator/internal/testkit/browsertest"
)

// works returns a catalogue in which work i has genre i%3, composer i%7 and the year 1600+i%150.
func works(settings string, n int, more string) string {
	var turtle strings.Builder
	for i := range 7 {
		fmt.Fprintf(&turtle, "<https://w3id.org/example/v/persons/%d> a ex:Person ; rdfs:label \"Composer %[1]d\" .\n", i)
	}
	for i := range n {
		fmt.Fprintf(&turtle, `<https://w3id.org/example/v/works/%d> a ex:Work ; rdfs:label "Work %[1]d" ; ex:genre %q ; ex:number "N%[1]d" ;
			ex:by [ ex:role "composer" ; ex:agent <https://w3id.org/example/v/persons/%[3]d> ] ; ex:written "%d"^^xsd:gYear .`+"\n",
			i, []string{"aria", "fugue", "motet"}[i%3], i%7, 1600+i%150)
	}
	return strings.Replace(datasetOf(`formats = ["ttl"]`, turtle.String()+more), "-- v.ttl --", "[dataset.kinds.works]\n"+settings+"\n-- v.ttl --", 1)
}

func TestFacetsNarrowTheWholeList(t *testing.T) {
	t.Parallel()
	v := newVisit(t, buildArchive(t, works(`columns = ["ex:written", "ex:genre"]`, 450,
		`<https://w3id.org/example/v/works/x> a ex:Work ; rdfs:label "=HYPERLINK(\"x\"), <b>é" ; ex:genre "@a&b=c" ; ex:written "-0044"^^xsd:gYear .`)))
	v.open("v/-/list-works.2.html")
	v.seesAll(".facets:not([hidden]) summary", "By", "Written", "Genre")

	v.run(`document.querySelector("[data-key='ex:genre'] summary").focus()`)
	v.press(kb.Enter)
	v.seesAll(".facet[open] label", "aria 150", "fugue 150", "motet 150", "@a&b=c 1")
	v.press("\t\t ")
	v.sees("[role=status]", "Results: 150")
	v.until(`document.activeElement.value === "fugue" && location.search === "?ex:genre=fugue" && document.querySelector(".pager").hidden`)
	v.click("button.rest")
	v.sees(":focus", "Work 301")
	v.sees("tbody tr:last-child th", "Work 448")

	v.click("[data-key='ex:by'] summary")
	v.sees(".facet[open] label small", "22")
	v.click("input[value='/persons/3']")
	v.sees("[role=status]", "Results: 21")
	v.pick(".tools select", "-ex:written")
	v.seesAll("tbody tr:nth-child(-n+2) > *", "Work 136", "1736", "fugue", "Work 283", "1733", "fugue")
	v.run(`document.querySelector(".filter").focus()`)
	v.press("WORK 43")
	v.seesAll("tbody th", "Work 430")

	v.open("v/-/list-works.html" + browsertest.Eval[string](v.ctx, t, "location.search"))
	v.seesAll("tbody th", "Work 430")
	v.seesAll(".choices button", "By: Composer 3 ×", "Genre: fugue ×", "Clear all")
	v.click(".choices button:last-child")
	v.until(`location.search === "" && document.querySelectorAll("tbody tr").length === 200`)
	v.run("history.back()")
	v.seesAll("tbody th", "Work 430")

	v.open("v/-/list-works.html?ex:written=-50&ex:written=1740&q=r&ex:genre=%40a%26b%3Dc&ex:genre=aria&sort=ex:written")
	v.sees("[role=status]", "Results: 10")
	v.run(`URL.createObjectURL = (blob) => { blob.text().then((text) => { window.saved = text }); return "#" };
		HTMLAnchorElement.prototype.click = () => {}`)
	v.click(".tools > button")
	v.until("window.saved")
	rows, err := csv.NewReader(strings.NewReader(browsertest.Eval[string](v.ctx, t, "saved"))).ReadAll()
	want := [][]string{
		{"IRI", "Name", "Written", "Genre"},
		{"https://w3id.org/example/v/works/x", `'=HYPERLINK("x"), <b>é`, "-0044", "'@a&b=c"},
		{"https://w3id.org/example/v/works/141", "Work 141", "1741", "aria"},
	}
	if err != nil || len(rows) != 11 || !slices.EqualFunc(rows[:3], want, slices.Equal) {
		t.Errorf("the CSV file has %q (%v)", rows, err)
	}
}

func TestFacetsOfTheSettings(t *testing.T) {
	t.Parallel()
	buildArchive(t, works(`facets = ["ex:by/ex:role", "ex:number"]`, 20, "")).page("v/-/list-works.html").
		expectAttribute(".facet", "data-key", "ex:by/ex:role", "ex:number")
	buildArchive(t, works(`facets = []`, 20, "")).page("v/-/list-works.html").expect(".facet")
}

func TestANewEntityChangesFewFilesOfALongList(t *testing.T) {
	t.Parallel()
	before := buildArchive(t, works("", 2500, ""))
	after := buildArchive(t, works("", 2500, `<https://w3id.org/example/v/works/new> a ex:Work ; rdfs:label "Work 500a" ; ex:written "1630"^^xsd:gYear .`))
	for _, start := range []string{"v/-/list-works.", "v/-/timeline."} {
		pages, changed := 0, 0
		for _, name := range before.files() {
			if strings.HasPrefix(name, start) {
				if pages++; before.read(name) != after.read(name) {
					changed++
				}
			}
		}
		// The first page has the count, or the histogram.
		if pages < 13 || changed < 1 || changed > 2 {
			t.Errorf("%d of the %d pages %s* changed", changed, pages, start)
		}
	}

	v := newVisit(t, after)
	v.open("v/-/list-works.html?ex:written=1630&q=" + "500")
	v.seesAll("tbody th", "Work 500a")
	v.open("v/-/list-works.html?q=work+99&sort=-name")
	v.seesAll("tbody tr:nth-child(-n+2) th", "Work 2499", "Work 2399")
}
