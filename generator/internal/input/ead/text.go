package ead

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"ldsite/generator/internal/rdf/iri"
)

// gap is what stands between two words, the weakest first.
type gap int

const (
	noGap gap = iota
	// wordGap is a space, unless punctuation touches it.
	wordGap
	spaceGap
	commaGap
	cellGap
	lineGap
	paragraphGap
)

var gapTexts = [...]string{"", " ", " ", ", ", " – ", "\n", "\n\n"}

// gapAround says how an element stands apart from its neighbours.
func gapAround(name, parent string) gap {
	switch name {
	case "emph", "abbr", "expan", "foreign":
		return noGap
	case "p", "head", "blockquote", "list", "chronlist", "table", "address", "note", "daodesc", "descriptivenote":
		if isCell(parent) || parent == "item" {
			return spaceGap
		}
		return paragraphGap
	case "lb", "addressline", "defitem", "chronitem", "row", "listhead", "indexentry", "change", "maintenanceevent", "source", "relation":
		return lineGap
	case "part":
		return commaGap
	}
	switch parent {
	case "defitem", "chronitem", "chronitemset", "eventgrp", "row", "listhead", "indexentry", "change", "maintenanceevent", "daterange":
		return cellGap
	case "list", "bibliography", "relatedmaterial", "separatedmaterial", "otherfindaid", "titlepage":
		return lineGap
	case "namegrp", "ptrgrp", "dateset", "languageset":
		return commaGap
	}
	return wordGap
}

func isCell(name string) bool { return name == "entry" || name == "event" }

type flattener struct {
	out     []byte
	pending gap
	// marker starts the next word, as the dash of a list item.
	marker string
}

// Text returns all the words in e. An empty line parts paragraphs, and each
// item or row has a line.
func (e *Element) Text() string {
	if e == nil {
		return ""
	}
	var f flattener
	f.element(e)
	return string(f.out)
}

// Phrase is Text on one line.
func (e *Element) Phrase() string { return oneLine(e.Text()) }

func (f *flattener) element(e *Element) {
	start, items, afterElement := len(f.out), 0, false
	for _, c := range e.children {
		if c.Name == "" {
			c.taken, afterElement = true, afterElement && strings.TrimSpace(c.text) == ""
			f.words(c.text)
			continue
		}
		around := gapAround(c.Name, e.Name)
		if around == commaGap && !afterElement {
			around = wordGap
		}
		if len(f.out) > start || around >= lineGap || around == wordGap {
			f.pending = max(f.pending, around)
		}
		if c.Name == "item" && e.Name == "list" {
			if items++; e.Attr("type", "listtype") == "ordered" {
				f.marker = strconv.Itoa(items) + ". "
			} else {
				f.marker = "- "
			}
		}
		f.element(c)
		if c.Name == "item" {
			f.marker = ""
		}
		if afterElement = true; around >= lineGap {
			f.pending = max(f.pending, around)
		}
	}
	if href := e.Href(); href != "" && e.Name != "daoloc" && e.Name != "dao" && !strings.Contains(string(f.out[start:]), href) {
		if len(f.out) > start {
			href = "(" + href + ")"
		}
		f.words(" " + href)
	}
}

func isXMLSpace(r rune) bool { return r == ' ' || r == '\n' || r == '\t' || r == '\r' }

func (f *flattener) words(text string) {
	for text != "" {
		rest := strings.TrimLeftFunc(text, isXMLSpace)
		if len(rest) < len(text) {
			f.pending = max(f.pending, spaceGap)
		}
		end := strings.IndexFunc(rest, isXMLSpace)
		if end < 0 {
			end = len(rest)
		}
		f.word(rest[:end])
		text = rest[end:]
	}
}

func (f *flattener) word(word string) {
	if strings.TrimSpace(word) == "" {
		if word != "" {
			f.pending = max(f.pending, spaceGap)
		}
		return
	}
	last, _ := utf8.DecodeLastRune(f.out)
	switch {
	case len(f.out) == 0, f.pending == wordGap && !wantsSpaceAfter(last), f.pending <= spaceGap && (word == "." || word == ","):
	case f.pending == commaGap && last == ',':
		f.out = append(f.out, ' ')
	default:
		f.out = append(f.out, gapTexts[f.pending]...)
	}
	f.out = append(append(f.out, f.marker...), word...)
	f.pending, f.marker = noGap, ""
}

func wantsSpaceAfter(r rune) bool {
	return (isWordly(r) || strings.ContainsRune(",;:.)", r)) && !unicode.In(r, unicode.Han, unicode.Hiragana, unicode.Katakana, unicode.Thai)
}

// Href returns the web address that e links to, or "".
func (e *Element) Href() string { return WebAddress(e.Attr("href")) }

// WebAddress returns text as an IRI if it is an address on the web, or else "".
func WebAddress(text string) string {
	scheme, _, _ := strings.Cut(strings.ToLower(text), ":")
	if !slices.Contains([]string{"http", "https", "ftp", "mailto"}, scheme) || !strings.Contains(text, ":") {
		return ""
	}
	var escaped strings.Builder
	for _, c := range []byte(text) {
		if c <= ' ' || strings.IndexByte("<>\"{}|^`\\", c) >= 0 {
			escaped.WriteString("%" + strings.ToUpper(strconv.FormatUint(uint64(c)+0x100, 16)[1:]))
		} else {
			escaped.WriteByte(c)
		}
	}
	if iri.Check(escaped.String()) != nil {
		return ""
	}
	return escaped.String()
}

// NameParts returns the parts of a name that is marked up in parts, without the
// punctuation between them, or else the whole name.
func (e *Element) NameParts() []string {
	var parts []string
	for _, c := range e.children {
		switch {
		case c.Name == "part" || c.Name == "emph" && c.Attr("altrender") != "":
			parts = append(parts, c.Phrase())
		case c.Name == "geographiccoordinates":
		case c.Name != "" || hasWords(c.text):
			return []string{e.Without("geographiccoordinates").Phrase()}
		}
	}
	return parts
}

// Label returns a name for people to read.
func (e *Element) Label() string {
	whole := e.Without("geographiccoordinates")
	parts := slices.DeleteFunc(e.NameParts(), func(part string) bool { return part == "" })
	if len(parts) < 2 || slices.ContainsFunc(e.children, func(c *Element) bool { return strings.TrimSpace(c.text) != "" }) {
		return whole.Phrase()
	}
	for i := range parts[1:] {
		parts[i] = strings.TrimRight(parts[i], ",")
	}
	if e.Name == "subject" || e.Name == "geogname" {
		return strings.Join(parts, " -- ")
	}
	return strings.Join(parts, ", ")
}

func isWordly(r rune) bool { return unicode.IsLetter(r) || unicode.IsNumber(r) }

func hasWords(text string) bool { return strings.ContainsFunc(text, isWordly) }

func oneLine(text string) string { return strings.Join(strings.FieldsFunc(text, isXMLSpace), " ") }
