package sheet

import (
	"encoding/csv"
	"errors"
	"io"
	"strings"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"
)

// LongestCell is the most UTF-16 code units that a spreadsheet keeps in a cell.
const LongestCell = excelize.TotalCellChars

// WriteText writes rows as CSV or TSV, with the byte-order mark by which Excel
// knows UTF-8. An apostrophe keeps text from being run as a formula.
func WriteText(out io.Writer, rows [][]string, separator rune) error {
	if _, err := io.WriteString(out, "\uFEFF"); err != nil {
		return err
	}
	w := csv.NewWriter(out)
	w.Comma = separator
	safe := make([][]string, len(rows))
	for i, row := range rows {
		for _, text := range row {
			if formula.MatchString(text) {
				text = "'" + text
			}
			safe[i] = append(safe[i], text)
		}
	}
	return w.WriteAll(safe)
}

// WriteWorkbook writes rows as one sheet whose header stays in view. All its
// cells are formatted as text, so that Excel changes nothing that is typed.
func WriteWorkbook(out io.Writer, name string, rows [][]string) error {
	const textFormat, longestName = 49, 31
	f := excelize.NewFile()
	defer io.Closer(f).Close()
	if f.SetSheetName("Sheet1", name[:min(len(name), longestName)]) != nil {
		name = "Sheet1"
	}
	name = name[:min(len(name), longestName)]
	body, bodyErr := f.NewStyle(&excelize.Style{NumFmt: textFormat, Alignment: &excelize.Alignment{WrapText: true, Vertical: "top"}})
	head, headErr := f.NewStyle(&excelize.Style{NumFmt: textFormat, Font: &excelize.Font{Bold: true}})
	failures := []error{bodyErr, headErr, f.SetPanes(name, &excelize.Panes{Freeze: true, XSplit: 1, YSplit: 1, TopLeftCell: "B2", ActivePane: "bottomRight"})}
	for column := range rows[0] {
		letters, err := excelize.ColumnNumberToName(column + 1)
		failures = append(failures, err, f.SetColStyle(name, letters, body), f.SetColWidth(name, letters, letters, width(rows, column)))
	}
	for i, row := range rows {
		for column, text := range row {
			if guarded.MatchString(text) {
				text = "'" + text
			}
			if cell, err := excelize.CoordinatesToCellName(column+1, i+1); err != nil {
				return err
			} else if text != "" {
				failures = append(failures, f.SetCellStr(name, cell, escaped(text)))
			}
		}
	}
	if err := errors.Join(append(failures, f.SetRowStyle(name, 1, 1, head))...); err != nil {
		return err
	}
	return f.Write(out)
}

// escaped keeps text such as _x0041_ from being read as the code of a character.
func escaped(text string) string { return strings.ReplaceAll(text, "_x", "_x005F_x") }

func width(rows [][]string, column int) float64 {
	const narrowest, widest = 12, 60
	longest := narrowest
	for _, row := range rows {
		longest = max(longest, utf8.RuneCountInString(row[column])+2)
	}
	return float64(min(longest, widest))
}
