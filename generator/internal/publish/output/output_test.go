package output

import (
	"bufio"
	"errors"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"golang.org/x/sync/errgroup"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/base/files"
)

// site maps slash paths to contents. In a snapshot, an empty folder is a path
// that ends in a slash.
type site map[string]string

type failer interface {
	Helper()
	Fatalf(format string, args ...any)
}

func must(t failer, err error) {
	t.Helper()
	if err != nil {
		t.Fatalf("%v", err)
	}
}

func text(content string) func(*bufio.Writer) error {
	return func(w *bufio.Writer) error {
		_, err := w.WriteString(content)
		return err
	}
}

func (s site) writeTo(f *Folder) error {
	var group errgroup.Group
	group.SetLimit(4)
	for path, content := range s {
		group.Go(func() error { return f.Write(path, text(content)) })
	}
	return group.Wait()
}

func (s site) build(dir string) (summary Summary, err error) {
	f, err := Open(dir)
	if err != nil {
		return Summary{}, err
	}
	defer func() { err = errors.Join(err, f.Close()) }()
	if err := s.writeTo(f); err != nil {
		return Summary{}, err
	}
	return f.Commit()
}

func (s site) mustBuild(t failer, dir string) Summary {
	t.Helper()
	summary, err := s.build(dir)
	must(t, err)
	return summary
}

// plant writes files as another program would.
func (s site) plant(t failer, dir string) {
	t.Helper()
	for path, content := range s {
		path = filepath.Join(dir, path)
		must(t, os.MkdirAll(filepath.Dir(path), 0o755))
		must(t, os.WriteFile(path, []byte(content), 0o644))
	}
}

func snapshot(t failer, dir string) site {
	t.Helper()
	found := site{}
	must(t, fs.WalkDir(os.DirFS(dir), ".", func(path string, entry fs.DirEntry, err error) error {
		if err != nil || path == "." {
			return err
		}
		delete(found, parentOf(path)+"/")
		switch {
		case entry.IsDir():
			found[path+"/"] = ""
		case entry.Type().IsRegular():
			data, err := os.ReadFile(filepath.Join(dir, path))
			found[path] = string(data)
			return err
		default:
			found[path] = "(link)"
		}
		return nil
	}))
	return found
}

// expect checks that dir holds exactly these files, with or without a manifest.
func expect(t failer, dir string, parts ...site) {
	t.Helper()
	got, want := snapshot(t, dir), site{}
	for _, part := range parts {
		maps.Copy(want, part)
	}
	if _, compared := want[manifestName]; !compared {
		delete(got, manifestName)
	}
	for path, content := range want {
		if actual, found := got[path]; !found || actual != content {
			t.Fatalf("%s: found %v, holds %.80q, want %.80q", path, found, actual, content)
		}
	}
	for path := range got {
		if _, found := want[path]; !found {
			t.Fatalf("%s should not be there", path)
		}
	}
}

func expectProblem(t *testing.T, err error, words string) {
	t.Helper()
	problem, ok := errors.AsType[*diag.Problem](err)
	if !ok || problem.Hint == "" || !strings.Contains(problem.Text(), words) {
		t.Fatalf("got %v, want a problem with a hint and the words %q", err, words)
	}
}

func TestOnlyChangesAreWritten(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "public")
	first := site{"index.html": "home", "a/same": "1", "a/changed": "2", "old/deep/gone": "3", "empty": ""}
	if got := first.mustBuild(t, dir); got != (Summary{Files: 5, Written: 5, Bytes: 7}) {
		t.Errorf("first build: %+v", got)
	}
	longAgo := time.Unix(1e9, 0)
	for path := range snapshot(t, dir) {
		must(t, os.Chtimes(filepath.Join(dir, path), longAgo, longAgo))
	}
	isUntouched := func(path string) bool {
		info, err := os.Stat(filepath.Join(dir, path))
		return err == nil && info.ModTime().Equal(longAgo)
	}
	if got := first.mustBuild(t, dir); got.Written != 0 || !isUntouched(manifestName) {
		t.Errorf("same build again: %+v", got)
	}
	second := site{"index.html": "home", "a/same": "1", "a/changed": "X", "new/deep/file": "4", "empty": ""}
	if got := second.mustBuild(t, dir); got != (Summary{Files: 5, Written: 2, Removed: 1, Bytes: 7}) {
		t.Errorf("second build: %+v", got)
	}
	expect(t, dir, second)
	if !isUntouched("a/same") || !isUntouched("empty") || isUntouched("a/changed") {
		t.Error("only the changed file should have a new time")
	}
}

func TestTamperedFilesAreRestored(t *testing.T) {
	dir := t.TempDir()
	s := site{"edited": "abc", "cut": "abc", "longer": "abc", "deleted": "abc", "folder/deleted": "abc"}
	s.mustBuild(t, dir)
	site{"edited": "abd", "cut": "ab", "longer": "abcd"}.plant(t, dir)
	must(t, os.Remove(filepath.Join(dir, "deleted")))
	must(t, os.RemoveAll(filepath.Join(dir, "folder")))
	s.mustBuild(t, dir)
	expect(t, dir, s)
}

func TestLargeFilesChangeAnywhere(t *testing.T) {
	dir := t.TempDir()
	large := strings.Repeat("0123456789", bufferSize/3)
	for _, content := range []string{large, large + "x", large + "y", large, large[:2*bufferSize], "x" + large, ""} {
		s := site{"dump.nt": content}
		for _, want := range []int{1, 0} {
			if got := s.mustBuild(t, dir); got.Written != want || got.Bytes != int64(len(content)) {
				t.Fatalf("%d bytes: %+v, want %d written", len(content), got, want)
			}
			expect(t, dir, s)
		}
	}
}

func TestFailedBuildChangesNothing(t *testing.T) {
	root := t.TempDir()
	fail := func(dir string) {
		f, err := Open(dir)
		must(t, err)
		must(t, site{"a": "new", "b/c": "new"}.writeTo(f))
		broken := errors.New("broken template")
		if err := f.Write("d", func(*bufio.Writer) error { return broken }); !errors.Is(err, broken) {
			t.Errorf("Write: %v", err)
		}
		if _, err := f.Commit(); !errors.Is(err, broken) {
			t.Errorf("Commit: %v", err)
		}
		must(t, f.Close())
		must(t, f.Close())
	}
	fail(filepath.Join(root, "new", "public"))
	expect(t, root)

	site{"a": "old", "z": "old"}.mustBuild(t, root)
	before := snapshot(t, root)
	fail(root)
	expect(t, root, before)
}

func TestForeignFolderIsRefused(t *testing.T) {
	dir := t.TempDir()
	theirs := site{"thesis.docx": "years of work"}
	theirs.plant(t, dir)
	_, err := Open(dir)
	expectProblem(t, err, "thesis.docx")
	_, err = Open(filepath.Join(dir, "thesis.docx"))
	expectProblem(t, err, "taken by a file")
	expect(t, dir, theirs)
}

func TestForeignFilesSurvive(t *testing.T) {
	dir := t.TempDir()
	checkout := site{".git/HEAD": "ref", "CNAME": "example.org", ".DS_Store": ""}
	checkout.plant(t, dir)
	site{"a/page": "1", "CNAME": "example.org"}.mustBuild(t, dir)
	notes := site{"a/notes": "mine"}
	notes.plant(t, dir)
	before := snapshot(t, dir)

	for _, greedy := range []site{{"a/notes": "x"}, {"a": "x"}, {"a/notes/x": "x"}, {"CNAME": "x"}} {
		greedy["other"] = "x"
		_, err := greedy.build(dir)
		expectProblem(t, err, "did not write it")
		expect(t, dir, before)
	}
	site{}.mustBuild(t, dir)
	expect(t, dir, checkout, notes)
}

func TestBadPathsAreRefused(t *testing.T) {
	root := t.TempDir()
	for words, sites := range map[string][]site{
		"inside the output":        {{"../x": ""}, {"/x": ""}, {"a//b": ""}, {"a/./b": ""}, {"a/": ""}, {"": ""}, {"a\x00": ""}},
		"git's own":                {{".git/config": ""}, {"a/.GIT/x": ""}},
		"own records":              {{manifestName: ""}, {workName + "/x": ""}},
		"both a file and a folder": {{"a": "", "a/b/c": ""}},
		"portable_names = true":    {{strings.Repeat("n", 300): ""}, {strings.Repeat("n", 300) + "/x": ""}},
	} {
		for _, s := range sites {
			_, err := s.build(filepath.Join(root, "public"))
			expectProblem(t, err, words)
			expect(t, root)
		}
	}
	f, err := Open(root)
	must(t, err)
	defer func() { must(t, f.Close()) }()
	must(t, f.Write("a/b", text("")))
	expectProblem(t, f.Write("a/b", text("")), "two parts")
	expectProblem(t, f.Write("a", text("")), "both a file and a folder")
	expectProblem(t, f.Write("a/b/c", text("")), "both a file and a folder")
}

func TestDiskThatConfusesNames(t *testing.T) {
	for words, s := range map[string]site{
		`"Bach" and "bach", which differ only in upper and lower case`: {"Bach": "", "bach": ""},
		`"A" and "a"`:            {"A/x": "", "a/y": ""},
		`"e\u0301" and "\u00e9"`: {"\u00e9": "", "e\u0301": ""},
	} {
		f, err := Open(t.TempDir())
		must(t, err)
		f.names = newSpellings(disk{ignoresCase: true, ignoresForm: true})
		err = s.writeTo(f)
		expectProblem(t, err, words)
		expectProblem(t, err, "portable_names = true")
		must(t, f.Close())
	}
}

func TestManifestIsNotTrustedBlindly(t *testing.T) {
	root := t.TempDir()
	dir := filepath.Join(root, "public")
	ours := site{"a": "1", "b/c": "2"}
	ours.mustBuild(t, dir)
	clean := snapshot(t, dir)
	theirs := site{"notes": "mine", ".git/HEAD": "ref"}
	theirs.plant(t, dir)
	site{"outside": "mine"}.plant(t, root)

	good := clean[manifestName]
	hostile := good + "notes\n0 \"notes\"\n"
	for _, path := range []string{"../outside", filepath.Join(root, "outside"), "b/../notes", ".git/HEAD"} {
		hostile += string(appendEntry(nil, path)) + "\n"
	}
	for _, manifest := range []string{hostile, "", good[:len(good)/2], strings.Repeat("\xff", 1<<17), strings.Replace(good, `"a"`, `"notes"`, 1)} {
		site{manifestName: manifest}.plant(t, dir)
		ours.mustBuild(t, dir)
		expect(t, dir, clean, theirs)
	}
	if snapshot(t, root)["outside"] != "mine" {
		t.Error("a file outside the output is gone")
	}

	site{manifestName: "ldsite manifest 2\n"}.plant(t, dir)
	_, err := Open(dir)
	expectProblem(t, err, "newer version")
}

func TestSingleFiles(t *testing.T) {
	dir := t.TempDir()
	path := filepath.Join(dir, "new", "site.lock")
	must(t, files.Create(path, []byte("first")))
	err := files.Create(path, []byte("second"))
	if !errors.Is(err, fs.ErrExist) {
		t.Errorf("got %v, want fs.ErrExist", err)
	}
	expectProblem(t, err, "already exists")
	expect(t, dir, site{"new/site.lock": "first"})
	must(t, files.Write(path, []byte("third")))
	expectProblem(t, files.Write(filepath.Join(path, "below"), nil), "cannot write")
	expect(t, dir, site{"new/site.lock": "third"})
}
