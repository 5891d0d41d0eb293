package route

import (
	"regexp"
	"slices"
	"strings"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/input/config"
)

// Claim is the part of a host that one namespace answers for, with its rules.
// Patterns match a path as the client sent it, still percent-encoded, and mean
// the same in Go, PCRE and JavaScript.
type Claim struct {
	Namespace string
	Host      string
	// Dir is the folder on the host that holds the rules, decoded and without
	// outer slashes; "" is the root.
	Dir string
	// Prefix is a pattern for the start of every path that the rules match.
	Prefix string
	// AmongFiles says that some of these paths lie under the site's URL, so
	// the rules must leave real files alone.
	AmongFiles bool
	// Renames are tried on the path, in order, before any claim's Rules.
	Renames []Rename
	// Rules are tried in order, and the first that matches answers.
	Rules []Rule
	// Examples holds paths of each form that the rules answer.
	Examples []string
	At       diag.Position

	// path is the namespace's, without a #. base is that of {iri}, decoded
	// and without a final slash.
	path, base string
	// renamesByName holds indexes into Renames by decoded local name.
	renamesByName map[string][]int
	// address is set if the claim is for a declared address, and no namespace.
	address *Address
}

// Rename gives a path that matches Pattern the name under which the Rules find
// its files: the pattern's first group, Tail, and its second group if it has one.
type Rename struct {
	Pattern, Tail string
	// WithQuery says that Pattern is for the path, a "?" and the query.
	WithQuery bool
}

// Rule redirects a path that matches Pattern, and not Except, to Target below
// the site's URL. In Target, $1 to $9 stand for the pattern's groups.
type Rule struct {
	Comment         string
	Pattern, Except string
	Target          string
	Ending          Ending
	// Lower says that $1 is put in lower case.
	Lower bool
	// Away says that Target is a whole URL. Fragment follows the ending.
	Away     bool
	Fragment string
	// AsSent says that Pattern is for the path with any of the table's Extensions
	// left on it. Except always is.
	AsSent bool

	// version and local spell those parts of an IRI by the pattern's groups.
	version, local  string
	pattern, except *regexp.Regexp
}

// Ending is what a rule adds to its target for the negotiated format.
type Ending string

// The endings.
const (
	// Verbatim adds nothing.
	Verbatim Ending = ""
	// Resource adds ".ttl" or the like, with "index" before it if the path
	// ends in a slash.
	Resource Ending = "resource"
	// Whole adds "/index.html" for HTML, and otherwise ".ttl" or the like.
	Whole Ending = "whole"
	// Suffix adds ".ttl" or the like.
	Suffix Ending = "suffix"
)

func (t *Table) addClaim(namespace, dir string, at diag.Position) *Claim {
	a, _ := parseAddress(namespace)
	c := &Claim{Namespace: namespace, Host: a.host, Dir: Decode(dir), At: at, path: a.path}
	c.base = strings.TrimSuffix(Decode(c.barePath()), "/")
	c.Prefix = "^" + c.basePattern()
	if first, _, isDeeper := strings.Cut(Decode(a.path)[1:], "/"); dir == "" && (isDeeper || strings.HasSuffix(namespace, "#")) {
		c.Dir = first
	}
	c.AmongFiles = t.isAmongFiles(c)
	t.Claims = append(t.Claims, c)
	return c
}

func (t *Table) isAmongFiles(c *Claim) bool {
	site := Decode(t.site.path)
	return c.Host == t.site.host && (strings.HasPrefix(c.base+"/", site) || strings.HasPrefix(site, Decode(c.path)))
}

// fileException is the Except that leaves the site's own files alone.
func (t *Table) fileException(c *Claim) string {
	if !c.AmongFiles {
		return ""
	}
	_, site := t.Site()
	return site + `.*\.` + extensionPattern + "$"
}

// IsNamespace reports whether the claim is a namespace's, and not a declared address's.
func (c *Claim) IsNamespace() bool { return c.address == nil }

// barePath is the path of {iri}.
func (c *Claim) barePath() string {
	if strings.HasSuffix(c.Namespace, "#") {
		return c.path
	}
	return c.path[:len(c.path)-1]
}

func (c *Claim) basePattern() string { return spellings(strings.TrimSuffix(c.barePath(), "/"), false) }

// Reaches reports whether some of the claim's paths may lie in a folder of
// its host, which is given like Dir.
func (c *Claim) Reaches(dir string) bool {
	folder := "/" + dir + "/"
	return dir == "" || strings.HasPrefix(c.base+"/", folder) || strings.HasPrefix(folder, c.base+"/") ||
		!strings.HasSuffix(c.Namespace, "#") && strings.HasPrefix(folder, Decode(c.path))
}

func (c *Claim) add(r Rule) {
	r.pattern = regexp.MustCompile(r.Pattern)
	if r.Except != "" {
		r.except = regexp.MustCompile(r.Except)
	}
	c.Rules = append(c.Rules, r)
}

// isRulesFolder reports whether Apache meets a folder at a decoded path, and
// so adds a slash to it before any rule is read.
func (t *Table) isRulesFolder(host, path string) bool {
	return slices.ContainsFunc(t.Claims, func(c *Claim) bool {
		return c.Host == host && len(path) > 1 && path[1:] == c.Dir
	})
}

// settleOwnIRIs shares {iri} and {iri}/ out between neighbours.
func (s *Space) settleOwnIRIs() {
	c := s.claim
	s.ownsBare, s.ownsSlash = true, true
	for _, other := range s.table.Spaces {
		o := other.claim
		switch {
		case o == c || o.Host != c.Host:
		case o.base == c.base && s.style() != '/' && other.style() == '/':
			s.ownsSlash = s.table.isRulesFolder(c.Host, c.base) && (s.Versioned || s.style() == '#')
			s.ownsBare = s.Versioned || s.style() == '#'
		case s.Versioned || s.style() == '#':
		case o.base == c.base && (other.Versioned || other.style() == '#'):
			s.ownsBare = false
		case other.style() != '#' && strings.HasPrefix(c.base, Decode(o.path)):
			// In id/ and id/persons/, id/persons is a resource of the first.
			s.ownsBare, s.ownsSlash = false, s.style() == '/'
		}
	}
}

func (s *Space) writeRules() {
	s.settleOwnIRIs()
	c, base := s.claim, "^"+s.claim.basePattern()
	namespace := "^" + spellings(c.path, false)
	c.Examples = []string{c.path}

	own := namespace + "$"
	switch {
	case s.ownsBare && s.ownsSlash && s.style() == '_':
		own = base + "[/_]?$"
	case s.ownsBare && s.ownsSlash:
		own = base + "/?$"
	case s.ownsBare && s.style() == '_':
		own = base + "_?$"
	}
	if s.Folder("") == "" {
		c.add(Rule{Comment: "The whole dataset", Pattern: "^" + spellings(s.table.site.path, false) + "$", Ending: Resource})
	} else {
		c.add(Rule{Comment: "The whole collection", Pattern: own, Target: Escape(s.WholeStem("")), Ending: Whole})
	}
	switch _, format := s.table.cutFormat(c.barePath()); {
	case format != "":
		c.Rules[0].AsSent = true
	case s.table.Extensions != nil && s.Versioned && s.ownsSlash && s.style() != '/':
		// An extension after {iri} may lie outside the rules' folder.
		c.add(Rule{Pattern: base + "/" + spellings(s.ID, true) + "$", Target: Escape(s.WholeStem("")), Ending: Whole})
	}

	except, start := s.table.fileException(c), Escape(s.stemStart)
	if s.Versioned {
		s.writeVersionRules(except)
		start = Escape(s.Folder(""))
	}
	if s.style() != '#' {
		c.add(Rule{Comment: "A resource", Pattern: namespace + "(.+)$", Except: except, Target: start + "$1", Ending: Resource})
		c.Examples = append(c.Examples, c.path+"example")
	}
}

// afterVersion is a pattern for what stands between a version and a local
// name. People also take the namespace's last part for the id.
func (s *Space) afterVersion() string {
	if s.style() == '/' {
		return "/"
	}
	bare := s.claim.barePath()
	if last := bare[strings.LastIndexByte(bare, '/')+1:]; last != s.ID && last != "" && !strings.HasPrefix(last, s.ID+"_") {
		return "/(?:" + regexp.QuoteMeta(s.ID) + "|" + spellings(last, false) + ")_"
	}
	return "/" + regexp.QuoteMeta(s.ID) + "_"
}

// beforeLocal is a pattern for all that can stand before a local name.
func (s *Space) beforeLocal() string {
	switch {
	case !s.Versioned:
		return spellings(s.claim.path, false)
	case s.style() == '/':
		return s.claim.basePattern() + "/(?:" + s.anyVersion() + "/)?"
	}
	return s.claim.basePattern() + "(?:_|/" + s.anyVersion() + s.afterVersion() + ")"
}

// Name returns the namespace or the declared address, in ASCII.
func (c *Claim) Name() string { return string(wirePattern(config.Pattern(c.Namespace))) }
