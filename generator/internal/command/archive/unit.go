package archive

import (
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
	for _, title := range u.did("unittitle") {
		if u.title == "" {
			u.title = title.Phrase()
		}
	}
	// One with a type is a former number, or a system's own, if there is another.
	isTyped := true
	for _, id := range u.did("unitid") {
		typed := id.Attr("type", "localtype") != "" && !isReferenceCode(id.Attr("type", "localtype"))
		if code := id.Phrase(); code != "" && (u.code == "" || isTyped && !typed) {
			u.code, isTyped = code, typed
		}
	}
	u.readParts(e)
	return u
}

func isReferenceCode(kind string) bool {
	return slices.Contains([]string{"cote", "cote-de-consultation", "call number", "signatur", "reference code"}, strings.ToLower(kind))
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

// marks are what a unit is known by, each as a digest or "".
type marks struct{ id, code, title, date, place, notes string }

func (u *unit) marks() marks {
	if u == nil {
		return marks{}
	}
	phrases := func(elements []*ead.Element) string {
		var text strings.Builder
		for _, e := range elements {
			text.WriteString(e.Peek() + e.Href())
		}
		return digest(text.String())
	}
	m := marks{id: digest(u.Attr("id")), code: digest(u.code), title: digest(u.title), date: phrases(u.dates()),
		place: phrases(u.did("container")), notes: phrases(slices.Concat(u.All("scopecontent", "odd", "dao"), u.did("physdesc", "abstract", "dao")))}
	if isLasting(u.Attr("id")) {
		m.id = lastingMark + m.id
	}
	return m
}

func differ(a, b string) bool { return a != "" && b != "" && a != b }

// denies reports whether both the unitid and the title are others.
func (m marks) denies(other marks) bool {
	return differ(m.code, other.code) && differ(m.title, other.title)
}

func (m marks) sharesBoxAndDate(other marks) bool {
	return m.place != "" && m.date != "" && m.place == other.place && m.date == other.date
}
