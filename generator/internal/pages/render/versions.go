package render

import (
	"html/template"
	"slices"

	"ldsite/generator/internal/model/route"
	"ldsite/generator/internal/model/site"
	"ldsite/generator/internal/pages/markup"
	"ldsite/generator/internal/rdf/change"
)

func changesBase(v *site.Version) string { return v.Tree().Folder() + "-/changes" }

func releasesPath(c *site.Collection) string { return c.CurrentTree().Folder() + "-/releases.html" }

func (s *section) addVersions() {
	t := s.tree
	if !t.IsCurrent() {
		s.addSearch(s, []*section{s})
	}
	switch {
	case len(t.Collection.Releases) == 0:
	case t.IsCurrent():
		s.plan.addFile(releasesPath(t.Collection), s.page(releasesPath(t.Collection), "releases", (*Page).fillReleases))
		s.plan.addFile(feedPath(t.Collection), s.writeFeed)
		if t.Collection.Dataset != nil {
			s.addChanges(t.Version)
			s.addSnapshots()
		}
	default:
		s.addChanges(t.Version)
	}
}

// pageIn returns the page of a term in another tree, or else that tree's overview.
func pageIn(t site.Tree, local string) (url string, found bool) {
	if local == "" || t.Resource(local) != nil || t.IsCurrent() && t.Collection.Gone(local) != nil {
		return t.Page(local), true
	}
	return t.Page(""), false
}

// banner warns of a page that is not the newest release.
func (s *section) banner(w *markup.Writer, local string) template.HTML {
	t := s.tree
	if t.IsCurrent() || t.IsRelease() && t.Version == t.Collection.Current {
		return ""
	}
	return w.Capture(func() {
		if t.Collection.Dataset != nil {
			url, _ := pageIn(t.Collection.CurrentTree(), local)
			w.Phrase("isSnapshot")
			w.Text(" ")
			w.LinkTo(url, func() { w.Phrase("workingData") })
			return
		}
		if t.IsRelease() {
			w.Phrase("isOldRelease")
		} else {
			w.Phrase("isDev")
		}
		if len(t.Collection.Releases) > 0 {
			url, _ := pageIn(t.Collection.CurrentTree(), local)
			w.Text(" ")
			w.LinkTo(url, func() { w.Phrase("toLatest") })
		}
	})
}

// versionSwitch leads to the same term in each version that has it.
func (s *section) versionSwitch(w *markup.Writer, local string) template.HTML {
	t := s.tree
	if len(t.Collection.Releases) == 0 || !t.Collection.Releases[0].HasPages() {
		return ""
	}
	return w.Capture(func() {
		w.Element("summary", func() {
			w.Phrase("version")
			w.Text(" " + s.versionName(t.Version))
		})
		w.Element("ul", func() {
			shown, isAll := s.nearVersions()
			for _, v := range slices.Backward(shown) {
				w.Element("li", func() { s.appendVersion(w, v, local) })
			}
			if !isAll {
				w.Element("li", func() { w.LinkTo(route.Escape(releasesPath(t.Collection)), func() { w.Phrase("showAll") }) })
			}
		})
	})
}

// maxVersions is how many versions a page names, unless it is in the current tree.
// Otherwise a site would grow as releases × releases.
const maxVersions = 20

// nearVersions returns the newest versions, and those around the tree's own.
func (s *section) nearVersions() (near []*site.Version, isAll bool) {
	all := s.tree.Collection.Versions()
	if s.tree.IsCurrent() || len(all) <= maxVersions {
		return all, true
	}
	const newest, around = maxVersions / 4, maxVersions / 4
	own := slices.Index(all, s.tree.Version)
	for i, v := range all {
		if i >= len(all)-newest || own-around <= i && i <= own+around || v == v.Collection.Current {
			near = append(near, v)
		}
	}
	return near, false
}

func (s *section) appendVersion(w *markup.Writer, v *site.Version, local string) {
	url, found := pageIn(v.Tree(), local)
	if !found {
		w.Element("span", func() {
			w.Text(s.versionName(v) + " ")
			w.Element("small", func() { w.Phrase("absent") })
		}, "class", "missing")
		return
	}
	current := ""
	if v == s.tree.Version {
		current = "true"
	}
	w.Element("a", func() {
		if w.Text(s.versionName(v)); v == v.Collection.Current {
			w.Badge("latest")
		}
	}, "href", w.Root+url, "aria-current", current)
}

// history lists the versions in which a term changed, newest first.
func (s *section) history(w *markup.Writer, local string) template.HTML {
	c := s.tree.Collection
	if c.Dataset != nil {
		return s.origin(w, local)
	}
	if len(c.Releases) == 0 {
		return ""
	}
	return w.Capture(func() {
		shown := 0
		for _, v := range slices.Backward(c.Versions()) {
			changed := v.Changes().Of(local)
			if changed == nil {
				continue
			}
			if shown++; shown > maxVersions && !s.tree.IsCurrent() {
				url, _ := pageIn(c.CurrentTree(), local)
				w.Element("div", func() { w.LinkTo(url, func() { w.Phrase("showAll") }) })
				break
			}
			url, found := pageIn(v.Tree(), local)
			if !found {
				url = route.Escape(changesBase(v) + ".html")
			}
			w.Element("div", func() {
				w.LinkTo(url, func() { w.Text(v.Name) })
				appendKinds(w, changed.Kinds)
			})
		}
	})
}

func appendKinds(w *markup.Writer, kinds []change.Kind) {
	for _, kind := range kinds {
		w.Badge(string(kind))
	}
}

func (p *Page) fillReleases(w *markup.Writer) {
	p.setTitle("releases")
	c := p.tree.Collection
	for _, v := range slices.Backward(c.Versions()) {
		release := Release{
			Version: p.versionName(v), URL: w.Root + v.Tree().Page(""), ChangesURL: w.Root + route.Escape(changesBase(v)+".html"),
			IsLatest: v == c.Current, OfDataset: c.Dataset != nil, Terms: len(v.Resources), Summary: changeCounts(w, v.Changes()),
			Downloads: p.downloads(w, w.Root+route.Escape(v.Tree().WholeStem())),
		}
		if v.IsRelease() && v.Date() != v.Name {
			release.Date = v.Date()
		}
		p.Releases = append(p.Releases, release)
	}
	p.Meta = w.Capture(func() { p.appendFeedLink(w) })
}
