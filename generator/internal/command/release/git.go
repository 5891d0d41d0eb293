package release

import (
	"path/filepath"
	"regexp"
	"strings"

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
		paths[i] = argument(path)
	}
	commands := []string{"git add " + strings.Join(paths, " "), `git commit -m "Release ` + c.ID + " " + p.Version + `"`}
	if copyPath != "" {
		return append(commands, "git push")
	}
	// Pushed apart, the commit would be built before its tag arrives.
	tag, _ := version.Tag(c.Vocabulary.Tags, p.Version)
	return append(commands, "git tag "+tag, "git push --atomic origin HEAD "+tag)
}

var (
	bare = regexp.MustCompile(`^[\pL\pN_./:-]+$`)
	// harmless text needs only double quotes, which every shell knows.
	harmless = regexp.MustCompile(`^[\pL\pM\pN_./:() '&,+-]+$`)
)

// argument spells a path for a command line.
func argument(path string) string {
	if path = filepath.ToSlash(path); strings.HasPrefix(path, "-") {
		path = "./" + path
	}
	switch {
	case bare.MatchString(path):
		return path
	case harmless.MatchString(path):
		return `"` + path + `"`
	}
	return "'" + strings.ReplaceAll(path, "'", `'\''`) + "'"
}
