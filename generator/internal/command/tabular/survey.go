package tabular

import (
	"cmp"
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
	// Assumed is the language that labels get because the book gives none, or "".
	Assumed string
}

// Survey reads a book for which there are no settings yet.
func Survey(book Book) (clues Clues) {
	prefixes := rdf.NewPrefixes(declaredPrefixes([]Book{book}), rdf.UsualPrefixes())
	h := newHeadings(prefixes, nil)
	namespaces := map[string]int{}
	for _, s := range book.Sheets {
		if isCover(s) {
			clues.Title = field(s, "Title")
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
	add := func(f form) {
		if tag := usualTag(string(writtenTag(string(f)))); tag != "" && !slices.Contains(c.Languages, tag) {
			c.Languages = append(c.Languages, tag)
		}
	}
	var isLabelled, hasCodes bool
	assumed := ""
	for i, cell := range s.Rows[at].Cells {
		found := h.read(cell)
		if found.holdsLabels() {
			if add(found.form); found.form == "" && assumed == "" {
				assumed = cmp.Or(labelLanguage(cell), "en")
			}
			isLabelled = true
		}
		if found.job == givesLanguage {
			hasCodes = true
			for _, r := range s.Rows[at+1:] {
				add(cmp.Or(languageForm(clean(r.Cell(i))), writtenTag(clean(r.Cell(i)))))
			}
		}
	}
	if assumed != "" && !hasCodes && !slices.Contains(c.Languages, assumed) {
		c.Languages, c.Assumed = slices.Insert(c.Languages, 0, assumed), assumed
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
