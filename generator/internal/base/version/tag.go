package version

import (
	"path"
	"regexp"
	"strings"
	"unicode"
)

// plainTag matches the names that git takes and no shell reads anything into.
var plainTag = regexp.MustCompile(`^[\pL\pN_][\pL\pN_./@+-]*$`)

// Tag returns the git tag that a pattern such as "forms-v*" expects for a
// version. If no plain name fits, it returns the usual one and false.
func Tag(pattern, version string) (tag string, ok bool) {
	prefix, suffix := pattern[:strings.IndexAny(pattern+"*", "*?[")], pattern[strings.LastIndexAny(pattern, "*?]")+1:]
	// A pattern may spell the start of the version, as "v20*" and "v1.*" do.
	name := strings.TrimRight(prefix, "0123456789.")
	for _, start := range []string{name, strings.TrimRight(prefix, "0123456789-"), name + "v", prefix} {
		for _, tag := range []string{start + version, start + version + suffix} {
			matches, _ := path.Match(pattern, tag)
			if readBack, _ := OfTag(pattern, tag); matches && readBack == version && plainTag.MatchString(tag) {
				return tag, true
			}
		}
	}
	return "v" + version, false
}

// OfTag finds the version in a tag such as "v1.2" or "forms/2026-02-24".
// What stands before it holds no digit that the pattern does not spell out.
func OfTag(pattern, tag string) (string, bool) {
	const wildcards, digits = "*?[]", "0123456789"
	spelled := strings.IndexAny(pattern+"*", wildcards)
	ending := pattern[strings.LastIndexAny(pattern, wildcards)+1:]
	for start := range len(tag) {
		if start > 0 && strings.IndexByte(digits, tag[start-1]) >= 0 {
			if start > spelled {
				break
			}
			continue
		}
		whole, trimmed := tag[start:], strings.TrimSuffix(tag[start:], ending)
		if FormOf(whole) == Whole && start > 0 && unicode.IsLetter(rune(tag[start-1])) {
			// The "v" of "dev1" is part of a word.
			continue
		}
		// With the pattern "*-forms", 1.0-forms is no pre-release.
		if !IsPlain(whole) && FormOf(trimmed) != "" {
			whole = trimmed
		}
		if number, ok := Parse(whole); ok {
			return number, true
		}
	}
	return "", false
}
