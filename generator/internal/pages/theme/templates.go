package theme

import (
	"errors"
	"fmt"
	"html/template"
	"io"
	"regexp"
	"strconv"
	"strings"
	"sync"

	"ldsite/generator/internal/base/diag"
)

// Templates renders pages and their parts. Each file is a template, named by
// its path below templates/.
type Templates struct {
	parts *template.Template
	// pages has, for each file, the set in which that file is "main".
	pages map[string]func() (*template.Template, error)
	files map[string]File
	texts map[string]string
	isOwn bool
}

var (
	phraseCall    = regexp.MustCompile(`\{\{t "([\w:]+)"\}\}`)
	errorPosition = regexp.MustCompile(`(?s)^(?:html/template:|template: )(.+?\.html)(?::(\d+))?(?::\d+)?: (?:executing "[^"]*" )?(.*)$`)
	unknownField  = regexp.MustCompile(`^at <(.*)>: can't evaluate field (\w+) in type`)
)

func parse(files []File, phrases *Phrases, problems *diag.List) *Templates {
	t := &Templates{pages: map[string]func() (*template.Template, error){}, files: map[string]File{}, texts: map[string]string{}}
	set := template.New("").Funcs(template.FuncMap{
		"t":    func(key string) (template.HTML, error) { return phrases.HTML(key), requirePhrase(phrases, key) },
		"text": func(key string) (string, error) { return phrases.Text(key), requirePhrase(phrases, key) },
	})
	usable := true
	for _, f := range files {
		if !strings.HasSuffix(f.Path, ".html") {
			continue
		}
		text, ok := f.text(problems)
		t.files[f.Path], t.texts[f.Path] = f, text
		t.isOwn = t.isOwn || f.Source != ""
		_, err := set.New(f.Path).Parse(withPhrases(text, phrases))
		problems.AddError(t.explain(err))
		usable = usable && ok && err == nil
		t.pages[f.Path] = sync.OnceValues(func() (*template.Template, error) {
			page, err := set.Clone()
			if err != nil {
				return nil, err
			}
			return page.New("main").Parse(fmt.Sprintf("{{template %q .}}", f.Path))
		})
	}
	var err error
	t.parts, err = set.Clone()
	problems.AddError(err)
	if !usable || err != nil {
		return nil
	}
	return t
}

// withPhrases puts in the phrases that a template names outright, which spares
// each page dozens of calls.
func withPhrases(text string, phrases *Phrases) string {
	inert := strings.NewReplacer("{", "&#123;", "\n", " ")
	return phraseCall.ReplaceAllStringFunc(text, func(call string) string {
		if html := phrases.HTML(phraseCall.FindStringSubmatch(call)[1]); html != "" {
			return inert.Replace(string(html))
		}
		return call
	})
}

func requirePhrase(phrases *Phrases, key string) error {
	if phrases.HTML(key) == "" {
		return fmt.Errorf("there is no interface text called %q", key)
	}
	return nil
}

// Has reports whether there is a template such as "class/Person.html".
func (t *Templates) Has(name string) bool { return t.pages[name] != nil }

// IsOwn reports whether any template is the user's.
func (t *Templates) IsOwn() bool { return t.isOwn }

// HasFolder reports whether any template lies in a folder such as "class/".
func (t *Templates) HasFolder(folder string) bool {
	for name := range t.pages {
		if strings.HasPrefix(name, folder) {
			return true
		}
	}
	return false
}

// Page renders base.html around the named template.
func (t *Templates) Page(w io.Writer, name string, data any) error {
	page, err := t.pages[name]()
	if err == nil {
		err = page.ExecuteTemplate(w, "base.html", data)
	}
	return t.explain(err)
}

// Part renders one template by itself.
func (t *Templates) Part(name string, data any) (template.HTML, error) {
	var html strings.Builder
	err := t.parts.ExecuteTemplate(&html, name, data)
	return template.HTML(html.String()), t.explain(err)
}

// explain turns a template's error into a problem at the user's file and line.
func (t *Templates) explain(err error) error {
	if err == nil {
		return nil
	}
	found := errorPosition.FindStringSubmatch(err.Error())
	if found == nil || t.files[found[1]].Path == "" {
		return err
	}
	line, _ := strconv.Atoi(found[2])
	message := found[3]
	var unfinished *template.Error
	if field := unknownField.FindStringSubmatch(message); field != nil {
		message = fmt.Sprintf("there is no field %s in %s", field[2], field[1])
	} else if errors.As(err, &unfinished) && unfinished.ErrorCode == template.ErrEndContext {
		message = "a template ends inside a tag, an attribute or a script"
	}
	problem := diag.Errorf(diag.Position{File: t.files[found[1]].name(), Line: line}, "%s", message).
		Hintf("docs/theming.md in ldsite's manual lists the fields and functions of templates.")
	if lines := strings.Split(t.texts[found[1]], "\n"); line > 0 && line <= len(lines) {
		problem.Excerpt = lines[line-1]
	}
	return problem
}
