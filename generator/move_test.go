package generator_test

import (
	"html"
	"net/url"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"ldsite/generator"
	"ldsite/generator/internal/model/route"
	"ldsite/generator/internal/testkit/apachetest"
	"ldsite/generator/internal/testkit/testenv"
)

var refreshTarget = regexp.MustCompile(`http-equiv="refresh" content="0; url=([^"]+)`)

// follow plays a client of Apache's rules and of GitHub Pages, and returns the
// file at which it ends.
func follow(t *testing.T, apache *apachetest.Server, site, out, address, accept string) (name, text string) {
	for range 6 {
		below, inSite := strings.CutPrefix(strings.Split(address, "#")[0], site)
		if !inSite {
			if address = apache.Get(address, accept).Location(); address == "" {
				break
			}
			continue
		}
		for _, name = range route.FilesAt(route.Decode(below)) {
			if data, err := os.ReadFile(filepath.Join(out, name)); err == nil {
				text = string(data)
				break
			}
		}
		match := refreshTarget.FindStringSubmatch(text)
		if match == nil {
			return name, text
		}
		base, _ := url.Parse(site + name)
		next, err := base.Parse(html.UnescapeString(match[1]))
		if err != nil {
			t.Fatal(err)
		}
		address, text = next.String(), ""
	}
	return "", ""
}

// Each folder has addresses.tsv: an address, an Accept header, the format, a
// text that the answer holds, and one that it lacks.
func TestPublishedProjectsMoveWithNoEdit(t *testing.T) {
	folders, _ := filepath.Glob(filepath.Join(testenv.Corpus(t), "repositories", "*", "addresses.tsv"))
	if len(folders) == 0 {
		t.Fatal("the corpus has no repositories")
	}
	for _, table := range folders {
		name := filepath.Base(filepath.Dir(table))
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			dir, site := t.TempDir(), "https://example.github.io/"+name+"/"
			must := func(err error) {
				if t.Helper(); err != nil {
					t.Fatal(err)
				}
			}
			must(os.CopyFS(dir, os.DirFS(filepath.Dir(table))))
			out, old := filepath.Join(dir, "public"), filepath.Join(dir, ".old-rules")
			start, hosts := generator.InitOptions{Options: generator.Options{URL: site, Log: t.Output()}, Dir: dir}, []string{filepath.Join(out, "redirects")}
			if _, err := os.Stat(old); err == nil {
				start.Rules, hosts = old, append(hosts, old)
			}
			_, err := generator.Init(start)
			must(err)
			_, err = generator.Build(t.Context(), generator.BuildOptions{Options: generator.Options{Config: filepath.Join(dir, "site.toml"), Strict: true, Log: t.Output()}, Out: out})
			must(err)
			rows, err := os.ReadFile(table)
			must(err)
			for _, rules := range hosts {
				apache := apachetest.New(t)
				if _, err := os.Stat(filepath.Join(rules, route.W3ID)); err == nil {
					apache.Add(route.W3ID, filepath.Join(rules, route.W3ID))
				}
				for line := range strings.Lines(string(rows)) {
					row := slices.Concat(strings.Split(strings.TrimSpace(line), "\t"), []string{"", "", "", ""})
					if !strings.HasPrefix(line, "http") {
						continue
					}
					file, text := follow(t, apache, site, out, row[0], row[1])
					if string(route.FormatOf(file)) != row[2] || !strings.Contains(text, row[3]) || row[4] != "" && strings.Contains(text, row[4]) {
						t.Errorf("under %s, %q ends at %q", rules, row[:5], file)
					}
				}
			}
		})
	}
}
