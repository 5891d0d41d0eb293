package generator_test

import (
	"archive/zip"
	"bytes"
	"encoding/csv"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"pgregory.net/rapid"

	"ldsite/generator"
	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/turtle"
	"ldsite/generator/internal/testkit/rdftest"
	"ldsite/generator/internal/testkit/testenv"
)

// newThesaurus returns a site with one term, in a new folder below parent.
func newThesaurus(t projectT, parent string) *project {
	p := newArchive(t, parent)
	p.write("site.toml", "url = \"https://pages.example/\"\nlanguages = [\"en\"]\n[[vocabulary]]\nid = \"v\"\nsource = \"content\"\nnamespace = \"https://w3id.org/example/v/\"\n")
	p.write("content/v.ttl", testPrefixes+`:001 a skos:Concept ; skos:prefLabel "Music"@en ; dct:created "2020-01-02"^^xsd:date ; schema:weight 1.5 .`)
	return p
}

func (p *project) export(id, name string) string {
	p.t.Helper()
	_, err := generator.Export(generator.ExportOptions{Options: p.options(), ID: id, Out: p.path(name)})
	p.must(err)
	return p.path(name)
}

func workbook(t *testing.T, rows ...[]any) string {
	f := excelize.NewFile()
	for i, row := range rows {
		if err := f.SetSheetRow("Sheet1", fmt.Sprintf("B%d", i+2), &row); err != nil {
			t.Fatal(err)
		}
	}
	style, _ := f.NewStyle(&excelize.Style{NumFmt: 14})
	_ = f.SetColStyle("Sheet1", "E", style)
	data, err := f.WriteToBuffer()
	if err != nil {
		t.Fatal(err)
	}
	return data.String()
}

func TestSheetsAsPeopleSaveThem(t *testing.T) {
	const plain = "ID,Preferred label,Parent,Created,schema:weight\n002,Étude brillante,Music,2021-03-25,1234.25\n,Sonata,002,2022-04-05,0.5\n"
	replaced := func(pairs ...string) string { return strings.NewReplacer(pairs...).Replace(plain) }
	ansi, _ := charmap.Windows1252.NewEncoder().String(plain)
	wide, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(replaced(",", "\t", "\n", "\r\n"))
	want := rdftest.Turtle(t, testPrefixes+`
		:001 a skos:Concept ; skos:prefLabel "Music"@en ; dct:created "2020-01-02"^^xsd:date ; schema:weight 1.5 .
		:002 a skos:Concept ; skos:prefLabel "Étude brillante"@en ; skos:broader :001 ; dct:created "2021-03-25"^^xsd:date ; schema:weight 1234.25 .
		:003 a skos:Concept ; skos:prefLabel "Sonata"@en ; skos:broader :002 ; dct:created "2022-04-05"^^xsd:date ; schema:weight 0.5 .`)
	for name, text := range map[string]string{
		"plain.csv":      plain,
		"semicolons.csv": replaced(",", ";", "1234.25", "1.234,25", ".", ",", "2021-03-25", "25.03.2021"),
		"ansi.CSV":       ansi,
		"unicode.txt":    wide,
		"title.csv":      "Our terms,,\n\n" + replaced("\n", "\n,,,,\n") + "Total,,,,1234.75\n009\n",
		"case.csv":       replaced("Preferred label", "PREFERRED LABEL ", "Music", "music"),
		"zeros.csv":      replaced("002", "2"),
		"american.csv":   replaced("2021-03-25", "3/25/2021", "2022-04-05", "4/5/2022", "0.5", "5.0E-01"),
		"pasted.csv":     replaced("Étude b", "E\u0301tude\u200b b"),
		"typed.xlsx": workbook(t, []any{"Our terms"}, []any{"ID", "Preferred label", "Parent", "Created", "schema:weight"},
			[]any{2, "Étude brillante", "Music", 44280, 1234.25}, nil, []any{nil, "Sonata", 2, 44656, 0.5}),
	} {
		p := newThesaurus(t, t.TempDir())
		p.mustImport(p.write(name, text))
		if diff := rdftest.Diff(p.graph("content").Triples(), want); diff != "" {
			t.Errorf("%s: %s", name, diff)
		}
		p.expectNoChange(p.path(name))
	}
}

func TestSheetsAsPeopleLayThemOut(t *testing.T) {
	want := rdftest.Turtle(t, testPrefixes+`
		:001 a skos:Concept ; skos:prefLabel "Music"@en ; dct:created "2020-01-02"^^xsd:date ; schema:weight 1.5 .
		:002 a skos:Concept ; skos:prefLabel "Song"@en ; skos:broader :001 .
		:003 a skos:Concept ; skos:prefLabel "Air"@en, "Weise"@de ; skos:altLabel "Ayre"@en, "Tune"@en ; skos:broader :002 .`)
	for name, text := range map[string]string{
		"steps":     "Level 1,Level 2,Level 3,Label (German),Used for\nMusic\n,Song\n,,Air,Weise,Ayre;Tune\n",
		"paths":     "Level 1,Level 2,Level 3,prefLabel_ger,Variants\nMusic,Song,Air,Weise,Ayre|Tune\n",
		"thesaurus": "Term,USE,BT,German label,UF\nMusic,,-\nSong,,Music\nAir,,Song,Weise,Ayre\nTune,Air\n",
		"bilingual": "Label,Bezeichnung,Oberbegriff,Synonyme\nSong,,Music\nAir,Weise,Song,Ayre;Tune\n",
		"languages": "ID,Label,Language,Parent,Synonyms\n2,Song,English,1,\n3,Air,eng,2,Ayre;Tune\n3,Weise,Deutsch,2,\n",
		"SKOS Play": "ConceptScheme URI,https://w3id.org/example/v/\nPREFIX,my,https://w3id.org/example/v/\n\n" +
			`URI,skos:prefLabel@en,skos:prefLabel@de,skos:broader,"skos:altLabel@en(separator=""/"")"` + "\nmy:002,Song,,my:001\nmy:003,Air,Weise,my:002,Ayre/Tune\n",
	} {
		p := newThesaurus(t, t.TempDir())
		p.mustImport(p.write("a.csv", text))
		if diff := rdftest.Diff(p.graph("content").Triples(), want); diff != "" || strings.Contains(p.log.String(), "warning") {
			t.Errorf("%s: %s%s", name, diff, &p.log)
		}
		p.expectNoChange(p.path("a.csv"))
	}
}

func TestLevelsTellTermsOfOneLabelApart(t *testing.T) {
	p := newThesaurus(t, t.TempDir())
	file := p.write("a.csv", "Level 1,Level 2,Level 3\nMusic,Other,Rest\nArt,Other,Rest\nOther\n")
	if result := p.mustImport(file); len(result.Added) != 6 {
		t.Errorf("got %+v", result)
	}
	p.expectNoChange(file)
}

func TestAParentMayBeNamedByItsNotation(t *testing.T) {
	p, rows := newThesaurus(t, t.TempDir()), "skos:notation^^xsd:token,Label,Parent\n3,Song,\n3.1,Air,3\n"
	p.mustImport(p.write("a.csv", rows))
	p.mustImport(p.write("a.csv", rows+"3.10,Round,3\n"))
	const v = "https://w3id.org/example/v/"
	if g := p.graph("content"); len(g.SubjectsWith(rdf.SKOS+"broader", v+"002")) != 2 || !g.Has(v+"004", rdf.SKOS+"notation", rdf.Typed("3.10", rdf.XSD+"token")) {
		t.Error(g.Triples())
	}
}

func TestInitTakesTheLanguageOfTheHeadings(t *testing.T) {
	p := &project{t: t, dir: t.TempDir()}
	p.adopt(p.write("a.csv", "Terme préféré;Terme générique\nMusique;\nChant;Musique\n"))
	if written := fmt.Sprint(p.contents("content")); !strings.Contains(written, `"Chant"@fr`) || !strings.Contains(p.log.String(), `taken to be in "fr"`) {
		t.Error(written, &p.log)
	}
}

func TestDoubtfulSheetsAreRefusedWithTheirCell(t *testing.T) {
	var bomb bytes.Buffer
	archive := zip.NewWriter(&bomb)
	if _, err := archive.CreateRaw(&zip.FileHeader{Name: "xl/sharedStrings.xml", UncompressedSize64: 1 << 30}); err != nil || archive.Close() != nil {
		t.Fatal(err)
	}
	var formatted bytes.Buffer
	archive = zip.NewWriter(&formatted)
	part, err := archive.Create("xl/worksheets/sheet1.xml")
	for row := range 1000 {
		fmt.Fprintf(part, `<row r="%d"><c r="XFD%[1]d" s="1"/></row>`, row+1)
	}
	if err != nil || archive.Close() != nil {
		t.Fatal(err)
	}
	for text, want := range map[string]string{
		formatted.String():                               "more than 10 million cells",
		"ID,Created\n001,01/02/2024\n":                   `:2: error: cell B2: "01/02/2024" could be 2024-02-01 or 2024-01-02`,
		"ID;schema:weight\n001;1,234\n":                  `cell B2: "1,234" could be 1.234 or 1234`,
		"Label,Parent\nFugue,Musik\n":                    `cell B2: "Musik" is no IRI, and nothing has that label`,
		"Level 1,Level 2,Level 3\nArt,,Ink\n":            "cell B2: this level is empty",
		"Level 1,Level 2,Label\nArt,Ink,Pen\n":           "cell C1: both this column and the levels",
		"Label\nAir@en\n":                                "cell A2: the text ends in the language @en",
		"ID,Parent\n001,Music\n":                         "its own parent",
		"ID,Label,Parent\n2,Air,\n3,Air,\n4,Jig,Air\n":   `cell C4: "Air" could be`,
		"ID,Label\n2,Air\n2,Jig\n":                       "002 has another text here than in cell B2",
		"Label,Note\nAir,slow, sung\n":                   "cell C2: this row has more cells than the header",
		"Label,Note\nAir,\"slow\nJig,fast\n":             ":2: error: a cell in this row starts with a quote",
		"IRI,Label\nhttps://other.example/a,Air\n":       "is not in the namespace",
		workbook(t, []any{"Label"}, []any{"#REF!"}):      `sheet "Sheet1", cell B3: the cell holds #REF!`,
		bomb.String():                                    "unpacks to more than 256 MB",
		"PK\x03\x04 cut off":                             "no xlsx workbook, or a damaged one",
		"Label,Note\n" + strings.Repeat(",", 10_000_001): "more than 10 million cells",
	} {
		p := newThesaurus(t, t.TempDir())
		_, err := generator.Import(generator.ImportOptions{Options: p.options(), Files: []string{p.write("a.csv", text)}})
		if err == nil || !strings.Contains(p.log.String(), want) || len(p.contents("content")) != 1 {
			t.Errorf("%.60q: got %v and %.300s, want %s", text, err, &p.log, want)
		}
	}
}

func TestAnyTextSurvivesASheet(t *testing.T) {
	parent := t.TempDir()
	pieces := rapid.SampledFrom([]string{"=", "+", "-", "@", "'", `"`, ",", ";", "|", "\n", "\r\n", "\t", " ", "\u00a0", "\x01", "ab", "é", "e\u0301", "0", "12", ".", "/",
		"(", ")", "_x0041_", "<b>", "&", "TRUE", "#N/A", "skos:x", "Music", "𝄞"})
	testenv.Property(t, func(t *rapid.T) {
		p := newThesaurus(t, parent)
		var triples []rdf.Triple
		for range rapid.IntRange(1, 8).Draw(t, "statements") {
			s := rdf.Term("https://w3id.org/example/v/" + rapid.SampledFrom([]string{"001", "1", "a", "A", "b%2Cc"}).Draw(t, "subject"))
			property := rapid.SampledFrom([]rdf.Term{rdf.SKOS + "prefLabel", rdf.SKOS + "altLabel", rdf.SKOS + "definition", rdf.SKOS + "notation", rdf.DCTerms + "source"}).Draw(t, "property")
			text := rdf.Text(strings.Join(rapid.SliceOfN(pieces, 0, 4).Draw(t, "text"), ""), rapid.SampledFrom([]string{"", "en", "de-CH"}).Draw(t, "language"))
			triples = append(triples, rdf.Triple{S: s, P: property, O: text}, rdf.Triple{S: "https://w3id.org/example/v/z", P: rdf.SKOS + "broader", O: s})
		}
		var text strings.Builder
		p.must(turtle.WriteNTriples(&text, triples))
		p.write("content/more.ttl", text.String())
		p.expectNoChange(p.export("v", "v."+rapid.SampledFrom([]string{"csv", "tsv", "xlsx"}).Draw(t, "format")))
	})
}

// corpusCopy returns a site of the corpus that a test may change.
func corpusCopy(t *testing.T, name string) *project {
	p := &project{t: t, dir: t.TempDir()}
	p.must(os.CopyFS(p.dir, os.DirFS(filepath.Join(testenv.Corpus(t), "sites", name))))
	return p
}

func TestRealVocabulariesSurviveASheet(t *testing.T) {
	for name, id := range map[string]string{"voc4cat": "voc4cat", "schemaorg": "schema"} {
		p := corpusCopy(t, name)
		p.expectNoChange(p.export(id, "a.xlsx"))
		p.expectNoChange(p.export(id, "a.csv"))
	}
}

func TestOneEditedCellChangesOneStatement(t *testing.T) {
	p := corpusCopy(t, "voc4cat")
	rows, err := csv.NewReader(strings.NewReader(p.read(p.export("voc4cat", "a.csv")))).ReadAll()
	p.must(err)
	before := p.graph("dev")
	s, column := rdf.Term(rows[9][0]), slices.Index(rows[0], "Definition@en")
	old := rdf.Triple{S: s, P: rdf.SKOS + "definition", O: rdf.Text(rows[9][column], "en")}
	rows[9][column] = "Another."
	var text strings.Builder
	p.must(csv.NewWriter(&text).WriteAll(rows[:100]))
	p.mustImport(p.write("a.csv", text.String()))

	want := slices.Clone(before.Triples())
	want[slices.Index(want, old)].O = rdf.Text("Another.", "en")
	if diff := rdftest.Diff(p.graph("dev").Triples(), want); diff != "" {
		t.Error(diff)
	}
}

func TestVoc4catWorkbooksGiveTheirReleases(t *testing.T) {
	for _, date := range []string{"2024-12-17", "2026-02-24"} {
		p := &project{t: t, dir: t.TempDir()}
		p.expectNoChange(p.adopt(filepath.Join(testenv.Corpus(t), "spreadsheets", "voc4cat-"+date+".xlsx")))
		release, err := turtle.Read("release", []byte(p.read(filepath.Join(testenv.Corpus(t), "sites", "voc4cat", "releases", "v"+date+".ttl"))), "")
		p.must(err)
		compared := func(triples []rdf.Triple) (kept []rdf.Triple) {
			for _, t := range triples {
				if t.O.IsLiteral() {
					t.O = rdf.Text(strings.TrimSpace(t.O.Value()), t.O.Lang())
				}
				if slices.Contains([]string{"prefLabel", "altLabel", "definition", "broader", "member"}, t.P.LocalName()) {
					kept = append(kept, t)
				}
			}
			return kept
		}
		if diff := rdftest.Diff(compared(p.graph("content").Triples()), compared(release.Triples)); diff != "" {
			t.Errorf("%s: %.2000s", date, diff)
		}
	}
}
