package check

import (
	"fmt"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/input/profile/mermeid"
	"ldsite/generator/internal/input/source"
	"ldsite/generator/internal/model/site"
	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/shacl"
)

// Shapes validates each working copy against its collection's shapes and the
// extra ones. It returns nil if there are none, or if some cannot be read.
func Shapes(s *site.Site, extra []string, loader *source.Loader) *shacl.Report {
	var all *shacl.Report
	complete := true
	for _, each := range s.Collections {
		paths := append(s.Config.Paths(each.Shapes), extra...)
		if len(paths) == 0 {
			continue
		}
		if each.Working == nil {
			loader.Problems.Add(diag.Warnf(each.At, "not checked: %q has only releases, and shapes apply to the working copy", each.ID).
				Named(diag.SHACLUnchecked).Hintf(`Name one with "source", or check a file with "ldsite check FILE --shapes SHAPES".`))
			continue
		}
		shapes, ok := readAll(paths, loader, func(string) string { return each.Namespace })
		if complete = complete && ok; !ok {
			continue
		}
		// A catalogue's shapes may ask for the classes of the site's vocabularies.
		var background []*rdf.Graph
		for _, other := range s.Collections {
			if other != each {
				background = append(background, editable(other).Graph)
			}
		}
		report := versionChecker(each.Working, loader.Problems).validate(shapes, background)
		if all == nil {
			all = report
		} else {
			all.Results, all.Skipped = append(all.Results, report.Results...), append(all.Skipped, report.Skipped...)
		}
	}
	if !complete {
		return nil
	}
	return all
}

func (c *checker) validate(documents []*rdf.Document, background []*rdf.Graph) *shacl.Report {
	shapes := rdf.NewGraph(documents...)
	c.prefixes = rdf.NewPrefixes(c.graph.Prefixes(), shapes.Prefixes(), rdf.UsualPrefixes())
	report := shacl.Validate(shapes, c.graph, append(background, c.imports(shapes, documents)...), c.prefixes)
	// What stays of a withdrawn entity has its class, and is no record to be complete.
	report.Results = slices.DeleteFunc(report.Results, func(result *shacl.Result) bool {
		return c.version != nil && c.version.Collection.Dataset != nil && c.version.Find(result.Focus).Removed
	})
	for _, result := range report.Results {
		c.problems.Add(c.problemOf(result))
	}
	for _, skipped := range report.Skipped {
		c.warn(diag.SHACLUnchecked, skipped.At, skipped.Cure, "not checked: %s", skipped.Reason)
	}
	if report.Targets == 0 {
		what := "the data"
		if c.version != nil {
			what = fmt.Sprintf("%q", c.version.Collection.ID)
		}
		c.warn(diag.SHACLNoTarget, diag.Position{File: documents[0].Name},
			"Compare each sh:targetClass with the data's classes, and the prefixes of both: http and https differ.",
			"no shape has a target in %s, so nothing was validated", what)
	}
	return report
}

// imports returns what the shapes import, as far as it is at hand: one of the
// site's indexes, or another of the shapes' files. Nothing is fetched.
func (c *checker) imports(shapes *rdf.Graph, documents []*rdf.Document) []*rdf.Graph {
	var graphs []*rdf.Graph
	seen := map[rdf.Term]bool{}
	for _, t := range shapes.Triples() {
		if t.P != rdf.OWL+"imports" || !t.O.IsIRI() || seen[t.O] || isStandardImport(t.O) {
			continue
		}
		seen[t.O] = true
		file, isIndex := c.indexFile(shapes, string(t.O))
		kind := strings.TrimSuffix(file, ".ttl")
		local := slices.IndexFunc(documents, func(d *rdf.Document) bool {
			return filepath.Base(d.Name) == file || d.Name == shapes.Where(t.O).File
		})
		hint := fmt.Sprintf("Nothing is fetched. Save it as %s among the shapes; until then, what it defines is unknown to them.", file)
		switch {
		case isIndex && slices.Contains(c.version.Collection.Site.IndexNames(), kind):
			triples, _ := c.version.Collection.Site.Index(kind)
			graphs = append(graphs, rdf.GraphOf(triples...))
		case local >= 0:
			graphs = append(graphs, rdf.NewGraph(documents[local]))
		case isIndex:
			hint = fmt.Sprintf(`The site has no such index. Give [dataset.kinds.%s] an "index_class" in the settings.`, kind)
			fallthrough
		default:
			c.warn(diag.SHACLImport, shapes.Position(t), hint, "the shapes import %s, which is not at hand", c.short(t.O))
		}
	}
	return graphs
}

// isStandardImport is true of the vocabularies in which shapes are written.
func isStandardImport(iri rdf.Term) bool {
	return slices.Contains([]string{rdf.SHACL, rdf.RDF, rdf.RDFS, rdf.OWL}, strings.TrimSuffix(string(iri), "#")+"#")
}

// indexFile returns the last part of an imported IRI, and whether the IRI
// stands for a file in the site's datasets/ folder.
func (c *checker) indexFile(shapes *rdf.Graph, iri string) (file string, isIndex bool) {
	file = path.Base(strings.TrimRight(strings.TrimPrefix(iri, mermeid.IndexPrefix+":"), "#"))
	if c.version == nil {
		return file, false
	}
	folders := []string{mermeid.IndexPrefix + ":", c.version.Collection.Site.Config.URL + "datasets/"}
	if d := c.version.Collection.Dataset; d != nil && d.IndexURL != "" {
		folders = append(folders, strings.TrimSuffix(d.IndexURL, "/")+"/")
	}
	for _, prefix := range shapes.Prefixes() {
		if prefix.Name == mermeid.IndexPrefix {
			folders = append(folders, prefix.Namespace)
		}
	}
	return file, slices.Contains(folders, strings.TrimSuffix(iri, file))
}
