package canon_test

import (
	"crypto/sha256"
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/canon"
	"ldsite/generator/internal/testkit/rdftest"
	"ldsite/generator/internal/testkit/testenv"
)

func graph(t rdftest.T, turtle string) *rdf.Graph { return rdf.GraphOf(rdftest.Turtle(t, turtle)...) }

func digest(t rdftest.T, g *rdf.Graph) string {
	t.Helper()
	sum, err := canon.Digest(g)
	if err != nil {
		t.Fatalf("%v", err)
	}
	return sum
}

func node(n int) rdf.Term { return rdf.Blank("f", strconv.Itoa(n)) }

func link(from, to int) rdf.Triple { return rdf.Triple{S: node(from), P: "urn:p", O: node(to)} }

// rings returns a cycle of blank nodes for each size.
func rings(sizes ...int) (triples []rdf.Triple) {
	for _, size := range sizes {
		first := len(triples)
		for i := range size {
			triples = append(triples, link(first+i, first+(i+1)%size))
		}
	}
	return triples
}

// tangle returns blank nodes that all have the same number of links in and out.
func tangle(size, links int, seed uint64) (triples []rdf.Triple) {
	random := rand.New(rand.NewPCG(seed, 0))
	for p := range links {
		order := random.Perm(size)
		for i, from := range order {
			triples = append(triples, rdf.Triple{S: node(from), P: rdf.Term("urn:" + strconv.Itoa(p)), O: node(order[(i+1)%size])})
		}
	}
	return triples
}

// disguised returns the same graph in another order and with other labels.
func disguised(triples []rdf.Triple, seed uint64) *rdf.Graph {
	triples = slices.Clone(triples)
	rand.New(rand.NewPCG(seed, 1)).Shuffle(len(triples), func(i, j int) { triples[i], triples[j] = triples[j], triples[i] })
	labels := map[rdf.Term]rdf.Term{}
	for i := range triples {
		for _, term := range []*rdf.Term{&triples[i].S, &triples[i].O} {
			if term.IsBlank() {
				if labels[*term] == "" {
					labels[*term] = rdf.Blank("other", strconv.Itoa(len(labels)))
				}
				*term = labels[*term]
			}
		}
	}
	return rdf.GraphOf(triples...)
}

// Users' lock files hold digests. If this test fails, mend the code and not the test.
func TestDigestsNeverChange(t *testing.T) {
	const form = `<http://example.org/a> <http://example.org/p> "01"^^<http://www.w3.org/2001/XMLSchema#integer> .
<http://example.org/a> <http://example.org/p> "é\t\"\\\n\u0001\u007F"@de-ch .
<http://example.org/a> <http://example.org/p> _:b0 .
_:b0 <http://example.org/p> "x" .
`
	got := digest(t, graph(t, `ex:a ex:p [ ex:p "x"^^xsd:string ], 'é\t"\\\r\n\u0001\u007f'@de-CH, 01, 01 .`))
	if want := fmt.Sprintf("sha256:%x", sha256.Sum256([]byte(form))); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	for want, g := range map[string]*rdf.Graph{
		"sha256:e3b0c44298fc1c149afbf4c8996fb92427ae41e4649b934ca495991b7852b855": rdf.GraphOf(),
		"sha256:80b3a2fbec8133dd9fb3a5919db2589dc2b9b38fb5ec9c690e8934e9631a5696": graph(t, `ex:Work rdfs:subClassOf [ owl:onProperty ex:p ; owl:someValuesFrom [ owl:unionOf ( ex:A ex:B ex:A ) ] ], [ owl:onProperty ex:p ], [], [] .
			_:a ex:knows _:a, _:b . _:b ex:knows _:a ; ex:parts ( 1 1 1 1 ( 1 ) ) .`),
		"sha256:2ede4a3f2672ffded4fec42fab21126e1a050b9ba2848394d8e00f73f790901d": rdf.GraphOf(rings(3, 6, 3, 2)...),
		"sha256:176db93634441a782df17ab833e242f00b03752147304315a87aed9ea26e9dba": graph(t, "_:a ex:p _:b, _:c . _:b ex:p _:c, _:d . _:c ex:p _:a, _:e . _:d ex:p _:e, _:a . _:e ex:p _:b, _:d ."),
	} {
		if got := digest(t, g); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestOrderAndLabelsDoNotCount(t *testing.T) {
	testenv.Property(t, func(t *rapid.T) {
		seed := rapid.Uint64().Draw(t, "seed")
		for _, triples := range [][]rdf.Triple{
			rdftest.Graph().Draw(t, "graph"),
			rings(rapid.SliceOfN(rapid.IntRange(1, 6), 1, 5).Draw(t, "rings")...),
			tangle(rapid.IntRange(1, 12).Draw(t, "nodes"), rapid.IntRange(1, 3).Draw(t, "links"), seed),
		} {
			if digest(t, rdf.GraphOf(triples...)) != digest(t, disguised(triples, seed)) {
				t.Fatalf("%v has two digests", triples)
			}
		}
	})
}

// There are 3,044 binary relations on four unlabelled points (OEIS A000595).
func TestEveryGraphOfFourNodesGetsTheDigestOfItsShape(t *testing.T) {
	digests := map[string]bool{}
	for edges := range 1 << 16 {
		var triples []rdf.Triple
		for bit := range 16 {
			if edges>>bit&1 == 1 {
				triples = append(triples, link(bit/4, bit%4))
			}
		}
		digests[digest(t, rdf.GraphOf(triples...))] = true
	}
	if len(digests) != 3044 {
		t.Errorf("got %d digests", len(digests))
	}
}

func TestWhatCountsAsADifference(t *testing.T) {
	for _, c := range []struct {
		a, b              string
		equal, sameDigest bool
	}{
		{`"x"@en-GB`, `"x"@en-gb`, true, true},
		{`"a\nb"`, `"a\r\nb"`, false, true},
		{`"a\nb"`, `"a\rb"`, false, false},
		{`1`, `01`, false, false},
		{`"é"`, `"e\u0301"`, false, false},
		{`[]`, `[], []`, false, false},
		{`( 1 2 )`, `( 2 1 )`, false, false},
		{`[ ex:p 1, 2 ], [ ex:p 3 ]`, `[ ex:p 1 ], [ ex:p 2, 3 ]`, false, false},
		{`_:a . _:a ex:p _:a`, `_:a . _:a ex:p _:b . _:b ex:p _:a`, false, false},
	} {
		a, b := graph(t, "ex:a ex:p "+c.a+" ."), graph(t, "ex:a ex:p "+c.b+" .")
		if equal, err := canon.Equal(a, b); err != nil || equal != c.equal || (digest(t, a) == digest(t, b)) != c.sameDigest {
			t.Errorf("%s and %s: equal is %v, %v", c.a, c.b, equal, err)
		}
		signature := func(g *rdf.Graph) (all string) {
			for _, o := range g.Objects("http://example.org/a", "http://example.org/p") {
				all += canon.Signatures(g)(o)
			}
			return all
		}
		if (signature(a) == signature(b)) != c.sameDigest {
			t.Errorf("%s and %s have the signatures %s and %s", c.a, c.b, signature(a), signature(b))
		}
	}
	if equal, _ := canon.Equal(rdf.GraphOf(rings(3, 3)...), rdf.GraphOf(rings(6)...)); equal {
		t.Error("two triangles equal a hexagon")
	}
}

func TestSignaturesIgnoreOrderAndLabels(t *testing.T) {
	signatures := func(g *rdf.Graph) (all []string) {
		sign := canon.Signatures(g)
		for _, t := range g.Triples() {
			all = append(all, sign(t.S)+sign(t.P)+sign(t.O))
		}
		slices.Sort(all)
		return all
	}
	testenv.Property(t, func(t *rapid.T) {
		triples := rdftest.Graph().Draw(t, "graph")
		if a, b := signatures(rdf.GraphOf(triples...)), signatures(disguised(triples, 1)); !slices.Equal(a, b) {
			t.Fatalf("%q\n%q", a, b)
		}
	})
}

func TestLargeOrdinaryGraphsAreWithinTheLimit(t *testing.T) {
	const size = 20_000
	var clique, star, twoWays []rdf.Triple
	for i := range size {
		star = append(star, link(-1, i), link(i, size+i))
		twoWays = append(twoWays, link(i, i+1), link(i+1, i))
	}
	for i := range 100 * 100 {
		clique = append(clique, link(i/100, i%100))
	}
	for name, triples := range map[string][]rdf.Triple{
		"list of equal items": rdftest.Turtle(t, "ex:a ex:p ("+strings.Repeat(" 1", size)+") ."),
		"ring":                rings(size), "star": star, "chain in both directions": twoWays, "clique": clique,
	} {
		if equal, err := canon.Equal(rdf.GraphOf(triples...), disguised(triples, 1)); !equal {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func TestTangleBeyondTheLimitIsRefused(t *testing.T) {
	if _, err := canon.Digest(rdf.GraphOf(tangle(1000, 3, 1)...)); err == nil || !strings.Contains(err.Error(), "give some of them IRIs") {
		t.Errorf("got %v", err)
	}
}
