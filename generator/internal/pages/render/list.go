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
	pager
	name    string
	heading template.HTML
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
		taken[slug], l.pager = true, pager{base: s.own("list-" + slug), items: len(g.Resources)}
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
func (s *section) listLinks(root string, counted bool) (links []Link) {
	for _, l := range s.lists() {
		link := Link{Title: l.heading, URL: root + l.url(0)}
		if counted {
			link.Count = l.items
		}
		links = append(links, link)
	}
	return links
}

func (s *section) addLists() {
	for _, l := range s.lists() {
		letters := sync.OnceValue(func() []letter { return findLetters(l.Sorted()) })
		columns := sync.OnceValue(func() []rdf.Term {
			if s.tree.Collection.Vocabulary != nil {
				return nil
			}
			return l.Columns()
		})
		s.plan.addJob(l.base, func(yield func(string, Content) bool) {
			s.paged(yield, l.pager, "list", func(p *Page, w *markup.Writer, page int) { p.fillList(w, l, page, letters(), columns()) })
		})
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

func (p *Page) fillList(w *markup.Writer, l *list, page int, letters []letter, columns []rdf.Term) {
	phrases, resources := p.theme.Phrases, itemsOn(page, l.Sorted())
	p.Title, p.Heading = l.name, l.heading
	p.List = &List{Kind: l.name, Count: l.items, Columns: []template.HTML{phrases.HTML("name")}}
	if p.hasModel() {
		p.List.Model = w.Root + p.modelURL(l)
	}
	for _, property := range columns {
		p.List.Columns = append(p.List.Columns, w.NameOf(property).HTML)
	}
	withDefinition := len(columns) < 2 && slices.ContainsFunc(resources, func(r *site.Resource) bool { return p.tree.DefinitionTexts(r.Subject()) != nil })
	if withDefinition {
		p.List.Columns = append(p.List.Columns, phrases.HTML("dcterms:description"))
	}
	anchors := map[int]string{}
	for n, letter := range letters {
		anchors[letter.index] = "-letter-" + strconv.Itoa(n)
		p.List.Letters = append(p.List.Letters, Link{Title: escaped(letter.initial), URL: w.Root + l.url(letter.index/pageSize) + "#" + anchors[letter.index]})
	}
	for i, r := range resources {
		p.List.Rows = append(p.List.Rows, w.Capture(func() {
			w.Element("th", func() { appendTerm(w, r) }, "scope", "row", "id", anchors[page*pageSize+i])
			for _, property := range columns {
				w.Element("td", func() { appendCell(w, p.tree.Graph.Values(r.Subject(), property)) })
			}
			if withDefinition {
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

func (s *section) addTimeline() {
	if s.tree.Collection.Dataset == nil {
		return
	}
	s.plan.addJob(s.own("timeline"), func(yield func(string, Content) bool) {
		events := s.tree.Events()
		if len(events) == 0 {
			return
		}
		s.paged(yield, pager{base: s.own("timeline"), items: len(events)}, "timeline", func(p *Page, w *markup.Writer, page int) {
			p.setTitle("timeline")
			for _, event := range itemsOn(page, events) {
				if len(p.Years) == 0 || p.Years[len(p.Years)-1].Year != event.Year {
					p.Years = append(p.Years, Year{Year: event.Year})
				}
				year := &p.Years[len(p.Years)-1]
				year.Events = append(year.Events, w.Capture(func() {
					w.Resource(event.Resource)
					w.Aside(func() {
						w.HTML(w.NameOf(event.Property).HTML)
						w.Text(": ")
						w.Leaf("span", event.Date, "class", "typed")
					})
				}))
			}
		})
	})
}
