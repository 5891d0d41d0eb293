package site

import (
	"cmp"
	"iter"
	"maps"
	"slices"
	"strings"

	"ldsite/generator/internal/input/ead"
	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/role"
)

// Place is something with coordinates, and what is there.
type Place struct {
	Subject rdf.Term
	Position
	// Records counts the entities that refer to it, or to something that lies in it.
	Records int
	// Metres is the extent of the archives that are kept there.
	Metres float64
}

// HasPlaces reports whether Places would return any.
func (v *Version) HasPlaces() bool {
	for range v.located() {
		return true
	}
	return false
}

// Places returns all that has coordinates, the fullest first.
func (v *Version) Places() (places []Place) {
	for place := range v.located() {
		v.fill(&place)
		places = append(places, place)
	}
	places = Sorted(v.Collection.Site, places, func(p Place) (string, string) { return v.Label(p.Subject), string(p.Subject) })
	slices.SortStableFunc(places, func(a, b Place) int { return cmp.Or(cmp.Compare(b.Metres, a.Metres), b.Records-a.Records) })
	return places
}

// located goes from each coordinate up to the IRIs that it belongs to.
func (v *Version) located() iter.Seq[Place] {
	return func(yield func(Place) bool) {
		seen := map[rdf.Term]bool{}
		for _, t := range v.Graph.Triples() {
			if !role.IsCoordinate(t.P) || seen[t.S] {
				continue
			}
			position, ok := v.PositionOf(t.S)
			for queue := []rdf.Term{t.S}; ok && len(queue) > 0; queue = queue[1:] {
				s, isPlace := queue[0], queue[0].IsIRI()
				if seen[s] {
					continue
				}
				seen[s] = true
				for from := range v.Graph.Referrers(s) {
					if s.IsBlank() || role.HasGeometry(from.P) {
						queue, isPlace = append(queue, from.S), false
					}
				}
				if own, has := v.PositionOf(s); has {
					position = own
				}
				if isPlace && !yield(Place{Subject: s, Position: position}) {
					return
				}
			}
		}
	}
}

// fill counts what is at a place, and in the things there that have no mark of their own.
func (v *Version) fill(place *Place) {
	records, held := map[rdf.Term]bool{}, map[rdf.Term]bool{}
	here := map[rdf.Term]bool{place.Subject: true}
	for queue := []rdf.Term{place.Subject}; len(queue) > 0; queue = queue[1:] {
		for _, t := range v.Graph.About(queue[0]) {
			if role.Holds(t.P) {
				held[t.O], records[t.O] = true, true
			}
		}
		spellings := queue[:1]
		if r := v.own(queue[0]); r != nil {
			spellings = r.spellings()
		}
		for _, spelling := range spellings {
			for _, ref := range v.Mentions(spelling) {
				if v.own(ref.Subject) != nil && ref.Subject != place.Subject {
					records[ref.Subject] = true
				}
				if role.IsHeldBy(ref.Property) {
					held[ref.Subject] = true
				} else if role.IsLocatedAt(ref.Property) && !here[ref.Subject] {
					if _, hasMark := v.PositionOf(ref.Subject); !hasMark {
						here[ref.Subject], queue = true, append(queue, ref.Subject)
					}
				}
			}
		}
	}
	place.Records = len(records)
	// The order keeps the rounding of the sum the same in every build.
	for _, s := range slices.Sorted(maps.Keys(held)) {
		n := v.Hierarchy().Node(v.own(s))
		for n != nil && (n.Subject() == s || !held[n.Subject()]) {
			n = n.Up
		}
		if n == nil {
			place.Metres += v.metresWithParts(s)
		}
	}
}

// metresWithParts adds up the parts only where the whole states no length.
func (v *Version) metresWithParts(s rdf.Term) float64 {
	metres := v.metresOf(s)
	if n := v.Hierarchy().Node(v.own(s)); metres == 0 && n != nil && n.Family == Contents {
		for _, part := range n.Children {
			if part.Up == n {
				metres += v.metresWithParts(part.Subject())
			}
		}
	}
	return metres
}

func (v *Version) metresOf(s rdf.Term) float64 {
	var statements []string
	for _, t := range v.Graph.About(s) {
		if role.IsExtent(t.P) {
			statements = append(statements, v.extentText(t.O))
		}
	}
	if quantity, unit := ead.Measure(statements); unit == ead.Metres {
		return decimal(quantity)
	}
	return 0
}

// extentText words an extent as a finding aid would: "2.5 metres".
func (v *Version) extentText(extent rdf.Term) string {
	var amount, unit string
	for _, t := range v.glance(extent) {
		switch name := t.P.LocalName(); {
		case name == "metres":
			return t.O.Value() + " metres"
		case name == "quantity" || name == "value":
			amount = t.O.Value()
		case name == "unitCode" && t.O.Value() == "MTR":
			unit = "metres"
		case strings.Contains(strings.ToLower(name), "unit") && unit == "":
			unit = v.Label(t.O)
		}
	}
	if amount == "" {
		return v.Label(extent)
	}
	return amount + " " + unit
}
