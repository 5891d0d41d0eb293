package article_test

import (
	"fmt"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/pages/article"
	"ldsite/generator/internal/testkit/testenv"
)

// load returns the pages of an archive by path, and the first line of each problem.
func load(t *testing.T, archive string) (map[string]*article.Page, []string) {
	t.Helper()
	t.Chdir(testenv.Files(t, archive))
	var list diag.List
	pages := map[string]*article.Page{}
	for _, page := range article.Load(".", []string{"skipped"}, &list) {
		pages[page.Path] = page
	}
	var problems []string
	for _, problem := range list.Sorted() {
		if problem.Hint == "" {
			t.Errorf("no cure for %s", problem)
		}
		problems = append(problems, problem.Error())
	}
	return pages, problems
}

// page returns the page of a file that has no problems.
func page(t *testing.T, text string) *article.Page {
	t.Helper()
	pages, problems := load(t, "-- page.md --\n"+text)
	if len(problems) > 0 || len(pages) != 1 {
		t.Fatalf("%q gives %d pages and %q", text, len(pages), problems)
	}
	return pages["page.html"]
}

func contains(t *testing.T, page *article.Page, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(page.HTML, part) {
			t.Errorf("no %s in\n%s", part, page.HTML)
		}
	}
}

func TestGitHubFlavour(t *testing.T) {
	p := page(t, "~~old~~ www.example.org and a note.[^n]\n\n| a | b |\n|:-:|---|\n| 1 | 2 |\n\n- [x] done\n\n```turtle\n<a> <b> <c> .\n```\n\n[^n]: The note.\n")
	contains(t, p, "<del>old</del>", `<a href="http://www.example.org">`, `<td align="center">1</td>`, `checked=""`, `aria-label="done"`,
		`<code class="language-turtle">&lt;a&gt; &lt;b&gt;`, `href="#fn:1"`, `<li id="fn:1">`, `href="#fnref:1"`, `id="fnref:1"`)
	contains(t, page(t, "See https://example.org/Händel."), `<a href="https://example.org/H%C3%A4ndel">`)
	if p.Description != "old www.example.org and a note." {
		t.Errorf("the description is %q", p.Description)
	}
}

func TestHeadings(t *testing.T) {
	p := page(t, "# The *Title*\n#### Händel & Co.\n# Use\n### Use\n## 催化剂\n## Own {#mine}\n<a name=\"old\"></a>\n")
	want := "[{2 händel--co Händel & Co.} {2 use Use} {3 use-1 Use} {3 催化剂 催化剂} {3 mine Own}]"
	if p.Title != "The Title" || strings.Contains(p.HTML, "<h1") || fmt.Sprint(p.Headings) != want {
		t.Errorf("%q, %v\n%s", p.Title, p.Headings, p.HTML)
	}
	for _, id := range []string{"the-title", "händel--co", "old"} {
		if contains(t, p, `id="`+id+`"`); !slices.Contains(p.Anchors, id) {
			t.Errorf("%s is not among %q", id, p.Anchors)
		}
	}
}

func TestFrontMatter(t *testing.T) {
	for _, text := range []string{
		"---\ntitle: \"Über: uns\"\ndescription: >\n  Who we\n  are\nlang: de_AT\nweight: 3\ndate: 2026-01-01\ntags: [a]\n---\nBody",
		"+++\ntitle = \"Über: uns\"\ndescription = 'Who we are'\nlang = \"de-AT\"\nweight = 3\ndraft = false\n[extra]\na = 1\n+++\nBody",
		"\ufeff--- \r\nTitle: 'Über: uns'\r\ndescription: Who we are\r\nlang: de-AT\r\nweight: 3\r\n---\r\nBody\r\n",
		"---\ntitle: '\xdcber: uns'\ndescription: Who we are\nlang: de-AT\nweight: 3\n---\nBody",
	} {
		pages, _ := load(t, "-- page.md --\n"+text)
		if p := pages["page.html"]; p == nil || fmt.Sprint(p.Title, "|", p.Description, "|", p.Lang, "|", p.Weight, p.HTML) != "Über: uns|Who we are|de-AT|3<p>Body</p>" {
			t.Errorf("%q gives %+v", text, p)
		}
	}
	for text, title := range map[string]string{"---\ntitle: 1.10\n---\n": "1.10", "---\n---\nBody": "Page", "": "Page"} {
		if p := page(t, text); p.Title != title {
			t.Errorf("%q has the title %q", text, p.Title)
		}
	}
	contains(t, page(t, "---\nA rule came first.\n\n---\n"), "<p>A rule came first.</p>")
}

func TestProblemsNameTheirLine(t *testing.T) {
	for text, want := range map[string]string{
		"---\nlang: en\ntitle: Bach: a life\n---\n":        "page.md:3: error: the front matter cannot be read",
		"---\nlang: en\ntitle: a\ntitle: b\n---\n":         "page.md:4: error: the front matter cannot be read",
		"---\nlang: en\ntitle: \"open\nweight: 1\n---\n":   "page.md:3: error: the front matter cannot be read",
		"---\nlang: en\nweight: 1\ntitle: [a\n---\n":       "page.md:4: error: the front matter cannot be read",
		"---\nlang: en\nweight: 1\ntitle: 'Bach's'\n---\n": "page.md:4: error: the front matter cannot be read",
		"---\ntitle = \"TOML\"\n---\n":                     "page.md:2: error: the front matter cannot be read",
		"\n+++\nlang = \"en\"\ntitle = “Curly”\n+++\n":     "page.md:4: error: the front matter cannot be read",
		"+++\ntitle = \"open\n+++\n":                       "page.md:2: error: the front matter cannot be read",
		"---\ntitle: a\n\nBody":                            "page.md:1: error: the front matter is not closed",
		"---\ntitle: a\nweight: first\n---\n":              "page.md:3: error: weight must be a whole number",
		"---\nlang: Deutsch, bitte\n---\n":                 "page.md:2: error: lang must be",
		"---\ntitle: [a, b]\n---\n":                        "page.md:2: error: title must be",
		"---\ntitel: a\n---\n":                             `page.md:2: warning: the setting "titel" has no effect`,
		"a\n\n<<<<<<< HEAD\nb\n=======\nc\n>>>>>>> x\n":    "page.md:3:1: error",
		"---\ntitle: a\n---\n\nSee [x](javascript:x()).":   "page.md:5:5: warning: javascript:x() cannot be linked",
		"a\r\n\r\n<script>alert(1)</script>\r\n":           "page.md:3:1: warning: <script> is left out",
		"a\n\n" + strings.Repeat("<div>", 600) + "deep\n":  "page.md: error: lists, quotations or tags are nested too deeply",
	} {
		if _, problems := load(t, "-- page.md --\n"+text); len(problems) != 1 || !strings.HasPrefix(problems[0], want) {
			t.Errorf("%.60q\n got %q\nwant %q", text, problems, want)
		}
	}
	page(t, "```\n<<<<<<< HEAD\nb\n=======\nc\n>>>>>>> x\n```\n")
}

func TestRawHTML(t *testing.T) {
	pages, _ := load(t, `-- page.md --
Use <name> and <title> in a <b onclick="x()">tag</b>. <!-- hidden -->

<details open><summary>More</summary><a href="jav&#x61;script:x()">link</a></details>

<script>alert(1)</script><iframe src="https://example.org/"></iframe>

![badge](https://example.org/b.svg) <img src="//example.org/c.png" onerror="x()"> <img src="\\example.org\d.png">

</div></main>End <a href="unfinished
`)
	p := pages["page.html"]
	contains(t, p, "Use &lt;name&gt; and &lt;title&gt; in a <b>tag</b>", "<summary>More</summary>", "link", `<a href="https://example.org/b.svg">badge</a>`, "End", "unfinished")
	for _, part := range []string{"x()", "hidden", "alert", "<iframe", "<img", "</div>", "</main>"} {
		if strings.Contains(p.HTML, part) {
			t.Errorf("%s is in\n%s", part, p.HTML)
		}
	}
	contains(t, page(t, "<div>\nIf a <b then\nthe rest\n"), "the rest")
}

func TestPlaces(t *testing.T) {
	pages, problems := load(t, `-- README.md --
-- getting_started/README.md --
-- guide/index.md --
-- guide/README.MD --
-- twin.md --
-- twin.markdown --
-- later.md --
---
draft: true
---
-- skipped/a.md --
-- .hidden/a.md --
`)
	titles := map[string]string{}
	for path, p := range pages {
		titles[path] = p.Title
	}
	want := map[string]string{"index.html": "", "getting_started/index.html": "Getting started", "guide/index.html": "Guide", "guide/README.html": "README", "twin.html": "Twin"}
	if !reflect.DeepEqual(titles, want) || len(problems) != 1 || !strings.Contains(problems[0], "would both become twin.html") {
		t.Errorf("%q, %q", titles, problems)
	}
	if pages := article.Load("absent", nil, &diag.List{}); len(pages) > 0 {
		t.Errorf("an absent folder has %v", pages)
	}
}

func TestLinksBetweenFiles(t *testing.T) {
	cases := []struct{ written, href, target string }{
		{"../README.md", "../index.html", "index.html"},
		{"/", "../index.html", "index.html"},
		{"other.md#händel", "other.html#h%C3%A4ndel", "guide/other.html"},
		{"other", "other.html", "guide/other.html"},
		{"/guide/other.md?a=b", "other.html?a=b", "guide/other.html"},
		{"<../Über uns.md>", "../%C3%9Cber%20uns.html", "Über uns.html"},
		{"../U%CC%88ber%20uns.md", "../%C3%9Cber%20uns.html", "Über uns.html"},
		{"#top", "#top", "guide/page.html"},
		{"missing.md", "missing.html", "guide/missing.html"},
		{"/latest/forms/", "../latest/forms/index.html", "latest/forms/index.html"},
		{"./ark:1.html", "./ark:1.html", "guide/ark:1.html"},
		{"score.pdf", "score.pdf", "guide/score.pdf"},
		{"../.secret", "../.secret", ".secret"},
		{"../skipped/a.pdf", "../skipped/a.pdf", "skipped/a.pdf"},
		{"../../outside.txt", "../../outside.txt", "../outside.txt"},
		{"https://example.org/a.md", "https://example.org/a.md", ""},
	}
	archive := "-- README.md --\n-- Über uns.md --\n-- .secret --\n-- skipped/a.pdf --\n-- guide/other.md --\n-- guide/score.pdf --\n-- guide/page.md --\n---\ntitle: a\n---\n"
	for _, c := range cases {
		archive += "A [link](" + c.written + ")\n"
	}
	pages, problems := load(t, archive)
	p := pages["guide/page.html"]
	if len(problems) > 0 || len(p.Links) != len(cases) {
		t.Fatalf("%q, %v", problems, p.Links)
	}
	for i, c := range cases {
		contains(t, p, `href="`+c.href+`"`)
		if link := p.Links[i]; link.Target != c.target || link.At.Line != 4+i || link.At.Column != 3 {
			t.Errorf("%s is %+v", c.written, link)
		}
	}
	if len(p.Assets) != 1 || p.Assets[0].Path != "guide/score.pdf" {
		t.Fatalf("the assets are %v", p.Assets)
	}
	if _, err := os.Stat(p.Assets[0].Source); err != nil {
		t.Error(err)
	}
}
