package history

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/input/config"
	"ldsite/generator/internal/input/source"
	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/testkit/testenv"
)

const settings = `url = "https://pages.example/"
[[dataset]]
id = "d"
namespace = "https://w3id.org/example/d/"
source = "data"
`

// repository makes a commit for each day from 2020-01-01 on, of fast-import's commands.
func repository(t *testing.T, commits ...string) (dir string) {
	dir = t.TempDir()
	var stream strings.Builder
	for i, commands := range commits {
		fmt.Fprintf(&stream, "commit refs/heads/main\ncommitter T <t@example.org> %d +0000\ndata 0\n%s%s", 1577836800+i*86400, put("site.toml", settings), commands)
	}
	for _, args := range [][]string{{"init", "--initial-branch=main"}, {"fast-import"}, {"reset", "--hard"}} {
		cmd := exec.Command(testenv.Tool(t, "git"), append([]string{"-C", dir}, args...)...)
		cmd.Stdin = strings.NewReader(stream.String())
		if out, err := cmd.CombinedOutput(); err != nil {
			t.Fatalf("%v\n%s", err, out)
		}
	}
	return dir
}

func put(name, text string) string {
	return fmt.Sprintf("M 100644 inline %s\ndata %d\n%s\n", name, len(text), text)
}

func readIn(t *testing.T, dir string) *History {
	loader := &source.Loader{Problems: new(diag.List)}
	h := Read(config.Load(filepath.Join(dir, "site.toml"), "", loader.Problems), loader)
	if problems := loader.Problems.Sorted(); h == nil || len(problems) > 0 {
		t.Fatal(problems)
	}
	return h
}

func TestProcessesDoNotGrowWithTheHistory(t *testing.T) {
	processes := func(commits int) int {
		var all []string
		for i := range commits {
			all = append(all, fmt.Sprintf("D data/%d.ttl\n", i-1)+put(fmt.Sprintf("data/%d.ttl", i), fmt.Sprintf("<%d> a <urn:c> .", i)))
		}
		dir, trace := repository(t, all...), filepath.Join(t.TempDir(), "trace")
		t.Setenv("GIT_TRACE", trace)
		if h := readIn(t, dir); len(h.Departures) != commits-1 {
			t.Errorf("%d departures in %d commits", len(h.Departures), commits)
		}
		t.Setenv("GIT_TRACE", "0")
		text, _ := os.ReadFile(trace)
		return strings.Count(string(text), "built-in: git")
	}
	if few, many := processes(3), processes(200); few == 0 || many != few {
		t.Errorf("%d processes for a short history, and %d for a long one", few, many)
	}
}

func TestALargeDumpIsComparedByStatement(t *testing.T) {
	dump := func(changed, deleted int) string {
		text := "@prefix s: <https://schema.org/> .\n"
		for i := range 300 {
			if i != deleted {
				// The text looks like the end of a statement, and the start of another.
				text += fmt.Sprintf("<%d> a s:Thing ;\n  s:text \"\"\"Ends.\n<999> s:version %t .\n\"\"\" ;\n  s:about [ s:name 'x' ] .\n", i, i == changed)
			}
		}
		return put("data/all.ttl", text)
	}
	h := readIn(t, repository(t, dump(-1, -1), dump(7, -1), dump(7, 200)))
	if got, want := fmt.Sprint(h.Departures), "[{<https://w3id.org/example/d/200> https://w3id.org/example/d/200 200 [<https://schema.org/Thing>] 2020-01-03}]"; got != want {
		t.Errorf("got %s", got)
	}
	for local, want := range map[rdf.Term]string{"7": "2020-01-02", "8": "2020-01-01", "999": ""} {
		if got := h.Changed([]rdf.Term{"https://w3id.org/example/d/" + local}, nil); got != want {
			t.Errorf("%s changed on %q, want %q", local, got, want)
		}
	}
}

func TestALargeDumpInAnotherSyntaxIsComparedWhole(t *testing.T) {
	dump := func(deleted int) string {
		text := `<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:s="https://schema.org/">`
		for i := range 400 {
			if i != deleted {
				text += fmt.Sprintf("<s:Thing rdf:about=\"%d\"><s:text>Ends.\n</s:text></s:Thing>", i)
			}
		}
		return put("data/all.rdf", text+"</rdf:RDF>")
	}
	if h := readIn(t, repository(t, dump(-1), dump(200))); len(h.Departures) != 1 || h.Departures[0].Local != "200" {
		t.Error(h.Departures)
	}
}

func TestForges(t *testing.T) {
	for address, want := range map[string]string{
		"git@github.com:example/music.git":                      "https://github.com/example/music/blob/main/ https://github.com/example/music/edit/main/",
		"ssh://git@ssh.github.com:443/example/music":            "https://github.com/example/music/blob/main/ https://github.com/example/music/edit/main/",
		"https://job:token@gitlab.example.org/group/sub/music/": "https://gitlab.example.org/group/sub/music/-/blob/main/ https://gitlab.example.org/group/sub/music/-/edit/main/",
		"https://codeberg.org/example/music.git":                "https://codeberg.org/example/music/src/branch/main/ https://codeberg.org/example/music/_edit/main/",
		"https://git.example.org/example/music/-/tree/live":     "https://git.example.org/example/music/-/blob/live/ https://git.example.org/example/music/-/edit/live/",
		"https://git.example.org/example/music":                 "",
		"../music":                                              "",
	} {
		got := ""
		if forge := findForge(&config.Site{Dir: t.TempDir(), History: config.History{Repository: address}}); forge != nil {
			got = forge.Source + " " + forge.Edit
		}
		if got != want {
			t.Errorf("%s gives %q", address, got)
		}
	}
}
