// Package git reads a repository through the git command, the only reader that
// copes with the partial clones that hosts make. Only the folders of a long
// history are read from its files, for speed.
package git

import (
	"bufio"
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"sync"

	"ldsite/generator/internal/base/diag"
)

// UnshallowHint is the cure for a shallow clone.
const UnshallowHint = `Run "git fetch --unshallow --tags". In a GitHub workflow, give the checkout step "fetch-depth: 0".`

// Repository reads objects through the git command. It never touches the work
// tree or the index.
type Repository struct {
	// Prefix is the slash path, from the top, of the folder that was opened.
	Prefix  string
	Shallow bool
	dir     string
	// promisor is the remote that a partial clone gets missing objects from.
	promisor string

	mu       sync.Mutex
	batch    *exec.Cmd
	requests io.WriteCloser
	answers  *bufio.Reader
}

// Open finds the repository around dir. A problem has no position.
func Open(dir string) (*Repository, *diag.Problem) {
	r := &Repository{dir: dir}
	out, err := r.Run("", "rev-parse", "--is-shallow-repository", "--show-prefix")
	switch {
	case errors.Is(err, exec.ErrNotFound):
		return nil, diag.Errorf(diag.Position{}, "the git command is needed, and is not installed").Hintf("Install it from https://git-scm.com/.")
	case err != nil && strings.Contains(err.Error(), "not a git repository"):
		return nil, diag.Errorf(diag.Position{}, "the site is not in a git repository, so its history cannot be read").
			Hintf(`Get it with "git clone": a downloaded archive has no history. For a new site, run "git init".`)
	case err != nil:
		return nil, diag.Errorf(diag.Position{}, "%v", err)
	}
	shallow, prefix, _ := strings.Cut(out, "\n")
	r.Shallow, r.Prefix = shallow == "true", strings.TrimSuffix(prefix, "\n")
	// This fails if there is no such setting.
	setting, _ := r.Run("", "config", "--name-only", "--get-regexp", `^remote\..*\.promisor$`, "true")
	setting, _, _ = strings.Cut(setting, "\n")
	r.promisor = strings.TrimSuffix(strings.TrimPrefix(setting, "remote."), ".promisor")
	return r, nil
}

func (r *Repository) command(args ...string) *exec.Cmd {
	cmd := exec.Command("git", args...)
	cmd.Dir = r.dir
	// In a hook, git sets variables that hold only for the top folder.
	cmd.Env = slices.DeleteFunc(os.Environ(), func(variable string) bool {
		name, _, _ := strings.Cut(variable, "=")
		return name == "GIT_DIR" || name == "GIT_WORK_TREE" || name == "GIT_INDEX_FILE"
	})
	cmd.Env = append(cmd.Env, "LC_ALL=C", "GIT_TERMINAL_PROMPT=0", "GIT_OPTIONAL_LOCKS=0")
	return cmd
}

// Run returns what a git command prints, given its input.
func (r *Repository) Run(input string, args ...string) (string, error) {
	cmd := r.command(args...)
	cmd.Stdin = strings.NewReader(input)
	out, err := cmd.Output()
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		return "", fmt.Errorf("git failed: %s", strings.Join(strings.Fields(string(exit.Stderr)), " "))
	}
	return string(out), err
}

// Tags returns the tags that match a shell pattern, each with its object's id.
func (r *Repository) Tags(pattern string) (map[string]string, error) {
	out, err := r.Run("", "tag", "--list", "--no-column", "--format=%(refname:strip=2) %(objectname)", "--", pattern)
	tags := map[string]string{}
	for line := range strings.Lines(out) {
		name, id, _ := strings.Cut(strings.TrimSpace(line), " ")
		tags[name] = id
	}
	return tags, err
}

// TagFiles returns the files and folders in which the repository around dir
// keeps its tags, whether they exist or not.
func TagFiles(dir string) []string {
	store := cmp.Or(Ask(dir, "rev-parse", "--git-common-dir"), ".git")
	if !filepath.IsAbs(store) {
		store = filepath.Join(dir, store)
	}
	return []string{filepath.Join(store, "refs", "tags"), filepath.Join(store, "packed-refs"), filepath.Join(store, "reftable")}
}

// CommitID returns the commit that a ref leads to, or "".
func (r *Repository) CommitID(ref string) string {
	if ref == "" || strings.HasPrefix(ref, "-") {
		return ""
	}
	return Ask(r.dir, "rev-parse", "--verify", "--quiet", ref+"^{commit}")
}

// fetchMissing gets those of the wanted blobs that a partial clone lacks, in one
// request. They are looked for in the commits that rev-list's arguments name.
func (r *Repository) fetchMissing(wanted map[string]bool, commits ...string) error {
	r.mu.Lock()
	defer r.mu.Unlock()
	objects, err := r.Run("", append([]string{"rev-list", "--objects", "--missing=print", "--quiet"}, commits...)...)
	var absent strings.Builder
	for line := range strings.Lines(objects) {
		if id, ok := strings.CutPrefix(line, "?"); ok && wanted[strings.TrimSpace(id)] {
			absent.WriteString(id)
		}
	}
	if absent.Len() > 0 {
		_, err = r.Run(absent.String(), "-c", "fetch.negotiationAlgorithm=noop", "fetch", "--quiet", "--no-tags", "--no-write-fetch-head",
			"--no-auto-gc", "--recurse-submodules=no", "--filter=blob:none", "--stdin", "--", r.promisor)
	}
	return err
}

var errNoObject = errors.New("git cannot supply its content")

// object puts an object's content into an empty buffer. One process serves them all.
func (r *Repository) object(kind, id string, into *bytes.Buffer) error {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.batch == nil {
		if err := r.startBatch(); err != nil {
			return err
		}
	}
	if _, err := fmt.Fprintln(r.requests, id); err != nil {
		return errNoObject
	}
	// The answer is "ID KIND SIZE", the content and a line end; or "ID missing".
	header, _ := r.answers.ReadString('\n')
	size, err := strconv.Atoi(strings.TrimSpace(strings.TrimPrefix(header, id+" "+kind+" ")))
	if err != nil {
		return errNoObject
	}
	into.Grow(size + 1 + bytes.MinRead)
	if _, err := io.CopyN(into, r.answers, int64(size)+1); err != nil {
		return errNoObject
	}
	into.Truncate(size)
	return nil
}

func (r *Repository) startBatch() error {
	cmd := r.command("cat-file", "--batch")
	requests, err := cmd.StdinPipe()
	if err != nil {
		return err
	}
	answers, err := cmd.StdoutPipe()
	if err != nil {
		return err
	}
	if err := cmd.Start(); err != nil {
		return err
	}
	r.batch, r.requests, r.answers = cmd, requests, bufio.NewReaderSize(answers, 64<<10)
	return nil
}

// Close ends the process that reading files has started.
func (r *Repository) Close() {
	if r.batch != nil {
		// Every failure has been reported by the read that met it.
		_ = r.requests.Close()
		_ = r.batch.Wait()
	}
}

// Ask returns what a git command prints in dir, trimmed, or "" if it fails.
func Ask(dir string, args ...string) string {
	out, _ := (&Repository{dir: dir}).Run("", args...)
	return strings.TrimSpace(out)
}
