package archive

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"ldsite/generator/internal/input/ead"
)

// lastingMark starts the digest of a lasting id.
const lastingMark = "!"

var databaseID = regexp.MustCompile(`^aspace_|(?i)[0-9a-f]{12}`)

// lastingID returns an id that a database gave the unit, or "". Others, such as
// "ref12", may be counted anew at each export.
func (u *unit) lastingID() string {
	for _, id := range []string{u.Attr("id"), u.Attr("base")} {
		if databaseID.MatchString(id) {
			return id
		}
	}
	for _, id := range u.did("unitid") {
		if lastingKind.MatchString(id.Attr("type", "localtype")) {
			return id.Peek()
		}
	}
	return ""
}

// marks are what a unit is known by, each as a digest or "".
type marks struct{ id, code, title, date, place, notes string }

// marks returns those of the whole collection, which are empty if it is not described.
func (a *findingAid) marks() marks {
	if a.root == nil {
		return marks{}
	}
	return a.root.marks
}

func (u *unit) readMarks() marks {
	phrases := func(elements []*ead.Element) string {
		var text strings.Builder
		for _, e := range elements {
			text.WriteString(e.Peek() + e.Href())
		}
		return digest(text.String())
	}
	m := marks{id: digest(cmp.Or(u.Attr("id"), u.First("did").Attr("id"))), code: digest(u.code), title: digest(u.title), date: phrases(u.dates()),
		place: phrases(u.did("container")), notes: phrases(slices.Concat(u.All("scopecontent", "odd", "dao"), u.did("physdesc", "abstract", "dao")))}
	if id := u.lastingID(); id != "" {
		m.id = lastingMark + digest(id)
	}
	return m
}

func differ(a, b string) bool { return a != "" && b != "" && a != b }

// denies reports whether both the unitid and the title are others.
func (m marks) denies(other marks) bool {
	return differ(m.code, other.code) && differ(m.title, other.title)
}

// sharesBox reports whether the containers are the same, and the date too unless
// there is no title.
func (m marks) sharesBox(other marks) bool {
	return m.place != "" && m.place == other.place && (m.date != "" && m.date == other.date || m.title+other.title == "")
}
