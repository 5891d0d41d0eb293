package survey

import (
	"cmp"
	"path"
	"regexp"
	"slices"
	"strings"

	"ldsite/generator/internal/base/files"
	"ldsite/generator/internal/base/version"
	"ldsite/generator/internal/input/place"
	"ldsite/generator/internal/rdf"
)

// mostLooseFiles is how many files at the top are named one by one.
const mostLooseFiles = 8

var (
	leadAtEnd = regexp.MustCompile(version.Lead + `$`)
	// rangeFolder matches a folder for a range of numbers, such as IDs0001xxx.
	rangeFolder = regexp.MustCompile(`[0-9]x+$`)
)

func (f *file) nameWithoutVersion() string {
	_, around := version.InPath("/" + files.Stem(path.Base(f.path)))
	for i := range len(around) - 1 {
		around[i] = leadAtEnd.ReplaceAllString(around[i], "")
	}
	return strings.Trim(strings.Join(around, ""), "/-_. ")
}

// compareAsSources puts first the file that people most likely edit.
func compareAsSources(a, b *file) int {
	rank := func(f *file) int {
		switch {
		case f.isDerived():
			return 2
		case f.version != "" || place.IsDraft(f.path):
			return 1
		}
		return 0
	}
	// People edit the parts and a tool joins them. But what a tool wrote, it has cut from the whole.
	size := len(a.subjects) - len(b.subjects)
	if a.isDerived() {
		size = -size
	}
	return cmp.Or(rank(a)-rank(b), version.Order(b.version, a.version),
		size, place.SyntaxRank(a.path)-place.SyntaxRank(b.path), len(a.path)-len(b.path), cmp.Compare(a.path, b.path))
}

// dropCopies leaves out the files that only repeat others, and those that
// mostly do and are named like an export or an older version.
func (c *collection) dropCopies() {
	filesAbout := map[rdf.Term]int{}
	for _, f := range c.files {
		for _, subject := range f.subjects {
			filesAbout[rdf.Term(subject.iri)]++
		}
	}
	stated, names := map[rdf.Triple]bool{}, map[string]bool{}
	for _, f := range slices.SortedFunc(slices.Values(c.files), compareAsSources) {
		all, repeated := 0, 0
		for _, t := range f.Triples {
			if !t.S.IsBlank() && !t.O.IsBlank() {
				all++
				if stated[t] {
					repeated++
				}
			}
		}
		switch {
		// A file may repeat a type only to add blank nodes.
		case repeated == all && all > len(f.subjects):
			f.leaveOut(aCopy)
		case 2*repeated > all && (f.isDerived() || c.isVocabulary && place.IsDraft(f.path)):
			f.leaveOut(aCopy)
		case 4*repeated > all && c.isVocabulary && f.version != "" && f.nameWithoutVersion() != "" && names[f.nameWithoutVersion()]:
			f.leaveOut(anotherVersion)
		default:
			names[f.nameWithoutVersion()] = true
			for _, t := range f.Triples {
				if filesAbout[t.S] > 1 {
					stated[t] = true
				}
			}
		}
	}
	c.files = slices.DeleteFunc(c.files, func(f *file) bool { return f.aside })
}

// cover names files by the highest folders that hold none that isForeign, so
// that files added later are found too.
func (s *survey) cover(files []*file, isForeign func(*file) bool) []string {
	// Pages live in content/, and later perhaps other collections.
	mixed := map[string]bool{"content": true}
	for _, f := range slices.Concat(s.files, s.unread) {
		if isForeign(f) {
			for dir := f.path; dir != "."; {
				dir = path.Dir(dir)
				mixed[dir] = true
			}
		}
	}
	var names []string
	loose := 0
	for _, f := range files {
		name := f.path
		for dir := path.Dir(name); dir != "." && !mixed[dir]; dir = path.Dir(dir) {
			name = dir
		}
		if !strings.Contains(f.path, "/") {
			loose++
		}
		names = append(names, name)
	}
	if loose > mostLooseFiles && !mixed["."] {
		return []string{"."}
	}
	slices.Sort(names)
	return slices.Compact(names)
}

func (s *survey) sourcesOf(c *collection) []string {
	names := s.cover(c.files, func(f *file) bool {
		return f.aside || f.forLabels && f.header != nil || f.homes != nil && !slices.Contains(f.homes, c)
	})
	if len(names) == 1 && c.isVocabulary {
		// A vocabulary keeps to its own folder, as another may come beside it.
		dir := path.Dir(c.files[0].path)
		for rangeFolder.MatchString(dir) || slices.ContainsFunc(c.files, func(f *file) bool { return !f.isUnder(dir) }) {
			dir = path.Dir(dir)
		}
		if strings.HasPrefix(dir, names[0]+"/") {
			names[0] = dir
		}
	}
	for _, f := range s.files {
		if f.forLabels && slices.ContainsFunc(names, f.isUnder) {
			f.forLabels = false
		}
	}
	return names
}

// findLabelFiles names the files about other people's IRIs that no source holds.
func (s *survey) findLabelFiles() {
	hasText := func(s *subject) bool { return s.hasText }
	for _, f := range s.files {
		// Exports come and go, and a missing one would stop the build.
		f.forLabels = f.forLabels && slices.ContainsFunc(f.subjects, hasText) && (f.header != nil || !f.isDerived())
	}
	files := slices.DeleteFunc(slices.Clone(s.files), func(f *file) bool { return !f.forLabels })
	s.Labels = s.cover(files, func(f *file) bool { return !f.forLabels })
}
