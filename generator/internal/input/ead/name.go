package ead

import (
	"slices"
	"strings"
)

// Name is what an element such as persname calls something.
type Name struct {
	// Parts are those that are marked up, without the punctuation between them, or
	// else the whole name.
	Parts []string
	Label string
	// Variant is the other of the element's text and its normal form, or "".
	Variant string
}

// AsWritten reads the name in an element's text, or for want of one its normal form.
func (e *Element) AsWritten() Name {
	normal := e.Attr("normal")
	n := Name{Parts: e.nameParts(), Label: e.label(), Variant: normal}
	if n.Label == "" {
		return Name{Parts: []string{normal}, Label: normal}
	}
	return n
}

// AsNormal prefers the normal form, as a name in a sentence is seldom whole.
func (e *Element) AsNormal() Name {
	n := e.AsWritten()
	if n.Variant == "" {
		return n
	}
	return Name{Parts: []string{n.Variant}, Label: n.Variant, Variant: n.Label}
}

func (e *Element) nameParts() []string {
	var parts []string
	for _, c := range e.children {
		switch {
		case c.Name == "part" || c.Name == "emph" && c.Attr("altrender") != "":
			parts = append(parts, c.Words())
		case c.Name == "geographiccoordinates":
		case c.Name != "" || hasWords(c.text):
			return []string{e.Without("geographiccoordinates").Words()}
		}
	}
	if len(parts) == 0 {
		return []string{e.Without("geographiccoordinates").Words()}
	}
	return parts
}

func (e *Element) label() string {
	parts := slices.DeleteFunc(e.nameParts(), func(part string) bool { return part == "" })
	if len(parts) < 2 || slices.ContainsFunc(e.children, func(c *Element) bool { return strings.TrimSpace(c.text) != "" }) {
		return e.Without("geographiccoordinates").Words()
	}
	for i := range parts[1:] {
		parts[i] = strings.TrimRight(parts[i], ",")
	}
	if e.Name == "subject" || e.Name == "geogname" {
		return strings.Join(parts, " -- ")
	}
	return strings.Join(parts, ", ")
}
