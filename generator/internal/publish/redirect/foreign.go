package redirect

import (
	"regexp"
	"slices"
	"strings"

	"ldsite/generator/internal/input/htaccess"
)

// rewriteDirectives returns the lines that mod_rewrite reads. No other module
// matters: it answers before Redirect and RedirectMatch do.
func rewriteDirectives(lines []string) []htaccess.Directive {
	return slices.DeleteFunc(htaccess.Directives(lines), func(d htaccess.Directive) bool { return !d.IsRewrite() })
}

var schemeUpdate = regexp.MustCompile(`(?i)HTTPS|SERVER_PORT|REQUEST_SCHEME|X-Forwarded-Proto`)

// probe is one of our IRIs, as rules see it.
type probe struct {
	iri, host string
	// sent is the path as the client sends it, and path the same decoded.
	sent, path string
}

// foreignRule is somebody else's RewriteRule after which no other is read.
type foreignRule struct {
	line       int
	matches    func(string) bool
	conditions []condition
}

type condition struct {
	holds  func(probe) bool
	orNext bool
}

// finalRules returns the rules that can end a request, and any conditions that
// are left over at the end.
func finalRules(directives []htaccess.Directive) (rules []foreignRule, dangling []htaccess.Directive) {
	for _, d := range directives {
		switch d.Name {
		case "rewritecond":
			dangling = append(dangling, d)
		case "rewriterule":
			if d.IsFinal() {
				rule := foreignRule{line: d.Line, matches: htaccess.Matcher(d.Args[0], d.Args[2])}
				for _, c := range dangling {
					rule.conditions = append(rule.conditions, condition{conditionTest(c), c.OrNext()})
				}
				rules = append(rules, rule)
			}
			dangling = nil
		}
	}
	return rules, dangling
}

// conditionTest returns whether a condition can hold for an IRI. One on a
// header such as Accept holds for some client.
func conditionTest(c htaccess.Directive) func(probe) bool {
	matches := htaccess.Matcher(c.Args[1], c.Args[2])
	switch subject := c.Args[0]; {
	case slices.Contains([]string{"-f", "-d", "-s", "-l"}, c.Args[1]), schemeUpdate.MatchString(subject):
		// An IRI is no file, and a redirect to https comes back.
		return func(probe) bool { return false }
	case subject == "%{REQUEST_URI}":
		return func(p probe) bool { return matches(p.path) }
	case subject == "%{ENV:LD_PATH}" || subject == "%{ENV:LD_NAME}":
		return func(p probe) bool { return matches(p.sent) }
	case subject == "%{THE_REQUEST}":
		return func(p probe) bool { return matches("GET " + p.sent + " HTTP/1.1") }
	case subject == "%{HTTP_HOST}" || subject == "%{SERVER_NAME}":
		return func(p probe) bool { return matches(p.host) }
	case subject == "%{QUERY_STRING}":
		return func(probe) bool { return matches("") }
	}
	return func(probe) bool { return true }
}

// takes reports whether the rule, standing in dir, can answer an IRI.
func (r foreignRule) takes(dir string, p probe) bool {
	if !r.matches(strings.TrimPrefix(strings.TrimPrefix(p.path[1:], dir), "/")) {
		return false
	}
	anyHolds := false
	for _, c := range r.conditions {
		if anyHolds = anyHolds || c.holds(p); c.orNext {
			continue
		}
		if !anyHolds {
			return false
		}
		anyHolds = false
	}
	return true
}
