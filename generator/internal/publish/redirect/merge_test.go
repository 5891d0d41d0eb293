package redirect_test

import (
	"net/http"
	"path/filepath"
	"testing"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/base/files"
	"ldsite/generator/internal/publish/redirect"
	"ldsite/generator/internal/testkit/apachetest"
	"ldsite/generator/internal/testkit/testenv"
)

// mergeInto adds the site's rules to an output folder's w3id.org.
func (s testSite) mergeInto(t *testing.T, out string) *diag.List {
	t.Helper()
	problems := new(diag.List)
	s.Settings.Maintainers = newSite(t, `maintainers = [{github = "example"}]`+"\n"+everyKind).Settings.Maintainers
	merger := redirect.Merger{Table: s.Table, Settings: s.Settings, Host: "w3id.org", Root: filepath.Join(out, "redirects/w3id.org"), Problems: problems}
	for _, file := range merger.Merge() {
		must(t, files.Write(file.Path, file.Data))
	}
	return problems
}

func TestSitesAndStrangersShareAFile(t *testing.T) {
	t.Parallel()
	out := testenv.Files(t, "-- redirects/w3id.org/example/.htaccess --\nRewriteEngine on\nRewriteRule ^theirs/(.*) https://other.example/$1 [R=302,L]\n")
	first := newSite(t, `url = "https://pages.example/first/"
		formats = ["nt"]
		dataset = [{id = "a", namespace = "https://w3id.org/example/a/", source = "x"}]
		schemas = [{namespace = "https://w3id.org/example/a-schemas/", source = "x"}]`, "index")
	second := newSite(t, `url = "https://pages.example/second/"
		dataset = [{id = "b", namespace = "https://w3id.org/example/b/", source = "x"}]
		schemas = [{namespace = "https://w3id.org/example/b-schemas/", source = "x"}]`, "index")
	for _, site := range []testSite{first, second, first} {
		if problems := site.mergeInto(t, out).Sorted(); len(problems) > 0 {
			t.Error(problems)
		}
	}
	apache := apachetest.Start(t, out)
	for folder, site := range map[string]testSite{"a": first, "b": second} {
		for _, rest := range []string{"/x", "/index", "/", "-schemas/Core-1/A.json"} {
			if site.answer(t, apache, "https://w3id.org/example/"+folder+rest, "application/n-triples, text/turtle;q=0.5") == "" {
				t.Errorf("%s%s leads nowhere", folder, rest)
			}
		}
	}
	if got := apache.Get("https://w3id.org/example/theirs/x", ""); got.Location() != "https://other.example/x" || got.Header.Get("Vary") != "" {
		t.Errorf("the other people's rule answers %d %v", got.Status, got.Header)
	}
}

// Apache is the judge of what shadows our rules.
func TestWarnsOfJustTheRulesThatShadowOurs(t *testing.T) {
	t.Parallel()
	site := newSite(t, `url = "`+siteURL+`"
		dataset = [{id = "a", namespace = "https://w3id.org/example/id/", source = "x"}]`)
	apache := apachetest.New(t)
	const on, away = "RewriteEngine On\n", " https://other.example/ "
	for _, c := range []struct {
		folder, rules string
		shadows       bool
	}{
		{"example", on + "RewriteRule ^(.*)$" + away + "[R=302,L]", true},
		{"example", on + `rewriterule "^ID/"` + away + "[NC,R,END]", true},
		{"example", on + "RewriteRule !^theirs \\\n" + away + "[R,L]", true},
		{"example", on + "RewriteRule ^id/ - [G]", true},
		{"example", on + "RewriteRule ^(?!theirs)" + away + "[R,L]", true},
		{"example", on + "RewriteCond %{HTTP_ACCEPT} turtle\nRewriteRule ^" + away + "[R,L]", true},
		{"example", on + "RewriteCond %{REQUEST_URI} ^/none [OR]\nRewriteCond %{REQUEST_URI} ^/example/id\nRewriteRule ^" + away + "[R,L]", true},
		{"example", on + "RewriteCond %{HTTP_HOST} none", true},
		{"example/id", on + "RewriteRule ^$" + away + "[R,L]", true},
		{"example", on + "RewriteRule ^$" + away + "[R,L]", false},
		{"example", on + "RewriteRule ^theirs/" + away + "[R,L]", false},
		{"example", on + "# RewriteRule ^" + away + "[R,L]", false},
		{"example", on + "RewriteRule ^(.*)$" + away + "[R=302]", false},
		{"example", on + "RewriteCond %{REQUEST_URI} ^/example/theirs\nRewriteRule ^" + away + "[R,L]", false},
		{"example", on + "RewriteCond %{REQUEST_FILENAME} -f\nRewriteRule ^ - [L]", false},
		{"example", "RedirectMatch 302 ^/example/.*" + away, false},
		{"example/theirs", on + "RewriteRule ^" + away + "[R,L]", false},
		{"example/id", "AddType text/turtle .ttl", false},
		{".", on + "RewriteRule ^" + away + "[R,L]", false},
	} {
		out := writeFiles(t, []redirect.File{{Path: "redirects/w3id.org/" + c.folder + "/.htaccess", Data: []byte(c.rules)}})
		warns := site.mergeInto(t, out).Reaches(diag.Warning)
		apache.Load(out)
		shadows := apache.Get("https://w3id.org/example/id/x", "text/turtle").Status != http.StatusSeeOther
		if warns != c.shadows || shadows != c.shadows {
			t.Errorf("in %s, %q: warns %t, shadows %t, want %t", c.folder, c.rules, warns, shadows, c.shadows)
		}
	}
}
