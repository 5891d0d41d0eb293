package edit

import (
	"bytes"
	"cmp"
	"slices"
	"sort"
	"strings"
)

const (
	spaces = " \t"
	blanks = " \t\r\n"
)

// text gathers changes to a source, which must not overlap.
type text struct {
	source   []byte
	comments []span
	splices  []splice
}

type splice struct {
	span
	text string
	// tidy also takes the space or the line that the removal leaves empty.
	tidy bool
}

func (t *text) insert(at int, text string) {
	if text != "" {
		t.splices = append(t.splices, splice{span: span{at, at}, text: text})
	}
}

// replace puts text in the place of s, after the comments in s.
func (t *text) replace(s span, text string) {
	comments := t.commentsIn(s)
	if len(comments) == 0 {
		t.splices = append(t.splices, splice{span: s, text: text})
		return
	}
	last := t.trimmed(span{comments[len(comments)-1].end, s.end})
	t.erase(span{s.start, last.start})
	t.splices = append(t.splices, splice{span: last, text: text})
}

// erase removes all of s but its comments and the space around them.
func (t *text) erase(s span) {
	for _, comment := range append(slices.Clip(t.commentsIn(s)), span{s.end, s.end}) {
		if piece := t.trimmed(span{s.start, comment.start}); piece.start < piece.end {
			t.splices = append(t.splices, splice{span: piece, tidy: true})
		}
		s.start = comment.end
	}
}

// closeUp removes s with its white space, or else erases it around its comments.
func (t *text) closeUp(s span) {
	if len(t.commentsIn(s)) > 0 {
		t.erase(s)
	} else {
		t.replace(s, "")
	}
}

func (t *text) trimmed(s span) span {
	s.start = s.end - len(bytes.TrimLeft(t.source[s.start:s.end], blanks))
	s.end = s.start + len(bytes.TrimRight(t.source[s.start:s.end], blanks))
	return s
}

func (t *text) commentsIn(s span) []span {
	from := func(at int) int {
		return sort.Search(len(t.comments), func(i int) bool { return t.comments[i].start >= at })
	}
	return t.comments[from(s.start):from(s.end)]
}

// commentAfter returns the comment that follows an offset in its line, with
// only space between.
func (t *text) commentAfter(at int) (span, bool) {
	at = len(t.source) - len(bytes.TrimLeft(t.source[at:], spaces))
	return span{at, at + len(commentAt(t.source[at:]))}, at < len(t.source) && t.source[at] == '#'
}

func commentAt(text []byte) []byte {
	if len(text) == 0 || text[0] != '#' {
		return nil
	}
	return text[:lineEnd(text, 0)]
}

func (t *text) result() []byte {
	slices.SortStableFunc(t.splices, func(a, b splice) int { return cmp.Or(a.start-b.start, a.end-b.end) })
	out, at := make([]byte, 0, len(t.source)), 0
	for i, s := range t.splices {
		out = join(join(out, t.source[min(at, s.start):s.start]), []byte(s.text))
		if at = s.end; !s.tidy {
			continue
		}
		limit := len(t.source)
		if i+1 < len(t.splices) {
			limit = max(at, t.splices[i+1].start)
		}
		var rest []byte
		out, rest = tidy(out, t.source[at:limit], limit == len(t.source))
		at = limit - len(rest)
	}
	return join(out, t.source[at:])
}

// tidy takes the space that a removal between before and after leaves over.
func tidy(before, after []byte, isLast bool) (_, _ []byte) {
	head, tail := bytes.TrimRight(before, spaces), bytes.TrimLeft(after, spaces)
	rest, endsLine := cutLineEnd(tail)
	switch {
	case !endsLine && (len(tail) > 0 || !isLast):
		if len(head) < len(before) || startsLine(head) {
			return before, tail
		}
		return before, after
	case !startsLine(head):
		return head, tail
	}
	// The line goes. So does one of two empty lines that would meet.
	above := bytes.TrimSuffix(bytes.TrimSuffix(head, []byte("\n")), []byte("\r"))
	if !startsLine(above) {
		return head, rest
	}
	if len(rest) == 0 && isLast {
		return above, rest
	}
	rest, _ = cutLineEnd(rest)
	return head, rest
}

func startsLine(before []byte) bool {
	return len(before) == 0 || before[len(before)-1] == '\n' || before[len(before)-1] == '\r'
}

func cutLineEnd(text []byte) (rest []byte, found bool) {
	rest = bytes.TrimPrefix(bytes.TrimPrefix(text, []byte("\r")), []byte("\n"))
	return rest, len(rest) < len(text)
}

// join appends text, after a space if two words would otherwise become one.
func join(out, text []byte) []byte {
	if len(out) == 0 || len(text) == 0 || string(out) == byteOrderMark {
		return append(out, text...)
	}
	last, next := out[len(out)-1], text[0]
	isStop := next == '.' && (len(text) == 1 || strings.IndexByte(blanks, text[1]) >= 0)
	if strings.IndexByte(blanks+"[(,;>", last) < 0 && strings.IndexByte(blanks+"]),;<#", next) < 0 && !isStop {
		out = append(out, ' ')
	}
	return append(out, text...)
}

const byteOrderMark = "\uFEFF"

func lineEnd(source []byte, at int) int {
	if i := bytes.IndexAny(source[at:], "\r\n"); i >= 0 {
		return at + i
	}
	return len(source)
}

// indentAt returns the indentation of the line with an offset. It gives up on
// a very long line, so that a file of one line costs no more than others.
func indentAt(source []byte, at int) string {
	const reach = 400
	from := max(0, at-reach)
	start := from + bytes.LastIndexAny(source[from:at], "\r\n") + 1
	if start == from && from > 0 {
		return ""
	}
	line := source[start:at]
	return string(line[:len(line)-len(bytes.TrimLeft(line, spaces))])
}
