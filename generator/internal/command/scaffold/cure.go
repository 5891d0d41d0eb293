package scaffold

import (
	"slices"
	"strings"

	"ldsite/generator/internal/base/version"
	"ldsite/generator/internal/command/scaffold/survey"
	"ldsite/generator/internal/input/config"
	"ldsite/generator/internal/model/site"
	"ldsite/generator/internal/rdf"
)

// A cure returns the change of the settings that makes an IRI resolve, or nil.

func vocabularyOf(found *survey.Findings, u site.Unresolved) *config.Vocabulary {
	return found.Vocabularies[slices.IndexFunc(found.Vocabularies, func(v *config.Vocabulary) bool { return v.ID == u.Collection.ID })]
}

func with(list config.Strings, item string) config.Strings {
	if slices.Contains(list, item) {
		return list
	}
	return append(slices.Clip(list), item)
}

func cureHeader(found *survey.Findings, u site.Unresolved) func() {
	switch v := vocabularyOf(found, u); u.Key {
	case "iri":
		if named, _ := version.InPath(u.IRI); named != "" && !isCurrent(u) {
			return nil
		}
		return func() { v.IRI = with(v.IRI, u.Value) }
	case "modules":
		return func() { v.Modules = widened(v.Modules, u.Value, u.Collection.Space.IRI("", "")) }
	}
	return nil
}

func isCurrent(u site.Unresolved) bool {
	return len(u.Collection.Current.Graph.About(rdf.Term(u.IRI))) > 0
}

// widened returns a pattern for the modules of two folders, if one lies in the
// other or both below the vocabulary's IRI. Otherwise the first stands.
func widened(first, second, vocabulary string) string {
	const module = "{" + config.ModulePart + "}"
	a, isOpenA := strings.CutSuffix(first, module)
	b, isOpenB := strings.CutSuffix(second, module)
	switch {
	case first == "":
		return second
	case !isOpenA || !isOpenB || strings.HasPrefix(b, a):
		return first
	case strings.HasPrefix(a, b):
		return second
	case strings.HasPrefix(a, vocabulary+"/") && strings.HasPrefix(b, vocabulary+"/"):
		return vocabulary + "/" + module
	}
	return first
}

func cureVersion(found *survey.Findings, u site.Unresolved) func() {
	if v := vocabularyOf(found, u); u.Key == "version_iri" {
		return func() { v.VersionIRI = with(v.VersionIRI, u.Value) }
	}
	return nil
}

// cureByRedirect is for what no pattern covers. It leads an IRI to the version that has it.
func cureByRedirect(found *survey.Findings, u site.Unresolved) func() {
	c, iri := u.Collection, rdf.Term(u.IRI)
	redirect := func(to string, from ...string) func() {
		return func() {
			for _, address := range from {
				found.Redirects = append(slices.Clip(found.Redirects), &config.Redirect{From: address, To: to})
			}
		}
	}
	// People tag v1.0 and write 1.0.0, or tag a day later.
	for _, v := range c.Releases {
		if headers := v.Graph.SubjectsWith(rdf.OWL+"versionIRI", iri); len(headers) > 0 {
			if r := v.Find(headers[0]).Resource; r != nil && r.AsModule() != nil {
				return redirect(c.Space.Cite(v.Name, r.Local, true), u.IRI)
			}
			return redirect(c.Space.Cite(v.Name, "", false), u.IRI)
		}
	}
	if isCurrent(u) {
		return redirect(c.CurrentTree().Cite(""), u.IRI)
	}
	// Some give each release a namespace of its own.
	for _, v := range slices.Backward(c.Releases) {
		folder := strings.TrimRight(u.IRI, "/#") + "/"
		switch to := c.Space.Cite(v.Name, "", false); {
		case len(v.Graph.About(iri)) == 0:
		case slices.ContainsFunc(v.Graph.Subjects(), func(s rdf.Term) bool { return s != iri && strings.HasPrefix(string(s), folder) }):
			return redirect(to, u.IRI, folder+"{name}")
		default:
			return redirect(to, u.IRI)
		}
	}
	return nil
}
