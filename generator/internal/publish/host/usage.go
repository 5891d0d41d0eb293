package host

import (
	"cmp"
	"fmt"
	"maps"
	"path"
	"slices"
	"strings"

	"ldsite/generator/internal/model/route"
	"ldsite/generator/internal/model/site"
)

// Usage adds up what takes the room in a site.
type Usage struct {
	site     *site.Site
	isCopied func(path string) bool
	// trees has each tree that no bare IRI leads to, by its folder and by its whole graph's stem.
	trees map[string]site.Tree

	total, versions, xmlCopies, snapshotPages int64
	byPart                                    map[string]int64
	byFormat                                  map[route.Format]int64
}

// NewUsage returns an empty tally. isCopied tells the files that no setting makes.
func NewUsage(s *site.Site, isCopied func(path string) bool) *Usage {
	u := &Usage{site: s, isCopied: isCopied, trees: map[string]site.Tree{}, byPart: map[string]int64{}, byFormat: map[route.Format]int64{}}
	for _, c := range s.Collections {
		for _, t := range c.Trees()[1:] {
			u.trees[t.Folder()], u.trees[t.WholeStem()] = t, t
		}
	}
	return u
}

// Add counts a file. It is not safe for concurrent use.
func (u *Usage) Add(file string, size int64) {
	u.total += size
	if u.isCopied(file) {
		u.byPart["static files"] += size
		return
	}
	part, extension := "other files", strings.TrimPrefix(path.Ext(file), ".")
	t, isVersion := u.treeOf(file)
	switch format := route.Format(extension); {
	case extension == "html":
		part = "pages"
	case slices.Contains(u.site.Routes.Formats, format):
		part = format.Name()
		u.byFormat[format] += size
	case extension == "xml" && !strings.HasPrefix(file, "sitemap") && !strings.Contains(file, "-/"):
		part = "copies in .xml"
		u.xmlCopies += size
	case strings.Contains(file, "-/search/"):
		part = "search"
	}
	u.byPart[part] += size
	if isVersion {
		u.versions += size
		if t.Collection.Dataset != nil && !strings.HasPrefix(file, t.WholeStem()+".") {
			u.snapshotPages += size
		}
	}
}

func (u *Usage) treeOf(file string) (t site.Tree, ok bool) {
	t, ok = u.trees[strings.TrimSuffix(file, path.Ext(file))]
	for i := 0; i < len(file) && len(u.trees) > 0 && !ok; i++ {
		if file[i] == '/' {
			t, ok = u.trees[file[:i+1]]
		}
	}
	return t, ok
}

// shares names the parts of the site, the largest first.
func (u *Usage) shares() string {
	var shares []string
	for _, part := range slices.SortedFunc(maps.Keys(u.byPart), func(a, b string) int {
		return cmp.Or(cmp.Compare(u.byPart[b], u.byPart[a]), cmp.Compare(a, b))
	}) {
		if u.byPart[part] >= megabyte {
			shares = append(shares, part+" "+megabytes(u.byPart[part]))
		}
	}
	text := "The room goes to: " + strings.Join(shares, ", ") + "."
	if u.versions >= megabyte {
		text += "\nOf all that, " + megabytes(u.versions) + " are in the folders of single versions."
	}
	return text
}

// savings says what each setting would save by itself.
func (u *Usage) savings() (lines []string) {
	add := func(change string, bytes int64) {
		if bytes >= megabyte {
			lines = append(lines, change+" would save about "+megabytes(bytes)+".")
		}
	}
	formats := u.site.Routes.Formats
	kept := formats[max(slices.Index(formats, route.Turtle), 0)]
	var others int64
	for _, format := range formats {
		if format != kept {
			others += u.byFormat[format]
		}
	}
	add(fmt.Sprintf("formats = [%q]", kept), others)
	for _, format := range formats {
		if format != kept && len(formats) > 2 {
			add(fmt.Sprintf("Taking only %q out of formats", format), u.byFormat[format])
		}
	}
	add("xml_copy = false", u.xmlCopies)
	add("snapshot_pages = false", u.snapshotPages)
	return lines
}

const megabyte = 1_000_000

func megabytes(bytes int64) string { return fmt.Sprintf("%d MB", bytes/megabyte) }
