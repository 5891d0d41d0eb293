package render

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"fmt"

	"ldsite/generator/internal/model/route"
	"ldsite/generator/internal/pages/markup"
	"ldsite/generator/internal/rdf"
)

// leanFrom is the number of resources from which every byte of a page counts
// towards a host's limit.
const leanFrom = 2000

const sharedScript = "shared.js"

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

// addShared writes once what all resources' pages would repeat. It is a script,
// which unlike data can be loaded by a page that was opened from a disk.
func (s *section) addShared() {
	if !s.isLean() {
		return
	}
	path := s.own(sharedScript)
	s.plan.addFile(path, func(out *bufio.Writer) error {
		frame, err := s.frame(path)
		if err != nil {
			return err
		}
		parts, err := json.Marshal(map[string]any{
			"head": frame.Head, "header": frame.Header, "sidebar": frame.Sidebar,
			"cite": s.theme.Phrases.HTML("cite"), "citation": s.sharedCitation(),
		})
		script, readErr := s.theme.Shared()
		fmt.Fprintf(out, "{\nconst shared = %s;\n%s}\n", parts, script)
		return errors.Join(err, readErr)
	})
}

// writeLean leaves a resource's header, sidebar, icon and other script
// to the shared one. The breadcrumbs lead to the overview, which has the same links.
func (p *Page) writeLean(out *bufio.Writer, frame *Frame) (err error) {
	page := out.AvailableBuffer()
	if w := p.writer; p.Kind == "resource" {
		p.Head, p.Header, p.Sidebar = "", `<div class="top"></div>`, ""
		p.Meta = w.Capture(func() {
			w.HTML(p.Meta)
			for _, sheet := range p.Site.StyleSheets {
				headLink(w, "stylesheet", sheet, "")
			}
			w.HTML(`<script defer src="`)
			w.Text(w.URL(route.Escape(p.own(sharedScript))))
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
