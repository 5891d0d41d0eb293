// Package rdfxml reads and writes RDF/XML.
package rdfxml

import (
	"io"
	"slices"
	"strconv"
	"strings"

	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/iri"
	"ldsite/generator/internal/rdf/nesting"
	"ldsite/generator/internal/rdf/spool"
)

// localPrefix is declared on each element whose namespace has no prefix.
const localPrefix = "ns"

// Write writes triples that are grouped by subject. If Check fails, it returns
// that error and writes nothing.
func Write(w io.Writer, triples []rdf.Triple, prefixes *rdf.Prefixes) error {
	return write(w, triples, prefixes, false)
}

func write(w io.Writer, triples []rdf.Triple, prefixes *rdf.Prefixes, tight bool) error {
	if _, err := Check(triples); err != nil {
		return err
	}
	x := writer{
		out:      spool.To(w),
		prefixes: prefixes,
		plan:     nesting.Of(triples, func(item rdf.Term) bool { return !item.IsLiteral() }),
	}
	gap := "\n"
	if x.out.Flat = tight; tight {
		x.usual, x.base, gap = x.commonestPrefix(triples), sharedFolder(triples), ""
	}
	x.put(`<?xml version="1.0" encoding="UTF-8"?>` + "\n<rdf:RDF")
	x.declareAtRoot(rdf.Prefix{Name: "rdf", Namespace: rdf.RDF})
	x.declarePrefixes(triples)
	if x.base != "" {
		x.attribute(" xml:base", x.base)
	}
	x.put(">", gap)
	for about := range x.plan.TopLevel() {
		x.node(about[0].S, about, 1)
		x.put(gap)
	}
	x.put("\n</rdf:RDF>\n")
	return x.out.Close()
}

type writer struct {
	out      *spool.Spool
	prefixes *rdf.Prefixes
	plan     nesting.Plan
	// usual is the prefix whose namespace is the default one.
	usual string
	// base is the document's xml:base, or "".
	base string
}

// element is an IRI as an element's name.
type element struct {
	rdf.Prefix
	local string
}

func (x *writer) element(name rdf.Term) element {
	if local, ok := strings.CutPrefix(string(name), rdf.RDF); ok && isName(local) {
		return element{rdf.Prefix{Name: "rdf", Namespace: rdf.RDF}, local}
	}
	if prefix, local, ok := x.prefixes.Split(name); ok && isName(local) && isUsable(prefix) {
		if prefix.Name == x.usual {
			prefix.Name = ""
			return element{prefix, local}
		}
		if prefix.Name != "" {
			return element{prefix, local}
		}
	}
	namespace, local := splitName(name)
	return element{rdf.Prefix{Name: localPrefix, Namespace: namespace}, local}
}

func isUsable(p rdf.Prefix) bool {
	reserved := p.Name == "rdf" || p.Name == localPrefix || len(p.Name) >= 3 && strings.EqualFold(p.Name[:3], "xml")
	return !reserved && (p.Name == "" || isName(p.Name)) && iri.IsAbsolute(p.Namespace) && !isXMLsOwn(p.Namespace)
}

// nodeElement names a node's element after its first type, if that has a
// prefix. It returns the index of that statement, or -1.
func (x *writer) nodeElement(about []rdf.Triple) (element, int) {
	i := slices.IndexFunc(about, func(t rdf.Triple) bool { return t.P == rdf.Type })
	if i >= 0 && about[i].O.IsIRI() && !isReserved(about[i].O) {
		if e := x.element(about[i].O); e.Name != localPrefix {
			return e, i
		}
	}
	return element{rdf.Prefix{Name: "rdf"}, "Description"}, -1
}

func (x *writer) declarePrefixes(triples []rdf.Triple) {
	declared := append(make([]string, 0, 16), "rdf", localPrefix)
	for run := range rdf.Runs(triples) {
		var e element
		if run[0].P == rdf.Type {
			e, _ = x.nodeElement(run)
		} else {
			e = x.element(run[0].P)
		}
		if !slices.Contains(declared, e.Name) {
			declared = append(declared, e.Name)
			x.declareAtRoot(e.Prefix)
		}
	}
}

func (x *writer) declareAtRoot(p rdf.Prefix) {
	if !x.out.Flat {
		x.put("\n   ")
	}
	x.declare(p)
}

func (x *writer) declare(p rdf.Prefix) {
	x.put(" xmlns")
	if p.Name != "" {
		x.put(":")
	}
	x.attribute(p.Name, p.Namespace)
}

func (x *writer) node(subject rdf.Term, about []rdf.Triple, depth int) {
	e, typeIndex := x.nodeElement(about)
	x.open(e, depth)
	if _, nested := x.plan.Nested(subject); !nested {
		x.reference(" rdf:about", subject)
	}
	if len(about) == 0 || len(about) == 1 && typeIndex == 0 {
		x.put("/>")
		return
	}
	x.put(">")
	var property element
	var last rdf.Term
	for i, t := range about {
		if i == typeIndex {
			continue
		}
		if t.P != last {
			property, last = x.element(t.P), t.P
		}
		x.property(property, t.O, depth+1)
	}
	x.out.NewLine(depth)
	x.close(e)
}

func (x *writer) property(e element, object rdf.Term, depth int) {
	x.open(e, depth)
	switch about, nested := x.plan.Nested(object); {
	case object.IsLiteral():
		x.literal(object)
	case nested:
		x.put(">")
		x.node(object, about, depth+1)
		x.out.NewLine(depth)
	case x.plan.InList(object):
		x.put(` rdf:parseType="Collection">`)
		for _, item := range x.plan.Items(object) {
			about, _ := x.plan.Nested(item)
			x.node(item, about, depth+1)
		}
		x.out.NewLine(depth)
	default:
		x.reference(" rdf:resource", object)
		x.put("/>")
		return
	}
	x.close(e)
}

func (x *writer) literal(t rdf.Term) {
	switch {
	case t.Lang() != "":
		x.attribute(" xml:lang", t.Lang())
	case t.XSDName() != "":
		x.put(` rdf:datatype="` + rdf.XSD)
		x.escaped(t.XSDName(), true)
		x.put(`"`)
	case !t.IsString():
		x.attribute(" rdf:datatype", string(t.Datatype()))
	}
	x.put(">")
	x.escaped(t.Value(), false)
}

func (x *writer) reference(attribute string, t rdf.Term) {
	if t.IsIRI() {
		x.attribute(attribute, relative(string(t), x.base))
	} else if label := x.plan.Label(t); label > 0 {
		x.put(` rdf:nodeID="b`, strconv.Itoa(label), `"`)
	}
}

func (x *writer) open(e element, depth int) {
	x.out.NewLine(depth)
	x.put("<")
	x.name(e)
	if e.Name == localPrefix {
		x.declare(e.Prefix)
	}
}

func (x *writer) close(e element) {
	x.put("</")
	x.name(e)
	x.put(">")
}

func (x *writer) name(e element) {
	if e.Name != "" {
		x.put(e.Name, ":")
	}
	x.put(e.local)
}

func (x *writer) attribute(name, value string) {
	x.put(name, `="`)
	x.escaped(value, true)
	x.put(`"`)
}

func (x *writer) escaped(text string, inAttribute bool) {
	start := 0
	for i := range len(text) {
		var entity string
		switch c := text[i]; {
		case c > '>':
			continue
		case c == '&':
			entity = "&amp;"
		case c == '<':
			entity = "&lt;"
		case c == '>':
			entity = "&gt;"
		case c == '\r': // a parser would turn it into a line feed
			entity = "&#13;"
		case c == '"' && inAttribute:
			entity = "&quot;"
		default:
			continue
		}
		x.put(text[start:i], entity)
		start = i + 1
	}
	x.put(text[start:])
}

func (x *writer) put(texts ...string) {
	for _, text := range texts {
		x.out.Put(text)
	}
}
