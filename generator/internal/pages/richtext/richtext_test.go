package richtext_test

import (
	"html"
	"strings"
	"testing"

	"ldsite/generator/internal/pages/richtext"
)

var renderer = richtext.New()

// site resolves relative links, and knows one name.
var site = richtext.Links{
	Resolve: func(href string) string {
		if richtext.SafeURL(href) {
			return href
		} else if strings.HasPrefix(href, "/") {
			return "https://example.org" + href
		}
		return ""
	},
	Named: func(name string) string { return map[string]string{"Person": "Person.html"}[name] },
}

func expect(t *testing.T, render func(string) string, cases map[string]string) {
	t.Helper()
	for text, want := range cases {
		if got := strings.ReplaceAll(render(text), ">\n", ">"); got != want {
			t.Errorf("%q\n got %s\nwant %s", text, got, want)
		}
	}
}

func markdown(text string) string { return renderer.Markdown(text, site) }

func TestTextThatOnlyLooksLikeMarkupStaysText(t *testing.T) {
	for _, text := range []string{
		"2*3*4", "(a+b)*(c+d)*e", "* 1685, † 1750", "*1685 in Halle, *1759", "files like *.ttl or *.nt", "~5 to ~10 nm", "snake_case_name",
		"k_{cat} and K_{M}", "_:b1 and _:b2", "C* and D*", "a<b and c>d", "x < 5 & y > 3", "<name>", "List<String>", "<skos:Concept>", "<i>never closed", "never opened</i>",
		"[Cu(NH3)4](NO3)2", "[Fe](OH)", "[sic]", "[1]: see there", "3. Sinfonie_", "# 5_", "> 5 mm_", "- 40 °C_",
		`C:\data\*.ttl`, `\\server\share`, `\d+\.\d+`, `\(x\)`, "R&D", "Pd@TiO2.The_", "<!-- remark -->", "<script>alert(1)</script>", "d`Arc and l`Aigle",
	} {
		if got := markdown(text); got != html.EscapeString(text) {
			t.Errorf("%s became %s", text, got)
		}
		if got := richtext.Plain(text); got != text {
			t.Errorf("%s became the plain text %s", text, got)
		}
	}
}

func TestAFloodOfMarksStaysText(t *testing.T) {
	if text := strings.Repeat("*a* [", 2000); markdown(text) != text {
		t.Error("it was parsed")
	}
}

func TestMarkdown(t *testing.T) {
	expect(t, markdown, map[string]string{
		"*a* **b** _c_ `d` ~~e~~": "<em>a</em> <strong>b</strong> <em>c</em> <code>d</code> <del>e</del>",
		`\*not emphasis\*`:        "*not emphasis*",
		"one\ntwo\r\nthree\rfour": "one<br>two<br>three<br>four",
		"one\n\ntwo":              "<p>one</p><p>two</p>",
		`one\n\ntwo`:              "<p>one</p><p>two</p>",
		"First\n        second\n\n        third\n    ": "<p>First<br>second</p><p>third</p>",
		"Kinds:\n- a\n- b":                       "<p>Kinds:</p><ul><li>a</li><li>b</li></ul>",
		"1. a\n2. b":                             "<ol><li>a</li><li>b</li></ol>",
		"1685. Born\n1750. Died":                 "1685. Born<br>1750. Died",
		"* 1685 Halle\n† 1759 London":            "* 1685 Halle<br>† 1759 London",
		"# Title\ntext":                          "<p><strong>Title</strong></p><p>text</p>",
		"a | b\n--|--\n1 | 2":                    "<table><thead><tr><th>a</th><th>b</th></tr></thead><tbody><tr><td>1</td><td>2</td></tr></tbody></table>",
		"a | b\n--|--\n1 | 2 | 3":                "a | b<br>--|--<br>1 | 2 | 3",
		"```\n<a> *b*\n```":                      "<pre><code>&lt;a&gt; *b*\n</code></pre>",
		"H<sub>2</sub>O &amp; <i>Messiah</rend>": "H<sub>2</sub>O &amp; <i>Messiah</i>",
		"<b>a\n\nb</b>":                          "<p><b>a</b></p><b></b><p><b>b</b></p>",
	})
}

func TestLinks(t *testing.T) {
	expect(t, markdown, map[string]string{
		"[docs](/docs) and [[Person]]":           `<a href="https://example.org/docs">docs</a> and <a href="Person.html">Person</a>`,
		"See https://example.org/a_b_c.":         `See <a href="https://example.org/a_b_c">https://example.org/a_b_c</a>.`,
		"<https://example.org/>":                 `&lt;<a href="https://example.org/">https://example.org/</a>&gt;`,
		`<a href="/a" onclick="x()">www.a.b</a>`: `<a href="https://example.org/a">www.a.b</a>`,
		"[[Unknown]]":                            "[[Unknown]]",
		"(https://example.org/Händel_(Film)); x": `(<a href="https://example.org/H%C3%A4ndel_(Film)">https://example.org/Händel_(Film)</a>); x`,
		"见 https://example.org/催。好":              `见 <a href="https://example.org/%E5%82%AC">https://example.org/催</a>。好`,
		"https://example.org/?a=1&copy=2":        `<a href="https://example.org/?a=1&amp;copy=2">https://example.org/?a=1&amp;copy=2</a>`,
		"[a](https://example.org:port)":          "[a](https://example.org:port)",
		"![score](https://example.org/a.png)":    `<a href="https://example.org/a.png">score</a>`,
		"[x](javascript:alert(1))":               "[x](javascript:alert(1))",
		`<a href=" JavaScript:alert(1)">x</a>`:   "x",
	})
	trusting := richtext.Links{Resolve: func(href string) string { return href }}
	if got := renderer.Markdown("[x](javascript:alert(1)) [y](data:text/html,z)", trusting); strings.Contains(got, "href") {
		t.Errorf("a careless Resolve gives %s", got)
	}
}

func TestHTML(t *testing.T) {
	expect(t, func(fragment string) string { return renderer.HTML(fragment, site) }, map[string]string{
		`<p>*one* <a href="/two">two</a></p>`:                        `*one* <a href="https://example.org/two">two</a>`,
		`<div onclick="x()" style="color:red" lang="de">eins</div>`:  `<div lang="de">eins</div>`,
		`a<script>alert("<b>")</script><style>p{}</style>b`:          "ab",
		`<iframe src="https://example.org/">shown</iframe><b>open`:   "shown <b>open</b>",
		`</div></td>stays inside`:                                    "stays inside",
		`<html:p xmlns:html="x">a <html:i>b</html:i></html:p>`:       "a <i>b</i>",
		`<persName>Bach</persName>`:                                  "&lt;persName&gt;Bach&lt;/persName&gt;",
		`<img src="https://example.org/a.png" onerror="x()" alt=A>`:  `<a href="https://example.org/a.png">A</a>`,
		`<![CDATA[a < b]]>`:                                          "a &lt; b",
		`<rend fontweight="bold">a <rend rend="sup">b</rend></rend>`: "<b>a <sup>b</sup></b>",
	})
	if got := renderer.HTML(strings.Repeat("<div>", 2000)+"deep", site); !strings.Contains(got, "deep") {
		t.Error("deep nesting loses its text")
	}
}

func TestInline(t *testing.T) {
	expect(t, renderer.Inline, map[string]string{
		"*a* & https://example.org/":          "*a* &amp; https://example.org/",
		"one\r\ntwo":                          "one<br>two",
		`<rend rend="italic">Messiah</rend>`:  "<i>Messiah</i>",
		"<i>a <b>b</i> c</b>":                 "<i>a &lt;b&gt;b</i> c&lt;/b&gt;",
		`<a href="https://example.org">a</a>`: "&lt;a href=&#34;https://example.org&#34;&gt;a&lt;/a&gt;",
		`<i onclick="x()">a</i>`:              "<i>a</i>",
	})
}

func TestPlain(t *testing.T) {
	expect(t, richtext.Plain, map[string]string{
		" one\t two ":                          "one two",
		"**a** [b](/c) [[D]] <i>e</i> &lt; f":  "a b D e < f",
		"Kinds:\n- a\n- b\n\nend<br>of it all": "Kinds: a b end of it all",
	})
}

const ordinary = "A composition for one or more instruments, usually in three or four movements (see_also: suite) [sic]."

func TestOrdinaryTextIsNotParsed(t *testing.T) {
	allocations := testing.AllocsPerRun(10, func() {
		renderer.Markdown(ordinary, site)
		renderer.Inline(ordinary)
		richtext.Plain(ordinary)
	})
	if allocations > 0 {
		t.Errorf("%v allocations", allocations)
	}
}

func BenchmarkLiterals(b *testing.B) {
	for kind, text := range map[string]string{"ordinary": ordinary, "lines": ordinary + "\n" + ordinary, "marked": ordinary + " *Sonata*"} {
		for name, render := range map[string]func(string) string{"Markdown": markdown, "Inline": renderer.Inline, "Plain": richtext.Plain} {
			b.Run(kind+"/"+name, func(b *testing.B) {
				for b.Loop() {
					render(text)
				}
			})
		}
	}
}
