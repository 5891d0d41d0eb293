package richtext_test

import (
	"fmt"
	"net/url"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"golang.org/x/net/html"
	"pgregory.net/rapid"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/input/source"
	"ldsite/generator/internal/pages/richtext"
	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/testkit/testenv"
)

var (
	harmlessElements = strings.Fields(`a abbr b bdi blockquote br caption cite code dd del dfn div dl dt em hr i ins kbd li mark
		ol p pre q s samp small span strong sub sup table tbody td tfoot th thead tr u ul var`)
	harmlessAttributes = strings.Fields("href title lang dir start value colspan rowspan")
)

// read returns the text of markup and of its attributes, or why it is not fit for a page.
func read(markup string) (string, error) {
	var text strings.Builder
	var open []string
	tokens := html.NewTokenizer(strings.NewReader(markup))
	for tokens.Next() != html.ErrorToken {
		token := tokens.Token()
		switch {
		case token.Type == html.TextToken:
			text.WriteString(token.Data)
		case !slices.Contains(harmlessElements, token.Data):
			return "", fmt.Errorf("%s is not harmless", token)
		case token.Data == "br" || token.Data == "hr":
		case token.Type != html.EndTagToken:
			if token.Data == "a" && slices.Contains(open, "a") {
				return "", fmt.Errorf("%s is in a link", token)
			}
			open = append(open, token.Data)
		case len(open) == 0 || open[len(open)-1] != token.Data:
			return "", fmt.Errorf("%s closes nothing", token)
		default:
			open = open[:len(open)-1]
		}
		for _, attribute := range token.Attr {
			link, err := url.Parse(attribute.Val)
			if !slices.Contains(harmlessAttributes, attribute.Key) ||
				attribute.Key == "href" && (err != nil || !slices.Contains([]string{"", "http", "https", "ftp", "mailto", "tel"}, link.Scheme)) {
				return "", fmt.Errorf("%s is not harmless", token)
			}
			text.WriteString(" " + attribute.Val + " ")
		}
	}
	if len(open) > 0 {
		return "", fmt.Errorf("%s stay open", open)
	}
	return text.String(), nil
}

// check fails if text gives harmful HTML, or HTML without one of words.
func check(text string, words []string, renderings map[string]string) error {
	for name, markup := range renderings {
		shown, err := read(markup)
		if err != nil {
			return fmt.Errorf("%s of %q: %w in %q", name, text, err, markup)
		}
		for _, word := range words {
			if !strings.Contains(shown, word) {
				return fmt.Errorf("%s of %q loses %q in %q", name, text, word, markup)
			}
		}
	}
	return nil
}

var marks = strings.Split("*,**,_,`,```,~~,[,],[[,]],(,),](,![,<,>,&,&lt;,\\,|,--|--,---,===,# ,> ,- ,* ,1. ,2. ,: ,\",', ,    ,\t,\n,\n,\n\n,\r,\x00,é,催,"+
	"<i>,</i>,<b>,</b>,<rend>,</rend>,<p>,</p>,<li>,<br>,<span/>,<table>,</table>,<td>,</td>,<pre>,</pre>,<h1>,</h1>,<div>,</div>,</a>,"+
	`<a href="/a">,<a href="javascript:x()">,<img src="/a" onerror="x()">,<script>,</script>,<svg>,<textarea>,<!--,-->,`+
	"https://example.org/,www.example.org,javascript:,](/a),](/%zz),](https://[),](javascript:x)", ",")

func TestAnyTextIsSafeAndKeepsItsWords(t *testing.T) {
	trusting := richtext.Links{Resolve: func(href string) string { return href }, Named: func(name string) string { return name }}
	testenv.Property(t, func(t *rapid.T) {
		for range 20 {
			var text string
			var words []string
			for i, mark := range rapid.SliceOfN(rapid.SampledFrom(marks), 1, 12).Draw(t, "marks") {
				if text += mark; rapid.IntRange(0, 2).Draw(t, "word") == 0 {
					words = append(words, fmt.Sprintf("w%dw", i))
					text += words[len(words)-1]
				}
			}
			if err := check(text, words, map[string]string{
				"Markdown": renderer.Markdown(text, site), "Inline": renderer.Inline(text),
			}); err != nil {
				t.Fatal(err)
			}
			if err := check(text, nil, map[string]string{
				"HTML": renderer.HTML(text, trusting), "trusting Markdown": renderer.Markdown(text, trusting),
			}); err != nil {
				t.Fatal(err)
			}
		}
	})
}

func TestCorpusLiteralsKeepTheirWords(t *testing.T) {
	loader := source.Loader{Problems: &diag.List{}}
	literals := map[rdf.Term]bool{}
	for _, document := range loader.Documents([]string{filepath.Join(testenv.Corpus(t), "sites")}, "https://example.org/") {
		for _, triple := range document.Triples {
			if triple.O.IsLiteral() {
				literals[triple.O] = true
			}
		}
	}
	if len(literals) < 10_000 {
		t.Fatalf("only %d literals", len(literals))
	}
	// Tags, entities, escaped line breaks and the numbers of list items are no words.
	markup := regexp.MustCompile(`(?s)<script.*?</script>|</?[a-zA-Z][^<>]*>|&#?\w+;|\\n|(?m:^\s*\d+\. )`)
	word := regexp.MustCompile(`[\pL\pN]+`)
	anywhere := richtext.Links{Resolve: func(href string) string { return "https://example.org/" + href }}
	for literal := range literals {
		text := literal.Value()
		renderings := map[string]string{"Markdown": renderer.Markdown(text, anywhere), "Inline": renderer.Inline(text)}
		if literal.Datatype() == rdf.RDF+"HTML" || literal.Datatype() == rdf.RDF+"XMLLiteral" {
			renderings["HTML"] = renderer.HTML(text, anywhere)
		}
		if err := check(text, word.FindAllString(markup.ReplaceAllString(text, " "), -1), renderings); err != nil {
			t.Error(err)
		}
	}
	t.Logf("%d literals", len(literals))
}
