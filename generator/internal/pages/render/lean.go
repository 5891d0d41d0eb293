package render

import (
	"bufio"
	"bytes"
	"encoding/json"
	"fmt"

	"ldsite/generator/internal/model/route"
	"ldsite/generator/internal/pages/markup"
	"ldsite/generator/internal/rdf"
)

// leanFrom is the number of resources from which every byte of a page counts
// towards a host's limit.
const leanFrom = 2000

func (s *section) isLarge() bool { return s.tree.Version != nil && len(s.tree.Resources) >= leanFrom }

// withKindPrefixes lets Turtle write works:7, where a slash would need the whole IRI.
func (s *section) withKindPrefixes() *rdf.Prefixes {
	var kinds []rdf.Prefix
	for _, g := range s.tree.Groups() {
		if g.Kind != "" {
			kinds = append(kinds, rdf.Prefix{Name: g.Kind, Namespace: s.tree.Collection.Namespace + g.Kind + "/"})
		}
	}
	return s.tree.Prefixes.Shortening(kinds)
}

// isLean reports whether the tree's pages are cut to the bone. What an owner's
// template writes is never touched.
func (s *section) isLean() bool { return s.isLarge() && !s.theme.IsOwn() }

// addSidebar writes the sidebar once for all resources. It is a script, which
// unlike data can be loaded by a page that was opened from a disk.
func (s *section) addSidebar() {
	if !s.isLean() {
		return
	}
	path := s.own("side.js")
	s.plan.addFile(path, func(w *bufio.Writer) error {
		frame, err := s.frame(path)
		if err != nil {
			return err
		}
		html, err := json.Marshal(frame.Sidebar)
		fmt.Fprintf(w, "document.currentScript.dataset.sidebar = %s;\n", html)
		return err
	})
}

// writeLean leaves a resource's sidebar to the script: the overview, to which the
// breadcrumbs lead, has all its links.
func (p *Page) writeLean(out *bufio.Writer, frame *Frame) (err error) {
	page := out.AvailableBuffer()
	if w := p.writer; p.Kind == "resource" {
		p.Sidebar = `<div class="side"></div>`
		p.Meta = w.Capture(func() {
			w.HTML(p.Meta)
			w.HTML(`<script defer src="`)
			w.Text(w.URL(route.Escape(p.own("side.js"))))
			w.HTML(`"></script>`)
		})
		page, err = p.appendResource(page, frame)
	} else {
		buffer := bytes.NewBuffer(page)
		err = p.theme.Page(buffer, p.template, p)
		page = buffer.Bytes()
	}
	out.Write(markup.Unquoted(page))
	return err
}
