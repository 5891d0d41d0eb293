package render

import (
	"html/template"
	"strings"

	"ldsite/generator/internal/pages/markup"
)

// The built-in templates of a resource only test whether its fields are empty,
// and print them. So they run once for each shape of page, with marks for the
// fields, and the pages are filled in from that. Running them for each page
// would take a sixth of a large build.

// stencil is the text of a page, cut where fields go. Each piece but the first
// starts with the number of a field, as one byte.
type stencil []string

// mark is in no HTML that the theme or the data can make.
const mark = "<\x00"

// shape is all that decides a stencil.
type shape struct {
	frame *Frame
	// filled has a bit for each field that is not empty.
	filled   uint64
	sections string
}

// slots returns the fields that differ between resources, but for their rows.
func (p *Page) slots() []*template.HTML {
	r := p.Resource
	slots := append(make([]*template.HTML, 0, 24), &p.Meta, &p.Heading, &p.Banner, &p.Breadcrumbs, &p.Versions, &p.Pager,
		&r.Types, &r.Definition, &r.Identifiers, &r.Notice, &r.Downloads, &r.Citation, &r.History)
	for i := range r.Sections {
		slots = append(slots, &r.Sections[i].Body)
	}
	return slots
}

// appendResource appends what the built-in templates make of a resource's page.
func (p *Page) appendResource(page []byte, frame *Frame) ([]byte, error) {
	values := append(make([]template.HTML, 0, 24), p.Resource.Rows.HTML(), p.Resource.Housekeeping.HTML())
	for _, slot := range p.slots() {
		values = append(values, *slot)
	}
	key := shape{frame: frame}
	for i, value := range values {
		if value != "" {
			key.filled |= 1 << i
		}
	}
	for _, section := range p.Resource.Sections {
		key.sections += section.ID
	}
	cut, ok := p.stencils.Load(key)
	if !ok {
		made, err := p.cutStencil()
		if err != nil {
			return nil, err
		}
		cut, _ = p.stencils.LoadOrStore(key, made)
	}
	pieces := cut.(stencil)
	page = append(page, pieces[0]...)
	for _, piece := range pieces[1:] {
		page = append(append(page, values[piece[0]-'A']...), piece[1:]...)
	}
	return page, nil
}

// cutStencil overwrites the page's fields.
func (p *Page) cutStencil() (stencil, error) {
	markOf := func(i int) template.HTML { return template.HTML(mark + string(rune('A'+i))) }
	tables := []*markup.Rows{&p.Resource.Rows, &p.Resource.Housekeeping}
	var tableMarks []string
	for i, rows := range tables {
		if len(*rows) > 0 {
			*rows = markup.Rows{{Name: markOf(i)}}
			tableMarks = append(tableMarks, string(rows.HTML()), string(markOf(i)))
		}
	}
	for i, slot := range p.slots() {
		if *slot != "" {
			*slot = markOf(len(tables) + i)
		}
	}
	var page strings.Builder
	err := p.theme.Page(&page, p.template, p)
	return strings.Split(strings.NewReplacer(tableMarks...).Replace(page.String()), mark), err
}
