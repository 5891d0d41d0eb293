package markup

import "strings"

// recognise returns the authority that issued an IRI, and the identifier as
// people write it. A licence has a name and no authority.
func recognise(iri string) (authority, id string) {
	_, address, _ := strings.Cut(iri, "://")
	address = strings.TrimSuffix(strings.TrimPrefix(address, "www."), "/")
	for _, known := range [...]struct{ start, name string }{
		{"orcid.org/", "ORCID"},
		{"d-nb.info/gnd/", "GND"},
		{"wikidata.org/entity/", "Wikidata"},
		{"wikidata.org/wiki/", "Wikidata"},
		{"doi.org/", "DOI"},
		{"dx.doi.org/", "DOI"},
		{"viaf.org/viaf/", "VIAF"},
		{"isni.org/isni/", "ISNI"},
		{"ror.org/", "ROR"},
		{"sws.geonames.org/", "GeoNames"},
		{"vocab.getty.edu/aat/", "AAT"},
		{"lexvo.org/id/iso639-3/", "ISO 639"},
	} {
		if id, ok := strings.CutPrefix(address, known.start); ok {
			return known.name, id
		}
	}
	if address == "creativecommons.org/publicdomain/zero/1.0" {
		return "", "CC0 1.0"
	}
	if licence, ok := strings.CutPrefix(address, "creativecommons.org/licenses/"); ok && strings.Count(licence, "/") == 1 {
		return "", "CC " + strings.ToUpper(strings.Replace(licence, "/", " ", 1))
	}
	return "", ""
}
