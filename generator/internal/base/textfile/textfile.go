// Package textfile turns files, as editors save them, into UTF-8.
package textfile

import (
	"bytes"
	"errors"
	"io/fs"
	"os"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"

	"ldsite/generator/internal/base/diag"
)

const (
	byteOrderMark = "\uFEFF"
	// garbledMark is a byte-order mark read as Windows-1252 and saved again.
	garbledMark = "ï»¿"
	// endOfFile is the Ctrl-Z that DOS tools append.
	endOfFile = "\x1a"

	saveAsUTF8 = `Open the file in your editor and save it again with the encoding "UTF-8".`
)

// SaveAsPlainText is the cure for a word processor's document.
const SaveAsPlainText = "Save it as plain text. In TextEdit that is Format, Make Plain Text."

// Bytes returns a file as it is. An error is a *diag.Problem.
func Bytes(path string) ([]byte, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, Unreadable(path, err)
	}
	return data, nil
}

// Read returns the text of a file, as Decode does.
func Read(path string) (text []byte, warning *diag.Problem, err error) {
	data, err := Bytes(path)
	if err != nil {
		return nil, nil, err
	}
	for _, start := range []string{`{\rtf`, "PK\x03\x04", "\xd0\xcf\x11\xe0"} {
		if bytes.HasPrefix(data, []byte(start)) {
			return nil, nil, diag.Errorf(diag.Position{File: path}, "this is a word processor's document, and plain text is needed").Hintf(SaveAsPlainText)
		}
	}
	return Decode(path, data)
}

// Missing is the message for a path that does not exist.
const Missing = "there is no such file or folder"

// Unreadable puts an error from the file system into plain words.
func Unreadable(path string, err error) *diag.Problem {
	if problem, ok := errors.AsType[*diag.Problem](err); ok {
		return problem
	}
	at := diag.Position{File: path}
	if errors.Is(err, fs.ErrNotExist) {
		return diag.Errorf(at, Missing).Hintf("Check the spelling of the name, with its capitals.")
	}
	if errors.Is(err, fs.ErrPermission) {
		return diag.Errorf(at, "you have no permission to read this").Hintf("Change its permissions, or ask its owner to.")
	}
	if info, statErr := os.Stat(path); statErr == nil && info.IsDir() {
		return diag.Errorf(at, "this is a folder, and a file is needed").Hintf("Name a file inside it.")
	}
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	return diag.Errorf(at, "cannot be read: %v", err)
}

// Decode returns data as UTF-8 without a byte-order mark, and with its line
// ends as they are. The text shares data's memory if that is UTF-8 already.
// The warning says that the encoding was a guess; an error is a *diag.Problem.
func Decode(name string, data []byte) (text []byte, warning *diag.Problem, err error) {
	if form, isWide := detectWide(data); isWide {
		if data, err = form.decode(name, data); err != nil {
			return nil, nil, err
		}
	}
	text = bytes.TrimRight(data, endOfFile)
	marked := false
	for bytes.HasPrefix(text, []byte(byteOrderMark)) {
		text, marked = text[len(byteOrderMark):], true
	}
	if bytes.HasPrefix(text, []byte(garbledMark)) {
		return nil, nil, ErrorAt(name, text, 0, "the file was once opened with the wrong encoding and saved so").
			Hintf("Go back to an earlier copy, or delete %q and mend every accented letter (\"Ã©\" was \"é\").", garbledMark)
	}
	if utf8.Valid(text) {
		return text, nil, nil
	}
	return decodeLegacy(name, text, marked)
}

// decodeLegacy reads text that is not UTF-8 as Windows-1252, unless something
// speaks against that.
func decodeLegacy(name string, text []byte, marked bool) ([]byte, *diag.Problem, error) {
	// Western words hardly have so many special letters in a row; words in
	// Cyrillic, Greek and Asian code pages nearly always do.
	const foreignRun = 5
	first, foreign, run, hasUTF8 := -1, -1, 0, marked
	for i := 0; i < len(text); {
		r, size := utf8.DecodeRune(text[i:])
		if r == utf8.RuneError && size == 1 {
			if first < 0 {
				first = i
			}
			if text[i] >= 'À' {
				run++
			}
			if foreign < 0 && (run >= foreignRun || charmap.Windows1252.DecodeByte(text[i]) == utf8.RuneError) {
				foreign = i
			}
		} else {
			run, hasUTF8 = 0, hasUTF8 || size > 1
		}
		i += size
	}
	if hasUTF8 && !marked && isUTF8ByChance(text) {
		foreign = first
	} else if hasUTF8 {
		return nil, nil, ErrorAt(name, text, first, "the file mixes encodings: it has UTF-8, but the byte 0x%02X here is something else", text[first]).
			Hintf("This happens when text is pasted from another file. Type the character again, and save the file as UTF-8.")
	}
	if foreign >= 0 {
		return nil, nil, ErrorAt(name, text, foreign, "the file's encoding is neither UTF-8 nor Windows-1252").Hintf(saveAsUTF8)
	}
	decoded, err := charmap.Windows1252.NewDecoder().Bytes(text)
	if err != nil {
		return nil, nil, diag.Errorf(diag.Position{File: name}, "cannot be read as Windows-1252: %v", err).Hintf(saveAsUTF8)
	}
	// All before the first stray byte is ASCII, so its offset still holds.
	warning := ErrorAt(name, decoded, first, "the file is not UTF-8, and was read as Windows-1252").
		Named(diag.Encoding).Hintf("Check that the letters in this line are right. %s", saveAsUTF8)
	warning.Severity = diag.Warning
	return decoded, warning, nil
}

// isUTF8ByChance reports whether most of what passes for UTF-8 in text touches
// stray bytes, as it does in Chinese, Japanese and Korean code pages.
func isUTF8ByChance(text []byte) bool {
	clean, amongStrays := 0, 0
	for _, run := range bytes.FieldsFunc(text, func(r rune) bool { return r < utf8.RuneSelf }) {
		if valid := len(bytes.ToValidUTF8(run, nil)); valid == len(run) {
			clean += valid
		} else {
			amongStrays += valid
		}
	}
	return amongStrays > clean
}

// ErrorAt returns an error at a byte offset of text, with its line, its column
// in characters and its excerpt. A line ends in LF, CRLF or CR.
func ErrorAt(name string, text []byte, offset int, format string, args ...any) *diag.Problem {
	before := text[:min(offset, len(text))]
	start := bytes.LastIndexAny(before, "\r\n") + 1
	line := text[start:]
	if end := bytes.IndexAny(line, "\r\n"); end >= 0 {
		line = line[:end]
	}
	problem := diag.Errorf(diag.Position{File: name, Line: 1 + LineEnds(before), Column: 1 + utf8.RuneCount(before[start:])}, format, args...)
	problem.Excerpt = string(bytes.ToValidUTF8(line, []byte(string(utf8.RuneError))))
	return problem
}

// LineEnds counts the line ends in text, be they LF, CRLF or CR.
func LineEnds(text []byte) int {
	count := bytes.Count(text, []byte("\n"))
	if returns := bytes.Count(text, []byte("\r")); returns > 0 {
		count += returns - bytes.Count(text, []byte("\r\n"))
	}
	return count
}
