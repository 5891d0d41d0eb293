package scaffold

import (
	"bytes"
	"errors"
	"fmt"
	"net/url"
	"strings"
	"text/template"
	"unicode"
)

// InstallScript is where a site says which ldsite its hosts build it with.
const InstallScript = ".ci/install-ldsite.sh"

// Install is the git URL and ref of ldsite. Either may be "".
type Install struct{ URL, Ref string }

// Validate refuses what cannot go into a committed script.
func (i Install) Validate() error {
	if strings.ContainsFunc(i.URL+i.Ref, unicode.IsControl) {
		return errors.New("--install-url and --install-ref must each be one line of text")
	}
	if u, err := url.Parse(i.URL); err == nil && u.User != nil && strings.HasPrefix(u.Scheme, "http") {
		return errors.New("--install-url holds a login, which would be committed with the site: leave it out")
	}
	return nil
}

// Deployment returns the files for GitHub Pages, Netlify and git. folder is the
// site's slash path from the top of its repository, or "" if it is the top.
func Deployment(install Install, folder string) ([]File, error) {
	if strings.Contains(folder, "${{") || strings.ContainsAny(folder, "*?[!\n") {
		return nil, fmt.Errorf("a GitHub workflow cannot name the folder %q: rename it", folder)
	}
	names := struct{ Folder, Public string }{Public: "public"}
	if folder != "" {
		// YAML reads a TOML string.
		names.Folder, names.Public = quote(folder), quote(folder+"/public")
	}
	// The usual delimiters are those of GitHub's own expressions.
	t := template.Must(template.New("").Delims("[[", "]]").Parse(string(embedded("deploy/workflow.yml.tmpl"))))
	var workflow bytes.Buffer
	err := t.Execute(&workflow, names)
	script := strings.NewReplacer("\nurl=''", "\nurl="+shellQuote(install.URL), "\nref=''", "\nref="+shellQuote(install.Ref)).
		Replace(string(embedded("deploy/install-ldsite.sh")))
	return []File{
		// GitHub reads workflows only at the top.
		{strings.Repeat("../", len(strings.FieldsFunc(folder, func(r rune) bool { return r == '/' }))) + ".github/workflows/ldsite.yml", workflow.Bytes()},
		{InstallScript, []byte(script)},
		{"netlify.toml", embedded("deploy/netlify.toml")},
		{".gitignore", embedded("deploy/gitignore")},
	}, err
}

func shellQuote(text string) string { return "'" + strings.ReplaceAll(text, "'", `'\''`) + "'" }
