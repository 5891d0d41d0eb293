package mint

import (
	"errors"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/input/config"
	"ldsite/generator/internal/input/source"
	"ldsite/generator/internal/model/site"
	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/testkit/testenv"
)

type failer interface{ Fatalf(string, ...any) }

func load(t failer, dir string) *site.Site {
	problems := new(diag.List)
	var s *site.Site
	if settings := config.Load(filepath.Join(dir, "site.toml"), "", problems); settings != nil {
		s = site.Load(settings, &source.Loader{Problems: problems})
	}
	if s == nil {
		t.Fatalf("the site does not load: %v", problems.Sorted())
	}
	return s
}

func TestTermNumbers(t *testing.T) {
	for terms, want := range map[string]string{
		"":                     "0000001",
		"sonata mp3 suite":     "0000001",
		"009 010":              "011",
		"099":                  "100",
		"9 10 2":               "11",
		"C0009 C0002 other":    "C0010",
		"99999999999999999999": "100000000000000000000",
	} {
		data := "<> a <http://www.w3.org/2004/02/skos/core#ConceptScheme> .\n"
		for term := range strings.FieldsSeq(terms) {
			data += "<" + term + "> a <http://www.w3.org/2004/02/skos/core#Concept> .\n"
		}
		dir := testenv.Files(t, `-- site.toml --
url = "https://pages.example/"
vocabulary = [{ id = "v", namespace = "https://w3id.org/example/v/", source = "dev" }]
-- dev/all.ttl --
`+data)
		minted, err := Create(load(t, dir), Request{Kind: "v"})
		if err != nil || minted.IRI != "https://w3id.org/example/v/"+want || minted.File != filepath.Join(dir, "dev", want+".ttl") {
			t.Errorf("after %q: got %v, %v; want %s", terms, minted, err, want)
		}
	}
}

func TestNodeIsAUUIDUnderTheNamespace(t *testing.T) {
	archive, err := os.ReadFile(filepath.Join(testenv.Root(), "generator", "testdata", "sites", "trompa.txtar"))
	if err != nil {
		t.Fatal(err)
	}
	dir := testenv.Files(t, string(archive))
	minted, err := Create(load(t, dir), Request{Kind: "nodes", Names: []string{"Alma Mahler"}})
	want := regexp.MustCompile(`^https://w3id.org/example/trompa/[0-9a-f]{8}-[0-9a-f]{4}-4[0-9a-f]{3}-[89ab][0-9a-f]{3}-[0-9a-f]{12}$`)
	if err != nil || !want.MatchString(minted.IRI) {
		t.Fatalf("got %v, %v", minted, err)
	}
	if g := load(t, dir).Collections[0].Working.Graph; !g.Has(rdf.Term(minted.IRI), rdf.DCTerms+"title", rdf.Text("Alma Mahler", "en")) {
		t.Errorf("the node has no title like the others: %v", g.About(rdf.Term(minted.IRI)))
	}
}

const twoDatasets = `-- site.toml --
url = "https://pages.example/"
[[dataset]]
id = "a"
namespace = "https://w3id.org/example/a/"
source = "a"
kinds.thing.mint = "uuid"
kinds.name.mint = "name"
[[dataset]]
id = "b"
namespace = "https://w3id.org/example/b/"
source = "b"
-- a/.gitkeep --
-- b/misc/things/1.ttl --
<thing/1> a <https://vocab.example/Thing> .
`

func TestKindOfTwoDatasets(t *testing.T) {
	dir := testenv.Files(t, twoDatasets)
	s := load(t, dir)
	if _, err := Create(s, Request{Kind: "thing"}); err == nil || !strings.Contains(err.Error(), "a/thing or b/thing") {
		t.Errorf("got %v", err)
	}
	for kind, want := range map[string]string{"a/thing": `/a/thing/[0-9a-f-]{36}\.ttl$`, "b/thing": `/b/misc/things/[0-9]+\.ttl$`} {
		if minted, err := Create(s, Request{Kind: kind}); err != nil || !regexp.MustCompile(want).MatchString(filepath.ToSlash(minted.File)) {
			t.Errorf("%s: got %v, %v", kind, minted, err)
		}
	}
}

func TestAccentsMintAlikeHoweverTheyAreTyped(t *testing.T) {
	if a, b := normalise("Dvořák"), normalise("DVOR\u030cA\u0301K"); a != b || a != "dvo%C5%99%C3%A1k" {
		t.Errorf("got %s and %s", a, b)
	}
}

// Whatever the name, the next build finds the new resource under that label,
// and the name cannot be minted again.
func TestAnyNameIsReadBack(t *testing.T) {
	awkward := []string{"con", ".hidden", "..", "a~", "node_modules", "x.bak", "../../x", "index", strings.Repeat("東", 90), `"\`}
	word := rapid.OneOf(rapid.SampledFrom(awkward), rapid.String())
	testenv.Property(t, func(rt *rapid.T) {
		dir := testenv.Files(t, twoDatasets)
		request := Request{Kind: "name", Names: []string{word.Draw(rt, "name")}, Authority: word.Draw(rt, "authority")}
		minted, err := Create(load(rt, dir), request)
		if _, refused := errors.AsType[RequestError](err); refused {
			if !isDots(normalise(request.Names...)) && !slices.Contains([]string{".", ".."}, normalise(request.Authority)) {
				rt.Fatalf("refused: %v", err)
			}
			return
		}
		s := load(rt, dir)
		r := s.Collections[0].Working.Find(rdf.Term(minted.IRI)).Resource
		if err != nil || r == nil || r.Label() != site.OneLine(request.Names[0]) {
			rt.Fatalf("got %v, %v, read back as %v", minted, err, r)
		}
		if _, err := Create(s, request); err == nil || !strings.Contains(err.Error(), "exists already") {
			rt.Fatalf("minted twice: %v", err)
		}
	})
}
