package findings

import (
	"bufio"
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"ldsite/generator/internal/base/diag"
)

// Counts holds the number of problems of each severity.
type Counts struct {
	Errors   int `json:"errors"`
	Warnings int `json:"warnings"`
	Notes    int `json:"notes"`
}

// Count counts problems by severity.
func Count(problems []*diag.Problem) Counts {
	var n [diag.Error + 1]int
	for _, p := range problems {
		n[p.Severity]++
	}
	return Counts{n[diag.Error], n[diag.Warning], n[diag.Note]}
}

func (c Counts) String() string {
	if c == (Counts{}) {
		return "No problems found."
	}
	return fmt.Sprintf("Found %s, %s and %s.", diag.Count(c.Errors, "error"), diag.Count(c.Warnings, "warning"), diag.Count(c.Notes, "note"))
}

// WriteJSON writes the counts and the problems as one JSON object.
func WriteJSON(w io.Writer, problems []*diag.Problem) error {
	type entry struct {
		Severity string `json:"severity"`
		Check    string `json:"check,omitempty"`
		File     string `json:"file,omitempty"`
		Line     int    `json:"line,omitempty"`
		Column   int    `json:"column,omitempty"`
		Message  string `json:"message"`
		Hint     string `json:"hint,omitempty"`
	}
	entries := make([]entry, len(problems))
	for i, p := range problems {
		entries[i] = entry{p.Severity.String(), string(p.Check), filepath.ToSlash(p.File), p.Line, p.Column, p.Message, p.Hint}
	}
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	return encoder.Encode(struct {
		Counts
		Problems []entry `json:"problems"`
	}{Count(problems), entries})
}

// WriteGitHub writes a workflow command for each problem, which GitHub shows at
// its line in a pull request, and then the counts.
func WriteGitHub(w io.Writer, problems []*diag.Problem) error {
	message := strings.NewReplacer("%", "%25", "\n", "%0A")
	property := strings.NewReplacer("%", "%25", ":", "%3A", ",", "%2C")
	out := bufio.NewWriter(w)
	for _, p := range problems {
		properties := []string{"title=" + cmp.Or(string(p.Check), "ldsite")}
		if p.File != "" {
			properties = append(properties, "file="+property.Replace(diag.Printable(filepath.ToSlash(p.File))))
		}
		if p.Line > 0 {
			properties = append(properties, fmt.Sprintf("line=%d", p.Line))
		}
		if p.Column > 0 {
			properties = append(properties, fmt.Sprintf("col=%d", p.Column))
		}
		// The log does not show the properties, so the message has the place too.
		text := diag.Printable(p.Message)
		if p.File != "" {
			text = diag.Printable(fmt.Sprint(p.Position)) + ": " + text
		}
		for line := range strings.Lines(p.Hint) {
			text += "\n" + diag.Printable(strings.TrimSuffix(line, "\n"))
		}
		command := [...]string{diag.Note: "notice", diag.Warning: "warning", diag.Error: "error"}[p.Severity]
		fmt.Fprintf(out, "::%s %s::%s\n", command, strings.Join(properties, ","), message.Replace(text))
	}
	fmt.Fprintln(out, Count(problems))
	return out.Flush()
}
