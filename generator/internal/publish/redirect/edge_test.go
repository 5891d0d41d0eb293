package redirect_test

import (
	"bytes"
	"encoding/json"
	"net/http"
	"os/exec"
	"path"
	"slices"
	"strings"
	"testing"

	"ldsite/generator/internal/publish/redirect"
	"ldsite/generator/internal/testkit/routetest"
	"ldsite/generator/internal/testkit/testenv"
)

// netlify stands in for the host: it calls the function on the paths that it
// declares, and has a page for /a if it has a.html.
const netlify = `import fs from "node:fs";
import answer, { config } from "./function.mjs";
const { questions, files } = JSON.parse(fs.readFileSync(0, "utf8"));
const answers = [];
for (const { IRI, Accept } of questions) {
  const { pathname } = new URL(IRI);
  const next = async () => {
    const file = ["", ".html"].map((ending) => pathname.slice(1) + ending).find((name) => files?.includes(name));
    return new Response(file?.startsWith("refresh") ? '<meta http-equiv="refresh"' : "", { status: file ? 200 : 404, headers: { "content-type": !file || file.endsWith(".html") ? "text/html" : "text/plain" } });
  };
  const isDeclared = config.pattern.some((pattern) => new RegExp(pattern).test(pathname));
  const request = new Request(IRI, { headers: Accept ? { Accept } : {} });
  const { status, headers } = (isDeclared && (await answer(request, { next }))) || (await next());
  answers.push({ status, location: headers.get("location"), vary: headers.get("vary"), origins: headers.get("access-control-allow-origin") });
}
console.log(JSON.stringify(answers));
`

// ownDomain has a collection of each kind on the host of its files.
const ownDomain = `url = "https://data.example/"
portable_names = true
vocabulary = [
  {id = "forms", namespace = "https://data.example/example/forms_", source = "x"},
  {id = "keys", namespace = "https://data.example/example/keys/", source = "x"},
  {id = "onto", namespace = "https://data.example/onto#", source = "x"},
]
dataset = [{id = "catalogue", namespace = "https://data.example/example/id/", source = "x"}]
schemas = [{namespace = "https://data.example/schemas/", source = "x"}]
`

type question struct{ IRI, Accept string }

type edgeAnswer struct {
	Status                  int
	Location, Vary, Origins string
}

func (s testSite) askEdge(t *testing.T, questions []question, files ...string) (answers []edgeAnswer) {
	t.Helper()
	input, err := json.Marshal(map[string]any{"questions": questions, "files": files})
	must(t, err)
	node := exec.Command(testenv.Tool(t, "node"), "netlify.mjs")
	node.Dir = writeFiles(t, []redirect.File{{Path: "netlify.mjs", Data: []byte(netlify)}, {Path: "function.mjs", Data: redirect.EdgeFunction(s.Table)}})
	node.Stdin = bytes.NewReader(input)
	text, err := node.CombinedOutput()
	if err != nil || json.Unmarshal(text, &answers) != nil || len(answers) != len(questions) {
		t.Fatalf("%v\n%s", err, text)
	}
	return answers
}

// agreeWithEdge holds that the function, Apache and route give one answer.
func (s testSite) agreeWithEdge(t *testing.T, questions []question) []edgeAnswer {
	t.Helper()
	apache, answers := s.serve(t), s.askEdge(t, questions)
	for i, q := range questions {
		want := edgeAnswer{Status: http.StatusNotFound}
		if s.answer(t, apache, q.IRI, q.Accept) != "" {
			location, _ := s.Location(q.IRI, q.Accept)
			want = edgeAnswer{http.StatusSeeOther, location, "Accept", "*"}
		}
		if answers[i] != want {
			t.Errorf("%+v: the function answers %+v, want %+v", q, answers[i], want)
		}
	}
	return answers
}

func TestEdgeFunctionOnRealClients(t *testing.T) {
	t.Parallel()
	cases := routetest.AcceptCases(t)
	var questions []question
	for _, iri := range []string{"forms", "forms/1.0/forms_1", "id/persons/7"} {
		for _, c := range cases {
			questions = append(questions, question{"https://data.example/example/" + iri, c.Header})
		}
	}
	for i, got := range newSite(t, ownDomain).agreeWithEdge(t, questions) {
		if c := cases[i%len(cases)]; !slices.Contains(c.Formats, strings.TrimPrefix(path.Ext(got.Location), ".")) {
			t.Errorf("%s gets %s, want one of %s", c.Client, got.Location, c.Formats)
		}
	}
}

func TestEdgeFunctionOnEveryFormAndRandomHeaders(t *testing.T) {
	t.Parallel()
	site := newSite(t, ownDomain, awkwardNames()...)
	var questions []question
	ask := func(iri string) {
		questions = append(questions, question{iri, routetest.Accept().Example(len(questions))})
	}
	for _, row := range rows(everyForm) {
		// Only Apache refuses %2F.
		if !strings.Contains(row[0], "%2F") {
			ask(strings.Replace(row[0], "w3id.org", "data.example", 1))
		}
	}
	for _, e := range site.Entries() {
		if e.Resolves {
			ask(e.IRI)
		}
	}
	site.agreeWithEdge(t, questions)
}

func TestEdgeFunctionLeavesFilesAlone(t *testing.T) {
	t.Parallel()
	site := newSite(t, `url = "https://data.example/"
		dataset = [{id = "things", namespace = "https://data.example/", source = "x"}]`)
	for name, want := range map[string]int{"style.css": 200, "op.1.html": 200, "op.1.ttl": 200, "lost.ttl": 404, "op.1": 303} {
		got := site.askEdge(t, []question{{"https://data.example/" + name, "text/turtle"}}, "style.css", "op.1.html", "op.1.ttl")
		if got[0].Status != want {
			t.Errorf("%s answers %+v, want %d", name, got[0], want)
		}
	}
}

func TestEdgeFunctionLeavesPagesWithPrettyURLsAlone(t *testing.T) {
	t.Parallel()
	site := newSite(t, `url = "https://data.example/"
		vocabulary = [{id = "keys", namespace = "https://data.example/", source = "x"}]`)
	for name, want := range map[string]int{"latest/keys/a": 200, "about": 200, "a": 303, "refresh": 303, "1.0": 303} {
		got := site.askEdge(t, []question{{"https://data.example/" + name, "text/html"}}, "latest/keys/a.html", "about.html", "refresh.html", "1.0.html")
		if got[0].Status != want {
			t.Errorf("%s answers %+v, want %d", name, got[0], want)
		}
	}
}

func TestSettingsStayTextInTheEdgeFunction(t *testing.T) {
	t.Parallel()
	const namespace = "https://data.example/$&/a.b+(c)*'/ü/"
	site := newSite(t, `url = "https://data.example/$&/"
		dataset = [{id = "d", source = "x", namespace = "`+strings.Replace(namespace, "*", "", 1)+`"}]
		vocabulary = [{id = "v", source = "x", namespace = "`+namespace+`"}]`, "a%22%0A)", "$1/index")
	var questions []question
	for _, e := range site.Entries() {
		questions = append(questions, question{e.IRI, "text/turtle"})
	}
	site.agreeWithEdge(t, questions)
}
