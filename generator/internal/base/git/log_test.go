package git

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"ldsite/generator/internal/testkit/testenv"
)

// randomHistory returns commits for git fast-import: edits, deletions and merges
// in a folder that is large enough for deltas, and a file that turns into a
// folder or a link.
func randomHistory(random *rand.Rand) string {
	var stream strings.Builder
	for n := 1; n <= 60; n++ {
		fmt.Fprintf(&stream, "commit refs/heads/main\nmark :%d\ncommitter T <t@example.org> %d +0000\ndata 0\n", n, 1_600_000_000+n)
		if n > 5 && n%4 == 0 {
			fmt.Fprintf(&stream, "merge :%d\n", n-2-random.IntN(3))
		}
		changes := random.IntN(4)
		if n == 1 || n == 30 {
			changes = 2500 / min(n, 4)
		}
		for range changes {
			number := random.IntN(2500)
			name := fmt.Sprintf("data/%d%s", number, []string{"", ".ttl", " 100644 é", "-" + strings.Repeat("long", 50)}[number%4])
			if random.IntN(5) == 0 {
				fmt.Fprintf(&stream, "D %s\n", name)
			} else {
				fmt.Fprintf(&stream, "M 100644 inline %s\ndata 4\n%04d\n", name, random.IntN(300))
			}
		}
		odd := []string{"100644 inline a", "100644 inline a/b/c", "120000 inline a", "100644 inline a.b"}[random.IntN(4)]
		fmt.Fprintf(&stream, "M %s\ndata 4\n%04d\n", odd, n)
	}
	return stream.String()
}

// wantedFiles compares whole listings, as the git command gives them.
func wantedFiles(t *testing.T, r *Repository, log []Revision) map[string][]FileChange {
	blobs, wanted := map[string]map[string]string{}, map[string][]FileChange{}
	for _, rev := range slices.Backward(log) {
		now, err := r.Blobs(rev.ID)
		if err != nil {
			t.Fatal(err)
		}
		blobs[rev.ID] = now
		parents, keys := append(slices.Clone(rev.Parents), "")[:max(len(rev.Parents), 1)], maps.Clone(now)
		maps.Copy(keys, blobs[parents[0]])
		for _, key := range slices.Sorted(maps.Keys(keys)) {
			change := FileChange{Key: key, New: now[key]}
			for _, parent := range parents {
				change.Old = append(change.Old, blobs[parent][key])
			}
			if !slices.Contains(change.Old, change.New) {
				wanted[rev.ID] = append(wanted[rev.ID], change)
			}
		}
	}
	return wanted
}

func TestLogAgreesWithGitHoweverObjectsAreStored(t *testing.T) {
	testenv.Tool(t, "git")
	for seed, format := range []string{"sha1", "sha256"} {
		t.Run(format, func(t *testing.T) {
			t.Parallel()
			r := &Repository{dir: t.TempDir()}
			run := func(input string, args ...string) {
				if _, err := r.Run(input, args...); err != nil {
					t.Fatal(err)
				}
			}
			run("", "init", "--initial-branch=main", "--object-format="+format)
			run(randomHistory(rand.New(rand.NewPCG(uint64(seed), 1))), "fast-import")
			var wanted map[string][]FileChange
			expect := func(storage string, commits int, since string, isPacked bool) {
				r := &Repository{dir: r.dir}
				defer r.Close()
				log, err := r.Log(r.Head(), since)
				if err != nil || len(log) != commits {
					t.Fatalf("%s: %d commits, %v", storage, len(log), err)
				}
				if (r.batch == nil) != isPacked {
					t.Errorf("%s: asked git for trees: %t", storage, r.batch != nil)
				}
				if wanted == nil {
					wanted = wantedFiles(t, r, log)
				}
				for _, rev := range log {
					if got, want := fmt.Sprint(rev.Files), fmt.Sprint(wanted[rev.ID]); got != want {
						t.Fatalf("%s, commit %s:\n got %.400s\nwant %.400s", storage, rev.ID, got, want)
					}
				}
			}
			expect("as imported", 60, "", true)
			expect("a part", 10, r.CommitID("main~10"), true)
			run("", "repack", "-adf")
			expect("deltas by offset", 60, "", true)
			run("", "-c", "repack.useDeltaBaseOffset=false", "repack", "-adf")
			expect("deltas by id", 60, "", true)
			borrower := filepath.Join(t.TempDir(), "clone")
			run("", "clone", "--shared", "--no-checkout", ".", borrower)
			owner := r.dir
			r.dir = borrower
			expect("in another repository", 60, "", false)

			// A damaged pack is git's to report.
			names, _ := filepath.Glob(filepath.Join(owner, ".git", "objects", "pack", "*.pack"))
			r.dir = owner
			p, tree := r.openPacks(), Ask(owner, "rev-parse", "main:data")
			defer p.close()
			data, err := os.ReadFile(names[0])
			for i := 0; i < len(data); i += 7 {
				data[i] ^= 0xff
			}
			if err != nil || os.Chmod(names[0], 0o600) != nil || os.WriteFile(names[0], data, 0o600) != nil {
				t.Fatal("cannot change the pack")
			}
			if _, ok := p.tree(tree); ok {
				t.Error("a damaged tree was read")
			}
		})
	}
}
