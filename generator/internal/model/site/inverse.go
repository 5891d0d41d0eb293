package site

import (
	"slices"
	"strings"

	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/role"
)

// inverse is what is known of a property's other direction.
type inverse struct {
	property rdf.Term
	// stem is the name without its grammar: the same for hasPart and isPartOf.
	stem      string
	isPassive bool
}

// Inverse returns the property that says what p says from the other side, as
// the site's ontologies or label files declare it or as is well known, or "".
func (v *Version) Inverse(p rdf.Term) rdf.Term { return v.inverseOf(p).property }

// AreInverses also goes by the names, as data seldom comes with its ontology.
func (v *Version) AreInverses(p, q rdf.Term) bool {
	a, b := v.inverseOf(p), v.inverseOf(q)
	return a.property == role.Canonical(q) || b.property == role.Canonical(p) || a.property == q ||
		a.stem == b.stem && a.stem != "" && a.isPassive != b.isPassive
}

func (v *Version) inverseOf(p rdf.Term) *inverse {
	if cached, ok := v.inverses.Load(p); ok {
		return cached.(*inverse)
	}
	found := &inverse{property: role.Inverse(p)}
	graphs := []*rdf.Graph{v.Graph, v.Collection.Site.labelGraph}
	if home := v.Find(p).Version; home != nil {
		graphs = append(graphs, home.Graph)
	}
	for _, g := range graphs {
		declared := slices.Concat(g.Objects(p, rdf.OWL+"inverseOf"), g.SubjectsWith(rdf.OWL+"inverseOf", p), g.Objects(p, rdf.Schema+"inverseOf"))
		if g.Has(p, rdf.Type, rdf.OWL+"SymmetricProperty") {
			declared = append(declared, p)
		}
		if i := slices.IndexFunc(declared, rdf.Term.IsIRI); i >= 0 {
			found.property = declared[i]
		}
	}
	var stems []string
	for _, word := range NameWords(p) {
		switch word {
		case "of", "by", "in":
			found.isPassive = true
		case "is", "was", "or", "has", "had":
		default:
			stems = append(stems, strings.TrimRight(word, "eds"))
		}
	}
	found.stem = strings.Join(slices.Compact(stems), " ")
	v.inverses.Store(p, found)
	return found
}

// NameWords returns the words of a property's local name in lower case, without
// a number such as the P14 of P14_carried_out_by.
func NameWords(p rdf.Term) []string {
	return slices.DeleteFunc(strings.Fields(strings.ToLower(Words(strings.ReplaceAll(p.LocalName(), "-", "_")))), func(word string) bool {
		return strings.ContainsAny(word, "0123456789")
	})
}
