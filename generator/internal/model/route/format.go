package route

// Format is a kind of file that an IRI can lead to. Its value is the extension.
type Format string

// The formats.
const (
	HTML     Format = "html"
	Turtle   Format = "ttl"
	JSONLD   Format = "jsonld"
	RDFXML   Format = "rdf"
	NTriples Format = "nt"
)

type formatInfo struct {
	name, mediaType string
	aliases         []string
}

var formats = map[Format]formatInfo{
	HTML:     {"HTML", "text/html", []string{"application/xhtml+xml"}},
	Turtle:   {"Turtle", "text/turtle", []string{"application/x-turtle"}},
	JSONLD:   {"JSON-LD", "application/ld+json", []string{"application/json"}},
	RDFXML:   {"RDF/XML", "application/rdf+xml", []string{"application/xml", "text/xml"}},
	NTriples: {"N-Triples", "application/n-triples", nil},
}

// extensionPattern matches every format, whether a site writes it or not, so
// that turning one on moves no file.
const extensionPattern = `(?:html|ttl|jsonld|rdf|nt)`

// longestExtension is what a file's name must leave room for.
const longestExtension = len("." + JSONLD)

// MediaType returns the format's registered type, such as "text/turtle".
func (f Format) MediaType() string { return formats[f].mediaType }

// Name returns what people call the format, such as "Turtle".
func (f Format) Name() string { return formats[f].name }
