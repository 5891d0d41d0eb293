package archive

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"ldsite/generator/internal/command/mint"
	"ldsite/generator/internal/input/ead"
)

// unit is a unit of description: archdesc, or a component.
type unit struct {
	*ead.Element
	parent *unit
	parts  []*unit
	// position counts from 1 among its public siblings.
	position    int
	code, title string
	marks       marks
	// local is its local name, such as unit/gb15abc-1, and isNew says that this
	// import minted it.
	local string
	isNew bool
}

func readUnit(e *ead.Element, parent *unit) *unit {
	if e == nil {
		return nil
	}
	u := &unit{Element: e, parent: parent}
	for _, title := range u.titles() {
		u.title = cmp.Or(u.title, title.Phrase())
	}
	best := systemID
	for _, id := range u.did("unitid") {
		if rank := rankOf(id); rank < best && letters(codeOf(id)) != "" {
			u.code, best = codeOf(id), rank
		}
	}
	u.marks = u.readMarks()
	u.readParts(e)
	return u
}

// titles puts those with a type, such as "short" or "parallel", last.
func (u *unit) titles() []*ead.Element {
	titles := u.did("unittitle")
	rank := func(e *ead.Element) int { return min(len(e.Attr("type", "localtype")), 1) }
	slices.SortStableFunc(titles, func(a, b *ead.Element) int { return rank(a) - rank(b) })
	return titles
}

// The sorts of unitid, from the one that readers cite to one that they never do.
const (
	referenceCode = iota
	otherCode
	formerCode
	systemID
)

//nolint:misspell // not English
var (
	referenceKind = regexp.MustCompile(`(?i)^(cote(-de-consultation)?|call number|signatur|segnatura|reference code|)$`)
	formerKind    = regexp.MustCompile(`(?i)former|previous|obsolete|^old|^alt|ancien|^oud|antig|preced|puvodni`)
	// lastingKind matches what stays with a unit, and internalKind what may count its place.
	lastingKind  = regexp.MustCompile(`(?i)(^|[^a-z])(uri|url|ark|handle|uuid|guid)($|[^a-z])`)
	internalKind = regexp.MustCompile(`(?i)internal|_structure`)
)

func codeOf(id *ead.Element) string { return cmp.Or(id.Phrase(), id.Attr("identifier")) }

func rankOf(id *ead.Element) int {
	kind := id.Attr("type", "localtype")
	switch all := joined(" ", kind, id.Attr("label")); {
	case lastingKind.MatchString(all), internalKind.MatchString(all):
		return systemID
	case formerKind.MatchString(all):
		return formerCode
	case referenceKind.MatchString(kind):
		return referenceCode
	}
	return otherCode
}

func (u *unit) readParts(e *ead.Element) {
	for _, child := range e.All() {
		if child.Name == "dsc" {
			u.readParts(child)
		} else if child.IsComponent() {
			part := readUnit(child, u)
			u.parts = append(u.parts, part)
			part.position = len(u.parts)
		}
	}
}

// did returns the elements of the unit's identification with one of the names.
func (u *unit) did(names ...string) (found []*ead.Element) {
	for _, did := range u.All("did") {
		found = append(found, did.All(names...)...)
	}
	return found
}

// dates takes in those that stand inside the title.
func (u *unit) dates() []*ead.Element {
	dates := u.did("unitdate", "unitdatestructured")
	for _, title := range u.did("unittitle") {
		dates = append(dates, title.Within("unitdate")...)
	}
	return dates
}

func (u *unit) reference() string { return strings.TrimPrefix(u.local, "unit/") }

func (u *unit) each(visit func(*unit)) {
	visit(u)
	for _, part := range u.parts {
		part.each(visit)
	}
}

// nameParts mints a name for each unit below u that has none from before.
func (u *unit) nameParts(names *mint.Batch) {
	for _, part := range u.parts {
		if part.local == "" {
			part.local, part.isNew = names.Child(u.local, u.isNew, part.position), true
		}
		part.nameParts(names)
	}
}
