package survey

import (
	"strings"

	"ldsite/generator/internal/base/version"
	"ldsite/generator/internal/input/place"
	"ldsite/generator/internal/rdf"
)

// readVersion finds the version that the header names. In the path, 1_0_2 counts
// as a version only if it is that one.
func (f *file) readVersion() {
	if f.header == nil {
		return
	}
	values := map[rdf.Term]string{}
	for _, t := range f.Triples {
		if string(t.S) == f.header.iri {
			values[t.P] = t.O.Value()
		}
	}
	f.versionIRI = values[rdf.OWL+"versionIRI"]
	f.stated = version.Stated(f.versionIRI, values[rdf.OWL+"versionInfo"])
	for _, separator := range []string{"_", "-"} {
		spelled := strings.ReplaceAll(f.stated, ".", separator)
		if f.version == "" && spelled != f.stated && strings.Count(f.path, spelled) == 1 {
			f.version, f.around = f.stated, strings.Split("/"+f.path, spelled)
		}
	}
}

// markOutdated compares only files in like places, as a tool may stamp its exports
// with a version that the source lacks.
func (s *survey) markOutdated() {
	type kind struct {
		header   string
		distance place.Distance
		isDate   bool
	}
	kinds := map[kind][]*file{}
	for _, f := range s.files {
		if f.stated != "" && f.version == "" && place.DistanceOf(f.path) != place.Aside {
			k := kind{address(f.header.iri), f.distance(), version.IsDate(f.stated)}
			kinds[k] = append(kinds[k], f)
		}
	}
	for _, alike := range kinds {
		for _, f := range alike {
			for _, other := range alike {
				f.isOutdated = f.isOutdated || version.Order(f.stated, other.stated) < 0
			}
		}
	}
}
