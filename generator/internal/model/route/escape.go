package route

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
)

// Escape turns a file's path into a URL's. It escapes everything but letters,
// digits and "-._~/", so a relative link never reads as a scheme.
func Escape(path string) string {
	return escapeUnless(path, func(c byte) bool { return isUnreserved(c) || c == '/' })
}

// Wire returns an IRI, or part of one, as a client sends it: what no URL may
// hold is percent-encoded, and escapes stay as they are.
func Wire(iri string) string { return escapeUnless(iri, isLegalInURL) }

func escapeUnless(text string, keep func(byte) bool) string {
	start := 0
	for start < len(text) && keep(text[start]) {
		start++
	}
	if start == len(text) {
		return text
	}
	const hex = "0123456789ABCDEF"
	escaped := append(make([]byte, 0, len(text)+16), text[:start]...)
	for _, c := range []byte(text[start:]) {
		if keep(c) {
			escaped = append(escaped, c)
		} else {
			escaped = append(escaped, '%', hex[c>>4], hex[c&15])
		}
	}
	return string(escaped)
}

func isAlphanumeric(c byte) bool {
	return 'a' <= c && c <= 'z' || 'A' <= c && c <= 'Z' || '0' <= c && c <= '9'
}

func isUnreserved(c byte) bool {
	return isAlphanumeric(c) || c == '-' || c == '.' || c == '_' || c == '~'
}

func isLegalInURL(c byte) bool {
	return isUnreserved(c) || strings.IndexByte("%/?#[]@:!$&'()*+,;=", c) >= 0
}

// nextByte reads one byte of a URL, and says how many characters spell it.
func nextByte(text string) (c byte, width int) {
	if text[0] == '%' && len(text) >= 3 {
		if n, err := strconv.ParseUint(text[1:3], 16, 8); err == nil {
			return byte(n), 3
		}
	}
	return text[0], 1
}

// Decode undoes percent-encoding once, and leaves a bad escape as it is.
func Decode(text string) string {
	if !strings.Contains(text, "%") {
		return text
	}
	decoded := make([]byte, 0, len(text))
	for text != "" {
		c, width := nextByte(text)
		decoded, text = append(decoded, c), text[width:]
	}
	return string(decoded)
}

// spellings returns a pattern for the ways in which clients send text. Hex
// digits come in either case, and some clients encode or decode punctuation.
// An exact pattern does not allow for that, in order to tell twins apart.
func spellings(text string, exact bool) string {
	var pattern strings.Builder
	for text != "" {
		c, width := nextByte(text)
		text = text[width:]
		plain, encoded := regexp.QuoteMeta(string(rune(c))), encodedPattern(c)
		switch isDelimiter := strings.IndexByte("/?#%", c) >= 0; {
		case c <= ' ' || c > '~' || c == '\\' || c == '"':
			pattern.WriteString(encoded)
		case width == 1 && (isDelimiter || isUnreserved(c) && c != '~'):
			pattern.WriteString(plain)
		case !isLegalInURL(c) || !exact && !isDelimiter:
			pattern.WriteString("(?:" + plain + "|" + encoded + ")")
		case width == 1:
			pattern.WriteString(plain)
		default:
			pattern.WriteString(encoded)
		}
	}
	return pattern.String()
}

func encodedPattern(c byte) string {
	pattern := "%"
	for _, digit := range []byte{c >> 4, c & 15} {
		if digit < 10 {
			pattern += fmt.Sprint(digit)
		} else {
			pattern += fmt.Sprintf("[%X%x]", digit, digit)
		}
	}
	return pattern
}

// address is an http or https IRI as the rules see it: without scheme, port
// and fragment.
type address struct {
	host  string
	path  string // as sent, starting with a slash
	query string // with its question mark
}

func parseAddress(iri string) (address, bool) {
	iri, _, _ = strings.Cut(iri, "#")
	scheme, rest, _ := strings.Cut(Wire(iri), "://")
	var a address
	if i := strings.IndexByte(rest, '?'); i >= 0 {
		rest, a.query = rest[:i], rest[i:]
	}
	host, path, _ := strings.Cut(rest, "/")
	a.host, a.path = strings.ToLower(host), "/"+path
	if i := strings.LastIndexByte(host, ':'); i > strings.LastIndexByte(host, ']') {
		a.host = a.host[:i]
	}
	return a, strings.EqualFold(scheme, "http") || strings.EqualFold(scheme, "https")
}

// The reasons for which a path never reaches the rules.
const (
	encodedSlash = "Apache, which w3id.org runs, refuses an encoded slash (%2F) before any rule is read"
	encodedZero  = "web servers refuse %00"
	badEscape    = "a % must be followed by two hexadecimal digits; write the sign itself as %25"
	dotSegment   = `clients remove "." and ".." from between slashes before they ask`
)

// refusal says why a path never reaches the rules, or returns "".
func refusal(path string) string {
	for segment := range strings.SplitSeq(Decode(path), "/") {
		if segment == "." || segment == ".." {
			return dotSegment
		}
	}
	reason := ""
	for path != "" {
		c, width := nextByte(path)
		switch path = path[width:]; {
		case c == '%' && width == 1:
			return badEscape
		case c == 0:
			return encodedZero
		case c == '/' && width > 1:
			reason = encodedSlash
		}
	}
	return reason
}
