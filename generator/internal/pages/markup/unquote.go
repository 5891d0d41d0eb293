package markup

import "bytes"

// Unquoted takes the quotes from the attributes that HTML reads the same without
// them, in place. Scripts stay as they are. Elsewhere, the page's "<" must all start tags, and the
// values of attributes be in double quotes.
func Unquoted(page []byte) []byte {
	kept, from := page[:0], 0
	for i := 0; ; {
		next := bytes.IndexByte(page[i:], '<')
		if next < 0 {
			return append(kept, page[from:]...)
		}
		i += next
		if bytes.HasPrefix(page[i:], []byte("<script")) {
			i += max(bytes.Index(page[i:], []byte("</script")), 1)
			continue
		}
		for ; i < len(page) && page[i] != '>'; i++ {
			if page[i] != '"' {
				continue
			}
			start := i
			i += 1 + max(bytes.IndexByte(page[i+1:], '"'), 0)
			// The slash of an element that closes itself would join the value.
			if i+1 < len(page) && page[i+1] != '/' && isBare(page[start+1:i]) {
				kept = append(append(kept, page[from:start]...), page[start+1:i]...)
				from = i + 1
			}
		}
		i = min(i, len(page))
	}
}

func isBare(value []byte) bool {
	for _, c := range value {
		if c <= ' ' || c == '\'' || c == '`' || c >= '<' && c <= '>' {
			return false
		}
	}
	return len(value) > 0 && value[len(value)-1] != '/'
}
