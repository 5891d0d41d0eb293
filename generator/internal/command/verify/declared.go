package verify

import (
	"slices"

	"ldsite/generator/internal/model/route"
	"ldsite/generator/internal/model/site"
)

// declaredTargets returns the addresses that the settings declare, and the number of all.
func declaredTargets(s *site.Site, all bool) (targets []target, total int) {
	for _, a := range s.Routes.Addresses {
		var found []target
		for iri, d := range s.Arrivals(a) {
			// A pattern gives way to the site's own IRIs and files.
			if a.From.Names() != nil && (a.InSite || !s.Routes.IsDeclared(iri)) && a.IsRedirect {
				continue
			}
			found = append(found, documentTarget(iri, a, d))
		}
		if a.From.Names() == nil && (a.Ending == route.Verbatim || a.File != "") && !a.InSite {
			found = append(found, target{iri: string(a.From), at: a.At, deployment: new(deployment), ruleOnly: true})
		}
		if total += len(found); !all {
			found = spread(found, otherSample)
		}
		targets = append(targets, found...)
	}
	return targets, total
}

func documentTarget(iri string, a *route.Address, d site.Document) target {
	t := target{
		iri: iri, at: a.At, deployment: new(deployment), only: a.Format,
		page: d.Tree.Stem(d.Local()) + ".html", stem: d.Stem(), triples: d.Triples,
	}
	if d.Resource != nil {
		t.subject = d.Resource.Subject()
	}
	// The version's own targets tell whether it is deployed at all.
	t.deployment.exists.Store(true)
	return t
}

// withExtension returns a target whose IRI names its format.
func (t target) withExtension(format route.Format) target {
	t.iri, t.only, t.older = t.iri+"."+string(format), format, nil
	return t
}

// extensionTargets tries the extensions on the first IRI of a term and of a whole.
func extensionTargets(routes *route.Table, targets []target) (more []target) {
	for _, isWhole := range []bool{true, false} {
		i := slices.IndexFunc(targets, func(t target) bool {
			location, _ := routes.Location(t.iri+".ttl", "")
			// Beside the rules' folder, as w3id.org/terms.ttl is, Apache reads no rule.
			_, _, isOurs := routes.RulesFolder(t.iri + ".ttl")
			return isOurs && (t.subject == "") == isWhole && !t.filesOnly && t.file == "" && location == routes.URL+route.Escape(t.path(route.Turtle))
		})
		if i >= 0 && routes.Extensions != nil {
			more = append(more, targets[i].withExtension(route.Turtle), targets[i].withExtension(route.HTML))
		}
	}
	return more
}
