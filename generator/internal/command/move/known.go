package move

import (
	"maps"
	"path"
	"slices"
	"strings"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/input/config"
	"ldsite/generator/internal/input/htaccess"
	"ldsite/generator/internal/model/route"
	"ldsite/generator/internal/model/site"
	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/iri"
)

// How many resources are tried on the rules, of a current version and of any other.
const (
	currentSample = 2000
	otherSample   = 10
)

// anyText stands in an address for whatever a wildcard matches.
const anyText = "zqanyqz"

// known is an address that the project answers today.
type known struct {
	address string
	// at is the rule that answers it, and targets is where that leads various clients.
	at      diag.Position
	targets []string
	// document is what it stands for. Its Tree is empty if that is none of the site's.
	document site.Document
}

// learner works out the known addresses from the rules and the repository.
type learner struct {
	site  *site.Site
	rules Rules
	// files maps the repository's files, by slash path, to the version that each is part of.
	files map[string]site.Document
	// paths has the same, sorted.
	paths []string
	// isServed says that Pages served the repository's own files, those below pagesRoot.
	isServed  bool
	pagesRoot string
	known     []known
	seen      map[string]bool
	// ours has the rules that answer the site's own IRIs.
	ours map[*htaccess.Rule]bool
}

// learn takes the further addresses that the project declares.
func learn(s *site.Site, rules Rules, declared []string) *learner {
	l := &learner{site: s, rules: rules, files: repositoryFiles(s), seen: map[string]bool{}, ours: map[*htaccess.Rule]bool{}}
	l.paths = slices.Sorted(maps.Keys(l.files))
	for _, c := range s.Collections {
		for _, t := range c.Trees() {
			size := otherSample
			if t.IsCurrent() {
				size = currentSample
			} else if !t.IsRelease() {
				continue
			}
			for _, d := range spread(t, size) {
				l.tryDocument(d)
			}
		}
	}
	for _, address := range declared {
		// With no rules to ask, what the data declares counts as published.
		k, by := l.ask(address)
		if _, _, isOurs := s.Routes.RulesFolder(address); by != nil || isOurs && rules == nil {
			l.add(k)
		}
	}
	templates := rules.templates()
	homes := l.findHomes(templates)
	l.findPages()
	for _, t := range templates {
		l.tryTemplate(t, s.Collections)
	}
	for _, h := range homes {
		for _, t := range templates {
			for _, own := range h.fill(t) {
				l.tryTemplate(own, []*site.Collection{h.collection})
			}
		}
	}
	l.findPages()
	return l
}

// tryDocument asks for the IRIs of a document. A wildcard answers any address,
// so it counts only if it leads to something that can have been there.
func (l *learner) tryDocument(d site.Document) {
	t, local := d.Tree, d.Local()
	if d.Resource != nil && t.Collection.IsHash() && !t.Collection.Space.IsOutside(local) {
		return
	}
	isModule := d.Resource != nil && d.Resource.AsModule() != nil
	stated := t.Graph.Object(t.Main, rdf.OWL+"versionIRI")
	if d.Resource != nil {
		stated = t.Graph.Object(d.Resource.Subject(), rdf.OWL+"versionIRI")
	}
	addresses := []string{t.Cite(local), t.IRI(local)}
	if t.IsCurrent() && d.Resource == nil && t.Collection.Vocabulary != nil {
		addresses = append(addresses, t.Collection.Namespace)
	}
	if !t.IsCurrent() && stated.IsIRI() && strings.Contains(string(stated), t.Name) {
		addresses = append(addresses, string(stated))
	}
	if t.Collection.Space.IsPinned(local) {
		// The IRI stands for the release that it names, in which it is met too.
		if addresses = []string{d.Resource.IRI()}; t.IsCurrent() {
			return
		} else if !isModule {
			d.Resource = nil
		}
	}
	for _, address := range addresses {
		k, by := l.ask(address)
		k.document = d
		if !k.keepOnly(func(target string) bool {
			return d.Resource == nil || isModule || fitsTerm(iri.WithoutFragment(target), d)
		}) {
			continue
		}
		l.ours[by] = true
		l.add(k)
		// SkoHub keeps each concept at its IRI's own path, as a page and as JSON-LD.
		if t.IsCurrent() && strings.HasSuffix(k.targets[0], "/"+config.WithoutScheme(address)) && (d.Resource != nil || strings.HasSuffix(address, "/")) {
			if strings.HasSuffix(address, "/") {
				address += "index"
			}
			for _, extension := range []string{".html", ".json"} {
				if k, by := l.ask(address + extension); by != nil {
					k.document = d
					l.add(k)
				}
			}
		}
	}
}

// fitsTerm rules out a target in which a term's name stands where a version was meant.
func fitsTerm(target string, d site.Document) bool {
	if strings.Contains(config.WithoutScheme(target), "//") {
		return false
	}
	isFolder := strings.Contains(path.Dir(target)+"/", "/"+d.Local()+"/") && path.Ext(target) != "" && path.Base(target) != "index.html"
	return !isFolder && (d.Tree.IsCurrent() || strings.Contains(target, d.Tree.Name))
}

// keepOnly drops the other targets, and reports whether any is left.
func (k *known) keepOnly(fits func(target string) bool) bool {
	k.targets = slices.DeleteFunc(k.targets, func(target string) bool { return !fits(target) })
	return len(k.targets) > 0
}

func (l *learner) ask(address string) (k known, first *htaccess.Rule) {
	k.address = iri.WithoutFragment(address)
	for _, accept := range htaccess.Accepts() {
		if target, by, in := l.rules.answer(route.Wire(k.address), accept); by != nil && !slices.Contains(k.targets, target) {
			if k.targets = append(k.targets, target); first == nil {
				first, k.at = by, diag.Position{File: in.Name, Line: by.Line()}
			}
		}
	}
	return k, first
}

func (l *learner) add(k known) {
	if !l.seen[k.address] {
		l.seen[k.address], l.known = true, append(l.known, k)
	}
}

func (l *learner) leadsHere(k known) bool {
	return slices.ContainsFunc(k.targets, func(target string) bool {
		_, inSite := l.site.Routes.FileAt(iri.WithoutFragment(target))
		return inSite
	})
}

// isProjects leaves to others the rules of theirs that share the file.
func (l *learner) isProjects(k known) bool {
	return l.leadsHere(k) || slices.ContainsFunc(l.site.Collections, func(c *site.Collection) bool {
		return strings.HasPrefix(config.WithoutScheme(k.address), strings.TrimRight(config.WithoutScheme(c.Namespace), "#/_")+"/")
	})
}
