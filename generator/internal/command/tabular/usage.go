package tabular

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"ldsite/generator/internal/model/site"
	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/iri"
	"ldsite/generator/internal/rdf/role"
)

const (
	broader    rdf.Term = rdf.SKOS + "broader"
	narrower   rdf.Term = rdf.SKOS + "narrower"
	notation   rdf.Term = rdf.SKOS + "notation"
	identifier rdf.Term = rdf.DCTerms + "identifier"
)

// habit is how a collection uses one property.
type habit struct {
	forms     map[form]int
	datatypes map[rdf.Term]int
	links     map[rdf.Term]int
	// tags has the spelling of each language.
	tags map[form]string
	// widths counts the values that are numbers with leading zeros by their length.
	widths     map[int]int
	semicolons bool
}

// usage is how some resources are described, which new rows follow.
type usage struct {
	*site.Version
	subjects []rdf.Term
	// properties has those in use, the commonest first.
	properties []rdf.Term
	habits     map[rdf.Term]*habit
}

// usageOf surveys a version's resources of one kind, or all of them.
func usageOf(v *site.Version, kind string) *usage {
	u := &usage{Version: v, habits: map[rdf.Term]*habit{}}
	counts := map[rdf.Term]int{}
	for _, r := range v.Resources {
		if kind == "" || r.FirstSegment() == kind {
			u.subjects = append(u.subjects, r.Subjects...)
		}
	}
	for _, s := range u.subjects {
		for _, t := range v.Graph.About(s) {
			if !t.O.IsBlank() {
				counts[t.P]++
				u.habit(t.P).count(t.O)
			}
		}
	}
	u.properties = site.MostFirst(counts)
	return u
}

func (u *usage) habit(p rdf.Term) *habit {
	if u.habits[p] == nil {
		u.habits[p] = &habit{forms: map[form]int{}, datatypes: map[rdf.Term]int{}, links: map[rdf.Term]int{}, tags: map[form]string{}, widths: map[int]int{}}
	}
	return u.habits[p]
}

func (h *habit) count(o rdf.Term) {
	f, text := formOf(o), o.Value()
	h.forms[f]++
	h.tags[f], h.semicolons = o.Lang(), h.semicolons || strings.Contains(text, ";")
	switch f {
	case link:
		h.links[o]++
	case untagged:
		h.datatypes[o.Datatype()]++
		if isDigits(text) && len(text) > 1 && text[0] == '0' {
			h.widths[len(text)]++
		}
	}
}

func (u *usage) uses(p rdf.Term) bool { return len(u.habit(p).forms) > 0 }

// commonest returns the most used property that passes a test, or else another.
func (u *usage) commonest(test func(rdf.Term) bool, otherwise rdf.Term) rdf.Term {
	if i := slices.IndexFunc(u.properties, test); i >= 0 {
		return u.properties[i]
	}
	return otherwise
}

func (u *usage) either(ofTerms, ofEntities rdf.Term) rdf.Term {
	if u.Collection.Vocabulary != nil {
		return ofTerms
	}
	return ofEntities
}

func (u *usage) labelProperty() rdf.Term {
	return u.commonest(func(p rdf.Term) bool { return role.LabelRank(p) > 0 && u.habit(p).forms[link] == 0 }, u.either(rdf.SKOS+"prefLabel", rdf.RDFS+"label"))
}

func (u *usage) definitionProperty() rdf.Term {
	return u.commonest(func(p rdf.Term) bool { return role.DefinitionRank(p) > 0 }, u.either(rdf.SKOS+"definition", rdf.DCTerms+"description"))
}

// upProperty returns the link to the parent of a resource of a class.
func (u *usage) upProperty(class rdf.Term) rdf.Term {
	if up := role.Up(class, u.Collection.Vocabulary != nil); up != "" {
		return up
	}
	return u.commonest(func(p rdf.Term) bool {
		return role.IsUp(p) || strings.HasSuffix(string(p), "PartOf") || strings.HasSuffix(string(p), "IncludedIn")
	}, u.either(broader, rdf.DCTerms+"isPartOf"))
}

// slot is the statements that one cell stands for.
type slot struct {
	subject, property rdf.Term
	inverse           bool
	form              form
}

func (s slot) statement(value rdf.Term) rdf.Triple {
	if s.inverse {
		return rdf.Triple{S: value, P: s.property, O: s.subject}
	}
	return rdf.Triple{S: s.subject, P: s.property, O: value}
}

// values returns what a slot holds. skos:narrower counts as skos:broader turned round.
func (u *usage) values(s slot) []rdf.Term {
	g := u.Graph
	values := g.Objects(s.subject, s.property)
	if s.inverse {
		values = g.SubjectsWith(s.property, s.subject)
	}
	if s.property == broader {
		mirrored := g.SubjectsWith(narrower, s.subject)
		if s.inverse {
			mirrored = g.Objects(s.subject, narrower)
		}
		values = append(values, slices.DeleteFunc(mirrored, func(o rdf.Term) bool { t := s.statement(o); return g.Has(t.S, t.P, t.O) })...)
	}
	return slices.DeleteFunc(values, func(o rdf.Term) bool { return o.IsBlank() || formOf(o) != s.form || clean(o.Value()) == "" })
}

// isList reports whether one cell holds all the values of a property.
func isList(p rdf.Term, f form) bool { return f == link || role.IsOtherLabel(p) }

// clean drops what spreadsheets and people add or lose unseen.
func clean(text string) string {
	return strings.TrimSpace(strings.Map(func(r rune) rune {
		switch {
		case r == '\r':
			return '\n'
		case r < ' ' && r != '\n' && r != '\t', r == '\uFEFF', r == '\u200B', r == '\uFFFE', r == '\uFFFF':
			return -1
		}
		return r
	}, norm.NFC.String(strings.ReplaceAll(text, "\r\n", "\n"))))
}

// fold is the same for labels that differ in case or spacing.
func fold(text string) string { return strings.ToLower(strings.Join(strings.Fields(clean(text)), " ")) }

func isDigits(text string) bool { return text != "" && strings.Trim(text, "0123456789") == "" }

// expand reads a CURIE, whose prefix may be in another case, or an IRI.
func expand(prefixes *rdf.Prefixes, name string) (rdf.Term, bool) {
	prefix, rest, found := strings.Cut(name, ":")
	if !found || strings.ContainsFunc(name, unicode.IsSpace) {
		return "", false
	}
	t, ok := prefixes.Expand(name)
	if !ok {
		t, ok = prefixes.Expand(strings.ToLower(prefix) + ":" + rest)
	}
	if !ok && slices.Contains([]string{"mailto", "tel", "doi", "info", "tag", "ark", "geo"}, prefix) {
		t, ok = rdf.Term(name), true
	}
	return t, ok && iri.Check(string(t)) == nil
}

// short spells an IRI so that expand reads it back.
func (u *usage) short(t rdf.Term) string {
	for _, text := range []string{u.Prefixes.CURIE(t), string(t)} {
		if back, ok := expand(u.Prefixes, text); ok && back == t && text[0] != ':' && !strings.ContainsAny(text[len(text)-1:], ",;|") {
			return text
		}
	}
	return "<" + string(t) + ">"
}

// show spells a value for a cell, with the label beside an IRI.
func (u *usage) show(o rdf.Term) string {
	if !o.IsIRI() {
		return clean(o.Value())
	}
	if r := u.Find(o).Resource; r != nil && r.Labelled && r.Fragment(o) == "" {
		return u.short(o) + " (" + clean(site.OneLine(cmp.Or(r.Label(), r.Local))) + ")"
	}
	return u.short(o)
}
