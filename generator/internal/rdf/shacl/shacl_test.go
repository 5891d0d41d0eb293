package shacl

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/turtle"
	"ldsite/generator/internal/testkit/testenv"
)

// validateText validates a Turtle text against the shapes in it.
func validateText(t interface{ Fatal(...any) }, text string) *Report {
	document, err := turtle.Read("test.ttl", []byte(`@prefix : <https://example.org/> . @prefix sh: <http://www.w3.org/ns/shacl#> .
		@prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> . `+text), "")
	if err != nil {
		t.Fatal(err)
	}
	g := rdf.NewGraph(document)
	return Validate(g, g, nil, rdf.NewPrefixes(g.Prefixes()))
}

func failingNodes(report *Report) []string {
	var names []string
	for _, r := range report.Results {
		names = append(names, r.Focus.LocalName())
	}
	slices.Sort(names)
	return slices.Compact(names)
}

const person = `:Person sh:targetSubjectsOf :knows ; sh:property [ sh:path :knows ; sh:node :Person ] , [ sh:path :bad ; sh:maxCount 0 ] .`

// A person fails exactly if a bad one can be reached, however the links circle.
func TestRecursionFindsWhatCanBeReached(t *testing.T) {
	testenv.Property(t, func(t *rapid.T) {
		node := rapid.IntRange(0, 7)
		links := rapid.SliceOfN(rapid.SliceOfN(node, 2, 2), 1, 14).Draw(t, "links")
		bad := node.Draw(t, "bad")
		text, fails := fmt.Sprintf("%s :n%d :bad 1 .", person, bad), map[int]bool{bad: true}
		var want []string
		for _, link := range links {
			text += fmt.Sprintf(":n%d :knows :n%d .", link[0], link[1])
			for _, link := range links {
				fails[link[0]] = fails[link[0]] || fails[link[1]]
			}
		}
		for _, link := range links {
			if fails[link[0]] {
				want = append(want, fmt.Sprint("n", link[0]))
			}
		}
		slices.Sort(want)
		if got := failingNodes(validateText(t, text)); !slices.Equal(got, slices.Compact(want)) {
			t.Fatalf("got %v, want %v", got, want)
		}
	})
}

func TestRecursionEndsOnADenseGraph(t *testing.T) {
	const size = 60
	var data strings.Builder
	for i := range size * size {
		fmt.Fprintf(&data, ":n%d :knows :n%d .", i/size, i%size)
	}
	for shapes, want := range map[string]int{
		person:                    0,
		person + ":n59 :bad 1 . ": size,
		":P sh:targetNode :n0 ; sh:path :knows ; sh:property :P ; sh:maxCount 1 .":            size,
		":A sh:targetNode :n0 ; sh:node :B . :B sh:path :knows ; sh:or ( :A [ sh:in () ] ) .": 0,
	} {
		if got := failingNodes(validateText(t, shapes+data.String())); len(got) != want {
			t.Errorf("%s: %d nodes fail, want %d", shapes, len(got), want)
		}
	}
	// SHACL gives no meaning to a shape that denies itself.
	if report := validateText(t, ":A sh:targetNode :n0 ; sh:property [ sh:path :knows ; sh:not :A ] ."+data.String()); report.Targets != 1 {
		t.Error(report)
	}
}

func TestAChainTooLongToFollowIsNotChecked(t *testing.T) {
	var data strings.Builder
	for i := range maxDepth + 1 {
		fmt.Fprintf(&data, ":n%d :next :n%d .", i, i+1)
	}
	report := validateText(t, ":S sh:targetNode :n0 ; sh:path :next ; sh:node :S ."+data.String())
	if len(report.Results) != 0 || len(report.Skipped) != 1 {
		t.Error(report)
	}
}

func TestWhatIsNotCheckedNeitherPassesNorFails(t *testing.T) {
	const lookahead = `[ sh:pattern "(?=a)" ]`
	for shape, want := range map[string]int{
		`sh:sparql [ sh:select "" ]`:                   0,
		`sh:target [ sh:select "" ]`:                   0,
		`sh:pattern "(a)\\1"`:                          0,
		`sh:not ` + lookahead:                          0,
		`sh:xone ( [] ` + lookahead + ` )`:             0,
		`sh:xone ( [] [] ` + lookahead + ` )`:          1,
		`sh:and ( [ sh:in () ] ` + lookahead + ` )`:    1,
		`sh:property [ sh:path :p ; sh:minCount "1" ]`: 0,
		`sh:property [ sh:minCount 1 ]`:                0,
		`sh:in :notAList`:                              0,
		`sh:path _:p . _:p sh:inversePath _:p`:         0,
		`sh:property [ sh:path :p ; sh:qualifiedMaxCount 0 ; sh:qualifiedValueShape ` + lookahead + ` ]`: 0,
		`:even true . :Even a sh:ConstraintComponent ; sh:parameter [ sh:path :even ]`:                   0,
	} {
		report := validateText(t, ":a :p :b . :S sh:targetNode :a ; "+shape+" .")
		g := report.Graph()
		if len(report.Results) != want || len(report.Skipped) != 1 || g.Object(g.Subjects()[0], sh+"conforms").Value() != "false" {
			t.Errorf("%s: %d results, and skipped %v", shape, len(report.Results), report.Skipped)
		}
	}
}

func TestInversePathsRunBackwards(t *testing.T) {
	report := validateText(t, `:a :p :b . :b :q :c . :c :q :d . :S sh:targetNode :d ; sh:path [ sh:inversePath ( :p [ sh:oneOrMorePath :q ] ) ] ; sh:in () .`)
	if len(report.Results) != 1 || report.Results[0].Value.LocalName() != "a" || report.Results[0].Path.Spell(report.Prefixes) != "^(:p/:q+)" {
		t.Error(report.Results)
	}
}

func TestAPathLeadsBackFromALiteral(t *testing.T) {
	const unique = `:S sh:targetObjectsOf :id ; sh:path [ sh:inversePath :id ] ; sh:maxCount 1 .`
	report := validateText(t, unique+`:a :id "1" . :b :id "1" . :c :id "2" ; :other "3" . :d :id "3" .`)
	if len(report.Results) != 1 || report.Results[0].Focus.Value() != "1" {
		t.Error(report.Results)
	}
}

func TestPatternsMeanWhatTheyDoInXPath(t *testing.T) {
	for _, c := range []struct{ pattern, flags, matches, misses string }{
		{`^\w+$`, "", "Händel_2", "a b"},
		{`^\d$`, "", "٣", "x"},
		{`^[\W]$`, "", "-", "ä"},
		{`^[\s\S]+$`, "", "a\n", ""},
		{`^[a-z-[aeiou]]+$`, "", "xyz", "xaz"},
		{`^[a-z-[aA]]$`, "", "b", "a"},
		{`^[^a-c-[x-z-[y]]]$`, "", "y", "x"},
		{`^[\w-]+$`, "", "a-ß", "a.b"},
		{`^\i\c*$`, "", "é-1", "1é"},
		{`^\p{Lu}\.$`, "", "É.", "Éx"},
		{`^a.b$`, "", "aäb", "a\rb"},
		{`^a.b$`, "s", "a\nb", "ab"},
		{`^b$`, "m", "a\nb", "ab"},
		{`ä`, "i", "Ä", "a"},
		{"^a b\n[ ]$", "x", "ab ", "a b "},
		{`a.[`, "qi", "A.[", "ab["},
	} {
		pattern, err := compilePattern(c.pattern, c.flags)
		if err != nil || !pattern.MatchString(c.matches) || pattern.MatchString(c.misses) {
			t.Errorf("%+v: %v", c, err)
		}
	}
	for _, pattern := range []string{`(a)\12`, `(?!a)`, `\p{IsBasicLatin}`, `[a`, `[]a]`, `[[:alpha:]]`, `a\`, `a{2000}`} {
		if _, err := compilePattern(pattern, ""); err == nil {
			t.Errorf("%s was accepted", pattern)
		}
	}
}
