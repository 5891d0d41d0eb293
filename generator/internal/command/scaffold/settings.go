package scaffold

import (
	"bytes"
	"fmt"
	"strings"
	"text/template"
	"unicode"

	"ldsite/generator/internal/command/scaffold/survey"
)

// longestList is the length at which a list gets a line for each item.
const longestList = 100

func settingsText(found *survey.Findings) ([]byte, error) {
	t := template.Must(template.New("").Funcs(template.FuncMap{
		"quote": quote, "inline": inline, "list": list, "oneOrList": oneOrList,
	}).Parse(string(embedded("site.toml.tmpl"))))
	var text bytes.Buffer
	err := t.Execute(&text, found)
	return text.Bytes(), err
}

// quote returns a TOML string. Go's own quoting has escapes that TOML lacks.
func quote(text string) string {
	var b strings.Builder
	for _, c := range text {
		switch {
		case c == '"' || c == '\\':
			b.WriteString(`\` + string(c))
		case unicode.IsControl(c):
			fmt.Fprintf(&b, `\u%04X`, c)
		default:
			b.WriteRune(c)
		}
	}
	return `"` + b.String() + `"`
}

func quoteAll(items []string, separator string) string {
	quoted := make([]string, len(items))
	for i, item := range items {
		quoted[i] = quote(item)
	}
	return strings.Join(quoted, separator)
}

func inline(items []string) string { return "[" + quoteAll(items, ", ") + "]" }

func list(items []string) string {
	if text := inline(items); len(text) <= longestList {
		return text
	}
	return "[\n  " + quoteAll(items, ",\n  ") + ",\n]"
}

func oneOrList(items []string) string {
	if len(items) == 1 {
		return quote(items[0])
	}
	return list(items)
}
