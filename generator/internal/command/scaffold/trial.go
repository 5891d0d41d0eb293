package scaffold

import (
	"cmp"
	"slices"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/base/version"
	"ldsite/generator/internal/command/scaffold/survey"
	"ldsite/generator/internal/input/config"
	"ldsite/generator/internal/input/place"
	"ldsite/generator/internal/input/source"
	"ldsite/generator/internal/model/route"
	"ldsite/generator/internal/model/site"
	"ldsite/generator/internal/rdf/iri"
)

// Try loads the site that the findings describe, as a build would. It returns
// nil if that has errors.
func Try(found *survey.Findings, problems *diag.List) *site.Site {
	text, err := settingsText(found)
	problems.AddError(err)
	if settings := config.Parse(found.File, text, "", problems); settings != nil {
		return site.Load(settings, &source.Loader{Problems: problems, Cache: found.Cache})
	}
	return nil
}

// Keep makes those of some changes after which the settings still work. Halving
// finds the few that the site cannot have, in few trials. A change may assign to
// the findings and to their vocabularies.
func Keep(found *survey.Findings, changes []func(), works func() bool) {
	if len(changes) == 0 {
		return
	}
	settings, vocabularies := found.Site, make([]config.Vocabulary, len(found.Vocabularies))
	for i, v := range found.Vocabularies {
		vocabularies[i] = *v
	}
	for _, change := range changes {
		change()
	}
	if works() {
		return
	}
	found.Site = settings
	for i, v := range found.Vocabularies {
		*v = vocabularies[i]
	}
	if half := len(changes) / 2; half > 0 {
		Keep(found, changes[:half], works)
		Keep(found, changes[half:], works)
	}
}

// Complete adds the settings that only the loaded site can tell: those that make
// its declared IRIs resolve. It returns that site, or nil if it does not load.
func Complete(found *survey.Findings) (s *site.Site) {
	loads := func() bool {
		changed := Try(found, new(diag.List))
		s = cmp.Or(changed, s)
		return changed != nil
	}
	for _, v := range found.Vocabularies {
		if v.Tags == "" {
			v.Releases = cmp.Or(v.Releases, "releases/"+v.ID)
		}
	}
	// A catalogue is spared the fourth file for each entity that extensions would bring.
	if found.Extensions = true; len(found.Datasets) > 0 {
		found.Formats = fewFormats()
	}
	if !loads() || hasExtensions(s) {
		if found.Extensions = false; !loads() {
			return nil
		}
	}
	var changes []func()
	for i, v := range found.Vocabularies {
		if isAhead(s.Collections[i]) {
			changes = append(changes, func() { v.Latest = version.Dev })
		}
	}
	Keep(found, changes, loads)
	// Each round depends on the one before: the pattern of the versions on the modules.
	for _, cure := range []func(*survey.Findings, site.Unresolved) func(){cureHeader, cureVersion, cureByRedirect} {
		changes = nil
		for _, u := range s.Unresolved() {
			if change := cure(found, u); change != nil && u.Barred == "" {
				changes = append(changes, change)
			}
		}
		Keep(found, changes, loads)
	}
	return s
}

// hasExtensions reports whether some resource's IRI ends like a file.
func hasExtensions(s *site.Site) bool {
	for _, c := range s.Collections {
		for _, v := range c.Versions() {
			if slices.ContainsFunc(v.Resources, func(r *site.Resource) bool {
				return route.FormatOf(iri.WithoutFragment(r.IRI())) != ""
			}) {
				return true
			}
		}
	}
	return false
}

// Unreleased returns the final version that a vocabulary's working copy names, if
// that is newer than any release and no tag is going to make it one.
func Unreleased(c *site.Collection) string {
	if c.Working == nil || c.Vocabulary == nil || c.Vocabulary.Tags != "" {
		return ""
	}
	name := source.StatedVersion(c.Working.Graph, c.Working.Main)
	if name == "" || version.IsPreRelease(name) || c.Version(name) != nil || c.Outdoes(name) != nil {
		return ""
	}
	return name
}

// isAhead reports whether the working copy is what the project publishes, with
// older versions as files beside it.
func isAhead(c *site.Collection) bool {
	return Unreleased(c) != "" && c.Current != c.Working && c.Site.Config.Shelf(c.Vocabulary.Releases).Entry != "" && !place.IsDraft(c.Source[0]+"/")
}

// Accept lowers to notes the warnings of IRIs that no setting makes resolve, and
// reports and counts them.
func Accept(found *survey.Findings, s *site.Site, problems *diag.List) (count int) {
	for _, u := range s.Unresolved() {
		p := u.Problem()
		if found.Checks == nil {
			found.Checks = map[string]string{}
		}
		found.Checks[string(p.Check)] = "note"
		problems.Add(p)
		count++
	}
	return count
}
