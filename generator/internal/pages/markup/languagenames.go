package markup

import (
	"strings"

	"golang.org/x/text/language"
	"golang.org/x/text/language/display"

	"ldsite/generator/internal/base/locale"
	"ldsite/generator/internal/model/site"
	"ldsite/generator/internal/rdf"
)

// languageNames names the language that an authority's IRI stands for, in some
// languages of readers, or else in English. It returns nil for any other term.
func languageNames(iri rdf.Term, readers []string) (names []site.Text) {
	_, tag := locale.Language(languageCode(iri))
	if tag == "" {
		return nil
	}
	named := language.Make(tag)
	for _, reader := range readers {
		if dictionary := dictionaryOf(reader); dictionary != nil && dictionary.Languages().Name(named) != "" {
			names = append(names, site.Text{Value: dictionary.Languages().Name(named), Lang: reader})
		}
	}
	if name := display.English.Languages().Name(named); names == nil && name != "" {
		return []site.Text{{Value: name, Lang: "en"}}
	}
	return names
}

func languageCode(iri rdf.Term) string {
	_, address, _ := strings.Cut(string(iri), "://")
	for _, start := range [...]string{
		"lexvo.org/id/iso639-3/", "lexvo.org/id/iso639-1/", "id.loc.gov/vocabulary/iso639-1/", "id.loc.gov/vocabulary/iso639-2/",
		"id.loc.gov/vocabulary/languages/", "publications.europa.eu/resource/authority/language/",
	} {
		if code, ok := strings.CutPrefix(address, start); ok && iri.IsIRI() && len(code) <= 3 {
			return code
		}
	}
	return ""
}

// dictionaryOf knows the theme's languages only, as each one enlarges the program.
func dictionaryOf(tag string) *display.Dictionary {
	switch base, _, _ := strings.Cut(tag, "-"); base {
	case "ca":
		return display.Catalan
	case "de":
		return display.German
	case "en":
		return display.English
	case "es":
		return display.Spanish
	case "fr":
		return display.French
	case "nl":
		return display.Dutch
	}
	return nil
}
