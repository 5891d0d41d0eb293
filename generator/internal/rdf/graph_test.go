package rdf_test

import (
	"fmt"
	"slices"
	"strconv"
	"testing"

	"pgregory.net/rapid"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/testkit/rdftest"
	"ldsite/generator/internal/testkit/testenv"
)

func filter(triples []rdf.Triple, keep func(rdf.Triple) bool) []rdf.Triple {
	return slices.DeleteFunc(slices.Clone(triples), func(t rdf.Triple) bool { return !keep(t) })
}

// The documents have few subjects, so that some grow too large to be scanned.
func TestGraphAgreesWithAPlainList(t *testing.T) {
	nodes := []rdf.Term{"urn:a", "urn:b", rdf.Blank("f", "a")}
	predicates := []rdf.Term{"urn:p", "urn:q", "urn:r"}
	objects := slices.Clone(nodes)
	for i := range 40 {
		objects = append(objects, rdf.Text(strconv.Itoa(i), ""), rdf.Term("urn:"+strconv.Itoa(i)))
	}
	testenv.Property(t, func(t *rapid.T) {
		var documents []*rdf.Document
		var distinct []rdf.Triple
		first := map[rdf.Triple]diag.Position{}
		for file := range rapid.IntRange(0, 4).Draw(t, "files") {
			d := &rdf.Document{Name: strconv.Itoa(file)}
			for range rapid.IntRange(0, 8).Draw(t, "runs") {
				s, p := rapid.SampledFrom(nodes).Draw(t, "s"), rapid.SampledFrom(predicates).Draw(t, "p")
				start := rapid.IntRange(0, len(objects)-1).Draw(t, "start")
				for _, o := range objects[start:rapid.IntRange(start, len(objects)).Draw(t, "end")] {
					triple, line := rdf.Triple{S: s, P: p, O: o}, len(d.Lines)+1
					d.Triples, d.Lines = append(d.Triples, triple), append(d.Lines, rdf.Lines{Subject: int32(line), Object: int32(line)})
					if _, repeated := first[triple]; !repeated {
						distinct, first[triple] = append(distinct, triple), diag.Position{File: d.Name, Line: line}
					}
				}
			}
			documents = append(documents, d)
		}
		g := rdf.NewGraph(documents...)
		if len(g.Triples()) != len(distinct) {
			t.Fatalf("got %d triples, want %d", len(g.Triples()), len(distinct))
		}
		for _, s := range nodes {
			if about := filter(distinct, func(t rdf.Triple) bool { return t.S == s }); len(g.About(s)) != len(about) ||
				len(about) > 0 && g.Where(s) != first[about[0]] || slices.Contains(g.Subjects(), s) != (len(about) > 0) {
				t.Fatalf("%v at %v has %v", s, g.Where(s), g.About(s))
			}
			want := filter(g.Triples(), func(t rdf.Triple) bool { return t.O == s })
			if got := slices.Collect(g.Referrers(s)); !slices.Equal(got, want) || g.CountReferrers(s) != len(want) {
				t.Fatalf("%v has the referrers %v", s, got)
			}
			for _, p := range predicates {
				if got := g.Values(s, p); !slices.Equal(got, filter(distinct, func(t rdf.Triple) bool { return t.S == s && t.P == p })) {
					t.Fatalf("%v %v has %v", s, p, got)
				}
				for _, o := range objects {
					triple := rdf.Triple{S: s, P: p, O: o}
					if want, stated := first[triple]; g.Has(s, p, o) != stated || g.Position(triple) != want {
						t.Fatalf("%v is at %v, want %v", triple, g.Position(triple), want)
					}
				}
			}
		}
	})
}

func TestSubjectInSeveralFiles(t *testing.T) {
	document := func(name string, line int32) *rdf.Document {
		return &rdf.Document{
			Name: name, Triples: []rdf.Triple{{S: "urn:a", P: "urn:p", O: rdf.Blank(name, "b")}}, Lines: []rdf.Lines{{Subject: line}},
			Prefixes: []rdf.Prefix{{Name: "u", Namespace: "urn:"}, {Name: name, Namespace: "urn:x:"}},
		}
	}
	g := rdf.NewGraph(document("one", 1), document("two", 2))
	if len(g.Triples()) != 2 || len(g.Prefixes()) != 3 || !slices.Equal(g.Elsewhere("urn:a"), []diag.Position{{File: "two", Line: 2}}) {
		t.Errorf("got %v, %v, %v", g.Triples(), g.Prefixes(), g.Elsewhere("urn:a"))
	}
}

func TestDescribeFollowsBlankNodesOnly(t *testing.T) {
	const own = "ex:a ex:p _:x, _:y, ex:b . _:x ex:p _:y . _:y ex:p _:x, ( 1 [ ex:p ex:b ] ) . "
	g := rdf.GraphOf(rdftest.Turtle(t, own+"ex:b ex:p [ ex:p ex:a ] .")...)
	got, want := g.Describe("http://example.org/a"), rdftest.Turtle(t, own)
	if diff := rdftest.Diff(got, want); diff != "" || len(got) != len(want) {
		t.Errorf("got %v: %s", got, diff)
	}
	if cycle := g.Describe(got[0].O); len(cycle) != len(want)-3 {
		t.Errorf("got %v", cycle)
	}
}

func TestLists(t *testing.T) {
	for text, want := range map[string]string{
		"ex:a ex:p () .":                                     "[] true",
		"ex:a ex:p ( ex:b ex:b ) .":                          "[<http://example.org/b> <http://example.org/b>] true",
		"ex:a ex:p [ rdf:first 'x' ; rdf:rest [] ] .":        `["x"] false`,
		"ex:a ex:p [ rdf:first 'x', 'y' ; rdf:rest () ] .":   "[] false",
		"ex:a ex:p _:l . _:l rdf:first 'x' ; rdf:rest _:l .": `["x"] false`,
	} {
		triples := rdftest.Turtle(t, text)
		if got := fmt.Sprint(rdf.GraphOf(triples...).List(triples[0].O)); got != want {
			t.Errorf("%s: got %s", text, got)
		}
	}
}

func BenchmarkMerge100000Files(b *testing.B) {
	const files = 100_000
	entity := func(n int) rdf.Term { return rdf.Term("https://w3id.org/example/works/" + strconv.Itoa(n%files)) }
	var predicates [11]rdf.Term
	for i := range predicates {
		predicates[i] = rdf.Term(rdf.Schema + "property" + strconv.Itoa(i))
	}
	documents := make([]*rdf.Document, files)
	for n := range documents {
		s := entity(n)
		d := &rdf.Document{Name: strconv.Itoa(n), Triples: []rdf.Triple{{S: s, P: rdf.Type, O: rdf.Schema + "Thing"}}}
		for _, p := range predicates {
			d.Triples = append(d.Triples, rdf.Triple{S: s, P: p, O: rdf.Text(d.Name, "")})
		}
		for _, other := range []int{n + 1, n * 7, n * 7919} {
			d.Triples = append(d.Triples, rdf.Triple{S: s, P: rdf.RDFS + "seeAlso", O: entity(other)})
		}
		documents[n] = d
	}
	b.ReportAllocs()
	for b.Loop() {
		rdf.NewGraph(documents...)
	}
}
