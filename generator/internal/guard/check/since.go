package check

import (
	"fmt"
	"slices"
	"strings"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/base/git"
	"ldsite/generator/internal/input/config"
	"ldsite/generator/internal/input/source"
	"ldsite/generator/internal/model/site"
	"ldsite/generator/internal/rdf"
)

// Since reports the IRIs that were described at a git ref, and are not now.
func Since(s *site.Site, ref string, loader *source.Loader) {
	commit, problem := git.At(s.Config.Dir, ref)
	if problem != nil {
		loader.Problems.Add(problem)
		return
	}
	defer commit.Close()
	// The old settings show a moved folder, a changed namespace and a dropped
	// collection. Those in another folder may be another site's.
	then := s.Config
	if past := then.Past(commit); len(past) > 0 && past[0].File == then.File {
		then = past[0]
	}
	compare := func(c config.Collection, aliases []string) {
		old := looseChecker(loader.GraphAt(commit, c.Source, c.Namespace), loader.Problems)
		for _, subject := range old.graph.Subjects() {
			// An alias is only a spelling. What must not break is the published IRI.
			for _, start := range append([]string{c.Namespace}, aliases...) {
				if local, ok := strings.CutPrefix(string(subject), start); ok && start != "" && local != "" && subject.IsIRI() {
					old.reportIfGone(s, subject, c.Namespace+local, ref)
					break
				}
			}
		}
	}
	for _, v := range then.Vocabularies {
		c := v.Collection
		if len(c.Source) == 0 {
			c.Source = source.Shelved(commit, s.Config.Shelf(v.Releases))
		} else {
			c.Source = s.Config.Paths(c.Source)
		}
		compare(c, nil)
	}
	for _, d := range then.Datasets {
		c := d.Collection
		c.Source = s.Config.Paths(c.Source)
		compare(c, d.Aliases)
	}
}

// reportIfGone reports a subject of c's old graph if its published IRI is no
// longer described.
func (c *checker) reportIfGone(s *site.Site, subject rdf.Term, published, ref string) {
	report := func(severity diag.Severity, name diag.Check, hint string) {
		c.problems.Add(&diag.Problem{
			Position: c.graph.Where(subject), Severity: severity, Check: name, Hint: hint,
			Message: fmt.Sprintf("%s was described at %s, and is gone", c.name(subject), ref),
		})
	}
	space, local, _ := s.Routes.Locate(published)
	// The rules answer for a namespace, and not for an alias.
	if space == nil || local != "" && !strings.HasPrefix(published, space.Namespace) {
		report(diag.Error, diag.RemovedIRI, fmt.Sprintf("No namespace in the settings holds <%s> any more. Restore it: an IRI in use must not change.", published))
		return
	}
	now := s.Collection(space.ID)
	released := slices.ContainsFunc(now.Releases, func(v *site.Version) bool { return v.Resource(local) != nil })
	switch {
	case local == "" || editable(now).Resource(local) != nil || editable(now).Find(rdf.Term(published)).Versioned || now.Working == nil && released:
	case now.Vocabulary != nil && len(now.Releases) > 0 && now.Working != nil && !released:
		report(diag.Warning, diag.RemovedDraft, "It was never released, so only those who used dev will miss it.")
	case now.Dataset != nil && now.Gone(local) != nil:
		report(diag.Error, diag.RemovedIRI, "Others may have cited it, and would find only that it was withdrawn. If it is a duplicate, put it back and use \"ldsite merge\".\n"+
			"If it is meant to go, say so with: ldsite retire "+local)
	default:
		report(diag.Error, diag.RemovedIRI, "Others may have cited it. Put it back; if it should no longer be used, add owl:deprecated true and a dcterms:isReplacedBy.")
	}
}
