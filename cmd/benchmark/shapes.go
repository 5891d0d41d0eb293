//go:build linux

package main

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// A shape is data whose site is apt to grow with the square of its size.
type shape struct {
	name string
	// size is that of the larger of two sites, which is ten times the other.
	size  int
	write func(ctx context.Context, dir string, size int) error
	// page is one that each site must have.
	page string
}

const shapePrefixes = prefixes + "@prefix : <" + namespace + "> .\n@prefix skos: <http://www.w3.org/2004/02/skos/core#> .\n"

func shapes() []shape {
	const page = "catalogue/e0.html"
	return []shape{
		{"entities that share one blank node, which points back at each", 4000,
			linked("", ":e%[1]d schema:isPartOf _:c . _:c schema:hasPart :e%[1]d ."), page},
		{"entities in one RDF list", 40_000, listed, page},
		{"entities that refer to one hub, which points back at each", 100_000,
			linked(`:hub schema:name "Hub" .`, ":e%[1]d schema:creator :hub ; schema:about :hub . :hub schema:subjectOf :e%[1]d ."), page},
		{"entities in one match cluster", 20_000, linked("", ":e%[1]d skos:exactMatch :e0 . :e0 skos:exactMatch :e%[1]d ."), page},
		{"releases of 50 terms, which all change in each", 300, writeReleases, "v1.0/v/e0.html"},
		{"vocabularies with 15 git tags for all, and `skip_unchanged`", 120, writeTagged, "latest/v0/e0.html"},
	}
}

// shapeGrowth holds ten times the data to 15 times the time and the bytes.
func (b *bench) shapeGrowth(ctx context.Context, dir string) error {
	var failures []error
	for i, s := range shapes() {
		failures = append(failures, b.growthOf(ctx, s, filepath.Join(dir, fmt.Sprint(i))))
	}
	return errors.Join(failures...)
}

func (b *bench) growthOf(ctx context.Context, s shape, dir string) (err error) {
	few := max(int(float64(s.size)*b.scale)/10, 1)
	var spent [2]cost
	var bytes [2]float64
	for i, size := range []int{few, 10 * few} {
		if err = s.write(ctx, dir, size); err == nil {
			spent[i], err = b.repeat(ctx, public(dir), b.buildCommand(dir)...)
		}
		if err == nil {
			_, err = os.Stat(filepath.Join(public(dir), s.page))
		}
		if err == nil {
			err = eachFile(public(dir), func(_ string, info fs.FileInfo) error {
				bytes[i] += float64(info.Size())
				return nil
			})
		}
		if b.remove(dir); err != nil {
			return err
		}
	}
	b.report(fmt.Sprintf("%d %s, against %d", 10*few, s.name, few),
		fmt.Sprintf("%s and %.1f MB; %s and %.1f MB", spent[1], bytes[1]/1e6, spent[0], bytes[0]/1e6),
		max(spent[1].seconds/spent[0].seconds, bytes[1]/bytes[0]), 15, "×")
	return nil
}

func each(size int, format string) string {
	var text strings.Builder
	for i := range size {
		fmt.Fprintf(&text, format+"\n", i)
	}
	return text.String()
}

func writeEntities(dir string, size int, links string) error {
	return errors.Join(writeFile(filepath.Join(dir, "site.toml"), fmt.Appendf(nil, settings, "history.off = true")),
		writeFile(filepath.Join(dir, "data", "all.ttl"), []byte(shapePrefixes+each(size, `:e%[1]d a schema:Book ; schema:name "Book %[1]d" .`)+links)))
}

func linked(once, link string) func(context.Context, string, int) error {
	return func(_ context.Context, dir string, size int) error {
		return writeEntities(dir, size, once+each(size, link))
	}
}

func listed(_ context.Context, dir string, size int) error {
	return writeEntities(dir, size, ":list schema:itemListElement ("+each(size, ":e%d")+") .")
}

const (
	siteSettings = "title = \"Benchmark\"\nurl = \"https://example.org/\"\n"
	term         = `:e%%[1]d a skos:Concept ; skos:prefLabel "Term %%[1]d"@en ; skos:definition "Wording %d."@en .`
)

func writeReleases(_ context.Context, dir string, size int) error {
	err := writeFile(filepath.Join(dir, "site.toml"), fmt.Appendf(nil, "%s[[vocabulary]]\nid = \"v\"\nnamespace = %q\nreleases = \"releases\"\n", siteSettings, namespace))
	for n := range size {
		err = errors.Join(err, writeFile(filepath.Join(dir, "releases", fmt.Sprintf("1.%d.ttl", n)), []byte(shapePrefixes+each(50, fmt.Sprintf(term, n)))))
	}
	return err
}

// writeTagged adds a fifteenth of the vocabularies with each tag.
func writeTagged(ctx context.Context, dir string, size int) error {
	const tags = 15
	_, err := run(ctx, "git", "init", "--quiet", dir)
	config := siteSettings
	for tag, n := 0, 0; tag < tags; tag++ {
		for ; n*tags < (tag+1)*size; n++ {
			own := fmt.Sprintf("https://w3id.org/example/v%d/", n)
			config += fmt.Sprintf("[[vocabulary]]\nid = \"v%d\"\nnamespace = %q\nsource = \"v%[1]d.ttl\"\ntags = \"v*\"\nskip_unchanged = true\n", n, own)
			err = errors.Join(err, writeFile(filepath.Join(dir, fmt.Sprintf("v%d.ttl", n)), []byte(strings.Replace(shapePrefixes, namespace, own, 1)+each(10, fmt.Sprintf(term, 1)))))
		}
		err = errors.Join(err, writeFile(filepath.Join(dir, "site.toml"), []byte(config)))
		for _, step := range [][]string{{"add", "."}, {"commit", "--quiet", "--allow-empty", "--no-gpg-sign", "--message=Release"}, {"tag", "--no-sign", fmt.Sprintf("v1.%d", tag)}} {
			if err == nil {
				_, err = run(ctx, append([]string{"git", "-C", dir, "-c", "user.name=Benchmark", "-c", "user.email=benchmark@example.org"}, step...)...)
			}
		}
	}
	return err
}
