package syntax_test

import (
	"bytes"
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/testkit/rdftest"
	"ldsite/generator/internal/testkit/testenv"
)

// outsider is a parser that is not ours.
type outsider struct {
	tool, format string
	args         []string
	// cannot reports whether a literal is beyond it, however it is written.
	cannot func(literal rdf.Term) bool
}

func beyondRapper(literal rdf.Term) bool { return strings.ContainsAny(literal.Value(), "\x00\uffff") }

// npm's jsonld rewrites every xsd:double, also one that is given as a string.
func isDouble(literal rdf.Term) bool { return literal.XSDName() == "double" }

var outsiders = []outsider{
	{tool: "serdi", format: "ttl", args: []string{"-i", "turtle", "-"}},
	{tool: "serdi", format: "nt", args: []string{"-i", "ntriples", "-"}},
	{tool: "rapper", format: "ttl", args: []string{"-q", "-i", "turtle", "-", "urn:base"}, cannot: beyondRapper},
	{tool: "rapper", format: "rdf", args: []string{"-q", "-i", "rdfxml", "-", "urn:base"}, cannot: beyondRapper},
	{tool: "node", format: "ttl"},
	{tool: "node", format: "nt"},
	{tool: "node", format: "rdf"},
	{tool: "node", format: "jsonld", cannot: isDouble},
}

// parse turns each text into N-Triples.
func (o outsider) parse(t *testing.T, texts []string) (results []string) {
	run := func(input string, env string, args ...string) []byte {
		var problems bytes.Buffer
		command := exec.Command(testenv.Tool(t, o.tool), args...)
		command.Stdin, command.Stderr, command.Env = strings.NewReader(input), &problems, append(os.Environ(), env)
		out, err := command.Output()
		if err != nil {
			t.Fatalf("%v: %.2000s in\n%.2000s", err, &problems, input)
		}
		return out
	}
	if o.tool != "node" {
		for _, text := range texts {
			results = append(results, string(run(text, "LC_ALL=C", o.args...)))
		}
		return results
	}
	all, err := json.Marshal(texts)
	if err == nil {
		err = json.Unmarshal(run(string(all), "NODE_PATH="+testenv.NodeModules(t), "testdata/parse.cjs", o.format), &results)
	}
	if err != nil {
		t.Fatal(err)
	}
	return results
}

func expectOutsidersToAgree(t *testing.T, documents []*rdf.Document) {
	for _, o := range outsiders {
		t.Run(o.tool+" "+o.format, func(t *testing.T) {
			t.Parallel()
			var texts []string
			var want [][]rdf.Triple
			for _, d := range documents {
				triples := slices.DeleteFunc(expressible(o.format, rdf.NewGraph(d).Triples()), func(t rdf.Triple) bool {
					return o.cannot != nil && t.O.IsLiteral() && o.cannot(t.O)
				})
				texts, want = append(texts, string(write(t, o.format, triples, rdf.NewPrefixes(d.Prefixes)))), append(want, triples)
			}
			results := o.parse(t, texts)
			for i, d := range documents {
				if diff := rdftest.Diff(read(t, "nt", []byte(results[i])), want[i]); diff != "" {
					t.Errorf("%s: %s", d.Name, diff)
				}
			}
		})
	}
}

func TestOutsideParsersReadAwkwardGraphs(t *testing.T) {
	names := &rdf.Document{Name: "prefixes like keywords"}
	for i, name := range []string{"true", "false1", "a", "a1", "base", "PREFIX", "graph", "_x", "x.y", "1x", "é", "x-", "bf", "http", "rdf", "xmlns"} {
		namespace := "http://example.com/" + strconv.Itoa(i) + "/"
		names.Prefixes = append(names.Prefixes, rdf.Prefix{Name: name, Namespace: namespace})
		for _, local := range []string{"", "x", "1.2", "a..b", "é", "音楽", "_"} {
			term := rdf.Term(namespace + local)
			names.Triples = append(names.Triples, rdf.Triple{S: term, P: term, O: term}, rdf.Triple{S: term, P: term, O: rdf.Typed("1", term)})
		}
	}
	documents := []*rdf.Document{names, {Name: "empty"}}
	for seed := range 30 {
		documents = append(documents, &rdf.Document{Name: "seed " + strconv.Itoa(seed), Triples: rdftest.Graph().Example(seed), Prefixes: rdftest.Prefixes()})
	}
	expectOutsidersToAgree(t, documents)
}

func TestOutsideParsersReadRealGraphs(t *testing.T) {
	var documents []*rdf.Document
	for _, pattern := range []string{"voc4cat/releases/v2025-05-22.ttl", "bot/releases/*3.2*", "hcrt/*.ttl", "rico/*.rdf"} {
		files, _ := filepath.Glob(filepath.Join(testenv.Corpus(t), "sites", pattern))
		if len(files) == 0 {
			t.Fatalf("the corpus has no %s", pattern)
		}
		data, err := os.ReadFile(files[0])
		if err != nil {
			t.Fatal(err)
		}
		document, err := readers[filepath.Ext(files[0])[1:]](pattern, data, "")
		if err != nil {
			t.Fatal(err)
		}
		documents = append(documents, document)
	}
	expectOutsidersToAgree(t, documents)
}
