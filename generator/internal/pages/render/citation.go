package render

import (
	"html/template"
	"strings"

	"ldsite/generator/internal/base/version"
	"ldsite/generator/internal/model/site"
	"ldsite/generator/internal/pages/markup"
)

// cited returns the tree that a citation names: the version's own, as that is
// what stays the same.
func (s *section) cited() (t site.Tree, isNamed bool) {
	if t = s.tree; t.Name != "" && (t.IsRelease() || !t.IsCurrent()) {
		return t.Tree(), true
	}
	return t, false
}

func (s *section) citation(w *markup.Writer, label, local string) template.HTML {
	t, isNamed := s.cited()
	return w.Capture(func() {
		if local != "" {
			w.Text("“")
			w.Labels([]site.Text{{Value: label}})
			w.Text("”. ")
		}
		w.Element("cite", func() { w.Labels([]site.Text{{Value: strings.TrimSuffix(s.title(), ".")}}) })
		if isNamed {
			w.Text(", " + t.Name)
			if t.Collection.Dataset != nil && !version.IsDate(t.Name) && t.Date() != "" {
				w.Text(" (" + t.Date() + ")")
			}
		}
		w.Text(". " + t.Cite(local))
	})
}

// sharedCitation is the citation of any resource. The script of lean pages puts
// in the label, and the local name that it finds in the page's cite-as link.
type sharedCitation struct {
	HTML template.HTML `json:"html"`
	// Linked stands before the local name in that link, and cited in the citation.
	Linked string `json:"linked"`
	cited  string
}

func (s *section) findSharedCitation() sharedCitation {
	const someone = "\uE000"
	cited, _ := s.cited()
	c := sharedCitation{Linked: strings.TrimSuffix(s.tree.Cite(someone), someone), cited: strings.TrimSuffix(cited.Cite(someone), someone)}
	html := strings.TrimSuffix(string(s.citation(s.scope.Writer(""), someone, someone)), someone)
	c.HTML = template.HTML(strings.Replace(html, someone, "<bdi></bdi>", 1) + "<data></data>")
	return c
}

// sharesCitation is false for a module, say, whose IRI has a pattern of its own.
func (s *section) sharesCitation(local string) bool {
	if !s.isLean() {
		return false
	}
	shared := s.sharedCitation()
	cited, _ := s.cited()
	return s.tree.Cite(local) == shared.Linked+local && cited.Cite(local) == shared.cited+local
}
