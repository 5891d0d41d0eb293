package ead

import (
	"bytes"
	"regexp"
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

var bareLineEnd = regexp.MustCompile(`([\pL\d)])\n`)

var gapTexts = [...]string{"", " ", " ", ", ", " – ", "\n", "\n\n"}

// gapAround says how an element stands apart from its neighbours.
func gapAround(e *Element, parent string, afterElement bool) gap {
	switch e.Name {
	case "emph":
		// British archives mark fields so, with nothing between them.
		if afterElement && e.Attr("altrender") != "" && e.Attr("render") == "" {
			return wordGap
		}
		return noGap
	case "abbr", "expan", "foreign":
		return noGap
	case "p", "head", "blockquote", "list", "chronlist", "table", "address", "note", "footnote", "daodesc", "descriptivenote":
		if isCell(parent) || parent == "item" || isFootnote(e, parent) {
			return spaceGap
		}
		return paragraphGap
	case "lb", "addressline", "defitem", "chronitem", "row", "listhead", "indexentry", "change", "maintenanceevent", "source", "relation":
		return lineGap
	}
	switch parent {
	case "defitem", "chronitem", "chronitemset", "eventgrp", "row", "listhead", "indexentry", "change", "maintenanceevent", "daterange":
		return cellGap
	case "list", "bibliography", "relatedmaterial", "separatedmaterial", "otherfindaid", "titlepage":
		return lineGap
	case "namegrp", "ptrgrp", "dateset", "languageset", "languagedeclaration", "maintenanceagency", "dimensions":
	default:
		afterElement = afterElement && e.Name == "part"
	}
	if afterElement {
		return commaGap
	}
	return wordGap
}

func isFootnote(e *Element, parent string) bool {
	return e.Name == "footnote" || e.Name == "note" && (parent == "p" || parent == "unittitle")
}

// enclosure returns the marks that an element's text is printed between.
func enclosure(e *Element, parent string) (opening, closing string) {
	switch render := e.Attr("render"); {
	case isFootnote(e, parent):
		return "[", "]"
	case strings.HasSuffix(render, "doublequote"), e.Name == "quote":
		return "“", "”"
	case strings.HasSuffix(render, "singlequote"):
		return "‘", "’"
	}
	return "", ""
}

func isCell(name string) bool { return name == "entry" || name == "event" }

type flattener struct {
	out     []byte
	pending gap
	// marker starts the next word, as the dash of a list item.
	marker string
	// bare leaves out all that is no text of the file, such as the addresses of links.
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

// Clauses is Phrase with a semicolon where a line ended without any mark.
func (e *Element) Clauses() string { return oneLine(bareLineEnd.ReplaceAllString(e.Text(), "$1;\n")) }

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
		around := gapAround(c, e.Name, afterElement)
		if c.Name == "lb" && f.pending == lineGap {
			around = paragraphGap
		}
		if len(f.out) > start || around >= lineGap || around == wordGap {
			f.pending = max(f.pending, around)
		}
		switch {
		case c.Name == "item" && e.Name == "list":
			if items++; e.Attr("type", "listtype") == "ordered" {
				f.marker = strconv.Itoa(items) + ". "
			} else {
				f.marker = "- "
			}
			f.element(c)
			f.marker = ""
		case c.Name == "entry" && c.Peek() == "":
			// The cells after it stay in their columns.
			f.marker += "– "
		default:
			f.enclosed(c, e.Name)
		}
		if afterElement = true; around >= lineGap {
			f.pending = max(f.pending, around)
		}
	}
	if e.Name == "row" {
		f.marker = ""
	}
	f.attributes(e, start)
}

// enclosed makes one paragraph of an element that has marks around it.
func (f *flattener) enclosed(e *Element, parent string) {
	opening, closing := enclosure(e, parent)
	if opening == "" || f.bare {
		f.element(e)
	} else if text := oneLine(flattener{peeks: f.peeks}.of(e)); text != "" {
		if last, _ := utf8.DecodeLastRune(f.out); strings.IndexFunc(text, isQuote) == 0 || isQuote(last) && f.pending < spaceGap {
			opening, closing = "", ""
		}
		f.word(opening + text + closing)
	}
}

func isQuote(r rune) bool { return strings.ContainsRune(`"“„‘«»`, r) }

// attributes adds what they say beyond the text of e, which begins at start.
func (f *flattener) attributes(e *Element, start int) {
	add := func(text string) {
		if text == "" || bytes.Contains(f.out[start:], []byte(text)) {
			return
		}
		if len(f.out) > start {
			text = "(" + text + ")"
		}
		f.words(" " + text)
	}
	if unit := e.Attr("unit"); unit != "" && len(f.out) > start && len(bytes.Trim(f.out[start:], "0123456789.,x× \n")) == 0 {
		f.words(" " + unit)
	}
	switch {
	case e.Name == "date" && len(f.out) == start:
		add(e.Attr("normal"))
	case f.bare, e.Name == "daoloc", e.Name == "dao":
	default:
		add(e.Attr("expan"))
		add(e.Href())
	}
}

func isXMLSpace(r rune) bool { return r == ' ' || r == '\n' || r == '\t' || r == '\r' }

func (f *flattener) words(text string) {
	for text != "" {
		rest := strings.TrimLeftFunc(text, isXMLSpace)
		if space := text[:len(text)-len(rest)]; space != "" {
			f.pending = max(f.pending, spaceGap)
			// Databases export a field's paragraphs as they were typed.
			if strings.Count(space, "\n") > 1 && rest != "" && bytes.ContainsAny(f.out[max(len(f.out)-1, 0):], ".!?:") {
				f.pending = paragraphGap
			}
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
