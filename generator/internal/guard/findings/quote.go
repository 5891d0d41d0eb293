package findings

import (
	"bufio"
	"bytes"
	"os"
	"strings"
	"unicode/utf8"

	"ldsite/generator/internal/base/diag"
)

// Quote gives the verdicts on the data the text of their line, which a graph
// does not keep. The problems are sorted by place. With a limit above 0, only
// that many of each kind are quoted, as only they are printed.
func Quote(problems []*diag.Problem, limit int) {
	counts := map[diag.Check]int{}
	var file lineReader
	defer file.close()
	for _, p := range problems {
		counts[p.Check]++
		if p.Excerpt == "" && p.Line > 0 && (limit <= 0 || counts[p.Check] <= limit) && p.Check.Judges() {
			p.Excerpt = file.line(p.File, p.Line)
		}
	}
}

// lineReader reads on from where it stopped, so that a dump is read once.
type lineReader struct {
	name    string
	file    *os.File
	scanner *bufio.Scanner
	number  int
}

// line returns "" for what is not a file of plain UTF-8 with lines of a readable length.
func (r *lineReader) line(name string, number int) string {
	if name != r.name {
		r.close()
		*r = lineReader{name: name}
		if info, err := os.Stat(name); err == nil && info.Mode().IsRegular() && !strings.HasSuffix(strings.ToLower(name), ".gz") {
			r.file, _ = os.Open(name)
			r.scanner = bufio.NewScanner(r.file)
		}
	}
	for r.file != nil && r.number < number && r.scanner.Scan() {
		r.number++
	}
	if r.number != number || !utf8.Valid(r.scanner.Bytes()) || bytes.ContainsAny(r.scanner.Bytes(), "\x00\r") {
		return ""
	}
	return strings.TrimSpace(strings.TrimPrefix(r.scanner.Text(), "\uFEFF"))
}

func (r *lineReader) close() {
	if r.file != nil {
		_ = r.file.Close() // It was only read.
	}
}
