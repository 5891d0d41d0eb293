package move

import (
	"cmp"
	"path"
	"slices"
	"strings"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/base/files"
	"ldsite/generator/internal/input/config"
	"ldsite/generator/internal/model/route"
	"ldsite/generator/internal/model/site"
	"ldsite/generator/internal/rdf/iri"
)

// Address is one that must go on answering, and where that is written.
type Address struct {
	URL string
	At  diag.Position
}

// Built is a site with its files, whether planned or written.
type Built struct {
	Site *site.Site
	Has  func(path string) bool
}

// Fault says why an address would not be answered, or returns "". It takes
// another host's answer on trust.
func (b Built) Fault(address string) string {
	const maxHops = 5
	routes := b.Site.Routes
	if fault := b.FragmentFault(address); fault != "" {
		return fault
	}
	for hop := range maxHops {
		name, inSite := routes.FileAt(iri.WithoutFragment(address))
		if inSite && slices.ContainsFunc(route.FilesAt(name), b.Has) {
			return ""
		}
		next, hasRule := routes.Location(iri.WithoutFragment(address), "text/html")
		_, _, isOurs := routes.RulesFolder(address)
		switch {
		case inSite && (hop > 0 || !hasRule):
			return "the site has no file " + cmp.Or(name, "index.html")
		case !hasRule && (hop == 0 || isOurs):
			return "no rule answers it"
		case !hasRule:
			return ""
		}
		address = next
	}
	return "its redirects do not end"
}

// FragmentFault finds a term of a "#" namespace that is not there. No server sees it.
func (b Built) FragmentFault(address string) string {
	if space, local, _ := b.Site.Routes.Locate(address); space != nil && local != "" && strings.Contains(address, "#") && strings.HasSuffix(space.Namespace, "#") {
		if d, _ := documentAt(b.Site, address); d.Resource == nil {
			return "the vocabulary has no such term"
		}
	}
	return ""
}

// Loss tells of an address that is not answered, with the lines that cure it.
func Loss(s *site.Site, a Address, fault string) *diag.Problem {
	address := strings.ReplaceAll(a.URL, anyText, "{rest}")
	p := diag.Errorf(a.At, "<%s> is lost: %s", address, diag.Printable(fault))
	if _, isOwn := documentAt(s, a.URL); isOwn && !strings.Contains(fault, "no such term") && !strings.Contains(fault, "no file") {
		return p.Hintf("The site's own rules and files answer it. Publish them, and try again.")
	}
	if strings.Contains(fault, "no such term") {
		return p.Hintf(`Put the term back into the source, and mark it with "ldsite retire".`)
	}
	from, inSite := s.Routes.FileAt(address)
	if !inSite {
		from = iri.WithoutFragment(address)
	}
	if inSite && (files.Exists(s.Config.Path(from)) || isOtherFile(from) && route.FormatOf(from) == "") {
		return p.Hintf("Keep that file in the repository, and add to the settings:\n[[redirects]]\nfrom = %q\nfile = %q", from, from)
	}
	return p.Hintf("Add to the settings, with the right address after \"to\":\n[[redirects]]\nfrom = %q\nto   = %q", from, likelyMeaning(s, address))
}

// likelyMeaning returns the IRI of the term or the release that an address names.
func likelyMeaning(s *site.Site, address string) string {
	name := path.Base(strings.ReplaceAll(route.Decode(address), "#", "/"))
	collections := namedFirst(s, address)
	for _, c := range collections {
		for _, local := range []string{name, files.Stem(name)} {
			if r := c.Current.Resource(local); r != nil {
				return r.IRI()
			}
		}
		if v := c.Version(versionIn(address)); v != nil && v.Name != "" {
			return v.Tree().IRI("")
		}
	}
	if len(s.Collections) == 0 {
		return s.Routes.URL
	}
	return collections[0].CurrentTree().IRI("")
}

// namedFirst returns the collections, and first those that an address names.
func namedFirst(s *site.Site, address string) []*site.Collection {
	named := func(c *site.Collection) int {
		if path := strings.TrimRight(config.WithoutScheme(c.Namespace), "#/_"); strings.Contains(address, path) || strings.Contains(address, "/"+c.ID) {
			return len(path)
		}
		return 0
	}
	return slices.SortedStableFunc(slices.Values(s.Collections), func(a, b *site.Collection) int { return named(b) - named(a) })
}
