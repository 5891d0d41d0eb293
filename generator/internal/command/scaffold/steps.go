package scaffold

import (
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"ldsite/generator/internal/base/files"
	"ldsite/generator/internal/base/git"
	"ldsite/generator/internal/command/scaffold/survey"
)

var ignoresOutput = regexp.MustCompile(`(?m)^/?public(/\*{0,2})?\s*$`)

// Summary returns a line for each collection in the settings.
func Summary(found *survey.Findings) []string {
	var lines []string
	for _, v := range found.Vocabularies {
		lines = append(lines, fmt.Sprintf("vocabulary %s at %s", v.ID, v.Namespace))
	}
	for _, d := range found.Datasets {
		lines = append(lines, fmt.Sprintf("dataset %s at %s", d.ID, d.Namespace))
	}
	for _, s := range found.Schemas {
		lines = append(lines, "schemas at "+s.Namespace)
	}
	return lines
}

// NextSteps says what is left to do in dir, once its files are written. found
// is nil if it had its settings already.
func NextSteps(dir string, found *survey.Findings) []string {
	read := func(path string) []byte {
		data, _ := os.ReadFile(filepath.Join(dir, path)) // a file that cannot be read says nothing
		return data
	}
	serve := "ldsite serve"
	if filepath.Clean(dir) != "." {
		serve = "cd " + files.Argument(dir) + " && " + serve
	}
	steps := []string{"Look at the site: " + serve}
	if found != nil && slices.Contains(slices.Collect(maps.Values(found.Invented)), true) {
		steps = append(steps, "In site.toml, change the addresses that are marked as stand-ins, before you mint or publish an IRI.")
	} else if found != nil {
		steps = append(steps, "Read site.toml, and correct what was guessed wrongly.")
	}
	if found != nil {
		steps = append(steps, found.Steps...)
	}
	if !ignoresOutput.Match(read(".gitignore")) {
		steps = append(steps, "Add the lines /public/ and /netlify/edge-functions/ to .gitignore.")
	}
	if strings.Contains(string(read(InstallScript)), "\nurl=''") {
		steps = append(steps, "Tell your host where to get ldsite: write its git URL after url= in "+InstallScript+".")
	}
	if git.Ask(dir, "rev-parse", "--git-dir") == "" {
		steps = append(steps, `Make this folder a repository with "git init", and commit it.`)
	}
	if folder := git.FolderOf(dir); folder != "" {
		steps = append(steps, fmt.Sprintf("The workflow is at the top of the repository. On Netlify, set the base directory to %q.", folder))
	}
	return append(steps,
		`Push to GitHub, and choose "GitHub Actions" under Settings > Pages, or connect Netlify. See docs/how-to/ in ldsite's manual.`,
		`For IRIs at w3id.org, send in the rules (docs/how-to/w3id.md there). Then run "ldsite verify".`)
}
