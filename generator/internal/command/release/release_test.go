package release_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/command/release"
	"ldsite/generator/internal/guard/lock"
	"ldsite/generator/internal/input/config"
	"ldsite/generator/internal/input/source"
	"ldsite/generator/internal/testkit/sitetest"
	"ldsite/generator/internal/testkit/testenv"
)

func planFor(t *testing.T, name, dev string) (release.Plan, *source.Loader) {
	dir := testenv.Files(t, sitetest.Settings+sitetest.File("dev.ttl", dev)+sitetest.File("releases/1.1.ttl", `:a a owl:Class .`))
	s, loader := sitetest.Load(t, dir)
	return release.Plan{Dev: s.Collections[0].Working, Version: name, Lock: lock.Read(&config.Site{Dir: dir, File: "site.toml"}, loader.Problems)}, loader
}

func TestAReleaseIsALockedCopyByteForByte(t *testing.T) {
	const dev = "# a comment\n:a   a owl:Class ."
	plan, loader := planFor(t, "1.2", dev)
	path, err := release.Make([]release.Plan{plan}, loader)
	if data, _ := os.ReadFile(path[0]); err != nil || filepath.Base(path[0]) != "1.2.ttl" || string(data) != sitetest.Prefixes+dev+"\n" {
		t.Fatalf("%s holds %q: %v", path, data, err)
	}
	dir := filepath.Dir(plan.Lock.Path)
	s, _ := sitetest.Load(t, dir)
	if !lock.Read(&config.Site{Dir: dir, File: "site.toml"}, loader.Problems).Matches(lock.Releases(s)[1]) {
		t.Error("the release is not locked")
	}
}

func TestWhatWouldBreakAnIRIIsRefused(t *testing.T) {
	for _, c := range []struct{ name, dev, want string }{
		{"1.1", `:a a owl:Class .`, "already released"},
		{"1.0", `:a a owl:Class .`, "would come before 1.1"},
		{"1.2", `:b a owl:Class .`, "would drop 1 term"},
	} {
		plan, _ := planFor(t, c.name, c.dev)
		var problems diag.List
		if plan.Check(&problems); !strings.Contains(fmt.Sprint(problems.Sorted()), c.want) {
			t.Errorf("%s: got %v, want %q", c.name, problems.Sorted(), c.want)
		}
	}
}
