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
	case "namegrp", "ptrgrp", "dateset", "languageset", "languagedeclaration", "maintenanceagency":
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
	// bare leaves out the addresses of links.
	bare bool
	// peeks leaves the text untaken.
	peeks bool
}

// Text returns all the words in e. An empty line parts paragraphs, and each
// item or row has a line.
func (e *Element) Text() string { return flattener{}.of(e) }

// Peek is Text for one who only looks: what no one else asks for stays Untaken.
func (e *Element) Peek() string { return flattener{peeks: true}.of(e) }

// Phrase is Text on one line.
func (e *Element) Phrase() string { return oneLine(e.Text()) }

// Words is Phrase without the addresses of links, for a name.
func (e *Element) Words() string { return oneLine(flattener{bare: true}.of(e)) }

func (f flattener) of(e *Element) string {
	if e != nil {
		f.element(e)
	}
	return string(f.out)
}

func (f *flattener) element(e *Element) {
	start, items, afterElement := len(f.out), 0, false
	for _, c := range e.children {
		if c.Name == "" {
			c.taken, afterElement = c.taken || !f.peeks, afterElement && strings.TrimSpace(c.text) == ""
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
	if unit := e.Attr("unit"); unit != "" && len(f.out) > start && strings.Trim(string(f.out[start:]), "0123456789.,x× \n") == "" {
		f.words(" " + unit)
	}
	if href := e.Href(); href != "" && !f.bare && e.Name != "daoloc" && e.Name != "dao" && !strings.Contains(string(f.out[start:]), href) {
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

func isWordly(r rune) bool { return unicode.IsLetter(r) || unicode.IsNumber(r) }

func hasWords(text string) bool { return strings.ContainsFunc(text, isWordly) }

func oneLine(text string) string { return strings.Join(strings.FieldsFunc(text, isXMLSpace), " ") }
