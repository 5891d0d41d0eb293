package files

import (
	"errors"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"strconv"
	"sync"
	"testing"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func contents(t *testing.T, dir string) map[string]string {
	found := map[string]string{}
	must(t, fs.WalkDir(os.DirFS(dir), ".", func(path string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			data, _ := os.ReadFile(filepath.Join(dir, path))
			found[path] = string(data)
		}
		return err
	}))
	return found
}

func threeEdits(t *testing.T) (dir string, edits []Edit) {
	dir = t.TempDir()
	must(t, errors.Join(Write(filepath.Join(dir, "a"), []byte("1")), Write(filepath.Join(dir, "b"), []byte("2"))))
	return dir, []Edit{
		{Path: filepath.Join(dir, "a"), Old: []byte("1"), New: []byte("one")},
		{Path: filepath.Join(dir, "b"), Old: []byte("2"), Delete: true},
		{Path: filepath.Join(dir, "new", "c"), New: []byte("3"), Create: true},
	}
}

// interrupted returns a copy of the folder as it is after each step of a change.
func interrupted(t *testing.T) (copies []string) {
	dir, edits := threeEdits(t)
	w, err := Begin(dir)
	must(t, err)
	w.pause = func() {
		copies = append(copies, t.TempDir())
		must(t, os.CopyFS(copies[len(copies)-1], os.DirFS(dir)))
	}
	must(t, errors.Join(w.Apply(edits), w.Close()))
	return append(copies, dir)
}

func TestAKillAtAnyStepLeavesAllOrNothing(t *testing.T) {
	before, after := map[string]string{"a": "1", "b": "2"}, map[string]string{"a": "one", "new/c": "3"}
	undone, completed := 0, 0
	for i, dir := range interrupted(t) {
		must(t, Change(dir, nil))
		switch got := contents(t, dir); {
		case maps.Equal(got, before) && completed == 0:
			undone++
		case maps.Equal(got, after):
			completed++
		default:
			t.Errorf("after step %d: %v", i, got)
		}
	}
	if undone < 3 || completed < 3 {
		t.Errorf("%d were undone and %d completed", undone, completed)
	}
}

func TestRecoveryKeepsALaterEdit(t *testing.T) {
	for _, dir := range interrupted(t) {
		if Exists(filepath.Join(dir, decidedJournal)) {
			must(t, Write(filepath.Join(dir, "a"), []byte("mine")))
			if err := Recover(dir); err == nil || contents(t, dir)["a"] != "mine" {
				t.Errorf("got %v and %v", err, contents(t, dir))
			}
			return
		}
	}
	t.Error("no journal was seen")
}

func TestAChangedFileStopsAll(t *testing.T) {
	for i := range 3 {
		dir, edits := threeEdits(t)
		must(t, Write(edits[i].Path, []byte("other")))
		before := contents(t, dir)
		if err := Change(dir, edits); err == nil || !maps.Equal(contents(t, dir), before) {
			t.Errorf("edit %d: got %v and %v", i, err, contents(t, dir))
		}
	}
}

func TestWritersTakeTurns(t *testing.T) {
	dir, _ := threeEdits(t)
	path := filepath.Join(dir, "a")
	var writers sync.WaitGroup
	for range 5 {
		writers.Go(func() {
			w, err := Begin(dir)
			if err == nil {
				old, _ := os.ReadFile(path)
				n, _ := strconv.Atoi(string(old))
				err = errors.Join(w.Apply([]Edit{{Path: path, Old: old, New: []byte(strconv.Itoa(n + 1))}}), w.Close())
			}
			if err != nil {
				t.Error(err)
			}
		})
	}
	if writers.Wait(); contents(t, dir)["a"] != "6" {
		t.Errorf("got %v", contents(t, dir))
	}
}
