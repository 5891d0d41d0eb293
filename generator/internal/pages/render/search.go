package render

import (
	"cmp"
	"slices"
	"strings"
	"sync"

	"ldsite/generator/internal/model/route"
	"ldsite/generator/internal/model/site"
	"ldsite/generator/internal/pages/markup"
	"ldsite/generator/internal/pages/richtext"
	"ldsite/generator/internal/pages/search"
	"ldsite/generator/internal/rdf/role"
)

// searchFolder returns the index that the section's pages use: that of the
// whole site, or in an old release or dev that of the version.
func (s *section) searchFolder() string {
	if s.tree.Version == nil || s.tree.IsCurrent() {
		return "-/search/"
	}
	return s.own("search/")
}

// searchIndex collects documents under the names of their lists.
type searchIndex struct {
	documents []search.Document
	kinds     []string
}

func (index *searchIndex) kind(name string) int {
	if !slices.Contains(index.kinds, name) {
		index.kinds = append(index.kinds, name)
	}
	return slices.Index(index.kinds, name)
}

func (r *renderer) addSearch(owner *section, sections []*section) {
	build := func() []search.File {
		var index searchIndex
		namespaces := map[string]string{}
		for _, s := range sections {
			s.addDocuments(&index)
			namespaces[cmp.Or(s.tree.Prefix(), s.tree.Collection.ID)] = s.tree.Collection.Namespace
		}
		if owner == r.outer {
			r.addOuterDocuments(&index)
		}
		return search.Build(index.documents, index.kinds, namespaces, r.theme.IsOwnStatic("-/search-index.js"))
	}
	// A preview asks for one file after another. A build takes all at once, and
	// then needs the memory.
	var mu sync.Mutex
	var kept []search.File
	r.plan.addJob(owner.searchFolder(), func(yield func(string, Content) bool) {
		mu.Lock()
		defer mu.Unlock()
		if kept == nil {
			kept = build()
		}
		for _, file := range kept {
			if !yield(owner.searchFolder()+file.Name, bytesContent(file.Data)) {
				return
			}
		}
		kept = nil
	})
}

func (s *section) addDocuments(index *searchIndex) {
	index.documents = slices.Grow(index.documents, len(s.tree.Resources))
	for _, l := range s.lists() {
		kind := index.kind(l.name)
		for _, r := range l.Resources {
			index.documents = append(index.documents, s.document(r, kind))
		}
	}
}

func (s *section) document(r *site.Resource, kind int) search.Document {
	g := s.tree.Graph
	d := search.Document{Path: s.tree.Page(r.Local), Kind: kind, Deprecated: r.Deprecated}
	for _, label := range r.Labels {
		d.Labels = append(d.Labels, search.Label{Value: markup.PlainLabel(label.Value), Lang: label.Lang})
	}
	names := r.OtherLabels()
	for _, t := range g.About(r.Subject()) {
		if role.IsOtherLabel(t.P) || role.LabelRank(t.P) > 0 {
			names = append(names, site.LiteralForms(g, t.O)...)
		} else if strings.Contains(string(t.P), "dentifie") { // identifier, hasIdentifier, identifiedBy
			if code := s.tree.CodeOf(t.O); code != "" && code != r.Local {
				names = append(names, site.Text{Value: code})
			}
		}
	}
	for _, name := range names {
		if !slices.Contains(r.Labels, name) {
			d.Names = append(d.Names, markup.PlainLabel(name.Value))
		}
	}
	d.Notations, d.Prefix = r.Notations(), s.tree.Prefix()
	d.Names = append(d.Names, r.Local)
	for _, text := range s.tree.DefinitionTexts(r.Subject()) {
		d.Definitions = append(d.Definitions, richtext.Plain(text.Value))
	}
	return d
}

func (r *renderer) addOuterDocuments(index *searchIndex) {
	add := func(key, path, title string, texts ...string) {
		index.documents = append(index.documents, search.Document{
			Path: route.Escape(path), Labels: []search.Label{{Value: title}}, Definitions: texts, Kind: index.kind(r.theme.Phrases.Text(key)),
		})
	}
	for _, page := range r.pages {
		if page.Title != "" && page.Path != notFoundPath {
			add("pages", page.Path, page.Title, page.Text)
		}
	}
	for _, set := range r.site.Schemas {
		for _, v := range set.Versions {
			add("schemas", schemaPath(set, v), v.Folder, v.Title, v.Description)
		}
	}
}
