package config

import (
	"errors"
	"os"
	"path/filepath"
	"reflect"
	"strings"

	"github.com/BurntSushi/toml"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/base/textfile"
)

// Load reads the settings in file. A url other than "" overrides theirs. It
// returns nil if they have errors, all of which go to problems.
func Load(file, url string, problems *diag.List) *Site {
	if _, err := os.Stat(file); errors.Is(err, os.ErrNotExist) {
		problems.Add(diag.Errorf(diag.Position{File: file}, "there is no such settings file").Hintf("%s", findSettings(file)))
		return nil
	}
	text, warning, err := textfile.Read(file)
	if err != nil {
		problems.AddError(err)
		return nil
	}
	if warning != nil {
		problems.Add(warning)
	}
	return Parse(file, text, url, problems)
}

// Parse is Load for the text that a file has, or is to have.
func Parse(file string, text []byte, url string, problems *diag.List) *Site {
	r := newReader(file)
	if r.parse(string(text)) {
		r.validate(url)
	}
	for _, problem := range r.errors {
		problems.Add(r.site.Place(problem))
	}
	if len(r.errors) > 0 {
		return nil
	}
	return r.site
}

// findSettings says what to do about a settings file that is not there.
func findSettings(file string) string {
	if _, err := os.Stat(file + ".txt"); err == nil {
		return `There is "` + filepath.Base(file) + `.txt". Rename it: the editor has added ".txt", and Windows may hide that.`
	}
	if dir, err := filepath.Abs(filepath.Dir(file)); err == nil && file == filepath.Base(file) {
		for up := ".."; dir != filepath.Dir(dir); up += "/.." {
			dir = filepath.Dir(dir)
			if _, err := os.Stat(filepath.Join(dir, file)); err == nil {
				return "This folder lies inside a site. Go to the site's own folder first: cd " + up
			}
		}
	}
	return `Run "ldsite init" to start a site here, or name the settings with --config.`
}

type reader struct {
	site   *Site
	errors []*diag.Problem
	// rejected holds the keys that are in the file, but misspelt, misplaced or
	// of the wrong type.
	rejected map[string]bool
}

func newReader(file string) *reader {
	return &reader{site: &Site{File: file, Dir: filepath.Dir(file), pathKeys: map[string]string{}}, rejected: map[string]bool{}}
}

// parse reports whether the text is TOML.
func (r *reader) parse(text string) bool {
	text = strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text)
	r.site.text = strings.Split(text, "\n")
	var raw map[string]any
	if _, err := toml.Decode(text, &raw); err != nil {
		r.failSyntax(text, err)
		return false
	}
	r.site.lines = keyLines(text)
	r.decodeTable("", "", raw, reflect.ValueOf(r.site).Elem())
	return true
}

func (r *reader) fail(key, format string, args ...any) *diag.Problem {
	return r.add(diag.Errorf(r.site.At(key), format, args...))
}

func (r *reader) add(problem *diag.Problem) *diag.Problem {
	r.errors = append(r.errors, problem)
	return problem
}

func (r *reader) failSyntax(text string, err error) {
	if conflict := textfile.Conflict(r.site.File, []byte(text)); conflict != nil {
		r.errors = append(r.errors, conflict)
		return
	}
	parse, ok := errors.AsType[toml.ParseError](err)
	if !ok {
		r.fail("", "%v", err).Hintf("The settings must be a TOML file.")
		return
	}
	// The library's line is one too far when it stumbles over a line's end.
	problem := r.add(textfile.ErrorAt(r.site.File, []byte(text), max(0, parse.Position.Start), "%s", parse.Message))
	problem.Column = 0
	switch line := problem.Excerpt; {
	case strings.ContainsAny(line, "“”„‘’") && !strings.Contains(parse.Message, `\u00a0`):
		problem.Hintf(`Use straight quotes ("), not the curly ones that word processors put in.`)
	case strings.ContainsRune(line, '\u00a0'):
		problem.Hintf("The line holds a no-break space. Replace it with a plain one.")
	case strings.Contains(line, `\`):
		problem.Hintf(backslashHint)
	case strings.Contains(parse.Message, "already"):
		problem.Hintf("A setting stands once in its section. Each vocabulary or dataset starts with a heading of its own, in double brackets.")
	default:
		problem.Hintf(`A setting reads name = "value", with the text in quotes. A list reads name = ["one", "two"].`)
	}
}
