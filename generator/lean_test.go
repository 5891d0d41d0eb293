package generator_test

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"ldsite/generator/internal/testkit/rdftest"
)

// largeCatalogue has enough entities for lean pages. The first three hold what a careless cut would break.
func largeCatalogue() string {
	var turtle strings.Builder
	turtle.WriteString(`@base <https://w3id.org/example/v/> .
<works/0> schema:description """a="b" <i class="c">d</i> [e](https://e.example/?f=g 'h') </script> it's"""@en ;
  schema:about <works/a:b>, <persons/1>, <https://e.example/folder/> ; schema:citation <works/2> ; schema:hasPart <works/1> .
<works/a:b> schema:name "colon" . <persons/1> schema:name "Anna" ; schema:knowsAbout <works/2> .
`)
	for i := range 2000 {
		fmt.Fprintf(&turtle, "<works/%d> a schema:Book ; schema:name \"Work %[1]d\"@en .\n", i)
	}
	return datasetOf(`formats = ["ttl"]`, turtle.String())
}

func TestLeanPages(t *testing.T) {
	t.Parallel()
	lean := buildArchive(t, largeCatalogue())
	full := buildArchive(t, largeCatalogue()+"-- templates/404.html --\nGone\n")

	t.Run("hold the same", func(t *testing.T) {
		for _, name := range []string{"v/works/0.html", "v/works/7.html", "v/persons/1.html", "v/index.html", "v/-/list-works.html"} {
			var documents [2]string
			for i, s := range []*builtSite{lean, full} {
				p := s.page(name)
				p.Find(`.top, .side, script[src], link[rel=icon], .record dt:contains("Cite"), .record dd:has(.copy)`).Remove()
				documents[i], _ = p.Html()
			}
			if documents[0] != documents[1] || len(lean.read(name)) >= len(full.read(name)) {
				t.Errorf("%s is\n%s\nand should be a shorter form of\n%s", name, lean.read(name), full.read(name))
			}
		}
		lean.page("v/works/0.html").follow(rowOf("About")+" a").expect("h1", "colon")
		lean.page("v/works/7.html").follow(".crumbs a").expect(".side .menu a", full.page("v/works/7.html").texts(".side .menu a")...)
		if size := len(lean.read("v/works/7.html")); size > 1700 {
			t.Errorf("the page of a class and a name takes %d bytes", size)
		}
	})

	t.Run("have a whole graph with short names", func(t *testing.T) {
		source, err := os.ReadFile(filepath.Join(filepath.Dir(lean.config), "v.ttl"))
		if err != nil {
			t.Fatal(err)
		}
		dump := lean.read(lean.page("v/index.html").follow("link[rel=describedby]").path)
		if diff := rdftest.Diff(rdftest.Turtle(t, dump), rdftest.Turtle(t, string(source))); diff != "" || !regexp.MustCompile(`(?m)^works:7 `).MatchString(dump) {
			t.Errorf("%s\n%.500s", diff, dump)
		}
	})

	t.Run("get their frame and citation from the script", func(t *testing.T) {
		v := newVisit(t, lean)
		v.open("v/works/1.html")
		v.sees(".tree [aria-current]", "Work 1")
		v.sees(".record .copy", full.page("v/works/1.html").texts(".record .copy")[0])
		v.untilIs(`document.querySelector(".brand").href`, v.url+"index.html")
		v.untilIs(`document.querySelector("link[rel=icon]").href`, v.url+"-/icon.svg")
		v.untilIs(`document.querySelector(".type a").title`, "schema:Book")
		v.untilIs(`document.querySelector(".side .menu a").href`, v.url+"v/-/list-persons.html")
		v.press("/Anna")
		v.sees(".results strong", "Anna")
		v.untilIs(`document.querySelector(".results a").href`, v.url+"v/persons/1.html")
	})
}

func TestLeanPagesCiteTheirRelease(t *testing.T) {
	t.Parallel()
	var terms strings.Builder
	for i := range 2000 {
		fmt.Fprintf(&terms, ":t%d a skos:Concept ; skos:prefLabel \"Term %[1]d\"@en .\n", i)
	}
	archive := strings.Replace(vocabularyOf(`formats = ["ttl"]`, terms.String()+`:größe a skos:Concept ; skos:prefLabel "Size"@en .`),
		"source = \"v.ttl\"\n-- v.ttl --", "releases = \"releases\"\n-- releases/v1.0.ttl --", 1)
	v := newVisit(t, buildArchive(t, archive))
	for _, tree := range []string{"latest", "v1.0"} {
		v.open(tree + "/v/größe.html")
		v.until(`/^“Size”.*, 1\.0\. https:..w3id.org.example.v.1\.0.größe$/.test(document.querySelector(".record .copy")?.textContent)`)
		v.sees(".record .copy + button", "Copy")
	}
}

// An owner may have copied the header and the head from a release whose pages carried the controls.
func TestControlsInOwnTemplates(t *testing.T) {
	t.Parallel()
	v := newVisit(t, buildArchive(t, datasetOf("", `:a schema:name "Anna" .`)+`-- templates/head.html --
<script defer src="{{.Root}}-/site.js" data-languages="{{.Site.Languages}}" data-text="{{.Site.TextLanguage}}" data-texts="{{.Site.TextLanguages}}" data-search="{{.Site.Search}}"></script>
<template class="phrases">{{t "copy"}}{{t "copied"}}</template>
-- templates/header.html --
<header class="top"><form class="search" hidden><input type="search" aria-label="Find"><div class="panel" hidden></div></form></header>
`))
	v.open("v/a.html")
	v.sees(".copy + button", "Copy")
	v.untilIs(`String(document.forms.length)`, "1")
	v.press("/Anna")
	v.sees(".results strong", "Anna")
}

// An owner's copy of the script may be from a release that knew only one form of the index.
func TestSearchIndexForAnOwnScript(t *testing.T) {
	t.Parallel()
	for _, size := range []int{1, 5001} {
		var turtle strings.Builder
		for i := range size {
			fmt.Fprintf(&turtle, ":e%d rdfs:label \"Entity\" .\n", i)
		}
		archive := datasetOf(`formats = ["ttl"]`, turtle.String())
		if size > 1 {
			archive += "-- static/ldsite/search-index.js --\n// a copy\n"
		}
		if chunk := buildArchive(t, archive).read("-/search/d0.json"); !strings.HasPrefix(chunk, `[["v/e0.html",[["Entity",""]],["e0"],[]]`) {
			t.Errorf("among %d entities, the first chunk is %.80s", size, chunk)
		}
	}
}
