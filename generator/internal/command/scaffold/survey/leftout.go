package survey

import (
	"cmp"
	"maps"
	"slices"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/input/config"
	"ldsite/generator/internal/rdf/spell"
)

// notAdopted groups the notes on what is left out.
const notAdopted = "not-adopted"

// reason is why files are not published.
type reason int

const (
	aSample reason = iota + 1
	aByProduct
	aCopy
	anotherVersion
	anAlignment
	anothers
)

func (r reason) explain() (what, hint string) {
	const asSource = `To publish one, name it as a "source" in site.toml.`
	switch r {
	case aSample:
		return "tests and examples are left out", asSource
	case aByProduct:
		return "the files that tools make or work from are left out", ""
	case aCopy:
		return "copies and other forms of what is published are left out", `If you edit one of these, name it as the "source" in site.toml instead.`
	case anotherVersion:
		return "versions that lie apart from the releases are left out", `To publish one as a release, put it where "releases" in site.toml says, named like the others there or like 1.0.ttl.`
	case anAlignment:
		return "alignments with no IRI of their own are left out", `To publish one as part of a vocabulary, add it to that "source" in site.toml.`
	}
	return "files about other people's IRIs are read for their labels only", "If they are yours, give them a [[vocabulary]] in site.toml."
}

// leaveOut sets a file aside.
func (f *file) leaveOut(why reason) { f.aside, f.homes, f.why = true, nil, why }

// reportLeftOut makes one note for each reason, so that a tool's many files
// hide no other.
func (s *survey) reportLeftOut() {
	paths := map[reason][]string{}
	for _, f := range slices.Concat(s.files, s.unread) {
		// A release that is a folder is published whole.
		isReleased := func(v *config.Vocabulary) bool {
			shelf := s.Shelf(v.Releases)
			return v.Releases != "" && shelf.Entry == "" && f.version != "" && shelf.Holds(s.Path(f.path))
		}
		if f.why != 0 && !slices.ContainsFunc(s.Vocabularies, isReleased) {
			paths[f.why] = append(paths[f.why], f.path)
		}
	}
	for _, why := range slices.Sorted(maps.Keys(paths)) {
		what, hint := why.explain()
		// The files nearest the top are those that people know.
		slices.SortStableFunc(paths[why], func(a, b string) int { return cmp.Compare(len(a), len(b)) })
		p := diag.Notef(diag.Position{}, "%s: %s", what, spell.List(paths[why]))
		p.Hint = hint
		s.problems.Add(p)
	}
}
