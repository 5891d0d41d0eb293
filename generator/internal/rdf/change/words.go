package change

import (
	"strings"
	"unicode"
)

// Span is a stretch of text that was kept, removed or added.
type Span struct {
	Text           string
	Removed, Added bool
}

// maxCells bounds the table that aligns two texts: about 500 words each.
const maxCells = 1 << 20

// Words marks the words in which two texts differ. The spans that are not
// Added spell before, and those that are not Removed spell after. Where the
// differing part is too long to align, it is replaced as a whole.
func Words(before, after string) []Span {
	a, b := tokens(before), tokens(after)
	head, tail := 0, 0
	for head < min(len(a), len(b)) && a[head] == b[head] {
		head++
	}
	for tail < min(len(a), len(b))-head && a[len(a)-1-tail] == b[len(b)-1-tail] {
		tail++
	}
	var m marker
	m.keep(a[:head]...)
	m.align(a[head:len(a)-tail], b[head:len(b)-tail])
	m.keep(a[len(a)-tail:]...)
	m.flush()
	return m.spans
}

// marker gathers tokens into spans: kept text, then removed, then added.
type marker struct {
	spans                []Span
	kept, removed, added []string
}

func (m *marker) keep(tokens ...string) {
	if len(tokens) > 0 && len(m.removed)+len(m.added) > 0 {
		m.flush()
	}
	m.kept = append(m.kept, tokens...)
}

func (m *marker) flush() {
	for _, span := range []Span{
		{Text: strings.Join(m.kept, "")},
		{Text: strings.Join(m.removed, ""), Removed: true},
		{Text: strings.Join(m.added, ""), Added: true},
	} {
		if span.Text != "" {
			m.spans = append(m.spans, span)
		}
	}
	m.kept, m.removed, m.added = nil, nil, nil
}

// align keeps the longest common subsequence of a and b.
func (m *marker) align(a, b []string) {
	i, j := 0, 0
	if width := len(b) + 1; len(a) > 0 && len(b) > 0 && len(a) <= maxCells/width {
		common := commonLengths(a, b)
		for i < len(a) && j < len(b) {
			switch {
			case a[i] == b[j]:
				// A lone space between two changes would cut a phrase into confetti.
				if a[i] == " " && len(m.removed) > 0 && len(m.added) > 0 && (i+1 == len(a) || j+1 == len(b) || a[i+1] != b[j+1]) {
					m.removed, m.added = append(m.removed, " "), append(m.added, " ")
				} else {
					m.keep(a[i])
				}
				i, j = i+1, j+1
			case common[(i+1)*width+j] >= common[i*width+j+1]:
				m.removed = append(m.removed, a[i])
				i++
			default:
				m.added = append(m.added, b[j])
				j++
			}
		}
	}
	m.removed, m.added = append(m.removed, a[i:]...), append(m.added, b[j:]...)
}

// commonLengths weighs what a[i:] and b[j:] share, for every i and j. Words
// weigh more than the spaces between them.
func commonLengths(a, b []string) []int32 {
	width := len(b) + 1
	common := make([]int32, (len(a)+1)*width)
	for i := len(a) - 1; i >= 0; i-- {
		weight := int32(4)
		if a[i] == " " {
			weight = 1
		}
		for j := len(b) - 1; j >= 0; j-- {
			if a[i] == b[j] {
				common[i*width+j] = common[(i+1)*width+j+1] + weight
			} else {
				common[i*width+j] = max(common[(i+1)*width+j], common[i*width+j+1])
			}
		}
	}
	return common
}

// tokens cuts text into words and single other characters.
func tokens(text string) []string {
	var parts []string
	start, inWord := 0, false
	for i, r := range text {
		isLetter := isWordLetter(r)
		if joins := inWord && isLetter || unicode.IsMark(r); !joins {
			if i > 0 {
				parts = append(parts, text[start:i])
			}
			start, inWord = i, isLetter
		}
	}
	if start < len(text) {
		parts = append(parts, text[start:])
	}
	return parts
}

// isWordLetter leaves out the scripts that put no spaces between words.
func isWordLetter(r rune) bool {
	return (unicode.IsLetter(r) || unicode.IsDigit(r)) &&
		(r <= unicode.MaxLatin1 || !unicode.In(r, unicode.Han, unicode.Hiragana, unicode.Katakana, unicode.Thai))
}

// likeness is the share of their words that two texts have in common, 0 to 1.
func likeness(a, b map[string]bool) float64 {
	shared := 0
	for word := range a {
		if b[word] {
			shared++
		}
	}
	return 2 * float64(shared) / float64(max(1, len(a)+len(b)))
}

func wordSet(text string) map[string]bool {
	words := map[string]bool{}
	for _, token := range tokens(strings.ToLower(text)) {
		if strings.ContainsFunc(token, func(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) }) {
			words[token] = true
		}
	}
	return words
}
