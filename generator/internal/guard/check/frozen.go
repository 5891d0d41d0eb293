package check

import (
	"os"
	"slices"
	"strings"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/input/config"
	"ldsite/generator/internal/input/source"
)

// isFrozen reports whether a problem arose in reading a release or an old
// commit, where it cannot be mended. This package's own checks look there only
// on purpose.
func isFrozen(settings *config.Site, p *diag.Problem) bool {
	if slices.Contains(builtIn, p.Check) {
		return false
	}
	// A file in git's history is named REF:PATH, and is nowhere on the disk.
	if _, err := os.Lstat(p.File); err != nil {
		return strings.Contains(p.File, ":")
	}
	// A file that is not read is no part of a release, and can be moved or renamed.
	return p.Check != "unread-file" && slices.ContainsFunc(settings.Vocabularies, func(v *config.Vocabulary) bool {
		releases := settings.Path(v.Releases)
		isWorkingCopy := func(dev string) bool { return source.Within(dev, releases) && source.Within(p.File, dev) }
		return v.Releases != "" && source.Within(p.File, releases) && !slices.ContainsFunc(allSources(settings), isWorkingCopy)
	})
}

func allSources(settings *config.Site) (paths []string) {
	for _, v := range settings.Vocabularies {
		paths = append(paths, settings.Paths(v.Source)...)
	}
	for _, d := range settings.Datasets {
		paths = append(paths, settings.Paths(d.Source)...)
	}
	return paths
}
