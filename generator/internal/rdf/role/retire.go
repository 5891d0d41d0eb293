package role

import (
	"iter"
	"slices"

	"ldsite/generator/internal/rdf"
)

// True is the boolean literal.
const True rdf.Term = "\"#boolean\x00true"

// Retirement returns the statements to remove from g, and to add to it, so that
// s is deprecated and has a successor, if that is not "". Both are empty if g
// says so already.
func Retirement(g *rdf.Graph, s, successor rdf.Term) (remove, add []rdf.Triple) {
	for _, t := range g.Values(s, rdf.OWL+"deprecated") {
		if !Deprecates(t) {
			remove = append(remove, t)
		}
	}
	if len(remove) == len(g.Values(s, rdf.OWL+"deprecated")) {
		add = append(add, rdf.Triple{S: s, P: rdf.OWL + "deprecated", O: True})
	}
	// That the successor replaces s is not in the files of s, where a program looks.
	names := func(t rdf.Triple) bool { return IsSuccessor(t.P) && t.O == successor }
	if successor != "" && !slices.ContainsFunc(g.About(s), names) {
		add = append(add, rdf.Triple{S: s, P: rdf.DCTerms + "isReplacedBy", O: successor})
	}
	return remove, add
}

// IsSignpost reports whether p is among what stays of an entity that was merged
// into another.
func IsSignpost(p rdf.Term) bool {
	return p == rdf.OWL+"deprecated" || p == rdf.OWL+"sameAs" || IsSuccessor(p)
}

// OnlyRetire reports whether all that a subject's statements say, besides its
// class, is that it is retired, and what replaces it.
func OnlyRetire(statements iter.Seq[rdf.Triple]) (isRetired bool) {
	for t := range statements {
		if t.P != rdf.Type && !IsSignpost(t.P) {
			return false
		}
		isRetired = isRetired || Deprecates(t)
	}
	return isRetired
}

// IsSKOSLabel reports whether p is one of the three that may not share a text.
func IsSKOSLabel(p rdf.Term) bool {
	return p == rdf.SKOS+"prefLabel" || p == rdf.SKOS+"altLabel" || p == rdf.SKOS+"hiddenLabel"
}

// SecondChoice returns the property for a further value of p, where a language
// may have only one, and else "".
func SecondChoice(p rdf.Term) rdf.Term {
	if p == rdf.SKOS+"prefLabel" || p == rdf.SKOSXL+"prefLabel" {
		return p[:len(p)-len("prefLabel")] + "altLabel"
	}
	return ""
}
