// Package rdftest helps to test readers and writers: it generates awkward but
// legal graphs, compares graphs, and runs the W3C suites.
package rdftest

import (
	"strconv"
	"strings"

	"pgregory.net/rapid"

	"ldsite/generator/internal/rdf"
)

// Graph generates triples with no repeats, grouped as in rdf.Graph.Triples.
// Some of the graphs cannot be written as RDF/XML.
func Graph() *rapid.Generator[[]rdf.Triple] {
	return rapid.Custom(func(t *rapid.T) []rdf.Triple {
		b := builder{t: t, beyondXML: rapid.IntRange(0, 3).Draw(t, "beyond XML") == 3}
		for range rapid.IntRange(0, 12).Draw(t, "statements") {
			b.add(b.node(), b.predicate(), b.object(0))
		}
		return rdf.GraphOf(b.triples...).Triples()
	})
}

// Prefixes returns prefixes for the IRIs of Graph, among them some that one
// syntax or another cannot use.
func Prefixes() []rdf.Prefix {
	return append([]rdf.Prefix{
		{Name: "", Namespace: "http://example.org/"},
		{Name: "ex", Namespace: "http://example.org/ns#"},
		{Name: "forms", Namespace: "https://w3id.org/example/forms_"},
		{Name: "urn", Namespace: "http://example.org/a/b/"},
		{Name: "ns", Namespace: "http://bücher.example/"},
		{Name: "xml", Namespace: "http://example.org/find?a=1&b="},
		{Name: "tag", Namespace: "tag:example.org,2020:"},
	}, rdf.UsualPrefixes()...)
}

type builder struct {
	t         *rapid.T
	beyondXML bool
	triples   []rdf.Triple
	blanks    int
}

func pick[T any](b *builder, choices ...T) T { return rapid.SampledFrom(choices).Draw(b.t, "choice") }

func (b *builder) add(s, p, o rdf.Term) { b.triples = append(b.triples, rdf.Triple{S: s, P: p, O: o}) }

func (b *builder) namespace() rdf.Term {
	return pick[rdf.Term](b, "http://example.org/", "http://example.org/ns#", "https://w3id.org/example/forms_",
		"http://example.org/a/b/", "http://bücher.example/", "http://example.org/find?a=1&b=", "urn:uuid:persons/",
		"tag:example.org,2020:", "ex:", "http://under_score:8080/", "http://[::1]/", rdf.SKOS)
}

func (b *builder) iri() rdf.Term {
	return b.namespace() + pick[rdf.Term](b, "a", "b", "", "0001", "a.", "-a", "a/b", "a:b", "é", "e\u0301", "音楽", "𝄞",
		"a%20b", "%c3%a9", "(a,b)", "it's", "~a;b=c", "@id", "//a")
}

func (b *builder) predicate() rdf.Term {
	if b.beyondXML && pick(b, false, true) {
		return pick(b, b.iri(), rdf.RDF+"li", rdf.RDF+"about")
	}
	own := b.namespace() + pick[rdf.Term](b, "p", "q", "1p", "p.", "größe", "題名", "a/p-1")
	return pick(b, own, rdf.Type, own, rdf.RDFS+"label", own, rdf.First, rdf.Rest, rdf.RDF+"_1")
}

// node draws from few blank nodes, so that they are shared and form cycles.
func (b *builder) node() rdf.Term {
	if pick(b, false, true) {
		return rdf.Blank(pick(b, "one.ttl", "other file.ttl"), pick(b, "a", "b0", "b1"))
	}
	return pick(b, "http://example.org/a", b.iri())
}

func (b *builder) fresh() rdf.Term {
	b.blanks++
	return rdf.Blank("one.ttl", "n"+strconv.Itoa(b.blanks))
}

func (b *builder) object(depth int) rdf.Term {
	switch kind := rapid.IntRange(0, 6).Draw(b.t, "kind"); {
	case kind == 1 || kind == 2:
		return b.node()
	case kind == 3 && depth < 3:
		owned := b.fresh()
		for range pick(b, 0, 1, 2) {
			b.add(owned, b.predicate(), b.object(depth+1))
		}
		return owned
	case kind == 4 && depth < 3:
		return b.list(depth)
	}
	return b.literal()
}

// list makes a list that now and then forks, breaks off, loops or is shared.
func (b *builder) list(depth int) rdf.Term {
	head := rdf.Nil
	for range pick(b, 2, 0, 1, 3) {
		cell := b.fresh()
		b.add(cell, rdf.First, b.object(depth+1))
		switch rapid.IntRange(0, 15).Draw(b.t, "flaw") {
		case 8:
			head = pick(b, cell, b.node(), b.literal())
		case 9:
			b.add(cell, pick(b, rdf.First, rdf.Rest, rdf.Type), pick(b, rdf.RDF+"List", b.node()))
		case 10:
			b.add(b.node(), b.predicate(), cell)
		}
		b.add(cell, rdf.Rest, head)
		head = cell
	}
	return head
}

func (b *builder) literal() rdf.Term {
	switch pick(b, "text", "tagged", "number", "typed") {
	case "tagged":
		return rdf.Text(b.text(), pick(b, "en", "de", "en-GB", "zh-Hant-TW", "x-a1"))
	case "number":
		return rdf.Typed(pick(b, "1", "007", "+1", "-0", "1.", ".5", "1.50", "1e3", "1.0E0", "INF", "true", "TRUE", " 1", ""),
			rdf.XSD+pick[rdf.Term](b, "integer", "decimal", "double", "boolean", "date"))
	case "typed":
		return rdf.Typed(b.text(), pick(b, b.iri(), rdf.RDF+"XMLLiteral", rdf.RDF+"HTML", rdf.RDF+"JSON"))
	}
	return rdf.Text(b.text(), "")
}

func (b *builder) text() string {
	bits := []string{"a", " ", "\n", "\r", "\r\n", "\t", `"`, `"""`, "'", `\`, `\u0041`, "<b>", "</script>", "<!--", "]]>",
		"&", "&amp;", `{"b": 1.0}`, "é", "e\u0301", "𝄞", "\u0085", "\u2028", "\u2029", "\ufeff", "\ufffd", "\x7f", "@id", "_:a"}
	if b.beyondXML {
		bits = append(bits, "\x00", "\x01", "\b", "\f", "\x1b", "\uffff")
	}
	return strings.Join(rapid.SliceOfN(rapid.SampledFrom(bits), 0, 4).Draw(b.t, "text"), "")
}
