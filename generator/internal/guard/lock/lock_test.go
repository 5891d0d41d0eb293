package lock_test

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/base/files"
	"ldsite/generator/internal/guard/lock"
	"ldsite/generator/internal/input/config"
	"ldsite/generator/internal/testkit/sitetest"
	"ldsite/generator/internal/testkit/testenv"
)

func TestALockHoldsTheGraphAndNotItsSpelling(t *testing.T) {
	dir := testenv.Files(t, sitetest.Settings+sitetest.File("dev.ttl", `:a a owl:Class .`)+sitetest.File("releases/1.0.ttl", `:a a owl:Class ; :has [ :n 1 ] .`))
	s, loader := sitetest.Load(t, dir)
	file := lock.Read(&config.Site{Dir: dir, File: "site.toml"}, loader.Problems)
	if err := errors.Join(file.Set(lock.Releases(s)[0]), file.Write()); err != nil {
		t.Fatal(err)
	}
	release := filepath.Join(dir, "releases", "1.0.ttl")
	expect := func(err error, want string) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		s, _ := sitetest.Load(t, dir)
		var problems diag.List
		lock.Read(&config.Site{Dir: dir, File: "site.toml"}, &problems).Verify(s, &problems)
		if got := fmt.Sprint(problems.Sorted()); !strings.Contains(got, want) {
			t.Errorf("got %s, want %q", got, want)
		}
	}
	expect(files.Write(release, []byte(sitetest.Prefixes+`_:x :n 1 . :a :has _:x ; a owl:Class .`)), "[]")
	expect(files.Write(release, []byte(sitetest.Prefixes+`:a a owl:Class ; :has [ :n 01 ] .`)), "v 1.0 has changed since it was locked")
	expect(os.Remove(release), "v 1.0 is locked, but missing")
	expect(files.Write(file.Path, []byte("format = 1\n")), "[]")
}

func TestALockThatIsNotUnderstoodIsRefused(t *testing.T) {
	for _, text := range []string{"format = 99", "", "format = 1\n[vocabulary.v]\nnamespace = \"x\"\n\"1.0\" = \"md5:1\""} {
		var problems diag.List
		if lock.Read(&config.Site{Dir: testenv.Files(t, "-- site.lock --\n"+text), File: "site.toml"}, &problems) != nil || !problems.HasErrors() {
			t.Errorf("%q was read", text)
		}
	}
}
