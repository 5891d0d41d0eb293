// Package trompa holds the conventions of the TROMPA project, whose nodes
// describe web resources about music.
package trompa

import (
	"slices"

	"ldsite/generator/internal/rdf"
)

const (
	// Profile is the value of a dataset's "profile" that turns them on.
	Profile = "trompa"
	// Mint is how nodes are named.
	Mint = "uuid"
)

// Languages returns those in which a node may be.
func Languages() []string { return []string{"en", "es", "ca", "nl", "de", "fr"} }

// IsPartOfJob reports whether a schema.org type is that of a job, a job's template
// or a parameter. These stand for no web resource, so they need no source of
// their own and no language.
func IsPartOfJob(name string) bool {
	return slices.Contains([]string{"EntryPoint", "ControlAction", "Property", "PropertyValue", "PropertyValueSpecification"}, name)
}

// Provenance returns the local names of the PROV-O properties that nodes use.
func Provenance() []string {
	return []string{"wasGeneratedBy", "wasDerivedFrom", "wasAttributedTo", "startedAtTime", "used", "wasInformedBy", "endedAtTime", "wasAssociatedWith", "actedOnBehalfOf"}
}

// Matches maps each property that joins nodes to the one that must lead back.
func Matches() map[rdf.Term]rdf.Term {
	return map[rdf.Term]rdf.Term{
		rdf.SKOS + "exactMatch": rdf.SKOS + "exactMatch", rdf.SKOS + "closeMatch": rdf.SKOS + "closeMatch", rdf.SKOS + "relatedMatch": rdf.SKOS + "relatedMatch",
		rdf.SKOS + "broadMatch": rdf.SKOS + "narrowMatch", rdf.SKOS + "narrowMatch": rdf.SKOS + "broadMatch",
	}
}
