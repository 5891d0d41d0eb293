package render

import (
	"bufio"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/input/source"
	"ldsite/generator/internal/model/site"
	"ldsite/generator/internal/testkit/sitetest"
	"ldsite/generator/internal/testkit/testenv"
)

type patchable struct {
	*testing.T
	dir  string
	site *site.Site
	plan *Plan
}

func loadPatchable(t *testing.T, dir string) patchable {
	s, loader := sitetest.Load(t, dir)
	return patchable{t, dir, s, New(s, nil, loader.Problems)}
}

func newPatchable(t *testing.T) patchable {
	dir, err := filepath.EvalSymlinks(testenv.Files(t, `-- site.toml --
url = "https://pages.example/"
history.off = true
dataset = [{id = "v", namespace = "https://w3id.org/example/v/", source = "data"}]
`+sitetest.File("data/a.ttl", `:a rdfs:label "A" ; rdfs:seeAlso :b , [ rdfs:comment "Old" ; rdfs:seeAlso :b ] .`)+
		sitetest.File("data/b.ttl", `:b rdfs:label "B" .`)+sitetest.File("data/sub/a.ttl", `:c rdfs:label "C" ; rdfs:seeAlso :a .`)+
		sitetest.File("data/d1.ttl", `:d rdfs:label "D" .`)+sitetest.File("data/d2.ttl", `:d rdfs:comment "More" .`)))
	if err != nil {
		t.Fatal(err)
	}
	return loadPatchable(t, dir)
}

func (p patchable) edit(name, turtle string) bool {
	path := filepath.Join(p.dir, filepath.FromSlash(name))
	if err := os.WriteFile(path, []byte(sitetest.Prefixes+turtle), 0o644); err != nil {
		p.Fatal(err)
	}
	return p.site.Patch([]string{path}, &source.Loader{Problems: new(diag.List)})
}

func (p patchable) records() string {
	var text strings.Builder
	w := bufio.NewWriter(&text)
	for _, path := range []string{"v/a.html", "v/b.html", "v/c.html", "v/a.ttl", "v/b.ttl"} {
		if content, ok := p.plan.File(path); !ok || content(w) != nil || w.Flush() != nil {
			p.Fatal("cannot render", path)
		}
	}
	return text.String()
}

func TestPatchedRecordsAreThoseOfALoad(t *testing.T) {
	p := newPatchable(t)
	for _, edit := range [][2]string{
		{"data/a.ttl", `:a rdfs:label "New" ; rdfs:seeAlso [ rdfs:seeAlso [ rdfs:seeAlso :c ] ] .`},
		{"data/b.ttl", `:b rdfs:label "Newer" ; owl:deprecated true ; rdfs:isDefinedBy :a .`},
		{"data/a.ttl", `:a rdfs:comment "No label" .`},
	} {
		before := p.records()
		if !p.edit(edit[0], edit[1]) {
			t.Fatal("refused:", edit)
		}
		if got, want := p.records(), loadPatchable(t, p.dir).records(); got != want || got == before {
			t.Errorf("after %s:\n%s\nwant\n%s", edit, got, want)
		}
	}
}

func TestARefusedPatchChangesNothing(t *testing.T) {
	p := newPatchable(t)
	before := p.records()
	for why, edit := range map[string][2]string{
		"a syntax error":         {"data/b.ttl", `:b rdfs:label "New`},
		"a new subject":          {"data/b.ttl", `:b rdfs:label "New" . :e rdfs:label "E" .`},
		"a subject that is gone": {"data/b.ttl", ``},
		"a new file":             {"data/e.ttl", `:e rdfs:seeAlso :a .`},
		"a subject in two files": {"data/d1.ttl", `:d rdfs:seeAlso :a .`},
	} {
		if p.edit(edit[0], edit[1]) || p.records() != before {
			t.Errorf("%s was patched in", why)
		}
	}
}
