package article

import (
	"errors"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/BurntSushi/toml"
	"go.yaml.in/yaml/v3"
	"golang.org/x/text/language"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/base/textfile"
)

var (
	openingFence = regexp.MustCompile(`\A\s*(---|\+\+\+)[ \t]*\n`)
	closingFence = map[string]*regexp.Regexp{
		"---": regexp.MustCompile(`(?m)^(---|\.\.\.)[ \t]*$`),
		"+++": regexp.MustCompile(`(?m)^\+\+\+[ \t]*$`),
	}
	// firstSetting tells front matter from a page that starts with a rule.
	firstSetting = regexp.MustCompile(`\A(\s*#.*\n)*\s*(["']?[\w-]+["']?[ \t]*[:=]|---|<<<<<<<)`)
	yamlLine     = regexp.MustCompile(`line \d+: (.*)`)
	knownKeys    = []string{"title", "description", "lang", "weight", "draft"}
)

// A setting is a value in front matter. Lists and tables are not single.
type setting struct {
	value  string
	single bool
}

// readFrontMatter fills in the page's settings, and reports whether it is to be published.
func (d *draft) readFrontMatter() bool {
	opening := openingFence.FindSubmatch(d.text)
	if opening == nil {
		return true
	}
	fence, start := string(opening[1]), len(opening[0])
	if fence == "---" && !firstSetting.Match(d.text[start:]) {
		return true
	}
	fenceLine := textfile.LineEnds(d.text[:start])
	end := closingFence[fence].FindIndex(d.text[start:])
	if end == nil {
		d.problems.Add(d.errorOn(fenceLine, "the front matter is not closed").Hintf("Put a line with only %s after the last setting.", fence))
		return false
	}
	d.body = start + end[1]
	// Blank lines in place of the fence make the parsers count lines as the file does.
	matter := strings.Repeat("\n", fenceLine) + string(d.text[start:start+end[0]])
	if conflict := textfile.Conflict(d.Source, []byte(matter)); conflict != nil {
		d.problems.Add(conflict)
		return false
	}
	parse := d.parseYAML
	if fence == "+++" {
		parse = d.parseTOML
	}
	settings, problem := parse(matter)
	if problem != nil {
		d.problems.Add(problem)
		return false
	}
	publish := true
	for _, key := range slices.Sorted(maps.Keys(settings)) {
		publish = d.apply(key, settings[key], lineOf(matter, key)) && publish
	}
	return publish
}

func (d *draft) parseTOML(matter string) (map[string]setting, *diag.Problem) {
	var values map[string]any
	if _, err := toml.Decode(matter, &values); err != nil {
		parse, _ := errors.AsType[toml.ParseError](err)
		return nil, d.errorOn(parse.Position.Line, "the front matter cannot be read: %s", parse.Message).
			Hintf(`Between +++ lines, a setting reads title = "Some text", with straight quotes.`)
	}
	settings := map[string]setting{}
	for key, value := range values {
		switch value.(type) {
		case string, int64, float64, bool:
			settings[key] = setting{fmt.Sprint(value), true}
		default:
			settings[key] = setting{}
		}
	}
	return settings, nil
}

func (d *draft) parseYAML(matter string) (map[string]setting, *diag.Problem) {
	var values map[string]yaml.Node
	if err := yaml.Unmarshal([]byte(matter), &values); err != nil {
		message := strings.TrimPrefix(err.Error(), "yaml: ")
		if found := yamlLine.FindStringSubmatch(message); found != nil {
			message = found[1]
		}
		if strings.HasPrefix(message, "cannot unmarshal") {
			message = "this is no setting"
		}
		return nil, d.errorOn(faultyYAMLLine(matter), "the front matter cannot be read: %s", message).
			Hintf(`Between --- lines, a setting reads title: "Some text". Text with a colon in it needs the straight quotes.`)
	}
	settings := map[string]setting{}
	for key, node := range values {
		if node.Alias != nil {
			node = *node.Alias
		}
		if node.Tag != "!!null" {
			settings[key] = setting{node.Value, node.Kind == yaml.ScalarNode}
		}
	}
	return settings, nil
}

// faultyYAMLLine returns the line after the longest start of matter that can be
// read. The parser's own number is often that of an earlier line.
func faultyYAMLLine(matter string) int {
	for {
		matter = matter[:strings.LastIndexByte(strings.TrimSuffix(matter, "\n"), '\n')+1]
		if yaml.Unmarshal([]byte(matter), new(map[string]yaml.Node)) == nil {
			return strings.Count(matter, "\n") + 1
		}
	}
}

// apply takes one setting, and reports whether it lets the page be published.
// Keys that other generators use, such as date, are passed over.
func (d *draft) apply(key string, s setting, line int) bool {
	value := strings.Join(strings.Fields(s.value), " ")
	wanted, ok := "", s.single
	switch strings.ToLower(key) {
	case "title":
		d.Title, wanted = value, "text in quotes"
	case "description":
		d.Description, wanted = value, "text in quotes"
	case "lang":
		d.Lang, wanted = strings.ReplaceAll(value, "_", "-"), `a language code such as "en" or "de-AT"`
		_, err := language.Parse(d.Lang)
		ok = err == nil
	case "weight":
		var err error
		d.Weight, err = strconv.Atoi(value)
		wanted, ok = "a whole number", err == nil
	case "draft":
		value = strings.ToLower(value)
		if value == "true" || value == "yes" {
			return false
		}
		wanted, ok = "true or false", value == "false" || value == "no"
	default:
		if meant := diag.Nearest(key, knownKeys); meant != "" && meant[0] == key[0] {
			problem := d.errorOn(line, "the setting %q has no effect", key).Hintf("Did you mean %q?", meant)
			problem.Severity = diag.Warning
			d.problems.Add(problem)
		}
		return true
	}
	if !ok {
		d.problems.Add(d.errorOn(line, "%s must be %s", key, wanted).Hintf("Correct the value, or delete the line."))
	}
	return ok
}

func lineOf(matter, key string) int {
	for i, line := range strings.Split(matter, "\n") {
		rest, ok := strings.CutPrefix(strings.TrimLeft(line, " \t\"'"), key)
		if ok && strings.IndexAny(strings.TrimLeft(rest, " \t\"'"), ":=") == 0 {
			return i + 1
		}
	}
	return 1
}

func (d *draft) errorOn(line int, format string, args ...any) *diag.Problem {
	problem := diag.Errorf(diag.Position{File: d.Source, Line: line}, format, args...)
	if lines := strings.Split(string(d.text), "\n"); line >= 1 && line <= len(lines) {
		problem.Excerpt = lines[line-1]
	}
	return problem
}
