package generator_test

import (
	"fmt"
	"io"
	"maps"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"ldsite/generator"
	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/turtle"
	"ldsite/generator/internal/testkit/apachetest"
	"ldsite/generator/internal/testkit/testenv"
)

const catalogueNamespace = "https://w3id.org/example/catalogue/"

// cataloguing changes a dataset at random, and knows what should come of it.
type cataloguing struct {
	*life
	*rand.Rand
	// files has the living entities, each with the file that is its own or a dump.
	files map[string]string
	// mergedInto has the others that were ever built, with "" for a deleted one.
	mergedInto map[string]string
	snapshots  []string
	added      int
}

// TestEveryIRIEverBuiltAnswers looks at the files after each step, and in the
// end asks Apache, with the rules from before the first.
func TestEveryIRIEverBuiltAnswers(t *testing.T) {
	for seed := range uint64(4) {
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			t.Parallel()
			c := startCataloguing(t, seed)
			rules, firstSite := c.build(), filepath.Join(t.TempDir(), "first")
			c.must(os.CopyFS(firstSite, os.DirFS(c.path("public"))))
			steps := []func(){c.add, c.add, c.edit, c.remove, c.move, c.merge, c.snapshot}
			for range 3 {
				for _, i := range c.Perm(len(steps)) {
					steps[i]()
					// Each build is of a commit, but a commit may have several steps.
					if c.IntN(4) == 0 {
						steps[c.IntN(len(steps)-1)]()
					}
					c.commit()
					if string(c.build()) != string(rules) {
						t.Fatal("the rules have changed")
					}
					c.expectFiles()
				}
			}
			t.Run("Apache", func(t *testing.T) {
				c.T, c.apache = t, apachetest.Start(t, firstSite)
				c.apache.Add("pages.example/music", c.path("public"))
				c.expectAnswers()
			})
		})
	}
}

func startCataloguing(t *testing.T, seed uint64) *cataloguing {
	place := []string{`releases = "snapshots"`, `tags = "v*"`}[seed%2]
	c := &cataloguing{Rand: rand.New(rand.NewPCG(seed, 1685)), files: map[string]string{}, mergedInto: map[string]string{}}
	c.life = &life{T: t, useTags: true, dir: testenv.Files(t, fmt.Sprintf(`-- .gitignore --
public
-- site.toml --
url = "https://pages.example/music/"
formats = ["ttl", "nt", "jsonld", "rdf"]
languages = "en"
checks = { tag-skipped = "off", dangling-reference = "error" }
[[dataset]]
id = "catalogue"
namespace = %q
aliases = "urn:uuid:"
source = "data"
snapshot_pages = %t
%s
`, catalogueNamespace, seed == 3, place))}
	c.git("init")
	for range 4 {
		c.add()
	}
	c.commit()
	return c
}

func (c *cataloguing) commit() {
	c.git("add", "--all")
	c.git("commit", "--allow-empty", "--message=Step")
}

func (c *cataloguing) anyLiving() string {
	return slices.Sorted(maps.Keys(c.files))[c.IntN(len(c.files))]
}

func (c *cataloguing) anyFile(local string) string {
	return []string{"data/" + local + ".ttl", "data/old/" + local + ".ttl", "data/dump.ttl"}[c.IntN(3)]
}

func (c *cataloguing) appendTo(file, text string) {
	old, _ := os.ReadFile(c.path(file)) // it may be new
	c.must(os.MkdirAll(filepath.Dir(c.path(file)), 0o777))
	c.must(os.WriteFile(c.path(file), append(old, text...), 0o666))
}

// takeOut removes an entity from its file, and returns its statements.
func (c *cataloguing) takeOut(local string) string {
	path := c.path(c.files[local])
	text, err := os.ReadFile(path)
	c.must(err)
	document, err := turtle.Read(path, text, "")
	c.must(err)
	var taken, kept string
	for _, t := range document.Triples {
		if line := fmt.Sprintf("%s %s %s .\n", t.S, t.P, t.O); strings.HasSuffix(string(t.S), local) {
			taken += line
		} else {
			kept += line
		}
	}
	if c.must(os.Remove(path)); kept != "" {
		c.appendTo(c.files[local], kept)
	}
	return taken
}

func (c *cataloguing) add() {
	c.added++
	local := fmt.Sprintf("persons/%s%03d", []string{"", "é", "a%28b%29"}[c.IntN(3)], c.added)
	// A long note makes a dump large enough to be compared in pieces.
	text := fmt.Sprintf("<urn:uuid:%s> a <%sPerson> ; <%[2]sname> \"Secret %d\" ; <%[2]stext> %[4]q",
		local, rdf.Schema, c.added, strings.Repeat("Secret ", 1000))
	if len(c.files) > 0 {
		text += fmt.Sprintf(" ; <%sknows> <urn:uuid:%s>", rdf.Schema, c.anyLiving())
	}
	c.files[local] = c.anyFile(local)
	c.appendTo(c.files[local], text+" .\n")
	// An IRI is published by a commit.
	c.commit()
}

func (c *cataloguing) edit() {
	local := c.anyLiving()
	c.appendTo(c.files[local], fmt.Sprintf("<urn:uuid:%s> <%salternateName> \"Secret %d\" .\n", local, rdf.Schema, c.Int()))
}

func (c *cataloguing) remove() {
	if local := c.anyLiving(); len(c.files) > 2 {
		c.takeOut(local)
		delete(c.files, local)
		c.mergedInto[local] = ""
	}
}

func (c *cataloguing) move() {
	local := c.anyLiving()
	text := c.takeOut(local)
	c.files[local] = c.anyFile(local)
	c.appendTo(c.files[local], text)
}

func (c *cataloguing) merge() {
	if old, living := c.anyLiving(), c.anyLiving(); old != living && len(c.files) > 2 {
		_, err := generator.Merge(generator.RetireOptions{Options: c.options(), IRI: old, ReplacedBy: catalogueNamespace + living})
		c.must(err)
		delete(c.files, old)
		c.mergedInto[old] = living
	}
}

func (c *cataloguing) snapshot() {
	version := fmt.Sprint("1.", len(c.snapshots))
	result, err := generator.Release(io.Discard, generator.ReleaseOptions{Options: c.options(), Version: version})
	c.must(err)
	if c.commit(); result.Path == "" {
		c.git("tag", "v"+version)
	}
	c.snapshots = append(c.snapshots, version)
}

func (c *cataloguing) everBuilt() []string {
	return slices.Concat(slices.Collect(maps.Keys(c.files)), slices.Collect(maps.Keys(c.mergedInto)))
}

// end follows a chain of merges.
func (c *cataloguing) end(local string) string {
	for c.mergedInto[local] != "" {
		local = c.mergedInto[local]
	}
	return local
}

func (c *cataloguing) expectFiles() {
	for _, local := range c.everBuilt() {
		for _, extension := range []string{".html", ".ttl", ".nt", ".jsonld", ".rdf"} {
			data, err := os.ReadFile(c.path("public/catalogue/" + strings.NewReplacer("%28", "(", "%29", ")").Replace(local) + extension))
			c.must(err)
			_, lives := c.files[local]
			// The page of a merged record names the living one.
			shows := lives || extension == ".html" && c.end(local) != local && c.files[c.end(local)] != ""
			if text := string(data); strings.Contains(text, "Secret") != shows || !lives && !strings.Contains(text, "deprecated") {
				c.Fatalf("%s%s, living: %t\n%s", local, extension, lives, text)
			}
		}
	}
}

func (c *cataloguing) expectAnswers() {
	formats := []string{"text/html", "text/turtle", "application/n-triples", "application/ld+json", "application/rdf+xml"}
	for _, local := range c.everBuilt() {
		iri := catalogueNamespace + local
		c.expectText(iri, local[len(local)-3:], formats...)
		var want rdf.Term
		if end := c.end(local); end != local {
			want = rdf.Term(catalogueNamespace + end)
		}
		if got := c.graph(iri).Object(rdf.Term("urn:uuid:"+local), rdf.DCTerms+"isReplacedBy"); got != want {
			c.Errorf("<%s> is replaced by %q, want %q", iri, got, want)
		}
	}
	for _, version := range c.snapshots {
		c.expectText(catalogueNamespace+"-/v"+version, "persons", formats[1:]...)
		c.expectText(catalogueNamespace+"-/v"+version, version, formats[0])
	}

	options := generator.VerifyOptions{Options: c.options(), All: true, Connect: []string{"w3id.org=" + c.apache.URL, "pages.example=" + c.apache.URL}}
	before, err := generator.Verify(c.Context(), options)
	c.must(err)
	// A withdrawal that is not deployed is a fault.
	c.add()
	local := c.anyLiving()
	c.takeOut(local)
	var log strings.Builder
	options.Log = &log
	if after, _ := generator.Verify(c.Context(), options); after.Total != before.Total+1 || !strings.Contains(log.String(), local[len(local)-3:]) {
		c.Errorf("verify misses the withdrawal of %s: %+v, before %+v\n%s", local, after, before, &log)
	}
}
