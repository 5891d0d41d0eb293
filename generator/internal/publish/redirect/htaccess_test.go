package redirect_test

import (
	"cmp"
	"net/http"
	"path"
	"reflect"
	"strings"
	"testing"
)

// everyForm has an IRI, then where it leads for HTML and for Turtle; "-" is nowhere.
const everyForm = `
https://w3id.org/example/forms                          latest/forms/index.html       latest/forms.ttl
https://w3id.org/example/forms/                         latest/forms/index.html       latest/forms.ttl
https://w3id.org/example/forms_                         latest/forms/index.html       latest/forms.ttl
https://w3id.org/example/forms/2026-02-24               v2026-02-24/forms/index.html  v2026-02-24/forms.ttl
https://w3id.org/example/forms/v2026-02-24/             v2026-02-24/forms/index.html  v2026-02-24/forms.ttl
https://w3id.org/example/forms/dev/forms                dev/forms/index.html          dev/forms.ttl
https://w3id.org/example/forms/latest                   latest/forms/index.html       latest/forms.ttl
https://w3id.org/example/forms_0000017                  latest/forms/0000017.html     latest/forms/0000017.ttl
https://w3id.org/example/forms/0.3.2/forms_0000017      v0.3.2/forms/0000017.html     v0.3.2/forms/0000017.ttl
https://w3id.org/example/forms/dev/forms_0000017        dev/forms/0000017.html        dev/forms/0000017.ttl
https://w3id.org/example/keys                           latest/keys/index.html        latest/keys.ttl
https://w3id.org/example/keys/                          latest/keys/index.html        latest/keys.ttl
https://w3id.org/example/keys/1.0/keys                  v1.0/keys/index.html          v1.0/keys.ttl
https://w3id.org/example/keys/17                        latest/keys/17.html           latest/keys/17.ttl
https://w3id.org/example/keys/major/                    latest/keys/major/index.html  latest/keys/major/index.ttl
https://w3id.org/example/keys/v1.0/major/C              v1.0/keys/major/C.html        v1.0/keys/major/C.ttl
http://w3id.org/example/keys/developed?utm=1            latest/keys/developed.html    latest/keys/developed.ttl
https://w3id.org/onto#Zone                              latest/onto/index.html        latest/onto.ttl
https://w3id.org/onto/0.3#Zone                          v0.3/onto/index.html          v0.3/onto.ttl
https://w3id.org/example/id/                            doc/index.html                doc.ttl
https://w3id.org/example/id/persons/7                   doc/persons/7.html            doc/persons/7.ttl
https://w3id.org/example/id/mail%28london%2C%20%25%29   doc/mail%28london%2C%20%25%29.html doc/mail%28london%2C%20%25%29.ttl
https://w3id.org/example/id/händel                      doc/h%C3%A4ndel.html          doc/h%C3%A4ndel.ttl
https://data.example/schemas/                           schemas/index.html            schemas/index.html
https://data.example/schemas/Core-2                     schemas/core-2/index.html     schemas/core-2/index.html
https://data.example/schemas/epos-msl-0/metadata.json   schemas/epos-msl-0/metadata.json schemas/epos-msl-0/metadata.json
https://data.example/schemas/CORE-LATEST/METADATA.JSON  schemas/core-latest/metadata.json schemas/core-latest/metadata.json
https://w3id.org/example/formsAndMore                   - -
https://w3id.org/example/forms/other                    - -
https://w3id.org/example/identity                       - -
https://w3id.org/example/id/a%2Fb                       - -
https://w3id.org/onto/other                             - -
https://data.example/schemas/other                      - -
`

func TestEveryFormOfIRI(t *testing.T) {
	t.Parallel()
	site := newSite(t, everyKind)
	apache := site.serve(t)
	for _, row := range rows(everyForm) {
		for i, accept := range []string{"text/html", "text/turtle"} {
			if got := cmp.Or(site.answer(t, apache, row[0], accept), "-"); got != row[i+1] {
				t.Errorf("<%s> as %s leads to %s, want %s", row[0], accept, got, row[i+1])
			}
		}
		// Only the rules' own folder takes a second hop.
		isFolder := strings.HasPrefix(row[0], "https://w3id.org/onto#")
		if status := apache.Get(row[0], "").Status; row[1] != "-" && !isFolder && status != http.StatusSeeOther {
			t.Errorf("<%s>: the first answer is %d, want 303", row[0], status)
		}
	}
}

func TestRulesStandInTheFirstFolder(t *testing.T) {
	var paths []string
	for _, file := range newSite(t, everyKind).files() {
		paths = append(paths, file.Path)
	}
	want := strings.Fields(`redirects/w3id.org/example/.htaccess redirects/w3id.org/example/README.md
		redirects/data.example/schemas/.htaccess redirects/w3id.org/onto/.htaccess redirects/w3id.org/onto/README.md`)
	if !reflect.DeepEqual(paths, want) {
		t.Errorf("got %q, want %q", paths, want)
	}
}

func TestNewTermsChangeNoByte(t *testing.T) {
	names := []string{"0000017", "Fugue", "fugue", "a/b", "a/", "ark:12148", "con", "händel", "a%20b", "take.ttl"}
	before := newSite(t, everyKind).files()
	after := newSite(t, everyKind, names...).files()
	if !reflect.DeepEqual(before, after) {
		t.Errorf("the rules changed:\n%s", after)
	}
}

func TestADeeperFolderRepeatsTheRulesAroundIt(t *testing.T) {
	t.Parallel()
	site := newSite(t, `url = "`+siteURL+`"
		vocabulary = [{id = "forms", namespace = "https://w3id.org/example/terms/forms_", rules_dir = "example/terms", source = "x"}]
		dataset = [{id = "all", namespace = "https://w3id.org/example/", source = "x"}]`)
	apache := site.serve(t)
	for iri, want := range map[string]string{"terms/forms_1": "latest/forms/1.html", "terms/other": "all/terms/other.html", "x": "all/x.html"} {
		if got := site.answer(t, apache, "https://w3id.org/example/"+iri, ""); got != want {
			t.Errorf("%s leads to %q, want %q", iri, got, want)
		}
	}
}

func TestSettingsStayText(t *testing.T) {
	t.Parallel()
	const namespace = "https://w3id.org/ex%20ämple/a.b+(c)$1%251,[x]&'/"
	site := newSite(t, `url = "https://pages.example/$1/%251/ü,[L]&'/"
		title = "A\n<!-- END ldsite -->\n<script>"
		description = "[x](javascript:y)"
		maintainers = [{name = "N\nRewriteRule", github = "a)b", email = "<img src=x>"}]
		dataset = [{id = "d", path = "$2 ö/{ENV}", source = "x", namespace = "`+namespace+`"}]`)
	apache := site.serve(t)
	if got, want := site.answer(t, apache, namespace+"%251$1", ""), "%242%20%C3%B6/%7BENV%7D/%251$1.html"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
	if got := site.answer(t, apache, strings.Replace(namespace, "a.b", "aXb", 1)+"x", ""); got != "" {
		t.Errorf("a dot in the namespace matches any letter: %q", got)
	}
	for _, file := range site.files() {
		for _, markup := range []string{"\n<!-- END ldsite -->\n<", " <script>", " <img", "[x](", "\nRewriteRule,", "/a)b"} {
			if path.Ext(file.Path) == ".md" && strings.Contains(string(file.Data), markup) {
				t.Errorf("the README holds %q:\n%s", markup, file.Data)
			}
		}
	}
}
