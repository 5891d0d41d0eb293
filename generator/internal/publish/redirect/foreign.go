package redirect

import (
	"regexp"
	"slices"
	"strings"
)

// directive is a line of an .htaccess file, with its name in lower case.
type directive struct {
	line int
	name string
	args []string
}

var argument = regexp.MustCompile(`"[^"]*"|'[^']*'|(?:\\\s|\S)+`)

// rewriteDirectives returns the lines that mod_rewrite reads. No other module
// matters: it answers before Redirect and RedirectMatch do.
func rewriteDirectives(lines []string) []directive {
	var directives []directive
	for i := 0; i < len(lines); i++ {
		number, text := i+1, strings.TrimSpace(lines[i])
		for strings.HasSuffix(text, `\`) && i+1 < len(lines) {
			i++
			text = text[:len(text)-1] + strings.TrimRight(lines[i], "\r\n")
		}
		words := argument.FindAllString(text, -1)
		if len(words) < 2 || !strings.HasPrefix(strings.ToLower(words[0]), "rewrite") {
			continue
		}
		for j, word := range words {
			if word[0] == '"' || word[0] == '\'' {
				words[j] = strings.Trim(word, word[:1])
			}
		}
		// The padding stands for flags that are left out.
		directives = append(directives, directive{number, strings.ToLower(words[0]), append(words[1:], "", "")})
	}
	return directives
}

var (
	finalFlag    = regexp.MustCompile(`(?i)[\[,](?:l|last|end|f|forbidden|g|gone|p|proxy|pt|passthrough|(?:s|skip)=\d+|(?:r|redirect)=[45]\d\d)[\],]`)
	noCaseFlag   = regexp.MustCompile(`(?i)[\[,](?:nc|nocase)[\],]`)
	orFlag       = regexp.MustCompile(`(?i)[\[,](?:or|ornext)[\],]`)
	schemeUpdate = regexp.MustCompile(`(?i)HTTPS|SERVER_PORT|REQUEST_SCHEME|X-Forwarded-Proto`)
)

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
func finalRules(directives []directive) (rules []foreignRule, dangling []directive) {
	for _, d := range directives {
		switch d.name {
		case "rewritecond":
			dangling = append(dangling, d)
		case "rewriterule":
			if finalFlag.MatchString(d.args[2]) {
				rule := foreignRule{line: d.line, matches: matcher(d.args[0], d.args[2])}
				for _, c := range dangling {
					rule.conditions = append(rule.conditions, condition{conditionTest(c), orFlag.MatchString(c.args[2])})
				}
				rules = append(rules, rule)
			}
			dangling = nil
		}
	}
	return rules, dangling
}

// matcher errs towards a match where Go cannot read the pattern.
func matcher(pattern, flags string) func(string) bool {
	pattern, negated := strings.CutPrefix(pattern, "!")
	if text, isLiteral := strings.CutPrefix(pattern, "="); isLiteral {
		pattern = "^" + regexp.QuoteMeta(text) + "$"
	}
	if noCaseFlag.MatchString(flags) {
		pattern = "(?i)" + pattern
	}
	compiled, err := regexp.Compile(pattern)
	return func(text string) bool { return err != nil || compiled.MatchString(text) != negated }
}

// conditionTest returns whether a condition can hold for an IRI. One on a
// header such as Accept holds for some client.
func conditionTest(c directive) func(probe) bool {
	matches := matcher(c.args[1], c.args[2])
	switch subject := c.args[0]; {
	case slices.Contains([]string{"-f", "-d", "-s", "-l"}, c.args[1]), schemeUpdate.MatchString(subject):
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
