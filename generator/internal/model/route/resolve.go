package route

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
)

// Resolve is Location for the addresses that lead to the site's own files. It
// returns their path below the site's URL.
func (t *Table) Resolve(iri, accept string) (urlPath string, ok bool) {
	location, _ := t.Location(iri, accept)
	return strings.CutPrefix(location, t.URL)
}

// Location returns where the rules redirect an address. They are patterns, so
// the file need not exist. Where IRIs and files share paths, a server first
// looks for a file, which Location cannot do.
func (t *Table) Location(iri, accept string) (url string, ok bool) {
	h := t.lookUp(iri)
	if h.rule == nil {
		return "", false
	}
	if !h.rule.Away {
		url = t.URL
	}
	format := cmp.Or(h.format, Negotiate(accept, t.Formats))
	return url + h.target() + h.rule.Ending.text(h.path, format) + fill(h.rule.Fragment, h.groups), true
}

// hit is the rule that answers an address.
type hit struct {
	claim  *Claim
	rule   *Rule
	groups []string
	// path is renamed. format is "" unless its extension names one.
	path   string
	format Format
}

func (t *Table) lookUp(iri string) hit {
	a, ok := parseAddress(iri)
	if !ok || refusal(a.path) != "" {
		return hit{}
	}
	if t.isRulesFolder(a.host, Decode(a.path)) {
		a.path += "/"
	}
	for _, c := range t.Claims {
		if c.Host == a.host {
			a.path = c.rename(t, a.path, a.query)
		}
	}
	name, format := t.cutFormat(a.path)
	for _, c := range t.Claims {
		if c.Host != a.host {
			continue
		}
		if rule, groups := c.match(a.path, name); rule != nil {
			return hit{c, rule, groups, a.path, format}
		}
	}
	return hit{}
}

// rename applies the first of the Renames that matches. It looks them up by
// each tail of the path that could be a local name, as there may be thousands.
func (c *Claim) rename(t *Table, path, query string) string {
	if len(c.Renames) == 0 {
		return path
	}
	for _, subject := range []string{path + query, path} {
		for i := range len(path) {
			if path[i] != '/' && path[i] != '_' {
				continue
			}
			name, _ := t.cutFormat(subject[i+1:])
			for _, index := range slices.Concat(c.renamesByName[Decode(subject[i+1:])], c.renamesByName[Decode(name)]) {
				r := c.Renames[index]
				if groups := regexp.MustCompile(r.Pattern).FindStringSubmatch(subject); groups != nil {
					return groups[1] + r.Tail + fill("$2", groups)
				}
			}
		}
	}
	return path
}

// match takes a path as it was sent, and without its extension.
func (c *Claim) match(path, name string) (*Rule, []string) {
	for i := range c.Rules {
		r, subject := &c.Rules[i], name
		if r.AsSent {
			subject = path
		}
		if groups := r.pattern.FindStringSubmatch(subject); groups != nil && (r.except == nil || !r.except.MatchString(path)) {
			return r, groups
		}
	}
	return nil, nil
}

func (h hit) target() string {
	if h.rule.Lower {
		return fill(h.rule.Target, []string{"", lowerASCII(h.groups[1])})
	}
	return fill(h.rule.Target, h.groups)
}

var groupReference = regexp.MustCompile(`\$\d`)

func fill(text string, groups []string) string {
	return groupReference.ReplaceAllStringFunc(text, func(reference string) string {
		if n := int(reference[1] - '0'); n < len(groups) {
			return groups[n]
		}
		return ""
	})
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

// FilesAt returns the files, in turn, with which a static host answers a path in the site.
func FilesAt(path string) []string {
	return []string{path, path + ".html", strings.TrimPrefix(strings.TrimSuffix(path, "/")+"/index.html", "/")}
}
