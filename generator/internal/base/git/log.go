package git

import (
	"bytes"
	"strconv"
	"strings"
	"time"

	"ldsite/generator/internal/base/files"
)

// Revision is a commit with the files that it changes.
type Revision struct {
	ID      string
	Parents []string
	// Time is when it was committed, in seconds since 1970.
	Time int64
	// Files has, for a merge, only those that differ from every parent.
	Files []FileChange
}

// FileChange names a file's blobs by their ids, with "" for none. A link or a
// submodule counts as none.
type FileChange struct {
	Key string
	// Old has an entry for each parent, and one in a first commit.
	Old []string
	New string
}

// Day returns a commit's time as YYYY-MM-DD in UTC, and "" for 0.
func Day(seconds int64) string {
	if seconds == 0 {
		return ""
	}
	return time.Unix(seconds, 0).UTC().Format(time.DateOnly)
}

// Head returns the commit that is checked out, or "" before the first one.
func (r *Repository) Head() string { return r.CommitID("HEAD") }

// Log returns the commits that lead to head and not to since, which may be "".
// Each comes before its parents.
func (r *Repository) Log(head, since string) ([]Revision, error) {
	args := []string{"rev-list", "--date-order", "--boundary", "--format=%m %H %T %ct %P", head}
	if since != "" {
		args = append(args, "^"+since)
	}
	list, err := r.Run("", append(args, "--")...)
	if err != nil {
		return nil, err
	}
	var log []Revision
	trees := map[string]string{}
	for line := range strings.Lines(list) {
		// The mark "-" is on a parent that is itself left out.
		if words := strings.Fields(line); len(words) >= 4 {
			seconds, _ := strconv.ParseInt(words[3], 10, 64)
			if trees[words[1]] = words[2]; words[0] != "-" {
				log = append(log, Revision{ID: words[1], Parents: words[4:], Time: seconds})
			}
		}
	}
	d := &treeDiffer{repo: r, packs: r.openPacks(), loose: map[string]pieces{}, idLength: len(head) / 2}
	defer d.packs.close()
	for i, rev := range log {
		olds := make([]string, max(len(rev.Parents), 1))
		for j, parent := range rev.Parents {
			olds[j] = trees[parent]
		}
		if log[i].Files, err = d.files(nil, "", trees[rev.ID], olds); err != nil {
			return nil, err
		}
	}
	return log, nil
}

// fileMode is how the modes of plain files start.
const fileMode = "100"

// Blobs returns the ids of a commit's plain files by their keys.
func (r *Repository) Blobs(commit string) (map[string]string, error) {
	listing, err := r.Run("", "ls-tree", "-r", "-z", "--full-tree", commit)
	blobs := make(map[string]string, strings.Count(listing, "\x00"))
	for record := range strings.SplitSeq(listing, "\x00") {
		if facts, key, ok := strings.Cut(record, "\t"); ok && strings.HasPrefix(facts, fileMode) {
			blobs[key] = facts[strings.LastIndexByte(facts, ' ')+1:]
		}
	}
	return blobs, err
}

// Uncommitted returns the keys of the tracked files that differ from HEAD.
func (r *Repository) Uncommitted() (keys []string, err error) {
	out, err := r.Run("", "status", "--porcelain", "-z", "--untracked-files=no", "--no-renames", "--ignore-submodules")
	for record := range strings.SplitSeq(out, "\x00") {
		if len(record) > len("XY ") {
			keys = append(keys, record[len("XY "):])
		}
	}
	return keys, err
}

// Blob returns the content of a file by its id.
func (r *Repository) Blob(id string) ([]byte, error) {
	var content bytes.Buffer
	err := r.object("blob", id, &content)
	return content.Bytes(), err
}

// FetchHistory gets those of the wanted blobs in a commit's history that a
// partial clone lacks, in one request.
func (r *Repository) FetchHistory(head string, wanted map[string]bool) error {
	if r.promisor == "" || len(wanted) == 0 {
		return nil
	}
	return r.fetchMissing(wanted, head)
}

// LacksTrees reports whether this is a partial clone that would have to ask
// its remote about every commit.
func (r *Repository) LacksTrees() bool {
	return r.promisor != "" && strings.Contains(Ask(r.dir, "config", "--get", "remote."+r.promisor+".partialclonefilter"), "tree:")
}

// FirstSeen returns the time of the first commit with a path on the disk, or
// that of the commit named in REF:PATH. It is 0 if there is none.
func (r *Repository) FirstSeen(name string) int64 {
	args := []string{"--literal-pathspecs", "rev-list", "--timestamp", "--reverse", "HEAD", "--", files.Absolute(name)}
	if ref, _, ok := strings.Cut(name, ":"); ok && !files.Exists(name) {
		args = []string{"rev-list", "--timestamp", "-1", "refs/tags/" + ref, "--"}
	}
	first, _, _ := strings.Cut(Ask(r.dir, args...), " ")
	seconds, _ := strconv.ParseInt(first, 10, 64)
	return seconds
}
