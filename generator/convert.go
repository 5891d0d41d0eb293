package generator

import (
	"bytes"
	"fmt"
	"io"
	"slices"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/iri"
	"ldsite/generator/internal/rdf/rdfxml"
	"ldsite/generator/internal/rdf/syntax"
)

// ConvertOptions are the options of Convert.
type ConvertOptions struct {
	Options
	// File is the RDF file, or a folder of them. "-" stands for In.
	File string
	In   io.Reader
	// To is "ttl", "nt", "jsonld" or "rdf".
	To string
	// Base is what relative IRIs resolve against. Without it they are errors.
	Base string
	// Out receives the result, and nothing if there is an error in the input.
	Out io.Writer
}

// Convert writes RDF in another syntax. It needs no settings, and takes only the
// JSON-LD contexts from them.
func Convert(options ConvertOptions) error {
	if options.File == "" || options.To == "" {
		return usageError("name a file and a format, as in: ldsite convert ontology.owl --to ttl")
	}
	if !slices.Contains(syntax.Written(), options.To) {
		return usageError(syntax.Unknown(options.To).Error())
	}
	if base := options.Base; base != "" && (!iri.IsAbsolute(base) || iri.Check(base) != nil) {
		return usageError(fmt.Sprintf("the base %q is not a full IRI, such as https://example.org/data/", base))
	}
	r := newRun(options.Options)
	r.seeRest = `"ldsite check FILE" lists them all`
	if !r.loadSettingsIfAny() {
		return r.finish()
	}
	graph := r.readLoose(options)
	if options.To == "rdf" {
		if t, err := rdfxml.Check(graph.Triples()); err != nil {
			r.problems.Add(diag.Errorf(graph.Position(t), "%v", err).Hintf("Choose another format with --to: the other three can express any graph."))
		}
	}
	if err := r.finish(); err != nil {
		return err
	}
	return syntax.Write(options.Out, options.To, graph.Triples(), rdf.NewPrefixes(graph.Prefixes(), rdf.UsualPrefixes()))
}

func (r *run) readLoose(options ConvertOptions) *rdf.Graph {
	if options.File != "-" {
		documents := r.loader.Documents([]string{options.File}, options.Base)
		if len(documents) == 0 && !r.problems.HasErrors() {
			r.problems.Add(diag.Errorf(diag.Position{File: options.File}, "this folder holds no RDF").
				Hintf("Files are read if they end in .ttl, .nt, .rdf, .owl, .jsonld or the like."))
		}
		return rdf.NewGraph(documents...)
	}
	var data bytes.Buffer
	_, err := data.ReadFrom(options.In)
	r.problems.AddError(err)
	if document := r.loader.Parse("(standard input)", data.Bytes(), options.Base); document != nil {
		return rdf.NewGraph(document)
	}
	return rdf.NewGraph()
}
