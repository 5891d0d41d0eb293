package textfile

import (
	"bytes"

	"ldsite/generator/internal/base/diag"
)

// Conflict returns an error at the first of git's merge conflict markers in
// text, or nil if there is none.
func Conflict(name string, text []byte) *diag.Problem {
	// The middle marker is left out: it also underlines a Markdown heading.
	for _, marker := range []string{"<<<<<<<", ">>>>>>> "} {
		for from := 0; ; from += len(marker) {
			found := bytes.Index(text[from:], []byte(marker))
			if found < 0 {
				break
			}
			if from += found; from == 0 || text[from-1] == '\n' || text[from-1] == '\r' {
				return ErrorAt(name, text, from, "the file has an unresolved git merge conflict").
					Hintf("Keep the right one of the two versions, and delete the marker lines <<<<<<<, ======= and >>>>>>>.")
			}
		}
	}
	return nil
}
