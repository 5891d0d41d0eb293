package change

import (
	"cmp"
	"slices"
	"strings"

	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/canon"
	"ldsite/generator/internal/rdf/role"
)

const (
	topConceptOf rdf.Term = rdf.SKOS + "topConceptOf"
	literalForm  rdf.Term = rdf.SKOSXL + "literalForm"
	// nobody adopts the blank nodes that belong to no subject.
	nobody rdf.Term = ""
)

// reading is a version with each statement put where a reader would look for it.
type reading struct {
	Side
	signature func(rdf.Term) string
	// described reports whether either version has statements about an IRI.
	described func(rdf.Term) bool
	// self has the vocabulary's own IRIs in both versions.
	self map[rdf.Term]bool
	// adopted has the statements that count for a subject without being its
	// own: a parent's link to it, and axioms about it.
	adopted map[rdf.Term][]rdf.Triple
}

func newReadings(from, to Side) (before, after *reading) {
	from.Graph, to.Graph = cmp.Or(from.Graph, rdf.GraphOf()), cmp.Or(to.Graph, rdf.GraphOf())
	described := func(t rdf.Term) bool { return len(from.Graph.About(t)) > 0 || len(to.Graph.About(t)) > 0 }
	self := map[rdf.Term]bool{}
	for _, s := range slices.Concat(from.Resources[""], to.Resources[""]) {
		if _, fragment, _ := strings.Cut(string(s), "#"); fragment == "" {
			self[s] = true
		}
	}
	read := func(side Side) *reading {
		r := &reading{side, canon.Signatures(side.Graph), described, self, map[rdf.Term][]rdf.Triple{}}
		for _, t := range side.Graph.Triples() {
			if p := r.upward(t); p != "" {
				r.adopted[t.O] = append(r.adopted[t.O], rdf.Triple{S: t.O, P: p, O: t.S})
			}
		}
		r.adoptLooseBlanks()
		return r
	}
	return read(from), read(to)
}

// upward returns the property that says the same as t from the child's side,
// or "" if t is no link down to a described child.
func (r *reading) upward(t rdf.Triple) rdf.Term {
	var p rdf.Term
	if role.IsDown(t.P) {
		p = rdf.SKOS + "broader"
	} else if t.P == rdf.SKOS+"hasTopConcept" {
		p = topConceptOf
	}
	if p == "" || !t.S.IsIRI() || !t.O.IsIRI() || !r.described(t.O) {
		return ""
	}
	return p
}

// adoptLooseBlanks finds the blank nodes that no IRI reaches, such as OWL
// axioms, and gives each to the subject that it annotates, or else to nobody.
func (r *reading) adoptLooseBlanks() {
	g := r.Graph
	if !slices.ContainsFunc(g.Subjects(), rdf.Term.IsBlank) {
		return
	}
	reached := map[rdf.Term]bool{}
	reach := func(s rdf.Term) {
		for queue := []rdf.Term{s}; len(queue) > 0; queue = queue[1:] {
			for _, t := range g.About(queue[0]) {
				if t.O.IsBlank() && !reached[t.O] {
					reached[t.O] = true
					queue = append(queue, t.O)
				}
			}
		}
	}
	isRoot := func(s rdf.Term) bool { return s.IsIRI() || g.CountReferrers(s) == 0 }
	for _, s := range g.Subjects() {
		if isRoot(s) {
			reach(s)
		}
	}
	// What is still unreached is a root, or hangs on a cycle that has none.
	for _, s := range g.Subjects() {
		if s.IsIRI() || reached[s] {
			continue
		}
		owner := cmp.Or(g.Object(s, rdf.OWL+"annotatedSource"), g.Object(s, rdf.RDF+"subject"))
		if !owner.IsIRI() || len(g.About(owner)) == 0 {
			owner = nobody
		}
		// Having no property, it is listed under its class.
		class := rdf.Term(rdf.RDFS + "Resource")
		if classes := slices.DeleteFunc(g.Objects(s, rdf.Type), func(t rdf.Term) bool { return !t.IsIRI() }); len(classes) > 0 {
			class = slices.Min(classes)
		}
		r.adopted[owner] = append(r.adopted[owner], rdf.Triple{S: owner, P: class, O: s})
	}
}

// slot is where one value can take another's place.
type slot struct {
	// fragment names a subject within a resource; it is "" for the main one.
	fragment string
	property rdf.Term
}

// statement is a triple in a form that compares across versions.
type statement struct {
	slot
	key   string
	value rdf.Term
}

// statements returns what the version says about one resource's subjects,
// ordered by slot and key.
func (r *reading) statements(subjects []rdf.Term) []statement {
	var list []statement
	main := mainSubject(subjects)
	for _, s := range subjects {
		var fragment string
		if s != main {
			_, fragment, _ = strings.Cut(string(s), "#")
		}
		for _, t := range slices.Concat(r.Graph.About(s), r.adopted[s]) {
			if r.upward(t) == "" {
				list = append(list, statement{slot{fragment, t.P}, r.key(t), t.O})
			}
		}
	}
	slices.SortStableFunc(list, compareStatements)
	// A link stated both ways counts once; two blank nodes that look alike are two.
	return slices.CompactFunc(list, func(a, b statement) bool { return compareStatements(a, b) == 0 && !a.value.IsBlank() })
}

func compareStatements(a, b statement) int {
	return cmp.Or(compareSlots(a.slot, b.slot), strings.Compare(a.key, b.key))
}

func compareSlots(a, b slot) int {
	return cmp.Or(strings.Compare(a.fragment, b.fragment), cmp.Compare(a.property, b.property))
}

// key is equal for objects that mean the same in both versions.
func (r *reading) key(t rdf.Triple) string {
	switch o := t.O; {
	case r.self[o]:
		return ""
	case o.IsBlank():
		return "_" + r.signature(o)
	case o.IsString():
		// Line ends depend on the checkout, and a tag's case means nothing.
		return string(rdf.Text(strings.ReplaceAll(o.Value(), "\r\n", "\n"), strings.ToLower(o.Lang())))
	case isLabelNode(t):
		return string(o + r.Graph.Object(o, literalForm))
	}
	return string(t.O)
}

// isLabelNode reports whether t's object is a SKOS-XL label, whose text counts
// for the subject.
func isLabelNode(t rdf.Triple) bool {
	return strings.HasPrefix(string(t.P), rdf.SKOSXL) && !t.O.IsLiteral() && (role.LabelRank(t.P) > 0 || role.IsOtherLabel(t.P))
}

// reachesFurther reports whether t can change its meaning and stay the same triple.
func reachesFurther(t rdf.Triple) bool { return t.O.IsBlank() || isLabelNode(t) }

// mainSubject picks the subject that the others are fragments of.
func mainSubject(subjects []rdf.Term) rdf.Term {
	var main rdf.Term
	for _, s := range subjects {
		if s != nobody && (main == "" || len(s) < len(main) || len(s) == len(main) && s < main) {
			main = s
		}
	}
	return main
}
