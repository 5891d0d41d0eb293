// Package tabular turns a collection into rows that a contributor can edit, and
// rows into changes of its statements.
package tabular

import (
	"cmp"
	"path/filepath"
	"slices"
	"strings"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/base/files"
	"ldsite/generator/internal/command/revision"
	"ldsite/generator/internal/input/sheet"
	"ldsite/generator/internal/rdf"
)

// Book is the sheets of one file.
type Book struct {
	Sheets []*sheet.Sheet
	// Into is the id of its collection, and Kind the kind of entity that its rows
	// are, as far as they are known.
	Into, Kind string
}

type importer struct {
	*revision.Revision
	problems *diag.List
	prefixes *rdf.Prefixes
	usages   map[string]*usage
	rows     []*row
	directory
	// scheme is the concept scheme that new terms are in, or "".
	scheme rdf.Term
	// said has what the rows say of each slot, and slots their order.
	said  map[slot]*saying
	slots []slot
}

// Import adds to a revision what the books change in its collection. The error
// is one of minting.
func Import(books []Book, r *revision.Revision, problems *diag.List) error {
	im := &importer{Revision: r, problems: problems, usages: map[string]*usage{}, said: map[slot]*saying{}}
	r.Prefixes = append(r.Prefixes, declaredPrefixes(books)...)
	im.prefixes = r.Version.Prefixes.With(r.Prefixes)
	var cover *sheet.Sheet
	for _, book := range books {
		cover = cmp.Or(im.readBook(book), cover)
	}
	im.index()
	referrals := slices.DeleteFunc(slices.Clone(im.rows), func(r *row) bool { return r.referral() == nil })
	im.rows = slices.DeleteFunc(im.rows, func(r *row) bool { return r.referral() != nil })
	if err := im.identify(); err != nil || problems.HasErrors() {
		return err
	}
	if err := im.settleScheme(cover, books[0]); err != nil {
		return err
	}
	for _, r := range im.rows {
		im.readRow(r)
	}
	for _, r := range referrals {
		im.readReferral(r)
	}
	im.apply()
	im.completeNewRows()
	return nil
}

func (im *importer) usageOf(kind string) *usage {
	if im.usages[kind] == nil {
		im.usages[kind] = usageOf(im.Version, kind)
	}
	return im.usages[kind]
}

// readBook returns the sheet that describes the whole scheme, if there is one.
func (im *importer) readBook(book Book) (cover *sheet.Sheet) {
	var skipped []string
	found := false
	for _, s := range book.Sheets {
		if isCover(s) {
			cover = s
		} else if prefixHeader(s) >= 0 || len(s.Rows) == 0 {
			continue
		} else if t := im.tableOf(s, book); t != nil {
			im.rows, found = append(im.rows, t.rows...), true
			cover = cmp.Or(cover, t.preamble())
		} else {
			skipped = append(skipped, `"`+s.Name+`"`)
		}
	}
	switch at := (diag.Position{File: book.Sheets[0].File}); {
	case !found:
		im.problems.Add(diag.Errorf(at, "no header was found in the first %d rows", sheet.HeaderRows).
			Hintf(`Head a column "IRI" or "Preferred label". To start from a sheet that fits, run "ldsite export %s".`, im.Collection.ID))
	case len(skipped) > 0:
		im.problems.Add(diag.Notef(at, "these sheets are hidden or have no header of terms, and were passed over: %s", strings.Join(skipped, ", ")).Named(diag.NotImported))
	}
	return cover
}

func (im *importer) tableOf(s *sheet.Sheet, book Book) *table {
	if s.Hidden || isInstructions(s, book) {
		return nil
	}
	return im.readTable(s, cmp.Or(book.Kind, im.kindOf(s)))
}

// isInstructions tells the sheets that are full of words that could be headings.
func isInstructions(s *sheet.Sheet, book Book) bool {
	return len(book.Sheets) > 1 && slices.Contains([]string{"help", "introduction", "instruction", "readme", "about"}, nameKey(s.Name))
}

// kindOf returns the one kind that the IRIs in a sheet are of, or else the one
// that it is named after, or "".
func (im *importer) kindOf(s *sheet.Sheet) string {
	if im.Collection.Dataset == nil {
		return ""
	}
	kinds := map[string]bool{}
	for _, t := range Subjects(s, im.prefixes) {
		if r := im.Version.Find(t).Resource; r != nil {
			kinds[r.FirstSegment()] = true
		}
	}
	if len(kinds) > 1 {
		return ""
	}
	for kind := range kinds {
		return kind
	}
	for _, name := range Names(s) {
		if slices.Contains(im.Names.Kinds(), name) {
			return name
		}
	}
	return ""
}

// Names returns what a sheet and its file are called, in lower case.
func Names(s *sheet.Sheet) []string {
	return []string{strings.ToLower(s.Name), strings.ToLower(files.Stem(filepath.Base(s.File)))}
}

// Subjects returns the IRIs by which a sheet names its rows.
func Subjects(s *sheet.Sheet, prefixes *rdf.Prefixes) (subjects []rdf.Term) {
	h := newHeadings(prefixes, nil)
	at := findHeader(s, h)
	if at < 0 {
		return nil
	}
	id := slices.IndexFunc(s.Rows[at].Cells, func(cell string) bool { return h.read(cell).job == identifies })
	for _, r := range s.Rows[at+1:] {
		name, _, _ := strings.Cut(clean(r.Cell(id)), " ")
		if t, ok := expand(prefixes, name); ok {
			subjects = append(subjects, t)
		}
	}
	return subjects
}

// completeNewRows puts new terms into their scheme.
func (im *importer) completeNewRows() {
	hasParent := map[rdf.Term]bool{}
	for _, s := range im.slots {
		for _, o := range im.said[s].values {
			if s.property == broader {
				hasParent[s.statement(o).S] = true
			}
		}
	}
	for _, r := range im.rows {
		if !r.isNew {
			continue
		}
		if im.classOf(r) != rdf.SKOS+"Concept" && im.classOf(r) != rdf.SKOS+"Collection" || im.scheme == "" {
			continue
		}
		im.Add(rdf.Triple{S: r.subject, P: rdf.SKOS + "inScheme", O: im.scheme})
		if im.classOf(r) == rdf.SKOS+"Concept" && !hasParent[r.subject] && im.placesAtTop(r.table) {
			im.Add(rdf.Triple{S: r.subject, P: rdf.SKOS + "topConceptOf", O: im.scheme})
		}
	}
}

// placesAtTop reports whether a row without a parent means to have none.
func (im *importer) placesAtTop(t *table) bool {
	has := func(test func(*column) bool) bool { return slices.ContainsFunc(t.columns, test) }
	return !t.uses(broader) && !t.uses(narrower) ||
		has(func(c *column) bool { return c.job == namesParent || c.job == namesChildren || c.property == broader })
}
