package redirect

import (
	"slices"
	"strings"

	"ldsite/generator/internal/base/diag"
)

// markers set our lines apart in a file that others write to as well. The
// first names the site and its namespaces, so that several sites can share a
// file, and each finds its block again after it has moved.
type markers struct{ open, close string }

var (
	rulesMarkers  = markers{"# ", ""}
	readmeMarkers = markers{"<!-- ", " -->"}
)

const (
	beginWords = "BEGIN ldsite "
	endWords   = "END ldsite"
)

func (m markers) wrap(url string, namespaces []string, body string) string {
	return m.open + beginWords + url + " for " + strings.Join(namespaces, " ") + m.close + "\n" +
		body + m.open + endWords + m.close + "\n"
}

// block is a marked stretch of a file: lines[start:end].
type block struct {
	start, end int
	url        string
	namespaces []string
}

// blocks finds the blocks of every site in a file.
func (m markers) blocks(file string, lines []string) ([]block, *diag.Problem) {
	var blocks []block
	isOpen := false
	for i, line := range lines {
		words, isMarker := strings.CutPrefix(strings.TrimSpace(strings.TrimPrefix(line, "\uFEFF")), m.open)
		words = strings.TrimSuffix(words, m.close)
		names, begins := strings.CutPrefix(words, beginWords)
		switch {
		case !isMarker || !begins && words != endWords:
			continue
		case begins == isOpen:
			return nil, m.unpaired(file, i)
		case begins:
			url, namespaces, _ := strings.Cut(names, " for ")
			blocks = append(blocks, block{start: i, url: url, namespaces: strings.Fields(namespaces)})
		default:
			blocks[len(blocks)-1].end = i + 1
		}
		isOpen = begins
	}
	if isOpen {
		return nil, m.unpaired(file, blocks[len(blocks)-1].start)
	}
	return blocks, nil
}

func (m markers) unpaired(file string, index int) *diag.Problem {
	return diag.Errorf(diag.Position{File: file, Line: index + 1}, "ldsite's BEGIN and END lines do not pair up, so it cannot tell its own lines from other people's").
		Hintf("Each block starts with %q and ends with %q. Restore the missing line, or delete the whole block.",
			m.open+beginWords+"…", m.open+endWords+m.close)
}

// belongsTo reports whether a block is that of a site, which may have changed
// either its address or its namespaces since.
func (b block) belongsTo(url string, namespaces []string) bool {
	return b.url == url || slices.ContainsFunc(b.namespaces, func(n string) bool { return slices.Contains(namespaces, n) })
}

// splice puts text in the place of the old blocks, or else at the end. It
// returns the new lines and the index at which text starts.
func splice(lines []string, old []block, text string) (merged []string, start int) {
	newline := "\n"
	if len(lines) > 0 && strings.HasSuffix(lines[0], "\r\n") {
		newline = "\r\n"
	}
	ours := slices.Collect(strings.Lines(strings.ReplaceAll(text, "\n", newline)))
	merged = slices.Clone(lines)
	for _, b := range slices.Backward(old) {
		merged, start = slices.Delete(merged, b.start, b.end), b.start
	}
	if len(old) == 0 && len(lines) > 0 {
		if last := len(merged) - 1; !strings.HasSuffix(merged[last], "\n") {
			merged[last] += newline
		}
		merged = append(merged, newline)
		start = len(merged)
	}
	return slices.Insert(merged, start, ours...), start
}
