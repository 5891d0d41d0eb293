package watch

import (
	"os"
	"path/filepath"
	"slices"
	"testing"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/testkit/testenv"
)

func TestIgnoresWhatNoLoadReads(t *testing.T) {
	dir := testenv.Files(t, "-- site.toml --\n-- public/.ldsite-manifest --\n-- .git/HEAD --\n-- node_modules/x/y --\n")
	w := &Watcher{warn: func(p *diag.Problem) { t.Error(p) }}
	defer w.Close()
	w.Watch([]Input{{Path: filepath.Join(dir, "site.toml")}, {Path: dir, OnlyRDF: true}})
	for _, name := range []string{"serve.log", "public/1.ttl", ".git/1.ttl", "node_modules/x/package.json", ".1.ttl.swp", "#1.ttl#", "1.ttl~", "last.ttl"} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte("x"), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	var noted []string
	for !slices.Contains(noted, "last.ttl") {
		if event := <-w.notify.Events; w.note(event) {
			noted = append(noted, filepath.Base(event.Name))
		}
	}
	if len(noted) > 1 {
		t.Errorf("these start a load: %q", noted)
	}
}
