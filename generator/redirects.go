package generator

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"strings"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/base/files"
	"ldsite/generator/internal/command/scaffold/survey"
	"ldsite/generator/internal/model/site"
	"ldsite/generator/internal/publish/redirect"
)

// RedirectsOptions are the options of Redirects.
type RedirectsOptions struct {
	Options
	// Into is a checkout of w3id.org, or a web server's document root.
	Into string
	// Domain says whose folder that is, if the site has IRIs on several.
	Domain string
	// Host is the one that the site is built for.
	Host string
}

// Redirects merges the site's rules into files that other people may share,
// and returns those that changed.
func Redirects(options RedirectsOptions) (changed []string, err error) {
	if options.Into == "" {
		return nil, usageError("--into needs a folder: a checkout of w3id.org, or a document root")
	}
	r := newRun(options.Options)
	if info, err := os.Stat(options.Into); errors.Is(err, fs.ErrNotExist) {
		r.problems.Add(diag.Warnf(diag.Position{File: options.Into}, "there was no such folder").
			Hintf("If you meant a checkout of w3id.org or a document root, check the name."))
	} else if err != nil || !info.IsDir() {
		return nil, usageError(fmt.Sprintf("--into %s is not a folder that can be read", options.Into))
	}
	if err := r.loadFor(options.Host); err != nil {
		return nil, err
	}
	merger := redirect.Merger{Table: r.site.Routes, Settings: r.settings, IRIs: someIRIs(r.site), Problems: r.problems}
	if merger.Host, merger.Root, err = redirect.Destination(r.site.Routes, options.Into, options.Domain); err != nil {
		return nil, usageError(err.Error())
	}
	if strings.HasPrefix(r.settings.URL, survey.StandInHost) {
		r.problems.Add(diag.Warnf(r.settings.At("url"), "the rules lead to %s, which is only a stand-in", r.settings.URL).
			Hintf("Set url to the address of your published site, and run this again."))
	}
	for _, file := range merger.Merge() {
		if file.Changed && !r.failed() {
			if err := files.Write(file.Path, file.Data); err != nil {
				r.problems.AddError(err)
			} else {
				changed = append(changed, file.Path)
			}
		}
	}
	return changed, r.finish()
}

// someIRIs returns IRIs to try on other people's rules: all of a small
// version, and a spread of a large one.
func someIRIs(s *site.Site) (iris []string) {
	const perTree = 5000
	for _, c := range s.Collections {
		for _, tree := range c.Trees() {
			iris = append(iris, tree.IRI(""))
			for i := 0; i < len(tree.Resources); i += len(tree.Resources)/perTree + 1 {
				iris = append(iris, tree.IRI(tree.Resources[i].Local))
			}
		}
	}
	for _, schemas := range s.Schemas {
		for _, v := range schemas.Versions {
			for _, file := range v.Files {
				iris = append(iris, schemas.Routes.Namespace+v.Folder+"/"+file.Name)
			}
		}
	}
	return iris
}
