package theme

import (
	"maps"
	"slices"
	"testing"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/input/config"
)

func TestEveryLanguageHasEveryPhrase(t *testing.T) {
	var problems diag.List
	p := loadPhrases(&config.Site{}, []string{"de-at", "en"}, nil, &problems)
	if want := []string{"ca", "de", "en", "es", "fr", "nl"}; !slices.Equal(p.Languages(), want) || p.Language != "de" || problems.HasErrors() {
		t.Fatalf("the languages are %q, and pages are in %q: %v", p.Languages(), p.Language, problems.Sorted())
	}
	for lang, texts := range p.byLang {
		if !slices.Equal(slices.Sorted(maps.Keys(texts)), slices.Sorted(maps.Keys(p.byLang["en"]))) {
			t.Errorf("%s has other keys than en", lang)
		}
	}
}
