package shacl

import (
	"strings"

	"ldsite/generator/internal/rdf"
)

// Path is a property path: a predicate, or an operator with its operands.
type Path struct {
	// Predicate is "" unless the path is a single property.
	Predicate rdf.Term
	// operator is the SHACL property that states the path, or sequence.
	operator rdf.Term
	operands []*Path
}

const (
	sequence             = rdf.First
	alternative rdf.Term = sh + "alternativePath"
	inverse     rdf.Term = sh + "inversePath"
	zeroOrMore  rdf.Term = sh + "zeroOrMorePath"
	oneOrMore   rdf.Term = sh + "oneOrMorePath"
	zeroOrOne   rdf.Term = sh + "zeroOrOnePath"
)

// maxPathParts ends the reading of a path that holds itself.
const maxPathParts = 1000

// readPath returns nil if node is no path.
func readPath(g *rdf.Graph, node rdf.Term, parts *int) *Path {
	if *parts++; *parts > maxPathParts {
		return nil
	}
	if node.IsIRI() && node != rdf.Nil {
		return &Path{Predicate: node}
	}
	for _, operator := range []rdf.Term{sequence, alternative, inverse, zeroOrMore, oneOrMore, zeroOrOne} {
		operands := g.Objects(node, operator)
		if len(operands) == 0 {
			continue
		}
		ok := len(operands) == 1
		if operator == sequence {
			operands, ok = g.List(node)
		} else if operator == alternative && ok {
			operands, ok = g.List(operands[0])
		}
		if !ok || len(operands) == 0 {
			return nil
		}
		path := &Path{operator: operator}
		for _, operand := range operands {
			part := readPath(g, operand, parts)
			if part == nil {
				return nil
			}
			path.operands = append(path.operands, part)
		}
		return path
	}
	return nil
}

// follow returns the distinct nodes that the path leads to, or comes from.
func (p *Path) follow(data union, from rdf.Term, backwards bool) []rdf.Term {
	step := func(node rdf.Term) []rdf.Term { return p.operands[0].follow(data, node, backwards) }
	var reached set
	switch p.operator {
	case sequence:
		reached.add(from)
		for i, operand := range p.operands {
			if backwards {
				operand = p.operands[len(p.operands)-1-i]
			}
			var next set
			for _, node := range reached.items {
				next.add(operand.follow(data, node, backwards)...)
			}
			reached = next
		}
	case alternative:
		for _, operand := range p.operands {
			reached.add(operand.follow(data, from, backwards)...)
		}
	case inverse:
		return p.operands[0].follow(data, from, !backwards)
	case zeroOrMore:
		return closure([]rdf.Term{from}, step)
	case oneOrMore:
		return closure(step(from), step)
	case zeroOrOne:
		reached.add(from)
		reached.add(step(from)...)
	default:
		if backwards {
			return data.subjects(p.Predicate, from)
		}
		return data.objects(from, p.Predicate)
	}
	return reached.items
}

// Spell writes the path as SPARQL does.
func (p *Path) Spell(prefixes *rdf.Prefixes) string {
	var parts []string
	for _, operand := range p.operands {
		if text := operand.Spell(prefixes); len(operand.operands) > 1 {
			parts = append(parts, "("+text+")")
		} else {
			parts = append(parts, text)
		}
	}
	switch p.operator {
	case sequence:
		return strings.Join(parts, "/")
	case alternative:
		return strings.Join(parts, "|")
	case inverse:
		return "^" + parts[0]
	case zeroOrMore:
		return parts[0] + "*"
	case oneOrMore:
		return parts[0] + "+"
	case zeroOrOne:
		return parts[0] + "?"
	}
	return prefixes.Short(p.Predicate)
}
