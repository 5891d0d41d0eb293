package scaffold

import (
	"bytes"
	"errors"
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

// Deployment returns the files for GitHub Pages, Netlify and git.
func Deployment(install Install) ([]File, error) {
	// The usual delimiters are those of GitHub's own expressions.
	t := template.Must(template.New("").Delims("[[", "]]").Parse(string(embedded("deploy/workflow.yml.tmpl"))))
	var workflow bytes.Buffer
	err := t.Execute(&workflow, nil)
	script := strings.NewReplacer("\nurl=''", "\nurl="+shellQuote(install.URL), "\nref=''", "\nref="+shellQuote(install.Ref)).
		Replace(string(embedded("deploy/install-ldsite.sh")))
	return []File{
		{".github/workflows/ldsite.yml", workflow.Bytes()},
		{InstallScript, []byte(script)},
		{"netlify.toml", embedded("deploy/netlify.toml")},
		{".gitignore", embedded("deploy/gitignore")},
	}, err
}

func shellQuote(text string) string { return "'" + strings.ReplaceAll(text, "'", `'\''`) + "'" }
