// Package ead reads finding aids in EAD 2002 and EAD3 into a tree of their
// public elements, and makes sense of their text, dates, extents and languages.
package ead

import (
	"encoding/xml"
	"errors"
	"html"
	"io"
	"regexp"
	"strings"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/base/textfile"
	"ldsite/generator/internal/rdf/rdfxml"
)

// maxNesting is how deep elements may lie within each other.
const maxNesting = 500

var (
	startTag = regexp.MustCompile(`(?i)<([\w.-]+:)?ead[\s>]`)
	parts    = regexp.MustCompile(`(?i)<([\w.-]+:)?(eadheader|control|archdesc)[\s>]`)
	// doctype takes in the declarations between square brackets.
	doctype         = regexp.MustCompile(`(?s)<!DOCTYPE[^\[>]*(\[.*?\]\s*)?>`)
	audienceDefault = regexp.MustCompile(`<!ATTLIST[^>]*audience[^>]*["']internal["']`)
)

// Document is one finding aid.
type Document struct {
	File string
	// Root is the ead element, without all that is internal.
	Root *Element
	// Withheld has the name and line of each internal element.
	Withheld []*Element
}

// Is reports whether the start of a file shows it to hold a finding aid.
func Is(start []byte) bool {
	text := strings.ReplaceAll(string(start), "\x00", "") // UTF-16 too
	return IsXML(start) && startTag.MatchString(text) && parts.MatchString(text)
}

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
	r := reader{file: file, text: text, problems: problems, decoder: xml.NewDecoder(strings.NewReader(text))}
	declarations := doctype.FindString(text)
	if audienceDefault.MatchString(declarations) {
		problems.Add(r.errorAt(strings.Index(text, "<!ATTLIST"), "the DOCTYPE makes elements internal by default, and defaults are not read").
			Hintf(`Write audience="internal" into those elements, and delete the <!ATTLIST line.`))
		return nil
	}
	r.defineEntities(declarations)
	if err := r.read(); err != nil {
		problems.AddError(err)
		return nil
	}
	if len(r.documents) == 0 {
		problems.Add(diag.Errorf(diag.Position{File: file}, "this XML has no <ead> element, so it is no finding aid").
			Hintf("Export the finding aid as EAD 2002 or EAD3. RDF needs no import: put it into the source folder."))
	}
	return r.documents
}

type reader struct {
	file, text string
	problems   *diag.List
	decoder    *xml.Decoder
	documents  []*Document
	// open has the elements around the next token, from <ead> inwards.
	open []*Element
}

func (r *reader) errorAt(offset int, format string, args ...any) *diag.Problem {
	return diag.Errorf(diag.Position{File: r.file, Line: 1 + strings.Count(r.text[:offset], "\n")}, format, args...)
}

// defineEntities knows HTML's names for characters, which stand in for the
// character sets of the DTD.
func (r *reader) defineEntities(declarations string) {
	r.decoder.Entity = map[string]string{}
	line, counted := 1, 0
	for _, e := range rdfxml.Entities(declarations, r.text) {
		reference := "&" + e.Name + ";"
		if known := html.UnescapeString(reference); !e.Declared && (!strings.HasSuffix(known, ";") || known == ";") {
			e.Text = known
		} else if !e.Declared {
			e.Refused = "is not declared in this file"
		}
		r.decoder.Entity[e.Name] = e.Text
		if e.Refused != "" {
			line, counted = line+strings.Count(r.text[counted:e.Offset], "\n"), e.Offset
			r.problems.Add(diag.Warnf(diag.Position{File: r.file, Line: line}, "the entity %s %s, so its text is missing", reference, e.Refused).
				Named(diag.NotImported).Hintf("Write the text in its place."))
		}
	}
}

func (r *reader) read() error {
	for {
		line, _ := r.decoder.InputPos()
		token, err := r.decoder.Token()
		switch token := token.(type) {
		case xml.StartElement:
			err = r.start(token, line)
		case xml.EndElement:
			r.open = r.open[:max(len(r.open)-1, 0)]
		case xml.CharData:
			r.add(&Element{text: string(token), Line: line})
		}
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return r.explain(err)
		}
	}
}

func (r *reader) start(token xml.StartElement, line int) error {
	e := &Element{Name: strings.ToLower(token.Name.Local), Line: line, attributes: token.Attr}
	if len(r.open) == 0 {
		if e.Name != "ead" {
			return nil
		}
		r.documents = append(r.documents, &Document{File: r.file, Root: e})
	}
	if e.isInternal() {
		d := r.documents[len(r.documents)-1]
		e.attributes, d.Withheld = nil, append(d.Withheld, e)
		return r.decoder.Skip()
	}
	if len(r.open) == maxNesting {
		return diag.Errorf(diag.Position{File: r.file, Line: line}, "elements are nested more than %d deep", maxNesting)
	}
	r.add(e)
	r.open = append(r.open, e)
	return nil
}

func (r *reader) add(e *Element) {
	if len(r.open) > 0 {
		parent := r.open[len(r.open)-1]
		parent.children = append(parent.children, e)
	}
}

func (r *reader) explain(err error) error {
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
	return r.errorAt(min(int(r.decoder.InputOffset()), len(r.text)), "the XML is not well-formed: %s", cause).
		Hintf("Mend it in an XML editor, or export the finding aid again. In text, & is written &amp; and < is written &lt;.")
}
