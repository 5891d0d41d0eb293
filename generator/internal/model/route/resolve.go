package route

import (
	"regexp"
	"strings"
)

// Resolve returns where the rules redirect an IRI: a path below the site's
// URL, escaped as in the Location header. The rules are patterns, so the file
// need not exist. Where IRIs and files share paths, a server first looks for
// a file, which Resolve cannot do.
func (t *Table) Resolve(iri, accept string) (urlPath string, ok bool) {
	a, ok := parseAddress(iri)
	if !ok || refusal(a.path) != "" {
		return "", false
	}
	if t.isRulesFolder(a.host, Decode(a.path)) {
		a.path += "/"
	}
	return t.follow(a, Negotiate(accept, t.Formats))
}

func (t *Table) follow(a address, format Format) (string, bool) {
	for _, c := range t.Claims {
		if c.Host == a.host {
			a.path = c.rename(a.path, a.query)
		}
	}
	for _, c := range t.Claims {
		if c.Host != a.host {
			continue
		}
		if rule, groups := c.match(a.path); rule != nil {
			return rule.expand(groups) + rule.Ending.text(a.path, format), true
		}
	}
	return "", false
}

// rename applies the first of the Renames that matches. It looks them up by
// each tail of the path that could be a local name, as there may be thousands.
func (c *Claim) rename(path, query string) string {
	if len(c.Renames) == 0 {
		return path
	}
	for _, subject := range []string{path + query, path} {
		for i := range len(path) {
			if path[i] != '/' && path[i] != '_' {
				continue
			}
			for _, index := range c.renamesByName[Decode(subject[i+1:])] {
				r := c.Renames[index]
				if groups := regexp.MustCompile(r.Pattern).FindStringSubmatch(subject); groups != nil {
					return groups[1] + r.Tail
				}
			}
		}
	}
	return path
}

func (c *Claim) match(path string) (*Rule, []string) {
	for i := range c.Rules {
		r := &c.Rules[i]
		if groups := r.pattern.FindStringSubmatch(path); groups != nil && (r.except == nil || !r.except.MatchString(path)) {
			return r, groups
		}
	}
	return nil, nil
}

func (r *Rule) expand(groups []string) string {
	groups = append(groups, "", "")
	if r.Lower {
		groups[1] = lowerASCII(groups[1])
	}
	return strings.NewReplacer("$1", groups[1], "$2", groups[2]).Replace(r.Target)
}

func (e Ending) text(path string, format Format) string {
	switch {
	case e == Verbatim:
		return ""
	case e == Whole && format == HTML:
		return "/index.html"
	case e == Resource && strings.HasSuffix(path, "/"):
		return "index." + string(format)
	}
	return "." + string(format)
}
