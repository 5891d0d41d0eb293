package render

import (
	"bufio"
	"cmp"
	"encoding/xml"
	"slices"
	"strings"

	"ldsite/generator/internal/model/route"
	"ldsite/generator/internal/model/site"
	"ldsite/generator/internal/pages/markup"
	"ldsite/generator/internal/rdf/change"
)

type atomFeed struct {
	XMLName xml.Name `xml:"http://www.w3.org/2005/Atom feed"`
	atomEntry
	Author  string      `xml:"author>name"`
	Entries []atomEntry `xml:"entry"`
}

type atomEntry struct {
	ID      string     `xml:"id"`
	Title   string     `xml:"title"`
	Updated string     `xml:"updated"`
	Links   []atomLink `xml:"link"`
	Summary string     `xml:"summary,omitempty"`
	Content string     `xml:"content,omitempty"`
}

type atomLink struct {
	Rel  string `xml:"rel,attr"`
	Href string `xml:"href,attr"`
}

func feedPath(c *site.Collection) string { return c.CurrentTree().Folder() + "-/changes.atom" }

func (s *section) appendFeedLink(w *markup.Writer) {
	if c := s.tree.Collection; len(c.Releases) > 0 {
		headLink(w, "alternate", w.Root+route.Escape(feedPath(c)), "application/atom+xml")
	}
}

func (s *section) writeFeed(w *bufio.Writer) error {
	c, url := s.tree.Collection, s.site.Routes.URL
	feed := atomFeed{Author: s.site.Config.Title, atomEntry: atomEntry{
		ID: s.tree.IRI(""), Title: s.title(),
		Links: []atomLink{{"self", url + route.Escape(feedPath(c))}, {"alternate", url + route.Escape(releasesPath(c))}},
	}}
	// Atom demands a time, and the clock must not reach the output. A release
	// that states no date takes that of the one before.
	date := "1970-01-01"
	for _, v := range c.Releases {
		date = cmp.Or(v.Date(), date)
		feed.Updated = max(feed.Updated, date+"T00:00:00Z")
		feed.Entries = append(feed.Entries, atomEntry{
			ID: v.Tree().IRI(""), Title: s.title() + " " + v.Name, Updated: date + "T00:00:00Z",
			Links:   []atomLink{{"alternate", url + route.Escape(changesBase(v)+".html")}},
			Summary: v.Changes().Summary(), Content: changedLabels(v.Changes()),
		})
	}
	slices.Reverse(feed.Entries)
	return writeXML(w, feed)
}

func changedLabels(set *change.Set) string {
	const most = 50
	var lines []string
	for _, kind := range change.Kinds() {
		var labels []string
		for _, c := range set.Changes {
			if c.Kinds[0] == kind && len(labels) <= most {
				labels = append(labels, c.Label)
			}
		}
		if len(labels) > most {
			labels[most] = "…"
		}
		if len(labels) > 0 {
			lines = append(lines, site.Words(string(kind))+": "+strings.Join(labels, "; ")+".")
		}
	}
	return strings.Join(lines, "\n")
}

func writeXML(w *bufio.Writer, document any) error {
	w.WriteString(xml.Header)
	encoder := xml.NewEncoder(w)
	encoder.Indent("", "  ")
	return encoder.Encode(document)
}
