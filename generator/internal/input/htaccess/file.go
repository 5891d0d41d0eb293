package htaccess

import (
	"regexp"
	"slices"
	"strings"
)

// File is the rules of one folder.
type File struct {
	Name string
	// Folder is the address of the folder, such as "https://w3id.org/example/".
	Folder string
	Rules  []*Rule

	settings []setting
}

// Rule is a RewriteRule with its conditions, a Redirect or a RedirectMatch.
type Rule struct {
	// Lines holds the first and last line of each of its directives, the rule itself last.
	Lines [][2]int
	// IsUnderstood is false if it needs more of Apache than this package has.
	// Such a rule answers nothing here.
	IsUnderstood bool

	test       test
	conditions []condition
	target     string
	flags      map[string][]string
	// isAlias says that it sees the whole path, after all RewriteRules.
	isAlias bool
}

// Line returns that of the rule itself.
func (r *Rule) Line() int { return r.Lines[len(r.Lines)-1][0] }

type condition struct {
	subject string
	test    test
	orNext  bool
}

// setting is a SetEnvIf line.
type setting struct {
	subject   string
	test      test
	variables []string
}

var (
	knownVariable = regexp.MustCompile(`%\{(?i:ENV:\w+|HTTP:[\w-]+|HTTP_(ACCEPT(_LANGUAGE)?|USER_AGENT|HOST)|SERVER_(NAME|PORT)|HTTPS|REQUEST_(URI|SCHEME|METHOD|FILENAME)|QUERY_STRING|THE_REQUEST)\}`)
	redirectCode  = regexp.MustCompile(`^(?i:\d{3}|permanent|temp|seeother|gone)$`)
)

func isKnown(text string) bool {
	rest := knownVariable.ReplaceAllString(text, "")
	return !strings.Contains(rest, "%{") && !strings.Contains(rest, "${")
}

// Parse reads the lines of the file in a folder.
func Parse(name, folder string, lines []string) *File {
	f, next := &File{Name: name, Folder: folder}, &Rule{IsUnderstood: true}
	for _, d := range Directives(lines) {
		switch d.Name {
		case "setenv":
			always, _ := compile("", false)
			f.settings = append(f.settings, setting{"", always, []string{d.Args[0] + "=" + d.Args[1]}})
		case "setenvif", "setenvifnocase":
			if t, err := compile(d.Args[1], d.Name == "setenvifnocase"); err == nil {
				f.settings = append(f.settings, setting{d.Args[0], t, d.Args[2:]})
			}
		case "rewritecond":
			next.addCondition(d)
		case "rewriterule":
			next.finish(d, d.Args[0], d.Args[1], flags(d.Args[2]))
			f.Rules, next = append(f.Rules, next), &Rule{IsUnderstood: true}
		case "redirect", "redirectpermanent", "redirecttemp", "redirectmatch":
			f.Rules = append(f.Rules, aliasRule(d))
		}
	}
	return f
}

func (r *Rule) addCondition(d Directive) {
	pattern, set := d.Args[1], flags(d.Args[2])
	if negation := strings.TrimRight(pattern, "-fdsl"); slices.Contains([]string{"-f", "-d", "-s", "-l"}, strings.TrimPrefix(pattern, "!")) {
		// No address that is redirected is a file.
		pattern = negation + "^ $"
	}
	t, err := compile(pattern, set["nc"] != nil)
	r.IsUnderstood = r.IsUnderstood && err == nil && isKnown(d.Args[0]) && d.Args[0] != "expr" && strings.IndexAny(strings.TrimPrefix(pattern, "!"), "<>-") != 0
	r.Lines, r.conditions = append(r.Lines, [2]int{d.Line, d.Last}), append(r.conditions, condition{d.Args[0], t, d.OrNext()})
}

func (r *Rule) finish(d Directive, pattern, target string, set map[string][]string) {
	var err error
	r.test, err = compile(pattern, set["nc"] != nil)
	r.Lines, r.target, r.flags = append(r.Lines, [2]int{d.Line, d.Last}), target, set
	r.IsUnderstood = r.IsUnderstood && err == nil && isKnown(target) && set["c"] == nil && set["p"] == nil
}

func aliasRule(d Directive) *Rule {
	r, args := &Rule{IsUnderstood: true, isAlias: true}, d.Args
	if redirectCode.MatchString(args[0]) {
		args = args[1:]
	}
	pattern, target := args[0], args[1]
	switch {
	case d.Name == "redirectmatch" || target == "":
	case strings.HasSuffix(pattern, "/"):
		pattern, target = "^"+regexp.QuoteMeta(pattern)+"(.*)$", target+"$1"
	default:
		pattern, target = "^"+regexp.QuoteMeta(pattern)+"(/.*)?$", target+"$1"
	}
	r.finish(d, pattern, target, flags("R,L"))
	return r
}
