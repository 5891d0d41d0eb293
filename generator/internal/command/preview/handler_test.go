package preview_test

import (
	"errors"
	"io/fs"
	"net"
	"net/http"
	"os"
	"regexp"
	"strings"
	"testing"

	"ldsite/generator"
	"ldsite/generator/internal/model/route"
	"ldsite/generator/internal/testkit/testenv"
)

var reloadScript = regexp.MustCompile(`<script src="/-/preview/[^>]*></script>`)

func TestServesTheBytesThatBuildWrites(t *testing.T) {
	t.Parallel()
	for _, dir := range []string{testenv.Root(), testenv.Files(t, smallSite)} {
		s, out := serve(t, dir), t.TempDir()
		built, err := generator.Build(t.Context(), generator.BuildOptions{Options: generator.Options{Config: s.path("site.toml"), Log: s}, Out: out})
		if err != nil {
			t.Fatal(s.logged())
		}
		compared := 0
		s.must(fs.WalkDir(os.DirFS(out), ".", func(name string, entry fs.DirEntry, err error) error {
			if err != nil || entry.IsDir() || strings.HasPrefix(name, ".ldsite-") {
				return err
			}
			want, err := os.ReadFile(out + "/" + name)
			got := s.get("/" + route.Escape(name))
			if got.status != http.StatusOK || reloadScript.ReplaceAllString(got.body, "") != string(want) {
				t.Errorf("%s differs (status %d)", name, got.status)
			}
			if reloadScript.MatchString(got.body) != strings.HasSuffix(name, ".html") {
				t.Errorf("%s: every page, and nothing else, needs the reload script", name)
			}
			compared++
			return err
		}))
		if compared != built.Files {
			t.Errorf("compared %d files of %d", compared, built.Files)
		}
	}
}

func TestPathsWorkAsOnAStaticHost(t *testing.T) {
	t.Parallel()
	s := serve(t, testenv.Files(t, smallSite))
	const page = "text/html; charset=utf-8"
	for path, want := range map[string]struct{ file, mediaType string }{
		"/":                  {"/index.html", page},
		"/music/":            {"/index.html", page},
		"/works/":            {"/works/index.html", page},
		"/works/1":           {"/works/1.html", page},
		"/music/works/1?x=y": {"/works/1.html", page},
		"/music/works/1.ttl": {"/works/1.ttl", "text/turtle; charset=utf-8"},
		"/music/works.rdf":   {"/works.rdf", "application/rdf+xml"},
		"/works/%31.jsonld":  {"/works/1.jsonld", "application/ld+json"},
	} {
		got := s.get(path)
		if got.status != http.StatusOK || got.body != s.get(want.file).body || got.header.Get("Content-Type") != want.mediaType {
			t.Errorf("%s: status %d, type %s; want %+v", path, got.status, got.header.Get("Content-Type"), want)
		}
	}
	for path, want := range map[string]string{"/works?q=1": "/works/?q=1", "/music": "/music/", "/music/dev/forms": "/music/dev/forms/"} {
		if got := s.get(path).header.Get("Location"); got != s.url+want {
			t.Errorf("%s leads to %q, want %s", path, got, want)
		}
	}
}

func TestServesNothingOutsideTheSite(t *testing.T) {
	t.Parallel()
	s := serve(t, testenv.Files(t, smallSite))
	notFound := s.get("/404.html").body
	for _, path := range []string{
		"/works/2.html", "/site.toml", "/secret.txt", "/data/works/1.ttl", "/../secret.txt", "/%2e%2e/secret.txt",
		"/notes.txt/../../secret.txt", "/..%5Csecret.txt", "/music/../secret.txt", "/" + s.path("secret.txt"), "/notes.txt%00",
	} {
		if got := s.get(path); got.status != http.StatusNotFound || got.body != notFound {
			t.Errorf("%s: status %d, %.80q; want 404.html", path, got.status, got.body)
		}
	}
}

func TestAnswersIRIsAsTheRulesWill(t *testing.T) {
	t.Parallel()
	s := serve(t, testenv.Files(t, smallSite))
	for _, c := range []struct{ iri, accept, target, text string }{
		{"forms_fugue", "*/*", "/latest/forms/fugue.html", "Fuga"},
		{"forms_fugue", "text/html;q=0.5, text/turtle", "/latest/forms/fugue.ttl", "Fuga"},
		{"forms/dev/forms_fugue", "application/ld+json", "/dev/forms/fugue.jsonld", "Fugue"},
		{"forms/1.0", "application/rdf+xml", "/v1.0/forms.rdf", "Fuga"},
		{"works/a%20b", "text/turtle", "/works/a%20b.ttl", "With a space"},
		{"works/H%C3%A4ndel", "text/turtle", "/works/H%C3%A4ndel.ttl", "With an umlaut"},
		{"works/index", "text/turtle", "/works/", "With a safe name"},
	} {
		got := s.get("/-/iri/w3id.org/example/"+c.iri, "Accept", c.accept)
		target, isLocal := strings.CutPrefix(got.header.Get("Location"), s.url)
		if got.status != http.StatusSeeOther || !isLocal || !strings.HasPrefix(target, c.target) ||
			got.header.Get("Vary") != "Accept" || got.header.Get("Access-Control-Allow-Origin") != "*" {
			t.Errorf("%+v: got %+v", c, got)
		} else if !strings.Contains(s.get(target).body, c.text) {
			t.Errorf("%s lacks %q", target, c.text)
		}
	}
	for _, iri := range []string{"w3id.org/other/1", "example.org/example/works/1", "w3id.org/example/works/a%2Fb", ""} {
		if got := s.get("/-/iri/" + iri); got.status != http.StatusNotFound {
			t.Errorf("%s: got %+v, want 404", iri, got)
		}
	}
}

func TestAnswersIRIsAmongTheFiles(t *testing.T) {
	t.Parallel()
	s := serve(t, testenv.Files(t, strings.Replace(smallSite, "https://w3id.org/example/works/", "https://pages.example/music/", 1)))
	for iri, want := range map[string]string{"1": "/1.ttl", "1.rdf": "/1.rdf"} {
		if got := s.get("/-/iri/pages.example/music/"+iri, "Accept", "text/turtle").header.Get("Location"); got != s.url+want {
			t.Errorf("%s leads to %q, want %s", iri, got, want)
		}
	}
}

func TestRefusesForeignHostsOnLoopback(t *testing.T) {
	t.Parallel()
	s := serve(t, testenv.Files(t, smallSite))
	for host, want := range map[string]int{
		"localhost:8080": 200, "LOCALHOST": 200, "music.localhost:1": 200, "127.0.0.1": 200, "[::1]:8080": 200,
		"other.example": 403, "localhost.other.example": 403, "127.0.0.1.other.example:8080": 403, "notlocalhost": 403, "192.0.2.1": 403,
	} {
		for _, path := range []string{"/works/1.ttl", "/-/preview/reload.js"} {
			if got := s.get(path, "Host", host).status; got != want {
				t.Errorf("%s as %s: status %d, want %d", path, host, got, want)
			}
		}
	}
}

func TestNamesABusyPortAndFreesItsOwn(t *testing.T) {
	t.Parallel()
	s := serve(t, testenv.Files(t, smallSite))
	addr := strings.TrimPrefix(s.url, "http://")
	_, port, _ := net.SplitHostPort(addr)
	err := generator.Serve(t.Context(), generator.ServeOptions{Options: generator.Options{Config: s.path("site.toml"), Log: s}, Addr: addr})
	if !errors.Is(err, generator.ErrProblems) || !strings.Contains(s.logged(), "the port "+port+" is already in use") {
		t.Errorf("got %v and %q", err, s.logged())
	}

	// An open page must not hold the stop up.
	events, err := http.Get(s.url + "/-/preview/events")
	s.must(err)
	defer events.Body.Close()
	s.must(s.stop())
	serveAt(t, s.dir, addr).shows("/works/1.ttl", "Messiah")
}
