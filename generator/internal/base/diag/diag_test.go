package diag_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"ldsite/generator/internal/base/diag"
)

func TestPrint(t *testing.T) {
	var list diag.List
	unclosed := diag.Errorf(diag.Position{File: "a.ttl", Line: 24, Column: 6}, "string is not closed").Hintf("Add a quote.\nThen save.")
	unclosed.Excerpt = "\t:ä \t\"x\r\n"
	list.AddError(errors.Join(fmt.Errorf("wrapped: %w", unclosed), unclosed, errors.New("no place")))
	for line := 12; line > 8; line-- {
		list.Add(diag.Warnf(diag.Position{File: "a.ttl", Line: line}, "a\n::error::b\x1b[2J").Named("flood"))
	}
	var got strings.Builder
	diag.Print(&got, list.Sorted(), 2)
	const want = `error: no place
a.ttl:9: warning: a ::error::b [2J [flood]
a.ttl:10: warning: a ::error::b [2J [flood]
a.ttl:24:6: error: string is not closed
     :ä  "x
         ^
  Add a quote.
  Then save.
warning: and 2 more of the kind [flood]; "ldsite check" lists them all
`
	if got.String() != want {
		t.Errorf("got:\n%swant:\n%s", &got, want)
	}
}

func TestLongLineIsCutAroundTheColumn(t *testing.T) {
	for _, column := range []int{1, 80, 81, 500, 1000} {
		p := diag.Errorf(diag.Position{File: "a.json", Line: 1, Column: column}, "here")
		p.Excerpt = strings.Repeat("é", column-1) + "X" + strings.Repeat("é", 1000-column)
		lines := strings.Split(p.Text(), "\n")
		if shown := []rune(lines[1]); len(shown) > 130 || shown[strings.Index(lines[2], "^")] != 'X' {
			t.Errorf("column %d:\n%s", column, p.Text())
		}
	}
}
