// Package check finds faults in RDF that is legal, but not what its authors
// meant. Each finding has a stable name, a place and a cure.
package check

import (
	"fmt"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/input/profile/trompa"
	"ldsite/generator/internal/model/site"
	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/spell"
)

// checker looks at one graph.
type checker struct {
	graph    *rdf.Graph
	prefixes *rdf.Prefixes
	// version is nil for loose files.
	version  *site.Version
	problems *diag.List
	// literals is made on first use, and gives a statement's index by its object.
	literals map[rdf.Term]int
}

func versionChecker(v *site.Version, problems *diag.List) *checker {
	return &checker{graph: v.Graph, prefixes: v.Prefixes, version: v, problems: problems}
}

func looseChecker(g *rdf.Graph, problems *diag.List) *checker {
	return &checker{graph: g, prefixes: rdf.NewPrefixes(g.Prefixes(), rdf.UsualPrefixes()), problems: problems}
}

// editable returns the version in which a fault can still be mended: the
// working copy, or else the release from which the next will be made.
func editable(c *site.Collection) *site.Version {
	if c.Working != nil {
		return c.Working
	}
	return c.Current
}

// Quick runs the checks that every build can afford.
func Quick(s *site.Site, problems *diag.List) {
	for _, each := range s.Collections {
		versionChecker(editable(each), problems).quick()
	}
}

func (c *checker) quick() {
	c.statements()
	c.duplicateDefinitions()
	c.fileNames()
	c.replacementCycles()
}

// Thorough runs the built-in checks that Quick leaves out.
func Thorough(s *site.Site, problems *diag.List) {
	for _, each := range s.Collections {
		versionChecker(editable(each), problems).thorough()
	}
}

// Collection runs all built-in checks on one collection.
func Collection(c *site.Collection, problems *diag.List) {
	checker := versionChecker(editable(c), problems)
	checker.quick()
	checker.thorough()
}

func (c *checker) thorough() {
	c.meaning()
	c.missingLabels()
	if collection := c.version.Collection; collection.Vocabulary != nil {
		c.metadata()
	} else if collection.Dataset.Profile == trompa.Profile {
		c.trompa()
	}
}

func (c *checker) meaning() {
	c.skosLabels()
	c.skosClasses()
	c.skosRelations()
	c.skosMatches()
	c.duplicateLabels()
	c.cycles()
	c.orphans()
	c.deprecatedUses()
}

// warn records a finding. Its hint is taken as it is, not as a format.
func (c *checker) warn(name diag.Check, at diag.Position, hint, format string, args ...any) {
	c.problems.Add(diag.Warnf(at, format, args...).Named(name).Hintf("%s", hint))
}

func (c *checker) short(t rdf.Term) string { return spell.Term(t, c.prefixes) }

// name tells a node as a reader knows it: by its label and its IRI, or if it is
// blank, by what it belongs to.
func (c *checker) name(t rdf.Term) string {
	if !t.IsBlank() {
		if label := c.label(t); label != "" {
			return fmt.Sprintf("%s (%s)", c.short(rdf.Text(label, "")), c.short(t))
		}
		return c.short(t)
	}
	if link, ok := c.owner(t); ok {
		return fmt.Sprintf("the %s of %s", c.short(link.P), c.name(link.S))
	}
	return "a blank node"
}

// owner returns the statement by which an IRI leads, in the end, to a blank node.
func (c *checker) owner(node rdf.Term) (link rdf.Triple, ok bool) {
	const maxSteps = 100
	for range maxSteps {
		for link = range c.graph.Referrers(node) {
			break
		}
		if link.O != node || link.S.IsIRI() {
			return link, link.O == node
		}
		node = link.S
	}
	return link, false
}

func (c *checker) label(t rdf.Term) string {
	if c.version != nil {
		labels := c.version.Labels(t)
		if r := c.version.Find(t).Resource; len(labels) == 0 || r != nil && !r.Labelled {
			return ""
		}
		return labels[0].Value
	}
	if labels := site.StatedLabels(c.graph, t); len(labels) > 0 {
		return labels[0].Value
	}
	return ""
}
