package generator_test

import (
	"bytes"
	"fmt"
	"io"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"ldsite/generator"
	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/turtle"
	"ldsite/generator/internal/testkit/apachetest"
	"ldsite/generator/internal/testkit/testenv"
)

// life is a vocabulary that is released again and again.
type life struct {
	*testing.T
	dir, namespace string
	useTags        bool
	apache         *apachetest.Server
}

// TestReleasedIRIsResolveForGood asks for every IRI ever released, through the
// rules as they were before the first release.
func TestReleasedIRIsResolveForGood(t *testing.T) {
	// "index" needs a safe name; "aria" goes and comes back; "noël" is a latecomer.
	releases := []struct {
		version string
		terms   []string
	}{
		{"0.9", []string{"fugue", "partita", "aria", "index"}},
		{"0.10", []string{"fugue", "partita", "suite", "noël"}},
		{"2026-02-24", []string{"fugue", "suite", "aria"}},
	}
	for name, l := range map[string]life{
		"underscore from folders": {namespace: "https://w3id.org/example/forms_"},
		"slash from tags":         {namespace: "https://w3id.org/example/forms/", useTags: true},
		"hash from folders":       {namespace: "https://w3id.org/example/forms#"},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			l.begin(t)
			l.write("draft", releases[0].terms)
			rules := l.build()
			l.apache = apachetest.Start(t, l.path("public"))
			for _, r := range releases {
				l.write(r.version, r.terms)
				l.release(r.version)
				if !bytes.Equal(l.build(), rules) {
					t.Errorf("the release %s has changed the rules", r.version)
				}
			}
			l.apache.Add("pages.example/music", l.path("public"))

			last := map[string]string{}
			for _, r := range releases {
				for _, term := range r.terms {
					last[term] = r.version
					l.expectTerm(l.versioned(r.version, term), term, r.version)
				}
			}
			for term, version := range last {
				if slices.Contains(releases[2].terms, term) {
					l.expectTerm(l.namespace+term, term, version)
				} else {
					l.expectTombstone(term, version)
				}
			}
			if whole := l.graph(l.iri()); len(whole.Subjects()) != len(releases[2].terms) {
				t.Errorf("the whole graph describes %v, and not just the newest release", whole.Subjects())
			}
		})
	}
}

func (l *life) path(name string) string { return filepath.Join(l.dir, name) }
func (l *life) iri() string             { return l.namespace[:len(l.namespace)-1] }
func (l *life) isHash() bool            { return strings.HasSuffix(l.namespace, "#") }

func (l *life) versioned(version, term string) string {
	if strings.HasSuffix(l.namespace, "_") {
		return l.iri() + "/" + version + "/forms_" + term
	}
	return l.iri() + "/" + version + l.namespace[len(l.iri()):] + term
}

func (l *life) must(err error) {
	l.Helper()
	if err != nil {
		l.Fatal(err)
	}
}

func (l *life) begin(t *testing.T) {
	place := `releases = "releases"`
	if l.useTags {
		place = `tags = "v*"`
	}
	l.T, l.dir = t, testenv.Files(t, fmt.Sprintf(`-- site.toml --
url = "https://pages.example/music/"
[[vocabulary]]
id = "forms"
namespace = %q
source = "forms.ttl"
%s
`, l.namespace, place))
	l.git("init")
}

func (l *life) git(args ...string) {
	if !l.useTags {
		return
	}
	cmd := exec.Command(testenv.Tool(l, "git"), append([]string{"-C", l.dir, "-c", "user.name=Test", "-c", "user.email=test@example.org"}, args...)...)
	cmd.Env = append(os.Environ(), "GIT_CONFIG_GLOBAL="+os.DevNull)
	if out, err := cmd.CombinedOutput(); err != nil {
		l.Fatalf("git %v: %v\n%s", args, err, out)
	}
}

// write gives each term a label that tells the versions apart.
func (l *life) write(version string, terms []string) {
	var text []byte
	for _, term := range terms {
		text = fmt.Appendf(text, "<%s%s> <%slabel> \"%[2]s of %[4]s\" .\n", l.namespace, term, rdf.RDFS, version)
	}
	l.must(os.WriteFile(l.path("forms.ttl"), text, 0o666))
}

func (l *life) options() generator.Options {
	return generator.Options{Config: l.path("site.toml"), Log: l.Output()}
}

func (l *life) release(version string) {
	_, err := generator.Release(io.Discard, generator.ReleaseOptions{Options: l.options(), Version: version, AllowRemoved: true})
	l.must(err)
	l.git("add", "forms.ttl", "site.toml", "site.lock")
	l.git("commit", "-m", version)
	l.git("tag", "v"+version)
}

// build returns the rules.
func (l *life) build() []byte {
	_, err := generator.Build(l.Context(), generator.BuildOptions{Options: l.options(), Out: l.path("public")})
	l.must(err)
	rules, err := os.ReadFile(l.path("public/redirects/w3id.org/example/.htaccess"))
	l.must(err)
	return rules
}

func (l *life) fetch(iri, mediaType string) string {
	l.Helper()
	redirect := l.apache.Resolve(iri, mediaType)
	if redirect.Status != http.StatusSeeOther {
		l.Fatalf("<%s> as %s: status %d", iri, mediaType, redirect.Status)
	}
	file := l.apache.Get(redirect.Location(), mediaType)
	if file.Status != http.StatusOK || file.Header.Get("Content-Type") != mediaType {
		l.Fatalf("<%s> leads to %s: status %d, %s", iri, redirect.Location(), file.Status, file.Header.Get("Content-Type"))
	}
	return string(file.Body)
}

func (l *life) graph(iri string) *rdf.Graph {
	document, err := turtle.Read(iri, []byte(l.fetch(iri, "text/turtle")), iri)
	l.must(err)
	return rdf.NewGraph(document)
}

func (l *life) expectText(iri, text string, mediaTypes ...string) {
	l.Helper()
	for _, mediaType := range mediaTypes {
		if !strings.Contains(l.fetch(iri, mediaType), text) {
			l.Errorf("<%s> as %s lacks %q", iri, mediaType, text)
		}
	}
}

func (l *life) expectTerm(iri, term, version string) {
	label := term + " of " + version
	if got := l.graph(iri).Object(rdf.Term(l.namespace+term), rdf.RDFS+"label").Value(); got != label {
		l.Errorf("<%s> has the label %q, want %q", iri, got, label)
	}
	l.expectText(iri, label, "text/html", "application/ld+json", "application/rdf+xml")
}

func (l *life) expectTombstone(term, lastVersion string) {
	iri := l.namespace + term
	l.expectText(iri, term+" of "+lastVersion, "text/html")
	l.expectText(iri, "/v"+lastVersion+"/forms/", "text/html")
	if l.isHash() {
		// The server never sees the term, and the whole graph stays equal to its source.
		l.expectText(iri, `id="`+term+`"`, "text/html")
		return
	}
	g := l.graph(iri)
	if g.Object(rdf.Term(iri), rdf.OWL+"deprecated").Value() != "true" {
		l.Errorf("<%s> is not marked as deprecated", iri)
	}
	l.expectTerm(string(g.Object(rdf.Term(iri), rdf.RDFS+"seeAlso")), term, lastVersion)
	l.expectText(iri, "deprecated", "application/ld+json", "application/rdf+xml")
}
