package edit

import (
	"slices"
	"strings"

	"ldsite/generator/internal/rdf"
)

// rewrite turns what was decided into changes of the text.
func (e *editor) rewrite() {
	for _, s := range e.statements {
		if s.dropped || s.block.isEmptied() && (s.subject.block == nil || s.subject.block.isEmptied()) {
			if len(s.after) == 0 {
				e.text.erase(s.span)
			} else {
				e.text.replace(s.span, e.lines(s.after))
			}
			continue
		}
		e.rewriteNode(s.subject)
		e.rewriteBlock(s.block, s.subject.start, s.end-1)
		if len(s.after) > 0 {
			e.text.insert(lineEnd(e.file.Data, s.end), e.style.newline+e.lines(s.after))
		}
	}
	ending := e.ending()
	e.declarePrefixes()
	e.text.insert(len(e.file.Data), ending)
}

func (b *block) isEmptied() bool {
	return len(b.added) == 0 && !slices.ContainsFunc(b.entries, (*entry).stays)
}

func (e *editor) rewriteNode(n *node) {
	if n.block != nil {
		e.rewriteBlock(n.block, n.start, n.end-1)
	} else if term := e.rename(n.term); term != n.term {
		e.text.replace(n.span, e.word(term, n.start))
	}
	for _, item := range n.items {
		e.rewriteValue(item)
	}
}

func (e *editor) rewriteValue(n *entry) {
	if !n.dropped {
		e.rewriteNode(n.value)
		return
	}
	e.text.replace(n.value.span, e.value(n.instead.O, n.value.start, indentAt(e.file.Data, n.value.start)))
}

// rewriteBlock edits a block whose subject starts at opening, and which ends
// with the bracket or the full stop at closing.
func (e *editor) rewriteBlock(b *block, opening, closing int) {
	if len(b.added) > 0 {
		b.added = grouped(b.added)
	}
	if len(b.entries) == 0 {
		if len(b.added) > 0 {
			e.text.insert(closing, " "+e.properties(b.added, opening, e.blockLayout(b, opening))+" ")
		}
		return
	}
	first, last := b.entries[0], b.entries[len(b.entries)-1]
	if !slices.ContainsFunc(b.entries, (*entry).stays) {
		if len(b.added) == 0 {
			e.text.erase(span{first.property.start, e.endOf(last)})
			return
		}
		// The first new statement keeps the block standing.
		run := len(slices.Collect(rdf.Runs(b.added))[0])
		first.instead, first.added, b.added = b.added[0], b.added[1:run], b.added[run:]
	}
	previous := -1
	for i, n := range b.entries {
		if n.stays() {
			e.rewriteEntry(b, previous, i, opening)
			previous = i
		}
	}
	e.closeBlock(b, b.entries[previous], opening)
}

// endOf returns where an entry ends with its commas or semicolons.
func (e *editor) endOf(n *entry) int {
	if n.marks.end == 0 || e.file.Data[n.marks.start] == '.' {
		return n.value.end
	}
	return n.marks.end
}

// rewriteEntry edits an entry that stays, and all between it and the one that
// stays before it.
func (e *editor) rewriteEntry(b *block, previous, i, opening int) {
	n, from, mark := b.entries[i], previous+1, byte(',')
	if previous < 0 || b.entries[previous].property != n.property {
		for mark = ';'; b.entries[from].property != n.property; {
			from++
		}
		if from > previous+1 && previous < 0 {
			e.text.erase(span{b.entries[0].property.start, n.property.start})
		} else if from > previous+1 {
			e.text.erase(span{b.entries[previous].marks.start + 1, n.property.start})
		}
		property := e.rename(n.P)
		if n.dropped {
			property = n.instead.P
		}
		if property != n.P {
			e.text.replace(n.property.span, e.property(property, n.property.start))
		}
	}
	if previous >= 0 {
		e.follow(b, b.entries[previous], nil, mark, opening)
	}
	if from < i {
		e.text.closeUp(span{b.entries[from].value.start, n.value.start})
	}
	e.rewriteValue(n)
}

// closeBlock makes an entry the block's last, and ends it as the last one ended.
func (e *editor) closeBlock(b *block, n *entry, opening int) {
	last := b.entries[len(b.entries)-1]
	if last.marks.end > 0 {
		e.follow(b, n, b.added, e.file.Data[last.marks.start], opening)
		if n != last {
			e.text.erase(span{n.marks.start + 1, last.marks.end})
		}
		return
	}
	if n != last {
		n.marks = span{}
		e.text.closeUp(span{n.value.end, last.value.end})
	}
	e.follow(b, n, b.added, 0, opening)
}

// follow writes what comes after an entry: its new values, new properties and
// a mark. A comment at the end of the entry's line stays in that line.
func (e *editor) follow(b *block, n *entry, added []rdf.Triple, mark byte, opening int) {
	source, more := e.file.Data, ""
	if len(n.added)+len(added) > 0 {
		layout := e.blockLayout(b, opening)
		more = e.values(n.added, n.value.start, layout)
		if len(added) > 0 {
			more += layout.semicolon + e.properties(added, n.value.start, layout)
		}
	}
	end := max(n.value.end, n.marks.start+1)
	lead, rest, breaks := strings.Cut(more, e.style.newline)
	if comment, found := e.text.commentAfter(end); found && breaks && len(strings.TrimSpace(lead)) == 1 && n.marks.end <= end {
		if n.marks.end == 0 {
			e.text.insert(n.value.end, lead)
		} else {
			e.text.replace(n.marks, strings.TrimSpace(lead))
			rest += e.style.beforeMark + string(mark)
		}
		e.text.insert(comment.end, e.style.newline+rest)
		return
	}
	e.text.insert(n.value.end, more)
	if n.marks.end > 0 && source[n.marks.start] != mark {
		text := string(mark)
		if n.marks.start == n.value.end {
			text = e.style.beforeMark + text
		}
		e.text.replace(span{n.marks.start, n.marks.start + 1}, text)
	}
}
