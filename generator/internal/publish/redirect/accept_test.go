package redirect_test

import (
	"path"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"ldsite/generator/internal/testkit/routetest"
	"ldsite/generator/internal/testkit/testenv"
)

func TestRealClientsGetTheirFormat(t *testing.T) {
	t.Parallel()
	cases := routetest.AcceptCases(t)
	site := newSite(t, everyKind)
	apache := site.serve(t)
	for _, c := range cases {
		for _, iri := range []string{"forms", "forms_1", "keys/1.0/a/", "id/persons/7"} {
			if got := site.answer(t, apache, "https://w3id.org/example/"+iri, c.Header); !slices.Contains(c.Formats, path.Ext(got)[1:]) {
				t.Errorf("%s gets %s, want one of %s", c.Client, got, c.Formats)
			}
		}
	}
}

func TestApacheAgreesOnRandomHeaders(t *testing.T) {
	for _, formats := range []string{``, `formats = ["ttl"]`, `formats = ["nt", "rdf", "jsonld", "ttl"]`} {
		site := newSite(t, formats+"\n"+everyKind)
		apache := site.serve(t)
		testenv.Property(t, func(t *rapid.T) {
			for range 10 {
				site.answer(t, apache, "https://w3id.org/example/forms_1", routetest.Accept().Draw(t, "accept"))
			}
		})
	}
}
