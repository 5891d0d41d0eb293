package ead

import (
	"encoding/xml"
	"html"
	"regexp"
	"strings"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/rdf/rdfxml"
)

const (
	// mark stands on both sides of the name of an entity that is no plain text,
	// until the reader knows where it is used. Unicode keeps it out of documents.
	mark = "\uFDD0"
	// maxMarkup is how many bytes the entities that hold tags may add to a file.
	maxMarkup = 16 << 20
)

// unparsedEntity is how a DOCTYPE gives the address of an image.
var unparsedEntity = regexp.MustCompile(`<!ENTITY\s+(\S+)\s[^>]*["']([^"'>]*)["']\s+NDATA\s`)

// entities are the abbreviations of one file.
type entities struct {
	// texts is what the XML decoder puts in their place.
	texts  map[string]string
	marked map[string]rdfxml.Entity
	// addresses has those of the entities that an entityref may name.
	addresses map[string]string
	// added counts the bytes of markup so far, and open has what is being added.
	added int
	open  map[string]bool
}

// readEntities knows HTML's names for characters, which stand in for the
// character sets of the DTD.
func readEntities(declarations, text string) entities {
	all := entities{texts: map[string]string{}, marked: map[string]rdfxml.Entity{}, addresses: map[string]string{}, open: map[string]bool{}}
	for _, e := range rdfxml.Entities(declarations, text) {
		if known := html.UnescapeString("&" + e.Name + ";"); !e.Declared && (!strings.HasSuffix(known, ";") || known == ";") {
			e.Text = known
		} else if !e.Declared {
			e.Refused = "is not declared in this file"
		}
		if all.texts[e.Name] = e.Text; e.Refused != "" {
			all.texts[e.Name], all.marked[e.Name] = mark+e.Name+mark, e
		}
	}
	for _, m := range unparsedEntity.FindAllStringSubmatch(declarations, -1) {
		all.addresses[m[1]] = m[2]
	}
	return all
}

// characters adds text, and the elements of the entities in it.
func (r *reader) characters(text string, line int) error {
	if len(r.open) == 0 {
		return nil
	}
	for {
		before, rest, isMarked := strings.Cut(text, mark)
		if r.add(&Element{text: repaired(before), Line: line}); !isMarked {
			return nil
		}
		var name string
		name, text, _ = strings.Cut(rest, mark)
		line += strings.Count(before, "\n")
		if err := r.include(name, line); err != nil {
			return err
		}
	}
}

func (r *reader) include(name string, line int) error {
	at, markup := diag.Position{File: r.file, Line: line}, r.entities.marked[name].Markup
	if markup == "" {
		r.missing(name, line)
		return nil
	}
	if r.entities.added += len(markup); r.entities.added > maxMarkup || r.entities.open[name] || len(r.entities.open) == maxNesting {
		return diag.Errorf(at, "the entity &%s; contains itself, or entities add more than %d MB of tags", name, maxMarkup>>20)
	}
	r.entities.open[name] = true
	defer delete(r.entities.open, name)
	return r.read(xml.NewDecoder(strings.NewReader(markup)), line)
}

// attributes returns those of a tag without marks, and an entityref as an href.
func (r *reader) attributes(tag xml.StartElement, line int) []xml.Attr {
	for i, a := range tag.Attr {
		if address := r.entities.addresses[a.Value]; address != "" && a.Name.Local == "entityref" {
			tag.Attr[i] = xml.Attr{Name: xml.Name{Local: "href"}, Value: address}
		} else if strings.Contains(a.Value, mark) {
			pieces := strings.Split(a.Value, mark)
			for n := 1; n < len(pieces); n += 2 {
				r.missing(pieces[n], line)
				pieces[n] = ""
			}
			tag.Attr[i].Value = strings.Join(pieces, "")
		}
	}
	return tag.Attr
}

// missing reports an entity where it is first used.
func (r *reader) missing(name string, line int) {
	if e, isFirst := r.entities.marked[name]; isFirst {
		delete(r.entities.marked, name)
		r.problems.Add(diag.Warnf(diag.Position{File: r.file, Line: line}, "the entity &%s; %s, so its text is missing", name, e.Refused).
			Named(diag.NotImported).Hintf("Write the text in its place."))
	}
}
