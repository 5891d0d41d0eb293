package scaffold

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/BurntSushi/toml"
	"golang.org/x/tools/txtar"
	"pgregory.net/rapid"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/command/scaffold/survey"
	"ldsite/generator/internal/input/config"
	"ldsite/generator/internal/input/source"
	"ldsite/generator/internal/model/site"
	"ldsite/generator/internal/testkit/testenv"
)

// adopt writes the settings for dir, and loads the site that they describe.
func adopt(t *testing.T, dir string) *site.Site {
	t.Helper()
	problems := new(diag.List)
	found := survey.Folder(dir, "", problems)
	Complete(found)
	files, err := Site(found)
	problems.AddError(err)
	_, _, err = Create(dir, files)
	problems.AddError(err)
	var s *site.Site
	if settings := config.Load(filepath.Join(dir, SettingsFile), "", problems); settings != nil {
		s = site.Load(settings, &source.Loader{Problems: problems})
	}
	if s == nil {
		t.Fatalf("%v\n%s", problems.Sorted(), files[len(files)-1].Data)
	}
	return s
}

// outline has a line for each collection, with the resources of each version.
func outline(s *site.Site) string {
	var b strings.Builder
	for _, c := range s.Collections {
		fmt.Fprint(&b, c.ID, " ", c.Namespace, " ", c.Source)
		if c.Dataset != nil && len(c.Dataset.Aliases) > 0 {
			fmt.Fprint(&b, " aliases ", c.Dataset.Aliases)
		}
		if v := c.Vocabulary; v != nil {
			for _, setting := range slices.Concat(v.IRI, v.VersionIRI, []string{v.Modules, v.Latest}) {
				if setting != "" {
					fmt.Fprint(&b, " ", setting)
				}
			}
		}
		for _, v := range c.Versions() {
			fmt.Fprintf(&b, " %s:%d", v.Name, len(v.Resources))
		}
		fmt.Fprintln(&b)
	}
	if len(s.Config.Labels) > 0 {
		fmt.Fprintln(&b, "labels", s.Config.Labels)
	}
	return b.String()
}

// Each archive is a folder as people keep them. Its comment explains it, and
// then has the outline of the site.
func TestLayouts(t *testing.T) {
	const prefixes = `@prefix skos: <http://www.w3.org/2004/02/skos/core#> . @prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> . @prefix schema: <https://schema.org/> .
`
	names, _ := filepath.Glob("testdata/*.txtar")
	if len(names) == 0 {
		t.Fatal("no layouts")
	}
	for _, name := range names {
		t.Run(filepath.Base(name), func(t *testing.T) {
			archive, err := txtar.ParseFile(name)
			if err != nil {
				t.Fatal(err)
			}
			for i, f := range archive.Files {
				if strings.HasSuffix(f.Name, ".ttl") {
					archive.Files[i].Data = append([]byte(prefixes), f.Data...)
				}
			}
			_, want, _ := strings.Cut(string(archive.Comment), "\n\n")
			if got := outline(adopt(t, testenv.Files(t, string(txtar.Format(archive))))); got != want {
				t.Errorf("got\n%swant\n%s", got, want)
			}
		})
	}
}

// Without their settings, real sites come out with the same IRIs in each version.
func TestCorpusSitesAreRecognised(t *testing.T) {
	sites := filepath.Join(testenv.Corpus(t), "sites")
	iris := func(s *site.Site) []string {
		var all []string
		for _, c := range s.Collections {
			for _, v := range c.Versions() {
				for _, r := range v.Resources {
					if !c.Space.IsOutside(r.Local) {
						all = append(all, c.Namespace+" "+v.Name+" "+r.Local)
					}
				}
			}
		}
		for _, set := range s.Schemas {
			all = append(all, fmt.Sprint(set.Settings.Namespace, len(set.Versions)))
		}
		slices.Sort(all)
		return all
	}
	for _, name := range []string{"awkward", "bot", "catalogue", "hcrt", "rico", "rightsstatements", "schemaorg", "voc4cat", "yoda"} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			dir, problems := t.TempDir(), new(diag.List)
			if err := os.CopyFS(dir, os.DirFS(filepath.Join(sites, name))); err != nil {
				t.Fatal(err)
			}
			want := site.Load(config.Load(filepath.Join(dir, SettingsFile), "", problems), &source.Loader{Problems: problems})
			if err := os.Remove(filepath.Join(dir, SettingsFile)); err != nil {
				t.Fatal(err)
			}
			if got := adopt(t, dir); !slices.Equal(iris(got), iris(want)) {
				t.Errorf("got\n%swant\n%s", outline(got), outline(want))
			}
		})
	}
}

func TestAnyTextStaysOneString(t *testing.T) {
	testenv.Property(t, func(rt *rapid.T) {
		text := rapid.String().Draw(rt, "text")
		var got struct{ Title string }
		if _, err := toml.Decode("title = "+quote(text), &got); err != nil || got.Title != text {
			rt.Fatalf("read back as %q, %v", got.Title, err)
		}
	})
}
