// Package sitetest loads small sites for the tests of the stages after the model.
package sitetest

import (
	"path/filepath"
	"testing"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/input/config"
	"ldsite/generator/internal/input/source"
	"ldsite/generator/internal/model/site"
)

// Prefixes starts a Turtle file about the vocabulary of Settings.
const Prefixes = `@prefix : <https://w3id.org/example/v/> . @prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> . @prefix skos: <http://www.w3.org/2004/02/skos/core#> .
`

// Settings starts a txtar archive with a vocabulary in dev.ttl and releases/.
const Settings = `-- site.toml --
url = "https://pages.example/"
[[vocabulary]]
id = "v"
namespace = "https://w3id.org/example/v/"
source = "dev.ttl"
releases = "releases"
`

// File returns an archive's entry for a Turtle file.
func File(name, turtle string) string { return "-- " + name + " --\n" + Prefixes + turtle + "\n" }

// Load loads the site in a folder, and fails on an error.
func Load(t testing.TB, dir string) (*site.Site, *source.Loader) {
	t.Helper()
	loader := &source.Loader{Problems: new(diag.List)}
	if settings := config.Load(filepath.Join(dir, "site.toml"), "", loader.Problems); settings != nil {
		if s := site.Load(settings, loader); s != nil {
			return s, loader
		}
	}
	t.Fatal(loader.Problems.Sorted())
	return nil, nil
}
