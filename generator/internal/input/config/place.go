package config

import (
	"path/filepath"
	"strings"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/base/textfile"
)

// At returns the position of a key such as "url" or "dataset.0.path", or else
// that of the nearest table around it.
func (s *Site) At(key string) diag.Position {
	for s.lines[key] == 0 && strings.Contains(key, ".") {
		key = key[:strings.LastIndex(key, ".")]
	}
	return diag.Position{File: s.File, Line: s.lines[key]}
}

// Place returns a problem as the user should see it, if the cure lies in the
// settings: an error there quotes its line, and a path that does not exist is
// reported at the setting that names it.
func (s *Site) Place(problem *diag.Problem) *diag.Problem {
	p := *problem
	if key, named := s.pathKeys[p.File]; named && p.Message == textfile.Missing {
		p.Position, p.Message = s.At(key), p.Message+`: "`+filepath.ToSlash(p.File)+`"`
	}
	if p.Severity == diag.Error && p.File == s.File && p.Excerpt == "" && 0 < p.Line && p.Line <= len(s.text) {
		p.Excerpt = s.text[p.Line-1]
	}
	return &p
}
