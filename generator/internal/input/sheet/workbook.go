package sheet

import (
	"archive/zip"
	"bytes"
	"errors"
	"io"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"

	"ldsite/generator/internal/base/diag"
)

const saveAsXLSX = `Open it, and save it as an "Excel Workbook (.xlsx)" without a password, or as CSV.`

var (
	// literalInFormat matches the parts of a number format that are no codes.
	literalInFormat = regexp.MustCompile(`"[^"]*"|\[[^\]]*\]|\\.|(?i)general`)
)

type workbook struct {
	*excelize.File
	file string
	// left is how many more cells may be read.
	left       int
	from1904   bool
	dateStyles map[int]bool
	// suspects has the cells that hold an uncomputed formula in some sheet.
	suspects []string
}

func readWorkbook(file string, data []byte) (sheets []*Sheet, err error) {
	damaged := diag.Errorf(diag.Position{File: file}, "this is no xlsx workbook, or a damaged one").Hintf(saveAsXLSX)
	defer func() {
		if recover() != nil { // the library trusts some numbers in the file
			sheets, err = nil, damaged
		}
	}()
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, damaged
	}
	// The zip reader fails on a part that is larger than it claims.
	var size uint64
	for _, part := range archive.File {
		if size += min(part.UncompressedSize64, maxUnpacked+1); size > maxUnpacked {
			return nil, diag.Errorf(diag.Position{File: file}, "the workbook unpacks to more than %d MB, which is the limit", maxUnpacked>>20).Hintf(splitHint)
		}
	}
	suspects, cells := preview(archive)
	if cells > maxCells {
		return nil, tooManyCells(file)
	}
	w := workbook{file: file, left: maxCells, dateStyles: map[int]bool{}, suspects: suspects}
	options := excelize.Options{UnzipSizeLimit: maxUnpacked, UnzipXMLSizeLimit: maxUnpacked}
	if w.File, err = excelize.OpenReader(bytes.NewReader(data), options); err != nil || w.SheetCount == 0 {
		return nil, damaged
	}
	defer io.Closer(w).Close()
	if properties, err := w.GetWorkbookProps(); err == nil && properties.Date1904 != nil {
		w.from1904 = *properties.Date1904
	}
	for _, name := range w.GetSheetList() {
		s, err := w.sheet(name)
		if _, isExplained := errors.AsType[*diag.Problem](err); isExplained {
			return nil, err
		} else if err != nil {
			return nil, damaged
		}
		sheets = append(sheets, s)
	}
	return sheets, nil
}

// Uncomputed stands in a cell whose formula has no stored result.
const Uncomputed = "#UNCOMPUTED!"

func (w *workbook) sheet(name string) (*Sheet, error) {
	visible, _ := w.GetSheetVisible(name)
	s := &Sheet{File: w.file, Name: name, Hidden: !visible}
	stored, err := w.Rows(name)
	if err != nil {
		return s, nil //nolint:nilerr // a chart has no rows
	}
	defer io.Closer(stored).Close()
	shown, err := w.Rows(name)
	if err != nil {
		return nil, err
	}
	defer io.Closer(shown).Close()
	var grid [][]string
	var formatted []formattedCell
	for stored.Next() && shown.Next() {
		values, err := stored.Columns(excelize.Options{RawCellValue: true})
		if err != nil {
			return nil, err
		}
		if w.left -= 1 + len(values); w.left < 0 {
			return nil, tooManyCells(w.file)
		}
		texts, err := shown.Columns()
		if err != nil {
			return nil, err
		}
		for column, text := range texts[:min(len(texts), len(values))] {
			if text != values[column] {
				formatted = append(formatted, formattedCell{len(grid), column, text})
			}
		}
		grid = append(grid, values)
	}
	for _, c := range formatted {
		grid[c.row][c.column] = w.meaning(name, c, grid[c.row][c.column])
	}
	if err := w.complete(name, grid); err != nil {
		return nil, err
	}
	for i, cells := range grid {
		s.add(Row{Number: i + 1, Cells: cells})
	}
	return s, stored.Error()
}

// formattedCell is one that is shown otherwise than it is stored.
type formattedCell struct {
	row, column int
	shown       string
}

func (w *workbook) meaning(sheet string, c formattedCell, stored string) string {
	number, err := strconv.ParseFloat(stored, 64)
	cell, _ := excelize.CoordinatesToCellName(c.column+1, c.row+1)
	switch {
	case err != nil:
		return stored
	case c.shown == "TRUE" || c.shown == "FALSE":
		return strings.ToLower(c.shown)
	case w.isDate(sheet, cell):
		if t, err := excelize.ExcelDateToTime(number, w.from1904); err == nil {
			return strings.TrimSuffix(t.Round(time.Second).Format("2006-01-02T15:04:05"), "T00:00:00")
		}
	case strings.TrimLeft(c.shown, "0") == stored:
		return c.shown
	}
	// Excel keeps 15 digits, and what follows them is noise.
	number, _ = strconv.ParseFloat(strconv.FormatFloat(number, 'g', 15, 64), 64)
	return strconv.FormatFloat(number, 'f', -1, 64)
}

func (w *workbook) isDate(sheet, cell string) bool {
	id, _ := w.GetCellStyle(sheet, cell)
	if _, known := w.dateStyles[id]; !known {
		style, err := w.GetStyle(id)
		switch {
		case err != nil:
			w.dateStyles[id] = false
		case style.CustomNumFmt != nil:
			w.dateStyles[id] = strings.ContainsAny(literalInFormat.ReplaceAllString(*style.CustomNumFmt, ""), "yYdD")
		default:
			n := style.NumFmt
			w.dateStyles[id] = 14 <= n && n <= 17 || n == 22 || 27 <= n && n <= 31 || n == 36 || 50 <= n && n <= 58
		}
	}
	return w.dateStyles[id]
}

// complete fills the cells that look empty and are not: those that are merged
// with one above, and formulas without a result.
func (w *workbook) complete(sheet string, grid [][]string) error {
	set := func(column, row int, text string) {
		if row <= len(grid) && len(grid[row-1]) > 0 && (Row{Cells: grid[row-1]}).Cell(column-1) == "" {
			missing := max(column-len(grid[row-1]), 0)
			if w.left -= missing; w.left >= 0 {
				grid[row-1] = append(grid[row-1], make([]string, missing)...)
				grid[row-1][column-1] = text
			}
		}
	}
	for _, cell := range w.suspects {
		if formula, _ := w.GetCellFormula(sheet, cell); formula != "" {
			column, row, _ := excelize.CellNameToCoordinates(cell)
			set(column, row, Uncomputed)
		}
	}
	merged, _ := w.GetMergeCells(sheet, true) // without them, the cells stay as they are
	for _, area := range merged {
		column, top, _ := excelize.CellNameToCoordinates(area.GetStartAxis())
		_, bottom, _ := excelize.CellNameToCoordinates(area.GetEndAxis())
		for row := top + 1; row <= min(bottom, len(grid)) && w.left >= 0; row++ {
			w.left--
			set(column, row, Row{Cells: grid[top-1]}.Cell(column-1))
		}
	}
	if w.left < 0 {
		return tooManyCells(w.file)
	}
	return nil
}
