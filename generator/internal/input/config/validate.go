package config

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/language"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/rdf/syntax"
)

const backslashHint = `Write paths with / instead of \, on Windows too.`

var (
	prefixPattern = regexp.MustCompile(`^[A-Za-z]([A-Za-z0-9._-]*[A-Za-z0-9_-])?$`)
	colourPattern = regexp.MustCompile(`^#([0-9A-Fa-f]{3}|[0-9A-Fa-f]{6})$`)
)

// validate checks the values and fills in the defaults.
func (r *reader) validate(url string) {
	s := r.site
	s.Title = cmp.Or(s.Title, "Linked data")
	r.validateURL(url)
	r.validateFormats()
	r.validateLanguages()
	r.validateTables()
	r.validateTheme()
	r.validateHistory()
	r.validateFiles("labels", s.Labels...)
	r.validateCollections()
	r.validateRulesDir()
	r.validateRedirects()
}

func (r *reader) require(table, name, value, example string) bool {
	if value == "" && !r.rejected[table] && !r.rejected[join(table, name)] {
		at := r.site.At(join(table, name))
		at.Line = max(at.Line, 1)
		r.add(diag.Errorf(at, "the setting %q is missing", name)).Hintf("Add a line such as: %s = %q", name, example)
	}
	return value != ""
}

func (r *reader) oneOf(key, what, value string, allowed ...string) {
	if !slices.Contains(allowed, value) && !r.rejected[key] {
		r.fail(key, "%q is not %s", value, what).Hintf("Choose from: %s.", strings.Join(allowed, ", "))
	}
}

// validateFiles checks the spelling of paths to read. Whether they exist is for
// their reader to find.
func (r *reader) validateFiles(key string, paths ...string) {
	for i, path := range paths {
		switch {
		case r.rejected[key]:
		case strings.TrimSpace(path) == "":
			r.fail(item(key, i), "the path is empty").Hintf(`Name a file or a folder. For the folder of this file, write ".".`)
		case strings.ContainsFunc(path, unicode.IsControl):
			// In "content\terms", TOML reads \t as a tab.
			r.fail(item(key, i), "the path %q holds a tab, a line break or the like", path).Hintf(backslashHint)
		default:
			r.site.pathKeys[r.site.Path(path)] = item(key, i)
		}
	}
}

func (r *reader) validateFormats() {
	s := r.site
	if s.Formats == nil {
		s.Formats = Strings{"ttl", "jsonld", "rdf"}
		if s.Extensions {
			s.Formats = append(s.Formats, "nt")
		}
	}
	var formats Strings
	for i, format := range s.Formats {
		if format != "html" && !slices.Contains(formats, format) {
			r.oneOf(item("formats", i), "a format", format, syntax.Written()...)
			formats = append(formats, format)
		}
	}
	if s.Formats = formats; len(formats) == 0 {
		r.fail("formats", "formats names no RDF format").Hintf(`Programs need at least one, such as formats = ["ttl"].`)
	}
}

func (r *reader) validateLanguages() {
	s := r.site
	lowerTag := func(key, tag string) string {
		if _, err := language.Parse(tag); err != nil || strings.Contains(tag, "_") {
			r.fail(key, "%q is not a language tag", tag).Hintf(`Use tags such as "en", "de" or "pt-BR", each in its own quotes.`)
		}
		return strings.ToLower(tag)
	}
	var languages Strings
	for i, tag := range s.Languages {
		if tag = lowerTag(item("languages", i), tag); !slices.Contains(languages, tag) {
			languages = append(languages, tag)
		}
	}
	text := map[string]map[string]string{}
	for tag, words := range s.Text {
		if key := join("text", tag); !r.rejected[key] {
			if tag = lowerTag(key, tag); text[tag] != nil {
				r.fail("text", "the text for %q has two sections", tag).Hintf("Upper and lower case are the same in a language tag. Join them.")
			}
			text[tag] = words
		}
	}
	s.Languages, s.Text = languages, text
}

func (r *reader) validateTables() {
	for name, namespace := range r.site.Prefixes {
		if key := join("prefixes", name); !r.rejected[key] && (!prefixPattern.MatchString(name) || !isIRI(namespace)) {
			r.fail(key, "the prefix %q needs a plain name and a full IRI", name).Hintf(`For example: schema = "https://schema.org/"`)
		}
	}
	for name, level := range r.site.Checks {
		r.oneOf(join("checks", name), "a severity", level, "error", "warning", "note", "off")
	}
	for url, file := range r.site.Contexts {
		r.validateFiles(join("contexts", url), file)
	}
}

func (r *reader) validateTheme() {
	theme := r.site.Theme
	if theme.Accent != "" && !colourPattern.MatchString(theme.Accent) {
		r.fail("theme.accent", "%q is not a colour", theme.Accent).Hintf(`Write it in hexadecimal, such as accent = "#1f6f8b".`)
	}
	for i, link := range theme.Navigation {
		key := item("theme.navigation", i)
		r.require(key, "title", link.Title, "About")
		r.require(key, "url", link.URL, "about.html")
	}
}
