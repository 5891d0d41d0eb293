package render

import (
	"bufio"
	"encoding/json"
	"sync"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/model/site"
	"ldsite/generator/internal/pages/article"
	"ldsite/generator/internal/pages/richtext"
	"ldsite/generator/internal/pages/theme"
)

type renderer struct {
	plan  *Plan
	site  *site.Site
	theme *theme.Theme
	prose *richtext.Renderer
	// pages holds the Markdown pages by weight, and pageAt by path.
	pages  []*article.Page
	pageAt map[string]*article.Page
	// outer renders the pages that are in no collection, and current holds the
	// section of each collection that bare IRIs lead to.
	outer             *section
	current           []*section
	sections          map[site.Tree]*section
	hasClassTemplates bool
}

// New lays out a site's files. It reads the Markdown, templates and static
// files beside the settings, but nothing in the folders to skip.
func New(s *site.Site, skip []string, problems *diag.List) *Plan {
	r := &renderer{plan: &Plan{}, site: s, prose: richtext.New(), sections: map[site.Tree]*section{}}
	r.loadContent(skip, problems)
	if r.theme = theme.Load(s.Config, s.Languages, skip, problems); r.theme == nil {
		return r.plan
	}
	r.hasClassTemplates = r.theme.HasFolder(classTemplates)
	r.outer = r.newSection(site.Tree{})
	// This reads every statement, and can do so beside the rest.
	var checks sync.WaitGroup
	defer checks.Wait()
	var sections []*section
	for _, c := range s.Collections {
		checks.Go(func() { r.warnOfXMLGaps(c, problems) })
		for _, t := range c.Trees() {
			section := r.newSection(t)
			r.sections[t] = section
			if sections = append(sections, section); t.IsCurrent() {
				r.current = append(r.current, section)
			}
		}
	}

	// The long jobs come first, so that no core is left alone with one at the end.
	r.addSearch(r.outer, r.current)
	r.addSitemap()
	r.addIndexes()
	for _, s := range sections {
		s.addWholeGraph()
		s.addLists()
		s.addTimeline()
		s.addMap()
		s.addOthers()
		s.addModel()
		s.addOverview()
		s.addNavigation()
		s.addShared()
		s.addVersions()
	}
	for _, s := range sections {
		s.addResources()
	}
	r.addSchemas()
	r.addCatalog()
	r.addPhrases()
	r.plan.Add(".nojekyll", nil)
	r.addContent(skip, problems)
	return r.plan
}

func (r *renderer) addPhrases() {
	for _, lang := range r.theme.Phrases.Languages() {
		r.plan.addFile("-/text/"+lang+".json", jsonContent(func() any { return r.theme.Phrases.In(lang) }))
	}
}

func jsonContent(value func() any) Content {
	return func(w *bufio.Writer) error { return json.NewEncoder(w).Encode(value()) }
}
