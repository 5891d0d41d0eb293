package findings

import (
	"bytes"
	"io/fs"
	"os"
	"path"
	"regexp"
	"slices"
	"strings"
	"testing"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/testkit/testenv"
)

// A name that is printed must be one that the settings take, and the other way round.
func TestNamesAreThoseOfTheCode(t *testing.T) {
	root := os.DirFS(testenv.Root())
	var code []byte
	err := fs.WalkDir(root, "generator", func(file string, _ fs.DirEntry, err error) error {
		// The commands init and verify report on other things than a site's files.
		if base := path.Base(file); base == "scaffold" || base == "verify" {
			return fs.SkipDir
		}
		if err != nil || path.Ext(file) != ".go" || strings.HasSuffix(file, "_test.go") {
			return err
		}
		text, err := fs.ReadFile(root, file)
		if bytes.Contains(text, []byte(`.Named("`)) {
			t.Errorf("%s: define the name in package diag, and add it to docs/checks.md", file)
		}
		code = append(code, text...)
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	for _, match := range regexp.MustCompile(`(\w+) += define\(`).FindAllSubmatch(code, -1) {
		if !bytes.Contains(code, append([]byte("diag."), match[1]...)) {
			t.Errorf("no package reports %s", match[1])
		}
	}
}

func TestTheManualHasEveryName(t *testing.T) {
	manual, err := fs.ReadFile(os.DirFS(testenv.Root()), "docs/checks.md")
	if err != nil {
		t.Fatal(err)
	}
	var listed []string
	for _, match := range regexp.MustCompile("(?m)^\\| `([a-z-]+)` \\| (?:error|warning|note)").FindAllSubmatch(manual, -1) {
		listed = append(listed, string(match[1]))
	}
	if want := slices.Sorted(slices.Values(diag.Checks())); !slices.Equal(slices.Sorted(slices.Values(listed)), want) {
		t.Errorf("got %v, want %v", listed, want)
	}
}

func TestNoSettingLowersAnotherPackagesError(t *testing.T) {
	for _, level := range []string{"off", "note"} {
		if got := adjust(diag.Errorf(diag.Position{}, "unreadable").Named("encoding"), level); got == nil || got.Severity != diag.Error {
			t.Errorf("%s: got %v", level, got)
		}
	}
	violation := diag.Errorf(diag.Position{}, "missing").Named(diag.SHACLViolation)
	if adjust(violation, "warning").Severity != diag.Warning || violation.Severity != diag.Error {
		t.Error("a setting lowers a copy of this package's error")
	}
}
