package config_test

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"pgregory.net/rapid"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/input/config"
	"ldsite/generator/internal/testkit/testenv"
)

const settings = `title = "Händel’s forms" # [a] comment = 1
description = """
"Two" lines, \"""
url = ''' """
url = 'https://example.github.io/music'
languages = ["en", "pt-BR", "EN"]
[[vocabulary]]
id = "forms"
namespace = "https://w3id.org/example/forms_"
source = 'content\forms'
[[ dataset ]]
id = "things"
namespace = "https://example.github.io/music/id/"
source = ["a", "b"]
[dataset.kinds."per.sons"]
label = "{schema:name}"
[theme]
navigation = [{ title = "About", url = "about.html" }]
`

func load(dir, text string) (*config.Site, []*diag.Problem) {
	var problems diag.List
	file := filepath.Join(dir, "site.toml")
	problems.AddError(os.WriteFile(file, []byte(text), 0o666))
	return config.Load(file, "", &problems), problems.Sorted()
}

func TestDefaultsAndLines(t *testing.T) {
	dir := t.TempDir()
	s, problems := load(dir, settings)
	if len(problems) > 0 {
		t.Fatal(problems)
	}
	kind := s.Datasets[0].Kinds["per.sons"]
	got := fmt.Sprintln(s.URL, s.Languages, s.Formats, s.Datasets[0].Path, kind.Mint,
		s.At("url").Line, s.Vocabularies[0].At.Line, s.At(kind.Key+".label").Line, s.At("dataset.0.path").Line)
	if want := "https://example.github.io/music/ [en pt-br] [ttl jsonld rdf] id random 5 9 16 11\n"; got != want {
		t.Errorf("got  %swant %s", got, want)
	}
	if path := s.Path(s.Vocabularies[0].Source[0]); path != filepath.Join(dir, "content", "forms") {
		t.Errorf("the source is %s", path)
	}
}

func TestEveryWayOfSavingReadsTheSame(t *testing.T) {
	dir, crlf := t.TempDir(), strings.ReplaceAll(settings, "\n", "\r\n")
	read := func(text string) string {
		s, _ := load(dir, text)
		values, _ := json.Marshal(s)
		return string(values)
	}
	wide, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(crlf)
	western, _ := charmap.Windows1252.NewEncoder().String(crlf)
	want := read(settings)
	for name, text := range map[string]string{
		"CRLF": crlf, "CR": strings.ReplaceAll(settings, "\n", "\r"), "byte-order mark": "\uFEFF" + settings,
		"UTF-16": wide, "Windows-1252": western, "no last line end": strings.TrimSpace(settings),
	} {
		if got := read(text); got != want || got == "null" {
			t.Errorf("%s:\ngot  %s\nwant %s", name, got, want)
		}
	}
}

func TestAnySlipIsReadOrExplained(t *testing.T) {
	dir := t.TempDir()
	testenv.Property(t, func(t *rapid.T) {
		for range 10 {
			text := []rune(settings)
			at := rapid.IntRange(0, len(text)).Draw(t, "at")
			end := min(len(text), at+rapid.IntRange(0, 12).Draw(t, "deleted"))
			slip := rapid.SampledFrom([]string{"", `"`, "'", "[", "]", "{", "=", ".", "#", "\n", `\`, "/", " ", "1.5", "é"}).Draw(t, "typed")
			s, problems := load(dir, string(text[:at])+slip+string(text[end:]))
			if (s == nil) != (len(problems) > 0) {
				t.Fatalf("settings %v with problems %v", s, problems)
			}
			for _, p := range problems {
				if p.Line == 0 || p.Hint == "" {
					t.Fatalf("no line or no cure:\n%s", p.Text())
				}
			}
		}
	})
}

func TestEverySettingIsDocumented(t *testing.T) {
	page, err := os.ReadFile(filepath.Join(testenv.Root(), "docs", "settings.md"))
	if err != nil {
		t.Fatal(err)
	}
	for _, section := range []any{
		config.Site{}, config.Maintainer{}, config.Theme{}, config.Vocabulary{}, config.Dataset{}, config.Kind{}, config.Schemas{},
	} {
		for _, field := range reflect.VisibleFields(reflect.TypeOf(section)) {
			name := field.Tag.Get("toml")
			if len(name) > 1 && !strings.Contains(string(page), "`"+name+"`") && !strings.Contains(string(page), "["+name) {
				t.Errorf("docs/settings.md lacks %q", name)
			}
		}
	}
}
