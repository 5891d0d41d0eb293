package verify_test

import (
	"fmt"
	"maps"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"ldsite/generator"
)

type faults = map[string]int

func wantFaults(t *testing.T, result generator.VerifyResult, log string, want faults, words ...string) {
	t.Helper()
	if !maps.Equal(result.Faults, want) {
		t.Errorf("the faults are %v, want %v:\n%s", result.Faults, want, log)
	}
	for _, text := range words {
		if !strings.Contains(log, text) {
			t.Errorf("the log lacks %q:\n%s", text, log)
		}
	}
}

func TestAGoodDeployPasses(t *testing.T) {
	d := newDeploy(t, music)
	result, log := d.verify(generator.VerifyOptions{All: true})
	wantFaults(t, result, log, nil)
	// Seven whole graphs, thirteen resources, and a schema under three names.
	if result.Checked != 23 || result.Total != 23 {
		t.Errorf("checked %d of %d IRIs, want all 23", result.Checked, result.Total)
	}
}

func TestStaleRules(t *testing.T) {
	d := newDeploy(t, music)
	rules := filepath.Join(d.out, "redirects/w3id.org/example/.htaccess")
	good, err := os.ReadFile(rules)
	must(t, err)
	for _, c := range []struct {
		old, planted string
		iris         int
		words        string
	}{
		{"music/latest/forms/%1", "music/latest/%1", 2, "stale rules: <https://w3id.org/example/forms_1> as HTML: it answers 303 to " +
			"https://pages.example/music/latest/1.html, and should answer 303 to https://pages.example/music/latest/forms/1.html (also as Turtle, JSON-LD, RDF/XML)"},
		{"E=LD_FORMAT:jsonld", "E=LD_FORMAT:html", 15, "as JSON-LD: it answers 303 to https://pages.example/music/"},
		{"index$", "other$", 1, "<https://w3id.org/example/id/index>"},
		{"^/example/id/", "^/example/old/", 4, "it answers 404, and should answer 303"},
		{"R=303", "R=302", 18, "it answers 302 to"},
	} {
		replace(t, rules, c.old, c.planted)
		d.apache.Load(d.out)
		d.expect(faults{"stale rules": c.iris}, c.words, "ldsite redirects --into")
		must(t, os.WriteFile(rules, good, 0o644))
	}
}

func TestRulesForAnotherAddress(t *testing.T) {
	d := newDeploy(t, music)
	d.build("https://pages.example/moved/")
	d.files = http.StripPrefix("/moved", pages(d.out))
	moved := generator.VerifyOptions{Options: generator.Options{URL: "https://pages.example/moved/"}}
	result, log := d.verify(moved)
	wantFaults(t, result, log, faults{"stale rules": 20}, "stale rules: 20 IRIs have this fault, and 10 of them are named below")
	d.apache.Load(d.out)
	result, log = d.verify(moved)
	wantFaults(t, result, log, nil)
}

func TestVoc4catStyleRulesPass(t *testing.T) {
	d := newDeploy(t, music)
	replace(t, filepath.Join(d.out, "redirects/w3id.org/example/.htaccess"), "RewriteEngine On", `RewriteEngine On
		RewriteCond %{HTTP_ACCEPT} html
		RewriteRule ^forms_(\d)$ https://pages.example/music/latest/forms/index.html#https://w3id.org/example/forms_$1 [R=303,NE,L]
		RewriteCond %{HTTP_ACCEPT} rdf
		RewriteRule ^forms$ https://pages.example/music/latest/forms.xml [R=303,L]`)
	d.apache.Load(d.out)
	d.expect(nil)
	must(t, os.Remove(filepath.Join(d.out, "latest/forms.xml")))
	d.expect(faults{"missing file": 1}, "latest/forms.xml answers 404")
}

func TestStaleDeploy(t *testing.T) {
	t.Run("an edit", func(t *testing.T) {
		d := newDeploy(t, music)
		replace(t, filepath.Join(d.dir, "dev.ttl"), "Canon", "Round")
		d.expect(faults{"stale deploy": 2}, "dev.ttl:4: error: stale deploy: <https://w3id.org/example/forms/dev/forms_3> as Turtle",
			`lacks 1 statement of the sources, such as prefLabel "Round"@en, and has 1 statement not in the sources, such as prefLabel "Canon"@en`)
	})
	t.Run("a lexical form in a blank node", func(t *testing.T) {
		d := newDeploy(t, music)
		replace(t, filepath.Join(d.dir, "things.ttl"), "01.50", "1.5")
		d.expect(faults{"stale deploy": 2}, "<https://w3id.org/example/id/messiah>")
	})
	t.Run("a new term", func(t *testing.T) {
		d := newDeploy(t, music)
		d.write("dev.ttl", `:4 skos:prefLabel "Motet"@en .`)
		d.expect(faults{"stale deploy": 2}, "the published whole graph does not have it yet")
	})
	t.Run("a new release", func(t *testing.T) {
		d := newDeploy(t, music)
		d.write("releases/0.9.ttl", prefixes+`:1 skos:prefLabel "Fuga"@en .`)
		d.expect(faults{"stale deploy": 2}, "no other file of this version is there either")
	})
	t.Run("a new schema", func(t *testing.T) {
		d := newDeploy(t, music)
		d.write("schemas/Work-2/metadata.json", "{}")
		d.expect(faults{"stale deploy": 3}, "differs from the source")
	})
	t.Run("a file cut short", func(t *testing.T) {
		d := newDeploy(t, music)
		must(t, os.Truncate(filepath.Join(d.out, "dev/forms/3.jsonld"), 20))
		d.expect(faults{"stale deploy": 1}, "cannot be read as JSON-LD")
	})
}

func TestMissingFile(t *testing.T) {
	d := newDeploy(t, music)
	// A term, a removed term, a page, a whole graph, and a term of a hash vocabulary.
	for i, file := range []string{"v1.0/forms/1.ttl", "latest/forms/2.rdf", "things/messiah.html", "dev/forms.jsonld", "dev/onto/Work.ttl"} {
		must(t, os.Remove(filepath.Join(d.out, file)))
		d.expect(faults{"missing file": i + 1}, "https://pages.example/music/"+file+" answers 404")
	}
}

func TestOneFaultHidesNoOther(t *testing.T) {
	d := newDeploy(t, music)
	replace(t, filepath.Join(d.out, "redirects/w3id.org/example/.htaccess"), "music/%1/forms/%2", "music/%1/%2")
	d.apache.Load(d.out)
	replace(t, filepath.Join(d.dir, "dev.ttl"), "Canon", "Round")
	must(t, os.Remove(filepath.Join(d.out, "dev/forms/1.ttl")))
	d.expect(faults{"stale rules": 2, "stale deploy": 2, "missing file": 1})
}

func TestAHostThatMislabelsFiles(t *testing.T) {
	d := newDeploy(t, music)
	good := d.files
	d.files = http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		switch r.URL.Path {
		case "/music/dev/forms/1.ttl":
			data, _ := os.ReadFile(filepath.Join(d.out, "dev/forms/1.ttl"))
			w.Header().Set("Content-Type", "text/plain")
			_, _ = w.Write(data)
		case "/music/dev/forms/3.ttl":
			fmt.Fprint(w, "<!DOCTYPE html><title>Welcome</title>")
		case "/music/things/messiah.ttl":
			fmt.Fprint(w, strings.Repeat("#", 17<<20))
		default:
			good.ServeHTTP(w, r)
		}
	})
	d.expect(faults{"wrong media type": 1, "missing file": 1, "stale deploy": 1},
		`is sent as "text/plain", and should be text/turtle`, "a web page in its place", "far larger")
}

func TestASampleIsSpreadAndSeesEveryEdit(t *testing.T) {
	var entities strings.Builder
	for i := range 100 {
		fmt.Fprintf(&entities, "id:%03d skos:prefLabel \"Work %[1]d\" .\n", i)
	}
	d := newDeploy(t, `-- site.toml --
url = "https://pages.example/music/"
formats = ["nt"]
dataset = [{id = "things", namespace = "https://w3id.org/example/id/", source = "things.ttl"}]
-- things.ttl --
`+prefixes+entities.String()+`<https://w3id.org/example/id/0ä> skos:prefLabel "Unusual" .`)
	for _, file := range []string{"000", "049", "099", "0ä"} {
		must(t, os.Remove(filepath.Join(d.out, "things", file+".nt")))
	}
	replace(t, filepath.Join(d.dir, "things.ttl"), `"Work 1"`, `"Opus 1"`)
	result, log := d.verify(generator.VerifyOptions{})
	wantFaults(t, result, log, faults{"missing file": 4, "stale deploy": 1}, "Opus 1")
	if result.Checked != 27 || result.Total != 102 {
		t.Errorf("checked %d of %d IRIs, want 27 of 102", result.Checked, result.Total)
	}
	d.expect(faults{"missing file": 4, "stale deploy": 2})
}

const inPlace = `-- site.toml --
url = "https://pages.example/music/"
dataset = [{id = "things", namespace = "https://pages.example/music/id/", source = "things.ttl"}]
schemas = [{namespace = "https://pages.example/music/schemas/", source = "schemas"}]
-- things.ttl --
<https://pages.example/music/id/messiah> <http://www.w3.org/2004/02/skos/core#prefLabel> "Messiah" .
-- schemas/work-1/metadata.json --
{}
`

func TestIRIsOnAStaticHost(t *testing.T) {
	d := newDeploy(t, inPlace)
	d.expect(nil)
	result, log := d.verify(generator.VerifyOptions{Host: "netlify"})
	wantFaults(t, result, log, faults{"stale rules": 2}, "it answers 200, and should answer 303")
	must(t, os.Remove(filepath.Join(d.out, "id/messiah.html")))
	d.expect(faults{"missing file": 1})
}

func TestIRIsAndFilesOnOneApache(t *testing.T) {
	d := newDeploy(t, inPlace)
	d.apache.Add("pages.example/music", d.out)
	result, log := d.verify(generator.VerifyOptions{Connect: []string{"pages.example/music=" + d.apache.URL + "/music/"}, Host: "netlify"})
	wantFaults(t, result, log, nil)
}

func TestConnectAFolder(t *testing.T) {
	d := newDeploy(t, music)
	atRoot := httptest.NewServer(pages(d.out))
	defer atRoot.Close()
	d.files = http.NotFoundHandler()
	result, log := d.verify(generator.VerifyOptions{Connect: []string{"pages.example/music/=" + atRoot.URL}})
	wantFaults(t, result, log, nil)
}

func TestFilesWithPartOfASharedNodePass(t *testing.T) {
	d := newDeploy(t, music)
	for i := range 120 {
		d.write("dev.ttl", fmt.Sprintf(`:x%d skos:prefLabel "X%[1]d"@en ; skos:note _:c . _:c skos:member :x%[1]d .`, i))
	}
	d.build("")
	if data, err := os.ReadFile(filepath.Join(d.out, "dev/forms/x7.ttl")); err != nil || !strings.Contains(string(data), "only part") {
		t.Fatalf("%v\n%s", err, data)
	}
	d.expect(nil)
}
