package route

import (
	"strings"

	"ldsite/generator/internal/base/version"
)

// Space is the IRIs and files of one vocabulary or dataset. Where a method
// takes a version, that is "2026-02-24", "0.3", "dev" or "latest", and "" for
// a dataset's working data.
type Space struct {
	ID        string
	Namespace string
	// Versioned is true for a vocabulary.
	Versioned bool
	// Releases holds the versions that are released. Set it before Assign.
	Releases []string

	table *Table
	claim *Claim
	// folder and stemStart place a dataset. They differ only when a namespace
	// that ends in "_" is served in place.
	folder, stemStart string
	// inPlace says that the files stand at the IRIs' own paths.
	inPlace bool
	// ownsBare and ownsSlash say whether {iri} and {iri}/ stand for the
	// collection, and not for something of a neighbour's.
	ownsBare, ownsSlash bool
	// yielded holds the forms of version that the rules leave to terms.
	yielded []version.Form
	// iri and versionIRIs are as the settings declare them.
	iri         string
	versionIRIs []*Address
	modules
	safeNames   map[string]string
	unreachable map[string]string
	pins        map[string]pin
}

// place settles where a dataset's files go.
func (s *Space) place(path string) {
	own, isUnder := s.table.sitePath(s.claim.Host, s.claim.path)
	if s.style() == '#' {
		own = strings.TrimSuffix(own, "/")
	}
	s.inPlace = isUnder && s.style() != '#' && !cannotBeFile(own, true)
	if isUnder && s.style() != '_' && !cannotBeFile(own, true) {
		path = strings.TrimSuffix(own, "/")
	}
	if path != "" {
		s.folder = path + "/"
	}
	if s.stemStart = s.folder; s.inPlace {
		s.stemStart = own
	}
}

// style is the namespace's last character: '/', '_' or '#'.
func (s *Space) style() byte { return s.Namespace[len(s.Namespace)-1] }

func (s *Space) bareIRI() string { return s.Namespace[:len(s.Namespace)-1] }

func (s *Space) isOwnIRI(iri string) bool {
	rest, ok := strings.CutPrefix(iri, strings.TrimSuffix(s.bareIRI(), "/"))
	return ok && (rest == "" && s.ownsBare || rest == "/" && s.ownsSlash)
}

// Folder returns the folder of the overview page, such as "v0.3/bot/". It is
// "" for a dataset at the site's root.
func (s *Space) Folder(v string) string {
	if s.isSnapshot(v) {
		return s.snapshotStem(v) + "/"
	}
	if s.Versioned {
		return tree(v) + "/" + s.ID + "/"
	}
	return s.folder
}

func tree(v string) string {
	if v == "" {
		return version.Latest
	}
	return version.Tree(v)
}

// WholeStem returns the path of the whole graph's files, without extension.
func (s *Space) WholeStem(v string) string {
	if folder := s.Folder(v); folder != "" {
		return folder[:len(folder)-1]
	}
	return "index"
}

// Stem returns the path of a resource's files, without extension. For the
// local name "" it is that of the overview page.
func (s *Space) Stem(v, local string) string {
	if local == "" && s.isSnapshot(v) {
		return s.snapshotStem(v)
	}
	if local == "" {
		return s.Folder(v) + "index"
	}
	name, isSafe := s.safeNames[local]
	if !isSafe {
		name = plainName(local)
	}
	if s.Versioned {
		return tree(v) + "/" + s.ID + "/" + name
	}
	if s.isSnapshot(v) {
		return s.Folder(v) + name
	}
	return s.stemStart + name
}

// plainName is a file's name where nothing speaks against it.
func plainName(local string) string {
	if strings.HasSuffix(local, "/") {
		return Decode(local) + "index"
	}
	return Decode(local)
}

// IRI returns a resource's published IRI, or the collection's for the local
// name "". It names the version, unless that is "" or "latest".
func (s *Space) IRI(v, local string) string {
	if s.isSnapshot(v) {
		return s.snapshotIRI(v, local)
	}
	if _, isOutside := s.outside[local]; isOutside {
		return s.Cite(v, local, true)
	}
	if !s.Versioned || v == "" || v == version.Latest {
		if s.Versioned && local == "" {
			return s.bareIRI()
		}
		return s.Namespace + local
	}
	base, v := strings.TrimSuffix(s.bareIRI(), "/")+"/", version.Spelled(v)
	switch {
	case s.style() == '/':
		return base + s.versionedName(v, local)
	case local == "":
		return base + v
	case s.style() == '#':
		return base + v + "#" + local
	}
	return base + v + "/" + s.ID + "_" + local
}

// versionedName spells a version in a slash namespace in a way that no term,
// such as one named 1.0, has taken.
func (s *Space) versionedName(v, local string) string {
	number := strings.TrimPrefix(v, "v")
	names := []string{v + "/" + local, "v" + number + "/" + local, "V" + number + "/" + local}
	if local == "" {
		names = append([]string{v}, names...)
	}
	for _, name := range names {
		if s.claim.renamesByName[Decode(name)] == nil || s.pins[name] == (pin{number, true}) {
			return name
		}
	}
	return names[0]
}

// Unreachable says why a resource's IRI cannot resolve at its host, or returns
// "". Its files are written all the same.
func (s *Space) Unreachable(local string) string { return s.unreachable[local] }
