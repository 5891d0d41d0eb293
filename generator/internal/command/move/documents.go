package move

import (
	"cmp"
	"path"
	"slices"
	"strings"

	"ldsite/generator/internal/base/files"
	"ldsite/generator/internal/base/version"
	"ldsite/generator/internal/model/route"
	"ldsite/generator/internal/model/site"
	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/iri"
)

// documentAt returns what an address of the site stands for.
func documentAt(s *site.Site, address string) (site.Document, bool) {
	for _, c := range s.Collections {
		own := c.InOwnScheme(address)
		for _, spelling := range []string{own, s.Routes.WithoutExtension(own), strings.TrimSuffix(own, "/")} {
			if found := c.Current.Find(rdf.Term(spelling)); found.Version != nil && found.Versioned {
				return site.Document{Tree: found.Version.Tree(), Resource: found.Resource}, true
			} else if found.Version != nil {
				return site.Document{Tree: found.Collection.CurrentTree(), Resource: found.Resource}, true
			}
		}
	}
	return site.Document{}, false
}

// documentOf goes by the address, then by the files that it leads to, and then by
// another address that leads to the same place.
func (l *learner) documentOf(k known) site.Document {
	if d, ok := documentAt(l.site, k.address); ok {
		return d
	}
	for _, target := range k.targets {
		if d := l.files[l.fileAt(target)]; d.Tree.Version != nil {
			return d
		}
	}
	for _, other := range l.known {
		for _, target := range k.targets {
			if other.document.Tree.Version != nil && slices.Contains(other.targets, target) {
				return other.documentAt(target)
			}
		}
	}
	// An export has the name of its source, and another extension.
	for _, target := range k.targets {
		for _, name := range l.paths {
			if d := l.files[name]; d.Tree.Version != nil && route.FormatOf(target) != "" && route.FormatOf(target) != route.HTML &&
				files.Stem(path.Base(name)) == files.Stem(path.Base(target)) && versionIn(name) == versionIn(target) {
				return d
			}
		}
	}
	return site.Document{}
}

// documentAt returns what one of the address's targets holds: a file that all
// terms lead to is the whole, and one that names a release is of that release.
func (k known) documentAt(target string) site.Document {
	d, name := k.document, route.Decode(iri.WithoutFragment(target))
	if d.Tree.Version == nil {
		return d
	}
	c := d.Tree.Collection
	if v := c.Version(versionIn(name)); v != nil && v.Name != "" && v.HasPages() && (d.Resource == nil || v.Resource(d.Local()) != nil) {
		d = site.Document{Tree: v.Tree(), Resource: v.Resource(d.Local())}
	}
	if d.Resource != nil && d.Resource.AsModule() == nil && !strings.Contains(name, route.Decode(d.Local())) {
		return site.Document{Tree: d.Tree}
	}
	return d
}

func versionIn(address string) string {
	v, _ := version.InPath(cmp.Or(address, "/"))
	return v
}
