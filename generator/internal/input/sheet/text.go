package sheet

import (
	"bytes"
	"encoding/csv"
	"errors"
	"io"
	"regexp"
	"strings"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/base/textfile"
)

// HeaderRows is how far down a header may stand.
const HeaderRows = 30

// separatorLine is how Excel is told the separator.
var separatorLine = regexp.MustCompile(`^(?i)"?sep=(.)"?[,;\t]*\r?\n`)

func readText(file string, data []byte, isHeading func(string) bool, problems *diag.List) ([]*Sheet, error) {
	text, warning, err := textfile.Decode(file, data)
	if err != nil {
		return nil, err
	}
	if warning != nil {
		// Excel's plain "CSV" is in this encoding, so nothing is amiss.
		warning.Severity = diag.Note
		problems.Add(warning)
	}
	if conflict := textfile.Conflict(file, text); conflict != nil {
		return nil, conflict
	}
	text = bytes.ReplaceAll(bytes.ReplaceAll(text, []byte("\r\n"), []byte("\n")), []byte("\r"), []byte("\n"))
	p := parser{file: file, text: text}
	if m := separatorLine.FindSubmatch(text); m != nil {
		p.text, p.skipped, p.separator = text[len(m[0]):], 1, []rune(string(m[1]))[0]
	} else {
		p.chooseSeparator(isHeading)
	}
	if bytes.Count(p.text, []byte(string(p.separator)))+bytes.Count(p.text, []byte("\n")) > maxCells {
		return nil, tooManyCells(file)
	}
	s, err := p.parse(maxCells)
	if err != nil {
		return nil, err
	}
	return []*Sheet{s}, nil
}

type parser struct {
	file      string
	text      []byte
	separator rune
	// skipped is the number of lines before text.
	skipped int
}

// chooseSeparator takes a file of one column to have tabs, so that a comma in a
// label stays there.
func (p *parser) chooseSeparator(isHeading func(string) bool) {
	best, most := '\t', 0
	for _, p.separator = range []rune{'\t', ',', ';', '|'} {
		s, _ := p.parse(HeaderRows)
		for _, row := range s.Rows {
			score := 0
			for _, cell := range row.Cells {
				if isHeading(cell) {
					score++
				}
			}
			if score > most {
				best, most = p.separator, score
			}
		}
	}
	p.separator = best
}

// parse returns the rows before an error too.
func (p *parser) parse(rows int) (*Sheet, error) {
	s, err := p.parseWith(rows, false)
	// People type a quote for inches, and programs that write tabs quote nothing.
	if errors.Is(err, csv.ErrBareQuote) || errors.Is(err, csv.ErrQuote) && p.separator == '\t' {
		lazy, lazyErr := p.parseWith(rows, true)
		if errors.Is(err, csv.ErrQuote) {
			lazy, lazyErr = p.split(rows), nil
		}
		s, err = lazy, lazyErr
	}
	if fault, ok := errors.AsType[*csv.ParseError](err); ok {
		err = diag.Errorf(diag.Position{File: p.file, Line: p.skipped + fault.StartLine}, "a cell in this row starts with a quote, and does not end with one").
			Hintf(`Put quotes around the whole cell, and write each quote inside it twice: "a ""b"" c".`)
	}
	return s, err
}

func (p *parser) parseWith(rows int, lazily bool) (*Sheet, error) {
	r := csv.NewReader(bytes.NewReader(p.text))
	r.Comma, r.FieldsPerRecord, r.LazyQuotes, r.TrimLeadingSpace = p.separator, -1, lazily, p.separator != '\t'
	s, wrapped := &Sheet{File: p.file}, 0
	for len(s.Rows) < rows {
		start := r.InputOffset()
		cells, err := r.Read()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return s, err
		}
		line, _ := r.FieldPos(0)
		breaks := strings.Count(strings.Join(cells, ""), "\n")
		// A lazy quote that is never closed would swallow the rows after it.
		if lazily && breaks > 0 && bytes.Count(p.text[start:r.InputOffset()], []byte(`"`))%2 == 1 {
			return s, &csv.ParseError{StartLine: line, Err: csv.ErrQuote}
		}
		s.add(Row{Number: line - wrapped, Line: p.skipped + line, Cells: cells})
		wrapped += breaks
	}
	return s, nil
}

func (p *parser) split(rows int) *Sheet {
	s, number := &Sheet{File: p.file}, 0
	for line := range strings.SplitSeq(string(p.text), "\n") {
		if number++; len(s.Rows) == rows {
			break
		}
		s.add(Row{Number: number, Line: p.skipped + number, Cells: strings.Split(line, string(p.separator))})
	}
	return s
}
