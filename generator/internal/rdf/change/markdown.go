package change

import (
	"fmt"
	"io"
	"strings"
	"unicode"

	"ldsite/generator/internal/base/clip"
	"ldsite/generator/internal/base/diag"
)

const (
	// markdownBytes stays under the 65,536 characters of a GitHub comment.
	markdownBytes = 60_000
	// foldAbove is the longest list that is shown open.
	foldAbove = 15
	// shownEdits and shownRunes keep one term from using up the room.
	shownEdits = 12
	shownRunes = 300
	// contextRunes is how much unchanged text stays beside a changed word.
	contextRunes = 60
	// shownSpans is how many marked and unmarked stretches one edit shows.
	shownSpans = 30
)

// WriteMarkdown writes changes for a pull request or a job summary on
// GitHub. What does not fit into a comment there is counted instead.
func WriteMarkdown(w io.Writer, sets ...*Set) error {
	parts, room := make([]string, len(sets)), markdownBytes
	for i, s := range sets {
		parts[i] = s.markdown(room / (len(sets) - i))
		room -= len(parts[i])
	}
	_, err := io.WriteString(w, strings.Join(parts, "\n"))
	return err
}

func (s *Set) markdown(room int) string {
	var out strings.Builder
	fmt.Fprintf(&out, "## %s\n\n**%s**\n", escape(s.title()), s.Summary())
	sectionsLeft := 0
	for range s.sections() {
		sectionsLeft++
	}
	for kind, changes := range s.sections() {
		fmt.Fprintf(&out, "\n### %s\n\n", heading(kind))
		// Every kind gets its share, so a flood of additions hides no removal.
		list := s.markdownList(changes, (room-out.Len())/sectionsLeft)
		sectionsLeft--
		if len(changes) > foldAbove {
			list = fmt.Sprintf("<details><summary>Show all %d</summary>\n\n%s\n</details>\n", len(changes), list)
		}
		out.WriteString(list)
	}
	if len(s.Housekeeping) > 0 {
		fmt.Fprintf(&out, "\n%s\n", s.housekeepingNote())
	}
	return out.String()
}

func (s *Set) markdownList(changes []Change, room int) string {
	var list strings.Builder
	for i, c := range changes {
		item := s.markdownItem(c)
		if list.Len()+len(item) > room {
			fmt.Fprintf(&list, "- … and %d more; `ldsite diff` lists them all\n", len(changes)-i)
			break
		}
		list.WriteString(item)
	}
	return list.String()
}

func (s *Set) markdownItem(c Change) string {
	var item strings.Builder
	fmt.Fprintf(&item, "- **%s** (%s)%s\n", escape(clip.Text(strings.TrimSpace(c.Label), shownRunes)), code(s.name(c.IRI)), c.furtherKinds())
	for _, e := range c.Edits[:min(len(c.Edits), shownEdits)] {
		fmt.Fprintf(&item, "  - %s: %s\n", code(s.property(e)), markedWords(e))
	}
	if more := len(c.Edits) - shownEdits; more > 0 {
		fmt.Fprintf(&item, "  - … and %s\n", diag.Count(more, "more edit"))
	}
	return item.String()
}

// markedWords uses tags, since Markdown's own marks fail next to punctuation
// and inside words. A short value reads better replaced as a whole.
func markedWords(e Edit) string {
	if e.Old != "" && e.New != "" && len(e.Old)+len(e.New) < 2*contextRunes {
		return "<del>" + escape(e.Old) + "</del> → <ins>" + escape(e.New) + "</ins>"
	}
	var b strings.Builder
	for i, span := range Words(e.Old, e.New) {
		switch runes := []rune(span.Text); {
		case i == shownSpans:
			return b.String() + " …"
		case span.Removed:
			b.WriteString("<del>" + escape(clip.Text(span.Text, shownRunes)) + "</del>")
		case span.Added:
			b.WriteString("<ins>" + escape(clip.Text(span.Text, shownRunes)) + "</ins>")
		case len(runes) > 3*contextRunes:
			b.WriteString(escape(string(runes[:contextRunes]) + " … " + string(runes[len(runes)-contextRunes:])))
		default:
			b.WriteString(escape(span.Text))
		}
	}
	return b.String()
}

// wordJoiner is invisible. GitHub looks for @mentions, #references, :emoji:
// and addresses after it has undone all escapes, so they have to be broken.
const wordJoiner = "&#8288;"

// escape makes text inert on one line of GitHub's Markdown.
func escape(text string) string {
	var b strings.Builder
	runes := []rune(diag.Printable(text))
	for i, r := range runes {
		if strings.ContainsRune("\\`*_[]<>&~|$!#", r) {
			b.WriteByte('\\')
		}
		b.WriteRune(r)
		before := string(runes[max(0, i-3):i])
		triggers := r == '@' || r == '#' || r == ':' ||
			r == '.' && strings.EqualFold(before, "www") || r == '-' && strings.HasSuffix(strings.ToUpper(before), "GH")
		if triggers && (i+1 == len(runes) || !unicode.IsSpace(runes[i+1])) {
			b.WriteString(wordJoiner)
		}
	}
	return b.String()
}

// code makes a code span of a name, in which nothing has to be escaped.
func code(name string) string {
	return "`" + strings.ReplaceAll(diag.Printable(clip.Text(name, shownRunes)), "`", "%60") + "`"
}
