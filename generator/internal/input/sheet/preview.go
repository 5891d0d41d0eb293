package sheet

import (
	"archive/zip"
	"bytes"
	"io"
	"regexp"
	"strings"

	"github.com/xuri/excelize/v2"
)

// uncomputed matches a cell with a formula and no result, as programs write it.
var uncomputed = regexp.MustCompile(`<c r="([A-Z]+\d+)"([^>]*)><f[^>]*>[^<]*</f>(<v ?/>|<v></v>)?</c>`)

// preview finds in the XML what the library does not tell: the cells with an
// uncomputed formula, and how many cells it would hold in memory.
func preview(archive *zip.Reader) (suspects []string, cells int) {
	for _, part := range archive.File {
		if r, err := part.Open(); err == nil && strings.HasSuffix(strings.ToLower(part.Name), ".xml") {
			text, _ := io.ReadAll(r) // the library reports a damaged part
			suspects, cells = append(suspects, findUncomputed(text)...), cells+countCells(text)
		}
	}
	return suspects, cells
}

func findUncomputed(text []byte) (cells []string) {
	if !bytes.Contains(text, []byte("</f>")) {
		return nil
	}
	for _, m := range uncomputed.FindAllSubmatch(text, -1) {
		if isEmptyText := bytes.Contains(m[2], []byte(`t="str"`)) && len(m[3]) > 0; !isEmptyText {
			cells = append(cells, string(m[1]))
		}
	}
	return cells
}

// countCells counts each row up to its last cell, even if that is only formatted.
func countCells(text []byte) (cells int) {
	const longestName = len("XFD1048576")
	lastRow, widest := 0, 0
	for rest := range bytes.SplitSeq(text, []byte(` r="`)) {
		name, _, _ := bytes.Cut(rest[:min(len(rest), longestName+1)], []byte(`"`))
		if column, row, err := excelize.CellNameToCoordinates(string(name)); err == nil {
			if row != lastRow {
				lastRow, widest = row, 0
			}
			cells, widest = cells+max(column-widest, 0), max(column, widest)
		}
	}
	return cells
}
