package route

import (
	"cmp"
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
