package syntax_test

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/jsonld"
	"ldsite/generator/internal/rdf/rdfxml"
	"ldsite/generator/internal/rdf/syntax"
	"ldsite/generator/internal/rdf/turtle"
	"ldsite/generator/internal/testkit/rdftest"
	"ldsite/generator/internal/testkit/testenv"
)

var formats = []string{"ttl", "nt", "jsonld", "rdf"}

var readers = map[string]rdftest.Reader{
	"ttl": turtle.Read,
	"nt":  rdftest.ReadNTriples,
	"rdf": rdfxml.Read,
	"jsonld": func(name string, data []byte, base string) (*rdf.Document, error) {
		return new(jsonld.Reader).Read(name, data, base, nil)
	},
}

func write(t rdftest.T, format string, triples []rdf.Triple, prefixes *rdf.Prefixes) []byte {
	t.Helper()
	var out bytes.Buffer
	if err := syntax.Write(&out, format, triples, prefixes); err != nil {
		t.Fatalf("%s: %v", format, err)
	}
	return out.Bytes()
}

func read(t rdftest.T, format string, data []byte) []rdf.Triple {
	t.Helper()
	document, err := readers[format]("f."+format, data, "")
	if err != nil {
		t.Fatalf("%v in\n%.3000s", err, data)
	}
	return document.Triples
}

// expressible drops the statements that a format has to refuse.
func expressible(format string, triples []rdf.Triple) []rdf.Triple {
	return slices.DeleteFunc(slices.Clone(triples), func(t rdf.Triple) bool {
		_, err := rdfxml.Check([]rdf.Triple{t})
		return format == "rdf" && err != nil
	})
}

func relabelled(triples []rdf.Triple, scope string) []rdf.Triple {
	labels := map[rdf.Term]rdf.Term{}
	relabel := func(t rdf.Term) rdf.Term {
		if !t.IsBlank() {
			return t
		}
		if labels[t] == "" {
			labels[t] = rdf.Blank(scope, strconv.Itoa(1e6-len(labels)))
		}
		return labels[t]
	}
	var other []rdf.Triple
	for _, t := range triples {
		other = append(other, rdf.Triple{S: relabel(t.S), P: t.P, O: relabel(t.O)})
	}
	return other
}

func TestEveryWriterReadsBack(t *testing.T) {
	testenv.Property(t, func(t *rapid.T) {
		graph := rdftest.Graph().Draw(t, "graph")
		prefixes := rapid.SampledFrom([]*rdf.Prefixes{rdf.NewPrefixes(rdftest.Prefixes()), nil}).Draw(t, "prefixes")
		for _, format := range formats {
			triples := expressible(format, graph)
			text := write(t, format, triples, prefixes)
			if diff := rdftest.Diff(read(t, format, text), triples); diff != "" {
				t.Fatalf("%s\n%s", diff, text)
			}
			if again := write(t, format, relabelled(triples, "other"), prefixes); !bytes.Equal(again, text) {
				t.Fatalf("other labels turn\n%s\ninto\n%s", text, again)
			}
			if format == "jsonld" && bytes.ContainsAny(text, "<\u2028\u2029") {
				t.Fatalf("this is not safe in a script element:\n%s", text)
			}
			var tight bytes.Buffer
			if err := syntax.WriteTight(&tight, format, triples, prefixes); err != nil || rdftest.Diff(read(t, format, tight.Bytes()), triples) != "" {
				t.Fatalf("%v: written tight,\n%s\nbecomes\n%s", err, text, &tight)
			}
			if tight.Reset(); format == "jsonld" {
				if err := jsonld.WriteShortest(&tight, triples, prefixes); err != nil || rdftest.Diff(read(t, format, tight.Bytes()), triples) != "" {
					t.Fatalf("%v: written shortest,\n%s\nbecomes\n%s", err, text, &tight)
				}
			}
			var partial bytes.Buffer
			if len(triples) < len(graph) && (syntax.Write(&partial, format, graph, prefixes) == nil || partial.Len() > 0) {
				t.Fatalf("what RDF/XML cannot express was written:\n%s", &partial)
			}
		}
	})
}

func TestABaseAltersNoIRI(t *testing.T) {
	const folder = "https://example.org/a/"
	var triples []rdf.Triple
	for i := range 12_000 {
		triples = append(triples, rdf.Triple{S: rdf.Term(folder + strconv.Itoa(i/5000) + "/" + strconv.Itoa(i)), P: "urn:p", O: folder + "c"})
	}
	for _, odd := range []string{"", "/x", "x:y", "#x", "?x", "x//y", "é", "x/"} {
		triples = append(triples, rdf.Triple{S: "urn:odd", P: "urn:p", O: rdf.Term(folder + odd)})
	}
	var out bytes.Buffer
	if err := syntax.WriteTight(&out, "rdf", triples, nil); err != nil || !bytes.Contains(out.Bytes(), []byte(`rdf:about="0/7"`)) {
		t.Fatalf("%v\n%.500s", err, &out)
	}
	if diff := rdftest.Diff(read(t, "rdf", out.Bytes()), triples); diff != "" {
		t.Error(diff)
	}
}

// chain links size blank nodes by next, from <urn:s> to last.
func chain(size int, next, other, last rdf.Term) []rdf.Triple {
	triples := []rdf.Triple{{S: "urn:s", P: "urn:p", O: cell(0)}}
	for i := range size {
		triples = append(triples, rdf.Triple{S: cell(i), P: other, O: "urn:item"}, rdf.Triple{S: cell(i), P: next, O: cell(i + 1)})
	}
	triples[len(triples)-1].O = last
	return triples
}

func cell(i int) rdf.Term { return rdf.Blank("f", strconv.Itoa(i)) }

// Each chain is longer than any reader lets brackets or elements nest.
func TestLongListsChainsAndCycles(t *testing.T) {
	const size = 12_000
	for name, triples := range map[string][]rdf.Triple{
		"list":          chain(size, rdf.Rest, rdf.First, rdf.Nil),
		"broken list":   chain(size, rdf.Rest, rdf.First, "urn:end"),
		"list in lists": rdftest.Turtle(t, "<urn:s> <urn:p> "+strings.Repeat("(", 1000)+strings.Repeat(")", 1000)+" ."),
		"chain":         chain(size, "urn:next", "urn:p", "urn:end"),
		"cycle":         chain(size, rdf.Rest, rdf.First, cell(0))[1:],
	} {
		triples = rdf.GraphOf(triples...).Triples()
		for _, format := range formats {
			text := write(t, format, triples, rdf.NewPrefixes(rdftest.Prefixes()))
			if diff := rdftest.Diff(read(t, format, text), triples); diff != "" {
				t.Errorf("%s as %s: %s", name, format, diff)
			}
			if name == "list" && format != "nt" && bytes.Contains(text, []byte("rest")) {
				t.Errorf("the list is spelt out in %s:\n%.500s", format, text)
			}
		}
	}
}

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) { return 0, io.ErrShortWrite }

func TestFailedWritesAreReported(t *testing.T) {
	for _, format := range formats {
		for _, size := range []int{1, 20_000} {
			if err := syntax.Write(fullDisk{}, format, chain(size, rdf.Rest, rdf.First, rdf.Nil), nil); !errors.Is(err, io.ErrShortWrite) {
				t.Errorf("%s: got %v", format, err)
			}
		}
	}
}

// A flush in the middle of a page would cost a system call.
func TestCallersBufferIsNotFlushed(t *testing.T) {
	for _, format := range formats {
		if err := syntax.Write(bufio.NewWriter(fullDisk{}), format, chain(1, rdf.Rest, rdf.First, rdf.Nil), nil); err != nil {
			t.Errorf("%s: got %v", format, err)
		}
	}
}

func BenchmarkWriteDescription(b *testing.B) {
	triples := rdf.GraphOf(rdftest.Turtle(b, `<https://w3id.org/example/works/17> a schema:MusicComposition ;
		dcterms:title "Sonata number 17 for two violins and continuo"@en, "Sonate Nr. 17"@de ;
		schema:position 17 ; dcterms:created "1741-09-14"^^xsd:date ; schema:musicalKey "D major" ;
		skos:note "Written in \"London\", and revised for a later performance." ; schema:genre ex:sonata ;
		dcterms:relation <https://w3id.org/example/works/18>, <https://w3id.org/example/works/119> ;
		schema:contributor [ a schema:Role ; schema:roleName "composer" ; schema:contributor ex:person17 ] .`)...).Triples()
	prefixes := rdf.NewPrefixes([]rdf.Prefix{{Name: "ex", Namespace: "http://example.org/"}}, rdf.UsualPrefixes())
	for _, format := range formats {
		b.Run(format, func(b *testing.B) {
			out := bufio.NewWriter(io.Discard)
			b.ReportAllocs()
			for b.Loop() {
				if err := syntax.Write(out, format, triples, prefixes); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
