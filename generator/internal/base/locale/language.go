// Package locale knows what people in several countries call languages and months.
package locale

import (
	"strings"
	"sync"

	"golang.org/x/text/language"
	"golang.org/x/text/language/display"
)

// terminological has the ISO 639-3 code of each language for which libraries
// use another.
var terminological = map[string]string{
	"alb": "sqi", "arm": "hye", "baq": "eus", "bur": "mya", "chi": "zho", "cze": "ces", "dut": "nld", "fre": "fra",
	"geo": "kat", "ger": "deu", "gre": "ell", "ice": "isl", "mac": "mkd", "mao": "mri", "may": "msa", "per": "fas",
	"rum": "ron", "slo": "slk", "tib": "bod", "wel": "cym", "scc": "srp", "scr": "hrv",
}

// Language returns the ISO 639-3 code and the language tag for a code of ISO
// 639-1, 639-2 or 639-3. Both are "" if it is none.
func Language(code string) (iso3, tag string) {
	code, _, _ = strings.Cut(strings.ReplaceAll(strings.ToLower(code), "_", "-"), "-")
	if other, ok := terminological[code]; ok {
		code = other
	}
	base, err := language.ParseBase(code)
	switch {
	case err != nil:
		return "", ""
	case code == "und" || code == "mul" || code == "zxx" || code == "mis":
		return code, ""
	case len(code) == 2:
		code = base.ISO3()
	}
	// The tables find iw for Hebrew before he.
	return code, language.Deprecated.Make(base.String()).String()
}

// Named returns the tag of a language that is called so in itself, or in English,
// German, French, Spanish or Dutch. It is "" if there is none.
func Named(name string) string { return tagsByName()[strings.ToLower(name)] }

var tagsByName = sync.OnceValue(func() map[string]string {
	namers := []display.Namer{display.Self, display.English.Languages(), display.German.Languages(), display.French.Languages(),
		display.Spanish.Languages(), display.Dutch.Languages()}
	tags := map[string]string{}
	for _, base := range display.Values.BaseLanguages() {
		// The rarer languages, which have three letters, share names with ordinary words.
		if tag := base.String(); len(tag) == 2 && language.Make(tag).String() == tag {
			for _, namer := range namers {
				if name := strings.ToLower(namer.Name(base)); name != "" && tags[name] == "" {
					tags[name] = tag
				}
			}
		}
	}
	return tags
})
