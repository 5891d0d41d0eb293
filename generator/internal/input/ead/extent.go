package ead

import (
	"math/big"
	"regexp"
	"strings"
)

var (
	measure = regexp.MustCompile(`^(?:(?:ca?|circa|approx|about|env|etwa)\.?\s*)?(\d+(?:[.,]\d+)?|\.\d+)\s*(\pL[\pL .'-]*?)[ .]*(?:\(.*\)[ .]*)?$`)
	// thousands matches what is a fraction in one country and a thousand in another.
	thousands = regexp.MustCompile(`^[1-9]\d{0,2}[.,]\d{3}$`)
	// shelving matches the words that say that a length is one of shelves.
	shelving = regexp.MustCompile(`^(lin(ear(e?s|i)?|éaires?|eaires?|eales|eal|eals)?|lfde?|laufende[rn]?|strekkende|running|shelf|of|shelving|l|bieżąc\pL*|běžn\pL*)$`)
	metres   = regexp.MustCompile(`^(m|ml|lm|lfm|lfdm|rm|mb|bm|hm|ifm|m[eè]t(re|er|ro|ri|ern|ry|rów|rů)s?|(regal|hyll|hylle|hylde|lauf)met(er|re)|hyllymetriä?)$`)
)

// Metres is the unit of all lengths of shelving.
const Metres = "metres"

var otherLengths = map[string]string{"feet": "0.3048", "foot": "0.3048", "ft": "0.3048", "lf": "0.3048", "inches": "0.0254", "inch": "0.0254",
	"cm": "0.01", "centimetres": "0.01", "centimeters": "0.01"}

// Measure returns the quantity and unit that the statements of one extent add
// up to, or "" if they are for people only. A length goes before a count.
func Measure(statements []string) (quantity, unit string) {
	// Statements in one unit are parts; in two, they say the same thing twice.
	var total big.Rat
	var lengthIn string
	for _, text := range statements {
		amount, words := parseMeasure(text)
		if factor := inMetres(words); factor != "" && (lengthIn == "" || lengthIn == factor) {
			scale, _ := new(big.Rat).SetString(factor)
			lengthIn = factor
			total.Add(&total, scale.Mul(scale, amount))
		} else if amount != nil && len(statements) == 1 {
			if unit = strings.Join(words, " "); strings.HasSuffix(unit, "box") || strings.HasSuffix(unit, "boxes") {
				unit = "boxes"
			}
			return decimal(amount), unit
		}
	}
	if lengthIn == "" {
		return "", ""
	}
	return decimal(&total), Metres
}

func parseMeasure(text string) (*big.Rat, []string) {
	m := measure.FindStringSubmatch(strings.ToLower(text))
	if m == nil || thousands.MatchString(m[1]) {
		return nil, nil
	}
	amount, _ := new(big.Rat).SetString(strings.Replace(m[1], ",", ".", 1))
	return amount, strings.FieldsFunc(m[2], func(r rune) bool { return r == ' ' || r == '.' })
}

// inMetres returns the length of a unit, or "" if it is none. What is measured
// may follow, as in "m of textual records".
func inMetres(words []string) string {
	for i, word := range words {
		rest := words[i+1:]
		isLast := len(rest) == 0 || shelving.MatchString(rest[0]) || rest[0] == "de"
		switch {
		case metres.MatchString(word) && isLast && (len(rest) < 2 || !strings.HasPrefix(rest[1], "film")):
			return "1"
		case isLast && otherLengths[word] != "":
			return otherLengths[word]
		case !shelving.MatchString(word):
			return ""
		}
	}
	return ""
}

func decimal(number *big.Rat) string {
	return strings.TrimSuffix(strings.TrimRight(number.FloatString(4), "0"), ".")
}
