package render

import (
	"strconv"

	"ldsite/generator/internal/model/route"
	"ldsite/generator/internal/model/site"
	"ldsite/generator/internal/rdf"
)

// catalogStem is where the site describes itself with DCAT and VoID.
const catalogStem = "-/catalog"

func (r *renderer) addCatalog() {
	r.plan.addJob(catalogStem, func(yield func(string, Content) bool) { r.rdfFiles(yield, catalogStem, r.catalog()) })
}

type catalog struct {
	*renderer
	triples []rdf.Triple
}

func (c *catalog) add(s, p, o rdf.Term) { c.triples = append(c.triples, rdf.Triple{S: s, P: p, O: o}) }

func (c *catalog) address(urlPath string) rdf.Term { return rdf.Term(c.site.Routes.URL + urlPath) }

func (r *renderer) catalog() *description {
	c := &catalog{renderer: r}
	root := c.address("#catalog")
	c.add(root, rdf.Type, rdf.DCAT+"Catalog")
	c.add(root, rdf.DCTerms+"title", rdf.Text(r.site.Config.Title, ""))
	if text := r.site.Config.Description; text != "" {
		c.add(root, rdf.DCTerms+"description", rdf.Text(text, ""))
	}
	c.add(root, rdf.FOAF+"homepage", c.address(""))
	for _, s := range r.current {
		dataset := c.addDataset(s.tree)
		c.add(root, rdf.DCAT+"dataset", dataset)
		for _, v := range s.tree.Collection.Releases {
			c.add(dataset, rdf.DCAT+"hasVersion", c.addDataset(v.Tree()))
		}
	}
	return &description{triples: rdf.GraphOf(c.triples...).Triples(), prefixes: rdf.NewPrefixes(rdf.UsualPrefixes())}
}

func (c *catalog) addDataset(t site.Tree) rdf.Term {
	dataset := rdf.Term(t.IRI(""))
	c.add(dataset, rdf.Type, rdf.DCAT+"Dataset")
	c.add(dataset, rdf.Type, rdf.VoID+"Dataset")
	for _, title := range t.Titles() {
		c.add(dataset, rdf.DCTerms+"title", rdf.Text(title.Value, title.Lang))
	}
	for _, text := range t.DefinitionTexts(t.Main) {
		c.add(dataset, rdf.DCTerms+"description", rdf.Text(text.Value, text.Lang))
	}
	if licence := t.Licence(); licence.IsIRI() {
		c.add(dataset, rdf.DCTerms+"license", licence)
	}
	if t.IsRelease() {
		c.add(dataset, rdf.DCAT+"version", rdf.Text(t.Name, ""))
	}
	c.add(dataset, rdf.DCAT+"landingPage", c.address(t.Page("")))
	c.add(dataset, rdf.VoID+"uriSpace", rdf.Text(t.Collection.Namespace, ""))
	c.add(dataset, rdf.VoID+"triples", rdf.Typed(strconv.Itoa(len(t.Graph.Triples())), rdf.XSD+"integer"))
	c.add(dataset, rdf.VoID+"entities", rdf.Typed(strconv.Itoa(len(t.Resources)), rdf.XSD+"integer"))
	for _, format := range c.site.Routes.Formats {
		file := c.address(route.Escape(t.WholeStem()) + "." + string(format))
		distribution := rdf.Blank("catalog", string(file))
		c.add(dataset, rdf.VoID+"dataDump", file)
		c.add(dataset, rdf.DCAT+"distribution", distribution)
		c.add(distribution, rdf.Type, rdf.DCAT+"Distribution")
		c.add(distribution, rdf.DCAT+"downloadURL", file)
		c.add(distribution, rdf.DCAT+"mediaType", rdf.Term("https://www.iana.org/assignments/media-types/"+format.MediaType()))
	}
	return dataset
}
