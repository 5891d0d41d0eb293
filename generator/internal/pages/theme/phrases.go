package theme

import (
	"cmp"
	"errors"
	"html/template"
	"maps"
	"slices"
	"strings"

	"github.com/BurntSushi/toml"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/input/config"
	"ldsite/generator/internal/rdf"
	"ldsite/templates"
)

// Phrases is the interface text. A key is a word such as "search", or the CURIE
// of a property or class that the text names.
type Phrases struct {
	// Language is the one that pages are written in. A script swaps in others.
	Language string
	byLang   map[string]map[string]string
	html     map[string]template.HTML
	// languages are those of the site, the default first.
	languages []string
}

func loadPhrases(cfg *config.Site, languages []string, files []File, problems *diag.List) *Phrases {
	language := languages[0]
	p := &Phrases{Language: "en", languages: languages, byLang: map[string]map[string]string{}, html: map[string]template.HTML{}}
	for _, f := range builtIn(templates.Files) {
		p.read(f, problems)
	}
	for _, f := range files {
		if f.Source != "" {
			p.read(f, problems)
		}
	}
	known := slices.Sorted(maps.Keys(p.byLang["en"]))
	for lang, texts := range cfg.Text {
		for key := range texts {
			if _, isKnown := slices.BinarySearch(known, key); !isKnown && !strings.Contains(key, ":") {
				problems.Add(unknownKey(cfg.At("text."+lang+"."+key), key, known))
			}
		}
		p.add(lang, texts)
	}
	if base, _, _ := strings.Cut(language, "-"); p.byLang[language] != nil {
		p.Language = language
	} else if p.byLang[base] != nil {
		p.Language = base
	}
	for key, text := range p.In(p.Language) {
		p.html[key] = p.Reworded(key, text)
	}
	return p
}

func unknownKey(at diag.Position, key string, known []string) *diag.Problem {
	problem := diag.Errorf(at, "there is no interface text called %q", key)
	if nearest := diag.Nearest(key, known); nearest != "" {
		return problem.Hintf("Did you mean %q?", nearest)
	}
	return problem.Hintf("The file -/text/en.json of a built site has every name.")
}

// read takes in a file if it is text/{language}.toml.
func (p *Phrases) read(f File, problems *diag.List) {
	name, isText := strings.CutPrefix(f.Path, "text/")
	lang, isTOML := strings.CutSuffix(name, ".toml")
	if !isText || !isTOML {
		return
	}
	text, ok := f.text(problems)
	if !ok {
		return
	}
	var texts map[string]string
	if _, err := toml.Decode(text, &texts); err != nil {
		var syntax toml.ParseError
		errors.As(err, &syntax)
		problems.Add(diag.Errorf(diag.Position{File: f.name(), Line: syntax.Position.Line}, "%s", cmp.Or(syntax.Message, err.Error())).
			Hintf(`Each line reads like: search = "Search"`))
	}
	p.add(lang, texts)
}

func (p *Phrases) add(lang string, texts map[string]string) {
	if lang = strings.ToLower(lang); !rdf.IsLanguageTag(lang) {
		return
	}
	if p.byLang[lang] == nil {
		p.byLang[lang] = map[string]string{}
	}
	maps.Copy(p.byLang[lang], texts)
}

// Languages returns the languages that have interface text, sorted.
func (p *Phrases) Languages() []string { return slices.Sorted(maps.Keys(p.byLang)) }

// In returns every phrase in a language, or else in English.
func (p *Phrases) In(lang string) map[string]string {
	base, _, _ := strings.Cut(lang, "-")
	texts := maps.Clone(p.byLang["en"])
	maps.Copy(texts, p.byLang[base])
	maps.Copy(texts, p.byLang[lang])
	return texts
}

// Text returns a phrase, or "" if the key has none.
func (p *Phrases) Text(key string) string {
	base, _, _ := strings.Cut(p.Language, "-")
	return cmp.Or(p.byLang[p.Language][key], p.byLang[base][key], p.byLang["en"][key])
}

// HTML returns a phrase that follows the language switch, or "".
func (p *Phrases) HTML(key string) template.HTML { return p.html[key] }

// Reworded is HTML with other words until the reader switches the language. A
// site in one language has no switch, and needs no mark for it.
func (p *Phrases) Reworded(key, text string) template.HTML {
	var attributes string
	if len(p.languages) > 1 {
		attributes = ` data-t="` + template.HTMLEscapeString(key) + `"`
	}
	if p.Language != p.languages[0] {
		attributes += ` lang="` + template.HTMLEscapeString(p.Language) + `"`
	}
	if text = template.HTMLEscapeString(text); attributes != "" {
		text = "<span" + attributes + ">" + text + "</span>"
	}
	return template.HTML(text)
}
