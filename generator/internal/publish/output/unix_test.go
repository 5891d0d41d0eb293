//go:build unix

package output

import (
	"bufio"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"ldsite/generator/internal/base/files"

	"golang.org/x/sync/errgroup"
)

// inChild runs the calling test again in a process of its own, where it gets the
// folder from childFolder.
func inChild(t *testing.T, dir string) *exec.Cmd {
	command := exec.Command(os.Args[0], "-test.run=^"+t.Name()+"$")
	command.Env = append(os.Environ(), "LDSITE_TEST_OUTPUT="+dir)
	return command
}

func childFolder() string { return os.Getenv("LDSITE_TEST_OUTPUT") }

func TestKilledProcessLeavesTheSiteAndNoLock(t *testing.T) {
	if dir := childFolder(); dir != "" {
		f, err := Open(dir)
		must(t, err)
		must(t, f.Write("a", text("new")))
		must(t, f.Write("b/dump", func(w *bufio.Writer) error {
			w.WriteString(strings.Repeat("x", 2*bufferSize))
			return syscall.Kill(os.Getpid(), syscall.SIGKILL)
		}))
		t.Fatal("still alive")
	}
	dir := t.TempDir()
	for _, before := range []site{{}, {"a": "old"}} {
		if out, err := inChild(t, dir).CombinedOutput(); err == nil || !strings.Contains(err.Error(), "killed") {
			t.Fatalf("got %v: %s", err, out)
		}
		if got := snapshot(t, dir); got["a"] != before["a"] || got["b/dump"] != "" {
			t.Fatalf("the site has changed: %.100q", got)
		}
		site{"a": "old"}.mustBuild(t, dir)
		expect(t, dir, site{"a": "old"})
	}
}

// A limit on the size of files stands in for a full disk.
func TestFullDiskLeavesTheSiteWhole(t *testing.T) {
	longManifest := site{"a": "new"}
	for i := range 200 {
		longManifest["page"+strconv.Itoa(i)] = ""
	}
	tooLarge := []site{{"a": "new", "b/dump": strings.Repeat("x", 2000)}, {"a": strings.Repeat("x", 2*bufferSize)}, longManifest}
	if dir := childFolder(); dir != "" {
		before := snapshot(t, dir)
		must(t, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &syscall.Rlimit{Cur: 1000, Max: 1000}))
		for _, s := range tooLarge {
			_, err := s.build(dir)
			expectProblem(t, err, "the disk is full")
		}
		expectProblem(t, files.Write(filepath.Join(dir, "a"), make([]byte, 2000)), "the disk is full")
		expect(t, dir, before)
		os.Exit(0) // before a coverage file meets the limit
	}
	dir := t.TempDir()
	site{"a": "old", "stale": "old"}.mustBuild(t, dir)
	if out, err := inChild(t, dir).CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, out)
	}
	tooLarge[0].mustBuild(t, dir)
	expect(t, dir, tooLarge[0])
}

func TestLinksLeadNoWriteOutside(t *testing.T) {
	dir, outside := t.TempDir(), t.TempDir()
	theirs := site{"page": "mine", "stale": "mine"}
	theirs.plant(t, outside)
	site{"a/page": "1", "a/stale": "1", "file": "1"}.mustBuild(t, dir)
	for link, target := range map[string]string{"a": outside, "file": filepath.Join(outside, "page"), workName: outside} {
		must(t, os.RemoveAll(filepath.Join(dir, link)))
		must(t, os.Symlink(target, filepath.Join(dir, link)))
	}
	_, err := site{"a/page": "2"}.build(dir)
	expectProblem(t, err, "did not write it")
	site{"file": "2"}.mustBuild(t, dir)
	expect(t, dir, site{"a": "(link)", "file": "2"})
	expect(t, outside, theirs)
}

func TestSiteIsReadableUnderAStrictUmask(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "public")
	defer syscall.Umask(syscall.Umask(0o077))
	site{"a/page": "1"}.mustBuild(t, dir)
	for path, want := range map[string]os.FileMode{".": 0o755, "a": 0o755, "a/page": 0o644} {
		if info, err := os.Stat(filepath.Join(dir, path)); err != nil || info.Mode().Perm() != want {
			t.Errorf("%s: got %v, %v", path, info, err)
		}
	}
}

// BenchmarkAgainstCopy gives the processor time of writing 200,000 small files
// as a multiple of that of cp -r. Set TMPDIR to a tmpfs.
func BenchmarkAgainstCopy(b *testing.B) {
	const entities, workers = 50_000, 2
	spent := func(who int) time.Duration {
		var usage syscall.Rusage
		must(b, syscall.Getrusage(who, &usage))
		return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
	}
	page := strings.Repeat("x", 6000)
	build := func(dir string) time.Duration {
		start := spent(syscall.RUSAGE_SELF)
		f, err := Open(dir)
		must(b, err)
		var group errgroup.Group
		for worker := range workers {
			group.Go(func() error {
				for n := worker; n < entities; n += workers {
					stem := fmt.Sprintf("catalogue/works/%d.", uint32(n)*2654435761)
					for extension, size := range map[string]int{"html": len(page), "ttl": 800, "jsonld": 1100, "rdf": 1300} {
						if err := f.Write(stem+extension, func(w *bufio.Writer) error { _, err := io.WriteString(w, page[:size]); return err }); err != nil {
							return err
						}
					}
				}
				return nil
			})
		}
		must(b, group.Wait())
		_, err = f.Commit()
		must(b, err)
		must(b, f.Close())
		return spent(syscall.RUSAGE_SELF) - start
	}
	var first, again, copying time.Duration
	for b.Loop() {
		root := b.TempDir()
		dir := filepath.Join(root, "public")
		first += build(dir)
		again += build(dir)
		start := spent(syscall.RUSAGE_CHILDREN)
		must(b, exec.Command("cp", "-r", dir, filepath.Join(root, "copy")).Run())
		copying += spent(syscall.RUSAGE_CHILDREN) - start
		must(b, exec.Command("rm", "-r", root).Run())
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(copying.Seconds()/float64(b.N), "cp-s")
	b.ReportMetric(first.Seconds()/copying.Seconds(), "first/cp")
	b.ReportMetric(again.Seconds()/copying.Seconds(), "unchanged/cp")
}
