package locale

import (
	"slices"
	"strings"
)

// months has the names of each in English, German, French, Dutch, Spanish,
// Italian, Portuguese and the Scandinavian languages.
//
//nolint:misspell // not English
var months = [...]string{
	"january januar jänner janvier januari enero gennaio janeiro",
	"february februar février februari febrero febbraio fevereiro",
	"march märz mrz mars maart mrt marzo março marts",
	"april avril abril aprile",
	"may mai mei mayo maggio maio maj",
	"june juni juin junio giugno junho",
	"july juli juillet julio luglio julho",
	"august août augustus agosto augusti",
	"september septembre septiembre settembre setembro",
	"october oktober octobre octubre ottobre outubro",
	"november novembre noviembre novembro",
	"december dezember décembre diciembre dicembre dezembro desember",
}

// Month returns the number of the month that a word names or abbreviates, or 0.
func Month(word string) (number int) {
	const shortest = 3
	word = strings.ToLower(word)
	for i, names := range months {
		if len(word) >= shortest && slices.ContainsFunc(strings.Fields(names), func(name string) bool { return strings.HasPrefix(name, word) }) {
			if number > 0 {
				return 0
			}
			number = i + 1
		}
	}
	return number
}
