package site

import (
	"maps"
	"slices"
	"strings"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/input/config"
	"ldsite/generator/internal/rdf"
)

// reportSubjects tells of subjects that will get no page, or no working IRI.
func (v *Version) reportSubjects(problems *diag.List) {
	c := v.Collection
	if len(v.byLocal) == 0 && (len(v.Self) == 0 || v.likelyNamespaceIsOwn()) {
		problems.Add(v.noSubjectProblem())
		return
	}
	if v != c.Working && (v != c.Current || c.Working != nil) {
		return
	}
	for _, r := range v.Resources {
		if why := c.Space.Unreachable(r.Local); why != "" {
			problems.Add(diag.Warnf(v.Graph.Where(r.Subject()), "<%s> cannot resolve: %s", r.IRI(), why).Named(diag.UnreachableIRI).
				Hintf("It has a page and RDF files, and the site links to them. If the IRI is not yet in use, rename it."))
		}
	}
	var outside []rdf.Term
	for _, s := range v.Outside {
		if target := v.Find(s); !target.InSite {
			outside = append(outside, s)
			if strings.HasPrefix(config.WithoutScheme(string(s)), config.WithoutScheme(c.Namespace)) {
				problems.Add(diag.Warnf(v.Graph.Where(s), "%s is not in the namespace %s", s, c.Namespace).Named(diag.MisplacedSubject).
					Hintf("To RDF, http and https are different IRIs, so it gets no page. Start it as the namespace starts."))
			}
		} else if target.Version == nil {
			problems.Add(diag.Warnf(v.Graph.Where(s), "%s belongs to %q, but only the sources of %q describe it",
				s, target.Collection.ID, c.ID).Named(diag.MisplacedSubject).
				Hintf("It gets no page. Move it to the sources of %q.", target.Collection.ID))
		}
	}
	if len(outside) > 0 {
		problems.Add(diag.Notef(v.Graph.Where(outside[0]), "%s outside every namespace in %q, such as %s",
			diag.Count(len(outside), "subject"), c.ID, outside[0]).Named(diag.OutsideNamespace).
			Hintf("These get no page of their own. They are shown where they are referenced, and stay in the whole graph."))
	}
}

func (v *Version) noSubjectProblem() *diag.Problem {
	c := v.Collection
	if len(v.Graph.Triples()) == 0 {
		return diag.Warnf(v.At, "the sources of %q hold no statements", c.ID).Named(diag.EmptySource).
			Hintf("Check that the settings name the folder with your RDF files.")
	}
	problem := diag.Errorf(c.At, "no subject starts with the namespace %s", c.Namespace)
	if v.IsRelease() && (v != c.Current || c.Working != nil) {
		// An old release may be from before a change of namespace, and cannot be mended.
		problem = diag.Warnf(v.At, "no subject of release %s starts with the namespace %s", v.Name, c.Namespace).Named(diag.EmptySource)
		if v != c.Current && len(c.Current.Resources) > 0 && len(namedHeaders(v.Graph)) > 0 {
			problem.Severity = diag.Note
		}
	}
	likely := v.likelyNamespace()
	switch {
	case likely == "":
		return problem.Hintf("The data describes only blank nodes. Give the things that should have pages an IRI.")
	case !strings.HasPrefix(likely, "http"):
		return problem.Hintf("Most subjects start with %s. To publish them, add aliases = [%q] to a [[dataset]].", likely, likely)
	case config.WithoutScheme(likely) == config.WithoutScheme(c.Namespace):
		return problem.Hintf("Did you mean %q? To RDF, http and https are different IRIs.", likely)
	}
	return problem.Hintf("Did you mean %q? Most subjects start with that.", likely)
}

// likelyNamespaceIsOwn catches a namespace that is slightly wrong, though the
// vocabulary's own IRI matches.
func (v *Version) likelyNamespaceIsOwn() bool {
	likely := v.likelyNamespace()
	return likely != "" && loose(likely) == loose(v.Collection.Namespace)
}

// loose leaves out of a namespace what people get wrong.
func loose(namespace string) string {
	return strings.ToLower(strings.TrimPrefix(config.WithoutScheme(namespace[:len(namespace)-1]), "www."))
}

// likelyNamespace returns the namespace that the user probably meant: a near
// spelling of theirs, or else the longest start that most subjects share.
func (v *Version) likelyNamespace() string {
	counts, most := map[string]int{}, 0
	// With / written for #, every term passes for a fragment of the vocabulary.
	fragments := slices.DeleteFunc(slices.Clone(v.Self), func(s rdf.Term) bool {
		return v.Collection.IsHash() || !strings.Contains(string(s), "#")
	})
	for _, s := range slices.Concat(v.Outside, fragments) {
		authority := strings.Index(string(s), "//") + 2
		for i := authority; i < len(s)-1; i++ {
			if strings.IndexByte("/#_", s[i]) >= 0 || s[i] == ':' && authority == 1 {
				counts[string(s[:i+1])]++
				most = max(most, counts[string(s[:i+1])])
			}
		}
	}
	best := ""
	for _, start := range slices.Sorted(maps.Keys(counts)) {
		if loose(start) == loose(v.Collection.Namespace) {
			return start
		}
		if counts[start]*4 >= most*3 && len(start) > len(best) {
			best = start
		}
	}
	return best
}
