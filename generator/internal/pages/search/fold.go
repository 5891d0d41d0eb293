package search

import (
	"bytes"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// This file has a twin in static/ldsite/search-words.js, and a test compares the two.

// spellings folds the letters that Unicode does not decompose.
var spellings = map[string]string{
	"ß": "ss", "æ": "ae", "œ": "oe", "ø": "o", "đ": "d", "ð": "d", "ħ": "h", "ı": "i", "ł": "l", "þ": "th", "ς": "σ",
	"ʹ": "", "ʺ": "", "ʻ": "", "ʼ": " ", "ʾ": "", "ʿ": "",
	"ـ": "", "ٱ": "ا", "ة": "ه", "ى": "ي", "ی": "ي", "ک": "ك",
	"٠": "0", "١": "1", "٢": "2", "٣": "3", "٤": "4", "٥": "5", "٦": "6", "٧": "7", "٨": "8", "٩": "9",
	"۰": "0", "۱": "1", "۲": "2", "۳": "3", "۴": "4", "۵": "5", "۶": "6", "۷": "7", "۸": "8", "۹": "9",
}

// articles are the Arabic article and its contractions with particles.
var articles = []string{"ال", "وال", "بال", "كال", "فال", "لل"}

// A folder reduces text to lower-case words without accents, one space apart.
type folder struct {
	known  map[rune]string
	buffer []byte
	// unspaced tells whether the last letter is of a script without spaces.
	unspaced bool
}

// fold returns bytes that are good until the next call.
func (f *folder) fold(text string) []byte {
	f.buffer, f.unspaced = f.buffer[:0], false
	for _, r := range text {
		switch {
		case 'a' <= r && r <= 'z' || '0' <= r && r <= '9':
			f.add(r)
		case 'A' <= r && r <= 'Z':
			f.add(r + 'a' - 'A')
		case r < utf8.RuneSelf:
			f.endWord()
		default:
			folded, ok := f.known[r]
			if !ok {
				folded = foldRune(r)
				f.known[r] = folded
			}
			for _, r := range folded {
				if r == ' ' {
					f.endWord()
				} else {
					f.add(r)
				}
			}
		}
	}
	return bytes.TrimSuffix(f.buffer, []byte(" "))
}

func (f *folder) add(r rune) {
	if unspaced := isUnspaced(r); unspaced != f.unspaced {
		f.endWord()
		f.unspaced = unspaced
	}
	f.buffer = utf8.AppendRune(f.buffer, r)
}

func (f *folder) endWord() {
	if n := len(f.buffer); n > 0 && f.buffer[n-1] != ' ' {
		f.buffer = append(f.buffer, ' ')
	}
}

func foldRune(r rune) string {
	var out strings.Builder
	for _, part := range norm.NFKD.String(string(r)) {
		part = unicode.ToLower(part)
		spelling, special := spellings[string(part)]
		switch {
		case special:
			out.WriteString(spelling)
		case unicode.Is(unicode.M, part) && 0x900 <= part && part <= 0x109f:
			out.WriteRune(part) // in the scripts of South and Southeast Asia, marks are vowels
		case unicode.In(part, unicode.M, unicode.Cf):
		case unicode.In(part, unicode.L, unicode.N) && (part < 0xe000 || part > 0xffff):
			out.WriteRune(part) // the gap is where UTF-8 and UTF-16 sort differently
		default:
			out.WriteByte(' ')
		}
	}
	return out.String()
}

// isUnspaced reports whether r is Thai, Lao, Burmese, Khmer, Japanese or Chinese.
func isUnspaced(r rune) bool {
	return r >= 0xe00 && (r <= 0xeff || 0x1000 <= r && r <= 0x109f || 0x1780 <= r && r <= 0x17ff ||
		0x3005 <= r && r <= 0x9fff || 0x20000 <= r && r <= 0x3ffff)
}

// eachTerm calls visit with what a search may type the start of: each word of
// folded text, also without its article or leading zeros, or where words are not
// spaced, each character with the next.
func eachTerm(folded []byte, visit func(term []byte)) {
	for len(folded) > 0 {
		var word []byte
		word, folded, _ = bytes.Cut(folded, []byte(" "))
		first, size := utf8.DecodeRune(word)
		if isUnspaced(first) {
			for len(word) > 0 {
				_, next := utf8.DecodeRune(word[size:])
				visit(word[:size+next])
				word, size = word[size:], next
			}
			continue
		}
		visit(word)
		if first == '0' {
			if rest := bytes.TrimLeft(word, "0"); len(rest) > 0 {
				visit(rest)
			}
		} else if first >= 0x600 {
			for _, article := range articles {
				if rest, ok := bytes.CutPrefix(word, []byte(article)); ok && utf8.RuneCount(rest) > 1 {
					visit(rest)
				}
			}
		}
	}
}

// splitCamel returns "has Part" for "hasPart", and "" if there is nothing to split.
func splitCamel(name string) string {
	var out strings.Builder
	done := 0
	for i := 1; i < len(name); i++ {
		if 'a' <= name[i-1] && name[i-1] <= 'z' && 'A' <= name[i] && name[i] <= 'Z' {
			out.WriteString(name[done:i])
			out.WriteByte(' ')
			done = i
		}
	}
	if done > 0 {
		out.WriteString(name[done:])
	}
	return out.String()
}
