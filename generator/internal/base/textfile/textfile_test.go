package textfile_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"ldsite/generator/internal/base/textfile"
)

func TestEveryUnicodeFormGivesTheSameText(t *testing.T) {
	forms := []encoding.Encoding{unicode.UTF8,
		unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
		utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM), utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)}
	for _, want := range []string{"", "title = \"Händel 𝄞\"\r\n", "巴洛克音乐的历史和作品\n\n亨德尔的清唱剧\n", "Музыка эпохи барокко\n"} {
		for _, form := range forms {
			for _, saved := range []string{want, "\uFEFF" + want, "\uFEFF\uFEFF" + want, want + "\x1a"} {
				data, _ := form.NewEncoder().Bytes([]byte(saved))
				if got, warning, err := textfile.Decode("f", data); string(got) != want || warning != nil || err != nil {
					t.Errorf("%v, %q: got %q, %v, %v", form, saved, got, warning, err)
				}
			}
		}
	}
}

func TestUTF8IsNotCopied(t *testing.T) {
	data := []byte("<a> <b> \"a zero byte, \x00, is legal here\" .\n")
	if got, _, err := textfile.Decode("f", data); err != nil || len(got) != len(data) || &got[0] != &data[0] {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestWindows1252IsReadWithAWarning(t *testing.T) {
	got, warning, err := textfile.Decode("f", []byte("one\r\nH\xe4ndel \x96 \x80"))
	if string(got) != "one\r\nHändel – €" || err != nil || warning == nil || !strings.HasPrefix(warning.Error(), "f:2:2: warning") {
		t.Errorf("got %q, %v, %v", got, warning, err)
	}
}

func TestDoubtfulTextIsRefused(t *testing.T) {
	for data, want := range map[string]string{
		"Händel\rDvo\xf8ák":                "f:2:4: error: the file mixes encodings",
		"\uFEFFH\xe4ndel":                  "f:1:2: error: the file mixes encodings",
		"\xcc\xf3\xe7\xfb\xea\xe0":         "neither UTF-8 nor Windows-1252",
		"\xd2\xbb\xb6\xfe\xc8\xfd":         "f:1:2: error: the file's encoding is neither",
		"M\x81ller":                        "f:1:2: error: the file's encoding is neither",
		"\xff\xfea\x00\n\x00\x00\xd8b\x00": "f:2:1: error: the file is in UTF-16, but is damaged",
		"\xff\xfea\x00b":                   "cut off",
		"ï»¿HÃ¤ndel":                       "wrong encoding",
	} {
		if _, _, err := textfile.Decode("f", []byte(data)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", data, err, want)
		}
	}
}

func TestReadSaysWhatIsMissing(t *testing.T) {
	dir := t.TempDir()
	for path, want := range map[string]string{filepath.Join(dir, "gone"): "no such file or folder", dir: "this is a folder"} {
		if _, _, err := textfile.Read(path); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", path, err, want)
		}
	}
}

func TestReadNamesRichText(t *testing.T) {
	path := filepath.Join(t.TempDir(), "about.md")
	if err := os.WriteFile(path, []byte(`{\rtf1\ansi About}`), 0o666); err != nil {
		t.Fatal(err)
	}
	if _, _, err := textfile.Read(path); err == nil || !strings.Contains(err.Error(), "word processor") {
		t.Errorf("got %v", err)
	}
}
