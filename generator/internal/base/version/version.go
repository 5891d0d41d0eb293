// Package version names and orders the versions of a vocabulary.
package version

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"time"
	"unicode"
)

// Dev is the working copy, and Latest the copy of the newest release. Each is
// also the name of its tree.
const (
	Dev    = "dev"
	Latest = "latest"
)

// Form is a way to write a version, as a pattern without groups that means the
// same in Go, PCRE and JavaScript.
type Form string

// The forms. Whole counts only after a "v", or every numbered term of a slash
// namespace would look like a version.
const (
	Date       Form = `\d{4}-\d\d-\d\d`
	Dotted     Form = `\d+(?:\.\d+)+`
	PreRelease Form = Dotted + `-?[A-Za-z]+\d*(?:[-.]\d+)*`
	ShortDate  Form = `20\d\d[01]\d[0-3]\d`
	Whole      Form = `\d+`
)

// Lead is a pattern for the "v" that may stand before a version.
const Lead = `[vV]\.?`

// Pattern matches a version of any form, without its Lead.
const Pattern = string(Date + "|" + PreRelease + "|" + Dotted + "|" + Whole)

var release = regexp.MustCompile(`^(` + Lead + `)?(?:(` + string(Date+")|("+Dotted+")|("+PreRelease+")|("+ShortDate+")|("+Whole) + `))$`)

// FormOf returns the form of a name such as "v0.3", or "" if it has none.
func FormOf(name string) Form {
	match := release.FindStringSubmatch(name)
	for i, form := range []Form{Date, Dotted, PreRelease, ShortDate, Whole} {
		if match != nil && match[i+2] != "" && (form != Whole || match[1] != "") {
			return form
		}
	}
	return ""
}

// IsPlain reports whether a name is a date or a dotted number, with at most a
// "v" before it. Every release of ldsite has taken these for versions.
func IsPlain(name string) bool {
	form := FormOf(name)
	return (form == Date || form == Dotted) && (isDigit(name[0]) || isDigit(name[1]))
}

// Parse returns the version that a release's name stands for: "v0.3" is "0.3".
func Parse(name string) (string, bool) {
	form, v := FormOf(name), strings.TrimLeft(name, "vV.")
	if form == "" || (form == Date || form == ShortDate) && !IsDate(v) {
		return "", false
	}
	return v, true
}

// undotted matches Dotted as people spell it in the names of files.
var undotted = regexp.MustCompile(`^[vV]?\d+(?:[-_]\d+)+$`)

// ParseInName is Parse for a place in a name at which a version is expected.
// There, 2 and 1_0_2 are versions too.
func ParseInName(name string) (string, bool) {
	if FormOf(name) == "" && undotted.MatchString(name) {
		name = strings.NewReplacer("_", ".", "-", ".").Replace(name)
	}
	return Parse(Spelled(name))
}

// Stated returns the version that an owl:versionIRI names, or else an owl:versionInfo.
func Stated(iri, info string) string {
	ofIRI, _ := InPath(iri)
	ofInfo, _ := InPath("/" + info)
	return cmp.Or(ofIRI, ofInfo)
}

// InName finds the version at the end of a name such as "dyes-0.2.0".
func InName(name string) (before, v string, ok bool) {
	for i := range len(name) {
		if i == 0 || strings.IndexByte("-_ .", name[i-1]) >= 0 && (i == 1 || !isDigit(name[i-2]) || name[i-1] != '.' && !startsVersion(name[:i])) {
			if v, ok := Parse(name[i:]); ok {
				return name[:i], v, true
			}
		}
	}
	return "", "", false
}

var versionStart = regexp.MustCompile(`(?:^|[-_ .])[vV]?\d+[-_.]$`)

// startsVersion reports whether a name ends in a number of its own, unlike "bio2-".
func startsVersion(name string) bool { return versionStart.MatchString(name) }

// Day returns a version that is a date as YYYY-MM-DD, and "" for any other.
func Day(v string) string {
	for _, layout := range []string{time.DateOnly, "20060102"} {
		if day, err := time.Parse(layout, v); err == nil {
			return day.Format(time.DateOnly)
		}
	}
	return ""
}

// IsDate reports whether a version is a date rather than a number.
func IsDate(v string) bool { return Day(v) != "" }

// IsPreRelease reports whether a version, such as "2.0-rc1", leads up to another.
func IsPreRelease(v string) bool { return FormOf(v) == PreRelease }

// Spelled returns a version as an IRI must have it: a whole number needs its "v".
func Spelled(v string) string {
	if FormOf(v) == "" && FormOf("v"+v) == Whole {
		return "v" + v
	}
	return v
}

// Tree returns the folder of a version: "v0.3", "dev" or "latest".
func Tree(v string) string {
	if v == Dev || v == Latest {
		return v
	}
	return "v" + v
}

// Order orders releases by name, oldest first: a pre-release stands before the
// release that it leads up to. Between a date and a number it can only guess.
func Order(a, b string) int {
	split := func(v string) (number, suffix string) {
		if i := strings.IndexFunc(v, unicode.IsLetter); IsPreRelease(v) {
			return strings.TrimSuffix(v[:i], "-"), strings.ToLower(v[i:])
		}
		// This sorts after every letter.
		return cmp.Or(Day(v), v), "~"
	}
	numberA, suffixA := split(a)
	numberB, suffixB := split(b)
	// 2.0-rc1 leads up to 2 and to 2.0.0 alike.
	short := func(number string) string { return finalZeros.ReplaceAllString(number, "") }
	return cmp.Or(Compare(short(numberA), short(numberB)), Compare(suffixA, suffixB), Compare(a, b))
}

var finalZeros = regexp.MustCompile(`(?:\.0)+$`)

// Compare orders any text in which digits should compare as numbers.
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

var inAddress = regexp.MustCompile(`(?:^|[^0-9A-Za-z])[vV]?\.?(` + string(Date+"|"+PreRelease+"|"+Dotted+"|"+ShortDate) + `)|[A-Za-z](` + string(Date+"|"+Dotted) + `)|[^0-9A-Za-z][vV](\d+)\b`)

// InPath finds the last version in the path of an address. It returns that
// version, and the text around each place at which it stands.
func InPath(address string) (v string, around []string) {
	_, rest, _ := strings.Cut(address, "//")
	start := len(address) - len(strings.TrimLeftFunc(rest, func(r rune) bool { return r != '/' }))
	if rest == "" {
		start = 0
	}
	var places [][2]int
	for _, match := range inAddress.FindAllStringSubmatchIndex(address[start:], -1) {
		i := slices.IndexFunc(match[2:], func(at int) bool { return at >= 0 }) + 2
		places = append(places, [2]int{start + match[i], start + match[i+1]})
		v = address[start+match[i] : start+match[i+1]]
	}
	end := 0
	for _, place := range places {
		if address[place[0]:place[1]] == v {
			around, end = append(around, address[end:place[0]]), place[1]
		}
	}
	if _, ok := Parse(Spelled(v)); !ok {
		return "", []string{address}
	}
	return v, append(around, address[end:])
}
