package site

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"golang.org/x/text/language"

	"ldsite/generator/internal/rdf"
)

// Text is a label or a definition. Lang is in lower case, and may be "".
type Text struct{ Value, Lang string }

func (v *Version) countLanguages() {
	uses := map[string]int{}
	for _, t := range v.Graph.Triples() {
		if lang := t.O.Lang(); lang != "" {
			uses[lang]++
		}
	}
	v.languageUses = map[string]int{}
	for lang, n := range uses {
		v.languageUses[strings.ToLower(lang)] += n
	}
	for _, joins := range twinProperties() {
		for _, t := range v.Graph.Triples() {
			if t.P == joins && v.own(t.O) != nil {
				v.languageUses[v.languageOf(t.S)]++
				v.languageUses[v.languageOf(t.O)]++
			}
		}
	}
	delete(v.languageUses, "")
}

// languageOf returns the language that a node says it is in, or "".
func (v *Version) languageOf(s rdf.Term) string {
	for _, p := range []rdf.Term{rdf.DCTerms + "language", rdf.DC + "language", rdf.Schema + "inLanguage", rdf.SchemaHTTP + "inLanguage"} {
		o := v.Graph.Object(s, p)
		code := o.Value()
		if o.IsIRI() {
			code = o.LocalName()
		}
		if tag, err := language.Parse(code); o != "" && !o.IsBlank() && err == nil {
			return strings.ToLower(tag.String())
		}
	}
	return ""
}

// settleLanguages orders the languages. With none in the settings, the default
// is the one that the current data uses most.
func (s *Site) settleLanguages() {
	uses := map[string]int{}
	for _, c := range s.Collections {
		for _, v := range c.Versions() {
			for lang, n := range v.languageUses {
				if v != c.Current {
					n = 0
				}
				uses[lang] += n
			}
		}
	}
	s.Languages = slices.Clone(s.Config.Languages)
	if len(s.Languages) == 0 {
		commonest := "en"
		for _, lang := range slices.Sorted(maps.Keys(uses)) {
			if uses[lang] > uses[commonest] {
				commonest = lang
			}
		}
		s.Languages = []string{commonest}
	}
	for _, lang := range slices.Sorted(maps.Keys(uses)) {
		if !slices.Contains(s.Languages, lang) {
			s.Languages = append(s.Languages, lang)
		}
	}
	for _, c := range s.Collections {
		for _, v := range c.Versions() {
			v.Languages = slices.DeleteFunc(slices.Clone(s.Languages), func(lang string) bool { return v.languageUses[lang] == 0 })
		}
	}
}

// SameLanguage reports whether two tags differ at most in region or script.
func SameLanguage(a, b string) bool {
	a, _, _ = strings.Cut(a, "-")
	b, _, _ = strings.Cut(b, "-")
	return a == b
}

// CompareLanguages orders lower-case tags by how well they suit a reader of
// the default language: itself, its regional forms, text without a language,
// the settings' other languages, English, and the rest by tag.
func (s *Site) CompareLanguages(a, b string) int {
	return cmp.Or(cmp.Compare(s.languageRank(a), s.languageRank(b)), cmp.Compare(a, b))
}

func (s *Site) languageRank(lang string) int {
	wanted := s.Config.Languages
	switch i := slices.IndexFunc(wanted, func(w string) bool { return SameLanguage(w, lang) }); {
	case lang == s.Languages[0]:
		return 0
	case SameLanguage(lang, s.Languages[0]):
		return 1
	case lang == "":
		return 2
	case i >= 0:
		return 3 + i
	case SameLanguage(lang, "en"):
		return 3 + len(wanted)
	}
	return 4 + len(wanted)
}

// byLanguage keeps the first text of each language, and puts the best first.
func (s *Site) byLanguage(texts []Text) []Text {
	slices.SortStableFunc(texts, func(a, b Text) int { return s.CompareLanguages(a.Lang, b.Lang) })
	return slices.CompactFunc(texts, func(a, b Text) bool { return a.Lang == b.Lang })
}
