package source_test

import (
	"os"
	"strings"
	"testing"
	"time"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/input/source"
	"ldsite/generator/internal/rdf"
)

func TestCacheKeepsOnlyWhatIsUnchanged(t *testing.T) {
	inFolder(t)
	save := func(name, text string, age time.Duration) {
		must(t, os.WriteFile(name, []byte(text), 0o666))
		must(t, os.Chtimes(name, time.Time{}, time.Now().Add(-age).Truncate(time.Second)))
	}
	var cache source.Cache
	load := func(base string) ([]*rdf.Document, string) {
		loader := source.Loader{Problems: new(diag.List), Cache: &cache}
		defer cache.Sweep()
		return loader.Documents([]string{"."}, base), said(loader.Problems)
	}
	save("a.ttl", "<a> <b> \"H\xe4ndel\" .", time.Hour)
	save("b.ttl", `<a> <b> "one" .`, time.Hour)
	first, _ := load(base)

	// The last two have the same size, and the same time as far as a coarse disk can tell.
	for _, edit := range []struct {
		value string
		age   time.Duration
	}{{`"two"`, 2 * time.Hour}, {`"six"`, 0}, {`"ten"`, 0}} {
		save("b.ttl", "<a> <b> "+edit.value+" .", edit.age)
		again, problems := load(base)
		if again[0] != first[0] || !strings.Contains(problems, "Windows-1252") {
			t.Errorf("the unchanged file was read again, or lost its warning: %q", problems)
		}
		if got := again[1].Triples[0].O.String(); got != edit.value {
			t.Errorf("got %s, want %s", got, edit.value)
		}
	}
	if moved, _ := load("https://example.com/"); moved[0].Triples[0].S != "https://example.com/a" {
		t.Errorf("with another base: got %v", moved[0].Triples)
	}
	if back, _ := load(base); back[0] == first[0] {
		t.Error("what a load did not use was kept")
	}
}
