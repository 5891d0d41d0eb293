package site_test

import (
	"slices"
	"testing"

	"ldsite/generator/internal/model/site"
	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/role"
	"ldsite/generator/internal/testkit/sitetest"
	"ldsite/generator/internal/testkit/testenv"
)

const iri = "https://w3id.org/example/v/"

func loadVocabulary(t *testing.T) *site.Collection {
	s, _ := sitetest.Load(t, testenv.Files(t, sitetest.Settings+
		sitetest.File("releases/0.9.ttl", `:a rdfs:label "old a" . :gone a owl:Class ; rdfs:label "gone" .`)+
		sitetest.File("releases/0.10.ttl", `:a rdfs:label "a" ; skos:prefLabel "A"@de . :hä rdfs:label "umlaut" .`)+
		sitetest.File("dev.ttl", `:a rdfs:label "new a" . :draft rdfs:label "draft" .`)))
	return s.Collections[0]
}

func TestAReferenceLeadsWhereTheRulesDo(t *testing.T) {
	c := loadVocabulary(t)
	for name, want := range map[string]string{
		"a": "latest/v/a.html", "gone": "latest/v/gone.html", "": "latest/v/index.html",
		"0.9/a": "v0.9/v/a.html", "v0.9/a": "v0.9/v/a.html", "V0.9/a": "v0.9/v/a.html", "0.10/hä": "v0.10/v/h%C3%A4.html",
		"latest/a": "latest/v/a.html", "latest/gone": "latest/v/gone.html", "latest": "latest/v/index.html",
		"dev/draft": "dev/v/draft.html", "0.9/v": "v0.9/v/index.html", "0.9/": "v0.9/v/index.html",
	} {
		ruled, _ := c.Site.Routes.Resolve(iri+name, "text/html")
		if linked := c.CurrentTree().PageOf(c.Current.Find(rdf.Term(iri + name))); linked != want || ruled != want {
			t.Errorf("%q: linked to %q, and the rules lead to %q; want %q", name, linked, ruled, want)
		}
	}
	for _, name := range []string{"draft", "0.10/gone", "latest/nothing", "7.0/a"} {
		if target := c.Current.Find(rdf.Term(iri + name)); !target.InSite || target.Version != nil {
			t.Errorf("%q should dangle: %+v", name, target)
		}
	}
}

func TestVersionsAreOrderedAndKeepRemovedTerms(t *testing.T) {
	c := loadVocabulary(t)
	if c.Current.Name != "0.10" || c.Current.Previous.Name != "0.9" || c.Working.Previous != c.Current {
		t.Errorf("%s is current", c.Current.Name)
	}
	if len(c.Removed) != 1 || !role.IsDeprecated(rdf.GraphOf(c.Removed[0].Tombstone()...), iri+"gone") {
		t.Errorf("removed: %v", c.Removed)
	}
	if got, want := c.Current.Resource("a").Labels, []site.Text{{Value: "A", Lang: "de"}}; !slices.Equal(got, want) {
		t.Errorf("got the labels %v, want %v", got, want)
	}
}
