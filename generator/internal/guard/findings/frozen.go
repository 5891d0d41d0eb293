package findings

import (
	"os"
	"slices"
	"strings"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/base/files"
	"ldsite/generator/internal/input/config"
)

// isFrozen reports whether a problem arose in reading a release or an old
// commit, where it cannot be mended. Verdicts on the data look there only
// on purpose.
func isFrozen(settings *config.Site, p *diag.Problem) bool {
	if p.Check.Judges() {
		return false
	}
	// A file in git's history is named REF:PATH, and is nowhere on the disk.
	if _, err := os.Lstat(p.File); err != nil {
		return strings.Contains(p.File, ":")
	}
	// A file that is not read is no part of a release, and can be moved or renamed.
	return p.Check != diag.UnreadFile && slices.ContainsFunc(settings.Versioned(), func(v *config.Vocabulary) bool {
		releases := settings.Shelf(v.Releases).Dir
		isWorkingCopy := func(dev string) bool { return files.Within(dev, releases) && files.Within(p.File, dev) }
		return v.Releases != "" && settings.Shelf(v.Releases).Holds(p.File) && !slices.ContainsFunc(allSources(settings), isWorkingCopy)
	})
}

func allSources(settings *config.Site) (paths []string) {
	for _, c := range settings.Collections() {
		paths = append(paths, settings.Paths(c.Source)...)
	}
	return paths
}
