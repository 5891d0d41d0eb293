package site

import (
	"cmp"
	"slices"
	"strings"
)

// Revision is the last change to an entity.
type Revision struct {
	*Resource
	Day string
}

// Recent returns the last few changes to a dataset's working data, the newest first.
// A record's own date of change counts before git's, which an import would set.
// Withdrawals are left out: they are often made for privacy.
func (c *Collection) Recent(most int) (recent []Revision) {
	add := func(r *Resource, day string) {
		if day == "" {
			return
		}
		at, _ := slices.BinarySearchFunc(recent, Revision{r, day}, func(a, b Revision) int {
			return cmp.Or(strings.Compare(b.Day, a.Day), strings.Compare(a.Local, b.Local))
		})
		if at < most {
			recent = slices.Insert(recent[:min(len(recent), most-1)], at, Revision{r, day})
		}
	}
	for _, r := range c.Working.Resources {
		if r.Owner() != nil {
			continue
		}
		if day := r.statedChange(); day != "" {
			add(r, day)
		} else {
			add(r, r.Origin().Day)
		}
	}
	return recent
}

func (r *Resource) statedChange() (day string) {
	for _, t := range r.Version.Graph.About(r.Subject()) {
		if t.O.IsLiteral() && isRecordDate(t.P) {
			day = max(day, leadingDate(t.O.Value()))
		}
	}
	return day
}
