package render

import (
	"bufio"
	"cmp"
	"html/template"
	"slices"
	"strings"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/base/textfile"
	"ldsite/generator/internal/model/route"
	"ldsite/generator/internal/pages/article"
	"ldsite/generator/internal/pages/markup"
)

const (
	homePath     = "index.html"
	notFoundPath = "404.html"
)

func (r *renderer) loadContent(skip []string, problems *diag.List) {
	r.pages, r.pageAt = article.Load(r.site.Config.Path("content"), skip, problems), map[string]*article.Page{}
	slices.SortStableFunc(r.pages, func(a, b *article.Page) int { return cmp.Compare(a.Weight, b.Weight) })
	for _, page := range r.pages {
		r.pageAt[page.Path] = page
	}
}

// isOverview reports whether a page that the site has anyway takes in the
// Markdown at its path, such as a dataset's README.
func (r *renderer) isOverview(path string) bool {
	return path == schemasPath && len(r.site.Schemas) > 0 ||
		slices.ContainsFunc(r.current, func(s *section) bool { return s.tree.Stem("")+".html" == path })
}

func (r *renderer) introduction(path string) template.HTML {
	if page := r.pageAt[path]; page != nil {
		return template.HTML(page.HTML)
	}
	return ""
}

// addContent adds the user's own pages and files. It comes last, as these must
// not take the place of anything else.
func (r *renderer) addContent(skip []string, problems *diag.List) {
	generated := &Plan{batches: slices.Clip(r.plan.batches)}
	sources := map[string]string{}
	r.plan.sources = sources
	add := func(path, source string, content Content) {
		other, isTaken := sources[path]
		if !isTaken {
			_, isTaken = generated.File(path)
		}
		if !isTaken {
			sources[path] = source
			r.plan.addFile(path, content)
		} else if other != source {
			problems.Add(diag.Errorf(diag.Position{File: source}, "this would be published as %s, and so would %s", path, cmp.Or(other, "a file that ldsite writes")).
				Hintf("Rename it, or move it to another folder."))
		}
	}
	for _, file := range r.theme.Static {
		add(file.Path, cmp.Or(file.Source, "the theme"), readContent(file.Read))
	}
	for _, page := range r.pages {
		if page.Path != homePath && !r.isOverview(page.Path) {
			add(page.Path, page.Source, r.outer.page(page.Path, "content", func(p *Page, _ *markup.Writer) { p.fillContent(page) }))
		}
		for _, asset := range page.Assets {
			if _, isPublished := generated.File(asset.Path); !isPublished {
				add(asset.Path, asset.Source, readContent(func() ([]byte, error) { return textfile.Bytes(asset.Source) }))
			}
		}
	}
	r.addAddresses(skip, problems)
	if _, hasHome := r.plan.File(homePath); !hasHome {
		r.plan.addFile(homePath, r.outer.page(homePath, "home", (*Page).fillHome))
	}
	if sources[notFoundPath] == "" {
		r.plan.addFile(notFoundPath, r.outer.page(notFoundPath, "404", func(p *Page, _ *markup.Writer) { p.setTitle("notFound") }))
	}
	r.checkLinks(problems)
	r.checkThemeSettings(problems)
}

func readContent(read func() ([]byte, error)) Content {
	return func(w *bufio.Writer) error {
		data, err := read()
		w.Write(data)
		return err
	}
}

func (p *Page) fillContent(page *article.Page) {
	p.Title, p.Description = cmp.Or(page.Title, p.Title), cmp.Or(page.Description, p.Description)
	p.Content, p.Headings = template.HTML(page.HTML), page.Headings
	if page.Lang != "" {
		w := p.writer
		p.Content = w.Capture(func() { w.Element("div", func() { w.HTML(p.Content) }, "dir", "auto", "lang", page.Lang) })
	}
}

func (p *Page) fillHome(w *markup.Writer) {
	p.Title, p.Description = p.site.Config.Title, p.site.Config.Description
	if page := p.pageAt[homePath]; page != nil {
		p.fillContent(page)
	}
	for _, s := range p.current {
		t := s.tree
		card := Card{
			Title: w.Capture(func() { w.Labels(t.Titles()) }), Summary: w.Capture(func() { w.Summary(t.Version, t.Main) }),
			URL: w.Root + t.Page(""), Counts: s.listLinks(w, true),
		}
		if t.IsRelease() {
			card.Version = t.Name
		}
		p.Cards = append(p.Cards, card)
	}
	if len(p.site.Schemas) > 0 {
		card := Card{Title: p.theme.Phrases.HTML("schemas"), URL: w.Root + schemasPath}
		for _, set := range p.site.Schemas {
			for _, v := range set.Versions {
				if v.Newest {
					card.Counts = append(card.Counts, Link{Title: escaped(v.Folder), URL: w.Root + route.Escape(schemaPath(set, v))})
				}
			}
		}
		p.Cards = append(p.Cards, card)
	}
	p.Pages = p.topPages(w.Root)
	p.Meta = w.Capture(func() {
		p.describedBy(w, w.Root+catalogStem)
		p.catalog().embed(w)
	})
}

// topPages returns the Markdown pages at the top, and the first of each folder there.
func (r *renderer) topPages(root string) (links []Link) {
	for _, page := range r.pages {
		if name := strings.TrimSuffix(page.Path, "/index.html"); !strings.Contains(name, "/") && name != homePath && name != notFoundPath && !r.isOverview(page.Path) {
			links = append(links, Link{Title: escaped(page.Title), URL: root + route.Escape(page.Path)})
		}
	}
	return links
}
