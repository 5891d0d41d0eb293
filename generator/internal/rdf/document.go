package rdf

import "ldsite/generator/internal/base/diag"

// Document is what a reader found in one file.
type Document struct {
	// Name is the file as the user would type it. It is also the scope of the
	// document's blank nodes.
	Name    string
	Triples []Triple
	// Lines has an entry for each triple, or is nil if the lines are unknown.
	Lines    []Lines
	Prefixes []Prefix
	Warnings []*diag.Problem
}

// Lines says where a triple's subject and object stand in their file.
type Lines struct{ Subject, Object int32 }
