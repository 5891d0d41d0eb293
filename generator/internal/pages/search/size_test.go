package search

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/turtle"
	"ldsite/generator/internal/testkit/browsertest"
	"ldsite/generator/internal/testkit/testenv"
)

var kinds = []string{"works", "persons", "places"}

// catalogue returns documents whose words are as uneven in frequency as a language's.
func catalogue(size int) []Document {
	random := rand.New(rand.NewPCG(1685, 1750))
	vocabulary := make([]string, 50_000)
	for i := range vocabulary {
		for range 2 + random.IntN(3) {
			vocabulary[i] += string([]byte{"bcdfghklmnprstvz"[random.IntN(16)], "aeiou"[random.IntN(5)]})
		}
	}
	zipf := rand.NewZipf(random, 1.1, 2, uint64(len(vocabulary)-1))
	phrase := func(length int) string {
		words := make([]string, length)
		for i := range words {
			words[i] = vocabulary[zipf.Uint64()]
		}
		return strings.Join(words, " ")
	}
	documents := make([]Document, size)
	for i := range documents {
		local := fmt.Sprintf("%s/%d", kinds[i%len(kinds)], random.Uint32())
		documents[i] = Document{Path: "catalogue/" + local + ".html", Kind: i % len(kinds),
			Labels: []Label{{phrase(3), "en"}}, Names: []string{local}, Definitions: []string{phrase(15)}}
	}
	return documents
}

func voc4cat(t *testing.T) []Document {
	data, err := os.ReadFile(filepath.Join(testenv.Corpus(t), "sites", "voc4cat", "releases", "v2026-02-24.ttl"))
	if err != nil {
		t.Fatal(err)
	}
	file, err := turtle.Read("voc4cat.ttl", data, "")
	if err != nil {
		t.Fatal(err)
	}
	graph := rdf.NewGraph(file)
	var documents []Document
	for _, concept := range graph.SubjectsWith(rdf.Type, rdf.SKOS+"Concept") {
		values := func(property rdf.Term) (texts []string) {
			for _, object := range graph.Objects(concept, rdf.SKOS+property) {
				texts = append(texts, object.Value())
			}
			return texts
		}
		documents = append(documents, Document{Path: "latest/voc4cat/" + concept.LocalName() + ".html",
			Labels: []Label{{values("prefLabel")[0], "en"}}, Names: append(values("altLabel"), concept.LocalName()), Definitions: values("definition")})
	}
	return documents
}

func TestFirstSearchIsSmallAndPutsTheExactLabelFirst(t *testing.T) {
	ctx := browsertest.Open(t)
	check := func(t *testing.T, documents []Document, limit int64, queries ...string) {
		p := open(ctx, t, Build(documents, kinds, nil, false), "")
		labels := []string{documents[1].Labels[0].Value, documents[len(documents)/2].Labels[0].Value}
		for _, query := range slices.Concat(labels, queries) {
			p.load("")
			got := headings(p.find(query))
			t.Logf("%q: %d results in %d bytes", query, len(got), p.gzipped.Load())
			if len(got) == 0 || p.gzipped.Load() > limit || slices.Contains(labels, query) && got[0] != query {
				t.Errorf("%q finds %q in %d bytes", query, got, p.gzipped.Load())
			}
		}
	}
	t.Run("voc4cat", func(t *testing.T) {
		check(t, voc4cat(t), 100_000, "c", "catalyst", "the rate of a reaction")
	})
	t.Run("100,000 entities", func(t *testing.T) {
		documents := catalogue(100_000)
		last := documents[len(documents)-1]
		check(t, documents, 150_000, "b", "1", "b d", "works", last.Names[0], last.Definitions[0], last.Labels[0].Value[:4])
	})
}

func TestAnEditRewritesFewFiles(t *testing.T) {
	documents := catalogue(20_000)
	before := Build(documents, kinds, nil, false)
	if !reflect.DeepEqual(before, Build(documents, kinds, nil, false)) {
		t.Error("two builds differ")
	}
	documents[777].Labels = []Label{{"An altogether new title", "en"}}
	documents[0], documents[777] = documents[777], documents[0] // as a list in order of labels would
	old, changed := contents(before), 0
	for _, file := range Build(documents, kinds, nil, false) {
		if !bytes.Equal(file.Data, old[file.Name]) {
			changed++
		}
	}
	// The old and new words and labels, the document, and index.json.
	if changed < 3 || changed > 3+4+2+2+2 {
		t.Errorf("%d of %d files changed", changed, len(before))
	}
}

func BenchmarkBuild(b *testing.B) {
	for _, size := range []int{100_000, 1_000_000} {
		b.Run(fmt.Sprint(size), func(b *testing.B) {
			documents := catalogue(size)
			b.ReportAllocs()
			for b.Loop() {
				b.ReportMetric(float64(len(Build(documents, kinds, nil, false))), "files")
			}
		})
	}
}

func TestANewDocumentRewritesFewFiles(t *testing.T) {
	documents := catalogue(20_000)
	all := contents(Build(documents, kinds, nil, false))
	for _, left := range []int{0, 7777} {
		changed := 0
		for _, file := range Build(slices.Delete(slices.Clone(documents), left, left+1), kinds, nil, false) {
			if !bytes.Equal(file.Data, all[file.Name]) {
				changed++
			}
		}
		// Its words, its label and name as wholes, its chunk, and index.json.
		if changed < 3 || changed > 3+15+2+2+2 {
			t.Errorf("%d of %d files changed", changed, len(all))
		}
	}
}

func TestDocumentsThatShareANumberAreToldApart(t *testing.T) {
	documents := catalogue(maxDense + 1)
	ordered, _, _ := arrange(documents, true)
	i := 1
	for ordered[i].number != ordered[i-1].number {
		i++
	}
	ordered[i-1].Labels, ordered[i-1].Definitions = []Label{{"Xylophone", "en"}}, []string{"Unlike any quux."}
	ordered[i].Labels = []Label{{"Quux wyx", "en"}}
	p := open(browsertest.Open(t), t, Build(documents, kinds, nil, false), "")
	for query, want := range map[string][]string{"xylo": {"Xylophone"}, "wyx": {"Quux wyx"}, "quux": {"Quux wyx", "Xylophone"}, "xylo wyx": nil} {
		if got := headings(p.find(query)); !slices.Equal(got, want) {
			t.Errorf("%q finds %q, want %q", query, got, want)
		}
	}
	p.find("wyx")
	p.expect(`document.querySelector(".results a").href.endsWith("/` + ordered[i].Path + `")`)
}
