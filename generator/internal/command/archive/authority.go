package archive

import (
	"regexp"
	"slices"
	"strings"

	"ldsite/generator/internal/command/mint"
	"ldsite/generator/internal/input/ead"
	"ldsite/generator/internal/rdf"
)

// authorities are those whose numbers make IRIs, by the names that source gives them.
var authorities = []struct {
	source, number *regexp.Regexp
	namespace      string
}{
	{regexp.MustCompile(`(?i)^gnd$`), regexp.MustCompile(`^(\d{8,9}|\d{1,8}-)[\dX]$`), "https://d-nb.info/gnd/"},
	{regexp.MustCompile(`(?i)^(sudoc|idref)$`), regexp.MustCompile(`^\d{8}[\dX]$`), "http://www.idref.fr/"},
	{regexp.MustCompile(`(?i)^(lc)?naf$`), regexp.MustCompile(`^n[a-z]?\d{8,10}$`), "http://id.loc.gov/authorities/names/"},
	{regexp.MustCompile(`(?i)^lcsh$`), regexp.MustCompile(`^sh\d{8,10}$`), "http://id.loc.gov/authorities/subjects/"},
	{regexp.MustCompile(`(?i)^viaf$`), regexp.MustCompile(`^\d+$`), "http://viaf.org/viaf/"},
	{regexp.MustCompile(`(?i)^aat$`), regexp.MustCompile(`^300\d{6}$`), "http://vocab.getty.edu/aat/"},
	{regexp.MustCompile(`(?i)^wikidata$`), regexp.MustCompile(`^Q\d+$`), "http://www.wikidata.org/entity/"},
}

func authorityID(e *ead.Element) string { return e.Attr("authfilenumber", "identifier") }

// authorityIRI returns "" for a name whose number leads nowhere.
func authorityIRI(e *ead.Element) rdf.Term {
	id := authorityID(e)
	for _, a := range authorities {
		if a.source.MatchString(e.Attr("source")) && a.number.MatchString(id) {
			return rdf.Term(a.namespace + id)
		}
	}
	return rdf.Term(ead.WebAddress(id))
}

// number is the same for an authority's number and its IRI.
func number(id string) string {
	id = strings.TrimRight(id, "/")
	return mint.Reference(id[strings.LastIndex(id, "/")+1:])
}

// namesakes tells apart those who have one name in a finding aid, and several
// numbers in its authority.
type namesakes struct {
	// numbers has all that the finding aid gives, and first the one that has each
	// plain reference.
	numbers map[string]bool
	first   map[string]string
}

func namesakesIn(root *ead.Element) namesakes {
	n := namesakes{numbers: map[string]bool{}, first: map[string]string{}}
	for _, e := range root.Within(nameElements...) {
		n.numbers[number(authorityID(e))] = true
	}
	return n
}

// distinct adds its number to the reference of a namesake. The plain one stays
// with whoever had it, so that a new order swaps no IRIs.
func (d *describer) distinct(start, reference string, e *ead.Element) string {
	own, concept := number(authorityID(e)), start+reference
	if own == "" {
		return reference
	}
	if d.namesakes.first[concept] == "" && !d.names.Described(concept+"_"+own) {
		d.namesakes.first[concept] = own
		held := slices.Concat(d.graph.Objects(d.names.IRI(concept), rdf.DCTerms+"identifier"), d.graph.Objects(d.names.IRI(concept), rdf.SKOS+"exactMatch"))
		if i := slices.IndexFunc(held, func(id rdf.Term) bool { return d.namesakes.numbers[number(id.Value())] }); i >= 0 {
			d.namesakes.first[concept] = number(held[i].Value())
		}
	}
	if d.namesakes.first[concept] == own {
		return reference
	}
	return reference + "_" + own
}
