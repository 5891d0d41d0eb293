package release

import (
	"strings"

	"ldsite/generator/internal/base/files"
	"ldsite/generator/internal/base/version"
)

// Commands returns the git commands that publish a release, given the path
// that Make returned.
func (p Plan) Commands(copyPath string) []string {
	c := p.Dev.Collection
	// Without the settings that say where releases are kept, a build would miss this one.
	paths := append(c.Site.Config.Paths(c.Source), c.Site.Config.File, p.Lock.Path)
	if copyPath != "" {
		paths = append(paths, copyPath)
	}
	for i, path := range paths {
		paths[i] = files.Argument(path)
	}
	commands := []string{"git add " + strings.Join(paths, " "), `git commit -m "Release ` + c.ID + " " + p.Version + `"`}
	if copyPath != "" {
		return append(commands, "git push")
	}
	// Pushed apart, the commit would be built before its tag arrives.
	tag, _ := version.Tag(c.Keeping().Tags, p.Version)
	return append(commands, "git tag "+tag, "git push --atomic origin HEAD "+tag)
}
