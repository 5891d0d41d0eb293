package route

import "ldsite/generator/internal/base/version"

// snapshotName is the local name of a dataset's snapshot. No entity has a file
// under "-/", and the rule for entities leads there, so snapshots need no rules.
func snapshotName(v string) string { return "-/" + version.Tree(v) }

func (s *Space) isSnapshot(v string) bool { return !s.Versioned && v != "" }

func (s *Space) snapshotStem(v string) string { return s.stemStart + snapshotName(v) }

// snapshotIRI names a file outright where no rule could lead to it.
func (s *Space) snapshotIRI(v, local string) string {
	switch {
	case s.style() == '#':
		return s.table.URL + Escape(s.Stem(v, local)) + ".html"
	case local == "":
		return s.Namespace + snapshotName(v)
	case s.isRenamed(local) || s.claim.renamesByName[Decode(local)] != nil:
		local = Escape(s.Stem(v, local)[len(s.Folder(v)):])
	}
	return s.Namespace + snapshotName(v) + "/" + local
}
