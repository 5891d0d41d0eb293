package change_test

import (
	"fmt"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/change"
	"ldsite/generator/internal/rdf/turtle"
	"ldsite/generator/internal/testkit/testenv"
)

const (
	namespace = "https://example.org/v_"
	header    = `@prefix : <https://example.org/v_> . @prefix skos: <http://www.w3.org/2004/02/skos/core#> .
@prefix owl: <http://www.w3.org/2002/07/owl#> . @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
@prefix dct: <http://purl.org/dc/terms/> . @prefix xl: <http://www.w3.org/2008/05/skos-xl#> . @base <https://example.org/> .
`
)

func side(t interface{ Fatal(...any) }, name string, source []byte) change.Side {
	document, err := turtle.Read(name, source, "https://example.org/")
	if err != nil {
		t.Fatal(err)
	}
	g := rdf.NewGraph(document)
	resources := map[string][]rdf.Term{}
	for _, s := range g.Subjects() {
		if local, ok := strings.CutPrefix(string(s), namespace); ok || string(s) == namespace[:len(namespace)-1] {
			if local, _, _ = strings.Cut(local, "#"); !ok {
				local = ""
			}
			resources[local] = append(resources[local], s)
		}
	}
	label := func(s rdf.Term) string { return g.Object(s, rdf.SKOS+"prefLabel").Value() }
	return change.Side{Name: name, Graph: g, Resources: resources, Label: label, Prefixes: rdf.NewPrefixes(g.Prefixes())}
}

func between(t interface{ Fatal(...any) }, before, after string) *change.Set {
	return change.Between(side(t, "1.0", []byte(header+before)), side(t, "dev", []byte(header+after)))
}

func spell(changes []change.Change) string {
	var lines []string
	for _, c := range changes {
		line := fmt.Sprint(c.IRI.LocalName(), " ", c.Kinds)
		for _, e := range c.Edits {
			line += fmt.Sprintf(" %s(%s→%s)", e.Property.LocalName(), e.Old, e.New)
		}
		lines = append(lines, line)
	}
	return strings.Join(lines, "\n")
}

func TestWhiteSpaceIsHousekeeping(t *testing.T) {
	set := between(t, `:a skos:definition "A  lute. " .`, `:a skos:definition "A lute." .`)
	if len(set.Changes) > 0 || len(set.Housekeeping) != 1 {
		t.Errorf("the changes are %q, and the housekeeping is %q", spell(set.Changes), spell(set.Housekeeping))
	}
}

func TestBetween(t *testing.T) {
	const abc = `:a a skos:Concept . :b a skos:Concept . :c a skos:Concept . `
	for _, c := range []struct{ name, before, after, want string }{
		{"first release", ``, `<v> dct:title "V" . :a a skos:Concept .`, "v_a [added]"},
		{"added and removed", `:a a skos:Concept .`, `:b a skos:Concept .`, "v_b [added]\nv_a [removed]"},
		{"blank nodes and order", `:a skos:note "x", [ :p 1 ; :q (1 2) ] .`, `:a skos:note _:n, "x" . _:n :q (1 2) ; :p 1 .`, ""},
		{"line ends and tag case", ":a skos:note '''x\r\ny'''@en-GB .", ":a skos:note '''x\ny'''@en-gb .", ""},
		{"within a blank node", `:a :p [ :q (1 2) ] .`, `:a :p [ :q (2 1) ] .`, "v_a [other] v_p([v_q: (1, 2)]→[v_q: (2, 1)])"},
		{"twin blank node", `:a :p [ :q 1 ] .`, `:a :p [ :q 1 ], [ :q 1 ] .`, "v_a [other] v_p(→[v_q: 1])"},
		{"moved by broader", abc + `:c skos:broader :a .`, abc + `:c skos:broader :b .`, "v_c [moved] broader(:a→:b)"},
		{"moved by narrower", abc + `:a skos:narrower :c .`, abc + `:b skos:narrower :c .`, "v_c [moved] broader(:a→:b)"},
		{"moved by both", abc + `:a skos:narrower :c . :c skos:broader :a .`, abc + `:b skos:narrower :c . :c skos:broader :b .`, "v_c [moved] broader(:a→:b)"},
		{"inverse stated", abc + `:c skos:broader :a .`, abc + `:c skos:broader :a . :a skos:narrower :c .`, ""},
		{"child added", abc, abc + `:a skos:narrower :d . :d a skos:Concept .`, "v_d [added]"},
		{"undescribed child", abc, abc + `:a skos:narrower :d .`, "v_a [other] narrower(→:d)"},
		{"top concept added", `<v> a skos:ConceptScheme .`, `<v> a skos:ConceptScheme ; skos:hasTopConcept :d . :d a skos:Concept .`, "v_d [added]"},
		{"restriction is no move", abc, abc + `:a rdfs:subClassOf [ owl:onProperty :b ] .`, "v_a [other] subClassOf(→[onProperty: :b])"},
		{"languages pair", `:a skos:prefLabel "cat"@en, "Katze"@de .`, `:a skos:prefLabel "Kater"@de, "tom"@en .`, "v_a [relabelled] prefLabel(Katze→Kater) prefLabel(cat→tom)"},
		{"rewordings pair", `:a skos:note "one two three", "red green blue" .`, `:a skos:note "a red green blue", "z one two three", "new" .`,
			"v_a [other] note(one two three→z one two three) note(red green blue→a red green blue) note(→new)"},
		{"tag added", `:a skos:prefLabel "cat" .`, `:a skos:prefLabel "cat"@en .`, "v_a [other] prefLabel(cat (no language)→cat (en))"},
		{"empty literal", abc, abc + `:a skos:definition "" .`, `v_a [redefined] definition(→"")`},
		{"several kinds", abc + `:a skos:definition "x" ; dct:modified 1 .`, abc + `:a skos:definition "y" ; dct:modified 2 ; owl:deprecated true ; dct:isReplacedBy :b .`,
			"v_a [deprecated redefined] isReplacedBy(→:b) deprecated(→true) definition(x→y) modified(1→2)"},
		{"no longer deprecated", `:a owl:deprecated true .`, `:a owl:deprecated false .`, "v_a [other] deprecated(true→false)"},
		{"SKOS-XL", `:a xl:prefLabel <l> . <l> xl:literalForm "x"@en .`, `:a xl:prefLabel <l> . <l> xl:literalForm "y"@en .`,
			"v_a [relabelled] prefLabel(x→y)\nl [other] literalForm(x→y)"},
		{"fragment", abc + `<v_a#n> rdfs:label "x" .`, abc + `<v_a#n> rdfs:label "y" .`, "v_a [other] label(#n: x→#n: y)"},
		{"own IRI", `<v_> dct:title "V" . :a skos:topConceptOf <v_> .`, `<v> dct:title "V" . :a skos:topConceptOf <v> .`,
			"v [other] identifier(https://example.org/v_→https://example.org/v)"},
		{"own description", abc, abc + `<v> dct:title "V" .`, "v [other] title(→V)"},
		{"outside", abc + `<x> rdfs:label "X" .`, abc + `<y> rdfs:label "Y" .`, "x [other] label(X→)\ny [other] label(→Y)"},
		{"axiom", abc, abc + `[] a owl:Axiom ; owl:annotatedSource :a .`, "v_a [other] Axiom(→[annotatedSource: :a; type: owl:Axiom])"},
		{"loose cycle", abc, abc + `_:x :p _:x .`, " [other] Resource(→[v_p: [v_p: [v_p: [v_p: […]]]]])"},
	} {
		t.Run(c.name, func(t *testing.T) {
			set := between(t, c.before, c.after)
			if got := spell(set.Changes); got != c.want || len(set.Housekeeping) > 0 {
				t.Errorf("got\n%s\nwant\n%s\nhousekeeping: %s", got, c.want, spell(set.Housekeeping))
			}
		})
	}
}

func TestHousekeepingIsFoldedAway(t *testing.T) {
	set := between(t, `:a dct:modified 1 . :b skos:prefLabel "x" . <x> :p 1 .`, `:a dct:modified 2 . :b skos:prefLabel "y" ; :p 1 . <x> :p 2 .`)
	if got := spell(set.Housekeeping); got != "v_a [other] modified(1→2)" {
		t.Errorf("housekeeping is %s", got)
	}
	if set.Of("a") != nil || set.Of("") != nil || set.Of("b").Label != "y" {
		t.Errorf("Of gives %v, %v and %v", set.Of("a"), set.Of(""), set.Of("b"))
	}
	if set.Count(change.Relabelled) != 1 || set.Count(change.Other) != 2 {
		t.Errorf("counted %s", set.Summary())
	}
}

func TestOrderIsNoChangeAndNoStatementIsLost(t *testing.T) {
	statement := rapid.Custom(func(t *rapid.T) string {
		pick := func(choices ...string) string { return rapid.SampledFrom(choices).Draw(t, "term") }
		return pick(":a", ":b", "<v>", "<x>", "<v_a#f>", "_:m", "_:n") + " " +
			pick("skos:broader", "skos:narrower", "skos:prefLabel", "dct:modified", ":p") + " " +
			pick(":a", ":b", ":c", "<x>", "_:m", "_:n", `"x"`, `"y"@en`) + " .\n"
	})
	testenv.Property(t, func(t *rapid.T) {
		lines := rapid.SliceOfN(statement, 1, 12).Draw(t, "statements")
		before := strings.Join(lines, "")
		shuffled := strings.ReplaceAll(strings.Join(rapid.Permutation(lines).Draw(t, "order"), ""), "_:m", "_:z")
		if set := between(t, before, shuffled); len(set.Changes)+len(set.Housekeeping) > 0 {
			t.Fatalf("noise:\n%s\n%s", spell(set.Changes), spell(set.Housekeeping))
		}
		subject := strings.Fields(lines[0])[0]
		if set := between(t, before, before+subject+` :new "news" .`); len(set.Changes)+len(set.Housekeeping) == 0 {
			t.Fatalf("a new statement about %s was lost", subject)
		}
	})
}

func TestWords(t *testing.T) {
	for _, c := range [][3]string{
		{"A slow dance.", "A stately dance.", "A [-slow][+stately] dance."},
		{"in very quick time", "in rather slow time", "in [-very quick][+rather slow] time"},
		{"a b", "a x b", "a [+x ]b"},
		{"催化剂", "催化作用", "催化[-剂][+作用]"},
		{"", "new", "[+new]"},
	} {
		var got string
		for _, span := range change.Words(c[0], c[1]) {
			switch {
			case span.Removed:
				got += "[-" + span.Text + "]"
			case span.Added:
				got += "[+" + span.Text + "]"
			default:
				got += span.Text
			}
		}
		if got != c[2] {
			t.Errorf("got %s, want %s", got, c[2])
		}
	}
}

func TestWordsSpellBothTexts(t *testing.T) {
	check := func(t interface{ Fatal(...any) }, before, after string) {
		var old, current strings.Builder
		for _, span := range change.Words(before, after) {
			if !span.Added {
				old.WriteString(span.Text)
			}
			if !span.Removed {
				current.WriteString(span.Text)
			}
		}
		if old.String() != before || current.String() != after {
			t.Fatal("the spans do not spell the texts")
		}
	}
	check(t, strings.Repeat("a b ", 50_000), strings.Repeat("b c ", 50_000))
	text := rapid.StringOf(rapid.SampledFrom([]rune("ab  .\n字\u0301")))
	testenv.Property(t, func(t *rapid.T) { check(t, text.Draw(t, "before"), text.Draw(t, "after")) })
}
