// Package ead reads finding aids in EAD 2002 and EAD3 into a tree of their
// public elements, and makes sense of their text, names, dates and extents.
package ead

import (
	"cmp"
	"encoding/xml"
	"errors"
	"io"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/encoding/charmap"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/base/textfile"
	"ldsite/generator/internal/rdf/rdfxml"
)

// maxNesting is how deep elements may lie within each other.
const maxNesting = 500

var (
	startTag  = regexp.MustCompile(`(?i)<([\w.-]+:)?ead[\s>]`)
	parts     = regexp.MustCompile(`(?i)<([\w.-]+:)?(eadheader|control|archdesc)[\s>]`)
	unitTitle = regexp.MustCompile(`<([\w.-]+:)?unittitle[\s>]`)
	// doctype takes in the declarations between square brackets.
	doctype         = regexp.MustCompile(`(?s)<!DOCTYPE[^\[>]*(\[.*?\]\s*)?>`)
	comment         = regexp.MustCompile(`(?s)<!--.*?-->`)
	audienceDefault = regexp.MustCompile(`<!ATTLIST[^>]*audience[^>]*["']internal["']`)
)

// Document is one finding aid.
type Document struct {
	File string
	// Root is the ead element, without all that is internal.
	Root *Element
}

// Is reports whether the start of a file shows it to hold a finding aid.
func Is(start []byte) bool {
	text := strings.ReplaceAll(string(start), "\x00", "") // UTF-16 too
	return IsXML(start) && startTag.MatchString(text) && parts.MatchString(text)
}

// IsPart reports whether the start of a file has the title of a unit.
func IsPart(start []byte) bool { return unitTitle.Match(start) }

// IsXML reports whether a file in any encoding starts with a tag.
func IsXML(start []byte) bool {
	// Bytes that are no UTF-8, such as UTF-16's byte-order mark, count as U+FFFD.
	return strings.HasPrefix(strings.TrimLeft(string(start), "\x00\uFFFD\uFEFF \t\r\n"), "<")
}

// Read returns the finding aids in a file: one, or as many as a wrapper such as
// OAI-PMH holds. It opens no DTD and no external entity.
func Read(file string, data []byte, problems *diag.List) []*Document {
	text, warning, err := rdfxml.Text(file, data)
	if warning != nil {
		problems.Add(warning)
	}
	if err != nil {
		problems.AddError(err)
		return nil
	}
	_, declarations, _ := strings.Cut(comment.ReplaceAllString(doctype.FindString(text), ""), "[")
	r := reader{file: file, text: text, problems: problems, entities: readEntities(declarations, text)}
	if audienceDefault.MatchString(declarations) {
		problems.Add(r.errorAt(strings.Index(text, "<!ATTLIST"), "the DOCTYPE makes elements internal by default, and defaults are not read").
			Hintf(`Write audience="internal" into those elements, and delete the <!ATTLIST line.`))
		return nil
	}
	decoder := xml.NewDecoder(strings.NewReader(text))
	if err := r.read(decoder, 0); err != nil {
		problems.AddError(r.explain(err, int(decoder.InputOffset())))
		return nil
	}
	r.documents = slices.DeleteFunc(r.documents, func(d *Document) bool { return r.withholds && len(d.Root.All()) == 0 })
	if len(r.documents) == 0 && r.withholds {
		problems.Add(diag.Errorf(diag.Position{File: file}, "the whole finding aid is internal, so there is nothing to import").
			Hintf(`Leave this file out, or remove audience="internal" where it is public.`))
	} else if len(r.documents) == 0 {
		problems.Add(diag.Errorf(diag.Position{File: file}, "this XML has no <ead> element, so it is no finding aid").
			Hintf("Export the finding aid as EAD 2002 or EAD3. RDF needs no import: put it into the source folder."))
	}
	return r.documents
}

type reader struct {
	file, text string
	problems   *diag.List
	entities   entities
	documents  []*Document
	// withholds says that something was internal.
	withholds bool
	// open has the elements around the next token, from <ead> inwards.
	open []*Element
}

func (r *reader) errorAt(offset int, format string, args ...any) *diag.Problem {
	return diag.Errorf(diag.Position{File: r.file, Line: 1 + strings.Count(r.text[:offset], "\n")}, format, args...)
}

// read takes in a file, or else the markup of an entity that is used in a line.
func (r *reader) read(decoder *xml.Decoder, usedIn int) error {
	decoder.Entity = r.entities.texts
	for {
		line, _ := decoder.InputPos()
		line = cmp.Or(usedIn, line)
		token, err := decoder.Token()
		switch token := token.(type) {
		case xml.StartElement:
			e := &Element{Name: strings.ToLower(token.Name.Local), Line: line, attributes: token.Attr}
			if e.isInternal() {
				r.withhold(e)
				err = decoder.Skip()
			} else {
				e.attributes = r.attributes(token, line)
				err = r.start(e)
			}
		case xml.EndElement:
			r.open = r.open[:max(len(r.open)-1, 0)]
		case xml.CharData:
			err = r.characters(string(token), line)
		}
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
	}
}

// withhold tells of an internal element, which may also be a group of finding aids.
func (r *reader) withhold(e *Element) {
	at := diag.Position{File: r.file, Line: e.Line}
	switch r.withholds = true; {
	case len(r.open) == 0:
		r.problems.Add(diag.Warnf(at, "<%s> is internal, and was left out with all that is in it", e.Name).Named(diag.Withheld))
	case e.Name == "archdesc":
		r.problems.Add(diag.Warnf(at, "<archdesc> is internal, so only the finding aid's header was imported").Named(diag.Withheld).
			Hintf(`To publish the description, remove audience="internal" here. In ArchivesSpace, publish the resource and export it again.`))
	default:
		r.problems.Add(diag.Notef(at, "<%s> is internal, and was left out", e.Name).Named(diag.Withheld))
	}
}

func (r *reader) start(e *Element) error {
	at := diag.Position{File: r.file, Line: e.Line}
	switch {
	case len(r.open) == maxNesting:
		return diag.Errorf(at, "elements are nested more than %d deep", maxNesting)
	case len(r.open) > 0:
		r.add(e)
	case e.Name == "ead":
		r.documents = append(r.documents, &Document{File: r.file, Root: e})
	case e.Name == "eadgrp":
		r.problems.Add(diag.Warnf(at, "the text in <eadgrp> was not imported, other than each <ead> in it").Named(diag.NotImported))
		return nil
	default:
		return nil
	}
	r.open = append(r.open, e)
	return nil
}

func (r *reader) add(e *Element) {
	parent := r.open[len(r.open)-1]
	parent.children = append(parent.children, e)
}

// repaired reads control codes such as &#146; as browsers do: as the quotes and
// dashes of Windows-1252 that they were.
func repaired(text string) string {
	return strings.Map(func(r rune) rune {
		if 0x80 <= r && r <= 0x9f {
			return charmap.Windows1252.DecodeByte(byte(r))
		}
		return r
	}, text)
}

func (r *reader) explain(err error, offset int) error {
	if problem, ok := errors.AsType[*diag.Problem](err); ok {
		return problem
	}
	if conflict := textfile.Conflict(r.file, []byte(r.text)); conflict != nil {
		return conflict
	}
	cause := err.Error()
	if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
		cause = strings.Replace(syntax.Msg, "unexpected EOF", "the file ends before all its elements are closed", 1)
	}
	return r.errorAt(min(offset, len(r.text)), "the XML is not well-formed: %s", cause).
		Hintf("Mend it in an XML editor, or export the finding aid again. In text, & is written &amp; and < is written &lt;.")
}
