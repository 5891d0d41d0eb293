package source_test

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/input/source"
	"ldsite/generator/internal/testkit/testenv"
)

// inFolder makes a folder of empty files the working one. "a -> b" is a link.
func inFolder(t *testing.T, names ...string) {
	t.Helper()
	t.Chdir(t.TempDir())
	for _, name := range names {
		name, target, isLink := strings.Cut(name, " -> ")
		must(t, os.MkdirAll(filepath.Dir(name), 0o777))
		if isLink {
			must(t, os.Symlink(target, name))
		} else {
			must(t, os.WriteFile(name, nil, 0o666))
		}
	}
}

func expectFiles(t *testing.T, loader *source.Loader, paths []string, want ...string) {
	t.Helper()
	if got := loader.Files(paths); !slices.Equal(got, want) {
		t.Errorf("%q: got %q, want %q", paths, got, want)
	}
}

func TestFindsDataAndNoLeftovers(t *testing.T) {
	inFolder(t, "Werke für Orgel/ä b.TTL", "a.ttl", "z/b.rdf.gz",
		"a.ttl~", "a.ttl.bak", "a.ttl.orig", "#a.ttl#", ".a.ttl.swp", "._a.ttl", ".#a.ttl -> nobody", "~$a.ttl",
		".git/a.ttl", "node_modules/a/package.json", "__MACOSX/a.ttl", "out/a.ttl", "built/a.ttl", "built/.ldsite-manifest")
	loader := &source.Loader{Problems: new(diag.List), Skip: []string{"out"}}
	expectFiles(t, loader, []string{"."}, "Werke für Orgel/ä b.TTL", "a.ttl", "z/b.rdf.gz")
	expectFiles(t, loader, []string{"a.ttl.bak", ".git"}, "a.ttl.bak", ".git/a.ttl")
	if problems := said(loader.Problems); problems != "" {
		t.Error(problems)
	}
}

func TestLinksAreFollowedOnce(t *testing.T) {
	inFolder(t, "data/a.ttl", "data/b.ttl -> a.ttl", "data/self -> .", "data/up -> ..", "data/x -> ../shared", "data/y -> ../shared",
		"shared/c.ttl", "shared/back -> ../data", "shared/up -> ..", "data/d.ttl -> ../d.ttl", "d.ttl", "unrelated.ttl",
		"data/ping -> pong", "data/pong -> ping", "data/gone.ttl -> nowhere")
	loader := &source.Loader{Problems: new(diag.List)}
	expectFiles(t, loader, []string{"data", "data/a.ttl", "shared"}, "data/a.ttl", "data/d.ttl", "data/x/c.ttl")
	if problems := said(loader.Problems); strings.Count(problems, "warning: this symbolic link leads nowhere, or in a circle") != 3 {
		t.Errorf("got %q, want a warning each for ping, pong and gone.ttl", problems)
	}
}

func TestAMissingPathGetsASuggestion(t *testing.T) {
	inFolder(t, "content/works/a.ttl", "terms.owl", "Ha\u0308ndel/a.ttl")
	for path, want := range map[string]string{
		"contnet/work": `Did you mean "content/works"?`,
		"terms.ttl":    `Did you mean "terms.owl"?`,
		"H\u00e4ndel":  "its accents are stored in another way",
		"unlike":       "error: there is no such file or folder",
	} {
		loader := source.Loader{Problems: new(diag.List)}
		if _, err := os.Stat(path); err == nil {
			continue // macOS finds a name in either normal form
		}
		if loader.Files([]string{path}); !strings.Contains(said(loader.Problems), want) {
			t.Errorf("%s: got %q, want %q", path, said(loader.Problems), want)
		}
	}
}

func TestBlankNodesBelongToTheirFile(t *testing.T) {
	const statements = "<https://example.org/a> <https://example.org/b> _:x .\n_:x <https://example.org/b> \"c\" .\n"
	for second, want := range map[string]int{"b.ttl": 4, "a.nt": 2} {
		dir := testenv.Files(t, "-- a.ttl --\n"+statements+"-- "+second+" --\n"+statements)
		loader := source.Loader{Problems: new(diag.List)}
		if got := len(loader.Graph([]string{dir}, base).Triples()); got != want {
			t.Errorf("a.ttl and %s: %d statements, want %d", second, got, want)
		}
	}
}
