package rdfxml

import (
	"encoding/xml"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"ldsite/generator/internal/rdf"
)

const (
	xmlNamespace   = "http://www.w3.org/XML/1998/namespace"
	xmlnsNamespace = "http://www.w3.org/2000/xmlns/"
)

// Check returns the first statement that RDF/XML cannot express, and why.
func Check(triples []rdf.Triple) (rdf.Triple, error) {
	var last rdf.Triple
	for _, t := range triples {
		var err error
		if t.S != last.S {
			err = checkCharacters(t.S)
		}
		if err == nil && t.P != last.P {
			err = checkPredicate(t.P)
		}
		if err == nil {
			err = checkCharacters(t.O)
		}
		if err != nil {
			return t, err
		}
		last = t
	}
	return rdf.Triple{}, nil
}

func checkPredicate(p rdf.Term) error {
	if isReserved(p) {
		return fmt.Errorf("RDF/XML cannot express the property %s, because it uses that name for its own syntax", p)
	}
	if _, local := splitName(p); local == "" {
		return fmt.Errorf("RDF/XML cannot express the property %s, because it does not end in an XML name, which starts with a letter", p)
	}
	return checkCharacters(p)
}

func checkCharacters(t rdf.Term) error {
	if t.IsBlank() {
		return nil
	}
	if t.IsLiteral() && !t.IsString() && t.XSDName() == "" {
		if err := checkCharacters(t.Datatype()); err != nil {
			return err
		}
	}
	text := t.Value()
	for i := 0; i < len(text); i++ {
		if c := text[i]; ' ' <= c && c < utf8.RuneSelf {
			continue
		}
		r, size := utf8.DecodeRuneInString(text[i:])
		if r == utf8.RuneError && size == 1 {
			return errors.New("RDF/XML cannot express bytes that are not UTF-8 text")
		}
		if isForbidden(r) {
			return fmt.Errorf("RDF/XML cannot express the invisible character %U, which XML forbids", r)
		}
		i += size - 1
	}
	return nil
}

func isForbidden(r rune) bool {
	return r < ' ' && r != '\t' && r != '\n' && r != '\r' || r == 0xfffe || r == 0xffff
}

// isReserved reports whether name is part of the syntax, now or formerly.
func isReserved(name rdf.Term) bool {
	local, ok := strings.CutPrefix(string(name), rdf.RDF)
	switch local {
	case "RDF", "ID", "about", "parseType", "resource", "nodeID", "datatype", "Description", "li",
		"aboutEach", "aboutEachPrefix", "bagID":
		return ok
	}
	return false
}

// splitName cuts the longest XML name, which may be empty, off an IRI's end.
func splitName(iri rdf.Term) (namespace, local string) {
	text := string(iri)
	start := len(text)
	for i := len(text); i > 0; {
		r, size := utf8.DecodeLastRuneInString(text[:i])
		if i -= size; startsName(r) {
			if !isXMLsOwn(text[:i]) {
				start = i
			}
		} else if !continuesName(r) {
			break
		}
	}
	return text[:start], text[start:]
}

func isXMLsOwn(namespace string) bool {
	return namespace == xmlNamespace || namespace == xmlnsNamespace
}

// isName reports whether text is an XML name without a colon.
func isName(text string) bool {
	for i, r := range text {
		if !startsName(r) && (i == 0 || !continuesName(r)) {
			return false
		}
	}
	return text != ""
}

func startsName(r rune) bool {
	return 'a' <= r|0x20 && r|0x20 <= 'z' || r == '_' || r > unicode.MaxASCII && (isCommonLetter(r) || isElementName(string(r)))
}

// isCommonLetter spares most Latin, Cyrillic and Han letters the slow test.
func isCommonLetter(r rune) bool {
	return 'À' <= r && r <= 'ı' && r != '×' && r != '÷' || 'А' <= r && r <= 'я' || 0x4e00 <= r && r <= 0x9fa5
}

func continuesName(r rune) bool {
	return '0' <= r && r <= '9' || r == '-' || r == '.' || r > unicode.MaxASCII && isElementName("a"+string(r))
}

// isElementName asks encoding/xml, which like most parsers in use knows only
// the letters of XML 1.0's fourth edition.
func isElementName(name string) bool {
	_, err := xml.NewDecoder(strings.NewReader("<" + name + "/>")).RawToken()
	return err == nil
}

// Writable returns those of the triples that RDF/XML can express.
func Writable(triples []rdf.Triple) []rdf.Triple {
	return slices.DeleteFunc(slices.Clone(triples), func(t rdf.Triple) bool {
		_, err := Check([]rdf.Triple{t})
		return err != nil
	})
}
