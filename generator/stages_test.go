package generator_test

import (
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// stages lists the folders under internal in the order in which data flows. A
// package may import its own stage and those before it.
var stages = []string{"base", "rdf", "input", "model", "guard", "pages", "publish", "command", "testkit"}

func TestNoPackageImportsALaterStage(t *testing.T) {
	const internal = "ldsite/generator/internal/"
	stageOf := func(pkg string) int { return slices.Index(stages, strings.Split(pkg, "/")[0]) }
	err := fs.WalkDir(os.DirFS("internal"), ".", func(file string, _ fs.DirEntry, err error) error {
		if err != nil || path.Ext(file) != ".go" || strings.HasSuffix(file, "_test.go") {
			return err
		}
		parsed, err := parser.ParseFile(token.NewFileSet(), filepath.Join("internal", file), nil, parser.ImportsOnly)
		if err != nil {
			return err
		}
		if stageOf(file) < 0 {
			t.Errorf("%s is in no stage", file)
		}
		for _, spec := range parsed.Imports {
			if imported, ok := strings.CutPrefix(strings.Trim(spec.Path.Value, `"`), internal); ok && stageOf(imported) > stageOf(file) {
				t.Errorf("%s imports %s, which comes later", file, imported)
			}
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
}
