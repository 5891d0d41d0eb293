package redirect

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/base/textfile"
	"ldsite/generator/internal/input/config"
	"ldsite/generator/internal/model/route"
)

// Merger adds a site's rules to one host's files, which are other people's too.
type Merger struct {
	Table    *route.Table
	Settings *config.Site
	Host     string
	// Root is the host's document root.
	Root string
	// IRIs are tried against other people's rules, besides an example of each form.
	IRIs     []string
	Problems *diag.List
}

// Merged is a file on disk with our block in it.
type Merged struct {
	Path    string
	Data    []byte
	Changed bool
}

// Merge returns the files as they should be, and writes nothing.
func (m *Merger) Merge() []Merged {
	var files []Merged
	folders := slices.DeleteFunc(rulesFolders(m.Table), func(f rulesFolder) bool { return f.host != m.Host })
	if m.Host == route.W3ID {
		m.warnOfStaleCheckout()
	}
	for _, f := range folders {
		if m.Host == route.W3ID && m.refuseCaseTwin(f) {
			continue
		}
		dir := filepath.Join(m.Root, filepath.FromSlash(f.dir))
		rules, ok := m.read(filepath.Join(dir, rulesName), rulesMarkers)
		if !ok {
			continue
		}
		m.warnOfLostNamespaces(rules)
		lines, place := m.supersede(f, rules, m.probes(f, folders))
		merged, start := splice(lines, place, f.rules(m.Table))
		files = append(files, rules.with(merged))
		m.warnOfShadows(f, folders, rules.path, merged, start)
		if m.Host != route.W3ID {
			continue
		}
		if readme, ok := m.read(findReadme(dir), readmeMarkers); ok {
			merged, _ = splice(readme.lines, readme.ours, f.readme(m.Table, m.Settings))
			files = append(files, readme.with(merged))
		}
	}
	hasAccount := slices.ContainsFunc(m.Settings.Maintainers, func(m config.Maintainer) bool { return githubAccount(m) != "" })
	if m.Host == route.W3ID && !hasAccount {
		m.Problems.Add(diag.Warnf(m.Settings.At("maintainers"), "w3id.org asks for a maintainer's GitHub account, and the settings name none").
			Hintf(`Add three lines at the end of the settings: [[maintainers]], name = "Your Name" and github = "your-account".`))
	}
	return files
}

// sharedFile is a file as it is now. One that does not exist has no lines.
type sharedFile struct {
	path  string
	lines []string
	ours  []block
}

func (f sharedFile) with(lines []string) Merged {
	return Merged{f.path, []byte(strings.Join(lines, "")), !slices.Equal(lines, f.lines)}
}

// read takes the bytes as they are, so that other people's lines stay the same
// in any encoding.
func (m *Merger) read(path string, marks markers) (sharedFile, bool) {
	data, err := os.ReadFile(path)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		m.Problems.Add(textfile.Unreadable(path, err))
		return sharedFile{}, false
	}
	f := sharedFile{path: path, lines: slices.Collect(strings.Lines(string(data)))}
	blocks, problem := marks.blocks(path, f.lines)
	if slices.Contains(data, 0) {
		problem = diag.Errorf(diag.Position{File: path}, "the file is not plain text").Hintf("Save it as UTF-8, and try again.")
	} else if conflict := textfile.Conflict(path, data); conflict != nil {
		problem = conflict
	}
	if problem != nil {
		m.Problems.Add(problem)
		return f, false
	}
	f.ours = slices.DeleteFunc(blocks, func(b block) bool { return !b.belongsTo(m.Table.URL, m.namespaces()) })
	return f, true
}

func (m *Merger) namespaces() []string { return rulesFolder{claims: m.Table.Claims}.namespaces() }

func (m *Merger) warnOfLostNamespaces(f sharedFile) {
	for _, b := range f.ours {
		for _, namespace := range b.namespaces {
			if !slices.Contains(m.namespaces(), namespace) {
				m.Problems.Add(diag.Warnf(diag.Position{File: f.path, Line: b.start + 1}, "the rules for <%s> go away, since the settings no longer have that namespace", namespace).
					Hintf("Its IRIs stop resolving. If they were ever published, keep the namespace in this site, or add the rules of the site that has it now."))
			}
		}
	}
}

// findReadme returns the folder's README.md in the case that it already has.
func findReadme(dir string) string {
	entries, _ := os.ReadDir(dir) // A folder that is still to be made has none.
	for _, entry := range entries {
		if strings.EqualFold(entry.Name(), readmeName) {
			return filepath.Join(dir, entry.Name())
		}
	}
	return filepath.Join(dir, readmeName)
}
