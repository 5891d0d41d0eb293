package render

import (
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"testing"

	"ldsite/generator/internal/pages/markup"
	"ldsite/generator/internal/testkit/testenv"
)

func TestTemplateFieldsAreDocumented(t *testing.T) {
	manual, err := os.ReadFile(filepath.Join(testenv.Root(), "docs", "theming.md"))
	if err != nil {
		t.Fatal(err)
	}
	for _, view := range []any{
		Page{}, Frame{}, Site{}, Collection{}, Link{}, Resource{}, markup.Row{}, Section{}, Entry{},
		Overview{}, List{}, Year{}, Changes{}, Release{}, Schema{}, Card{},
	} {
		for field := range reflect.TypeOf(view).Fields() {
			if field.IsExported() && !field.Anonymous && !regexp.MustCompile("`"+field.Name+"`").Match(manual) {
				t.Errorf("docs/theming.md lacks %T.%s", view, field.Name)
			}
		}
	}
}
