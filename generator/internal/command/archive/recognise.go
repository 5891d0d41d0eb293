package archive

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/agnivade/levenshtein"
)

// former is a unit of the last import.
type former struct {
	*entry
	found bool
}

// recogniser gives the units of a finding aid the names that they had before.
// It goes from the surest signs to the weakest.
type recogniser struct {
	formers []*former
	byName  map[string]*former
	// partsOf has the former units by the name of their parent.
	partsOf map[string][]*former
	titleOf func(local string) string
	// trustIDs says that lasting ids have lasted, so two of them are two units.
	trustIDs bool
	// idsMoved says that some unit has another id than before, so ids only count places.
	idsMoved bool
}

// A sign makes a key of some marks, or "" if they say too little.
type sign func(marks) string

func signOf(needed string, others ...string) string {
	if needed == "" {
		return ""
	}
	return needed + " " + strings.Join(others, " ")
}

func byLastingID(m marks) string {
	if strings.HasPrefix(m.id, lastingMark) {
		return m.id
	}
	return ""
}
func byEverything(m marks) string      { return signOf("=", m.code, m.title, m.date, m.place, m.notes) }
func byCodeAndTitle(m marks) string    { return signOf(m.code, m.title) }
func byTitleAndDate(m marks) string    { return signOf(m.title, m.date) }
func byTitleAndBox(m marks) string     { return signOf(m.title, m.place) }
func byDateAndContents(m marks) string { return signOf(m.date, m.title, m.notes) }
func byCodeAndDate(m marks) string {
	if m.date == "" {
		return ""
	}
	return signOf(m.code, m.date)
}
func byTitle(m marks) string { return m.title }
func byCode(m marks) string  { return m.code }
func byID(m marks) string    { return m.id }

func recognise(root *unit, before *record, titleOf func(string) string) {
	r := recogniser{byName: map[string]*former{}, partsOf: map[string][]*former{}, titleOf: titleOf}
	for _, e := range before.entries {
		if e.isUnit() && e.parent != "" {
			f := &former{entry: e}
			r.formers, r.byName[e.name], r.partsOf[e.parent] = append(r.formers, f), f, append(r.partsOf[e.parent], f)
		}
	}
	if len(r.formers) == 0 {
		return
	}
	var all []*unit
	root.each(func(u *unit) { all = append(all, u) })
	all = all[1:]
	r.trustIDs = r.pair(all, r.formers, byLastingID, false) > 0
	r.inPlace(root, false)
	// What is left may have moved.
	r.pair(all, r.formers, byCodeAndTitle, false)
	r.inPlace(root, true)
	r.pair(all, r.formers, func(m marks) string { return signOf(m.title, byEverything(m)) }, false)
	r.pair(all, r.formers, func(m marks) string { return signOf(m.id, m.title) }, false)
	r.byParts(root)
	r.inPlace(root, true)
	// Or it has moved and changed in one respect.
	living := slices.DeleteFunc(slices.Clone(r.formers), func(f *former) bool { return f.retired })
	for _, s := range []sign{
		byEverything, byTitleAndDate,
		func(m marks) string { return signOf(m.title, m.code) },
		byCodeAndDate,
	} {
		r.pair(all, living, rare(s, all, living), false)
	}
	r.inPlace(root, true)
}

// rare keeps a sign to the keys that one unit had and one has in the whole finding
// aid, as every series has its "Letters".
func rare(s sign, units []*unit, formers []*former) sign {
	if !slices.ContainsFunc(formers, func(f *former) bool { return !f.found }) {
		return s
	}
	counts := map[string]int{}
	for _, u := range units {
		counts[s(u.marks)]++
	}
	for _, f := range formers {
		counts[s(f.marks)]++
	}
	return func(m marks) string {
		if key := s(m); counts[key] == 2 {
			return key
		}
		return ""
	}
}

// inPlace looks for the parts of u among those that it had.
func (r *recogniser) inPlace(u *unit, byWeakSigns bool) {
	if formers := r.partsOf[u.local]; len(formers) > 0 {
		living := slices.DeleteFunc(slices.Clone(formers), func(f *former) bool { return f.retired })
		r.pair(u.parts, living, func(m marks) string { return byEverything(m) + m.id }, true)
		r.pair(u.parts, living, byEverything, true)
		r.pair(u.parts, formers, byEverything, true)
		// This goes before the unitid, which an insertion may have passed on.
		r.pair(u.parts, living, byDateAndContents, false)
		if byWeakSigns {
			for _, s := range []sign{byCodeAndTitle, byTitleAndDate, byTitleAndBox, byTitle} {
				r.pair(u.parts, living, s, false)
			}
			r.pair(u.parts, formers, byCodeAndTitle, false)
			if r.pair(u.parts, living, byCode, false); !r.idsMoved {
				r.pair(u.parts, living, byID, false)
			}
			r.byLikeness(u, living)
		}
	}
	for _, part := range u.parts {
		r.inPlace(part, byWeakSigns)
	}
}

// pair joins the units and formers that are alone with their key, or else, if
// asked to, those with one key in their order. It returns how many.
func (r *recogniser) pair(units []*unit, formers []*former, key sign, inOrder bool) (joined int) {
	old := map[string][]*former{}
	for _, f := range formers {
		if !f.found {
			if k := key(f.marks); k != "" {
				old[k] = append(old[k], f)
			}
		}
	}
	if len(old) == 0 {
		return 0
	}
	current := map[string][]*unit{}
	for _, u := range units {
		if u.local == "" {
			k := key(u.marks)
			current[k] = append(current[k], u)
		}
	}
	for k, candidates := range old {
		if inOrder || len(candidates) == 1 && len(current[k]) == 1 {
			for i := range min(len(candidates), len(current[k])) {
				joined += r.join(current[k][i], candidates[i])
			}
		}
	}
	return joined
}

func (r *recogniser) join(u *unit, f *former) int {
	if now, then := byLastingID(u.marks), byLastingID(f.marks); r.trustIDs && now != "" && then != "" && now != then {
		return 0
	}
	u.local, f.found, r.idsMoved = f.name, true, r.idsMoved || differ(u.marks.id, f.marks.id)
	return 1
}

// byParts knows a unit by having most of the parts that another had.
func (r *recogniser) byParts(u *unit) {
	votes := map[*former]int{}
	for _, part := range u.parts {
		r.byParts(part)
		if f := r.byName[part.local]; f != nil && u.local == "" {
			votes[r.byName[f.parent]]++
		}
	}
	for f, count := range votes {
		if f != nil && !f.found && 2*count >= len(u.parts) && 2*count > len(r.partsOf[f.name]) && !u.marks.denies(f.marks) {
			r.join(u, f)
		}
	}
}

// byLikeness knows a unit whose title was corrected: it follows the same
// neighbour as before, and has much the same title, or the same parts,
// or the same containers and date.
func (r *recogniser) byLikeness(parent *unit, formers []*former) {
	next, last := map[string]*former{}, ""
	for _, f := range formers {
		next[last], last = f, f.name
	}
	last = ""
	for _, u := range parent.parts {
		if f := next[last]; u.local == "" && f != nil && !f.found && !u.marks.denies(f.marks) &&
			(isLike(u.title, r.titleOf(f.name)) || r.hasPartsOf(u, f) || u.marks.sharesBox(f.marks)) {
			r.join(u, f)
		}
		if u.local != "" {
			last = u.local
		}
	}
}

func (r *recogniser) hasPartsOf(u *unit, f *former) bool {
	had, same := map[string]bool{}, 0
	for _, part := range r.partsOf[f.name] {
		had[byEverything(part.marks)] = true
	}
	for _, part := range u.parts {
		if had[byEverything(part.marks)] {
			same++
		}
	}
	return 2*same > len(u.parts)
}

// isLike takes titles with different numbers, such as years, for different.
func isLike(a, b string) bool {
	const longestCompared = 300
	a, b = strings.ToLower(a[:min(len(a), longestCompared)]), strings.ToLower(b[:min(len(b), longestCompared)])
	if len(a) > len(b) {
		a, b = b, a
	}
	digits := func(text string) []string {
		return strings.FieldsFunc(text, func(r rune) bool { return r < '0' || r > '9' })
	}
	if a == "" || len(digits(a)) > 0 && !slices.Equal(digits(a), digits(b)) {
		return false
	}
	return strings.Contains(b, a) || 4*levenshtein.ComputeDistance(a, b) <= utf8.RuneCountInString(b)
}
