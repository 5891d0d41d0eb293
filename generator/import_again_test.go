package generator_test

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"ldsite/generator"
	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/testkit/testenv"
)

func component(title string, parts ...string) string {
	return "<c><did><unittitle>" + title + "</unittitle></did>" + strings.Join(parts, "") + "</c>"
}

func withComponents(components ...string) string {
	return findingAid("A", "<dsc>"+strings.Join(components, "")+"</dsc>")
}

func TestUnitsKeepTheirIRIs(t *testing.T) {
	p := newArchive(t, t.TempDir())
	p.mustImport(p.write("a.xml", withComponents(component("Lettres", component("To Ann")), component("Maps"), component("Bills"))))
	p.write("content/mine.ttl", "<"+archiveIRI+`unit/a-2> <urn:x:note> "Torn" . <`+archiveIRI+`unit/a-3> <urn:x:note> "Damp" .`)

	file := p.write("a.xml", withComponents(component("Diaries"), component("Letters", component("To Bob"), component("To Ann")), component("Maps")))
	if result := p.mustImport(file); len(result.Added) != 2 || len(result.Retired) != 1 {
		t.Errorf("got %+v", result)
	}
	p.expectNoChange(file)
	expectValues(t, p.graph("content"), `
		unit/a-4 title Diaries
		unit/a-4 position 1
		unit/a-1 title Letters
		unit/a-1-1 title To Ann
		unit/a-1-1 position 2
		unit/a-1-2 title To Bob
		unit/a-2 position 3
		unit/a-2 note Torn
		unit/a-3 deprecated true
		unit/a-3 note Damp`)

	p.mustImport(p.write("a.xml", withComponents(component("Bills"), component("Photographs"))))
	g := p.graph("content")
	expectValues(t, g, "unit/a-3 title Bills\nunit/a-5 title Photographs")
	if g.Object(archiveIRI+"unit/a-3", rdf.OWL+"deprecated") != "" {
		t.Error("a unit that came back is still retired")
	}
	buildConfig(t, p.path("site.toml")).expectWhole()
}

// A unit is written as name,unitid,title,date,container,id, and > starts the parts
// of the one before. Those of one name are the same unit.
func TestUnitsAreKnownAfterTwoChanges(t *testing.T) {
	for name, versions := range map[string][2]string{
		"an insertion passes the unitids on":      {"a,1,Letters,1900 b,2,Letters,1901", "n,1,Letters,1899 a,2,Letters,1900 b,3,Letters,1901"},
		"a deletion does, without titles":         {"x,1,,1899 a,2,,1900 b,3,,1901", "a,1,,1900 b,2,,1901"},
		"ids count places":                        {"a,,Maps,,,r1 x,,Bills,,,r2 y,,Wills,,,r3", "n,,Deeds,,,r1 a,,Maps,,,r2 m,,Photos,,,r3"},
		"a date without a title is mended":        {"a,,,1900,1 b,,,1901,2", "a,,,1899,1 b,,,1901,2"},
		"moved and dated":                         {"s,,S a,,Maps", "s,,S > a,,Maps,1901"},
		"moved and renumbered":                    {"s,1,S a,2,Maps,1900", "s,1,S > a,1/1,Maps,1900"},
		"moved and retitled":                      {"s,1,S a,2,Maps,1900", "s,1,S > a,2,Charts,1900"},
		"dates get a series":                      {"a,,,1900 b,,,1901", "n,,S > a,,,1900 b,,,1901"},
		"a series with a common title is wrapped": {"x,,Letters s,,S > a,,Letters", "t,,Other > n,,Letters,1950 s,,S > a,,Letters"},
	} {
		p, iris, names := newArchive(t, t.TempDir()), map[rdf.Term]rdf.Term{}, map[rdf.Term]rdf.Term{}
		for _, version := range versions {
			text, ends := "", ""
			for unit := range strings.FieldsSeq(version) {
				if f := strings.Split(unit+",,,,,", ","); unit == ">" {
					text, ends = strings.TrimSuffix(text, "</c>"), ends+"</c>"
				} else {
					text += fmt.Sprintf(`<c id="%s"><did><unitid>%s</unitid><unittitle>%s</unittitle><unitdate>%s</unitdate><container>%s</container></did><accruals>%s</accruals></c>`,
						f[5], f[1], f[2], f[3], f[4], f[0])
				}
			}
			p.mustImport(p.write("a.xml", withComponents(text, ends)))
			for _, s := range p.graph("content").Triples() {
				if s.P != rico+"accruals" {
					continue
				}
				if cmp.Or(iris[s.O], s.S) != s.S || cmp.Or(names[s.S], s.O) != s.O {
					t.Errorf("%s: %s is now %s", name, s.O.Value(), s.S)
				}
				iris[s.O], names[s.S] = s.S, s.O
			}
		}
		if len(iris) < 2 {
			t.Errorf("%s: got %v", name, iris)
		}
	}
}

func TestWhatBecomesInternalLeavesTheTurtle(t *testing.T) {
	p := newArchive(t, t.TempDir())
	unit := component("Donors", "<odd><p>Gifts</p></odd><did><unitdate>1999</unitdate></did>", component("Wills"))
	p.mustImport(p.write("a.xml", withComponents(unit)))
	p.mustImport(p.write("a.xml", withComponents(strings.Replace(unit, "<c>", `<c audience="internal">`, 1))))
	for _, word := range []string{"Donors", "Gifts", "1999", "Wills"} {
		if written := slices.Collect(maps.Values(p.contents("content"))); strings.Contains(strings.Join(written, ""), word) {
			t.Errorf("%q is still there", word)
		}
	}
}

func TestASharedNameIsOneEntityWhileAnyoneHasIt(t *testing.T) {
	p := newArchive(t, t.TempDir())
	naming := func(code, name string) string {
		return p.write(code+".xml", findingAid(code, "<controlaccess><persname>"+name+"</persname></controlaccess>"))
	}
	p.mustImport(naming("A", "Ann Lee"))
	p.mustImport(naming("B", "ANN LEE"))
	p.expectNoChange(p.path("B.xml"), p.path("A.xml"))
	expectValues(t, p.graph("content"), "person/gb7/annlee label Ann Lee\nperson/gb7/annlee altLabel ANN LEE\nunit/b subject person/gb7/annlee")
	if result := p.mustImport(naming("A", "")); len(result.Retired) > 0 || p.graph("content").Object(archiveIRI+"person/gb7/annlee", rdf.RDFS+"label") == "" {
		t.Errorf("got %+v, and %v", result, p.graph("content").About(archiveIRI+"person/gb7/annlee"))
	}
	p.mustImport(naming("B", ""))
	expectValues(t, p.graph("content"), "person/gb7/annlee deprecated true")
}

func TestNamesakesStayApartInAnyOrder(t *testing.T) {
	p := newArchive(t, t.TempDir())
	for _, numbers := range [][]string{{"1", "2"}, {"2", "3", "1"}, {"2"}} {
		var names strings.Builder
		for _, n := range numbers {
			names.WriteString(`<persname authfilenumber="` + n + `">Lee</persname>`)
		}
		p.mustImport(p.write("a.xml", findingAid("A", "<controlaccess>"+names.String()+"</controlaccess>")))
		expectValues(t, p.graph("content"), "concept/person/gb7/lee_2 identifier 2\nunit/a subject person/gb7/lee_2")
		if len(numbers) > 1 {
			expectValues(t, p.graph("content"), "concept/person/gb7/lee identifier 1")
		}
	}
}

func TestAHandleOutlastsCodeAndTitle(t *testing.T) {
	p := newArchive(t, t.TempDir())
	unit := func(code string) string {
		return component("Volume "+code, `<did><unitid type="handle">hdl:1/2</unitid><unitid>`+code+"</unitid></did>")
	}
	p.mustImport(p.write("a.xml", withComponents(unit("1"))))
	p.mustImport(p.write("a.xml", withComponents(component("Maps", unit("2")))))
	expectValues(t, p.graph("content"), "unit/a-1 title Volume 2")
}

func TestCollectionsWithOneUnitidStayApart(t *testing.T) {
	p := newArchive(t, t.TempDir())
	collection := func(title, part string) string {
		return p.write(part+".xml", "<ead><archdesc><did><unitid>MSS</unitid><unittitle>"+title+"</unittitle></did><dsc>"+component(part)+"</dsc></archdesc></ead>")
	}
	for _, name := range []string{"Ann", "Bob", "Cy", "Di"} {
		if result := p.mustImport(collection(name+" papers", "To"+name)); len(result.Changed)+len(result.Retired) > 0 {
			t.Fatalf("got %+v", result)
		}
	}
	p.expectNoChange(p.dir)
	p.mustImport(collection("Papers of Ann", "ToAnn"))
	expectValues(t, p.graph("content"), "unit/mss title Papers of Ann\nunit/mss_mss-bobpapers-1 title ToBob")
}

func TestOneBrokenFileStopsTheWholeImport(t *testing.T) {
	p := newArchive(t, t.TempDir())
	files := []string{p.write("a.xml", withComponents()), p.write("b.xml", "<ead>\n<archdesc>\n</ead>")}
	_, err := generator.Import(generator.ImportOptions{Options: p.options(), Files: files})
	if err == nil || !strings.Contains(p.log.String(), "b.xml:3: error") || len(p.contents("content")) > 0 {
		t.Errorf("got %v, %s and %v", err, &p.log, p.contents("content"))
	}
}

func TestNoEntityIsReadFromAFile(t *testing.T) {
	p := newArchive(t, t.TempDir())
	declaration := `<!DOCTYPE ead [<!ENTITY far SYSTEM "` + p.write("far.txt", "Fetched") + `"><!ENTITY near "Declared">]>` + "\n"
	p.mustImport(p.write("a.xml", declaration+withComponents(component("&near;&far;"))))
	if expectValues(t, p.graph("content"), "unit/a-1 title Declared"); !strings.Contains(p.log.String(), "a.xml:2: warning: the entity &far; stands for another file") {
		t.Error(p.log.String())
	}
}

func TestNoEditGivesAnIRIToAnotherUnit(t *testing.T) {
	parent := t.TempDir()
	testenv.Property(t, func(t *rapid.T) {
		p, iris, owners := newArchive(t, parent), map[string]rdf.Term{}, map[rdf.Term]string{}
		for range 3 {
			// Any of the units, in any order, and each below any that comes before it.
			numbers := rapid.SliceOfNDistinct(rapid.IntRange(1, 8), 0, 6, rapid.ID).Draw(t, "units")
			var text strings.Builder
			depth := 0
			for _, n := range numbers {
				closed := rapid.IntRange(0, depth).Draw(t, "closed")
				fmt.Fprintf(&text, "%s<c><did><unitid>%d</unitid><unittitle>Volume %[2]d</unittitle></did>", strings.Repeat("</c>", closed), n)
				depth += 1 - closed
			}
			p.mustImport(p.write("a.xml", withComponents(text.String(), strings.Repeat("</c>", depth))))
			titled := 0
			for _, triple := range p.graph("content").Triples() {
				if title := triple.O.Value(); triple.P == rdf.DCTerms+"title" && strings.HasPrefix(title, "Volume") {
					if iris[title] != "" && iris[title] != triple.S || owners[triple.S] != "" && owners[triple.S] != title {
						t.Fatalf("%s is now %s; before: %v", title, triple.S, iris)
					}
					iris[title], owners[triple.S] = triple.S, title
					titled++
				}
			}
			if titled != len(numbers) {
				t.Fatalf("%d units have a title, want %d", titled, len(numbers))
			}
		}
	})
}
