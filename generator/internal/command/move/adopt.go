package move

import (
	"slices"
	"strings"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/base/version"
	"ldsite/generator/internal/command/scaffold"
	"ldsite/generator/internal/command/scaffold/survey"
	"ldsite/generator/internal/model/site"
	"ldsite/generator/internal/pages/render"
)

// planned returns a site with the files that a build would write, or false if
// that would fail.
func planned(s *site.Site) (Built, bool) {
	if s == nil {
		return Built{}, false
	}
	paths, problems := map[string]bool{}, new(diag.List)
	for path := range render.New(s, nil, problems).Paths() {
		paths[path] = true
	}
	return Built{s, func(path string) bool { return paths[path] }}, !problems.HasErrors()
}

// Adopt adds to the findings what keeps a project's addresses, given the site
// that they describe so far. It reports each address that is lost all the same.
func (rules Rules) Adopt(found *survey.Findings, s *site.Site, problems *diag.List) (known, lost int) {
	rules.Place(s, problems)
	isChanged := rules.keepUnreleased(found, s, problems)
	for i, v := range found.Vocabularies {
		if rules.followsSource(s.Collections[i]) {
			v.Latest, isChanged = version.Dev, true
		}
	}
	for _, c := range found.Collections() {
		c.RulesDir = rules.dirOf(c.Namespace)
		isChanged = isChanged || c.RulesDir != ""
	}
	if isChanged {
		s = scaffold.Try(found, new(diag.List))
	}
	built, ok := planned(s)
	if !ok {
		return 0, 0
	}
	addresses, redirects := rules.Keep(built, found.Forms, problems)
	var changes []func()
	for _, r := range redirects {
		changes = append(changes, func() { found.Redirects = append(slices.Clip(found.Redirects), r) })
	}
	scaffold.Keep(found, changes, func() bool {
		next, ok := planned(scaffold.Try(found, new(diag.List)))
		if ok {
			built = next
		}
		return ok
	})
	told := map[string]bool{}
	for _, a := range addresses {
		if fault := built.Fault(a.URL); fault != "" {
			// One redirect cures an address with and without its slash.
			bare := strings.TrimSuffix(a.URL, "/")
			if lost++; told[bare] {
				continue
			}
			p := Loss(built.Site, a, fault)
			p.Severity, told[bare] = diag.Warning, true
			problems.Add(p)
		}
	}
	unresolved := scaffold.Accept(found, built.Site, problems)
	return len(addresses) + unresolved, lost + unresolved
}
