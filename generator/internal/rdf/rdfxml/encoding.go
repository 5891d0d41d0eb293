package rdfxml

import (
	"bytes"
	"regexp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/base/textfile"
)

var (
	declaration      = regexp.MustCompile(`^\s*<\?xml\s[^<>]*\?>`)
	declaredEncoding = regexp.MustCompile(`^\s*<\?xml\s[^<>]*?encoding\s*=\s*["']([^"'<>]+)["']`)
	// unicodeName matches the encodings in which the bytes say more than the
	// declaration: programs write "UTF-16" into files that they save as UTF-8.
	unicodeName = regexp.MustCompile(`(?i)^(utf-?(8|16|32)|(iso-10646-)?ucs-|unicode|(us-)?ascii)`)
)

const saveAsUTF8 = `Save the file as UTF-8, and write encoding="UTF-8" in its first line.`

// decode returns data as UTF-8, with every line end an LF as XML prescribes.
func decode(name string, data []byte) (text []byte, warning *diag.Problem, err error) {
	// A byte-order mark or a wide encoding keeps this from matching, and wins.
	if m := declaredEncoding.FindSubmatchIndex(data); m != nil && !unicodeName.Match(data[m[2]:m[3]]) {
		text, warning, err = decodeDeclared(name, data, string(data[m[2]:m[3]]), m[2])
	} else {
		text, warning, err = textfile.Decode(name, data)
	}
	if bytes.IndexByte(text, '\r') >= 0 {
		text = []byte(strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(string(text)))
	}
	return text, warning, err
}

func decodeDeclared(name string, data []byte, label string, at int) ([]byte, *diag.Problem, error) {
	isASCII := !bytes.ContainsFunc(data, func(r rune) bool { return r >= utf8.RuneSelf })
	if !isASCII && utf8.Valid(data) {
		// Text in another encoding is hardly ever valid UTF-8 by chance.
		warning := textfile.ErrorAt(name, data, at, "the file says that it is in %s, but it is UTF-8 and was read so", label).
			Named(diag.Encoding).Hintf(`Write encoding="UTF-8" here, or other programs will garble its letters.`)
		warning.Severity = diag.Warning
		return data, warning, nil
	}
	// The web's list goes first: it knows that "ISO-8859-1" means Windows-1252.
	encoding, err := htmlindex.Get(label)
	if err != nil {
		encoding, _ = ianaindex.IANA.Encoding(label) // nil for a name that is unknown, or has no decoder
	}
	if encoding == nil {
		return nil, nil, textfile.ErrorAt(name, data, at, "the encoding %q is not known", label).Hintf(saveAsUTF8)
	}
	text, err := encoding.NewDecoder().Bytes(data)
	if bad := bytes.IndexRune(text, utf8.RuneError); bad >= 0 || err != nil {
		return nil, nil, textfile.ErrorAt(name, text, max(bad, 0), "the file says that it is in %s, but this character is not", label).Hintf(saveAsUTF8)
	}
	return text, nil, nil
}
