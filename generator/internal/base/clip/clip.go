// Package clip cuts text down to size, and marks the cut.
package clip

import "strings"

// head returns the first limit characters of text.
func head(text string, limit int) string {
	count := 0
	for i := range text {
		if count++; count > limit {
			return text[:i]
		}
	}
	return text
}

// Text cuts text after limit characters.
func Text(text string, limit int) string {
	if kept := head(text, limit); len(kept) < len(text) {
		return kept + "…"
	}
	return text
}

// Words is Text for prose, which it ends with a whole word if that costs little.
func Words(text string, limit int) string {
	kept := head(text, limit)
	if len(kept) == len(text) {
		return text
	}
	if space := strings.LastIndexByte(kept, ' '); space > len(kept)*4/5 {
		kept = kept[:space]
	}
	return strings.TrimRight(kept, " ,;:.") + "…"
}
