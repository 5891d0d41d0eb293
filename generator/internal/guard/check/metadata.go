package check

import (
	"fmt"
	"slices"
	"strings"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/role"
)

// metadata asks of a vocabulary what others need to cite and reuse it.
func (c *checker) metadata() {
	v, settings := c.version, c.version.Collection
	statements := slices.Clone(c.graph.About(v.Main))
	for _, s := range v.Self {
		statements = append(statements, c.graph.About(s)...)
	}
	at, subject := settings.At, fmt.Sprintf("<%s>, as a skos:ConceptScheme or an owl:Ontology", settings.Namespace[:len(settings.Namespace)-1])
	if v.Main != "" {
		at, subject = c.graph.Where(v.Main), c.short(v.Main)
	}
	require := func(name diag.Check, what, example string, states func(p rdf.Term) bool) {
		if !slices.ContainsFunc(statements, func(t rdf.Triple) bool { return states(t.P) }) {
			c.warn(name, at, fmt.Sprintf("Add %s to the description of %s.", example, subject), "the vocabulary %q states no %s", settings.ID, what)
		}
	}
	// Dublin Core, schema.org, Creative Commons, PAV and FOAF each have their own.
	named := func(names ...string) func(rdf.Term) bool {
		return func(p rdf.Term) bool { return slices.Contains(names, strings.ToLower(p.LocalName())) }
	}
	if settings.Title == "" {
		require(diag.MissingTitle, "title", `dcterms:title "…"@en`, func(p rdf.Term) bool { return role.LabelRank(p) > 0 })
	}
	require(diag.MissingLicence, "licence", "a dcterms:license, such as <https://creativecommons.org/licenses/by/4.0/>,", named("license", "licence", "rights"))
	require(diag.MissingCreator, "creator", "a dcterms:creator or dcterms:publisher",
		named("creator", "author", "publisher", "maker", "createdby", "authoredby", "wasattributedto"))
}
