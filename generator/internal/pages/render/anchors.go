package render

import (
	"encoding/json"
	"net/url"
	"slices"
	"strings"

	"ldsite/generator/internal/model/route"
	"ldsite/generator/internal/pages/markup"
)

// Other generators put a vocabulary on one page, so that its terms are cited as
// #{IRI}, #{local name} or #{label}. The overview's script leads on from there.

func (s *section) anchorsPath() string { return s.own("anchors.json") }

// appendAnchorMap tells the script how to get from a term's IRI to its page: by
// its local name, unless that is listed here.
func (s *section) appendAnchorMap(w *markup.Writer) {
	t := s.tree
	if t.Collection.Vocabulary == nil {
		return
	}
	renamed := map[string]string{}
	for _, r := range slices.Concat(t.Resources, t.Collection.Removed) {
		if name, err := url.PathUnescape(r.Local); err != nil || t.Stem(r.Local) != t.Folder()+name {
			renamed[r.Local] = w.Root + t.Page(r.Local)
		}
	}
	pages, _ := json.Marshal(renamed) // A map of strings cannot fail.
	w.Start("meta", "name", "ldsite-terms", "content", t.Collection.Namespace, "data-pages", string(pages), "data-folder", w.Root+route.Escape(t.Folder()))
}

// addAnchors maps local names, and labels in lower case without spaces, to local names.
func (s *section) addAnchors() {
	if s.tree.Collection.Vocabulary == nil {
		return
	}
	s.plan.addFile(s.anchorsPath(), jsonContent(func() any {
		locals := map[string]string{}
		for d := range s.tree.Documents() {
			if d.Resource == nil {
				continue
			}
			for _, label := range d.Resource.Labels {
				if key := strings.ToLower(strings.Join(strings.Fields(label.Value), "")); locals[key] == "" {
					locals[key] = d.Local()
				}
			}
			locals[d.Local()] = d.Local()
		}
		return locals
	}))
}
