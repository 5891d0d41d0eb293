package config

import (
	"regexp"
	"slices"
	"strings"
)

// Pattern is an address or a path in which names in braces stand for parts that
// vary: {version} for a release, {module} for a module, and any other for the
// rest of a path.
type Pattern string

// The names with a meaning of their own.
const (
	VersionPart = "version"
	ModulePart  = "module"
)

var part = regexp.MustCompile(`\{([A-Za-z][A-Za-z0-9_]*)\}`)

// Split returns the names, and the texts before, between and after them.
func (p Pattern) Split() (texts, names []string) {
	for _, match := range part.FindAllStringSubmatch(string(p), -1) {
		names = append(names, match[1])
	}
	return part.Split(string(p), -1), names
}

// Names returns the names in braces.
func (p Pattern) Names() []string {
	_, names := p.Split()
	return names
}

// Fill puts a value in the place of each name.
func (p Pattern) Fill(value func(name string) string) string {
	return part.ReplaceAllStringFunc(string(p), func(braced string) string { return value(braced[1 : len(braced)-1]) })
}

// IsURL reports whether the pattern is a whole address, and not a path in the site.
func (p Pattern) IsURL() bool { return schemePattern.MatchString(string(p)) }

// Redirect leads from an address or a pattern to something else.
type Redirect struct {
	From string `toml:"from"`
	To   string `toml:"to"`
	// File is a file or folder of the repository, which is published at From.
	File string `toml:"file"`
	// Key is the section as Site.At names it.
	Key string `toml:"-"`
}

// validatePattern checks an address in which the names in needed must stand,
// and those in allowed may. With a nil allowed, any may.
func (r *reader) validatePattern(key string, p Pattern, allowed []string, needed ...string) bool {
	const mostNames = 4
	texts, names := p.Split()
	fault := addressFault(strings.TrimSuffix(p.Fill(func(string) string { return "x" }), "#"))
	switch {
	case r.rejected[key]:
		return false
	case fault != "":
	case len(names) > 0 && !strings.Contains(WithoutScheme(texts[0]), "/"):
		fault = "its host cannot vary"
	case len(names) > mostNames:
		fault = "it may have up to four names in braces"
	}
	for i, name := range names {
		if allowed != nil && !slices.Contains(allowed, name) {
			fault = "{" + name + "} has no meaning here"
		} else if i > 0 && texts[i] == "" {
			fault = "something must stand between two names in braces"
		}
	}
	for _, name := range needed {
		if !slices.Contains(names, name) {
			fault = "it needs {" + name + "} in the place of the " + name
		}
	}
	if fault != "" {
		r.fail(key, "the address %q cannot be used: %s", p, fault).Hintf(`Write it in full, without < and >, such as "https://w3id.org/example/%s".`,
			strings.Join(append(braced(needed), "terms.owl"), "/"))
	}
	return fault == ""
}

func braced(names []string) (parts []string) {
	for _, name := range names {
		parts = append(parts, "{"+name+"}")
	}
	return parts
}

func (r *reader) validateOwnAddresses(table string, v *Vocabulary) {
	for i, iri := range v.IRI {
		r.validatePattern(item(table+".iri", i), Pattern(iri), []string{})
	}
	for i, iri := range v.VersionIRI {
		r.validatePattern(item(table+".version_iri", i), Pattern(iri), []string{VersionPart, ModulePart}, VersionPart)
	}
	if v.Modules != "" {
		r.validatePattern(table+".modules", Pattern(v.Modules), []string{ModulePart}, ModulePart)
	}
}

// InSite returns a pattern as a whole address.
func (s *Site) InSite(p string) Pattern {
	if Pattern(p).IsURL() {
		return Pattern(p)
	}
	return Pattern(s.URL + strings.TrimPrefix(strings.TrimPrefix(strings.ReplaceAll(p, " ", "%20"), "./"), "/"))
}

func (r *reader) validateRedirects() {
	s := r.site
	for i, d := range s.Redirects {
		d.Key = item("redirects", i)
		from := s.InSite(d.From)
		if !r.require(d.Key, "from", d.From, "https://w3id.org/example/old") || addressFault(s.URL) != "" || !r.validatePattern(d.Key+".from", from, nil) {
			continue
		}
		switch {
		case d.File != "" && d.To != "":
			r.fail(d.Key+".file", `a redirect has either "to" or "file"`).Hintf("Remove one of them.")
		case d.File != "" && (len(from.Names()) > 0 || !strings.HasPrefix(WithoutScheme(string(from)), WithoutScheme(s.URL))):
			r.fail(d.Key+".from", `with "file", "from" must be one path in the site`).
				Hintf(`For example: from = "examples/". A second redirect can lead there from any other address.`)
		case d.File != "":
			r.validateFiles(d.Key+".file", d.File)
		case r.require(d.Key, "to", d.To, "https://w3id.org/example/new"):
			r.validateDestination(d, from.Names())
		}
	}
}

// validateDestination allows a query and a fragment, which an address to answer cannot have.
func (r *reader) validateDestination(d *Redirect, known []string) {
	to := r.site.InSite(d.To)
	end := strings.IndexAny(string(to)+"#", "?#")
	plain := to[:end]
	if texts, names := plain.Split(); len(names) > 0 {
		plain = Pattern(texts[0] + "{x}" + strings.Join(texts[1:], "x"))
	}
	if r.validatePattern(d.Key+".to", plain, nil) && hasForbidden(to[end:].Fill(func(string) string { return "x" })) {
		r.fail(d.Key+".to", "the address %q holds a space or another character that no address may hold", d.To).Hintf("Write a space as %%20.")
	}
	for _, name := range to.Names() {
		if !slices.Contains(known, name) {
			r.fail(d.Key+".to", `{%s} stands in "to", but not in "from"`, name).Hintf("Each name in braces takes its value from the address that was asked for.")
		}
	}
}
