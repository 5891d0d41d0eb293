package rdf_test

import (
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/testkit/testenv"
)

func TestFirstPrefixWins(t *testing.T) {
	p := rdf.NewPrefixes([]rdf.Prefix{{Name: "a", Namespace: "urn:x:"}}, []rdf.Prefix{{Name: "a", Namespace: "urn:y:"}, {Name: "c", Namespace: "urn:x:"}})
	if got := p.Short("urn:x:1") + " " + p.Short("urn:y:1"); got != "a:1 <urn:y:1>" {
		t.Errorf("got %s", got)
	}
	for name, want := range map[string]rdf.Term{"a:1": "urn:x:1", "c:1": "urn:x:1", "<tag:1>": "tag:1", "https://example.org/": "https://example.org/", "d:1": ""} {
		if got, ok := p.Expand(name); ok != (want != "") || ok && got != want {
			t.Errorf("%s: got %v, %v", name, got, ok)
		}
	}
}

func TestSplitFindsTheLongestNamespace(t *testing.T) {
	text := rapid.StringMatching("[ab]{1,4}")
	testenv.Property(t, func(t *rapid.T) {
		var list []rdf.Prefix
		iri, want := text.Draw(t, "iri"), ""
		for i, namespace := range rapid.SliceOfN(text, 3, 20).Draw(t, "namespaces") {
			list = append(list, rdf.Prefix{Name: strconv.Itoa(i), Namespace: namespace})
			if strings.HasPrefix(iri, namespace) {
				want = max(want, namespace)
			}
		}
		if got, rest, ok := rdf.NewPrefixes(list).Split(rdf.Term(iri)); got.Namespace != want || ok != (want != "") || ok && want+rest != iri {
			t.Fatalf("got %v, %q, %v", got, rest, ok)
		}
	})
}

func TestFloodOfPrefixesLeavesRoomForTheUsualOnes(t *testing.T) {
	var flood []rdf.Prefix
	for i := range 1000 {
		flood = append(flood, rdf.Prefix{Name: "ns" + strconv.Itoa(i), Namespace: "urn:" + strconv.Itoa(i) + ":"})
	}
	p := rdf.NewPrefixes(flood, rdf.UsualPrefixes())
	last, _ := p.Expand("ns999:a")
	if got := p.Short("urn:499:a") + " " + p.Short(last) + " " + p.Short(rdf.SKOS+"note"); got != "ns499:a <urn:999:a> skos:note" {
		t.Errorf("got %s", got)
	}
}
