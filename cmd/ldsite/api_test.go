package main

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"sync"
	"testing"
	"time"
)

func TestAPIQueries(t *testing.T) {
	t.Parallel()
	startAPI(t, folderOf(t, trompaSite), "").expect(
		`{ Person(identifier: "gustav") { name birthDate { year month day formatted } } }`, `[{name:Gustav Mahler,birthDate:{year:1860,month:7,day:7,formatted:1860-07-07}}]`,
		`{ Person(orderBy: name_asc) { identifier } }`, `[{identifier:alma},{identifier:gustav}]`,
		`{ Person(first: 1, offset: 1) { identifier } }`, `[{identifier:alma}]`,
		`{ Person(source: "https://source.example/gustav", name: null) { identifier } }`, `[{identifier:gustav}]`,
		`{ Person(name: "Mahler, Gustav") { identifier } }`, `[{identifier:gustav}]`,
		`{ Person(identifier: "titan") { identifier } }`, `Person:[]`,
		`{ Person(filter: {OR: [{name_starts_with: "Al"}, {birthDate_gt: {year: 1900}}]}) { identifier } }`, `[{identifier:alma}]`,
		`{ Person(filter: {source_not: null, identifier_not_in: ["x"]}) { identifier } }`, `[{identifier:gustav}]`,
		`{ ThingInterface(filter: {name_not_contains: "Mahler"}) { __typename } }`, `[{__typename:MusicComposition}]`,
		`query ($n: String = "Gustav") { w: MusicComposition(filter: {composer: {name_contains: $n}}) { composer { ...P } name @skip(if: true) } } fragment P on Person { identifier }`,
		`{w:[{composer:[{identifier:gustav}]}]}`,
		`{ searchMetadataText(substring: "mahler ALMA", onTypes: [Person], onFields: [name]) { identifier } }`, `[{identifier:alma}]`,
		`{ Person(first: -2) { name } }`, `cannot be negative`,
		`{ Person { nome } }`, `Cannot query field nome on type Person. Did you mean name`,
		`{ Person { nome a b c } }`, `Cannot query field nome on type Person.,`,
		`{ Person `+strings.Repeat(`{ exactMatch `, 21)+`{ name }`+strings.Repeat(`}`, 22), `nested more than 20`,
		`{ Person(name: "`+strings.Repeat("x", 2<<20)+`") { name } }`, `a request may have up to`,
		`mutation { DeletePerson(identifier: "alma") { name } }`, `read-only`,
	)
}

func TestAPIMutations(t *testing.T) {
	t.Parallel()
	s := startAPI(t, folderOf(t, trompaSite), apiKeys)
	link := `mutation { %sMusicCompositionComposer(from: {identifier: "titan"}, to: {identifier: "%s"}) { from { composer { identifier } } } }`
	s.expect(
		`mutation { UpdatePerson(identifier: "gustav", name: "G. \"Mahler\" .\n<a>", birthDate: null, deathDate: {year: 1911}) { birthDate { year } deathDate { formatted month } } }`,
		`{birthDate:null,deathDate:{formatted:1911,month:null}}`,
		`mutation { CreatePerson(source: "https://source.example/gustav") { identifier } }`, `has the source`,
		`mutation { CreatePerson(identifier: "../../x") { identifier } }`, `cannot be an identifier`,
		`mutation { CreatePerson(identifier: "ALMA") { identifier } }`, `is taken`,
		`mutation { CreatePerson(birthDate: {year: 1860, month: 2, day: 30}) { identifier } }`, `not a valid date`,
		`mutation { CreatePerson(birthDate: {year: 1860, day: 3}) { identifier } }`, `the day needs a month`,
		`mutation { CreatePerson(birthDate: {month: 3}) { identifier } }`, `the month needs a year`,
		`mutation { CreatePerson(name: "a\u000bb") { identifier } }`, `invisible character U+000B`,
		`mutation { CreatePerson(birthDate: {year: null}) { birthDate { year } } }`, `{birthDate:null}}}`,
		`mutation { CreateListItem(position: 99999999999) { position } }`, `32 bits`,
		`mutation { CreatePerson(identifier: "graphql") { identifier } }`, `address of the API`,
		`mutation { CreatePerson(identifier: "bruno", name: "Bruno", gender: male, language: de) { gender language } }`, `{gender:male,language:de}`,
		fmt.Sprintf(link, "Add", "bruno"), `[{identifier:gustav},{identifier:bruno}]`,
		fmt.Sprintf(link, "Merge", "bruno"), `[{identifier:gustav},{identifier:bruno}]`,
		fmt.Sprintf(link, "Merge", "titan"), `no such node`,
		fmt.Sprintf(link, "Remove", "gustav"), `composer:[{identifier:bruno}]`,
		`mutation { DeletePerson(identifier: "bruno") { name } }`, `{name:Bruno}`,
		`mutation { DeletePerson(identifier: "bruno") { name } }`, `{data:{DeletePerson:null}}`,
		`mutation { CreatePerson(identifier: "bruno") { identifier } }`, `is taken`,
		`{ MusicComposition { composer { name } } }`, `composer:[]`,
	)
	text := s.read("nodes/people.ttl")
	for _, kept := range []string{"# The composer", "# both are in use", "shoeSize> 41", `"Mahler, Gustav"@de`, `"@en`} {
		if !strings.Contains(text, kept) || strings.Contains(text, "bruno") {
			t.Errorf("the file lacks %q, or has a deleted node:\n%s", kept, text)
		}
	}
	s.build()
	for _, name := range []string{"gustav", "bruno", "/alma"} {
		if _, got := s.request(http.MethodGet, name, "", nil); got != strings.TrimSpace(s.read("public/nodes/"+name+".jsonld")) {
			t.Errorf("/%s gives\n%s\nand the site\n%s", name, got, s.read("public/nodes/"+name+".jsonld"))
		}
	}
	if status, _ := s.request(http.MethodGet, "..%2Fsite.toml", "", nil); status != http.StatusNotFound || !strings.Contains(s.read("public/nodes/bruno.ttl"), "deprecated") {
		t.Errorf("a path gives %d, or the deleted node is not retired", status)
	}
}

func TestAPIFollowsEditsByHand(t *testing.T) {
	t.Parallel()
	s := startAPI(t, folderOf(t, trompaSite), apiKeys)
	s.save("nodes/new/ada.ttl", `<ada> a <https://schema.org/Person> ; <https://schema.org/name> "Ada" .`)
	s.await(`{ Person(identifier: "ada") { name } }`, "Ada")
	// A mutation right after a save builds on it.
	s.save("nodes/new/ada.ttl", `<ada> a <https://schema.org/Person> ; <https://schema.org/name> "Ada L." ; <https://schema.org/jobTitle> "writer" .`)
	s.expect(`mutation { UpdatePerson(identifier: "ada", name: "Lovelace") { name jobTitle } }`, `{name:Lovelace,jobTitle:writer}`)
	const broken = `<ada> a "open`
	s.save("nodes/new/ada.ttl", broken)
	s.expect(`mutation { UpdatePerson(identifier: "ada", name: "Byron") { name } }`, `the sources have errors`)
	if s.read("nodes/new/ada.ttl") != broken {
		t.Error("an edit was overwritten")
	}
}

func TestAPIBesideThePreview(t *testing.T) {
	t.Parallel()
	s := startCommand(t, folderOf(t, trompaSite), apiKeys, "serve", "--api", "--addr", "127.0.0.1:0", "--api-addr", "127.0.0.1:0")
	s.create(`Person bruno name: "Bruno Walter"`)
	preview := &apiServer{T: t, url: s.preview}
	eventually(t, "the preview shows the new node", func() bool {
		_, page := preview.request(http.MethodGet, "nodes/bruno.html", "", nil)
		return strings.Contains(page, "Bruno Walter")
	})
}

func TestAPIDoesNotReadItsOwnWritesAgain(t *testing.T) {
	t.Parallel()
	for _, flag := range []string{"--commit", "--poll"} {
		dir := folderOf(t, strings.Replace(catalogueSite, "kinds.works", "kinds.places.class = \"schema:Place\"\nkinds.works", 1))
		gitIn(t, dir)
		s := startAPI(t, dir, apiKeys, flag)
		// Each load reports the broken files, so the log counts the loads.
		breakFile := func(name string) {
			s.save(name, "<open")
			eventually(t, name+" is read", func() bool { return strings.Contains(s.read("api.log"), filepath.Base(name)) })
		}
		breakFile("data/first.ttl")
		s.create(`Place places/1`, `Place places/2`)
		time.Sleep(500 * time.Millisecond)
		breakFile("data/places/second.ttl")
		if loads := strings.Count(s.read("api.log"), "first.ttl:"); loads != 2 {
			t.Errorf("with %s, two edits and two mutations made %d loads", flag, loads)
		}
	}
}

const catalogueSite = `-- site.toml --
url = "https://pages.example/"
[[dataset]]
id = "music"
namespace = "https://w3id.org/example/music/"
source = "data"
shapes = "shapes.ttl"
kinds.works.class = "schema:MusicComposition"
[[vocabulary]]
id = "keys"
namespace = "https://w3id.org/example/keys/"
source = "keys.ttl"
-- keys.ttl --
<d> a <http://www.w3.org/2004/02/skos/core#Concept> ; <http://www.w3.org/2004/02/skos/core#prefLabel> "D major"@en, "D-Dur"@de .
-- shapes.ttl --
@prefix sh: <http://www.w3.org/ns/shacl#> . @prefix schema: <https://schema.org/> .
[] sh:targetClass schema:MusicComposition ; sh:property [ sh:path schema:name ; sh:maxCount 1 ; sh:minLength 3 ],
    [ sh:path schema:composer ; sh:minCount 1 ; sh:class schema:Person ] .
-- data/persons/1.ttl --
<persons/1> a <https://schema.org/Person> ; <https://schema.org/name> "Händel" ; <https://schema.org/address> [ <https://schema.org/postalCode> 6108 ] .
-- data/works/1.ttl --
<works/1> a <https://schema.org/MusicComposition> ; <https://schema.org/name> "Saul" .
`

func TestAPIOfAnyCatalogue(t *testing.T) {
	t.Parallel()
	dir := folderOf(t, catalogueSite)
	git := gitIn(t, dir)
	git("add", "site.toml")
	s := startAPI(t, dir, apiKeys, "--commit")
	s.expect(
		`{ Person { identifier address { postalCode } } }`, `[{identifier:persons/1,address:[{postalCode:6108}]}]`,
		`mutation { CreateMusicComposition(name: "Messiah") { identifier } }`, `would add an error to ldsite check`,
		`mutation { CreateMusicComposition(identifier: "2", name: "Messiah", composer: "persons/1") { iri composer { name } } }`,
		`{iri:https://w3id.org/example/music/works/2,composer:[{name:Händel}]}`,
		// An error that was there stops nothing.
		`mutation { UpdateMusicComposition(identifier: "works/1", name: "Samson") { name } }`, `{name:Samson}`,
		`mutation { UpdateMusicComposition(identifier: "works/1", name: "S") { name } }`, `would add an error`,
		`mutation { DeletePerson(identifier: "persons/1") { name } }`, `would add an error`,
	)
	if log := git("log", "--format=%s", "--name-only"); strings.Join(strings.Fields(log), " ") != "UpdateMusicComposition works/1 data/works/1.ttl CreateMusicComposition works/2 data/works/2.ttl" {
		t.Errorf("the commits are:\n%s", log)
	}
	startAPI(t, dir, apiKeys, "--dataset", "keys").expect(
		`{ Concept { identifier prefLabel de: prefLabel(lang: "de") } }`, `de:D-Dur`, `{ __schema { mutationType { name } } }`, `mutationType:null`)
}

func TestAPIChecksAroundAChangeInALargeCatalogue(t *testing.T) {
	t.Parallel()
	site := strings.Replace(catalogueSite, "-- data/", `[] sh:targetClass schema:Person ; sh:property [ sh:path [ sh:inversePath schema:composer ] ; sh:maxCount 1 ] .
-- data/`, 1) + "-- data/filler.ttl --\n<filler> <https://schema.org/position> 0"
	var numbers strings.Builder
	for i := range 20_000 {
		fmt.Fprint(&numbers, ", ", i)
	}
	const create = `mutation { CreateMusicComposition(identifier: "%d", name: "Messiah", composer: "persons/1") { name } }`
	startAPI(t, folderOf(t, site+numbers.String()+" ."), apiKeys).expect(
		fmt.Sprintf(create, 2), "{name:Messiah}",
		fmt.Sprintf(create, 3), "would add an error",
		`mutation { DeletePerson(identifier: "persons/1") { name } }`, "would add an error",
		`mutation { DeleteMusicComposition(identifier: "works/2") { name } }`, "{name:Messiah}",
		fmt.Sprintf(create, 3), "{name:Messiah}",
	)
}

func TestAPIWithOutsideClients(t *testing.T) {
	t.Parallel()
	modules, err := filepath.Abs("../../.ci/node_modules")
	_, noNode := exec.LookPath("node")
	if _, missing := os.Stat(filepath.Join(modules, "graphql-ws")); errors.Join(err, noNode, missing) != nil && os.Getenv("LDSITE_REQUIRE_TOOLS") == "" {
		t.Skip("this needs Node and the packages that .ci/run installs")
	}
	for _, site := range []string{trompaSite, catalogueSite} {
		s := startAPI(t, folderOf(t, site), apiKeys)
		node := exec.CommandContext(t.Context(), "node", "testdata/job-cycle.cjs", s.url)
		node.Env = append(os.Environ(), "NODE_PATH="+modules)
		if out, err := node.CombinedOutput(); err != nil || !strings.Contains(string(out), "passed") {
			t.Fatalf("%v\n%s", err, out)
		}
		s.build()
	}
}

func TestAPILosesNoAcknowledgedWriteToAKill(t *testing.T) {
	t.Parallel()
	dir, random := folderOf(t, trompaSite), rand.New(rand.NewPCG(18, 18))
	for round := range 3 {
		s := startAPI(t, dir, apiKeys)
		var writers sync.WaitGroup
		// reached has the last step that was acknowledged for each node.
		var reached sync.Map
		acknowledged := make(chan bool, 10_000)
		for writer := range 16 {
			writers.Go(func() {
				for i := 0; ; i++ {
					id := fmt.Sprintf("p%d-%d-%d", round, writer, i)
					for step, mutation := range []string{
						`CreatePerson(identifier: "%s", name: "x") { name }`,
						`MergeMusicCompositionComposer(from: {identifier: "titan"}, to: {identifier: "%s"}) { to { name } }`,
						`DeletePerson(identifier: "%s") { name }`,
					}[:1+i%3] {
						if !strings.Contains(s.ask("mutation { "+fmt.Sprintf(mutation, id)+" }"), "name:x") {
							return
						}
						reached.Store(id, [2]int{step, i % 3})
						acknowledged <- true
					}
				}
			})
		}
		for range 80 + random.IntN(40) {
			select {
			case <-acknowledged:
			case <-time.After(time.Minute):
				t.Fatal("the writers are stuck")
			}
		}
		time.Sleep(time.Duration(random.IntN(5000)) * time.Microsecond)
		s.kill()
		writers.Wait()
		s.build()
		s = startAPI(t, dir, apiKeys)
		people, work := s.ask(`{ Person { identifier } }`), s.read("nodes/people.ttl")
		for id, steps := range reached.Range {
			isAlive, isLinked := strings.Contains(people, fmt.Sprint(id, "}")), regexp.MustCompile(fmt.Sprint(id, `\b[^-]`)).MatchString(work)
			// A deletion changes two files, and may have been under way.
			if step, last := steps.([2]int)[0], steps.([2]int)[1]; step == 2 && isAlive || last < 2 && !isAlive || step > 0 && isAlive != isLinked {
				t.Errorf("%s got to step %d: it is alive %t, and linked %t", id, step, isAlive, isLinked)
			}
		}
		s.kill()
	}
}
