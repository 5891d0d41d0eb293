package change_test

import (
	"bytes"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/input/config"
	"ldsite/generator/internal/input/source"
	"ldsite/generator/internal/model/site"
	"ldsite/generator/internal/rdf/change"
	"ldsite/generator/internal/testkit/testenv"
)

// termsBySerdi lists the local names that an outside parser finds in a file or
// a folder.
func termsBySerdi(t *testing.T, path, namespace string) map[string]bool {
	var turtle []byte
	err := filepath.WalkDir(path, func(file string, _ fs.DirEntry, err error) error {
		if err != nil || filepath.Ext(file) != ".ttl" {
			return err
		}
		text, err := os.ReadFile(file)
		turtle = append(append(turtle, text...), '\n')
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	serdi := exec.Command(testenv.Tool(t, "serdi"), "-i", "turtle", "-o", "ntriples", "-")
	serdi.Stdin = bytes.NewReader(turtle)
	triples, err := serdi.Output()
	if err != nil {
		t.Fatal(err)
	}
	terms := map[string]bool{}
	for line := range strings.Lines(string(triples)) {
		subject, _, _ := strings.Cut(line, ">")
		if local, ok := strings.CutPrefix(subject, "<"+namespace); ok && local != "" {
			terms[local] = true
		}
	}
	return terms
}

func TestAddedAndRemovedAgreeWithSerdi(t *testing.T) {
	for name, count := range map[string]int{"voc4cat": 8, "bot": 5} {
		loader := &source.Loader{Problems: new(diag.List)}
		settings := config.Load(filepath.Join(testenv.Corpus(t), "sites", name, "site.toml"), "", loader.Problems)
		c := site.Load(settings, loader).Collections[0]
		versions := c.Versions()
		if len(versions) != count {
			t.Fatalf("%s has %d versions, want %d", name, len(versions), count)
		}
		var terms []map[string]bool
		for j, to := range versions {
			path := to.At.File
			if !to.IsRelease() {
				path = settings.Path(c.Source[0])
			}
			terms = append(terms, termsBySerdi(t, path, c.Namespace))
			for i, from := range versions[:j] {
				set := change.Between(from.Side(), to.Side())
				expectTerms(t, set, change.Added, terms[j], terms[i])
				expectTerms(t, set, change.Removed, terms[i], terms[j])
				t.Logf("%s %s to %s: %s", name, set.From, set.To, set.Summary())
			}
		}
	}
}

func expectTerms(t *testing.T, set *change.Set, kind change.Kind, in, notIn map[string]bool) {
	count := 0
	for local := range in {
		if notIn[local] {
			continue
		}
		count++
		if c := set.Of(local); c == nil || !slices.Contains(c.Kinds, kind) {
			t.Errorf("%s to %s: %s is not %s", set.From, set.To, local, kind)
		}
	}
	if set.Count(kind) != count {
		t.Errorf("%s to %s: %d %s, but serdi finds %d", set.From, set.To, set.Count(kind), kind, count)
	}
}

func BenchmarkBetween(b *testing.B) {
	text := []byte(header)
	for i := range 100_000 {
		text = fmt.Appendf(text, ":t%d a skos:Concept ; skos:prefLabel 'Term %d'@en ; skos:broader :t%d ; skos:narrower :t%d .\n", i, i, i/2, 2*i)
	}
	from, to := side(b, "1.0", text), side(b, "dev", append(text, ":t1 skos:note 'new' ."...))
	for b.Loop() {
		change.Between(from, to)
	}
}
