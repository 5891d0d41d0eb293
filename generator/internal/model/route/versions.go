package route

import (
	"slices"
	"strconv"
	"strings"

	"ldsite/generator/internal/base/version"
)

const (
	copyNames   = version.Dev + `|` + version.Latest
	copyPattern = `[vV]?(` + copyNames + `)`
	// plainPattern matches the versions of which no term can have the file's name.
	plainPattern = string(version.Date + "|" + version.Dotted)
	optionalLead = `(?:` + version.Lead + `)?`
)

// releasePattern matches the space's releases. Of its groups, which it counts,
// one holds the version and the other nothing.
func (s *Space) releasePattern() (pattern string, groups int) {
	number := string(version.Dotted)
	if suffix := string(version.PreRelease[len(version.Dotted):]); !slices.Contains(s.yielded, version.PreRelease) {
		number += "(?:" + suffix + ")?"
	}
	pattern = optionalLead + "(" + string(version.Date) + "|" + number
	if !slices.Contains(s.yielded, version.ShortDate) {
		pattern += "|" + string(version.ShortDate)
	}
	if pattern += ")"; slices.Contains(s.yielded, version.Whole) {
		return pattern, 1
	}
	return "(?:" + pattern + "|" + version.Lead + "(" + string(version.Whole) + "))", 2
}

// anyVersion is a pattern without groups for a release, dev or latest.
func (s *Space) anyVersion() string {
	pattern, _ := s.releasePattern()
	return "(?:" + strings.ReplaceAll(pattern, `(\d`, `(?:\d`) + "|[vV]?(?:" + copyNames + "))"
}

// yieldForms leaves to the terms of a slash namespace each form that they have
// and its releases have not, so that terms such as v1 and v2 need no rules.
func (s *Space) yieldForms(locals []string) {
	s.yielded = nil
	if !s.Versioned || s.style() != '/' {
		return
	}
	for _, local := range locals {
		first, _, _ := strings.Cut(local, "/")
		if form := formOf(first); form != "" && form != version.Date && form != version.Dotted && !slices.Contains(s.yielded, form) &&
			!slices.ContainsFunc(s.Releases, func(v string) bool { return version.FormOf(version.Spelled(v)) == form }) {
			s.yielded = append(s.yielded, form)
		}
	}
}

// formOf spares most names the regular expression.
func formOf(name string) version.Form {
	if name == "" || strings.IndexByte("vV0123456789", name[0]) < 0 {
		return ""
	}
	return version.FormOf(name)
}

func (s *Space) writeVersionRules(except string) {
	c, id := s.claim, Escape(s.ID)
	release, groups := s.releasePattern()
	base, number := "^"+c.basePattern()+"/", "$1$2"[:2*groups]
	whole := "(?:/|/" + spellings(s.ID, true) + ")?$"
	c.add(Rule{Comment: "The whole of one version, such as 1.0, v2, 2.0-rc1, 2026-02-24, dev or latest", Pattern: base + release + whole,
		Target: "v" + number + "/" + id, Ending: Whole, version: number})
	c.add(Rule{Pattern: base + copyPattern + whole, Target: "$1/" + id, Ending: Whole, version: "$1"})
	for _, v := range []string{"1.0", "2000-01-01", version.Dev} {
		c.Examples = append(c.Examples, strings.TrimSuffix(c.barePath(), "/")+"/"+v)
	}
	if s.style() != '#' {
		term, name := s.afterVersion()+"(.+)$", "$"+strconv.Itoa(groups+1)
		c.add(Rule{Comment: "A resource in one version", Pattern: base + release + term, Except: except,
			Target: "v" + number + "/" + id + "/" + name, Ending: Resource, version: number, local: name})
		c.add(Rule{Pattern: base + copyPattern + term, Except: except, Target: "$1/" + id + "/$2", Ending: Resource, version: "$1", local: "$2"})
	}
}

// SplitVersion is the inverse of IRI and Cite, for any spelling that the rules
// answer. The version is "" if iri names none.
func (s *Space) SplitVersion(iri string) (v, local string) {
	for _, declared := range s.versionIRIs {
		if values := declared.valuesIn(iri); values != nil {
			return values[versionPart], s.moduleLocal(values[modulePart])
		}
	}
	if !s.Versioned || !strings.HasPrefix(iri, strings.TrimSuffix(s.bareIRI(), "/")) {
		return "", ""
	}
	a, _ := parseAddress(iri)
	document, fragment, _ := strings.Cut(iri, "#")
	rule, groups := s.claim.match(a.path+a.query, a.path+a.query)
	switch {
	case rule == nil || rule.version == "":
		return "", ""
	case rule.local != "":
		// The rules see the name as it is sent, and the data has it as it is written.
		for local = document; Wire(local) != fill(rule.local, groups) && local != ""; {
			local = local[1:]
		}
	case s.style() == '#':
		local = fragment
	}
	return fill(rule.version, groups), local
}
