package survey

import (
	"path"
	"slices"
	"strings"

	"ldsite/generator/internal/input/place"
)

func (f *file) isUnder(dir string) bool {
	return dir == "." || f.path == dir || strings.HasPrefix(f.path, dir+"/")
}

// isSample goes by a file's name only if it defines no term.
func (f *file) isSample() bool {
	return place.IsSample(f.path) || place.IsNamedAsSample(f.path) && !slices.ContainsFunc(f.subjects, (*subject).isDefinedTerm) &&
		(f.header != nil || !slices.ContainsFunc(f.subjects, func(s *subject) bool { return !placeholder.MatchString(ownerOf(s.iri)) }))
}

func (f *file) isImport() bool { return place.IsImport(f.path) }

func (f *file) isByProduct() bool {
	return place.IsByProduct(f.path) || place.MayBeByProduct(f.path) && (f.header != nil || len(f.subjects) == 0)
}

func (f *file) isDerived() bool { return place.IsDerived(f.path) }

// distance is how far a file is from being the one that people edit. Samples are
// not told apart, as they count only where there is nothing else.
func (f *file) distance() place.Distance {
	switch {
	case f.version != "":
		return place.Versioned
	case f.isDerived():
		return place.Derived
	}
	return place.Edited
}

// isKitSource reports whether a file is one from which the Ontology Development
// Kit makes the released ontology.
func (s *survey) isKitSource(f *file) bool {
	return s.usesKit && (f.isUnder("src") || f.isUnder("docs"))
}

func (s *survey) findKit() {
	s.usesKit = slices.ContainsFunc(slices.Concat(s.files, s.unread), func(f *file) bool {
		return path.Dir(f.path) == "src/ontology" && strings.Contains(path.Base(f.path), "-edit.")
	}) && slices.ContainsFunc(s.files, func(f *file) bool { return !strings.Contains(f.path, "/") && f.header != nil })
}

// withoutSamples sets tests, examples, imports and by-products aside, unless
// they are all there is.
func (s *survey) withoutSamples(files []*file) []*file {
	isAside := func(f *file) bool { return f.isSample() || f.isImport() || f.isByProduct() || s.isKitSource(f) }
	own := slices.DeleteFunc(slices.Clone(files), isAside)
	if len(own) == 0 && len(s.Datasets) == 0 {
		return files
	}
	for _, f := range files {
		switch {
		case f.isSample():
			f.leaveOut(aSample)
		case f.isImport() && !f.isByProduct() && !place.IsIn(f.path, "mirror"):
			f.aside, f.forLabels = true, true
		case isAside(f):
			f.leaveOut(aByProduct)
		}
	}
	return own
}
