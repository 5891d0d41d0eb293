package render

import (
	"cmp"
	"html/template"
	"net/url"
	"path"
	"slices"
	"strings"
	"sync"

	"ldsite/generator/internal/model/route"
	"ldsite/generator/internal/model/site"
	"ldsite/generator/internal/pages/markup"
	"ldsite/generator/internal/pages/richtext"
	"ldsite/generator/internal/pages/theme"
)

// section renders the pages of one tree, or with an empty tree those that are
// in no collection.
type section struct {
	*renderer
	tree  site.Tree
	scope *markup.Scope
	// frames maps a root to its frame.
	frames    sync.Map
	lists     func() []*list
	others    func() *others
	hasEvents func() bool
}

func (r *renderer) newSection(t site.Tree) *section {
	s := &section{renderer: r, tree: t}
	s.scope = &markup.Scope{Tree: t, Site: r.site, Phrases: r.theme.Phrases, Prose: r.prose, Elsewhere: s.otherURL}
	s.lists, s.others = sync.OnceValue(s.findLists), sync.OnceValue(s.findOthers)
	s.hasEvents = sync.OnceValue(func() bool { return t.Collection.Dataset != nil && t.HasEvents() })
	return s
}

// own returns the path of a file of the tree that stands for no IRI.
func (s *section) own(name string) string { return s.tree.Folder() + "-/" + name }

func (s *section) title() string { return markup.PlainLabel(s.tree.Titles()[0].Value) }

// rootOf returns the way from a page to the site's root.
func (s *section) rootOf(path string) string {
	if path == notFoundPath {
		// The host serves this page at any depth.
		if address, err := url.Parse(s.site.Routes.URL); err == nil {
			return address.EscapedPath()
		}
	}
	return cmp.Or(strings.Repeat("../", strings.Count(path, "/")), "./")
}

func (s *section) frame(root string) (*Frame, error) {
	if cached, ok := s.frames.Load(root); ok {
		return cached.(*Frame), nil
	}
	w := s.scope.Writer(root)
	f := &Frame{Root: root, Lang: s.site.Languages[0], Dir: markup.Direction(s.theme.Phrases.Text("search")), Site: s.siteFields(w)}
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
	s.frames.Store(root, f)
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

func logoPath(setting string) string {
	return strings.TrimPrefix(path.Clean("/" + strings.ReplaceAll(setting, `\`, "/"))[1:], "static/")
}

// settingTarget returns the file in the site that a link in the settings
// names, with its fragment, or "" for a link to elsewhere.
func settingTarget(href string) (file, fragment string) {
	address, err := url.Parse(href)
	if err != nil || address.Scheme != "" || address.Host != "" {
		return "", ""
	}
	file = path.Clean("/" + address.Path)[1:]
	if name, isMarkdown := strings.CutSuffix(file, ".md"); isMarkdown {
		file = strings.TrimPrefix(name, "content/") + ".html"
	} else if file == "" || strings.HasSuffix(address.Path, "/") {
		file = path.Join(file, "index.html")
	}
	return file, address.EscapedFragment()
}

// settingURL returns the URL for a link in the settings, or "" if it is unsafe.
func settingURL(root, href string) string {
	switch file, fragment := settingTarget(href); {
	case file != "":
		return strings.TrimSuffix(root+route.Escape(file)+"#"+fragment, "#")
	case richtext.SafeURL(href):
		return href
	}
	return ""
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
			links = append(links, Link{Title: title, URL: w.Root + c.tree.Page("")})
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
		ID: t.Collection.ID, Namespace: t.Collection.Namespace, Version: t.Name, URL: w.Root + t.Page(""),
		Title: w.Capture(func() { w.Labels(t.Titles()) }), Lists: s.listLinks(w.Root, false), Hierarchies: s.hierarchies(w.Root),
	}
	add := func(key, path string) {
		c.Links = append(c.Links, Link{Title: s.theme.Phrases.HTML(key), URL: w.Root + route.Escape(path)})
	}
	if most := 30; len(c.Lists) > most {
		c.Lists = append(c.Lists[:most:most], Link{Title: s.theme.Phrases.HTML("showAll"), URL: c.URL})
	}
	if s.hasEvents() {
		add("timeline", s.own("timeline.html"))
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

func escaped(text string) template.HTML { return template.HTML(template.HTMLEscapeString(text)) }
