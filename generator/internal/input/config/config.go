// Package config reads and validates site.toml.
package config

import (
	"path/filepath"
	"strings"

	"ldsite/generator/internal/base/diag"
)

// Site is a site's settings, validated and with the defaults filled in. Paths
// in it are as written; Path makes them usable.
type Site struct {
	Title       string `toml:"title"`
	Description string `toml:"description"`
	// URL is where the files are hosted. It ends in a slash.
	URL       string  `toml:"url"`
	Languages Strings `toml:"languages"`
	// Formats holds "ttl", "jsonld", "rdf" and "nt", each at most once.
	Formats       Strings `toml:"formats"`
	PortableNames bool    `toml:"portable_names"`
	// Extensions lets an extension after any IRI name the format.
	Extensions bool `toml:"extensions"`
	// RulesDir is the default for the collections whose IRIs lie below it.
	RulesDir string `toml:"rules_dir"`
	// Labels names RDF files that are read for labels only.
	Labels      Strings      `toml:"labels"`
	Maintainers []Maintainer `toml:"maintainers"`
	// Contexts maps the URL of a JSON-LD context to a local file.
	Contexts map[string]string `toml:"contexts"`
	// Prefixes adds to those that the sources declare.
	Prefixes map[string]string `toml:"prefixes"`
	// Checks maps a check's name to "error", "warning", "note" or "off".
	Checks  map[string]string `toml:"checks"`
	Theme   Theme             `toml:"theme"`
	History History           `toml:"history"`
	// Text overrides interface text, by language and then by key.
	Text map[string]map[string]string `toml:"text"`

	Vocabularies []*Vocabulary `toml:"vocabulary"`
	Datasets     []*Dataset    `toml:"dataset"`
	Schemas      []*Schemas    `toml:"schemas"`
	Redirects    []*Redirect   `toml:"redirects"`

	// File is the settings file, and Dir its folder.
	File string `toml:"-"`
	Dir  string `toml:"-"`
	// lines maps keys such as "vocabulary.0.id" to their line.
	lines map[string]int
	// text holds the file's lines.
	text []string
	// pathKeys maps each Path to read to the key that names it.
	pathKeys map[string]string
}

// Maintainer is a contact for the w3id.org README.
type Maintainer struct {
	Name   string `toml:"name"`
	GitHub string `toml:"github"`
	Email  string `toml:"email"`
}

// Theme holds the looks that need no template.
type Theme struct {
	Logo       string `toml:"logo"`
	Accent     string `toml:"accent"`
	Footer     string `toml:"footer"`
	Navigation []Link `toml:"navigation"`
}

// Link is an entry of the navigation.
type Link struct {
	Title string `toml:"title"`
	URL   string `toml:"url"`
}

// Collection is what vocabularies and datasets have in common.
type Collection struct {
	ID        string  `toml:"id"`
	Title     string  `toml:"title"`
	Namespace string  `toml:"namespace"`
	Source    Strings `toml:"source"`
	// RulesDir is the folder on the namespace's host that holds the rules,
	// such as "kim/hcrt", without outer slashes; "" for the default.
	RulesDir string  `toml:"rules_dir"`
	Shapes   Strings `toml:"shapes"`
	Labels   Strings `toml:"labels"`
	// Order is the order in which trees start: "notation", "label", "source" or "".
	Order string `toml:"order"`
	// At is where the collection's namespace stands in the settings.
	At diag.Position `toml:"-"`
}

// Vocabulary is a collection with versions.
type Vocabulary struct {
	Collection
	Releases string `toml:"releases"`
	Tags     string `toml:"tags"`
	XMLCopy  bool   `toml:"xml_copy"`
	// IRI and VersionIRI hold the further addresses of the vocabulary and of its
	// releases, and Modules is the pattern of its modules' IRIs.
	IRI        Strings `toml:"iri"`
	VersionIRI Strings `toml:"version_iri"`
	Modules    string  `toml:"modules"`
	// Latest is "dev" if IRIs without a version lead to the working copy.
	Latest string `toml:"latest"`
	// SkipUnchanged passes over the tags at which the vocabulary did not change.
	SkipUnchanged bool `toml:"skip_unchanged"`
	// SkipTags names the tags that match Tags and are no release.
	SkipTags Strings `toml:"skip_tags"`
	// Key is the vocabulary's section as Site.At names it.
	Key string `toml:"-"`
}

// Dataset is a collection whose IRIs lead to its working data.
type Dataset struct {
	Collection
	Aliases Strings `toml:"aliases"`
	// Releases and Tags say where the snapshots are, and SnapshotPages gives
	// each of their entities files of its own.
	Releases      string `toml:"releases"`
	Tags          string `toml:"tags"`
	SnapshotPages bool   `toml:"snapshot_pages"`
	// Path is the dataset's folder in the site, without outer slashes. For a
	// namespace under the site's URL it is the namespace's own path, which is
	// "" if the two are equal.
	Path    string `toml:"path"`
	Profile string `toml:"profile"`
	// PublishShapes makes a page of the shapes, the dataset's data model.
	PublishShapes bool `toml:"publish_shapes"`
	// MintUnder is what new IRIs start with: the namespace, or an alias.
	MintUnder string `toml:"mint_under"`
	// IndexURL is an address that the shapes use for the site's datasets/ folder.
	IndexURL string           `toml:"index_url"`
	Kinds    map[string]*Kind `toml:"kinds"`
}

// Kind describes the entities whose local name starts with one segment.
// Classes and properties in it are CURIEs or IRIs.
type Kind struct {
	Class string `toml:"class"`
	Title string `toml:"title"`
	// Mint is "random", "uuid" or "name".
	Mint string `toml:"mint"`
	// IndexClass turns on the index file datasets/{kind}.ttl.
	IndexClass string `toml:"index_class"`
	// Label holds rules such as "{schema:familyName}, {schema:givenName}".
	// The first that finds something wins.
	Label Strings `toml:"label"`
	// OtherLabels and Classifications hold property paths, whose values become
	// skos:altLabel and skos:broader in the index file.
	OtherLabels     Strings `toml:"other_labels"`
	Classifications Strings `toml:"classifications"`
	// Columns holds the properties that the kind's list shows.
	Columns Strings `toml:"columns"`
	// Facets holds the property paths by which readers narrow the list.
	Facets Strings `toml:"facets"`
	// Key is the kind's section as Site.At names it, and At its heading.
	Key string        `toml:"-"`
	At  diag.Position `toml:"-"`
}

// Schemas is a folder of versioned JSON Schema files.
type Schemas struct {
	Namespace string        `toml:"namespace"`
	Source    string        `toml:"source"`
	RulesDir  string        `toml:"rules_dir"`
	At        diag.Position `toml:"-"`
}

// Path turns a path from the settings into one from the working folder.
func (s *Site) Path(name string) string {
	name = filepath.FromSlash(strings.ReplaceAll(name, `\`, "/"))
	if filepath.IsAbs(name) {
		return filepath.Clean(name)
	}
	return filepath.Join(s.Dir, name)
}

// Paths applies Path to each name.
func (s *Site) Paths(names []string) []string {
	paths := make([]string, len(names))
	for i, name := range names {
		paths[i] = s.Path(name)
	}
	return paths
}

// Collections returns the vocabularies, and then the datasets.
func (s *Site) Collections() (all []*Collection) {
	for _, v := range s.Vocabularies {
		all = append(all, &v.Collection)
	}
	for _, d := range s.Datasets {
		all = append(all, &d.Collection)
	}
	return all
}
