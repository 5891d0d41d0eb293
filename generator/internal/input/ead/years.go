package ead

import (
	"regexp"
	"slices"
	"strings"

	"ldsite/generator/internal/base/locale"
)

var (
	// yearOrWord takes in the short end of 1914-18, and the month of 1914-08-04.
	yearOrWord = regexp.MustCompile(`\d{4}(?:-\d\d-\d\d|[-–/]\d\d?\b)?|\d+|\pL+`)
	// openEnded matches "1900-" and "-1900".
	openEnded = regexp.MustCompile(`[-–—/][\s.?\])]*($|[,;])|(^|[,;])[\s.\[(]*[-–—]`)
	// fillers are the words that leave the years around them as they are.
	fillers = strings.Fields(`c ca circa approx approximately about around um vers env omstreeks rond hacia
		bulk inclusive predominantly mostly merendeel undated n d s o z j nd sd and und et en y e de del st th rd er`)
	// between are such words only between two years.
	between = strings.Fields("to bis à a al tot")
)

// years returns the first and the last year of a date in words. Any word that
// it does not know, such as "before", could change their sense, and then both are "".
func years(text string) (from, to string) {
	if openEnded.MatchString(text) {
		return "", ""
	}
	var all []string
	isOpen := false
	for _, m := range yearOrWord.FindAllStringIndex(text, -1) {
		word := strings.ToLower(text[m[0]:m[1]])
		switch isNumber := word[0] <= '9'; {
		case isNumber && len(word) <= 2:
		case isNumber && len(word) >= 4 && "1000" <= word[:4] && word[:4] <= "2100" && !startsWord(text[m[1]:]):
			all, isOpen = append(all, word[:4]), false
			if short := strings.TrimLeft(word[4:], "-–/"); len(short) == 1 || len(short) == 2 {
				if end := word[:4-len(short)] + short; end > word[:4] {
					all = append(all, end)
				} else if short > "12" {
					return "", ""
				}
			}
		case slices.Contains(between, word) && len(all) > 0:
			isOpen = true
		case !slices.Contains(fillers, word) && locale.Month(word) == 0:
			return "", ""
		}
	}
	if len(all) == 0 || isOpen {
		return "", ""
	}
	return slices.Min(all), slices.Max(all)
}

// startsWord tells the rest of "1920s" and of a longer number.
func startsWord(text string) bool {
	return strings.IndexFunc(strings.TrimLeft(text, "'’"), isWordly) == 0
}
