package route

import (
	"regexp"
	"slices"
	"strings"
)

var (
	treeFolder = regexp.MustCompile(`^(?:v(?:` + plainPattern + `)|` + copyNames + `)$`)
	rootFile   = regexp.MustCompile(`^(?:(?:index|404)\.html|robots\.txt|sitemap[^/]*\.xml|_headers|_redirects|CNAME|cname)$`)
)

// key returns what decides whether two paths are one file.
func (t *Table) key(path string) string {
	if t.portable {
		return Fold(path)
	}
	return path
}

// reservedAtRoot reports whether the site needs a stem, or the first folder
// of it, for something that belongs to no dataset.
func (t *Table) reservedAtRoot(stem string) bool {
	first, _, isFolder := strings.Cut(stem, "/")
	switch {
	case !isFolder:
		return stem == "index" || stem == "404"
	case first == "-" || first == "redirects":
		return true
	case first == "datasets":
		return t.hasIndexFiles
	case first+"/" == schemasFolder:
		return len(t.Schemas) > 0
	}
	return rootFile.MatchString(first) || len(t.Spaces) > 0 && t.Spaces[0].Versioned && treeFolder.MatchString(first) ||
		formOf(first) != "" && slices.ContainsFunc(t.Spaces, func(s *Space) bool { return s.Versioned && slices.Contains(s.Releases, first[1:]) && first[0] == 'v' })
}

// reserved is what others have taken among a space's files, as keys relative
// to the start of its stems.
type reserved struct {
	stems    map[string]bool
	prefixes []string
	root     *Table // set if the stems start at the site's root
}

func (s *Space) reserved() *reserved {
	t := s.table
	r := &reserved{stems: map[string]bool{}}
	if s.Versioned {
		r.stems["index"], r.prefixes = true, []string{"-/"}
		return r
	}
	if s.stemStart == "" {
		r.root = t
	}
	start := t.key(s.stemStart)
	reserve := func(stems, prefixes []string) {
		for _, stem := range stems {
			if rest, ok := strings.CutPrefix(t.key(stem), start); ok {
				r.stems[rest] = true
			}
		}
		for _, prefix := range prefixes {
			if rest, ok := strings.CutPrefix(t.key(prefix), start); ok && rest != "" {
				r.prefixes = append(r.prefixes, rest)
			}
		}
	}
	for _, other := range t.Spaces {
		if other.Versioned {
			continue
		}
		reserve([]string{other.folder + "index"}, []string{other.folder + "-/"})
		if other != s {
			reserve(append(foldersLikeFiles(other.folder+"/"), other.WholeStem("")), []string{other.stemStart})
		}
	}
	for _, schemas := range t.Schemas {
		if own, isUnder := t.sitePath(schemas.claim.Host, schemas.claim.path); isUnder {
			reserve(nil, []string{own})
		}
	}
	return r
}

func (r *reserved) has(key string) bool {
	for _, prefix := range r.prefixes {
		if strings.HasPrefix(key, prefix) {
			return true
		}
	}
	return r.stems[key] || r.root != nil && r.root.reservedAtRoot(key)
}
