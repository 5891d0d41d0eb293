package ead

import (
	"strings"

	"golang.org/x/text/language"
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
	case len(code) == 3:
		return code, base.String()
	}
	return base.ISO3(), base.String()
}
