// Package htaccess reads the Apache rules that people have written, and tells
// what they answer.
package htaccess

import (
	"regexp"
	"slices"
	"strings"
)

// Directive is a line of an .htaccess file, with its name in lower case.
type Directive struct {
	// Line and Last count from 1. They differ if a backslash continues the line.
	Line, Last int
	Name       string
	Args       []string
}

var argument = regexp.MustCompile(`"[^"]*"|'[^']*'|(?:\\\s|\S)+`)

// Directives returns the lines that have a name and an argument.
func Directives(lines []string) []Directive {
	var directives []Directive
	for i := 0; i < len(lines); i++ {
		number, text := i+1, strings.TrimSpace(strings.TrimPrefix(lines[i], "\uFEFF"))
		for strings.HasSuffix(text, `\`) && i+1 < len(lines) {
			i++
			text = text[:len(text)-1] + strings.TrimRight(lines[i], "\r\n")
		}
		words := argument.FindAllString(text, -1)
		if len(words) < 2 || text[0] == '#' {
			continue
		}
		for j, word := range words {
			if word[0] == '"' || word[0] == '\'' {
				words[j] = strings.Trim(word, word[:1])
			}
		}
		// The padding stands for arguments that are left out.
		directives = append(directives, Directive{number, i + 1, strings.ToLower(words[0]), append(words[1:], "", "")})
	}
	return directives
}

// IsRewrite reports whether mod_rewrite reads the line.
func (d Directive) IsRewrite() bool { return strings.HasPrefix(d.Name, "rewrite") }

// IsFinal reports whether a RewriteRule that matches keeps the next from being read.
func (d Directive) IsFinal() bool {
	set := flags(d.Args[2])
	return refuses(set) || slices.ContainsFunc([]string{"l", "end", "p", "pt", "s"}, func(name string) bool { return set[name] != nil })
}

// OrNext reports whether the next RewriteCond may hold in place of this one.
func (d Directive) OrNext() bool { return flags(d.Args[2])["or"] != nil }

// refuses reports whether flags make a rule answer with an error status.
func refuses(set map[string][]string) bool {
	code := append(set["r"], "")[0]
	return set["g"] != nil || set["f"] != nil || code >= "4" && code < "6"
}

// flags returns those in brackets, such as [R=303,L], by their short names.
func flags(text string) map[string][]string {
	short := map[string]string{"last": "l", "redirect": "r", "nocase": "nc", "ornext": "or", "env": "e", "skip": "s", "gone": "g", "forbidden": "f", "proxy": "p", "chain": "c", "passthrough": "pt"}
	found := map[string][]string{}
	for flag := range strings.SplitSeq(strings.Trim(text, "[]"), ",") {
		name, value, _ := strings.Cut(strings.TrimSpace(flag), "=")
		if name = strings.ToLower(name); short[name] != "" {
			name = short[name]
		}
		found[name] = append(found[name], value)
	}
	return found
}

// test is a pattern, which "!" negates and "=" makes plain text.
type test struct {
	pattern *regexp.Regexp
	negated bool
}

func compile(pattern string, ignoreCase bool) (t test, err error) {
	pattern, t.negated = strings.CutPrefix(pattern, "!")
	if text, isLiteral := strings.CutPrefix(pattern, "="); isLiteral {
		pattern = "^" + regexp.QuoteMeta(strings.Trim(text, `"`)) + "$"
	}
	if ignoreCase {
		pattern = "(?i)" + pattern
	}
	t.pattern, err = regexp.Compile(pattern)
	return t, err
}

func (t test) match(text string) (groups []string, ok bool) {
	groups = t.pattern.FindStringSubmatch(text)
	return groups, (groups != nil) != t.negated
}

// Matcher returns whether a rule's or a condition's pattern can match a text. It
// errs towards a match where Go cannot read the pattern.
func Matcher(pattern, flagText string) func(string) bool {
	t, err := compile(pattern, flags(flagText)["nc"] != nil)
	return func(text string) bool {
		if err != nil {
			return true
		}
		_, ok := t.match(text)
		return ok
	}
}
