package turtle_test

import (
	"testing"

	"ldsite/generator/internal/rdf/turtle"
	"ldsite/generator/internal/testkit/rdftest"
)

func TestW3CTurtleSuite(t *testing.T) { rdftest.Suite(t, "rdf-turtle", 313, turtle.Read) }

func TestW3CNTriplesSuite(t *testing.T) { rdftest.Suite(t, "rdf-n-triples", 70, rdftest.ReadNTriples) }

func TestW3CTriGSuite(t *testing.T) { rdftest.Suite(t, "rdf-trig", 356, new(turtle.Reader).ReadTriG) }

func TestW3CNQuadsSuite(t *testing.T) { rdftest.Suite(t, "rdf-n-quads", 87, rdftest.ReadNQuads) }
