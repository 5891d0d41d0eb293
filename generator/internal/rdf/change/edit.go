package change

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/role"
)

const (
	// maxPairs bounds the search for the old text of a reworded literal.
	maxPairs = 2500
	// minLikeness is the share of words below which, among several, two texts
	// are different values and not one that was reworded.
	minLikeness = 0.34
)

// edit is an Edit with what it takes to classify it.
type edit struct {
	Edit
	old, value rdf.Term
	// minor marks an edit that is Other whatever its property.
	minor bool
}

func (e edit) changesParent() bool {
	// A blank superclass is a restriction, and no place in the hierarchy.
	return !e.minor && role.IsUp(e.Property) && (e.old.IsIRI() || e.value.IsIRI())
}

// onlyRespaces reports whether a text changed in nothing but its white space.
func (e edit) onlyRespaces() bool {
	return e.old.IsString() && e.value.IsString() && e.old.Lang() == e.value.Lang() &&
		slices.Equal(strings.Fields(e.old.Value()), strings.Fields(e.value.Value()))
}

// edits compares two ordered lists of statements. Every edit is of the kind Other.
func (c *comparison) edits(before, after []statement) []edit {
	type difference struct{ gone, come []value }
	differences := map[slot]difference{}
	for len(before)+len(after) > 0 {
		switch {
		case len(after) == 0 || len(before) > 0 && compareStatements(before[0], after[0]) < 0:
			d := differences[before[0].slot]
			differences[before[0].slot] = difference{append(d.gone, c.before.value(before[0])), d.come}
			before = before[1:]
		case len(before) == 0 || compareStatements(before[0], after[0]) > 0:
			d := differences[after[0].slot]
			differences[after[0].slot] = difference{d.gone, append(d.come, c.after.value(after[0]))}
			after = after[1:]
		default:
			before, after = before[1:], after[1:]
		}
	}
	var edits []edit
	for _, at := range slices.SortedFunc(maps.Keys(differences), compareSlots) {
		for _, p := range pairUp(differences[at].gone, differences[at].come) {
			edits = append(edits, c.edit(at, p))
		}
	}
	return edits
}

// pair is a value and the one that took its place. Either may be absent.
type pair struct{ gone, come value }

func (c *comparison) edit(at slot, p pair) edit {
	e := edit{
		Edit: Edit{Kind: Other, Property: at.property, Lang: cmp.Or(p.come.lang, p.gone.lang), Old: p.gone.text, New: p.come.text},
		old:  p.gone.term, value: p.come.term, minor: at.fragment != "",
	}
	if e.Old == e.New {
		e.minor = e.minor || !e.changesParent()
		e.Old, e.New = e.Old+c.before.distinction(p.gone), e.New+c.after.distinction(p.come)
		if e.Old == e.New {
			e.New += " (changed within)"
		}
	}
	for _, text := range []*string{&e.Old, &e.New} {
		if at.fragment != "" && *text != "" {
			*text = "#" + at.fragment + ": " + *text
		}
	}
	return e
}

// pairUp matches the values that left one slot with those that entered it.
func pairUp(gone, come []value) []pair {
	pairs, gone, come := pairRetagged(gone, come)
	type group struct{ gone, come []value }
	groups := map[string]group{}
	for _, v := range gone {
		g := groups[v.group()]
		groups[v.group()] = group{append(g.gone, v), g.come}
	}
	for _, v := range come {
		g := groups[v.group()]
		groups[v.group()] = group{g.gone, append(g.come, v)}
	}
	for _, name := range slices.Sorted(maps.Keys(groups)) {
		pairs = append(pairs, pairAlike(groups[name].gone, groups[name].come)...)
	}
	return pairs
}

// pairRetagged pairs the literals of which only the language or datatype
// changed, and returns the other values.
func pairRetagged(gone, come []value) (pairs []pair, otherGone, otherCome []value) {
	texts := map[string][]value{}
	for _, v := range gone {
		if v.term.IsLiteral() {
			texts[v.text] = append(texts[v.text], v)
		}
	}
	paired := map[rdf.Term]bool{}
	for _, v := range come {
		if same := texts[v.text]; len(same) > 0 && v.term.IsLiteral() {
			pairs, texts[v.text], paired[same[0].term] = append(pairs, pair{same[0], v}), same[1:], true
		} else {
			otherCome = append(otherCome, v)
		}
	}
	return pairs, slices.DeleteFunc(gone, func(v value) bool { return paired[v.term] }), otherCome
}

// pairAlike pairs values of one sort and language, the most alike first.
func pairAlike(gone, come []value) []pair {
	if len(gone) == 1 && len(come) == 1 {
		return []pair{{gone[0], come[0]}}
	}
	for _, values := range [][]value{gone, come} {
		slices.SortStableFunc(values, func(a, b value) int { return strings.Compare(a.text, b.text) })
	}
	var pairs []pair
	for _, m := range matches(gone, come) {
		if gone[m.gone].term != "" && come[m.come].term != "" {
			pairs = append(pairs, pair{gone[m.gone], come[m.come]})
			gone[m.gone], come[m.come] = value{}, value{}
		}
	}
	for _, v := range gone {
		if v.term != "" {
			pairs = append(pairs, pair{gone: v})
		}
	}
	for _, v := range come {
		if v.term != "" {
			pairs = append(pairs, pair{come: v})
		}
	}
	return pairs
}

type match struct {
	gone, come int
	likeness   float64
}

// matches ranks the texts that may be rewordings. IRIs are never reworded.
func matches(gone, come []value) []match {
	if len(gone) == 0 || len(come) == 0 || len(gone) > maxPairs/len(come) || gone[0].term.IsIRI() {
		return nil
	}
	words := make([]map[string]bool, len(come))
	for j, v := range come {
		words[j] = wordSet(v.text)
	}
	var found []match
	for i, v := range gone {
		old := wordSet(v.text)
		for j := range come {
			if score := likeness(old, words[j]); score >= minLikeness {
				found = append(found, match{i, j, score})
			}
		}
	}
	slices.SortStableFunc(found, func(a, b match) int { return cmp.Compare(b.likeness, a.likeness) })
	return found
}
