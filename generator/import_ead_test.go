package generator_test

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/testkit/testenv"
)

const (
	archiveIRI      = "https://w3id.org/example/archive/id/"
	rico            = "https://www.ica.org/standards/RiC/ontology#"
	archiveSettings = "title = \"Test\"\nurl = \"https://pages.example/\"\n[[dataset]]\nid = \"archive\"\nsource = \"content\"\nnamespace = \"" + archiveIRI + "\"\n"
)

// newArchive returns a site with an empty dataset, in a new folder below parent.
func newArchive(t projectT, parent string) *project {
	dir, err := os.MkdirTemp(parent, "")
	p := &project{t: t, dir: dir}
	p.must(err)
	p.must(os.Mkdir(p.path("content"), 0o755))
	p.write("site.toml", archiveSettings)
	return p
}

func findingAid(code, description string) string {
	return `<ead><eadheader><eadid countrycode="GB" mainagencycode="7">` + code + `</eadid></eadheader><archdesc level="fonds"><did><unitid>` + code +
		`</unitid><unittitle>Papers ` + code + `</unittitle></did>` + description + `</archdesc></ead>`
}

// expectValues takes lines of a local name, the end of a property and a value,
// in which \n is a line break.
func expectValues(t *testing.T, g *rdf.Graph, table string) {
	t.Helper()
	for line := range strings.Lines(strings.TrimSpace(table)) {
		want := strings.SplitN(strings.TrimSpace(line), " ", 3)
		var got []string
		found := false
		for _, triple := range g.About(rdf.Term(archiveIRI + want[0])) {
			if value := strings.ReplaceAll(strings.TrimPrefix(triple.O.Value(), archiveIRI), "\n", `\n`); triple.P.LocalName() == want[1] {
				got, found = append(got, value), found || value == want[2]
			}
		}
		if !found {
			t.Errorf("%s has the %s %q, want %q", want[0], want[1], got, want[2])
		}
	}
}

func TestFindingAidsGetTheHubsIRIs(t *testing.T) {
	p := newArchive(t, t.TempDir())
	p.mustImport(p.write("a.xml", strings.Replace(findingAid("MS 1/2", `<did>
  <unitdate normal="19140203/1921-06">The war</unitdate><physdesc><extent>0.48m</extent></physdesc><physloc><emph>Room</emph> 2</physloc>
  <repository>Mill Archive<address><addressline>Leeds LS2 9JT</addressline></address></repository>
  <origination>Ann Lee</origination><langmaterial><language langcode="wel"/></langmaterial></did>
<bioghist><p>One.</p><p>Two.</p></bioghist><scopecontent><head>Scope</head><p/></scopecontent>
<controlaccess>
  <persname source="nra" rules="ncarules"><emph altrender="surname">Lee</emph>, <emph altrender="dates">1850-1930</emph></persname>
  <famname rules="ncarules">Lee</famname><corpname>Mill (Leeds, England)</corpname><geogname source="lcsh">Aire</geogname>
  <subject rules="aacr2">Wool</subject><genreform source="aat">Day books</genreform><function source="agift">Trade</function><title rules="aacr2">The Loom</title>
</controlaccess>
<dsc><c01 audience="internal"/><c01 level="series"><c02><dao href="https://images.example/1"/><daogrp><daoloc href="https://images.example/2"/></daogrp></c02></c01></dsc>`), "</did><did>", "", 1)))
	g := p.graph("content")
	expectValues(t, g, `
		findingaid/ms1_2 describesOrDescribed unit/ms1_2
		findingaid/ms1_2 hasFormat ead/ms1_2
		unit/ms1_2 hasOrHadHolder repository/gb7
		place/gb7 containedInPlace http://data.ordnancesurvey.co.uk/id/postcodeunit/LS29JT
		unit/ms1_2 type level/fonds
		unit/ms1_2 language http://lexvo.org/id/iso639-3/cym
		unit/ms1_2 itemLocation Room 2
		creation/ms1_2 occurredAtDate creationtime/ms1_2
		creationtime/ms1_2 intervalStartedBy http://reference.data.gov.uk/id/day/1914-02-03
		creationtime/ms1_2 intervalFinishedBy http://reference.data.gov.uk/id/month/1921-06
		extent/ms1_2 quantity 0.48
		extent/ms1_2 unitOfMeasurement metres
		bioghist/ms1_2 text One.\n\nTwo.
		concept/agent/gb7/annlee focus agent/gb7/annlee
		concept/person/nra/lee1850-1930 focus person/nra/lee1850-1930
		birth/nra/lee1850-1930 occurredAtDate http://reference.data.gov.uk/id/year/1850
		death/nra/lee1850-1930 occurredAtDate http://reference.data.gov.uk/id/year/1930
		concept/family/ncarules/lee focus family/ncarules/lee
		concept/organisation/gb7/mill%28leeds%2Cengland%29 focus organisation/gb7/mill%28leeds%2Cengland%29
		concept/place/lcsh/aire focus place/lcsh/aire
		unit/ms1_2 subject concept/gb7/wool
		unit/ms1_2 genre concept/aat/daybooks
		unit/ms1_2 subject concept/agift/trade
		unit/ms1_2 subject document/aacr2/theloom
		unit/ms1_2-1-1 isDirectlyIncludedIn unit/ms1_2-1
		unit/ms1_2-1-1 associatedMedia https://images.example/1
		group/ms1_2-1-1-1 associatedMedia https://images.example/2`)
	if text := g.Object(archiveIRI+"unit/ms1_2", rico+"scopeAndContent"); text != "" {
		t.Errorf("an empty note gave %q", text)
	}
}

func TestFindingAidsOfSeveralCountries(t *testing.T) {
	for name, want := range map[string]string{
		"french": `
			repository/frfrad099 name Archives départementales
			extent/12j1-4 label 3,5 ml, registres reliés
			extent/12j1-4 quantity 3.5
			bioghist/12j1-4 text Fondée au XVIIIe siècle par l'abbé Roux (voir Annales).\n\n1802 – Incendie – Reconstruction
			unit/12j1-4 spatial place/frfrad099/aubel%28commune%29
			unit/12j1-4 subject concept/thesaurusw/industrieduverre
			person/frfrad099/%C3%A9tienneroux birthDate 1750
			unit/12j1-4-1-1 endDate 1805`,
		"german": `
			repository/de-9999 name Stadtarchiv Beispielstadt
			unit/a12_3 label Mühlenamt
			unit/a12_3-1-1-1 beginningDate 1821-06-03
			unit/a12_3-1-1-1 abstract Darin\n\nSiegel
			unit/a12_3-1-1-1 subject person/gnd/m%C3%BCller%2Cj%C3%B6rg`,
		"ead3": `
			unit/mss7 date 1920-May 1950
			unit/mss7 hasOrganicProvenance agent/usus-xxu/okadamina1901-1980
			extent/mss7 quantity 0.6096
			unit/mss7-1 itemLocation box 1, folder 2`,
		"atom": `
			unit/f1 note Tratamiento\n\nRevisado en 2021
			unit/f1-1 note Publication status\n\npublished
			unit/f1-1 type level/unidaddocumental`,
	} {
		t.Run(name, func(t *testing.T) {
			p := &project{t: t, dir: t.TempDir()}
			p.expectNoChange(p.adopt(filepath.Join("testdata", "ead", name+".xml")))
			expectValues(t, p.graph("content"), want)
			for path, text := range p.contents("content") {
				if strings.Contains(strings.ToLower(path+text), "secret") {
					t.Errorf("%s has what is internal", path)
				}
			}
			built := buildConfig(t, p.path("site.toml"))
			if built.expectWhole(); strings.Contains(built.log, "warning") {
				t.Error(built.log)
			}
		})
	}
}

func TestNamesKeepTheirRoles(t *testing.T) {
	p := newArchive(t, t.TempDir())
	p.mustImport(p.write("a.xml", findingAid("A", `<did><origination label="Photographer">Di</origination><origination label="Creator">Ed</origination></did>
<controlaccess><persname role="Verfasser" source="GND" authfilenumber="118000001">Ann</persname><persname relator="rcp">Bob</persname><persname role="Scribe">Cy</persname></controlaccess>
<custodhist><p>From <persname normal="Roy, Flo">Flo</persname> and <persname>a friend</persname></p></custodhist>
<scopecontent><p>On <subject normal="Wool">fleeces</subject></p></scopecontent>`)))
	g := p.graph("content")
	expectValues(t, g, `
		unit/a creator person/gnd/ann
		concept/person/gnd/ann exactMatch https://d-nb.info/gnd/118000001
		unit/a hasAddressee person/gb7/bob
		unit/a relation person/gb7/cy
		unit/a note Scribe: Cy
		unit/a note Photographer: Di
		unit/a relation person/gb7/roy%2Cflo
		unit/a subject concept/gb7/wool`)
	for property, want := range map[rdf.Term]int{rdf.DCTerms + "subject": 1, rdf.DCTerms + "relation": 2, rico + "note": 2} {
		if got := g.Objects(archiveIRI+"unit/a", property); len(got) != want {
			t.Errorf("%s: got %q", property, got)
		}
	}
}

func TestUnitsGetTheCodeAndTitleThatReadersCite(t *testing.T) {
	p := newArchive(t, t.TempDir())
	p.mustImport(p.write("a.xml", strings.Replace(findingAid("A", `<did><repository><corpname>Mill</corpname><corpname role="Aggregator">Portal</corpname></repository></did><dsc>
<c><did><unitid type="aspace_uri">/objects/5</unitid><unitid type="blank">---</unitid><unitid label="Former">9</unitid><unitid type="shelf">7</unitid>
  <unittitle type="short">Mill</unittitle><unittitle>Mill books</unittitle><physdesc>Calf<lb/>Gilt</physdesc>
  <unitdate label="Written">1890</unitdate><unitdate label="Posted">1891</unitdate><langmaterial><language>Welsh</language></langmaterial></did></c>
<c><did><unitid identifier="8"/><abstract>A chronicle</abstract></did><odd type="publicationStatus"><p>draft</p></odd></c></dsc>`), "</did><did>", "", 1)))
	expectValues(t, p.graph("content"), `
		repository/gb7 name Mill
		repository/gb7 note Aggregator: Portal
		unit/a-1 identifier 7
		unit/a-1 identifier aspace_uri: /objects/5
		unit/a-1 identifier Former: 9
		unit/a-1 title Mill books
		unit/a-1 date Written: 1890, Posted: 1891
		unit/a-1 language http://lexvo.org/id/iso639-3/cym
		extent/a-1 label Calf; Gilt
		unit/a-2 identifier 8
		unit/a-2 label A chronicle`)
	if !strings.Contains(p.log.String(), "a.xml:5: warning: this unit is a draft") {
		t.Error(p.log.String())
	}
}

func TestAPartOfAFindingAidIsNotPassedOverSilently(t *testing.T) {
	p := newArchive(t, t.TempDir())
	p.write("a.xml", withComponents())
	p.write("b.xml", "<dsc>"+component("Maps")+"</dsc>")
	if p.mustImport(p.dir); !strings.Contains(p.log.String(), "b.xml: warning: this has parts of a finding aid") {
		t.Error(p.log.String())
	}
}

func TestRealFindingAidsBecomeSites(t *testing.T) {
	paths, _ := filepath.Glob(filepath.Join(testenv.Corpus(t), "ead", "*.xml"))
	if len(paths) == 0 {
		t.Fatal("the corpus has no finding aid")
	}
	for _, path := range paths {
		p := &project{t: t, dir: t.TempDir()}
		if p.expectNoChange(p.adopt(path)); strings.Contains(p.log.String(), "no place in the mapping") {
			t.Error(p.log.String())
		}
		buildConfig(t, p.path("site.toml")).expectWhole()
	}
}

var eadElements = strings.Fields(`did did did dsc c c c01 unittitle unitid unitdate unitdatestructured daterange datesingle fromdate todate
	physdesc extent physfacet physdescstructured physdescset quantity unittype container physloc repository address addressline origination
	persname corpname geogname subject title part emph geographiccoordinates langmaterial language controlaccess index indexentry ref extref
	bioghist scopecontent odd note head p list item table dao daogrp daoloc daodesc descriptivenote abstract descgrp unknown`)

// Elements are nested at random, as real exports keep to no schema.
func TestEachTextIsImportedOrReportedOrInternal(t *testing.T) {
	parent := t.TempDir()
	testenv.Property(t, func(t *rapid.T) {
		var text strings.Builder
		var public, internal []string
		var element func(depth int, isInternal bool)
		element = func(depth int, isInternal bool) {
			name := rapid.SampledFrom(eadElements).Draw(t, "name")
			attribute := rapid.SampledFrom([]string{"", "", "", ` href="https://images.example/a"`, ` type="a"`, ` audience="external"`, ` audience="internal"`}).Draw(t, "attribute")
			isInternal = isInternal || strings.Contains(attribute, "internal")
			text.WriteString("<" + name + attribute + ">")
			for range rapid.IntRange(0, 3).Draw(t, "children") {
				if word := fmt.Sprintf("word%dx", len(public)+len(internal)); depth < 4 && rapid.Bool().Draw(t, "nested") {
					element(depth+1, isInternal)
				} else if text.WriteString(word + " "); isInternal {
					internal = append(internal, word)
				} else {
					public = append(public, word)
				}
			}
			text.WriteString("</" + name + ">")
		}
		// Each outermost element has a line, which is the one that a report names.
		var lines [][]string
		for range 30 {
			wrapper := rapid.SampledFrom([]string{"did", "descgrp"}).Draw(t, "wrapper")
			from := len(public)
			text.WriteString("\n<" + wrapper + ">")
			element(0, false)
			text.WriteString("</" + wrapper + ">")
			lines = append(lines, public[from:])
		}
		p := newArchive(t, parent)
		p.mustImport(p.write("a.xml", findingAid("A", text.String())))
		written := fmt.Sprint(p.contents("content"))
		for i, words := range lines {
			isReported := regexp.MustCompile(fmt.Sprintf(`a.xml:%d: \w+: the text in <`, i+2)).MatchString(p.log.String())
			for _, word := range words {
				if !isReported && !strings.Contains(written, word) {
					t.Fatalf("%s is lost from %s", word, strings.Split(text.String(), "\n")[i+1])
				}
			}
		}
		for _, word := range internal {
			if strings.Contains(written+p.log.String(), word) {
				t.Fatalf("%s is internal in %s", word, &text)
			}
		}
	})
}
