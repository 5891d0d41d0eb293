package render

import (
	"html/template"

	"ldsite/generator/internal/input/jsonschema"
	"ldsite/generator/internal/pages/article"
	"ldsite/generator/internal/pages/markup"
)

// The exported fields in this file are what users' templates see. They are a
// promise, and docs/theming.md lists them. Every URL is ready to use on the page.

// Page is what a template gets. Of the fields from Resource on, those of its
// Kind are set.
type Page struct {
	Kind               string
	Title, Description string
	// Meta holds the title, the links for machines and the embedded JSON-LD.
	Meta template.HTML
	// Heading is the title in all its languages.
	Heading, Banner, Breadcrumbs, Versions, Pager template.HTML
	// These repeat the frame, as templates are slow to find an embedded field.
	Root, Lang, Dir               string
	Site                          *Site
	Collection                    *Collection
	Head, Header, Sidebar, Footer template.HTML

	Resource *Resource
	Overview *Overview
	List     *List
	Years    []Year
	Timeline *Timeline
	Map      *Map
	Entries  []Entry
	Changes  *Changes
	Releases []Release
	Schema   *Schema
	Schemas  []Schema
	Cards    []Card
	Pages    []Link
	Content  template.HTML
	Headings []article.Heading

	path, template string
	// explores says that the page needs the styles that a plain record does without.
	explores bool
	// embedsWhole says that the page holds the whole graph, and so not its header again.
	embedsWhole bool
	*section
	writer *markup.Writer
}

// Frame is what all pages at one depth of one tree share. It is all that
// head.html, header.html, sidebar.html and footer.html get.
type Frame struct {
	// Root leads to the site's root, and ends in a slash.
	Root      string
	Lang, Dir string
	Site      Site
	// Collection is nil on a page that is in none.
	Collection                    *Collection
	Head, Header, Sidebar, Footer template.HTML
}

// Site holds the settings that pages show.
type Site struct {
	Title, Description, URL, Logo string
	Navigation                    []Link
	Footer                        template.HTML
	// StyleSheets and Search are the URLs of the styles and the search index.
	StyleSheets []string
	Search      string
	// Languages lists those of the data, and TextLanguages those of the
	// interface, with spaces between them. TextLanguage is the one on the page.
	Languages, TextLanguages, TextLanguage string
}

// Collection is a vocabulary in one version, or a dataset.
type Collection struct {
	ID, Namespace, Version, URL string
	Title                       template.HTML
	// Lists has the A–Z lists, and Links the timeline, the changes and so on.
	Lists, Links []Link
	// Hierarchies has each tree's title, and as its URL the start of its files' names.
	Hierarchies []Link
}

// Link is an entry of a menu. Count is 0 where nothing is counted.
type Link struct {
	Title template.HTML
	URL   string
	Count int
}

// Resource is a term or an entity, or on an overview the collection itself.
type Resource struct {
	IRI, CURIE string
	// Types, Definition, Rows and Housekeeping share out the statements.
	Types, Definition  template.HTML
	Rows, Housekeeping markup.Rows
	// Identifiers shows the IRI and the CURIE, and Notice says that the
	// resource is deprecated or removed.
	Identifiers, Notice template.HTML
	// Sections has the parts, twins, children, provenance, referrers and diagram.
	Sections                     []Section
	Downloads, Citation, History template.HTML

	values
}

// Section is a titled part of a page.
type Section struct {
	ID          string
	Title, Body template.HTML
}

// Entry is a subject that shares its page with others.
type Entry struct {
	ID                       string
	Title, Identifiers, Body template.HTML
}

// Overview is what a collection's first page adds to its Resource.
type Overview struct {
	Counts []Link
	// Facts has the rows that a reader looks for first, and Rest the others.
	Facts, Rest markup.Rows
	// Top has the class diagram, the top terms of each hierarchy, the events over
	// time and the recent changes. Index has a link to every term.
	Top   []Section
	Index template.HTML
}

// List is one page of an A–Z list.
type List struct {
	// Kind is the list's name in the search index.
	Kind    string
	Count   int
	Letters []Link
	Columns []template.HTML
	Rows    []template.HTML
	// Model is the URL of the kind's shape in the data model, or "".
	Model string
	// IsFirst is false from the second page on. Data is the URL of the list's
	// files for the script, and Controls has its facets.
	IsFirst  bool
	Data     string
	Controls template.HTML
}

// Year is the part of a timeline's page that lies in one year.
type Year struct {
	Year   int
	Events []template.HTML
}

// Timeline is what is drawn around a page's Years.
type Timeline struct {
	// Histogram shows all pages' events, and is on the first only.
	Histogram template.HTML
	// Ticks names the Steps of the axis on which the events' bars lie.
	Ticks template.HTML
	Steps int
}

// Map is one page of all that has coordinates. The first has the Drawing.
type Map struct {
	Drawing   template.HTML
	HasMetres bool
	Places    []Place
}

// Place is a row below the map.
type Place struct {
	ID                 string
	Title, Coordinates template.HTML
	Records            int
	Metres             string
}

// Changes is one page of what changed in a version.
type Changes struct {
	From, To              string
	Summary, Housekeeping template.HTML
	Sections              []Section
}

// Release is a row in the list of a vocabulary's versions.
type Release struct {
	Version, Date, URL, ChangesURL string
	IsLatest, OfDataset            bool
	Terms                          int
	Summary, Downloads             template.HTML
}

// Schema is one version of a JSON Schema.
type Schema struct {
	*schemaVersion
	URL          string
	Files, Other []Link
	Identifiers  template.HTML
}

// schemaVersion has another name, so that it does not hide its field Version.
type schemaVersion = jsonschema.Version

// Card presents a collection on the home page.
type Card struct {
	Title, Summary template.HTML
	URL, Version   string
	Counts         []Link
}
