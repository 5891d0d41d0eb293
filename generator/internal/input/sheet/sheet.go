// Package sheet reads and writes the cells of xlsx, CSV and TSV files.
package sheet

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/base/textfile"
)

// The limits of one file.
const (
	maxFileSize = 64 << 20
	maxUnpacked = 256 << 20
	maxCells    = 10_000_000
)

const splitHint = "Split it into several files, and delete empty rows and columns that are formatted."

// Sheet is one table of a file.
type Sheet struct {
	// Name is "" for a text file.
	File, Name string
	Hidden     bool
	Rows       []Row
}

// Row is a row with something in it.
type Row struct {
	// Number counts as a spreadsheet does, from 1. Line is 0 in a workbook.
	Number, Line int
	// Cells have dates as ISO 8601 if the file knows them to be dates.
	Cells []string
}

// Cell returns the text in a column, which counts from 0, or "".
func (r Row) Cell(column int) string {
	if column < 0 || column >= len(r.Cells) {
		return ""
	}
	return r.Cells[column]
}

// Place names a cell, as in `sheet "Terms", cell C7`.
func (s *Sheet) Place(row Row, column int) string {
	cell, _ := excelize.CoordinatesToCellName(column+1, row.Number) // "" past a spreadsheet's last cell
	if s.Name == "" {
		return "cell " + cell
	}
	return fmt.Sprintf("sheet %q, cell %s", s.Name, cell)
}

// Errorf returns a problem with a cell.
func (s *Sheet) Errorf(row Row, column int, format string, args ...any) *diag.Problem {
	return diag.Errorf(diag.Position{File: s.File, Line: row.Line}, "%s: %s", s.Place(row, column), fmt.Sprintf(format, args...))
}

// IsName reports whether a file is named like a spreadsheet that Read knows.
func IsName(file string) bool {
	return slices.Contains([]string{".xlsx", ".xlsm", ".csv", ".tsv", ".tab"}, strings.ToLower(filepath.Ext(file)))
}

// Read returns the sheets of a file, whose content tells its format. The
// separator of a text file is the one that gives the most cells that isHeading.
func Read(file string, isHeading func(string) bool, problems *diag.List) []*Sheet {
	data, err := readLimited(file)
	var sheets []*Sheet
	switch at := (diag.Position{File: file}); {
	case err != nil:
	case bytes.HasPrefix(data, []byte("PK\x03\x04")):
		sheets, err = readWorkbook(file, data)
	case bytes.HasPrefix(data, []byte("\xd0\xcf\x11\xe0")):
		err = diag.Errorf(at, "this is an old Excel file (.xls), or one with a password").Hintf(saveAsXLSX)
	default:
		sheets, err = readText(file, data, isHeading, problems)
	}
	problems.AddError(err)
	return sheets
}

func readLimited(file string) ([]byte, error) {
	f, err := os.Open(file)
	if err != nil {
		return nil, textfile.Unreadable(file, err)
	}
	defer io.Closer(f).Close()
	tooLarge := diag.Errorf(diag.Position{File: file}, "the file is larger than %d MB, which is the limit for a spreadsheet", maxFileSize>>20).Hintf(splitHint)
	if info, err := f.Stat(); err == nil && info.Size() > maxFileSize {
		return nil, tooLarge
	}
	data, err := io.ReadAll(io.LimitReader(f, maxFileSize+1))
	if err != nil {
		return nil, textfile.Unreadable(file, err)
	} else if len(data) > maxFileSize {
		return nil, tooLarge
	}
	return data, nil
}

func tooManyCells(file string) error {
	return diag.Errorf(diag.Position{File: file}, "the file has more than %d million cells, which is the limit", maxCells/1_000_000).Hintf(splitHint)
}

var (
	// formula matches what a spreadsheet would run, and guarded what an
	// apostrophe keeps from that.
	formula = regexp.MustCompile(`^'*[=+@\t\r-]`)
	guarded = regexp.MustCompile(`^'+[=+@\t\r-]`)
)

func (s *Sheet) add(row Row) {
	for i, text := range row.Cells {
		if guarded.MatchString(text) {
			row.Cells[i] = text[1:]
		}
	}
	if slices.ContainsFunc(row.Cells, func(text string) bool { return strings.TrimSpace(text) != "" }) {
		s.Rows = append(s.Rows, row)
	}
}
