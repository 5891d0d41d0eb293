package search

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"unicode"

	"pgregory.net/rapid"

	"ldsite/generator/internal/testkit/browsertest"
)

func termsOf(text string) []string {
	f := folder{known: map[rune]string{}}
	terms := []string{}
	eachTerm(f.fold(text), func(term []byte) { terms = append(terms, string(term)) })
	return terms
}

func TestScriptsAgreeWithGo(t *testing.T) {
	ctx := browsertest.Open(t)

	t.Run("on the words of every character", func(t *testing.T) {
		open(ctx, t, nil, "")
		var characters []rune
		for r := range unicode.MaxRune {
			if unicode.IsGraphic(r) || unicode.In(r, unicode.Cf, unicode.Cc) {
				characters = append(characters, r)
			}
		}
		var texts []string
		for run := range slices.Chunk(characters, 16) {
			texts = append(texts, string(run))
		}
		pieces := rapid.SliceOf(rapid.SampledFrom(strings.Split("a,B, ,0,7,-,İ,Σ,ß,ﬁ,é,\u0301,\u00ad,ال,وال,لل,كت,ة,\u064e,催,剂,𠮷,ｶﾞ,한,กิ,कि,𝐀,😀", ",")))
		for seed := range 2000 {
			texts = append(texts, strings.Join(pieces.Example(seed), ""))
		}
		got := browsertest.Eval[[][]string](ctx, t, fmt.Sprintf(
			`import("../-/search-words.js").then(({ fold, terms }) => %s.map((text) => terms(fold(text, %s))))`,
			literal(texts), literal(spellings)))
		for i, text := range texts {
			if want := termsOf(text); !slices.Equal(got[i], want) {
				t.Errorf("%+q: the script has %+q, and Go %+q", text, got[i], want)
			}
		}
	})

	t.Run("on all that matches", func(t *testing.T) {
		documents := catalogue(3000)
		open(ctx, t, Build(documents, kinds, nil, false), "")
		var queries []string
		for i := range 12 {
			words := strings.Fields(documents[i].Labels[0].Value + " " + documents[i].Definitions[0])
			queries = append(queries, words[0][:1+i%4], words[1]+" "+words[5][:1+i%3])
		}
		got := browsertest.Eval[[][]string](ctx, t, `import("../-/search-index.js").then(async ({ openIndex }) => {
			const index = await openIndex("../-/search/");
			return Promise.all(`+literal(queries)+`.map(async (query) =>
				(await index.search(query, -1, 1000)).documents.map((found) => found.path).sort()));
		})`)
		terms := map[string][]string{}
		for _, d := range documents {
			terms[d.Path] = termsOf(d.Labels[0].Value + " " + d.Names[0] + " " + d.Definitions[0])
		}
		for i, query := range queries {
			var want []string
			words := termsOf(query)
			for path, have := range terms {
				lacks := func(word string) bool {
					return !slices.ContainsFunc(have, func(term string) bool { return strings.HasPrefix(term, word) })
				}
				if !slices.ContainsFunc(words, lacks) {
					want = append(want, path)
				}
			}
			if slices.Sort(want); len(want) == 0 || !slices.Equal(got[i], want) {
				t.Errorf("%q finds %d documents, and a scan of them all %d", query, len(got[i]), len(want))
			}
		}
	})
}
