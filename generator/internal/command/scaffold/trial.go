package scaffold

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/base/version"
	"ldsite/generator/internal/command/scaffold/survey"
	"ldsite/generator/internal/input/config"
	"ldsite/generator/internal/input/source"
	"ldsite/generator/internal/model/route"
	"ldsite/generator/internal/model/site"
	"ldsite/generator/internal/rdf"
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

// Complete adds the settings that only the loaded site can tell: those that make
// its declared IRIs resolve. It returns that site, or nil if it does not load.
func Complete(found *survey.Findings) *site.Site {
	for _, v := range found.Vocabularies {
		if v.Tags == "" {
			v.Releases = cmp.Or(v.Releases, "releases/"+v.ID)
		}
	}
	s := Try(found, new(diag.List))
	if s == nil {
		return nil
	}
	// keep takes back a change after which the site does not load.
	keep := func(undo func()) {
		if changed := Try(found, new(diag.List)); changed != nil {
			s = changed
		} else {
			undo()
		}
	}
	if found.Extensions = !hasExtensions(s); !found.Extensions || len(found.Datasets) > 0 {
		// A catalogue is spared the fourth file for each entity that extensions would bring.
		found.Formats = s.Config.Formats
	}
	for i, v := range found.Vocabularies {
		if name := versionAhead(s.Collections[i]); name != "" {
			v.Latest = version.Dev
			found.Steps = append(found.Steps, fmt.Sprintf("If %s is published, freeze it, so that its version IRI resolves: ldsite release %s --vocabulary %s", name, version.Spelled(name), v.ID))
		}
	}
	keep(func() { found.Extensions = false })
	// Modules come first, as the pattern of the versions may depend on them.
	for _, keys := range [][]string{{"iri", "modules"}, {"version_iri"}} {
		for _, u := range s.Unresolved() {
			v := found.Vocabularies[slices.IndexFunc(found.Vocabularies, func(v *config.Vocabulary) bool { return v.ID == u.Collection.ID })]
			if before := *v; slices.Contains(keys, u.Key) && u.Barred == "" && cure(v, u) {
				keep(func() { *v = before })
			}
		}
	}
	return s
}

// cure reports whether it changed the settings.
func cure(v *config.Vocabulary, u site.Unresolved) bool {
	switch {
	case u.Key == "modules" && v.Modules == "":
		v.Modules = u.Value
	case u.Key == "iri" && !slices.Contains(v.IRI, u.Value):
		v.IRI = append(slices.Clip(v.IRI), u.Value)
	case u.Key == "version_iri" && !slices.Contains(v.VersionIRI, u.Value):
		v.VersionIRI = append(slices.Clip(v.VersionIRI), u.Value)
	default:
		return false
	}
	return true
}

// hasExtensions reports whether some resource's IRI ends like a file.
func hasExtensions(s *site.Site) bool {
	for _, c := range s.Collections {
		for _, v := range c.Versions() {
			if slices.ContainsFunc(v.Resources, func(r *site.Resource) bool {
				document, _, _ := strings.Cut(r.IRI(), "#")
				return route.FormatOf(document) != ""
			}) {
				return true
			}
		}
	}
	return false
}

// versionAhead returns the working copy's version if that is what the project
// publishes: older versions are files beside it, and its own is final and newer.
func versionAhead(c *site.Collection) string {
	if c.Working == nil || c.Current == c.Working || c.Vocabulary.Tags != "" || c.Site.Config.Shelf(c.Vocabulary.Releases).Entry == "" {
		return ""
	}
	g := c.Working.Graph
	named, _ := version.InPath(cmp.Or(g.Object(c.Working.Main, rdf.OWL+"versionIRI"), g.Object(c.Working.Main, rdf.OWL+"versionInfo")).Value())
	if named == "" || version.IsPreRelease(named) || c.Outdoes(named) != nil {
		return ""
	}
	return named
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
