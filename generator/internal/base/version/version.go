// Package version names and orders the versions of a vocabulary.
package version

import (
	"cmp"
	"regexp"
	"strings"
	"time"
)

// Dev is the working copy, and Latest the copy of the newest release. Each is
// also the name of its tree.
const (
	Dev    = "dev"
	Latest = "latest"
)

// Pattern matches a release's version, without the optional "v" before it, in
// Go, PCRE and JavaScript alike. A number needs a dot, or every numbered term
// of a slash namespace would look like a version.
const Pattern = `[0-9]{4}-[0-9]{2}-[0-9]{2}|[0-9]+(?:\.[0-9]+)+`

var release = regexp.MustCompile(`^[vV]?(` + Pattern + `)$`)

// Parse returns the version that a release's name stands for: "v0.3" is "0.3".
func Parse(name string) (string, bool) {
	match := release.FindStringSubmatch(name)
	if match == nil {
		return "", false
	}
	if IsDate(match[1]) {
		if _, err := time.Parse(time.DateOnly, match[1]); err != nil {
			return "", false
		}
	}
	return match[1], true
}

// IsDate reports whether a version is a date rather than a number.
func IsDate(v string) bool { return strings.Contains(v, "-") }

// Tree returns the folder of a version: "v0.3", "dev" or "latest".
func Tree(v string) string {
	if v == Dev || v == Latest {
		return v
	}
	return "v" + v
}

// Compare orders releases, oldest first, and puts Dev after them all. It also
// suits any text in which digits should compare as numbers.
func Compare(a, b string) int {
	for x, y := a, b; x != "" || y != ""; {
		var p, q string
		p, x = nextPart(x)
		q, y = nextPart(y)
		if p != "" && q != "" && isDigit(p[0]) && isDigit(q[0]) {
			p, q = strings.TrimLeft(p, "0"), strings.TrimLeft(q, "0")
			if c := cmp.Compare(len(p), len(q)); c != 0 {
				return c
			}
		}
		if c := strings.Compare(p, q); c != 0 {
			return c
		}
	}
	return strings.Compare(a, b)
}

// nextPart cuts off a run of digits, or a run of anything else.
func nextPart(s string) (part, rest string) {
	end := 0
	for end < len(s) && isDigit(s[end]) == isDigit(s[0]) {
		end++
	}
	return s[:end], s[end:]
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }
