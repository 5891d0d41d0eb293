package render

import (
	"bufio"
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/input/config"
	"ldsite/generator/internal/input/source"
	"ldsite/generator/internal/model/site"
	"ldsite/generator/internal/testkit/testenv"
)

// The site is only planned, as writing it would take seconds.
func TestSitemapIsSplit(t *testing.T) {
	var archive strings.Builder
	archive.WriteString(`-- site.toml --
title = "Many"
url = "https://pages.example/"
[[dataset]]
id = "d"
namespace = "https://w3id.org/example/d/"
source = "d.ttl"
-- d.ttl --
`)
	for i := range 50_000 {
		fmt.Fprintf(&archive, "<e%d> a <https://schema.org/Thing> .\n", i)
	}
	var problems diag.List
	settings := config.Load(filepath.Join(testenv.Files(t, archive.String()), "site.toml"), "", &problems)
	plan := New(site.Load(settings, &source.Loader{Problems: &problems}), nil, &problems)
	// The home page and the overview come on top.
	for path, want := range map[string]int{"sitemap.xml": 2, "sitemap-1.xml": 50_000, "sitemap-2.xml": 2} {
		content, ok := plan.File(path)
		if !ok {
			t.Fatalf("there is no %s", path)
		}
		var text strings.Builder
		w := bufio.NewWriter(&text)
		if content(w) != nil || w.Flush() != nil || strings.Count(text.String(), "<loc>https://pages.example/") != want {
			t.Errorf("%s does not have %d addresses: %.300s", path, want, text.String())
		}
	}
}
