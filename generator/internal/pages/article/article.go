// Package article turns the Markdown files of a content folder into the bodies
// of pages, with their links rewritten for the site.
package article

import (
	"path"
	"path/filepath"
	"strings"

	"golang.org/x/text/unicode/norm"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/base/files"
	"ldsite/generator/internal/base/textfile"
)

// Page is one Markdown file.
type Page struct {
	// Source is the file as the user would type it.
	Source string
	// Path is the page's file in the site, such as "guide/index.html".
	Path string
	// Title comes from the front matter, the leading heading or the file's name.
	// It is "" for a home page that gives none.
	Title string
	// Description comes from the front matter or the first paragraph.
	Description string
	Lang        string
	Weight      int
	// HTML is the body, without the title. Its headings start at level 2.
	HTML     string
	Headings []Heading
	// Anchors holds every id in HTML.
	Anchors []string
	// Text is the body as one line of plain text.
	Text   string
	Links  []Link
	Assets []Asset
}

// Heading is an entry of a page's table of contents.
type Heading struct {
	Level    int
	ID, Text string
}

// Link is a link or an image in a page.
type Link struct {
	// Target is a file's path in the site, decoded, or "" for another site. It
	// starts with "../" if the link climbs out of the site.
	Target            string
	Fragment, Written string
	At                diag.Position
}

// Asset is a file that a page links or embeds, to be copied from Source to Path
// in the site.
type Asset struct{ Source, Path string }

// A folder is the content folder.
type folder struct {
	dir  string
	skip []string
	// pages maps the path of each Markdown file below dir, in NFC, to its page's.
	pages    map[string]string
	problems *diag.List
}

// Load reads the pages below dir, which may be absent, but for drafts and the
// folders in skip. A folder's index.md, or else its README.md, is its index.html.
func Load(dir string, skip []string, problems *diag.List) []*Page {
	content := &folder{dir: dir, skip: skip, pages: map[string]string{}, problems: problems}
	var drafts []*draft
	converter := newConverter()
	files.Walk(dir, skip, problems, func(file string) {
		if !isMarkdown(file) {
			return
		}
		if d := content.read(file); d != nil {
			drafts = append(drafts, d)
		}
	})
	var pages []*Page
	for _, d := range content.place(drafts) {
		converter.convert(d)
		pages = append(pages, d.Page)
	}
	return pages
}

func isMarkdown(name string) bool {
	extension := filepath.Ext(name)
	return strings.EqualFold(extension, ".md") || strings.EqualFold(extension, ".markdown")
}

// A draft is a page in the making.
type draft struct {
	*Page
	*folder
	// name is the file's path below the content folder, with slashes.
	name string
	// text is the whole file, and the Markdown starts at the offset body.
	text []byte
	body int
}

func (d *draft) position(offset int) diag.Position {
	return textfile.ErrorAt(d.Source, d.text, d.body+offset, "").Position
}

// read returns nil for a file that is unreadable or not to be published.
func (f *folder) read(file string) *draft {
	text, warning, err := textfile.Read(file)
	if warning != nil {
		f.problems.Add(warning)
	}
	if err != nil {
		f.problems.AddError(err)
		return nil
	}
	name, _ := filepath.Rel(f.dir, file) // Walk yields paths below dir
	lines := strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(string(text))
	d := &draft{Page: &Page{Source: file}, folder: f, name: norm.NFC.String(filepath.ToSlash(name)), text: []byte(lines)}
	if !d.readFrontMatter() {
		return nil
	}
	return d
}

// place gives each draft its path, and returns those whose path is their own.
func (f *folder) place(drafts []*draft) []*draft {
	indexed := map[string]bool{}
	for _, d := range drafts {
		if strings.EqualFold(stem(d.name), "index") {
			indexed[path.Dir(d.name)] = true
		}
	}
	var placed []*draft
	owners := map[string]string{}
	for _, d := range drafts {
		dir, name := path.Dir(d.name), stem(d.name)
		if strings.EqualFold(name, "index") || strings.EqualFold(name, "readme") && !indexed[dir] {
			name = "index"
		}
		d.Path = path.Join(dir, name+".html")
		if owner, taken := owners[d.Path]; taken {
			f.problems.Add(diag.Errorf(diag.Position{File: d.Source}, "this file and %s would both become %s", owner, d.Path).
				Hintf("Rename one of them."))
			continue
		}
		owners[d.Path], f.pages[d.name] = d.Source, d.Path
		placed = append(placed, d)
	}
	return placed
}

func stem(name string) string { return strings.TrimSuffix(path.Base(name), path.Ext(name)) }
