package verify_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"ldsite/generator"
)

const mill = `-- site.toml --
url = "https://pages.example/music/"
extensions = true
redirects = [
  {from = "https://w3id.org/mill/talk", to = "https://elsewhere.example/talk"},
  {from = "https://w3id.org/mill/old/{name}", to = "https://w3id.org/mill/terms/{name}"},
  {from = "docs/index-en.html", to = "https://w3id.org/mill/terms/"},
  {from = "mill.owl", to = "https://w3id.org/mill/terms/"},
]
[[vocabulary]]
id = "mill"
namespace = "https://w3id.org/mill/terms/"
releases = "releases"
iri = "https://w3id.org/mill/mill.owl"
modules = "https://w3id.org/mill/modules/{module}"
version_iri = "https://w3id.org/mill/modules/{module}/{version}"
[[vocabulary]]
id = "looms"
namespace = "https://pages.example/music/looms#"
source = "looms.ttl"
-- releases/1.0/core.ttl --
<https://w3id.org/mill/modules/core> a <http://www.w3.org/2002/07/owl#Ontology> .
<Mill> a <http://www.w3.org/2002/07/owl#Class> .
-- releases/1.0/wind.ttl --
<https://w3id.org/mill/modules/wind> a <http://www.w3.org/2002/07/owl#Ontology> .
<Smock> a <http://www.w3.org/2002/07/owl#Class> .
-- looms.ttl --
<#Loom> a <http://www.w3.org/2002/07/owl#Class> .
`

func TestDeclaredAddresses(t *testing.T) {
	d := newDeploy(t, mill)
	d.expect(nil)
	rules := filepath.Join(d.out, "redirects/w3id.org/mill/.htaccess")
	good, err := os.ReadFile(rules)
	must(t, err)
	for old, lost := range map[string]string{"/talk/?": "talk", "/old/": "old/Smock", `/mill\.owl`: "mill.owl", "/modules/": "modules/wind/1.0", `\.ttl$`: "terms.ttl"} {
		replace(t, rules, old, "/other")
		d.apache.Load(d.out)
		if _, log := d.verify(generator.VerifyOptions{All: true}); !strings.Contains(log, "stale rules: <https://w3id.org/mill/"+lost+">") {
			t.Errorf("without %s, the log does not name %s:\n%s", old, lost, log)
		}
		must(t, os.WriteFile(rules, good, 0o644))
	}
	d.apache.Load(d.out)
	must(t, os.Remove(filepath.Join(d.out, "mill.owl")))
	d.expect(faults{"stale rules": 1}, "<https://pages.example/music/mill.owl>")
}

func TestAListOfAddresses(t *testing.T) {
	d := newDeploy(t, mill)
	d.write("list.txt", "https://w3id.org/mill/talk\nhttps://w3id.org/mill/old/Mill\nhttps://w3id.org/mill/terms/Smok\nhttps://pages.example/music/looms#Lom\n")
	result, log := d.verify(generator.VerifyOptions{Addresses: filepath.Join(d.dir, "list.txt")})
	wantFaults(t, result, log, faults{"lost": 2}, "list.txt:3: error: <https://w3id.org/mill/terms/Smok> is lost: it answers 404", "no such term")
}

func TestOntologiesInFoldersAndInReleases(t *testing.T) {
	d := newDeploy(t, `-- site.toml --
url = "https://pages.example/music/"
extensions = true
[[vocabulary]]
id = "mill"
namespace = "https://w3id.org/mill/"
releases = "mill"
[[vocabulary]]
id = "barn"
namespace = "https://w3id.org/barn#"
releases = "barn"
modules = "https://w3id.org/barn/{module}"
version_iri = "https://w3id.org/barn/{version}/{module}"
-- mill/1.0/all.ttl --
<1.0> a <http://www.w3.org/2002/07/owl#Ontology> . <Mill> a <http://www.w3.org/2002/07/owl#Class> .
-- mill/1.0/wind.ttl --
<1.0/wind> a <http://www.w3.org/2002/07/owl#Ontology> . <Smock> a <http://www.w3.org/2002/07/owl#Class> .
-- mill/2.0.ttl --
<2.0> a <http://www.w3.org/2002/07/owl#Ontology> . <Mill> a <http://www.w3.org/2002/07/owl#Class> .
-- barn/1.0.ttl --
<https://w3id.org/barn/parts/loft> a <http://www.w3.org/2002/07/owl#Ontology> . <#Hay> a <http://www.w3.org/2002/07/owl#Class> .
`)
	d.expect(nil)
	for address, want := range map[string]string{
		"mill/1.0": "v1.0/mill.ttl", "mill/2.0": "v2.0/mill.ttl", "mill/1.0.rdf": "v1.0/mill.rdf", "mill/1.0/wind": "v1.0/mill/1-0-wind~",
		"barn/parts/loft": "latest/barn/-/module/parts/loft.ttl", "barn/1.0/parts/loft": "v1.0/barn/-/module/parts/loft.ttl",
	} {
		if got := d.apache.Get("https://w3id.org/"+address, "text/turtle").Location(); !strings.HasPrefix(got, "https://pages.example/music/"+want) {
			t.Errorf("%s leads to %s, want %s", address, got, want)
		}
	}
}
