package tabular

import (
	"cmp"
	"path/filepath"
	"slices"
	"strings"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/base/files"
	"ldsite/generator/internal/input/sheet"
	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/iri"
	"ldsite/generator/internal/rdf/role"
	"ldsite/generator/internal/rdf/xsd"
)

// coverFields has the properties of the fields in voc4cat's sheet "Concept Scheme".
var coverFields = map[string]rdf.Term{
	"title": rdf.SKOS + "prefLabel", "description": rdf.SKOS + "definition", "version": rdf.OWL + "versionInfo",
	"createddate": rdf.DCTerms + "created", "modifieddate": rdf.DCTerms + "modified", "creator": rdf.DCTerms + "creator",
	"contributor": rdf.DCTerms + "contributor", "publisher": rdf.DCTerms + "publisher", "custodian": rdf.DCAT + "contactPoint",
	"provenance": rdf.SKOS + "historyNote", "historynote": rdf.SKOS + "historyNote", "cataloguepid": rdf.DCTerms + "identifier",
	"homepage": rdf.FOAF + "homepage", "conformsto": rdf.DCTerms + "conformsTo",
	"documentation": rdf.RDFS + "seeAlso", "issuetracker": rdf.RDFS + "seeAlso", "helpdesk": rdf.RDFS + "seeAlso", "repository": rdf.RDFS + "seeAlso",
}

// field returns a value from the sheet that describes a whole scheme, or "".
func field(s *sheet.Sheet, name string) string {
	for _, r := range s.Rows[:min(len(s.Rows), sheet.HeaderRows)] {
		if nameKey(r.Cell(0)) == nameKey(name) {
			return clean(r.Cell(1))
		}
	}
	return ""
}

func isCover(s *sheet.Sheet) bool {
	return nameKey(s.Name) == "conceptscheme" && field(s, "Title") != ""
}

// schemeField starts the rows above the header in which SKOS Play describes a scheme.
const schemeField = "ConceptScheme URI"

// preamble returns those rows, or nil.
func (t *table) preamble() *sheet.Sheet {
	above := *t.Sheet
	if above.Rows = t.Rows[:slices.IndexFunc(t.Rows, func(r sheet.Row) bool { return r.Number == t.header.Number })]; field(&above, schemeField) == "" {
		return nil
	}
	return &above
}

func prefixHeader(s *sheet.Sheet) int {
	return slices.IndexFunc(s.Rows[:min(len(s.Rows), sheet.HeaderRows)], func(r sheet.Row) bool {
		return nameKey(r.Cell(0)) == "prefix" && nameKey(r.Cell(1)) == "namespace"
	})
}

// declaredPrefixes reads the sheets with the columns Prefix and Namespace, and
// rows such as: PREFIX, ex, https://example.org/.
func declaredPrefixes(books []Book) (prefixes []rdf.Prefix) {
	add := func(r sheet.Row, column int) {
		name, namespace := strings.TrimSuffix(clean(r.Cell(column)), ":"), strings.Trim(clean(r.Cell(column+1)), "<>")
		if name != "" && iri.IsAbsolute(namespace) && iri.Check(namespace) == nil {
			prefixes = append(prefixes, rdf.Prefix{Name: name, Namespace: namespace})
		}
	}
	for _, book := range books {
		for _, s := range book.Sheets {
			at := prefixHeader(s)
			for i, r := range s.Rows {
				if at >= 0 && i > at {
					add(r, 0)
				} else if i < sheet.HeaderRows && slices.Contains([]string{"PREFIX", "@prefix"}, clean(r.Cell(0))) {
					add(r, 1)
				}
			}
		}
	}
	return prefixes
}

// settleScheme finds the vocabulary's scheme, or gives an empty one its first.
func (im *importer) settleScheme(cover *sheet.Sheet, first Book) error {
	if main := im.Version.Main; im.Graph.Has(main, rdf.Type, rdf.SKOS+"ConceptScheme") {
		im.scheme = main
		im.describeScheme(cover, false)
		return nil
	}
	if im.Collection.Vocabulary == nil || len(im.Graph.Triples()) > 0 || len(im.rows) == 0 || im.classOf(im.rows[0]) != rdf.SKOS+"Concept" {
		return nil
	}
	im.scheme = rdf.Term(strings.TrimRight(im.Collection.Namespace, "_#"))
	if cover != nil {
		if own := cmp.Or(field(cover, "Vocabulary IRI"), field(cover, schemeField)); strings.TrimRight(own, "_#/") == strings.TrimRight(string(im.scheme), "/") {
			im.scheme = rdf.Term(own)
		}
	}
	im.Add(rdf.Triple{S: im.scheme, P: rdf.Type, O: rdf.SKOS + "ConceptScheme"})
	if isNamed := im.describeScheme(cover, true); !isNamed {
		im.Add(rdf.Triple{S: im.scheme, P: rdf.SKOS + "prefLabel", O: im.prose(cmp.Or(im.Collection.Title, files.Stem(filepath.Base(first.Sheets[0].File))))})
	}
	return im.Place(im.scheme, "concept_scheme")
}

func (im *importer) prose(text string) rdf.Term {
	return rdf.Text(text, sheet.Row{Cells: im.Collection.Site.Languages}.Cell(0))
}

// describeScheme fills a new scheme from the cover, and reports whether that names
// it. One that exists is its editors' to change, so the cover is only compared with it.
func (im *importer) describeScheme(cover *sheet.Sheet, isNew bool) (isNamed bool) {
	if cover == nil {
		return false
	}
	h := newHeadings(im.prefixes, nil)
	for _, r := range cover.Rows {
		said := stating(coverFields[nameKey(r.Cell(0))])
		if said.property == "" && field(cover, schemeField) != "" && strings.Contains(r.Cell(0), ":") {
			said = h.read(r.Cell(0))
		}
		p, value := said.property, clean(r.Cell(1))
		switch held := im.Graph.Objects(im.scheme, p); {
		case p == "" || value == "":
		case isNew:
			isNamed = isNamed || role.LabelRank(p) > 0
			for _, o := range im.coverValues(said, value) {
				im.Add(rdf.Triple{S: im.scheme, P: p, O: o})
			}
		case isText(p) && len(held) > 0 && !slices.ContainsFunc(held, func(o rdf.Term) bool { return isSame(value, o) }):
			problem := unused(cover.Errorf(r, 1, "this differs from the scheme's %s, which was left as it is", im.prefixes.Short(p)))
			im.problems.Add(problem.Hintf("To change it, edit %s.", diag.Position{File: im.Graph.Where(im.scheme).File}))
		}
	}
	return isNamed
}

// coverValues takes the address from a line such as "A name https://orcid.org/…".
func (im *importer) coverValues(h heading, value string) (values []rdf.Term) {
	p := h.property
	if tag := writtenTag(string(h.form)); tag != "" {
		return []rdf.Term{rdf.Text(value, usualTag(string(tag)))}
	}
	if dates := readings(value); usualDatatypes[p] != "" && len(dates) == 1 && xsd.Valid(rdf.Typed(dates[0], usualDatatypes[p])) {
		return []rdf.Term{rdf.Typed(dates[0], usualDatatypes[p])}
	}
	if isText(p) {
		return []rdf.Term{im.prose(value)}
	}
	for line := range strings.Lines(value) {
		if words := strings.Fields(line); len(words) > 0 {
			address, ok := expand(nil, words[len(words)-1])
			if !ok || p == rdf.DCTerms+"identifier" {
				address = rdf.Text(strings.TrimSpace(line), "")
			} else if len(words) > 1 {
				im.Add(rdf.Triple{S: address, P: rdf.Schema + "name", O: rdf.Text(strings.Join(words[:len(words)-1], " "), "")})
				im.problems.AddError(im.Place(address, "concept_scheme"))
			}
			values = append(values, address)
		}
	}
	return values
}
