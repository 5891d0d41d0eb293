package ead

import (
	"encoding/xml"
	"regexp"
	"slices"
	"strings"

	"ldsite/generator/internal/base/locale"
)

var componentName = regexp.MustCompile(`^c(0[1-9]|1[0-2])?$`)

// Element is an element, or a stretch of text if it has no Name. Namespaces are
// left aside. A nil *Element is an empty one.
type Element struct {
	Name string
	Line int

	attributes []xml.Attr
	children   []*Element
	text       string
	// taken says that the text was asked for.
	taken bool
}

// Attr returns the first of the named attributes that has a value.
func (e *Element) Attr(names ...string) string {
	if e == nil {
		return ""
	}
	for _, name := range names {
		for _, a := range e.attributes {
			if strings.EqualFold(a.Name.Local, name) && a.Name.Space != "xmlns" && strings.TrimSpace(a.Value) != "" {
				return oneLine(a.Value)
			}
		}
	}
	return ""
}

func (e *Element) isInternal() bool {
	return slices.ContainsFunc(e.attributes, func(a xml.Attr) bool {
		return strings.EqualFold(a.Name.Local, "audience") && strings.EqualFold(strings.TrimSpace(a.Value), "internal")
	})
}

// IsComponent reports whether e is c, or one of c01 to c12.
func (e *Element) IsComponent() bool {
	return len(e.Name) <= 3 && componentName.MatchString(e.Name)
}

// All returns the child elements with one of the names, or all of them.
func (e *Element) All(names ...string) (found []*Element) {
	if e == nil {
		return nil
	}
	for _, c := range e.children {
		if c.Name != "" && (len(names) == 0 || slices.Contains(names, c.Name)) {
			found = append(found, c)
		}
	}
	return found
}

// First returns the first child with one of the names, or nil.
func (e *Element) First(names ...string) *Element {
	if found := e.All(names...); len(found) > 0 {
		return found[0]
	}
	return nil
}

// Within returns the outermost elements at any depth with one of the names.
func (e *Element) Within(names ...string) (found []*Element) {
	for _, c := range e.All() {
		if slices.Contains(names, c.Name) {
			found = append(found, c)
		} else {
			found = append(found, c.Within(names...)...)
		}
	}
	return found
}

// Without returns e less its children with one of the names.
func (e *Element) Without(names ...string) *Element {
	if e == nil {
		return nil
	}
	rest := *e
	rest.children = slices.DeleteFunc(slices.Clone(e.children), func(c *Element) bool { return slices.Contains(names, c.Name) })
	return &rest
}

// Untaken calls visit for each outermost element that has words for which no
// one has asked, and none for which someone has.
func (e *Element) Untaken(visit func(*Element)) {
	reported := false
	for _, c := range e.children {
		switch taken, left := c.state(); {
		case !left:
		case c.Name == "":
			if !reported {
				visit(&Element{Name: e.Name, Line: c.Line + strings.Count(c.text[:len(c.text)-len(strings.TrimLeft(c.text, " \t\n"))], "\n")})
			}
			reported = true
		case taken:
			c.Untaken(visit)
		default:
			visit(c)
		}
	}
}

func (e *Element) state() (taken, left bool) {
	if e.Name == "" && hasWords(e.text) {
		return e.taken, !e.taken
	}
	for _, c := range e.children {
		t, l := c.state()
		if taken, left = taken || t, left || l; taken && left {
			break
		}
	}
	return taken, left
}

// Language returns the ISO 639-3 code and the tag that a language element gives
// by its langcode, or else by its text.
func (e *Element) Language() (iso3, tag string) {
	code := e.Attr("langcode")
	if text := e.Peek(); code == "" && len(text) <= 3 && text == strings.ToLower(text) {
		code = text
	} else if code == "" && e.Attr("scriptcode") == "" {
		code = locale.Named(text)
	}
	return locale.Language(code)
}
