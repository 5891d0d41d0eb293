package render

import (
	"cmp"
	"html/template"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"ldsite/generator/internal/base/clip"
	"ldsite/generator/internal/model/site"
	"ldsite/generator/internal/pages/markup"
	"ldsite/generator/internal/rdf"
)

// list is the A–Z list of one group.
type list struct {
	*site.Group
	// base is the path of its first page without the extension, and the folder of its data.
	base    string
	name    string
	heading template.HTML
	layout  func() *listLayout
}

// listLayout is what only a list's own pages and data need.
type listLayout struct {
	pager
	letters        []letter
	columns        []rdf.Term
	withDefinition bool
	facets         []site.Facet
}

func (l *list) url() string { return pager{base: l.base}.url(0) }

func (s *section) layOut(l *list) *listLayout {
	sorted := l.Sorted()
	layout := &listLayout{
		pager:   steadyPager(l.base, len(sorted), func(i int) uint32 { return site.Hash(sorted[i].Local) }),
		letters: findLetters(sorted), facets: l.Facets(),
	}
	if s.tree.Collection.Dataset != nil {
		layout.columns = l.Columns()
	}
	layout.withDefinition = len(layout.columns) < 2 && slices.ContainsFunc(sorted, func(r *site.Resource) bool { return s.tree.DefinitionTexts(r.Subject()) != nil })
	return layout
}

var unfitForSlug = regexp.MustCompile(`[^a-z0-9]+`)

func (s *section) findLists() (lists []*list) {
	taken := map[string]bool{}
	for _, g := range s.tree.Groups() {
		l := &list{Group: g}
		l.name, l.heading = s.nameGroup(g)
		identity := g.Kind + string(g.Family) + string(g.Class)
		slug := strings.Trim(unfitForSlug.ReplaceAllString(strings.ToLower(g.Kind+string(g.Family)+g.Class.LocalName()), "-"), "-")
		if slug == "" || len(slug) > 60 || taken[slug] {
			slug = shortHash(identity + strconv.Itoa(len(lists)))
		}
		// The start keeps it clear of the names that Windows forbids.
		taken[slug], l.base = true, s.own("list-"+slug)
		l.layout = sync.OnceValue(func() *listLayout { return s.layOut(l) })
		lists = append(lists, l)
	}
	return lists
}

func (s *section) nameGroup(g *site.Group) (string, template.HTML) {
	switch {
	case g.Class != "":
		name := s.scope.NameOf(g.Class)
		return name.Text, name.HTML
	case g.Kind != "":
		name := cmp.Or(g.Title, site.Words(g.Kind), g.Kind)
		return name, escaped(name)
	}
	return s.theme.Phrases.Text(string(g.Family)), s.theme.Phrases.HTML(string(g.Family))
}

// listOf returns nil for a resource that is in no list.
func (s *section) listOf(r *site.Resource) *list {
	group := r.Group()
	for _, l := range s.lists() {
		if l.Group == group {
			return l
		}
	}
	return nil
}

// listLinks leaves out the counts where they would change every page with each edit.
func (s *section) listLinks(w *markup.Writer, counted bool) (links []Link) {
	for _, l := range s.lists() {
		link := Link{Title: l.heading, URL: w.URL(l.url())}
		if counted {
			link.Count = len(l.Resources)
		}
		links = append(links, link)
	}
	return links
}

func (s *section) addLists() {
	for _, l := range s.lists() {
		s.plan.addJob(l.base+".", func(yield func(string, Content) bool) {
			s.paged(yield, l.layout().pager, "list", func(p *Page, w *markup.Writer, page int) { p.fillList(w, l, page) })
		})
		s.addListData(l)
	}
}

// letter is where an initial starts in a list.
type letter struct {
	initial string
	index   int
}

func findLetters(sorted []*site.Resource) (letters []letter) {
	const most = 64
	for i, r := range sorted {
		initial := "#"
		for _, first := range norm.NFD.String(clip.Words(r.Label(), 4)) {
			if unicode.IsLetter(first) {
				initial = string(unicode.ToUpper(first))
			}
			break
		}
		if !slices.ContainsFunc(letters, func(l letter) bool { return l.initial == initial }) {
			if letters = append(letters, letter{initial, i}); len(letters) > most {
				return nil
			}
		}
	}
	if len(sorted) < 30 || len(letters) < 2 {
		return nil
	}
	return letters
}

func (p *Page) fillList(w *markup.Writer, l *list, page int) {
	phrases, layout := p.theme.Phrases, l.layout()
	p.Title, p.Heading, p.explores = l.name, l.heading, true
	p.List = &List{Kind: l.name, Count: layout.items, IsFirst: page == 0, Columns: []template.HTML{phrases.HTML("name")}}
	p.List.Data, p.List.Controls = fileName(l.base), w.Capture(func() { p.appendControls(w, layout) })
	if p.hasModel() {
		p.List.Model = w.Root + p.modelURL(l)
	}
	for _, property := range layout.columns {
		p.List.Columns = append(p.List.Columns, w.NameOf(property).HTML)
	}
	if layout.withDefinition {
		p.List.Columns = append(p.List.Columns, phrases.HTML("dcterms:description"))
	}
	anchors := map[int]string{}
	for n, letter := range layout.letters {
		anchors[letter.index] = "-letter-" + strconv.Itoa(n)
		url := w.URL(layout.urlOf(letter.index, anchors[letter.index]))
		p.List.Letters = append(p.List.Letters, Link{Title: escaped(letter.initial), URL: url})
	}
	for i := layout.start(page); i < layout.start(page+1); i++ {
		r := l.Sorted()[i]
		p.List.Rows = append(p.List.Rows, w.Capture(func() {
			w.Element("th", func() { appendTerm(w, r) }, "scope", "row", "id", anchors[i])
			for _, property := range layout.columns {
				w.Element("td", func() { appendCell(w, p.tree.Graph.Values(r.Subject(), property)) })
			}
			if layout.withDefinition {
				w.Element("td", func() { w.Summary(p.tree.Version, r.Subject()) })
			}
		}))
	}
}

func appendCell(w *markup.Writer, run []rdf.Triple) {
	const most = 3
	if len(run) > 1 && run[0].O.Lang() != run[1].O.Lang() {
		w.Labels(w.Tree.Texts(run))
		return
	}
	for i, t := range run[:min(len(run), most)] {
		if i > 0 {
			w.Text("; ")
		}
		w.Brief(t.O)
	}
	if len(run) > most {
		w.Text(" …")
	}
}
