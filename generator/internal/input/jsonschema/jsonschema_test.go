package jsonschema_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/input/config"
	"ldsite/generator/internal/input/jsonschema"
	"ldsite/generator/internal/testkit/testenv"
)

const namespace = "https://example.org/schemas/"

func loadDir(dir, namespace string) (*jsonschema.Set, string) {
	var problems diag.List
	set := jsonschema.Load(&config.Site{Dir: dir}, &config.Schemas{Namespace: namespace, Source: "."}, &problems)
	var report strings.Builder
	diag.Print(&report, problems.Sorted(), 0)
	return set, strings.ReplaceAll(report.String(), dir+string(filepath.Separator), "")
}

func load(t *testing.T, archive string) (*jsonschema.Set, string) {
	return loadDir(testenv.Files(t, archive), namespace)
}

// file is an archive entry for a schema with the right $id and some keywords.
func file(folder, keywords string) string {
	return fmt.Sprintf("-- %s/metadata.json --\n{\"$id\": \"%s%[1]s/metadata.json\", %[3]s}\n", folder, namespace, keywords)
}

func spell(fields []jsonschema.Field) string {
	var lines []string
	for _, f := range fields {
		line := f.Path + " <" + f.Type + ">"
		if f.Required {
			line += "!"
		}
		if f.Title != "" {
			line += " " + f.Title
		}
		for _, v := range f.Values {
			line += " =" + strings.TrimSuffix(v.Value+"/"+v.Label, "/")
		}
		lines = append(lines, strings.Join(append([]string{line}, f.Constraints...), "; "))
	}
	return strings.Join(lines, "\n")
}

func TestFields(t *testing.T) {
	for _, c := range []struct{ name, keywords, want string }{
		{"order", `"required": ["a"], "properties": {"z": {"type": ["null", "string"]}, "a": {"type": "integer", "minimum": 1.50}}`,
			"z <string or null>\na <integer>!; at least 1.50"},
		{"ref", `"properties": {"a": {"$ref": "#/$defs/x~1%20y", "title": "Own"}}, "$defs": {"x/ y": {"title": "Shared", "enum": ["p", "q"], "enumNames": ["P"]}}`,
			"a <string> Own =p/P =q"},
		{"anchor and outside", `"properties": {"a": {"$ref": "#n"}, "b": {"$ref": "other.json#/x"}}, "$defs": {"x": {"$anchor": "n", "type": "number"}}`,
			"a <number>\nb <>; defined in other.json#/x"},
		{"arrays", `"properties": {"a": {"minItems": 1, "items": {"required": ["b"], "properties": {"b": {"items": {"type": "string", "maxLength": 9}}}}}}`,
			"a <array of object>; at least 1 item\na.b <array of string>!; each item: at most 9 characters"},
		{"cycle", `"properties": {"parts": {"items": {"$ref": "#"}}}`, "parts <array of object>; each item: has the same structure as the whole document"},
		{"allOf", `"allOf": [{"properties": {"a": {"enum": [1, 2]}}}, {"properties": {"a": {"enum": [2, 3]}}, "required": ["a"]}]`, "a <number>! =2"},
		{"labelled values", `"properties": {"a": {"oneOf": [{"const": "x", "title": "Ex"}, {"const": "y"}]}}`, "a <string> =x/Ex =y"},
		{"nullable", `"properties": {"a": {"anyOf": [{"type": "string", "format": "date"}, {"type": "null"}]}}`, "a <string or null>; format: date"},
		{"options", `"properties": {"a": {"anyOf": [{"type": "string", "minLength": 2}, {"type": "integer"}]}}`, "a <integer or string>; in option 1: at least 2 characters"},
		{"dependencies", `"properties": {"a": {}, "b": {}}, "dependencies": {"a": ["b"]}`, "a <>\nb <>; required if a is given"},
		{"if", `"properties": {"a": {}}, "if": {"properties": {"a": {"const": "x"}}}, "then": {"properties": {"b": {"type": "string"}}, "required": ["b"]}`,
			"a <>\nb <string>; applies if a is “x”; required if a is “x”"},
		{"definitions only", `"$defs": {"year": {"type": "integer"}}`, "year <integer>"},
		{"no object", `"enum": ["x"]`, "(the whole document) <string> =x"},
	} {
		t.Run(c.name, func(t *testing.T) {
			set, report := load(t, file("s-1", c.keywords))
			if got := spell(set.Versions[0].Fields); got != c.want || report != "" {
				t.Errorf("got\n%s\nwant\n%s\n%s", got, c.want, report)
			}
		})
	}
}

func TestVersionsAndChanges(t *testing.T) {
	set, report := load(t, file("s-10", `"required": ["a"], "properties": {"a": {"enum": ["y", "z"]}, "c": {}, "same": {"$ref": "#/$defs/t"}}, "$defs": {"t": {"type": "string"}}`)+
		file("s-9", `"properties": {"same": {"type": "string"}, "a": {"enum": ["x", "y"]}, "b": {}}`)+file("r-0", `"title": "R"`)+
		"-- s-9/.DS_Store --\n-- s-9/metadata.json~ --\n-- README.md --\n")
	var got []string
	for _, v := range set.Versions {
		got = append(got, fmt.Sprint(v.Folder, " ", v.Newest, len(v.Files), v.Changes))
	}
	const want = "r-0 true 1 []\ns-9 false 1 []\ns-10 true 1 [{changed a [now required values added: z values removed: x]} {added c []} {removed b []}]"
	if strings.Join(got, "\n") != want || report != "" {
		t.Errorf("got\n%s\n%s", strings.Join(got, "\n"), report)
	}
}

func TestProblems(t *testing.T) {
	broken := func(json string) string { return "-- s-1/metadata.json --\n" + json + "\n" }
	for _, c := range [][2]string{
		{file("s-Latest", `"a": 1`), `s-Latest: error: the version "Latest" is reserved`},
		{file("s-current", `"a": 1`), `error: the version "current" is reserved`},
		{file("core", `"a": 1`), "error: the folder name \"core\" is not a name and a version"},
		{file("Core-1", `"a": 1`) + file("core-2", `"a": 1`), `error: "Core" and "core" differ only in case`},
		{file("epos-msl-0", `"a": 1`), `warning: "epos-msl-0" has more than one hyphen, and is read as version 0 of epos-msl`},
		{file("s-1", `"properties": {"a": {"$ref": "#/$defs/no"}}`), `warning: the $ref "#/$defs/no" points to nothing`},
		{file("s-1", `"a": 1, "a": 2`), `warning: "a" is given twice`},
		{file("s-1", `"a": 1`) + "-- s-1/sub/a.json --\n{}", "warning: a folder inside"},
		{"-- a.json --\n{}", "a.json: warning: this file is in no version's folder"},
		{broken("{\n \"$id\": \"" + namespace + "s-0/metadata.json\"}"), "metadata.json:2:9: warning: the $id is"},
		{broken("{}"), "warning: the schema has no $id"},
		{broken("{\"é\": 1,\n}"), "metadata.json:1:8: error: nothing follows this comma"},
		{broken("{\"a\": 1\n \"b\": 2}"), "metadata.json:1:8: error: a comma is missing here"},
		{broken(`{“a”: 1}`), "straight double quotes"},
		{broken(`{"a": "\d"}`), "backslash itself as two"},
		{broken("{\"a\": \"b\n}"), "string is not closed"},
		{broken("{\n<<<<<<< HEAD"), ":2:1: error: the file has an unresolved git merge conflict"},
		{broken(`{"a": [`), "ends too early"},
		{broken(""), "the file ends too early"},
		{broken(strings.Repeat("[", 20_000)), "nested more than"},
		{broken("{\"title\": \"caf\xe9\"}"), "expect JSON to be UTF-8"},
	} {
		if _, report := load(t, c[0]); !strings.Contains(report, c[1]) {
			t.Errorf("want %q, got\n%s", c[1], report)
		}
	}
	if _, report := loadDir(filepath.Join(t.TempDir(), "absent"), namespace); !strings.Contains(report, "does not exist") {
		t.Error(report)
	}
}

func TestBlowUpIsBounded(t *testing.T) {
	for _, twice := range []string{`{"properties": {"a": REF, "b": REF}}`, `{"allOf": [REF, REF]}`, `{"anyOf": [REF, REF]}`} {
		definitions := `"d60": {}`
		for i := range 60 {
			definitions += fmt.Sprintf(`, "d%d": %s`, i, strings.ReplaceAll(twice, "REF", fmt.Sprintf(`{"$ref": "#/$defs/d%d"}`, i+1)))
		}
		set, report := load(t, file("s-1", `"$ref": "#/$defs/d0", "$defs": {`+definitions+"}"))
		if !strings.Contains(report, "too large") || len(set.Versions[0].Fields) > 5000 {
			t.Errorf("%s: %d fields\n%s", twice, len(set.Versions[0].Fields), report)
		}
	}
}

func TestAnyJSONGivesDistinctPaths(t *testing.T) {
	keywords := strings.Fields(`properties items prefixItems allOf anyOf oneOf if then else not enum const enumNames type
		required dependencies $ref $defs additionalProperties patternProperties default minimum title a a.a`)
	var value func(t *rapid.T, depth int) string
	value = func(t *rapid.T, depth int) string {
		shape := rapid.IntRange(0, 4).Draw(t, "shape")
		if depth == 0 || shape == 0 {
			return rapid.SampledFrom([]string{`"#"`, `"#/properties/a"`, `"#/allOf/0"`, `"a"`, `"array"`, `""`, "1", "null", "true", "false"}).Draw(t, "scalar")
		}
		parts := make([]string, rapid.IntRange(0, 4).Draw(t, "size"))
		for i := range parts {
			if parts[i] = value(t, depth-1); shape > 1 {
				parts[i] = `"` + rapid.SampledFrom(keywords).Draw(t, "key") + `": ` + parts[i]
			}
		}
		if shape == 1 {
			return "[" + strings.Join(parts, ",") + "]"
		}
		return "{" + strings.Join(parts, ",") + "}"
	}
	dir := testenv.Files(t, file("s-1", ""))
	testenv.Property(t, func(t *rapid.T) {
		if err := os.WriteFile(filepath.Join(dir, "s-1", "metadata.json"), []byte(value(t, 5)), 0o666); err != nil {
			t.Fatal(err)
		}
		set, report := loadDir(dir, namespace)
		seen := map[string]bool{}
		for _, field := range set.Versions[0].Fields {
			if seen[field.Path] {
				t.Fatalf("%s is listed twice", field.Path)
			}
			seen[field.Path] = true
		}
		if strings.Contains(report, "error:") {
			t.Fatal(report)
		}
	})
}

func TestDigest(t *testing.T) {
	digest := func(name, content string) string {
		return (&jsonschema.Version{Files: []jsonschema.File{{Name: name, Bytes: []byte(content)}}}).Digest()
	}
	plain := digest("a.json", "{\n}")
	if plain != digest("a.json", "{\r\n}") || plain == digest("b.json", "{\n}") || plain == digest("a.json", "{ }") {
		t.Error("the digest must follow names and bytes, and not line ends")
	}
}

func TestYoda(t *testing.T) {
	set, report := loadDir(filepath.Join(testenv.Corpus(t), "sites", "yoda", "schemas"), "https://yoda.uu.nl/schemas/")
	if len(set.Versions) != 6 || strings.Contains(report, "error:") || !strings.Contains(report, "epos-msl-0") {
		t.Fatalf("%d versions\n%s", len(set.Versions), report)
	}
	v := set.Versions[4]
	if fields := spell(v.Fields); v.Folder != "default-3" || !strings.Contains(fields, "Creator.Name.Given_Name <string>! Given Name") || v.Changes == nil {
		t.Errorf("%s has\n%s", v.Folder, fields)
	}
}
