package render

import (
	"html/template"
	"sync"

	"ldsite/generator/internal/model/site"
	"ldsite/generator/internal/pages/markup"
)

// section renders the pages of one tree, or with an empty tree those that are
// in no collection.
type section struct {
	*renderer
	tree  site.Tree
	scope *markup.Scope
	// frames maps a place to its frame.
	frames sync.Map
	// stencils maps a shape to its stencil.
	stencils sync.Map
	// properties maps a class to the mentions that give it as a domain.
	properties sync.Map
	model      func() *model
	families   func() []family
	lists      func() []*list
	others     func() *others
	hasEvents  func() bool
	hasPlaces  func() bool

	sharedCitation func() sharedCitation
}

func (r *renderer) newSection(t site.Tree) *section {
	s := &section{renderer: r, tree: t}
	s.scope = &markup.Scope{Tree: t, Site: r.site, Phrases: r.theme.Phrases, Prose: r.prose, Elsewhere: s.otherURL}
	s.lists, s.others = sync.OnceValue(s.findLists), sync.OnceValue(s.findOthers)
	s.hasEvents = sync.OnceValue(func() bool { return t.Collection.Dataset != nil && t.HasEvents() })
	s.hasPlaces = sync.OnceValue(t.HasPlaces)
	s.families = sync.OnceValue(s.findFamilies)
	s.model, s.sharedCitation = sync.OnceValue(s.findModel), sync.OnceValue(s.findSharedCitation)
	return s
}

// own returns the path of a file of the tree that stands for no IRI.
func (s *section) own(name string) string { return s.tree.Folder() + "-/" + name }

func (s *section) title() string { return markup.PlainLabel(s.tree.Titles()[0].Value) }

func escaped(text string) template.HTML { return template.HTML(template.HTMLEscapeString(text)) }
