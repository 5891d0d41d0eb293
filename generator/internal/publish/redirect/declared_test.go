package redirect_test

import (
	"math/rand/v2"
	"strings"
	"testing"

	"ldsite/generator/internal/testkit/routetest"
)

// declared has each kind of pattern, on a host that both Apache and the function can play.
const declared = `url = "https://data.example/"
extensions = true
[[vocabulary]]
id = "glaze"
namespace = "https://data.example/example/GLZ_"
source = "x"
iri = "https://data.example/example/glaze.owl"
version_iri = "https://data.example/example/glaze/releases/{version}/glaze.owl"
[[vocabulary]]
id = "mill"
namespace = "https://data.example/example/mill/"
source = "x"
modules = "https://data.example/example/mill/{module}"
version_iri = "https://data.example/example/mill/{module}/{version}"
[[vocabulary]]
id = "dyes"
namespace = "https://data.example/example/dyes#"
source = "x"
version_iri = "https://data.example/example/dyes/dyes-{version}"
[[redirects]]
from = "https://data.example/example/mill/old/{name}"
to = "https://data.example/example/mill/{name}"
[[redirects]]
from = "https://data.example/example/mill/talk"
to = "https://elsewhere.example/talk?id=$1&a=%20#top"
[[redirects]]
from = "https://data.example/example/mill/Mill/"
to = "https://data.example/example/mill/Mill"
[[redirects]]
from = "https://data.example/example/mill/madder"
to = "https://data.example/example/dyes#Madder"
`

// onW3ID moves the IRIs away from the files, so that each has a rule.
func onW3ID(text string) string {
	return strings.ReplaceAll(text, "data.example/example", "w3id.org/example")
}

func TestDeclaredAddresses(t *testing.T) {
	t.Parallel()
	site := newSite(t, onW3ID(declared))
	apache := site.serve(t)
	for _, row := range rows(`
		glaze.owl                            latest/glaze.rdf
		glaze/releases/2026-03-01/glaze.owl  v2026-03-01/glaze.rdf
		GLZ_1.json                           latest/glaze/1.jsonld
		dyes/dyes-0.2.0                      v0.2.0/dyes.ttl
		dyes/dyes-V2.0.1.nt                  v2.0.1/dyes.nt
		dyes/v.2.0.2.owl                     v2.0.2/dyes.rdf
		dyes.html                            latest/dyes/index.html
		mill/2.0.0-rc1/core                  v2.0.0-rc1/mill/core.ttl
		mill/v0.1.0-alpha.2                  v0.1.0-alpha.2/mill.ttl
		mill/v1/Mill.xml                     v1/mill/Mill.rdf
		mill/20240131                        v20240131/mill.ttl
		mill/core/2.0.0                      v2.0.0/mill/core.ttl
		mill/old/Mill                        https://w3id.org/example/mill/Mill
		mill/talk                            https://elsewhere.example/talk?id=%241&a=%20#top
		mill/Mill/                           latest/mill/Mill.ttl
		mill/madder                          latest/dyes.ttl#Madder`) {
		if got := site.answer(t, apache, "https://w3id.org/example/"+row[0], "text/turtle"); got != row[1] {
			t.Errorf("%s leads to %q, want %q", row[0], got, row[1])
		}
	}
}

func TestGoApacheAndTheFunctionAgreeOnRandomAddresses(t *testing.T) {
	t.Parallel()
	random := rand.New(rand.NewPCG(13, 13))
	pick := func(choices string) string {
		fields := strings.Fields(choices)
		return strings.TrimPrefix(fields[random.IntN(len(fields))], "∅")
	}
	var questions, elsewhere []question
	for i := range 600 {
		path := strings.NewReplacer(
			"{v}", pick("∅ ∅ v V v.")+pick("1 1.0 3.0.0-rc1 0.1.0-alpha.2 20240131 2026-03-01 dev latest 1.0- x"),
			"{n}", pick("Mill core a/b a.ttl 7 v1 %C3%A4 a%20b $1 index talk"),
		).Replace(pick(`glaze glaze.owl GLZ_{n} GLZ/{v}/GLZ_{n} glaze/releases/{v}/glaze.owl dyes dyes/{v} dyes/dyes-{v} mill mill/{n}
			mill/{v} mill/{v}/{n} mill/{n}/{v} mill/old/{n} mill/old/{v}/{n} mill/talk mill/madder`) + pick("∅ ∅ ∅ ∅ / .ttl .owl .html .json .nt .TTL .txt"))
		q := question{"https://data.example/example/" + path, routetest.Accept().Example(i)}
		questions, elsewhere = append(questions, q), append(elsewhere, question{onW3ID(q.IRI), q.Accept})
	}
	answered := 0
	for _, answer := range newSite(t, declared).agreeWithEdge(t, questions) {
		answered += min(len(answer.Location), 1)
	}
	if answered < len(questions)/4 {
		t.Errorf("only %d addresses met a rule", answered)
	}
	site := newSite(t, onW3ID(declared))
	apache := site.serve(t)
	for _, q := range elsewhere {
		site.answer(t, apache, q.IRI, q.Accept)
	}
}
