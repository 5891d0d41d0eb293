// Package testenv finds what tests need from the machine. A test whose tool or
// data is absent is skipped, or fails if LDSITE_REQUIRE_TOOLS is set. Only the
// corpus may go unnamed even then.
package testenv

import (
	"flag"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"testing"

	"golang.org/x/tools/txtar"
	"pgregory.net/rapid"
)

func missing(t testing.TB, what string) {
	t.Helper()
	if os.Getenv("LDSITE_REQUIRE_TOOLS") != "" {
		t.Fatal(what)
	}
	t.Skip(what)
}

// Root returns the repository's top folder.
func Root() string {
	_, file, _, _ := runtime.Caller(0)
	return filepath.Join(filepath.Dir(file), "..", "..", "..", "..")
}

// Corpus returns the folder of real sites and W3C suites.
func Corpus(t testing.TB) string {
	t.Helper()
	dir := os.Getenv("LDSITE_CORPUS")
	if dir == "" {
		t.Skip("LDSITE_CORPUS does not name the test corpus")
	}
	if !filepath.IsAbs(dir) {
		dir = filepath.Join(Root(), dir)
	}
	if _, err := os.Stat(dir); err != nil {
		missing(t, "LDSITE_CORPUS: "+err.Error())
	}
	return dir
}

// Tool returns the path of an outside program.
func Tool(t testing.TB, name string) string {
	t.Helper()
	for _, candidate := range []string{name, "/usr/sbin/" + name} {
		if path, err := exec.LookPath(candidate); err == nil {
			return path
		}
	}
	missing(t, name+" is not installed")
	return ""
}

// NodeModules returns the folder of the npm packages in .ci/package.json.
func NodeModules(t testing.TB) string {
	t.Helper()
	Tool(t, "node")
	dir := filepath.Join(Root(), ".ci", "node_modules")
	if _, err := os.Stat(dir); err != nil {
		missing(t, "the npm packages are not installed: run npm install in .ci")
	}
	return dir
}

// Files writes a txtar archive to a new folder, and returns that folder.
func Files(t testing.TB, archive string) string {
	t.Helper()
	files, err := txtar.FS(txtar.Parse([]byte(archive)))
	if err != nil {
		t.Fatal(err)
	}
	dir := t.TempDir()
	if err := os.CopyFS(dir, files); err != nil {
		t.Fatal(err)
	}
	return dir
}

// Property checks a property with a fixed seed, unless -rapid.seed gives one.
func Property(t *testing.T, property func(*rapid.T)) {
	t.Helper()
	for name, value := range map[string]string{"rapid.seed": "1685", "rapid.nofailfile": "true"} {
		if f := flag.Lookup(name); f.Value.String() == f.DefValue {
			if err := f.Value.Set(value); err != nil {
				t.Fatal(err)
			}
		}
	}
	rapid.Check(t, property)
}
