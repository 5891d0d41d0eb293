package render

import (
	"bufio"
	"fmt"
	"io"
	"slices"
	"strings"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/model/route"
	"ldsite/generator/internal/model/site"
	"ldsite/generator/internal/pages/markup"
	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/jsonld"
	"ldsite/generator/internal/rdf/rdfxml"
	"ldsite/generator/internal/rdf/syntax"
)

// maxEmbedded is the most statements that a page repeats as JSON-LD.
const maxEmbedded = 2000

// description is the statements behind a page and its RDF files.
type description struct {
	triples  []rdf.Triple
	prefixes *rdf.Prefixes
	// abridges is set where the statements lack part of a blank node of that version.
	abridges *site.Version
}

// describe takes statements that come from v's Describe.
func describe(v *site.Version, triples []rdf.Triple) *description {
	d := &description{triples: triples, prefixes: v.Prefixes}
	if v.IsAbridged(triples) {
		d.abridges = v
	}
	return d
}

func describeDocument(d site.Document) *description {
	if d.Resource == nil || d.Resource.AsModule() != nil {
		return &description{triples: d.Triples(), prefixes: d.Tree.Prefixes}
	}
	return describe(d.Tree.Version, d.Triples())
}

func (d *description) content(format route.Format) Content {
	return func(w *bufio.Writer) error { return d.write(w, format) }
}

func (d *description) embed(w *markup.Writer) {
	if len(d.triples) > 0 && len(d.triples) <= maxEmbedded {
		w.Data(func(out io.Writer) error {
			if note := d.noteIn(route.JSONLD); note != "" {
				return jsonld.WriteNoted(out, d.triples, d.prefixes, note)
			}
			return jsonld.WriteShortest(out, d.triples, d.prefixes)
		})
	}
}

// rdfFiles yields a file in each of the site's formats, and reports whether to go on.
func (r *renderer) rdfFiles(yield func(string, Content) bool, stem string, d *description) bool {
	for _, format := range r.site.Routes.Formats {
		if !yield(stem+"."+string(format), d.content(format)) {
			return false
		}
	}
	return true
}

// noteIn names the whole graph in the format of the file, if the site has that.
func (d *description) noteIn(format route.Format) string {
	if d.abridges == nil {
		return ""
	}
	routes := d.abridges.Collection.Site.Routes
	note := "This has only part of a large blank node that many resources share."
	if !slices.Contains(routes.Formats, format) {
		format = routes.Formats[0]
	}
	return note + " All of it is in " + routes.URL + route.Escape(d.abridges.Tree().WholeStem()) + "." + string(format)
}

func (d *description) write(w *bufio.Writer, format route.Format) error {
	note := d.noteIn(format)
	if note != "" && format == route.JSONLD {
		return jsonld.WriteNoted(w, d.triples, d.prefixes, note)
	}
	err := writeRDF(w, format, d.triples, d.prefixes)
	if note != "" && format == route.RDFXML {
		// A comment cannot hold two hyphens in a row.
		fmt.Fprintf(w, "<!-- %s -->\n", strings.ReplaceAll(note, "--", "%2D%2D"))
	} else if note != "" {
		fmt.Fprintf(w, "# %s\n", note)
	}
	return err
}

func writeRDF(w *bufio.Writer, format route.Format, all []rdf.Triple, prefixes *rdf.Prefixes) error {
	err := syntax.WriteTight(w, string(format), all, prefixes)
	if err == nil || format != route.RDFXML {
		return err
	}
	kept := rdfxml.Writable(all)
	if len(kept) == len(all) {
		return err
	}
	err = rdfxml.WriteTight(w, kept, prefixes)
	fmt.Fprintf(w, "<!-- This file lacks %s that RDF/XML cannot express. The other formats are complete. -->\n",
		diag.Count(len(all)-len(kept), "statement"))
	return err
}

// warnOfXMLGaps names each statement that the RDF/XML files will lack.
func (r *renderer) warnOfXMLGaps(c *site.Collection, problems *diag.List) {
	if !slices.Contains(r.site.Routes.Formats, route.RDFXML) && (c.Vocabulary == nil || !c.Vocabulary.XMLCopy) {
		return
	}
	for _, v := range c.Versions() {
		if _, err := rdfxml.Check(v.Graph.Triples()); err == nil {
			continue
		}
		for _, t := range v.Graph.Triples() {
			if _, err := rdfxml.Check([]rdf.Triple{t}); err != nil {
				problems.Add(diag.Warnf(v.Graph.Position(t), "the RDF/XML files lack this statement: %v", err).Named(diag.NotInRDFXML).
					Hintf(`The pages and the other formats have it. Change the statement, or take "rdf" out of formats in the settings.`))
			}
		}
	}
}

// addWholeGraph gives each format a job of its own, as these are the longest.
func (s *section) addWholeGraph() {
	t := s.tree
	whole := &description{triples: t.Graph.Triples(), prefixes: t.Prefixes}
	for _, format := range s.site.Routes.Formats {
		content := whole.content(format)
		if format == route.Turtle && s.isLarge() {
			content = (&description{triples: whole.triples, prefixes: s.withKindPrefixes()}).content(format)
		}
		s.plan.addFile(t.WholeStem()+"."+string(format), content)
	}
	if v := t.Collection.Vocabulary; v != nil && v.XMLCopy {
		s.plan.addFile(t.WholeStem()+".xml", whole.content(route.RDFXML))
	}
}

func (r *renderer) addIndexes() {
	for _, name := range r.site.IndexNames() {
		r.plan.addFile("datasets/"+name+".ttl", func(w *bufio.Writer) error {
			triples, prefixes := r.site.Index(name)
			return syntax.Write(w, string(route.Turtle), triples, prefixes)
		})
	}
}
