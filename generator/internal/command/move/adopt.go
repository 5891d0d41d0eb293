package move

import (
	"slices"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/base/version"
	"ldsite/generator/internal/command/scaffold"
	"ldsite/generator/internal/command/scaffold/survey"
	"ldsite/generator/internal/input/config"
	"ldsite/generator/internal/model/site"
	"ldsite/generator/internal/pages/render"
)

// planned returns a site with the files that a build would write, or false if
// that would fail.
func planned(s *site.Site, problems *diag.List) (Built, bool) {
	if s == nil {
		return Built{}, false
	}
	paths := map[string]bool{}
	for path := range render.New(s, nil, problems).Paths() {
		paths[path] = true
	}
	return Built{s, func(path string) bool { return paths[path] }}, !problems.HasErrors()
}

// Adopt adds to the findings what keeps a project's addresses, given the site
// that they describe so far. It reports each address that is lost all the same.
func (rules Rules) Adopt(found *survey.Findings, s *site.Site, problems *diag.List) (known, lost int) {
	try := func() (Built, bool) {
		met := new(diag.List)
		return planned(scaffold.Try(found, met), met)
	}
	rules.Place(s, problems)
	for i, v := range found.Vocabularies {
		if rules.followsSource(s.Collections[i]) {
			v.Latest = version.Dev
		}
	}
	for _, c := range found.Collections() {
		c.RulesDir = rules.dirOf(c.Namespace)
	}
	built, ok := try()
	if !ok {
		return 0, 0
	}
	addresses, redirects := rules.Keep(built, found.Forms, problems)
	// Halving finds the few that the site cannot have, in few trials.
	var add func(some []*config.Redirect)
	add = func(some []*config.Redirect) {
		before := found.Redirects
		found.Redirects = slices.Concat(before, some)
		if next, ok := try(); ok {
			built = next
		} else if found.Redirects = before; len(some) > 1 {
			add(some[:len(some)/2])
			add(some[len(some)/2:])
		}
	}
	if redirects != nil {
		add(redirects)
	}
	for _, a := range addresses {
		if fault := built.Fault(a.URL); fault != "" {
			p := Loss(built.Site, a, fault)
			p.Severity, lost = diag.Warning, lost+1
			problems.Add(p)
		}
	}
	unresolved := scaffold.Accept(found, built.Site, problems)
	return len(addresses) + unresolved, lost + unresolved
}
