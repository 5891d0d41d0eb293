package markup

import "bytes"

// Unquoted takes the quotes from the attributes that HTML reads the same without
// them, in place. Scripts stay as they are. Elsewhere the page must have double
// quotes only around the values of attributes, as all that escapes its text does.
func Unquoted(page []byte) []byte {
	kept := page[:0]
	for len(page) > 0 {
		start := indexOrEnd(page, "<script")
		end := start + indexOrEnd(page[start:], "</script")
		kept, page = append(appendUnquoted(kept, page[:start]), page[start:end]...), page[end:]
	}
	return kept
}

func indexOrEnd(html []byte, text string) int {
	if i := bytes.Index(html, []byte(text)); i >= 0 {
		return i
	}
	return len(html)
}

func appendUnquoted(kept, html []byte) []byte {
	for {
		start := bytes.IndexByte(html, '"') + 1
		size := bytes.IndexByte(html[start:], '"')
		end := start + size + 1
		if start == 0 || size < 0 || end == len(html) {
			return append(kept, html...)
		}
		// The slash of an element that closes itself would join the value.
		if value := html[start : end-1]; start > 1 && html[start-2] == '=' && html[end] != '/' && isBare(value) {
			kept = append(append(kept, html[:start-1]...), value...)
		} else {
			kept = append(kept, html[:end]...)
		}
		html = html[end:]
	}
}

func isBare(value []byte) bool {
	for _, c := range value {
		if c <= ' ' || c-'<' <= '>'-'<' || c == '\'' || c == '`' {
			return false
		}
	}
	return len(value) > 0 && value[len(value)-1] != '/'
}
