package main

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"ldsite/generator"

	"golang.org/x/tools/txtar"
)

const (
	apiSecret = "a-secret-for-these-tests-and-nothing-else"
	apiKeys   = `[{"id": "all", "apiKey": "key-of-all", "scopes": ["*"]}, {"id": "people", "apiKey": "key-of-people", "scopes": ["Mutation:Person:*"]}]`

	trompaSite = `-- site.toml --
url = "https://pages.example/"
history.off = true
dataset = [{id = "nodes", namespace = "https://w3id.org/example/nodes/", source = "nodes", profile = "trompa"}]
-- nodes/people.ttl --
@prefix schema: <http://schema.org/> .
@prefix dcterms: <http://purl.org/dc/terms/> .

# The composer
<gustav> a schema:Person ;
    schema:name "Gustav Mahler"@en, "Mahler, Gustav"@de ; # both are in use
    <https://other.example/shoeSize> 41 ;
    schema:birthDate "1860-07-07"^^<http://www.w3.org/2001/XMLSchema#date> ;
    dcterms:source <https://source.example/gustav> .
<alma> a schema:Person ; schema:name "Alma Mahler" .
<titan> a schema:MusicComposition ; schema:name "Titan" ; schema:composer <gustav> .
`
)

// apiServer is a running "ldsite api".
type apiServer struct {
	*testing.T
	dir, url, preview, token string
	process                  *exec.Cmd
}

func folderOf(t *testing.T, archive string) string {
	dir := t.TempDir()
	for _, f := range txtar.Parse([]byte(archive)).Files {
		(&apiServer{T: t, dir: dir}).save(f.Name, string(f.Data))
	}
	return dir
}

func startAPI(t *testing.T, dir, keys string, flags ...string) *apiServer {
	return startCommand(t, dir, keys, append([]string{"api", "--addr", "127.0.0.1:0"}, flags...)...)
}

func startCommand(t *testing.T, dir, keys string, args ...string) *apiServer {
	s := &apiServer{T: t, dir: dir, process: exec.Command("ldsite", args...)}
	log, err := os.Create(filepath.Join(dir, "api.log"))
	s.must(err)
	s.process.Dir, s.process.Env, s.process.Stderr = dir, append(os.Environ(), "JWT_SECRET="+apiSecret, "JWT_AUTH_KEYS="+keys), log
	out, err := s.process.StdoutPipe()
	s.must(err)
	s.must(errors.Join(s.process.Start(), log.Close()))
	t.Cleanup(func() {
		if s.kill(); t.Failed() || strings.Contains(s.read("api.log"), "DATA RACE") {
			t.Errorf("the server's log:\n%s", s.read("api.log"))
		}
	})
	for lines := bufio.NewReader(out); s.url == "" || args[0] == "serve" && s.preview == ""; {
		line, err := lines.ReadString('\n')
		s.must(err)
		if url := regexp.MustCompile(`http://\S+`).FindString(line); strings.HasPrefix(line, "GraphQL") {
			s.url = url
		} else {
			s.preview = url
		}
	}
	if keys != "" {
		s.token = s.tokenOf("all", "*")
	}
	return s
}

func (s *apiServer) kill() {
	_ = s.process.Process.Kill() // it may be dead already
	_ = s.process.Wait()
}

func (s *apiServer) must(err error) {
	if s.Helper(); err != nil {
		s.Fatal(err)
	}
}

func (s *apiServer) save(name, text string) {
	s.must(os.MkdirAll(filepath.Dir(filepath.Join(s.dir, name)), 0o777))
	s.must(os.WriteFile(filepath.Join(s.dir, ".saving"), []byte(text), 0o666))
	s.must(os.Rename(filepath.Join(s.dir, ".saving"), filepath.Join(s.dir, name)))
}

func (s *apiServer) read(name string) string {
	data, err := os.ReadFile(filepath.Join(s.dir, name))
	s.must(err)
	return string(data)
}

// request returns the status 0 if there is no answer.
func (s *apiServer) request(method, path, token string, body any) (status int, text string) {
	data, _ := json.Marshal(body)
	request, _ := http.NewRequest(method, s.url+path, bytes.NewReader(data))
	request.Header.Set("Authorization", "Bearer "+token)
	response, err := http.DefaultClient.Do(request)
	if err != nil {
		return 0, err.Error()
	}
	defer response.Body.Close()
	data, _ = io.ReadAll(response.Body)
	return response.StatusCode, strings.TrimSpace(string(data))
}

func (s *apiServer) tokenOf(id string, scopes ...string) string {
	_, text := s.request(http.MethodPost, "jwt", "", map[string]any{"id": id, "apiKey": "key-of-" + id, "scopes": scopes})
	var answer struct{ JWT string }
	s.must(json.Unmarshal([]byte(text), &answer))
	return answer.JWT
}

// ask returns the answer without its quotation marks.
func (s *apiServer) ask(query string) string {
	_, text := s.request(http.MethodPost, "graphql", s.token, map[string]string{"query": query})
	return strings.NewReplacer(`\"`, "", `"`, "").Replace(text)
}

// expect takes queries, each followed by a part of its answer.
func (s *apiServer) expect(pairs ...string) {
	s.Helper()
	for i := 0; i < len(pairs); i += 2 {
		if got := s.ask(pairs[i]); !strings.Contains(got, pairs[i+1]) {
			s.Errorf("%s\ngives %s\nwant  %s", pairs[i], got, pairs[i+1])
		}
	}
}

func eventually(t *testing.T, what string, holds func() bool) {
	t.Helper()
	for deadline := time.Now().Add(time.Minute); !holds(); time.Sleep(20 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatal("never true: " + what)
		}
	}
}

func (s *apiServer) await(query, want string) {
	s.Helper()
	eventually(s.T, query+" gives "+want, func() bool { return strings.Contains(s.ask(query), want) })
}

// gitIn makes dir a repository, and returns what runs git there.
func gitIn(t *testing.T, dir string) func(args ...string) string {
	git := func(args ...string) string {
		out, err := exec.Command("git", append([]string{"-C", dir}, args...)...).CombinedOutput()
		if err != nil {
			t.Fatalf("%v: %s", err, out)
		}
		return string(out)
	}
	git("init")
	git("config", "user.name", "Test")
	git("config", "user.email", "test@example.org")
	return git
}

func (s *apiServer) build() {
	s.Helper()
	var log strings.Builder
	options := generator.BuildOptions{Options: generator.Options{Config: filepath.Join(s.dir, "site.toml"), Log: &log}, Out: filepath.Join(s.dir, "public")}
	if _, err := generator.Build(s.Context(), options); err != nil {
		s.Fatalf("%v\n%s", err, &log)
	}
}
