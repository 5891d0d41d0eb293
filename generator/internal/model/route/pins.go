package route

import "ldsite/generator/internal/base/version"

// pin is the release that an ontology's own IRI names, as 1.0 and 1.0/core do in a
// slash namespace. Such an IRI would otherwise pass for a term of the newest release.
type pin struct {
	release string
	isWhole bool
}

// Pin leads a local name to a release, or else to the resource of that name in it.
// Call it before Assign.
func (s *Space) Pin(local, release string, isWhole bool) {
	if s.pins == nil {
		s.pins = map[string]pin{}
	}
	s.pins[local] = pin{release, isWhole}
}

// IsPinned reports whether Pin has been called for a local name.
func (s *Space) IsPinned(local string) bool { return s.pins[local].release != "" }

// pinRule comes before the name's own rule, which still answers its versioned IRIs.
func (s *Space) pinRule(local string, own Rename) Rename {
	r := Rename{Pattern: "^(" + spellings(s.claim.path, false) + ")" + spellings(local, false), Tail: version.Tree(s.pins[local].release)}
	if r.Pattern += s.table.optionalExtension() + "$"; !s.pins[local].isWhole {
		r.Tail += "/" + own.Tail
	}
	return r
}
