package redirect

import (
	"io/fs"
	"net/url"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/base/files"
	"ldsite/generator/internal/input/htaccess"
	"ldsite/generator/internal/model/route"
)

// warnOfShadows looks for what would answer our IRIs before our rules can.
// Our block starts at lines[start] of the folder's file.
func (m *Merger) warnOfShadows(f rulesFolder, ours []rulesFolder, file string, lines []string, start int) {
	probes := m.probes(f, ours)
	warn := func(line int, message, hint string) {
		p := diag.Warnf(diag.Position{File: file, Line: line}, "%s", message).Hintf("%s", hint)
		p.Excerpt = strings.TrimRight(lines[line-1], "\r\n")
		m.Problems.Add(p)
	}
	rules, dangling := finalRules(rewriteDirectives(lines[:start]))
	for _, rule := range rules {
		if i := slices.IndexFunc(probes, func(p probe) bool { return rule.takes(f.dir, p) }); i >= 0 {
			warn(rule.line, "this rule can shadow ours: it comes first, and may answer <"+probes[i].iri+">",
				"If it is an old rule of yours, delete it. Otherwise move ldsite's block above it; the block stays where you put it.")
		}
	}
	if len(dangling) > 0 {
		warn(dangling[0].Line, "this condition has no rule of its own, so it would apply to ours", "Delete it, or move ldsite's block above it.")
	}
	for _, d := range rewriteDirectives(lines) {
		if d.Line > start && d.Name == "rewriteengine" && strings.EqualFold(d.Args[0], "off") {
			warn(d.Line, "this line turns off every rule in the file, ours too", "Delete it.")
		}
	}
	m.warnOfDeeperRules(f, ours, probes)
	if !files.Exists(file) {
		m.noteOuterRules(f, probes)
	}
}

// probes returns the IRIs for which this folder has the deepest of our files.
func (m *Merger) probes(f rulesFolder, ours []rulesFolder) []probe {
	iris := slices.Clone(m.IRIs)
	for _, c := range f.claims {
		for _, example := range c.Examples {
			iris = append(iris, "https://"+c.Host+example)
		}
	}
	var probes []probe
	for _, iri := range iris {
		u, err := url.Parse(route.Wire(iri))
		if err != nil || !strings.EqualFold(u.Hostname(), f.host) || u.Path == "" || !isWithin(u.Path[1:], f.dir) {
			continue
		}
		if !slices.ContainsFunc(ours, func(o rulesFolder) bool { return len(o.dir) > len(f.dir) && isWithin(u.Path[1:], o.dir) }) {
			probes = append(probes, probe{iri, f.host, u.EscapedPath(), u.Path})
		}
	}
	return probes
}

// directivesIn returns a folder's rules file and what mod_rewrite reads of it.
func (m *Merger) directivesIn(dir string) (string, []htaccess.Directive) {
	file := filepath.Join(m.Root, filepath.FromSlash(dir), rulesName)
	data, _ := os.ReadFile(file) // Most folders have none.
	return file, rewriteDirectives(slices.Collect(strings.Lines(string(data))))
}

// warnOfDeeperRules finds folders below ours whose own rules take over.
func (m *Merger) warnOfDeeperRules(f rulesFolder, ours []rulesFolder, probes []probe) {
	// What cannot be listed cannot be judged, and does not keep us from merging.
	_ = fs.WalkDir(os.DirFS(m.Root), path.Clean(f.dir), func(dir string, entry fs.DirEntry, _ error) error {
		switch {
		case entry == nil || !entry.IsDir() || dir == path.Clean(f.dir):
			return nil
		case entry.Name() == ".git", slices.ContainsFunc(ours, func(o rulesFolder) bool { return o.dir == dir }),
			!slices.ContainsFunc(f.claims, func(c *route.Claim) bool { return c.Reaches(dir) }):
			return fs.SkipDir
		}
		file, directives := m.directivesIn(dir)
		if len(directives) == 0 {
			return nil
		}
		iri := "https://" + f.host + "/" + route.Escape(dir) + "/"
		_, isOurs := m.Table.Resolve(iri, "")
		if i := slices.IndexFunc(probes, func(p probe) bool { return isWithin(p.path[1:], dir) }); i >= 0 {
			iri, isOurs = probes[i].iri, true
		}
		if isOurs {
			m.Problems.Add(diag.Warnf(diag.Position{File: file, Line: directives[0].Line}, "these rules shadow ours: a deeper folder takes over, so they answer <%s>", iri).
				Hintf(`If they are old rules of yours, delete them. If your whole namespace lies in this folder, set rules_dir = %q.`, dir))
		}
		return nil
	})
}

// noteOuterRules says so if a new file of ours takes over from a rule above it.
func (m *Merger) noteOuterRules(f rulesFolder, probes []probe) {
	for dir := f.dir; dir != ""; {
		dir = dir[:max(strings.LastIndexByte(dir, '/'), 0)]
		file, directives := m.directivesIn(dir)
		rules, _ := finalRules(directives)
		for _, rule := range rules {
			if slices.ContainsFunc(probes, func(p probe) bool { return rule.takes(dir, p) }) {
				m.Problems.Add(diag.Notef(diag.Position{File: file, Line: rule.line}, "this rule no longer applies inside %s/, which now has rules of its own", f.dir).
					Hintf("If it also served addresses there that are not this site's, copy it into the new file."))
			}
		}
		if len(directives) > 0 {
			return
		}
	}
}
