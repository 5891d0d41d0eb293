package locale

import "testing"

func TestLanguagesByCode(t *testing.T) {
	for code, want := range map[string]string{"ger": "deu de", "de-AT": "deu de", "heb": "heb he", "yid": "yid yi", "ind": "ind id", "rum": "ron ro", "grc": "grc grc", "mul": "mul ", "x": " "} {
		if iso3, tag := Language(code); iso3+" "+tag != want {
			t.Errorf("%s: got %q and %q, want %q", code, iso3, tag, want)
		}
	}
}

func TestLanguagesByName(t *testing.T) {
	for name, want := range map[string]string{"German": "de", "deutsch": "de", "Französisch": "fr", "čeština": "cs", "Latin": "la", "de": "", "Notes": ""} {
		if got := Named(name); got != want {
			t.Errorf("%s: got %q, want %q", name, got, want)
		}
	}
}

func TestMonths(t *testing.T) {
	for word, want := range map[string]int{"Sept": 9, "MÄRZ": 3, "juil": 7, "jui": 0, "ma": 0, "market": 0} {
		if got := Month(word); got != want {
			t.Errorf("%s: got %d, want %d", word, got, want)
		}
	}
}
