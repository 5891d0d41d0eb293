package route

import (
	"cmp"
	"path"
	"slices"
	"strings"

	"ldsite/generator/internal/rdf/syntax"
)

// Format is a kind of file that an IRI can lead to. Its value is the extension.
type Format string

// The formats.
const (
	HTML     Format = "html"
	Turtle          = Format(syntax.Turtle)
	JSONLD          = Format(syntax.JSONLD)
	RDFXML          = Format(syntax.RDFXML)
	NTriples        = Format(syntax.NTriples)
)

// extensionPattern matches every format, whether a site writes it or not, so
// that turning one on moves no file.
var extensionPattern = `(?:html|` + strings.Join(syntax.Written(), "|") + `)`

// longestExtension is what a file's name must leave room for.
const longestExtension = len("." + JSONLD)

// MediaType returns the format's registered type, such as "text/turtle".
func (f Format) MediaType() string { return append(f.mediaTypes(), "")[0] }

func (f Format) mediaTypes() []string {
	if f == HTML {
		return []string{"text/html", "application/xhtml+xml"}
	}
	return syntax.Syntax(f).MediaTypes()
}

// Name returns what people call the format, such as "Turtle".
func (f Format) Name() string { return cmp.Or(syntax.Syntax(f).Name(), "HTML") }

// Extension is the extensions that name one format.
type Extension struct {
	Format Format
	// Pattern matches a path that ends in one of them. Its group is the rest.
	Pattern string

	names []string
}

// extensions returns those that name the format at the end of an address.
func (f Format) extensions() []string {
	switch f {
	case RDFXML:
		return []string{string(f), "owl", "xml"}
	case JSONLD:
		return []string{string(f), "json"}
	}
	return []string{string(f)}
}

func extensionsOf(rdfFormats []Format) (all []Extension) {
	for _, f := range append([]Format{HTML}, rdfFormats...) {
		pattern := strings.Join(f.extensions(), "|")
		if len(f.extensions()) > 1 {
			pattern = "(?:" + pattern + ")"
		}
		all = append(all, Extension{f, `^(.*[^/])\.` + pattern + "$", f.extensions()})
	}
	return all
}

// cutFormat splits off an extension that names a format after any IRI.
func (t *Table) cutFormat(path string) (rest string, format Format) {
	for _, e := range t.Extensions {
		for _, name := range e.names {
			if rest, ok := strings.CutSuffix(path, "."+name); ok && rest != "" && !strings.HasSuffix(rest, "/") {
				return rest, e.Format
			}
		}
	}
	return path, ""
}

// optionalExtension is a pattern, and a group, for any that cutFormat takes.
func (t *Table) optionalExtension() string {
	var names []string
	for _, e := range t.Extensions {
		names = append(names, e.names...)
	}
	if names == nil {
		return ""
	}
	return `(\.(?:` + strings.Join(names, "|") + `))?`
}

// FormatOf returns the format that an address names by its extension, or "".
func FormatOf(address string) Format {
	extension := strings.TrimPrefix(path.Ext(address), ".")
	if extension == "html" || extension == "htm" {
		return HTML
	}
	if format := Format(syntax.OfExtension(extension)); slices.Contains(syntax.Written(), string(format)) {
		return format
	}
	return ""
}
