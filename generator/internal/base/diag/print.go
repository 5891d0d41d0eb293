package diag

import (
	"fmt"
	"io"
	"strings"
	"unicode"

	"ldsite/generator/internal/base/clip"
)

// excerptWidth keeps a minified file's single line from filling the terminal.
const excerptWidth = 120

// SeeCheck says where to find the rest of a flood in a site's files.
const SeeCheck = `"ldsite check" lists them all`

// Print writes a site's problems for a person. With a limit above 0, only that
// many of each named check are shown, and the rest are counted.
func Print(w io.Writer, problems []*Problem, limit int) { PrintWith(w, problems, limit, SeeCheck) }

// PrintWith is Print with other words on where the rest of a flood is, or none.
func PrintWith(w io.Writer, problems []*Problem, limit int, seeRest string) {
	if seeRest != "" {
		seeRest = "; " + seeRest
	}
	counts := map[Check]int{}
	var flooded []*Problem
	for _, p := range problems {
		counts[p.Check]++
		switch {
		case p.Check == "" || limit <= 0 || counts[p.Check] <= limit:
			fmt.Fprint(w, p.Text())
		case counts[p.Check] == limit+1:
			flooded = append(flooded, p)
		}
	}
	for _, p := range flooded {
		fmt.Fprintf(w, "%s: and %d more of the kind [%s]%s\n", p.Severity, counts[p.Check]-limit, p.Check, seeRest)
	}
}

// Text returns the problem in full: its first line, the excerpt and the hint.
func (p *Problem) Text() string {
	var b strings.Builder
	b.WriteString(Printable(p.Error()))
	if p.Check != "" {
		b.WriteString(" [" + string(p.Check) + "]")
	}
	b.WriteByte('\n')
	if strings.TrimSpace(p.Excerpt) != "" {
		line, column := window([]rune(Printable(strings.TrimRight(p.Excerpt, "\r\n"))), p.Column)
		b.WriteString("    " + line + "\n")
		if column > 0 {
			b.WriteString("    " + strings.Repeat(" ", column-1) + "^\n")
		}
	}
	for line := range strings.Lines(p.Hint) {
		b.WriteString("  " + Printable(strings.TrimSuffix(line, "\n")) + "\n")
	}
	return b.String()
}

// window cuts a long line down to the part around column.
func window(line []rune, column int) (string, int) {
	column = min(column, len(line)+1)
	if start := column - excerptWidth*2/3; start > 0 && len(line) > excerptWidth {
		line = append([]rune("…"), line[start:]...)
		column -= start - 1
	}
	return clip.Text(string(line), excerptWidth), column
}

// Printable replaces control characters with spaces, so that users' text can
// neither steer a terminal nor start a line of its own in a CI log.
func Printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, text)
}

// Count spells a number with its noun: "1 file", "2 files".
func Count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}
