package source

import (
	"cmp"
	"slices"
	"strings"

	"ldsite/generator/internal/base/version"
	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/canon"
	"ldsite/generator/internal/rdf/role"
)

// StatedDays returns the days that a subject gives as its own, as YYYY-MM-DD.
func StatedDays(g *rdf.Graph, subject rdf.Term) (days []string) {
	for _, p := range []rdf.Term{rdf.DCTerms + "modified", rdf.DCTerms + "issued", rdf.DCTerms + "date", rdf.DC + "date"} {
		if date := g.Object(subject, p).Value(); len(date) >= 10 && version.IsDate(date[:10]) {
			days = append(days, date[:10])
		}
	}
	return days
}

// StatedVersion returns the version that an ontology or scheme gives as its own, or "".
func StatedVersion(g *rdf.Graph, header rdf.Term) string {
	return version.Stated(g.Object(header, rdf.OWL+"versionIRI").Value(), g.Object(header, rdf.OWL+"versionInfo").Value())
}

// LatestStatedDay returns the latest day of any ontology or scheme, or "".
func LatestStatedDay(g *rdf.Graph) (day string) {
	for _, subject := range role.Headers(g) {
		day = slices.Max(append(StatedDays(g, subject), day))
	}
	return day
}

// releasedOn goes by the name, then by the tag, and then by the data.
func (r Release) releasedOn() string {
	return cmp.Or(version.Day(r.Version), r.day, LatestStatedDay(r.Graph))
}

// follows reports whether a numbered release came after a dated one.
func (r Release) follows(dated Release) bool {
	if r.commits != 0 && dated.commits != 0 && r.commits != dated.commits {
		return r.commits > dated.commits
	}
	if day := r.releasedOn(); day != "" {
		return dated.releasedOn() <= day
	}
	// 2026.1 needs no day to follow 2025-03-01.
	return version.Order(dated.Version, r.Version) < 0
}

// inOrderOfRelease takes releases in the order of their names, and fits the
// numbered ones in among the dated ones. A number of unknown day stays right
// after the number before it.
func inOrderOfRelease(releases []Release) (ordered []Release) {
	var dated, numbered []Release
	for _, r := range releases {
		if version.IsDate(r.Version) {
			dated = append(dated, r)
		} else {
			numbered = append(numbered, r)
		}
	}
	if len(dated) == 0 {
		return releases
	}
	for _, r := range numbered {
		for len(dated) > 0 && r.follows(dated[0]) {
			ordered, dated = append(ordered, dated[0]), dated[1:]
		}
		ordered = append(ordered, r)
	}
	return append(ordered, dated...)
}

// repeats reports whether a release says the same as the one before it. A final
// release is compared with the last final one.
func (r Release) repeats(earlier []Release) bool {
	for _, before := range slices.Backward(earlier) {
		if !version.IsPreRelease(before.Version) || version.IsPreRelease(r.Version) {
			if len(r.Graph.Triples()) != len(before.Graph.Triples()) {
				return false
			}
			same, _ := canon.Equal(before.Graph, r.Graph)
			return same
		}
	}
	return false
}

// floats reports whether a whole number, such as the tag v1 beside v1.2, names
// a line of releases. Such a tag moves with each of them.
func floats(number string, all []string) bool {
	return !strings.Contains(number, ".") && slices.ContainsFunc(all, func(other string) bool {
		return strings.HasPrefix(other, number+".") && !version.IsPreRelease(other)
	})
}
