package preview_test

import (
	"net/http"
	"os"
	"os/exec"
	"strings"
	"testing"

	"ldsite/generator/internal/testkit/testenv"
)

func TestFollowsChanges(t *testing.T) {
	t.Parallel()
	for name, story := range map[string]func(s *served){
		"an edit of the same length, twice": func(s *served) {
			for _, label := range []string{"Solomon", "Jephtha"} {
				s.save("data/works/1.ttl", work("1", label))
				s.shows("/works/1.ttl", label)
			}
		},
		"saving by rename": func(s *served) {
			for _, label := range []string{"Saul", "Samson"} {
				s.save("data/works/.1.ttl.tmp", work("1", label))
				s.move("data/works/1.ttl", "data/works/1.ttl~")
				s.move("data/works/.1.ttl.tmp", "data/works/1.ttl")
				s.shows("/works/1.ttl", label)
			}
		},
		"a deleted file": func(s *served) {
			s.must(os.Remove(s.path("data/works/1.ttl")))
			s.lacks("/works/1.ttl")
		},
		"new folders, renamed and moved out": func(s *served) {
			s.save("data/works/a/b/c/2.ttl", work("2", "Saul"))
			s.shows("/works/2.ttl", "Saul")
			s.save("data/works/a/b/c/2.ttl", work("2", "Samson"))
			s.shows("/works/2.ttl", "Samson")
			s.move("data/works/a", "data/works/z")
			for _, label := range []string{"Semele", "Susanna"} {
				s.save("data/works/z/b/c/2.ttl", work("2", label))
				s.shows("/works/2.ttl", label)
			}
			s.move("data/works/z", "attic")
			s.lacks("/works/2.ttl")
		},
		"the folder above a source is replaced": func(s *served) {
			s.move("data", "old")
			s.shows("/works/1.html", "there is no such file or folder")
			for _, label := range []string{"Saul", "Samson"} {
				s.save("data/works/1.ttl", work("1", label))
				s.shows("/works/1.ttl", label)
			}
		},
		"settings that name another source": func(s *served) {
			s.save("other.ttl", work("7", "Saul"))
			s.replace("site.toml", "data/works", "other.ttl")
			s.shows("/works/7.ttl", "Saul")
			s.save("other.ttl", work("7", "Samson"))
			s.shows("/works/7.ttl", "Samson")
		},
		"what links lead to": func(s *served) {
			s.save("shared/2.ttl", work("2", "Saul"))
			s.save("shared/more/3.ttl", work("3", "Saul"))
			aged(s, s.path("shared"))
			s.must(os.Symlink("../../shared/2.ttl", s.path("data/works/two.ttl")))
			s.must(os.Symlink("../../shared/more", s.path("data/works/more")))
			s.must(os.Symlink("..", s.path("data/works/loop")))
			s.shows("/works/3.ttl", "Saul")
			s.save("shared/2.ttl", work("2", "Samson"))
			s.shows("/works/2.ttl", "Samson")
			s.save("shared/more/3.ttl", work("3", "Semele"))
			s.shows("/works/3.ttl", "Semele")
		},
		"a JSON-LD context": func(s *served) {
			s.save("context.json", `{"@context": {"name": "https://example.org/first"}}`)
			s.save("data/works/2.jsonld", `{"@context": "https://example.org/context", "@id": "2", "name": "Saul"}`)
			s.replace("site.toml", "[[vocabulary]]", "[contexts]\n'https://example.org/context' = 'context.json'\n[[vocabulary]]")
			s.shows("/works/2.ttl", "first")
			s.replace("context.json", "first", "second")
			s.shows("/works/2.ttl", "second")
		},
		"a release in the folder": func(s *served) {
			s.save("forms/releases/1.1/all.ttl", work("https://w3id.org/example/forms_fugue", "Fuge"))
			s.shows("/latest/forms/fugue.ttl", "Fuge")
		},
		"a git tag": func(s *served) {
			git := func(args ...string) {
				args = append([]string{"-C", s.dir, "-c", "user.name=Test", "-c", "user.email=test@example.org"}, args...)
				s.must(exec.Command(testenv.Tool(s, "git"), args...).Run())
			}
			git("init")
			git("add", ".")
			git("commit", "--message", "Start")
			git("tag", "v2.0")
			s.replace("site.toml", "releases =", "tags = 'v*'\nreleases =")
			s.shows("/v2.0/forms/fugue.ttl", "Fugue")
			git("tag", "v3.0")
			s.shows("/v3.0/forms/fugue.ttl", "Fugue")
			s.replace("forms/dev/fugue.ttl", "Fugue", "Fuge")
			git("commit", "--all", "--message", "Edit")
			git("tag", "--force", "v3.0")
			s.shows("/v3.0/forms/fugue.ttl", `"Fuge"`)
			s.shows("/v2.0/forms/fugue.ttl", "Fugue")
		},
		"Markdown": func(s *served) {
			s.replace("content/about.md", "First", "Second")
			s.shows("/about.html", "Second words")
		},
		"a static file": func(s *served) {
			s.save("static/new/list.txt", "Third notes")
			s.shows("/new/list.txt", "Third notes")
		},
		"a template in a folder that did not exist": func(s *served) {
			s.save("templates/resource.html", "{{end}}")
			s.shows("/works/1.html", "resource.html:1")
			s.save("templates/resource.html", "My own page")
			s.shows("/works/1.html", "My own page")
			// This one fails only when it runs.
			s.save("templates/resource.html", "\n{{.Unknown}}")
			s.shows("/works/1.html", "resource.html:2")
			s.shows("/works/1.html", "My own page")
		},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			story(serve(t, aged(t, testenv.Files(t, smallSite))))
		})
	}
}

func TestKeepsTheLastGoodSite(t *testing.T) {
	t.Parallel()
	for _, c := range []struct{ file, good, bad, problem string }{
		{"data/works/1.ttl", `"Messiah"`, `"Messiah`, "1.ttl:1:50: error: "},
		{"site.toml", "title =", "titel =", "site.toml:1: error: "},
	} {
		s := serve(t, aged(t, testenv.Files(t, smallSite)))
		s.replace(c.file, c.good, c.bad)
		s.shows("/works/1.html", c.problem)
		if got := s.get("/works/1.ttl"); got.status != http.StatusOK || !strings.Contains(got.body, "Messiah") || !strings.Contains(s.logged(), c.problem) {
			t.Errorf("%s: got %+v and the log %q", c.file, got, s.logged())
		}
		// An edit meanwhile counts, though its load fails.
		s.save("data/works/odd.ttl", work("2", "Saul"))
		s.await("/works/1.html", func(answer) bool { return strings.Count(s.logged(), "Waiting") > 1 })
		s.replace(c.file, c.bad, c.good)
		s.shows("/works/2.ttl", "Saul")
		s.shows("/works/1.html", `data-errors=""`)
	}
}

func TestStartsOnABrokenSite(t *testing.T) {
	t.Parallel()
	s := serve(t, testenv.Files(t, strings.Replace(smallSite, "title =", "titel =", 1)))
	if got := s.get("/"); got.status != http.StatusInternalServerError || !strings.Contains(got.body, "site.toml:1") {
		t.Errorf("got %+v", got)
	}
	s.replace("site.toml", "titel", "title")
	s.shows("/works/1.ttl", "Messiah")
}
