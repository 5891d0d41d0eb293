package preview_test

import (
	"bufio"
	"fmt"
	"math/rand/v2"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"ldsite/generator"
	"ldsite/generator/internal/testkit/testenv"
)

// BenchmarkEditOnVoc4cat has seven locked releases beside the working copy.
func BenchmarkEditOnVoc4cat(b *testing.B) {
	s := &served{TB: b, dir: b.TempDir()}
	s.must(os.CopyFS(s.dir, os.DirFS(filepath.Join(testenv.Corpus(b), "sites", "voc4cat"))))
	_, err := generator.Lock(generator.LockOptions{Options: generator.Options{Config: s.path("site.toml")}})
	s.must(err)
	files, _ := filepath.Glob(s.path("dev/*/0000001.ttl"))
	if len(files) != 1 {
		b.Fatalf("the term's files are %q", files)
	}
	timeEdits(b, s.dir, files[0], "https://w3id.org/nfdi4cat/voc4cat_0000001", "/dev/voc4cat/0000001.html")
}

// BenchmarkEditAmong100000 has a file per entity, each with a title, ten
// properties and three links.
func BenchmarkEditAmong100000(b *testing.B) {
	const entities, namespace = 100_000, "https://w3id.org/example/catalogue/"
	s := &served{TB: b, dir: b.TempDir()}
	s.save("site.toml", "title = 'Large'\nurl = 'https://pages.example/'\n[[dataset]]\nid = 'catalogue'\nsource = 'data'\nnamespace = '"+namespace+"'\n")
	local := func(n int) string {
		return fmt.Sprintf("%s/%d", []string{"works", "persons", "places", "events"}[n%4], n)
	}
	random := rand.New(rand.NewPCG(1685, 1750))
	for n := range entities {
		text := fmt.Sprintf("@prefix schema: <https://schema.org/> .\n<%s%s> a schema:Thing ;\n  schema:name \"Entity %d\"@en", namespace, local(n), n)
		for property := range 10 {
			text += fmt.Sprintf(" ;\n  schema:property%d \"Value %d\"", property, random.IntN(entities))
		}
		for range 3 {
			text += fmt.Sprintf(" ;\n  schema:mentions <%s%s>", namespace, local(random.IntN(entities)))
		}
		s.save("data/"+local(n)+".ttl", text+" .\n")
	}
	timeEdits(b, s.dir, s.path("data/works/0.ttl"), namespace+"works/0", "/catalogue/works/0.html")
}

// timeEdits measures from the save of a file, through the signal to reload,
// until the page has arrived with the edit.
func timeEdits(b *testing.B, dir, file, iri, page string) {
	s := serve(b, aged(b, dir))
	original, err := os.ReadFile(file)
	s.must(err)
	response, err := http.Get(s.url + "/-/preview/events")
	s.must(err)
	defer response.Body.Close()
	events := bufio.NewScanner(response.Body)
	awaitSignal := func() {
		for events.Scan() && !strings.HasPrefix(events.Text(), "data:") {
			continue
		}
		s.must(events.Err())
	}
	awaitSignal()

	for n := 0; b.Loop(); n++ {
		note := fmt.Sprintf("Edit number %d.", n)
		s.must(os.WriteFile(file, fmt.Appendf(nil, "%s\n<%s> <http://www.w3.org/2000/01/rdf-schema#comment> %q .\n", original, iri, note), 0o666))
		if awaitSignal(); !strings.Contains(s.get(page).body, note) {
			b.Fatalf("%s lacks the edit\n%s", page, s.logged())
		}
	}
	b.ReportMetric(float64(b.Elapsed().Milliseconds())/float64(b.N), "ms/edit")
}
