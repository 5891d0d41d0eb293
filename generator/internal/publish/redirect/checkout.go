package redirect

import (
	"os"
	"path/filepath"
	"strings"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/base/files"
)

// What w3id.org's own checker would refuse.

func (m *Merger) warnOfStaleCheckout() {
	name := filepath.Base(files.Absolute(m.Root))
	if name != "ids" && (projectsIn(m.Root) > 1 || files.Exists(filepath.Join(m.Root, ".git"))) {
		m.Problems.Add(diag.Warnf(diag.Position{File: m.Root}, "this checkout of w3id.org is stale: the service now serves only the folder ids/, and the projects here lie outside it").
			Hintf(`Choose "Sync fork" on GitHub, run "git pull" there, and run this again.`))
	}
}

// refuseCaseTwin reports whether a folder on the way differs from ours only in case.
func (m *Merger) refuseCaseTwin(f rulesFolder) bool {
	dir := m.Root
	for name := range strings.SplitSeq(f.dir, "/") {
		entries, _ := os.ReadDir(dir) // A folder that is still to be made has none.
		twin, exists := "", false
		for _, entry := range entries {
			if exists = exists || entry.Name() == name; strings.EqualFold(entry.Name(), name) {
				twin = entry.Name()
			}
		}
		if twin != "" && !exists {
			m.Problems.Add(diag.Errorf(diag.Position{File: filepath.Join(dir, twin)}, "w3id.org refuses a folder %q beside this one, as they differ only in case", name).
				Hintf("If this folder is yours, spell the namespace as it is spelt. Otherwise choose another namespace, before you publish any IRI."))
			return true
		}
		dir = filepath.Join(dir, name)
	}
	return false
}
