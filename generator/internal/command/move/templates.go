package move

import (
	"path"
	"slices"
	"strings"

	"ldsite/generator/internal/input/config"
	"ldsite/generator/internal/input/htaccess"
	"ldsite/generator/internal/model/route"
	"ldsite/generator/internal/model/site"
	"ldsite/generator/internal/rdf/iri"
)

// template is an address that a rule spells out, perhaps with holes.
type template struct {
	text string
	rule *htaccess.Rule
	// isEmptyHole says that the rule goes on with a wildcard, which is left empty here.
	isEmptyHole bool
	// home is set if a hole has been filled with a vocabulary's name.
	home *home
}

func (rules Rules) templates() (all []template) {
	for _, f := range rules {
		for _, r := range f.Rules {
			texts := f.Templates(r)
			for _, text := range texts {
				all = append(all, template{text: text, rule: r, isEmptyHole: slices.Contains(texts, text+htaccess.Hole)})
			}
		}
	}
	return all
}

// home is the address of a vocabulary under rules that serve many by their names.
// It need not be the vocabulary's IRI, which may lead there from another host.
type home struct {
	collection   *site.Collection
	folder, name string
}

func (h home) address() string { return h.folder + h.name }

// findHomes puts each vocabulary's name into each first hole, and sees whether that
// leads into the site.
func (l *learner) findHomes(templates []template) (homes []home) {
	var folders []string
	for _, t := range templates {
		if folder, _, hasHole := strings.Cut(t.text, htaccess.Hole); hasHole && strings.HasSuffix(folder, "/") && !slices.Contains(folders, folder) {
			folders = append(folders, folder)
		}
	}
	for _, c := range l.site.Collections {
		own := config.WithoutScheme(c.Space.IRI("", ""))
		for _, folder := range folders {
			h := home{c, folder, path.Base(own)}
			isOwn := config.WithoutScheme(h.address()) == own
			k, by := l.ask(h.address())
			if c.Vocabulary == nil || by == nil || !isOwn && (l.seen[iri.WithoutFragment(c.CurrentTree().Cite(""))] || !l.leadsHere(k)) {
				continue
			}
			k.document, homes = site.Document{Tree: c.CurrentTree()}, append(homes, h)
			l.add(k)
			break
		}
	}
	return homes
}

// fill returns the templates that a rule for many vocabularies has for this one.
func (h home) fill(t template) (own []template) {
	rest, fits := strings.CutPrefix(t.text, h.folder+htaccess.Hole)
	if !fits || rest != "" && rest[0] != '/' && rest[0] != '.' {
		return nil
	}
	t.text, t.home = h.address()+rest, &h
	if own = append(own, t); rest == "" {
		// The hole may go on after the name.
		t.text += "/" + htaccess.Hole
		own = append(own, t)
	}
	return own
}

// fill asks for a template's address, and reports whether it is new and the rule's.
func (l *learner) fill(t template, value string) (known, bool) {
	k, by := l.ask(strings.ReplaceAll(t.text, htaccess.Hole, value))
	return k, by == t.rule && !l.seen[k.address]
}

// tryTemplate fills a hole with each version of some collections, with each of the
// repository's files, and with any text.
func (l *learner) tryTemplate(t template, collections []*site.Collection) {
	switch strings.Count(t.text, htaccess.Hole) {
	case 0:
		if k, ok := l.fill(t, ""); ok && l.isProjects(k) {
			_, inSite := l.site.Routes.FileAt(k.targets[0])
			if k.document = l.documentOf(k); !t.isEmptyHole || !inSite || k.document.Tree.Version != nil || l.fileAt(k.targets[0]) != "" {
				l.add(k)
			}
		}
	case 1:
		for _, c := range collections {
			l.tryVersions(t, c, c == collections[0])
		}
		l.tryAnyText(t)
	}
}

// tryVersions takes an address with no other clue for a release of c if isDefault is set.
func (l *learner) tryVersions(t template, c *site.Collection, isDefault bool) {
	for _, v := range c.Releases {
		k, ok := l.fill(t, v.Name)
		if !ok || !l.isProjects(k) || !strings.Contains(k.targets[0], v.Name) {
			continue
		}
		if k.document = l.documentOf(k); k.document.Tree.Version == nil && isDefault && l.wasAlive(k) {
			k.document = site.Document{Tree: v.Tree()}
		}
		if k.document.Tree.Version != nil {
			l.add(k)
		}
	}
}

func (l *learner) tryAnyText(t template) {
	k, ok := l.fill(t, anyText)
	if !ok {
		return
	}
	if _, inSite := l.site.Routes.FileAt(k.targets[0]); !inSite {
		if !l.ours[t.rule] && l.isProjects(k) {
			l.add(k)
		}
		return
	}
	// Below a home that is not the IRI, the terms have no rules of the site's.
	if _, hasRule := l.site.Routes.Location(k.address, "text/html"); t.home != nil && !hasRule && !strings.Contains(strings.Join(k.targets, " "), anyText) {
		if k.document = l.documentOf(k); k.document.Tree.Version != nil {
			l.add(k)
		}
	}
	for _, target := range k.targets {
		inSite, _ := l.site.Routes.FileAt(iri.WithoutFragment(target))
		if before, after, varies := strings.Cut(inSite, anyText); varies && l.isServed {
			l.tryFiles(t, l.pagesRoot+before, after)
		}
	}
}

// tryFiles asks for each file that a rule can lead to.
func (l *learner) tryFiles(t template, before, after string) {
	for _, name := range l.paths {
		value, starts := strings.CutPrefix(name, before)
		value, ends := strings.CutSuffix(value, after)
		isCited := route.FormatOf(name) != "" || slices.Contains([]string{".pdf", ".png", ".jpg", ".jpeg", ".svg"}, strings.ToLower(path.Ext(name)))
		if !starts || !ends || !isCited || strings.Contains(after, "/") && l.files[name].Tree.Version == nil {
			continue
		}
		if k, ok := l.fill(t, route.Escape(value)); ok && k.keepOnly(func(target string) bool { return l.fileAt(target) == name }) {
			k.document = l.documentOf(k)
			l.add(k)
		}
	}
}
