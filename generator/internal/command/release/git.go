package release

import (
	"slices"
	"strings"

	"ldsite/generator/internal/base/files"
	"ldsite/generator/internal/base/version"
)

// Commands returns the git commands that publish releases, given the paths
// that Make returned.
func Commands(plans []Plan, copies []string) []string {
	var paths, ids, tags []string
	for _, p := range plans {
		c := p.Dev.Collection
		paths, ids = append(paths, c.Site.Config.Paths(c.Source)...), append(ids, c.ID)
		if tag, _ := version.Tag(c.Keeping().Tags, p.Version); c.Keeping().Tags != "" && !slices.Contains(tags, tag) {
			tags = append(tags, tag)
		}
	}
	// Without the settings that say where releases are kept, a build would miss these.
	paths = slices.Concat(paths, []string{plans[0].Dev.Collection.Site.Config.File, plans[0].Lock.Path}, copies)
	for i, path := range paths {
		paths[i] = files.Argument(path)
	}
	commands := []string{"git add " + strings.Join(paths, " "), `git commit -m "Release ` + strings.Join(ids, ", ") + " " + plans[0].Version + `"`}
	if tags == nil {
		return append(commands, "git push")
	}
	for _, tag := range tags {
		commands = append(commands, "git tag "+tag)
	}
	// Pushed apart, the commit would be built before its tag arrives.
	return append(commands, "git push --atomic origin HEAD "+strings.Join(tags, " "))
}
