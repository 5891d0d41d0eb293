package source_test

import (
	"bytes"
	"compress/gzip"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/input/source"
	"ldsite/generator/internal/rdf"
)

const base = "https://example.org/"

// samples makes the same statement in each syntax.
var samples = map[string]string{
	".ttl": "# A comment\n@prefix ex: <https://example.org/> .\nex:a ex:name \"Händel – €\" .\n",
	".nt":  "<https://example.org/a> <https://example.org/name> \"Händel – €\" .\n",
	".rdf": "<?xml version=\"1.0\"?>\n<rdf:RDF xmlns:rdf=\"" + rdf.RDF + "\" xmlns:ex=\"https://example.org/\">\n" +
		"<rdf:Description rdf:about=\"a\"><ex:name>Händel – €</ex:name></rdf:Description>\n</rdf:RDF>\n",
	".jsonld": "{\n\"@context\": {\"@vocab\": \"https://example.org/\"},\n\"@id\": \"a\", \"name\": \"Händel – €\"\n}\n",
}

// load reads a folder that holds one file.
func load(t *testing.T, name, content string) (*rdf.Graph, string) {
	t.Helper()
	dir := t.TempDir()
	must(t, os.WriteFile(filepath.Join(dir, name), []byte(content), 0o666))
	loader := source.Loader{Problems: new(diag.List)}
	return loader.Graph([]string{dir}, base), said(loader.Problems)
}

func said(problems *diag.List) string {
	var text strings.Builder
	diag.Print(&text, problems.Sorted(), 0)
	return text.String()
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// expectSample wants the samples' statement, and problems that hold a text, or none.
func expectSample(t *testing.T, form, name, content, problem string) {
	t.Helper()
	g, problems := load(t, name, content)
	if got := g.Triples(); len(got) != 1 || got[0].S != base+"a" || got[0].O.String() != `"Händel – €"` {
		t.Errorf("%s, %s: got %q\n%s", name, form, got, problems)
	}
	if !strings.Contains(problems, problem) || problem == "" && problems != "" {
		t.Errorf("%s, %s: got %q, want %q", name, form, problems, problem)
	}
}

func encoded(e encoding.Encoding, text string) string {
	result, _ := e.NewEncoder().String(text)
	return result
}

func gzipped(text string) string {
	var packed bytes.Buffer
	w, _ := gzip.NewWriterLevel(&packed, gzip.BestSpeed)
	_, _ = w.Write([]byte(text))
	_ = w.Close()
	return packed.String()
}

func TestFilesAsSaved(t *testing.T) {
	for extension, text := range samples {
		windows := strings.ReplaceAll(text, "\n", "\r\n")
		wide := encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), windows)
		for form, content := range map[string]string{
			"plain":               text,
			"a byte-order mark":   "\uFEFF" + text,
			"CRLF":                windows,
			"CR":                  strings.ReplaceAll(text, "\n", "\r"),
			"no last line end":    strings.TrimSpace(text),
			"UTF-16":              wide,
			"UTF-16 with no mark": encoded(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), text),
			"gzip":                gzipped(text),
			"gzip in two parts":   gzipped(text[:20]) + gzipped(text[20:]),
			"gzip twice":          gzipped(gzipped(text)),
			"gzip of UTF-16":      gzipped(wide),
		} {
			for _, name := range []string{"a" + extension, "A" + strings.ToUpper(extension), "a" + extension + ".gz", "a" + extension + ".GZ"} {
				expectSample(t, form, name, content, "")
			}
		}
		expectSample(t, "Windows-1252", "a"+extension, encoded(charmap.Windows1252, text), "warning: the file is not UTF-8, and was read as Windows-1252")
	}
}

func TestEmptyFilesAreNoted(t *testing.T) {
	for _, name := range []string{"a.ttl", "a.nt", "a.rdf", "a.jsonld", "a.json", "a.xml"} {
		for _, content := range []string{"", " \r\n", "\uFEFF", "\xff\xfe", gzipped("")} {
			if g, problems := load(t, name, content); len(g.Triples()) > 0 || !strings.Contains(problems, "note: the file is empty") {
				t.Errorf("%s, %q: got %q", name, content, problems)
			}
		}
	}
}

func TestWrongExtensionsAreReadOrNamed(t *testing.T) {
	for syntax, text := range samples {
		for extension := range samples {
			// N-Triples is Turtle, and a .nt file is held to its stricter grammar.
			if pair := syntax + extension; extension != syntax && pair != ".nt.ttl" && pair != ".ttl.nt" {
				expectSample(t, syntax, "a"+extension, text, "[wrong-extension]")
			}
		}
		expectSample(t, syntax, "a.owl", text, "")
		for _, name := range []string{"a" + syntax + ".txt", "download", "download.gz"} {
			content := text
			if strings.HasSuffix(name, ".gz") {
				content = gzipped(text)
			}
			if _, problems := load(t, name, content); !strings.Contains(problems, "warning: this looks like") {
				t.Errorf("%s in %s: got %q", syntax, name, problems)
			}
		}
	}
	expectSample(t, "", "a.xml", samples[".rdf"], "")
	expectSample(t, "", "a.json", samples[".jsonld"], "")
}

func TestWhatIsNotRDFIsPassedOverOrNamed(t *testing.T) {
	const tei, lfs = `<?xml version="1.0"?><TEI xmlns="http://www.tei-c.org/ns/1.0"><text/></TEI>`, "version https://git-lfs.github.com/spec/v1\noid sha256:0\nsize 1\n"
	for _, c := range []struct{ name, content, want string }{
		{"package.json", `{"name": "site"}`, "note: this is JSON, but not JSON-LD, and was passed over"},
		{"list.json", `[1, 2]`, "note: this is JSON, but not JSON-LD"},
		{"tsconfig.json", "// with a comment\n{}", "note: this is JSON, but not JSON-LD"},
		{"legacy.json", "{\"name\": \"\xcc\xf3\xe7\xfb\xea\xe0\"}", "note: this is JSON, but not JSON-LD"},
		{"letter.xml", tei, "note: this is XML, but not RDF/XML, and was passed over"},
		{"legacy.xml", "<letter>\xcc\xf3\xe7\xfb\xea\xe0</letter>", "note: this is XML, but not RDF/XML"},
		{"page.xml", "<!DOCTYPE html><html><head></head></html>", "note: this is XML, but not RDF/XML"},
		{"catalog-v001.xml", `<catalog prefer="public" xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog"/>`, "note: this is XML"},
		{"letter.rdf", tei, "error: this is XML, but not RDF/XML"},
		{"README", "Some words.", ""},
		{"notes.txt", "Some words.", ""},
		{"picture.png", "\x89PNG", ""},

		{"legacy.json", "{\"@id\": \"\xcc\xf3\xe7\xfb\xea\xe0\"}", "error: the file's encoding is neither"},
		{"legacy.xml", "<rdf:RDF>\xcc\xf3\xe7\xfb\xea\xe0</rdf:RDF>", "error: the file's encoding is neither"},
		{"a.nt", samples[".ttl"], "If this file is Turtle, rename it"},
		{"a.ttl", lfs, "error: this is a Git LFS pointer"},
		{"a.json", lfs, "error: this is a Git LFS pointer"},
		{"a.ttl.gz", lfs, "git lfs pull"},
		{"a.ttl", "<<( <a> <b> <c> )>> <d> <e> .", "RDF 1.2"},
		{"a.ttl", "<a> <b> <c> {| <d> <e> |} .", "RDF 1.2"},
		{"a.nt", "<a:a> <a:b> <<( <a:a> <a:b> <a:c> )>> .", "RDF 1.2"},
		{"a.ttl", "<g> { <a> <b> <c> }", "TriG"},
		{"a.nt", "<a:a> <a:b> <a:c> <a:g> .", "N-Quads"},
		{"a.owl", `<?xml version="1.0"?><Ontology xmlns="http://www.w3.org/2002/07/owl#" ontologyIRI="a:a"/>`, "error: this is OWL/XML"},
		{"a.owl", "Prefix(:=<a:a>)\nOntology()", "error: this is OWL functional syntax"},
		{"a.owl", "Prefix: : <a:a>\nOntology: <a:a>", "error: this is Manchester syntax"},
		{"a.ttl", "\n<!DOCTYPE html>\n<html lang=en>", "error: this is a web page"},
		{"a.ttl", `{\rtf1\ansi`, "error: this is rich text"},
		{"a.rdf", "PK\x03\x04\x00\xff", "error: this is a ZIP archive"},
		{"a.trix", "<TriX/>", "warning: this is TriX"},
		{"a.ttl.zip", "PK\x03\x04", "warning: this is a compressed file"},
		{"a.ttl.gz", gzipped(samples[".ttl"])[:40], "error: this gzip file is damaged or cut off"},
		{"a.ttl.gz", "\x1f\x8b", "error: this gzip file is damaged or cut off"},
	} {
		g, problems := load(t, c.name, c.content)
		if len(g.Triples()) > 0 || !strings.Contains(problems, c.want) || c.want == "" && problems != "" {
			t.Errorf("%s, %.30q: got %q, want %q", c.name, c.content, problems, c.want)
		}
	}
}

func TestLimitsAreNamed(t *testing.T) {
	const root = `<rdf:RDF xmlns:rdf="` + rdf.RDF + `">`
	entities := `<!DOCTYPE rdf:RDF [<!ENTITY a "aaaaaaaaaa">`
	for name := 'b'; name <= 'k'; name++ {
		entities += `<!ENTITY ` + string(name) + ` "` + strings.Repeat("&"+string(name-1)+";", 10) + `">`
	}
	for _, c := range []struct{ name, content, want string }{
		{"a.ttl.gz", strings.Repeat(gzipped(strings.Repeat(" ", 1e6)), 100), "unpacks to more than 64 MB"},
		{"a.ttl.gz", gzipped(strings.Repeat(gzipped(strings.Repeat(" ", 1e6)), 100)), "unpacks to more than 64 MB"},
		{"a.ttl", "<a> <b> " + strings.Repeat("[ <b> ", 1001), "1000"},
		{"a.ttl", "<a> <b> " + strings.Repeat("(", 1e6), "1000"},
		{"a.jsonld", strings.Repeat(`{"a:b":`, 1001) + "1" + strings.Repeat("}", 1001), "nested more than 1000 deep"},
		{"a.rdf", root + strings.Repeat("<rdf:Description><rdf:value>", 5001), "10000"},
		{"a.rdf", entities + "]>" + root + `<rdf:Description rdf:value="&k;"/></rdf:RDF>`, "the limit is 8 MB"},
		{"a.rdf", `<!DOCTYPE rdf:RDF [<!ENTITY a SYSTEM "other.txt">]>` + root + `<rdf:Description rdf:value="&a;"/></rdf:RDF>`, "never opened"},
	} {
		if g, problems := load(t, c.name, c.content); len(g.Triples()) > 0 || !strings.Contains(problems, c.want) {
			t.Errorf("%s, %.30q: got %.300q, want %q", c.name, c.content, problems, c.want)
		}
	}
}

func TestLongListsAndCyclesAreOrdinary(t *testing.T) {
	g, problems := load(t, "a.ttl", "<a> <b> ("+strings.Repeat("1 ", 50_000)+") . _:x <b> _:y . _:y <b> _:x .")
	if len(g.Triples()) != 100_003 || problems != "" {
		t.Errorf("got %d statements and %q", len(g.Triples()), problems)
	}
}
