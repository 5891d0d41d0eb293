package render

import (
	"bufio"
	"encoding/xml"
	"fmt"
	"slices"

	"ldsite/generator/internal/model/route"
)

// maxSitemap is the most pages that the sitemap protocol allows in a file.
const maxSitemap = 50_000

// addSitemap lists the pages that bare IRIs lead to, and no older version.
func (r *renderer) addSitemap() {
	r.plan.addJob("sitemap", func(yield func(string, Content) bool) {
		pages := r.sitemapPages()
		if len(pages) <= maxSitemap {
			yield("sitemap.xml", r.sitemap("urlset", "url", pages))
			return
		}
		var parts []string
		for part := range slices.Chunk(pages, maxSitemap) {
			parts = append(parts, fmt.Sprintf("sitemap-%d.xml", len(parts)+1))
			if !yield(parts[len(parts)-1], r.sitemap("urlset", "url", part)) {
				return
			}
		}
		yield("sitemap.xml", r.sitemap("sitemapindex", "sitemap", parts))
	})
}

func (r *renderer) sitemapPages() []string {
	pages := []string{homePath}
	for _, page := range r.pages {
		if page.Path != homePath && page.Path != notFoundPath && !r.isOverview(page.Path) {
			pages = append(pages, route.Escape(page.Path))
		}
	}
	for _, set := range r.site.Schemas {
		for _, v := range set.Versions {
			pages = append(pages, route.Escape(schemaPath(set, v)))
		}
	}
	for _, s := range r.current {
		if overview := s.tree.Page(""); overview != homePath {
			pages = append(pages, overview)
		}
		for _, resource := range s.tree.Resources {
			pages = append(pages, s.tree.Page(resource.Local))
		}
	}
	return pages
}

// sitemap takes URLs below the site's, which hold nothing that XML must escape.
func (r *renderer) sitemap(outer, inner string, urls []string) Content {
	return func(w *bufio.Writer) error {
		fmt.Fprintf(w, "%s<%s xmlns=\"http://www.sitemaps.org/schemas/sitemap/0.9\">\n", xml.Header, outer)
		start, end := "<"+inner+"><loc>"+string(escaped(r.site.Routes.URL)), "</loc></"+inner+">\n"
		for _, url := range urls {
			w.WriteString(start)
			w.WriteString(url)
			w.WriteString(end)
		}
		fmt.Fprintf(w, "</%s>\n", outer)
		return nil
	}
}
