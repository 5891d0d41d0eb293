package config

import (
	"cmp"
	"fmt"
	"net/url"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"ldsite/generator/internal/base/diag"
)

var (
	schemePattern = regexp.MustCompile(`^[A-Za-z][A-Za-z0-9+.-]*:`)
	hostPattern   = regexp.MustCompile(`^([A-Za-z0-9][A-Za-z0-9._-]{0,252}|\[[0-9A-Fa-f:]+\])(:[0-9]{1,5})?$`)
)

// hasForbidden also finds what comes along unseen when an address is copied.
// The joiners are part of the spelling of some scripts.
func hasForbidden(iri string) bool {
	return strings.ContainsAny(iri, "<>\"{}|\\^`") || strings.ContainsFunc(iri, func(c rune) bool {
		return unicode.In(c, unicode.White_Space, unicode.Cc, unicode.Cf) && !unicode.Is(unicode.Join_Control, c)
	})
}

func isIRI(text string) bool { return schemePattern.MatchString(text) && !hasForbidden(text) }

// addressFault says why text is no plain http or https address.
func addressFault(text string) string {
	u, err := url.Parse(text)
	switch {
	case hasForbidden(text):
		return "it holds a space or another character that no address may hold"
	case !strings.HasPrefix(text, "https://") && !strings.HasPrefix(text, "http://"):
		return "it must start with https:// or http://"
	case err != nil:
		return "it is not a valid address"
	case u.User != nil || !hostPattern.MatchString(u.Host):
		return "it needs a plain host name, in ASCII"
	case strings.ContainsAny(text, "?#"):
		return "it may hold no ? and no #"
	case slices.ContainsFunc(strings.Split(u.Path, "/"), func(s string) bool { return s == "." || s == ".." }):
		return "it may hold no . or .. between its slashes"
	}
	return ""
}

// CheckURL returns why a url given in place of the settings' cannot be used.
func CheckURL(override string) error {
	if fault := addressFault(override); fault != "" && override != "" {
		return fmt.Errorf("--url %q cannot be used: %s", override, fault)
	}
	return nil
}

func (r *reader) validateURL(override string) {
	const example = "https://example.github.io/music/"
	s := r.site
	if err := CheckURL(override); err != nil {
		r.errors = append(r.errors, diag.Errorf(diag.Position{}, "%v", err))
	} else if s.URL = cmp.Or(override, s.URL); r.require("", "url", s.URL, example) && addressFault(s.URL) != "" {
		r.fail("url", "the url %q cannot be used: %s", s.URL, addressFault(s.URL)).
			Hintf("It is the address of the folder in which the site is hosted, such as %q.", example)
	}
	s.URL = strings.TrimRight(s.URL, "/") + "/"
}

func (r *reader) validateNamespace(table, namespace, endings string) {
	if !r.require(table, "namespace", namespace, "https://w3id.org/example/terms/") {
		return
	}
	const asInData = "Write it as in the data's @prefix line, without < and >: everything before a term's own name."
	key := table + ".namespace"
	switch fault := addressFault(strings.TrimSuffix(namespace, "#")); {
	case fault != "" && isIRI(namespace) && !strings.HasPrefix(strings.ToLower(namespace), "http"):
		r.fail(key, "the namespace %q cannot be used: %s", namespace, fault).
			Hintf(`A namespace is a web address. IRIs such as urn:uuid:… go under a dataset's "aliases".`)
	case fault != "":
		r.fail(key, "the namespace %q cannot be used: %s", namespace, fault).Hintf(asInData)
	case !strings.ContainsAny(namespace[len(namespace)-1:], endings):
		r.fail(key, "the namespace %q must end in %s", namespace, strings.Join(strings.Split(endings, ""), " or ")).Hintf(asInData)
	case strings.HasSuffix(namespace, "_") && !strings.Contains(WithoutScheme(namespace), "/"):
		r.fail(key, "the namespace %q cannot be used: it needs a / after the host name", namespace).Hintf(asInData)
	}
}

// settleRulesDir gives a namespace the site's rules_dir, if it lies in that
// folder and has none of its own. It reports whether it lies there.
func (s *Site) settleRulesDir(namespace string, own *string) bool {
	_, path, _ := strings.Cut(WithoutScheme(namespace), "/")
	liesThere := strings.HasPrefix(strings.Replace(path, "#", "/", 1), s.RulesDir+"/")
	if *own = strings.Trim(*own, "/"); *own == "" && liesThere {
		*own = s.RulesDir
	}
	return liesThere
}

func (r *reader) validateRulesDir() {
	s, used := r.site, false
	s.RulesDir = strings.Trim(s.RulesDir, "/")
	for _, c := range s.Collections() {
		used = s.settleRulesDir(c.Namespace, &c.RulesDir) || used
	}
	for _, schemas := range s.Schemas {
		used = s.settleRulesDir(schemas.Namespace, &schemas.RulesDir) || used
	}
	if s.RulesDir != "" && !used {
		r.fail("rules_dir", "no namespace lies in the folder %q", s.RulesDir).
			Hintf(`Write it without the host: for https://w3id.org/example/terms/ it can be "example" or "example/terms".`)
	}
}

// WithoutScheme drops the http:// or https:// of an address.
func WithoutScheme(address string) string {
	return strings.TrimPrefix(strings.TrimPrefix(address, "https://"), "http://")
}

// EndsLikeNamespace reports whether an IRI ends in "/", "#" or "_".
func EndsLikeNamespace(iri string) bool {
	return iri != "" && strings.IndexByte("/#_", iri[len(iri)-1]) >= 0
}

// IsNamespace reports whether the settings would take an IRI as a namespace.
func IsNamespace(iri string) bool {
	return EndsLikeNamespace(iri) && strings.HasPrefix(iri, "http") && CheckURL(strings.TrimSuffix(iri, "#")) == nil
}
