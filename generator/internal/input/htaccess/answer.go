package htaccess

import (
	"net/url"
	"regexp"
	"strconv"
	"strings"
)

// maxRounds is Apache's limit on rewrites within a folder.
const maxRounds = 10

// request is the state of one answer.
type request struct {
	url    *url.URL
	accept string
	env    map[string]string
}

// Answer returns where the rules redirect an address, and the rule that does so,
// or nil if none does. The location is "" if that rule refuses the address.
func (f *File) Answer(address, accept string) (location string, by *Rule) {
	u, err := url.Parse(address)
	folder, _ := url.Parse(f.Folder)
	if err != nil || folder == nil || !strings.EqualFold(u.Host, folder.Host) || !strings.HasPrefix(u.Path+"/", folder.Path) {
		return "", nil
	}
	if u.Path+"/" == folder.Path {
		u.Path = folder.Path
	}
	q := &request{u, accept, map[string]string{}}
	for range maxRounds {
		q.apply(f.settings)
		below := strings.TrimPrefix(q.url.Path, folder.Path)
		result, by := q.rewrite(f.Rules, below, false)
		if by == nil && result == below {
			result, by = q.rewrite(f.Rules, q.url.Path, true)
		}
		next, err := folder.Parse(strings.ReplaceAll(result, " ", "%20"))
		switch {
		case err != nil || result == "":
			return "", by
		case by != nil:
			return next.String(), by
		case next.Path == q.url.Path || !strings.HasPrefix(next.Path, folder.Path):
			return "", nil
		}
		q.url = next
	}
	return "", nil
}

func (q *request) apply(settings []setting) {
	for _, s := range settings {
		value, isSet := q.env[s.subject]
		if !isSet {
			value = q.variable(s.subject)
		}
		if groups, ok := s.test.match(value); ok {
			for _, variable := range s.variables {
				q.set(q.expand(variable, groups, nil), "=")
			}
		}
	}
}

func (q *request) set(assignment, separator string) {
	name, value, hasValue := strings.Cut(assignment, separator)
	if name, unset := strings.CutPrefix(name, "!"); unset {
		delete(q.env, name)
	} else if q.env[name] = value; !hasValue && separator == "=" {
		q.env[name] = "1"
	}
}

// rewrite runs the rules once. It returns the rule that made a redirect, if any.
func (q *request) rewrite(rules []*Rule, subject string, aliases bool) (result string, by *Rule) {
	skip := 0
	for _, r := range rules {
		if r.isAlias != aliases {
			continue
		}
		if skip--; skip >= 0 || !r.IsUnderstood {
			continue
		}
		groups, ok := r.test.match(subject)
		if !ok {
			continue
		}
		conditionGroups, ok := q.holds(r.conditions, groups)
		if !ok {
			continue
		}
		for _, assignment := range r.flags["e"] {
			q.set(q.expand(assignment, groups, conditionGroups), ":")
		}
		if refuses(r.flags) || r.target == "" {
			return "", r
		}
		if r.target != "-" {
			if subject = q.expand(r.target, groups, conditionGroups); r.flags["r"] != nil || strings.Contains(subject, "://") {
				by = r
			}
		}
		if r.flags["l"] != nil || r.flags["end"] != nil {
			break
		}
		skip, _ = strconv.Atoi(append(r.flags["s"], "0")[0])
	}
	return subject, by
}

func (q *request) holds(conditions []condition, ruleGroups []string) (groups []string, ok bool) {
	anyHolds := false
	for _, c := range conditions {
		if !anyHolds {
			var found []string
			if found, anyHolds = c.test.match(q.expand(c.subject, ruleGroups, groups)); anyHolds && found != nil {
				groups = found
			}
		}
		if c.orNext {
			continue
		}
		if !anyHolds {
			return nil, false
		}
		anyHolds = false
	}
	return groups, true
}

var reference = regexp.MustCompile(`\\.|[$%]\d|%\{[^}]*\}`)

func (q *request) expand(text string, ruleGroups, conditionGroups []string) string {
	return reference.ReplaceAllStringFunc(text, func(found string) string {
		groups := conditionGroups
		switch {
		case found[0] == '\\':
			return found[1:]
		case found[1] == '{':
			return q.variable(found[2 : len(found)-1])
		case found[0] == '$':
			groups = ruleGroups
		}
		if n := int(found[1] - '0'); n < len(groups) {
			return groups[n]
		}
		return ""
	})
}

func (q *request) variable(name string) string {
	if len(name) > 4 && strings.EqualFold(name[:4], "ENV:") {
		return q.env[name[4:]]
	}
	switch strings.NewReplacer("HTTP:", "", "HTTP_", "", "-", "_").Replace(strings.ToUpper(name)) {
	case "ACCEPT":
		return q.accept
	case "USER_AGENT":
		if strings.Contains(q.accept, "html") {
			return "Mozilla/5.0"
		}
		return "curl"
	case "HOST", "SERVER_NAME":
		return q.url.Host
	case "REQUEST_URI", "REQUEST_FILENAME":
		return q.url.Path
	case "THE_REQUEST":
		return "GET " + q.url.RequestURI() + " HTTP/1.1"
	case "QUERY_STRING":
		return q.url.RawQuery
	case "HTTPS":
		return "on"
	case "REQUEST_SCHEME", "X_FORWARDED_PROTO":
		return "https"
	case "SERVER_PORT":
		return "443"
	case "REQUEST_METHOD":
		return "GET"
	}
	return ""
}
