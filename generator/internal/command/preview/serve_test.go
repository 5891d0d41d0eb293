package preview_test

import (
	"context"
	"io"
	"io/fs"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"ldsite/generator"
)

const smallSite = `
-- site.toml --
title = "Music"
url = "https://pages.example/music/"

[[vocabulary]]
id = "forms"
namespace = "https://w3id.org/example/forms_"
source = "forms/dev"
releases = "forms/releases"

[[dataset]]
id = "works"
namespace = "https://w3id.org/example/works/"
source = "data/works"
-- forms/dev/fugue.ttl --
<https://w3id.org/example/forms_fugue> <http://www.w3.org/2004/02/skos/core#prefLabel> "Fugue"@en .
-- forms/releases/1.0.ttl --
<https://w3id.org/example/forms_fugue> <http://www.w3.org/2004/02/skos/core#prefLabel> "Fuga"@en .
-- data/works/1.ttl --
<1> <http://www.w3.org/2000/01/rdf-schema#label> "Messiah" .
-- data/works/odd.ttl --
<a%20b> <http://www.w3.org/2000/01/rdf-schema#label> "With a space" .
<Händel> <http://www.w3.org/2000/01/rdf-schema#label> "With an umlaut" .
<index> <http://www.w3.org/2000/01/rdf-schema#label> "With a safe name" .
-- content/about.md --
# About

First words.
-- static/notes.txt --
First notes.
-- secret.txt --
Not for the public.
`

func work(local, label string) string {
	return "<" + local + `> <http://www.w3.org/2000/01/rdf-schema#label> "` + label + "\" .\n"
}

// aged backdates the files in dir, since a load keeps none that were only just written.
func aged(t testing.TB, dir string) string {
	t.Helper()
	yesterday := time.Now().AddDate(0, 0, -1)
	if err := filepath.WalkDir(dir, func(path string, _ fs.DirEntry, _ error) error { return os.Chtimes(path, yesterday, yesterday) }); err != nil {
		t.Fatal(err)
	}
	return dir
}

// served is a running preview of the site in dir.
type served struct {
	testing.TB
	dir, url string
	// stop returns what Serve did.
	stop func() error

	mu  sync.Mutex
	log strings.Builder
}

func serve(t testing.TB, dir string) *served { return serveAt(t, dir, "127.0.0.1:0") }

func serveAt(t testing.TB, dir, addr string) *served {
	t.Helper()
	s := &served{TB: t, dir: dir}
	ctx, cancel := context.WithCancel(context.Background())
	ready, ended := make(chan string), make(chan error, 1)
	go func() {
		ended <- generator.Serve(ctx, generator.ServeOptions{
			Options: generator.Options{Config: s.path("site.toml"), Log: s},
			Addr:    addr,
			Ready:   func(url string) { ready <- url },
		})
	}()
	s.stop = sync.OnceValue(func() error { cancel(); return <-ended })
	select {
	case url := <-ready:
		s.url = strings.TrimSuffix(url, "/")
	case err := <-ended:
		t.Fatalf("%v\n%s", err, s.logged())
	}
	t.Cleanup(func() { s.must(s.stop()) })
	return s
}

func (s *served) Write(text []byte) (int, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.log.Write(text)
}

func (s *served) logged() string {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.log.String()
}

func (s *served) must(err error) {
	s.Helper()
	if err != nil {
		s.Fatal(err)
	}
}

func (s *served) path(name string) string { return filepath.Join(s.dir, name) }

func (s *served) save(name, text string) {
	s.Helper()
	s.must(os.MkdirAll(filepath.Dir(s.path(name)), 0o777))
	s.must(os.WriteFile(s.path(name), []byte(text), 0o666))
}

func (s *served) replace(name, old, with string) {
	s.Helper()
	text, err := os.ReadFile(s.path(name))
	s.must(err)
	s.save(name, strings.Replace(string(text), old, with, 1))
}

func (s *served) move(from, to string) {
	s.Helper()
	s.must(os.Rename(s.path(from), s.path(to)))
}

type answer struct {
	status int
	header http.Header
	body   string
}

// get sends a path as it is, with headers as names and values in turn, and
// follows no redirect.
func (s *served) get(path string, headers ...string) answer {
	s.Helper()
	request, err := http.NewRequest(http.MethodGet, s.url+path, nil)
	s.must(err)
	for i := 0; i < len(headers); i += 2 {
		request.Header.Add(headers[i], headers[i+1])
	}
	request.Host = request.Header.Get("Host")
	response, err := http.DefaultTransport.RoundTrip(request)
	s.must(err)
	defer response.Body.Close()
	body, err := io.ReadAll(response.Body)
	s.must(err)
	return answer{response.StatusCode, response.Header, string(body)}
}

// await waits for a path's answer to be a good one.
func (s *served) await(path string, good func(answer) bool) {
	s.Helper()
	for deadline := time.Now().Add(30 * time.Second); !good(s.get(path)); time.Sleep(10 * time.Millisecond) {
		if time.Now().After(deadline) {
			s.Fatalf("%s is still %+v\nlog:\n%s", path, s.get(path), s.logged())
		}
	}
}

func (s *served) shows(path, text string) {
	s.Helper()
	s.await(path, func(a answer) bool { return strings.Contains(a.body, text) })
}

func (s *served) lacks(path string) {
	s.Helper()
	s.await(path, func(a answer) bool { return a.status == http.StatusNotFound })
}
