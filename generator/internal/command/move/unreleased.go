package move

import (
	"fmt"
	"path/filepath"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/base/version"
	"ldsite/generator/internal/command/release"
	"ldsite/generator/internal/command/scaffold"
	"ldsite/generator/internal/command/scaffold/survey"
	"ldsite/generator/internal/input/place"
	"ldsite/generator/internal/input/source"
	"ldsite/generator/internal/model/site"
	"ldsite/generator/internal/rdf"
)

// keepUnreleased is for a source that names a version of which the repository has
// no other copy. If the rules answer its IRI, it is published and must not change
// with the next edit, so it is copied to the releases. It reports whether any was.
func (rules Rules) keepUnreleased(found *survey.Findings, s *site.Site, problems *diag.List) (isChanged bool) {
	var l *learner
	for i, v := range found.Vocabularies {
		c := s.Collections[i]
		name := scaffold.Unreleased(c)
		if name == "" {
			continue
		}
		stated := c.Working.Graph.Object(c.Working.Main, rdf.OWL+"versionIRI")
		if l == nil && rules != nil {
			l = learn(s, rules, nil)
		}
		if l == nil || !stated.IsIRI() || place.IsDraft(c.Source[0]+"/") || !l.wasPublished(string(stated)) {
			if stated != "" || v.Latest == version.Dev {
				found.Steps = append(found.Steps, fmt.Sprintf("If %s is published, freeze it, so that its version IRI resolves: ldsite release %s --vocabulary %s", name, version.Spelled(name), v.ID))
			}
			continue
		}
		path, err := release.Plan{Dev: c.Working, Version: name}.Freeze(&source.Loader{Problems: new(diag.List)})
		if problems.AddError(err); err == nil {
			// Edits go on reaching the IRIs without a version, if they have so far.
			if isChanged = true; c.Current == c.Working {
				v.Latest = version.Dev
			}
			found.Steps = append(found.Steps, fmt.Sprintf("Your rules answer <%s>, so that version was copied to %s. If it is not published yet, delete the copy.", stated.Value(), filepath.ToSlash(path)))
		}
	}
	return isChanged
}

func (l *learner) wasPublished(address string) bool {
	k, by := l.ask(address)
	return by != nil && (!l.leadsHere(k) || l.wasAlive(k))
}

// wasAlive is false for an address without a file, where Pages served the repository.
func (l *learner) wasAlive(k known) bool {
	return l.leadsHere(k) && (!l.isServed || l.fileAt(k.targets[0]) != "")
}
