package render

import (
	"cmp"
	"html/template"
	"slices"
	"strings"

	"ldsite/generator/internal/model/route"
	"ldsite/generator/internal/model/site"
	"ldsite/generator/internal/pages/markup"
	"ldsite/generator/internal/pages/richtext"
	"ldsite/generator/internal/pages/theme"
)

// rootOf returns the way from a page to the site's root.
func (s *section) rootOf(path string) string {
	if path == notFoundPath {
		// The host serves this page at any depth.
		return s.site.Routes.Path()
	}
	return cmp.Or(strings.Repeat("../", strings.Count(path, "/")), "./")
}

// place is all that a frame knows of where its page lies.
type place struct {
	root   string
	inTree bool
}

func (s *section) frame(path string) (*Frame, error) {
	at := place{s.rootOf(path), s.tree.Version != nil && strings.HasPrefix(path, s.tree.Folder())}
	if cached, ok := s.frames.Load(at); ok {
		return cached.(*Frame), nil
	}
	w := s.scope.Writer(at.root)
	if at.inTree {
		w.Folder = route.Escape(s.tree.Folder())
	}
	f := &Frame{Root: at.root, Lang: s.site.Languages[0], Dir: markup.Direction(s.theme.Phrases.Text("search")), Site: s.siteFields(w)}
	if s.tree.Version != nil {
		f.Collection = s.collectionFields(w)
	}
	for _, part := range []struct {
		name string
		html *template.HTML
	}{{"head.html", &f.Head}, {"header.html", &f.Header}, {"sidebar.html", &f.Sidebar}, {"footer.html", &f.Footer}} {
		html, err := s.theme.Part(part.name, f)
		if err != nil {
			return nil, err
		}
		*part.html = template.HTML(strings.TrimSpace(string(html)))
	}
	s.frames.Store(at, f)
	return f, nil
}

func (s *section) siteFields(w *markup.Writer) Site {
	cfg := s.site.Config
	fields := Site{
		Title: cfg.Title, Description: cfg.Description, URL: cfg.URL, Navigation: s.navigation(w),
		StyleSheets: []string{w.Root + theme.StyleSheet}, Search: w.Root + route.Escape(s.searchFolder()),
		Languages:    strings.Join(s.languages(), " "),
		TextLanguage: s.theme.Phrases.Language, TextLanguages: strings.Join(s.theme.Phrases.Languages(), " "),
		Footer: template.HTML(s.prose.Markdown(cfg.Theme.Footer, richtext.Links{Resolve: func(href string) string { return settingURL(w.Root, href) }})),
	}
	if cfg.Theme.Logo != "" {
		fields.Logo = w.Root + route.Escape(logoPath(cfg.Theme.Logo))
	}
	if s.theme.HasStatic("custom.css") {
		fields.StyleSheets = append(fields.StyleSheets, w.Root+"custom.css")
	}
	return fields
}

// languages returns what the language switch offers: the default, and those
// that the data in view has.
func (s *section) languages() []string {
	return slices.DeleteFunc(slices.Clone(s.site.Languages), func(lang string) bool {
		switch {
		case lang == s.site.Languages[0]:
			return false
		case s.tree.Version != nil:
			return !slices.Contains(s.tree.Languages, lang)
		}
		return !slices.ContainsFunc(s.site.Collections, func(c *site.Collection) bool { return slices.Contains(c.Current.Languages, lang) })
	})
}

// navigation has the collections while they are few, and then the links of
// the settings, or else the first Markdown pages.
func (s *section) navigation(w *markup.Writer) (links []Link) {
	const most = 4
	for _, c := range s.current {
		if len(s.current) <= most && c.tree.Folder() != "" {
			title := w.Capture(func() { w.Labels(c.tree.Titles()) })
			if len(s.current) == 1 {
				title = s.theme.Phrases.HTML("browse")
			}
			links = append(links, Link{Title: title, URL: w.URL(c.tree.Page(""))})
		}
	}
	if len(s.site.Schemas) > 0 {
		links = append(links, Link{Title: s.theme.Phrases.HTML("schemas"), URL: w.Root + schemasPath})
	}
	for _, link := range s.site.Config.Theme.Navigation {
		links = append(links, Link{Title: escaped(link.Title), URL: settingURL(w.Root, link.URL)})
	}
	if pages := s.topPages(w.Root); len(s.site.Config.Theme.Navigation) == 0 && len(pages) <= most {
		links = append(links, pages...)
	}
	return links
}

func (s *section) collectionFields(w *markup.Writer) *Collection {
	t := s.tree
	c := &Collection{
		ID: t.Collection.ID, Namespace: t.Collection.Namespace, Version: t.Name, URL: w.URL(t.Page("")),
		Title: w.Capture(func() { w.Labels(t.Titles()) }), Lists: s.listLinks(w, false), Hierarchies: s.hierarchies(w),
	}
	add := func(key, path string) {
		c.Links = append(c.Links, Link{Title: s.theme.Phrases.HTML(key), URL: w.URL(route.Escape(path))})
	}
	if most := 30; len(c.Lists) > most {
		c.Lists = append(c.Lists[:most:most], Link{Title: s.theme.Phrases.HTML("showAll"), URL: c.URL})
	}
	if s.hasEvents() {
		add("timeline", s.own("timeline.html"))
	}
	if s.hasPlaces() {
		add("map", s.own("map.html"))
	}
	if s.hasModel() {
		add("dataModel", s.own("model.html"))
	}
	if len(s.others().subjects) > 0 {
		add("otherSubjects", s.own("other.html"))
	}
	if len(t.Collection.Releases) > 0 {
		add("changes", changesBase(t.Version)+".html")
		add("releases", releasesPath(t.Collection))
	}
	return c
}
