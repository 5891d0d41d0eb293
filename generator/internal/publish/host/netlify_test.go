package host

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/input/config"
)

func TestNetlifyLimits(t *testing.T) {
	var full []string
	for i := range 54_000 {
		full = append(full, fmt.Sprintf("doc/%d.html", i))
	}
	settings := new(config.Site)
	for want, extra := range map[string]string{
		"":                                "doc/deeper/a.html",
		`"doc" would hold 54001 files`:    "doc/a.html",
		`refuses the file "a#b.png"`:      "a#b.png",
		`refuses the file "a?/b.png"`:     "a?/b.png",
		`"doc/7.html" and "DOC/7.html" f`: "DOC/7.html",
	} {
		var problems diag.List
		checkNetlifyLimits(slices.Values(append(full, extra)), settings, &problems)
		if got := fmt.Sprint(problems.Sorted()); problems.HasErrors() != (want != "") || !strings.Contains(got, want) {
			t.Errorf("with %s: got %s, want %q", extra, got, want)
		}
	}
}
