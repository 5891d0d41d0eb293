package source

import (
	"bytes"
	"regexp"
	"slices"

	"ldsite/generator/internal/base/textfile"
	"ldsite/generator/internal/rdf/syntax"
)

const (
	exportHint    = "Export the data as Turtle, N-Triples, RDF/XML or JSON-LD."
	protegeHint   = `In Protégé, choose File, "Save as" and "Turtle Syntax".`
	unpackHint    = "Unpack it first. Of compressed files, only gzip (.gz) is read."
	plainTextHint = textfile.SaveAsPlainText

	// headSize is how much of a file, after its opening comments, tells its format.
	headSize = 1024
)

// foreign is a kind of file that is not read, and what to do about it.
type foreign struct{ kind, hint string }

// signatures tells foreign files by their first bytes.
var signatures = []struct {
	start string
	foreign
}{
	{"version https://git-lfs.", foreign{"a Git LFS pointer", `Run "git lfs pull" to get the real file. In a GitHub workflow, ` +
		"give the checkout step \"lfs: true\".\nA git tag holds only the pointer: put a copy of that release into the releases folder."}},
	{"/annex/objects/", foreign{"a git-annex pointer", `Run "git annex get" to get the real file.`}},
	{"PK\x03\x04", foreign{"a ZIP archive or an Office document", "Unpack an archive first, and save a document as plain text."}},
	{"BZh91AY", foreign{"a bzip2 file", unpackHint}},
	{"\xfd7zXZ\x00", foreign{"an xz file", unpackHint}},
	{"\x28\xb5\x2f\xfd", foreign{"a Zstandard file", unpackHint}},
	{"7z\xbc\xaf\x27\x1c", foreign{"a 7-Zip archive", unpackHint}},
	{"\xd0\xcf\x11\xe0", foreign{"an Office document", plainTextHint}},
	{`{\rtf`, foreign{"rich text (RTF)", plainTextHint}},
	{"%PDF-", foreign{"a PDF document", exportHint}},
	{"$HDT", foreign{"HDT", exportHint}},
	{"format-version: ", foreign{"an OBO file", protegeHint}},
}

func foreignBytes(data []byte) *foreign {
	const tarMark = 257
	for i := range signatures {
		if hasPrefix(data, signatures[i].start) {
			return &signatures[i].foreign
		}
	}
	if hasPrefix(data[min(tarMark, len(data)):], "ustar\x00") || hasPrefix(data[min(tarMark, len(data)):], "ustar  \x00") {
		return &foreign{"a tar archive", "Unpack it first."}
	}
	return nil
}

func hasPrefix(data []byte, start string) bool {
	return len(data) >= len(start) && string(data[:len(start)]) == start
}

// mentions reports whether text in an unknown encoding has one of some ASCII words.
func mentions(data []byte, words ...string) bool {
	narrow := bytes.ReplaceAll(data, []byte{0}, nil)
	return slices.ContainsFunc(words, func(word string) bool { return bytes.Contains(narrow, []byte(word)) })
}

var (
	webPage    = regexp.MustCompile(`^(?i)<(?:!doctype html|html[\s>][^:]*?<(?:head|body))`)
	functional = regexp.MustCompile(`^(?:Prefix|Ontology)\(`)
	manchester = regexp.MustCompile(`^(?:Prefix: [\w-]*: <|Ontology:\s+<[^>]*>\s+(?:<[^>]*>\s+)?(?:[A-Z]\w+:\s|$))`)

	xmlStart    = regexp.MustCompile(`^<(?:\?xml\s|!--\s|!DOCTYPE\s|[\w.:-]+\s+[\w.:-]+\s*=\s*["'])`)
	jsonStart   = regexp.MustCompile(`^(?:\[\s*)?\{\s*"`)
	turtleStart = regexp.MustCompile(`^(?i)(?:@?prefix\s+[\w.-]*:\s*<|@?base\s*<|(?:<[a-z][\w+.-]*:[^\s<>]*>|_:\S+)\s+<[a-z][\w+.-]*:[^\s<>]*>\s)`)
)

// head returns the start of a text, after blank lines and Turtle's comments.
func head(text []byte) []byte {
	for {
		text = bytes.TrimLeft(text, " \t\r\n")
		if !hasPrefix(text, "#") {
			return text[:min(len(text), headSize)]
		}
		end := bytes.IndexAny(text, "\r\n")
		if end < 0 {
			return nil
		}
		text = text[end:]
	}
}

// sniff returns the format that a text's head shows beyond doubt, or else the
// foreign kind, or neither. N-Triples shows as Turtle.
func sniff(head []byte) (syntax.Syntax, *foreign) {
	switch {
	// The commonest starts are spared the patterns.
	case hasPrefix(head, "@prefix"), hasPrefix(head, "<http:"), hasPrefix(head, "<https:"), turtleStart.Match(head):
		return syntax.Turtle, nil
	case jsonStart.Match(head):
		return syntax.JSONLD, nil
	case webPage.Match(head):
		return "", &foreign{"a web page (HTML)", `Download the data itself and not the page that shows it. On GitHub, that is the "Raw" button.`}
	case xmlStart.Match(head):
		return syntax.RDFXML, nil
	case functional.Match(head):
		return "", unreadFormat(".ofn")
	case manchester.Match(head):
		return "", unreadFormat(".omn")
	}
	return "", nil
}
