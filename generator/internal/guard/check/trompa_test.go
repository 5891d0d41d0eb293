package check

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/testkit/sitetest"
	"ldsite/generator/internal/testkit/testenv"
)

func TestTrompa(t *testing.T) {
	const profile = dataset + `profile = "trompa"`
	const uuid = ":00000001-0000-4000-8000-000000000000"
	const people = ":a a schema:Person . :b a schema:Person . :w a schema:Book .\n"
	const list = ":l a schema:ItemList ; schema:itemListElement :a , :b , :c .\n"
	runExamples(t, map[diag.Check][]example{
		diag.TrompaNode: {
			{profile, ":a a schema:Person .", ":a is not named by a UUID"},
			{profile, uuid + " a ex:Person .", "has no schema.org type"},
			{profile, uuid + " a <http://schema.org/Person> .", ""},
			{dataset, ":a a ex:Person .", ""},
		},
		diag.TrompaSource: {
			{profile, ":a a schema:Person .", ":a has no dcterms:source"},
			{profile, ":a dcterms:source ex:1 .\n:b dcterms:source \"https://vocab.example/1\" .", "a.ttl:2: warning: :b has the same dcterms:source as :a"},
			{profile, ":a dcterms:source ex:1 . :b dcterms:source ex:2 .", ""},
			{profile, ":a dcterms:source ex:1 . :b a schema:EntryPoint ; dcterms:source ex:1 . :c a schema:PropertyValue .", ""},
		},
		diag.TrompaLanguage: {
			{profile, ":a a schema:Person .", ":a has no dcterms:language"},
			{profile, `:a dcterms:language "it" .`, `"it" of :a is not one of the six languages`},
			{profile, `:a dcterms:language "ca" . :b a schema:PropertyValue .`, ""},
		},
		diag.TrompaValue: {
			{profile, `:a dcterms:date "1901" .`, "is not a day"},
			{profile, `:a dcterms:format "html" .`, "is not a media type"},
			{profile, `:a dcterms:contributor <https://source.example/page?id=1> .`, "is not a base URL"},
			{profile, `:a schema:additionalProperty [ a schema:PropertyValue ; schema:propertyID "key" ] .`, "is not a complete schema:PropertyValue"},
			{profile, `:a dcterms:date "1901-11-25" ; dcterms:format "application/mei+xml" ; dcterms:contributor "https://source.example" ;
				schema:additionalProperty [ a schema:PropertyValue ; schema:propertyID "key" ; ex:nodeValue :a ] .`, ""},
		},
		diag.TrompaMatch: {
			{profile, people + ":a skos:broadMatch :b .", "Add: :b skos:narrowMatch :a ."},
			{profile, people + ":a skos:closeMatch :b ; skos:exactMatch :b . :b skos:closeMatch :a ; skos:exactMatch :a .", "joined by both"},
			{profile, people + ":a skos:exactMatch :w . :w skos:exactMatch :a .", ":a, a schema:Person, to :w, a schema:Book"},
			{profile, people + ":a skos:relatedMatch :w ; skos:broadMatch :b ; skos:exactMatch ex:a . :w skos:relatedMatch :a . :b skos:narrowMatch :a .", ""},
		},
		diag.TrompaList: {
			{profile, list + ":a schema:position 1 . :b schema:position 2 . :c schema:position 2 .", "3 items, but 2 different positions"},
			{profile, list + ":a schema:nextItem :b . :b schema:nextItem :c . :c schema:nextItem :a .", "do not form one chain"},
			{profile, list + ":a schema:nextItem :b . :b schema:nextItem :c . :c schema:nextItem :b .", "do not form one chain"},
			{profile, list + ":c schema:nextItem :b . :a schema:previousItem :b .", ""},
			{profile, list, ""},
		},
		diag.TrompaJob: {
			{profile, ":j a schema:ControlAction ; schema:actionStatus schema:CompletedActionStatus ; schema:object ex:o .", ":j has no schema:result"},
			{profile, ":j a schema:ControlAction ; schema:actionStatus schema:ActiveActionStatus ; schema:object ex:o .", ""},
		},
		diag.TrompaProvenance: {
			{profile, ":a prov:wasRevisionOf ex:b .", "prov:wasRevisionOf is not one of"},
			{profile, ":a prov:wasDerivedFrom ex:b .", ""},
		},
	})
}

func TestTheTrompaSampleHasOnlyItsBrokenChain(t *testing.T) {
	archive, err := os.ReadFile(filepath.Join(testenv.Root(), "generator", "testdata", "sites", "trompa.txtar"))
	if err != nil {
		t.Fatal(err)
	}
	found := findings(sitetest.Load(t, testenv.Files(t, string(archive))))
	delete(found, diag.NoHistory)
	if len(found) != 1 || len(found[diag.TrompaList]) != 1 || !strings.Contains(found[diag.TrompaList][0], "Proofreading plan") {
		t.Error(found)
	}
}
