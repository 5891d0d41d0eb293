package route

import (
	"crypto/sha256"
	"encoding/hex"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"ldsite/generator/internal/base/files"
	"ldsite/generator/internal/rdf/syntax"

	"golang.org/x/text/cases"
	"golang.org/x/text/unicode/norm"
)

const (
	maxSegment = 255
	// maxName leaves room for the output's own path within the 1,024 bytes
	// that macOS allows.
	maxName        = 768
	readableLength = 40
	hashLength     = 16
)

// safeName returns the stand-in for a local name: its first letters and
// digits, a "~" and a hash. Published links and deployed rules depend on it,
// so it must never change.
func safeName(local string) string {
	var readable []byte
	for _, c := range []byte(lowerASCII(strings.ToValidUTF8(Decode(local), "-"))) {
		if isAlphanumeric(c) {
			readable = append(readable, c)
		} else if len(readable) > 0 && readable[len(readable)-1] != '-' {
			readable = append(readable, '-')
		}
	}
	sum := sha256.Sum256([]byte(local))
	start := strings.TrimSuffix(string(readable[:min(len(readable), readableLength)]), "-")
	if start == "" {
		start = "name"
	}
	return start + "~" + hex.EncodeToString(sum[:hashLength/2])
}

// looksSafe reports whether a name could be another's safe name.
func looksSafe(name string) bool {
	start := len(name) - hashLength
	return start > 0 && name[start-1] == '~' && strings.Trim(name[start:], "0123456789abcdefABCDEF") == ""
}

// cannotBeFile reports whether a decoded name is unfit for a file wherever it
// stands. Only some hosts serve names with "?" and "#".
func cannotBeFile(name string, allowDelimiters bool) bool {
	if len(name) > maxName || !utf8.ValidString(name) || strings.HasPrefix(name, "/") || strings.Contains(name, "//") {
		return true
	}
	for _, r := range name {
		if unicode.IsControl(r) || r == '\\' || (r == '?' || r == '#') && !allowDelimiters {
			return true
		}
	}
	for {
		segment, rest, isFolder := strings.Cut(name, "/")
		if strings.HasPrefix(segment, ".") || len(segment) > maxSegment {
			return true
		}
		if !isFolder {
			return len(segment)+longestExtension > maxSegment
		}
		name = rest
	}
}

// Fold returns the same text for names that a disk may take for one file:
// those that differ only in case or in Unicode normal form.
func Fold(name string) string {
	for i := range len(name) {
		if name[i] >= utf8.RuneSelf {
			return norm.NFC.String(cases.Fold().String(strings.ToUpper(norm.NFD.String(name))))
		}
	}
	return strings.ToLower(name)
}

// cutExtension splits off the extension of one of the formats.
func cutExtension(name string) (stem string, ok bool) {
	dot := strings.LastIndexByte(name, '.')
	if dot < 0 {
		return name, false
	}
	return name[:dot], Format(name[dot+1:]) == HTML || slices.Contains(syntax.Written(), name[dot+1:])
}

// foldersLikeFiles returns the stems whose files would stand where one of a
// name's folders does: "take" for "take.ttl/part".
func foldersLikeFiles(name string) (stems []string) {
	for i := range len(name) {
		if name[i] != '/' {
			continue
		}
		if stem, ok := cutExtension(name[:i]); ok {
			stems = append(stems, stem)
		}
	}
	return stems
}

// CanBeFile reports whether the site can have a file at a path.
func (t *Table) CanBeFile(path string) bool {
	return path != "" && !cannotBeFile(strings.TrimPrefix(path, ".well-known/"), false) && (!t.portable || !files.ForbiddenOnWindows(path))
}
