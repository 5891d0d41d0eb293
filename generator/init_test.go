package generator_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/PuerkitoBio/goquery"

	"ldsite/generator"
	"ldsite/generator/internal/testkit/testenv"
)

// initAndBuild adopts a copy of a real site without its settings, and returns
// the options for it and a reader of its output.
func initAndBuild(t *testing.T, name string) (generator.Options, func(path string) string) {
	dir, log := t.TempDir(), new(strings.Builder)
	options := generator.Options{Config: filepath.Join(dir, "site.toml"), Log: log}
	must := func(err error) {
		t.Helper()
		if err != nil {
			t.Fatalf("%v\n%s", err, log)
		}
	}
	must(os.CopyFS(dir, os.DirFS(filepath.Join(testenv.Corpus(t), "sites", name))))
	must(os.Remove(options.Config))
	_, err := generator.Init(generator.InitOptions{Options: generator.Options{Log: log}, Dir: dir})
	must(err)
	_, err = generator.Build(t.Context(), generator.BuildOptions{Options: options, Out: filepath.Join(dir, "public")})
	must(err)
	return options, func(path string) string {
		data, err := os.ReadFile(filepath.Join(dir, "public", path))
		must(err)
		return string(data)
	}
}

func expectPageTitled(t *testing.T, html, want string) {
	t.Helper()
	page, err := goquery.NewDocumentFromReader(strings.NewReader(html))
	if err != nil {
		t.Fatal(err)
	}
	if title, heading := page.Find("head > title").Text(), page.Find("h1").Text(); !strings.HasPrefix(title, want) || !strings.Contains(heading, want) {
		t.Errorf("the page has the title %q and the heading %q, want %q", title, heading, want)
	}
}

func TestInitAdoptsOneTurtleFile(t *testing.T) {
	_, read := initAndBuild(t, "hcrt")
	expectPageTitled(t, read("latest/hcrt/application.html"), "Softwareanwendung")
}

func TestInitAdoptsAnEditorsCatalogue(t *testing.T) {
	options, read := initAndBuild(t, "catalogue")
	if index := read("datasets/persons.ttl"); !strings.Contains(index, "melod:PersonEntity") || !strings.Contains(index, `"Händel, Georg Friedrich"`) {
		t.Errorf("the index of persons is:\n%s", index)
	}
	if index := read("datasets/letters.ttl"); strings.Contains(index, "melod:Letter") {
		t.Errorf("the index of an empty folder has an entry:\n%s", index)
	}
	// New entities follow projectDomain, even of a kind that has none yet.
	minted, err := generator.New(generator.NewOptions{Options: options, Kind: "letters"})
	if err != nil || !strings.HasPrefix(minted.IRI, "https://w3id.org/example/catalogue/letters/") {
		t.Errorf("got %v, %v", minted, err)
	}
	expectPageTitled(t, read("catalogue/works/2750019346.html"), "Messiah")
	expectPageTitled(t, read("catalogue/persons/3100452871.html"), "Händel, Georg Friedrich")
}
