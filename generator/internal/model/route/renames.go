package route

import (
	"cmp"
	"slices"
	"strings"
)

// maxPattern keeps a rule within the 8,192 bytes that Apache allows a line.
// One longer line would take down every IRI of its folder.
const maxPattern = 8000

// writeRenames writes a rule for each name that the patterns alone would miss,
// and notes the IRIs that no rule can help.
func (s *Space) writeRenames(locals []string, twins map[string][]string) {
	c := s.claim
	isSiteFile, obstacle, isMistaken := s.siteFileTest(locals), s.obstacleTest(), s.mistakeTest()
	c.Renames, c.renamesByName = nil, map[string][]int{}
	var needRules []string
	for _, local := range locals {
		reason := cmp.Or(obstacle(local), s.sameOnTheWire(local, twins[Decode(local)]))
		if reason == "" && isSiteFile(local) {
			reason = "one of the site's own files has that address"
		}
		if reason != "" {
			s.unreachable[local] = reason
		}
		// A server of one's own can be told to let %2F through.
		mayResolve := reason == "" || reason == encodedSlash && c.Host != W3ID
		if mayResolve && (s.isRenamed(local) || s.endsLikeFile(local) || isMistaken(local)) {
			needRules = append(needRules, local)
		}
	}
	// Queries come before their paths, the term dev/x before x in dev, and the term x.ttl before x as Turtle.
	slices.SortFunc(needRules, func(a, b string) int {
		return cmp.Or(min(strings.Count(b, "?"), 1)-min(strings.Count(a, "?"), 1),
			strings.Count(b, "/")-strings.Count(a, "/"),
			strings.Count(Decode(b), ".")-strings.Count(Decode(a), "."), strings.Compare(a, b))
	})
	for _, local := range needRules {
		name := Decode(local)
		r := s.renameRule(local, twins[name] != nil)
		if len(r.Pattern) > maxPattern {
			s.unreachable[local] = "it is too long for a redirect rule"
			continue
		}
		if s.inPlace && s.isRenamed(local) && followsNoRules(c.Host) {
			s.unreachable[local] = "no file can have this name, and GitHub Pages follows no redirect rules"
		}
		rules := []Rename{r}
		if s.IsPinned(local) {
			rules = []Rename{s.pinRule(local, r), r}
		}
		for _, r := range rules {
			c.renamesByName[name] = append(c.renamesByName[name], len(c.Renames))
			c.Renames = append(c.Renames, r)
		}
	}
}

func (s *Space) renameRule(local string, exact bool) Rename {
	r := Rename{Pattern: "^(" + s.beforeLocal() + ")" + spellings(local, exact), Tail: s.safeNames[local], WithQuery: strings.Contains(local, "?")}
	if !r.WithQuery && !strings.HasSuffix(local, "/") {
		r.Pattern += s.table.optionalExtension()
	}
	if r.Pattern += "$"; r.Tail == "" {
		r.Tail = disguise(Decode(local))
	}
	return r
}

// disguise encodes the dots and digits of a name. It then leads to the same
// files, but the rules no longer take it for a file or a version.
func disguise(name string) string {
	return escapeUnless(name, func(c byte) bool { return c == '/' || isUnreserved(c) && c != '.' && (c < '0' || c > '9') })
}

// mistakeTest returns a test for names that the rules would take for a version,
// a format or a declared address.
func (s *Space) mistakeTest() func(local string) bool {
	t, c := s.table, s.claim
	var starts []string
	for _, other := range t.Claims[:slices.Index(t.Claims, c)] {
		// An address without a pattern that is also a term's is an error.
		if start, ok := strings.CutPrefix(other.base, Decode(c.path)); other.Host == c.Host && (other.IsNamespace() || len(other.address.From.Names()) > 0) {
			if ok {
				starts = append(starts, start)
			} else if other.base == c.base {
				starts = append(starts, "")
			}
		}
	}
	return func(local string) bool {
		name := Decode(local)
		first, _, _ := strings.Cut(name, "/")
		if _, format := t.cutFormat(local); format != "" {
			return true
		}
		if (!s.Versioned || formOf(first) == "") && !slices.ContainsFunc(starts, func(start string) bool { return strings.HasPrefix(name, start) }) {
			return false
		}
		h := t.lookUp(s.Namespace + local)
		return h.rule != nil && (h.claim != c || h.rule.version != "")
	}
}

// endsLikeFile reports whether the rules would let an IRI pass as a file.
func (s *Space) endsLikeFile(local string) bool {
	if _, ok := cutExtension(local); !ok || !s.claim.AmongFiles {
		return false
	}
	_, isUnder := s.table.sitePath(s.claim.Host, s.claim.path+local)
	return isUnder
}

// obstacleTest returns a function that says why Apache never shows an IRI to
// the rules, or returns "".
func (s *Space) obstacleTest() func(local string) string {
	c := s.claim
	start := Decode(c.path)
	lead := c.path[strings.LastIndexByte(c.path, '/')+1:]
	folders := map[string]bool{}
	for _, other := range s.table.Claims {
		if rest, ok := strings.CutPrefix("/"+other.Dir, start); ok && other.Host == c.Host {
			folders[rest] = true
		}
	}
	// Apache asks its disk for the first part of a path below the rules' folder.
	besideRules := strings.Trim(start[:strings.LastIndexByte(start, '/')], "/") == c.Dir
	return func(local string) string {
		path, query, hasQuery := strings.Cut(local, "?")
		if strings.ContainsAny(path, "%.\x00") {
			if reason := refusal(lead + path); reason != "" {
				return reason
			}
		}
		name := Decode(path)
		first, _, _ := strings.Cut(name, "/")
		switch {
		case hasQuery && query == "":
			return "the rules cannot tell a final ? from none"
		case besideRules && len(Decode(lead))+len(first) > maxSegment:
			return "Apache refuses a name of more than 255 bytes directly in the rules' folder"
		case name != "" && folders[name]:
			return "it is also the folder of another collection's rules"
		}
		return ""
	}
}

// sameOnTheWire says so if clients ask for one of a name's twins in just the
// same way, and that twin answers.
func (s *Space) sameOnTheWire(local string, twins []string) string {
	for _, twin := range twins {
		if twin == local {
			break
		}
		if spellings(twin, true) == spellings(local, true) {
			return "clients ask for it in the same way as for <" + s.Namespace + twin + ">"
		}
	}
	return ""
}

// siteFileTest returns a test for IRIs at whose address the site has a file.
func (s *Space) siteFileTest(locals []string) func(local string) bool {
	t, c := s.table, s.claim
	if !c.AmongFiles {
		return func(string) bool { return false }
	}
	// wanted holds the stems whose files have the address of an IRI.
	wanted := map[string]bool{}
	for _, local := range locals {
		if s.endsLikeFile(local) {
			path, _ := t.sitePath(c.Host, c.path+local)
			stem, _ := cutExtension(path)
			wanted[stem] = stem == s.Stem("", "") || stem == s.WholeStem("")
		}
	}
	if len(wanted) > 0 {
		for _, local := range locals {
			stem := s.Stem("", local)
			if _, ok := wanted[stem]; ok {
				wanted[stem] = true
			}
		}
	}
	return func(local string) bool {
		path, isUnder := t.sitePath(c.Host, c.path+local)
		stem, isFile := cutExtension(path)
		format := Format(strings.TrimPrefix(path[len(stem):], "."))
		return isUnder && (rootFile.MatchString(path) || isFile && wanted[stem] && (format == HTML || slices.Contains(t.Formats, format)))
	}
}

// followsNoRules reports whether a host serves files and nothing else, as GitHub
// Pages does.
func followsNoRules(host string) bool { return strings.HasSuffix(host, ".github.io") }
