package tabular

import (
	"slices"
	"strings"

	"ldsite/generator/internal/input/sheet"
	"ldsite/generator/internal/model/site"
	"ldsite/generator/internal/rdf"
)

// Clues is what a book says of the vocabulary that it could start.
type Clues struct {
	// HasTerms says that it has a column of labels, with rows below.
	HasTerms         bool
	Namespace, Title string
	Languages        []string
}

// Survey reads a book for which there are no settings yet.
func Survey(book Book) (clues Clues) {
	prefixes := rdf.NewPrefixes(declaredPrefixes([]Book{book}), rdf.UsualPrefixes())
	h := newHeadings(prefixes, nil)
	namespaces := map[string]int{}
	for _, s := range book.Sheets {
		if isCover(s) {
			clues.Title = Field(s, "Title")
		} else if at := findHeader(s, h); at >= 0 && !s.Hidden && !isInstructions(s, book) {
			clues.readHeader(s, at, h)
			for _, t := range Subjects(s, prefixes) {
				namespaces[namespaceOf(string(t))]++
			}
		}
	}
	if len(namespaces) > 0 {
		clues.Namespace = site.MostFirst(namespaces)[0]
	}
	return clues
}

func (c *Clues) readHeader(s *sheet.Sheet, at int, h *headings) {
	add := func(tag string) {
		if tag = usualTag(strings.ToLower(clean(tag))); rdf.IsLanguageTag(tag) && len(strings.Split(tag, "-")[0]) <= 3 && !slices.Contains(c.Languages, tag) {
			c.Languages = append(c.Languages, tag)
		}
	}
	var isLabelled, isUntagged, hasCodes bool
	for i, cell := range s.Rows[at].Cells {
		found := h.read(cell)
		if found.job == labels || found.property == rdf.SKOS+"prefLabel" || found.property == rdf.RDFS+"label" {
			isLabelled, isUntagged = true, isUntagged || found.form == ""
			add(string(found.form))
		}
		if found.job == givesLanguage {
			hasCodes = true
			for _, r := range s.Rows[at+1:] {
				add(r.Cell(i))
			}
		}
	}
	if isUntagged && !hasCodes && !slices.Contains(c.Languages, "en") {
		c.Languages = slices.Insert(c.Languages, 0, "en")
	}
	c.HasTerms = c.HasTerms || isLabelled && at+1 < len(s.Rows)
}

// namespaceOf takes an underscore before a number for the end of one.
func namespaceOf(iri string) string {
	if start := strings.TrimRight(iri, "0123456789"); strings.HasSuffix(start, "_") {
		return start
	}
	return iri[:strings.LastIndexAny(strings.TrimSuffix(iri, "/"), "/#")+1]
}
