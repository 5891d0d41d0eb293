package generator_test

import (
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"ldsite/generator"
	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/canon"
	"ldsite/generator/internal/rdf/turtle"
	"ldsite/generator/internal/testkit/testenv"
)

const sh = rdf.SHACL

func parseTurtleGraph(t *testing.T, text []byte, base string) *rdf.Graph {
	t.Helper()
	document, err := turtle.Read("", text, base)
	if err != nil {
		t.Fatalf("%v in:\n%s", err, text)
	}
	return rdf.NewGraph(document)
}

// validationReport runs check --format ttl, and returns the report and its node.
func validationReport(t *testing.T, options generator.CheckOptions) (*rdf.Graph, rdf.Term) {
	t.Helper()
	var out, log bytes.Buffer
	options.Format, options.Log = "ttl", &log
	err := generator.Check(&out, options)
	g := parseTurtleGraph(t, out.Bytes(), "")
	reports := g.SubjectsWith(rdf.Type, sh+"ValidationReport")
	if len(reports) != 1 || errors.Is(err, generator.ErrProblems) != (g.CountReferrers(sh+"Violation") > 0) {
		t.Fatalf("%v\n%s%s", err, &log, &out)
	}
	return g, reports[0]
}

// resultsOf spells each result of a report without the labels of blank nodes.
func resultsOf(g *rdf.Graph, report rdf.Term, withMessages bool) []string {
	signature := canon.Signatures(g)
	results := []string{"conforms " + g.Object(report, sh+"conforms").Value()}
	for _, result := range g.Objects(report, sh+"result") {
		var parts []string
		for _, t := range g.About(result) {
			switch name := t.P.LocalName(); {
			case name == "detail" || name == "resultMessage" && !withMessages:
			case t.O.IsBlank() && name != "resultPath":
				parts = append(parts, name+" []")
			case t.O.IsBlank():
				parts = append(parts, name+" "+signature(t.O))
			default:
				parts = append(parts, name+" "+t.O.String())
			}
		}
		results = append(results, strings.Join(slices.Sorted(slices.Values(parts)), " ; "))
	}
	return slices.Sorted(slices.Values(results))
}

func TestCheckPassesTheW3CSuiteOfSHACLCore(t *testing.T) {
	const mf, sht = "http://www.w3.org/2001/sw/DataAccess/tests/test-manifest#", "http://www.w3.org/ns/shacl-test#"
	files, _ := filepath.Glob(filepath.Join(testenv.Corpus(t), "w3c", "shacl-core", "*", "*.ttl"))
	count := 0
	for _, file := range files {
		text, err := os.ReadFile(file)
		if err != nil {
			t.Fatal(err)
		}
		manifest := parseTurtleGraph(t, text, "file:///suite/"+filepath.Base(file))
		for _, test := range manifest.SubjectsWith(rdf.Type, sht+"Validate") {
			count++
			t.Run(filepath.Base(filepath.Dir(file))+"/"+test.LocalName(), func(t *testing.T) {
				input := func(p rdf.Term) []string {
					return []string{filepath.Join(filepath.Dir(file), manifest.Object(manifest.Object(test, mf+"action"), p).LocalName())}
				}
				g, report := validationReport(t, generator.CheckOptions{Files: input(sht + "dataGraph"), Shapes: input(sht + "shapesGraph")})
				withMessages := slices.ContainsFunc(manifest.Triples(), func(t rdf.Triple) bool { return t.P == sh+"resultMessage" })
				got, want := resultsOf(g, report, withMessages), resultsOf(manifest, manifest.Object(test, mf+"result"), withMessages)
				if !slices.Equal(got, want) {
					t.Errorf("got:\n%s\nwant:\n%s", strings.Join(got, "\n"), strings.Join(want, "\n"))
				}
			})
		}
	}
	if count != 98 {
		t.Errorf("the suite has %d tests, want 98", count)
	}
}

// The second run has the settings of init, with which the shapes' imports bring
// in the site's indexes.
func TestCheckAgreesWithAnOutsideValidator(t *testing.T) {
	modules, corpus := testenv.NodeModules(t), testenv.Corpus(t)
	shapes, _ := filepath.Glob(filepath.Join(corpus, "mermeid-shapes", "*.shacl"))
	dir, out := t.TempDir(), t.TempDir()
	if err := os.CopyFS(dir, os.DirFS(filepath.Join(corpus, "sites", "catalogue"))); err != nil {
		t.Fatal(err)
	}
	options := generator.Options{Config: filepath.Join(dir, "site.toml")}
	compare := func() []string {
		data, _ := filepath.Glob(filepath.Join(dir, "*", "*.ttl"))
		indexes, _ := filepath.Glob(filepath.Join(out, "datasets", "*.ttl"))
		files, _ := json.Marshal(map[string][]string{"data": append(data, indexes...), "shapes": shapes})
		node := exec.Command("node", "testdata/validate.mjs", modules, string(files))
		node.Stderr = os.Stderr
		text, err := node.Output()
		if err != nil {
			t.Fatal(err)
		}
		theirs := parseTurtleGraph(t, text, "")
		want := resultsOf(theirs, theirs.SubjectsWith(rdf.Type, sh+"ValidationReport")[0], false)
		ours, report := validationReport(t, generator.CheckOptions{Options: options, Shapes: shapes})
		got := resultsOf(ours, report, false)
		if !slices.Equal(got, want) {
			t.Errorf("got:\n%s\nwant:\n%s", strings.Join(got, "\n"), strings.Join(want, "\n"))
		}
		return got
	}
	without := compare()
	err := os.Remove(options.Config)
	if err == nil {
		_, err = generator.Init(generator.InitOptions{Dir: dir})
	}
	if err == nil {
		_, err = generator.Build(t.Context(), generator.BuildOptions{Options: options, Out: out})
	}
	if err != nil {
		t.Fatal(err)
	}
	if with := compare(); len(with) >= len(without) {
		t.Errorf("the indexes answered none of the shapes: %d results with them, %d without", len(with), len(without))
	}
}

// Each of these findings is a real fault of the data.
func TestCheckRaisesNoFalseAlarmOnRealSites(t *testing.T) {
	for name, want := range map[string]map[string]int{
		"awkward": {
			"hierarchy-cycle": 1, "invalid-literal": 1, "missing-creator": 1, "missing-label": 3, "missing-licence": 1, "orphan-concept": 2, "unreachable-iri": 1,
		},
		"bot":              {"foreign-iri": 5},
		"catalogue":        {"dangling-reference": 1},
		"hcrt":             {"skos-label-clash": 2},
		"rico":             {"duplicate-label": 4, "missing-label": 7, "missing-release": 1, "unreachable-iri": 36, "unresolved-iri": 2},
		"rightsstatements": {},
		"schemaorg":        {"dangling-reference": 32, "missing-creator": 1, "missing-licence": 1, "missing-title": 1},
		"voc4cat":          {"duplicate-label": 2, "missing-licence": 1, "skos-label-clash": 1},
		"yoda":             {"schema-name": 1},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			var out bytes.Buffer
			options := generator.Options{Config: filepath.Join(testenv.Corpus(t), "sites", name, "site.toml")}
			var report struct {
				Problems []struct{ Severity, Check string }
			}
			if err := errors.Join(generator.Check(&out, generator.CheckOptions{Options: options, Format: "json"}), json.Unmarshal(out.Bytes(), &report)); err != nil {
				t.Fatal(err, &out)
			}
			got := map[string]int{}
			for _, p := range report.Problems {
				if p.Severity != "note" {
					got[p.Check]++
				}
			}
			if !maps.Equal(got, want) {
				t.Errorf("got %v, want %v", got, want)
			}
		})
	}
}

func TestTheExampleSitePassesAStrictCheck(t *testing.T) {
	var log bytes.Buffer
	options := generator.Options{Config: filepath.Join(testenv.Root(), "site.toml"), Strict: true, Log: &log}
	if err := generator.Check(io.Discard, generator.CheckOptions{Options: options}); err != nil {
		t.Error(err, &log)
	}
}
