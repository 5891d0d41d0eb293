package route

import (
	"regexp"
	"slices"
	"strings"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/base/files"
)

// Assign decides which local names get safe names, and writes their rules.
// Call it once, with every local name of every version, in any order.
func (t *Table) Assign(locals map[*Space][]string) {
	for _, s := range t.Spaces {
		s.yieldForms(locals[s])
	}
	// New has reported what is wrong with the rules.
	t.writeRules(new(diag.List))
	defer t.writeDeclaredRules(new(diag.List))
	for _, s := range t.Spaces {
		s.safeNames, s.unreachable = map[string]string{}, map[string]string{}
		names := locals[s]
		if isNoTerm := func(local string) bool { return local == "" || s.outside[local] != "" }; slices.ContainsFunc(names, isNoTerm) {
			names = slices.DeleteFunc(slices.Clone(names), isNoTerm)
		}
		twins := findTwins(names)
		s.renameUnfit(names)
		s.renameTwins(twins)
		if t.portable {
			s.renameCaseTwins(names)
		}
		if s.inPlace {
			s.renameClashes(names)
		}
		if s.style() != '#' {
			s.writeRenames(names, twins)
		}
	}
}

func (s *Space) rename(local string) { s.safeNames[local] = safeName(local) }

func (s *Space) isRenamed(local string) bool { return s.safeNames[local] != "" }

// renameUnfit handles all that can be told from a name and the settings alone.
func (s *Space) renameUnfit(locals []string) {
	t, reserved, shadowed := s.table, s.reserved(), s.shadowTest()
	lead := s.stemStart[strings.LastIndexByte(s.stemStart, '/')+1:]
	for _, local := range locals {
		name := plainName(local)
		key := t.key(name)
		unfit := strings.Contains(local, "?") || strings.Contains(local, "%") && refusal(local) != "" ||
			cannotBeFile(lead+name, s.inPlace && !t.portable) || looksSafe(name) ||
			t.portable && files.ForbiddenOnWindows(lead+name) || reserved.has(key) || shadowed(local)
		// In place, a safe name costs the IRI, so only a real clash counts.
		mayClash := !s.inPlace && (isIndex(key) && !strings.HasSuffix(local, "/") || foldersLikeFiles(key) != nil)
		if unfit || mayClash {
			s.rename(local)
		}
	}
}

func isIndex(name string) bool { return strings.HasSuffix(name, "/index") }

var startsWithVersion = regexp.MustCompile(`^[vV]?(?:` + plainPattern + `|` + copyNames + `)(?:/|$)`)

// shadowTest returns a test for names whose IRIs the patterns would take for
// something else: a version, or part of an inner namespace.
func (s *Space) shadowTest() func(local string) bool {
	c := s.claim
	if s.style() == '#' {
		return func(string) bool { return false }
	}
	var inner []*Claim
	var starts []string
	for _, other := range s.table.Claims[:slices.Index(s.table.Claims, c)] {
		if start, ok := strings.CutPrefix(other.base, Decode(c.path)); other.Host == c.Host && other.IsNamespace() && (ok || other.base == c.base) {
			if !ok {
				start = ""
			}
			inner, starts = append(inner, other), append(starts, start)
		}
	}
	return func(local string) bool {
		name := Decode(local)
		if s.Versioned && s.style() == '/' && (name == s.ID || startsWithVersion.MatchString(name)) {
			return true
		}
		for i, other := range inner {
			if strings.HasPrefix(name, starts[i]) {
				path := c.path + Wire(local)
				if rule, _ := other.match(path, path); rule != nil {
					// A name that only a less plain version shadows keeps its files, and gets a disguise.
					return rule.version == "" || startsWithVersion.MatchString(strings.TrimPrefix(Decode(path), other.base+"/"))
				}
			}
		}
		return false
	}
}

// findTwins returns the groups of local names that decode to one name, each
// with the plainest spelling first.
func findTwins(locals []string) map[string][]string {
	first, twins := map[string]string{}, map[string][]string{}
	for _, escaped := range []bool{true, false} {
		for _, local := range locals {
			if strings.Contains(local, "%") != escaped {
				continue
			}
			name := Decode(local)
			switch other, found := first[name]; {
			case found && twins[name] == nil:
				twins[name] = []string{other, local}
			case found:
				twins[name] = append(twins[name], local)
			case escaped:
				first[name] = local
			}
		}
	}
	for _, group := range twins {
		slices.SortFunc(group, shorterFirst)
	}
	return twins
}

func shorterFirst(a, b string) int {
	if len(a) != len(b) {
		return len(a) - len(b)
	}
	return strings.Compare(a, b)
}

func (s *Space) renameTwins(twins map[string][]string) {
	for _, group := range twins {
		taken := false
		for _, local := range group {
			if taken {
				s.rename(local)
			}
			taken = taken || !s.isRenamed(local)
		}
	}
}

// renameCaseTwins leaves one spelling of each file and folder: the folded one
// if it is in use, and otherwise the first in byte order.
func (s *Space) renameCaseTwins(locals []string) {
	winners := map[string]string{}
	eachPart := func(visit func(local, key, part string)) {
		for _, local := range locals {
			if s.isRenamed(local) {
				continue
			}
			name := plainName(local)
			for i := range len(name) {
				if name[i] == '/' || i == len(name)-1 {
					visit(local, Fold(name[:i+1]), name[:i+1])
				}
			}
		}
	}
	eachPart(func(_, key, part string) {
		if winner, found := winners[key]; part != key && (!found || part < winner) {
			winners[key] = part
		}
	})
	if len(winners) == 0 {
		return
	}
	eachPart(func(_, key, part string) {
		if part == key {
			if _, found := winners[key]; found {
				winners[key] = part
			}
		}
	})
	eachPart(func(local, key, part string) {
		if winner, found := winners[key]; found && part != winner {
			s.rename(local)
		}
	})
}

// renameClashes finds "a/index" beside "a/", and "take.ttl/part" beside "take".
func (s *Space) renameClashes(locals []string) {
	t, reserved := s.table, s.reserved()
	// Each maps a stem to the names that must give way to it.
	indexes, folders := map[string][]string{}, map[string][]string{}
	for _, local := range locals {
		key := t.key(plainName(local))
		if isIndex(key) && !strings.HasSuffix(local, "/") {
			indexes[key] = append(indexes[key], local)
		}
		for _, stem := range foldersLikeFiles(key) {
			folders[stem] = append(folders[stem], local)
			if reserved.has(stem) {
				s.rename(local)
			}
		}
	}
	if len(indexes)+len(folders) == 0 {
		return
	}
	for _, local := range locals {
		key := t.key(plainName(local))
		losers := folders[key]
		if strings.HasSuffix(local, "/") {
			losers = slices.Concat(losers, indexes[key])
		}
		for _, loser := range losers {
			s.rename(loser)
		}
	}
}
