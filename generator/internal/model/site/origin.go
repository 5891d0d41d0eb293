package site

import "strings"

// Origin is where and when a record was last written.
type Origin struct {
	// Day is "" if git does not tell.
	Day string
	// Key is the path in the repository, or "" if the file is not committed.
	Key string
	// Line is 0 if the file is named for the entity.
	Line int
}

// Origin tells of an entity in a dataset's working data.
func (r *Resource) Origin() Origin {
	g, h := r.Version.Graph, r.Version.Collection.Site.History
	where := g.Where(r.Subject())
	origin := Origin{Key: h.Key(where.File)}
	if origin.Key == "" {
		return origin
	}
	keys := []string{origin.Key}
	for _, other := range g.Elsewhere(r.Subject()) {
		keys = append(keys, h.Key(other.File))
	}
	if origin.Day = h.Changed(r.Subjects, keys); !strings.Contains(origin.Key, r.Subject().LocalName()+".") {
		origin.Line = where.Line
	}
	return origin
}
