package rdfxml

import (
	"cmp"
	"io"
	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/iri"
	"strings"
	"unicode"
	"unicode/utf8"
)

// WriteTight is Write without indents, and with the namespace of most properties
// as the default one. A large graph also gets a base for its subjects.
func WriteTight(w io.Writer, triples []rdf.Triple, prefixes *rdf.Prefixes) error {
	return write(w, triples, prefixes, true)
}

// commonestPrefix judges by the first statements.
func (x *writer) commonestPrefix(triples []rdf.Triple) (name string) {
	lead := 0
	for _, t := range triples[:min(len(triples), 200)] {
		switch prefix := x.element(t.P).Name; {
		case prefix == "rdf" || prefix == localPrefix:
		case lead == 0 || prefix == name:
			name, lead = prefix, lead+1
		default:
			lead--
		}
	}
	return name
}

// sharedFolder returns the folder in which the subjects of a large graph lie,
// bar strays at its start and end, or "".
func sharedFolder(triples []rdf.Triple) string {
	const large, samples = 10_000, 16
	if len(triples) < large {
		return ""
	}
	folder := ""
	for i := 1; i < samples; i++ {
		subject := triples[i*len(triples)/samples].S
		if !subject.IsIRI() {
			continue
		}
		folder = cmp.Or(folder, string(subject))
		for !strings.HasSuffix(folder, "/") || !strings.HasPrefix(string(subject), folder) {
			if folder = folder[:len(folder)-1]; folder == "" {
				return ""
			}
		}
	}
	if strings.Count(folder, "/") < 3 || iri.Resolve(folder, "a") != folder+"a" {
		return ""
	}
	return folder
}

// relative cuts the base from an IRI whose rest every parser resolves alike.
func relative(absolute, base string) string {
	isOdd := func(r rune) bool {
		return r >= utf8.RuneSelf || !unicode.IsLetter(r) && !unicode.IsDigit(r) && r != '/' && r != '-' && r != '_'
	}
	if rest, ok := strings.CutPrefix(absolute, base); ok && rest != "" && rest[0] != '/' && !strings.Contains(rest, "//") && !strings.ContainsFunc(rest, isOdd) {
		return rest
	}
	return absolute
}
