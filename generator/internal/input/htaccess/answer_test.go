package htaccess_test

import (
	"slices"
	"strings"
	"testing"

	"ldsite/generator/internal/input/htaccess"
	"ldsite/generator/internal/testkit/apachetest"
	"ldsite/generator/internal/testkit/testenv"
)

const rules = `RewriteEngine on
RewriteBase /shed/
SetEnvIf Request_URI ^.*$ ROOT=https://pages.example/shed
SetEnvIf Accept ^.+$ SYNTAX=other
SetEnvIfNoCase Accept text/(turtle) SYNTAX=$1
RewriteRule ^ - [E=DOCS:%{ENV:ROOT}/docs]
RewriteCond %{HTTP_ACCEPT} !application/rdf\+xml.*text/html
RewriteCond %{HTTP_ACCEPT} text/html [OR]
RewriteCond %{HTTP_ACCEPT} application/xhtml\+xml
RewriteRule ^$ %{ENV:DOCS}/index-en.html [R=303,L]
RewriteCond %{ENV:SYNTAX} ^(turtle)$
RewriteRule ^v?(\d+\.\d+)/?$ %{ENV:ROOT}/$1/shed.%1 [R=303,L]
RewriteRule ^(paper|Talk)\.pdf$ \
  https://elsewhere.example/$1 [NC,R,L]
RewriteRule ^old/(.*)$ $1 [L]
RewriteRule ^gone$ - [G]
RewriteRule ^skip$ - [S=1]
RewriteRule ^skip$ https://wrong.example/ [R,L]
RewriteCond %{REQUEST_FILENAME} !-f
RewriteRule ^term/(.+)$ https://pages.example/shed/#$1 [R=303,NE]
Redirect 302 /shed/alias https://elsewhere.example/alias
RedirectMatch ^/shed/match/(.*)$ https://elsewhere.example/$1
`

func parse(text string) *htaccess.File {
	return htaccess.Parse(".htaccess", "https://w3id.org/shed/", slices.Collect(strings.Lines(text)))
}

func TestAnswersAsApacheDoes(t *testing.T) {
	apache := apachetest.Start(t, testenv.Files(t, "-- redirects/w3id.org/shed/.htaccess --\n"+rules))
	f, redirected := parse(rules), 0
	for _, path := range append(strings.Fields("1.0 v2.1/ 3 paper.pdf TALK.pdf old/1.0 old/paper.pdf gone skip term/Saw alias alias/a aliases match/b none"), "") {
		for _, accept := range htaccess.Accepts() {
			got, _ := f.Answer("https://w3id.org/shed/"+path, accept)
			if want := apache.Get("https://w3id.org/shed/"+path, accept).Location(); got != want {
				t.Errorf("%q as %s leads to %q, and in Apache to %q", path, accept, got, want)
			}
			redirected += min(len(got), 1)
		}
	}
	if redirected < 40 {
		t.Errorf("only %d requests were redirected", redirected)
	}
}

func TestTemplates(t *testing.T) {
	for rule, want := range map[string]string{
		`^(a|bc)\.ttl$ /x [R]`:          "a.ttl bc.ttl",
		`^shed-([0-9]+\.\d+)/?$ /x [R]`: "shed-*",
		`^a/?(.*)/?$ /x [R]`:            "a a/ a/*",
		`^shed.owl$ /x [R]`:             "shed.owl",
		`^(?!a)b /x [R]`:                "",
		`^a ${map:$1} [R]`:              "",
	} {
		f := parse("RewriteRule " + rule)
		if got := strings.NewReplacer(f.Folder, "", htaccess.Hole, "*").Replace(strings.Join(f.Templates(f.Rules[0]), " ")); got != want {
			t.Errorf("%s spells %q, want %q", rule, got, want)
		}
	}
}
