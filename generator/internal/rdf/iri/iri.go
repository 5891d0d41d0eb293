// Package iri resolves and checks IRIs as plain strings. Unlike net/url it
// never decodes, encodes or normalises: in RDF that would name something else.
package iri

import (
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"
)

// IsAbsolute reports whether s starts with a scheme, such as "https:".
func IsAbsolute(s string) bool { return schemeLength(s) > 0 }

// schemeLength counts the scheme with its colon, and is 0 if there is none.
func schemeLength(s string) int {
	for i := range len(s) {
		switch c := s[i]; {
		case 'a' <= c|0x20 && c|0x20 <= 'z':
		case i > 0 && ('0' <= c && c <= '9' || c == '+' || c == '-' || c == '.'):
		case i > 0 && c == ':':
			return i + 1
		default:
			return 0
		}
	}
	return 0
}

// Check reports the first character of s that no IRI may hold.
func Check(s string) error {
	for i := range len(s) {
		switch c := s[i]; c {
		case ' ':
			return errors.New("an IRI cannot contain a space (write it as %20)")
		case '\n', '\r':
			return errors.New("an IRI cannot contain a line break")
		case '\t':
			return errors.New("an IRI cannot contain a tab")
		case '<', '>', '"', '{', '}', '|', '^', '`', '\\':
			return fmt.Errorf("an IRI cannot contain the character %c (write it as %%%02X)", c, c)
		default:
			if c < ' ' {
				return fmt.Errorf("an IRI cannot contain the invisible control character U+%04X", c)
			}
		}
	}
	if !utf8.ValidString(s) {
		return errors.New("an IRI cannot contain bytes that are not UTF-8 text")
	}
	return nil
}

// Resolve makes ref absolute, by section 5.2 of RFC 3986. An absolute ref is
// returned as it is, and so is any ref if base is not absolute.
func Resolve(base, ref string) string {
	if IsAbsolute(ref) || !IsAbsolute(base) {
		return ref
	}
	b, r := split(base), split(ref)
	switch {
	case r.authority != "":
		r.path = removeDots(r.path)
	case r.path == "":
		r.authority, r.path = b.authority, b.path
		if r.query == "" {
			r.query = b.query
		}
	case r.path[0] == '/':
		r.authority, r.path = b.authority, removeDots(r.path)
	case b.authority != "" && b.path == "":
		r.authority, r.path = b.authority, removeDots("/"+r.path)
	default:
		folder := b.path[:strings.LastIndexByte(b.path, '/')+1]
		r.authority, r.path = b.authority, removeDots(folder+r.path)
	}
	return b.scheme + r.authority + r.path + r.query + r.fragment
}

// parts keep their delimiters, so that an empty part differs from a missing one.
type parts struct{ scheme, authority, path, query, fragment string }

func split(s string) (p parts) {
	n := schemeLength(s)
	p.scheme, s = s[:n], s[n:]
	if i := strings.IndexByte(s, '#'); i >= 0 {
		s, p.fragment = s[:i], s[i:]
	}
	if i := strings.IndexByte(s, '?'); i >= 0 {
		s, p.query = s[:i], s[i:]
	}
	if strings.HasPrefix(s, "//") {
		end := len(s)
		if i := strings.IndexByte(s[2:], '/'); i >= 0 {
			end = 2 + i
		}
		p.authority, s = s[:end], s[end:]
	}
	p.path = s
	return p
}

func removeDots(path string) string {
	if !strings.HasPrefix(path, ".") && !strings.Contains(path, "/.") {
		return path
	}
	var segments []string
	for path != "" {
		end := len(path)
		if i := strings.IndexByte(path[1:], '/'); i >= 0 {
			end = 1 + i
		}
		segment, rest := path[:end], path[end:]
		switch segment {
		case ".", "..":
			rest = strings.TrimPrefix(rest, "/")
		case "/.", "/..":
			if segment == "/.." && len(segments) > 0 {
				segments = segments[:len(segments)-1]
			}
			if rest == "" {
				rest = "/"
			}
		default:
			segments = append(segments, segment)
		}
		path = rest
	}
	return strings.Join(segments, "")
}

// WithoutFragment returns the part of an IRI that a client sends to a server.
func WithoutFragment(s string) string {
	document, _, _ := strings.Cut(s, "#")
	return document
}

// IsUUID reports whether a name is a UUID, of any version.
func IsUUID(name string) bool {
	return len(name) == 36 && strings.Count(name, "-") == 4 && name[8] == '-' && name[13] == '-' && name[18] == '-' && name[23] == '-' &&
		strings.Trim(name, "-0123456789abcdefABCDEF") == ""
}
