package render

import (
	"net/url"
	"path"
	"slices"
	"strconv"
	"strings"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/model/route"
	"ldsite/generator/internal/pages/richtext"
)

// fileFor returns the file with which a host would answer a link to path, or "".
func (r *renderer) fileFor(path string) string {
	for _, file := range route.FilesAt(path) {
		if _, ok := r.plan.File(file); ok || strings.HasPrefix(file, "redirects/") {
			return file
		}
	}
	return ""
}

func (r *renderer) holds(path string) bool { return r.fileFor(path) != "" }

func (r *renderer) checkLinks(problems *diag.List) {
	for _, page := range r.pages {
		for _, link := range page.Links {
			switch target := r.pageAt[link.Target]; {
			case link.Target == "":
			case target == nil && !r.holds(link.Target):
				problems.Add(diag.Warnf(link.At, "the link to %s leads to no page or file of the site", link.Written).Named(diag.BrokenLink).
					Hintf("Check its spelling. A link is relative to the Markdown file that holds it."))
			case target != nil && link.Fragment != "" && !r.isOverview(link.Target) && !slices.Contains(target.Anchors, link.Fragment):
				problem := diag.Warnf(link.At, "the link to %s leads to no heading on that page", link.Written).Named(diag.BrokenLink)
				if nearest := diag.Nearest(link.Fragment, target.Anchors); nearest != "" {
					problems.Add(problem.Hintf("Did you mean #%s?", nearest))
				} else {
					problems.Add(problem.Hintf("A heading's anchor is its text in lower case, with hyphens for spaces."))
				}
			}
		}
	}
}

func (r *renderer) checkThemeSettings(problems *diag.List) {
	cfg := r.site.Config
	if logo := cfg.Theme.Logo; logo != "" && !r.theme.HasStatic(logoPath(logo)) {
		problems.Add(diag.Errorf(cfg.At("theme.logo"), "the logo %q is not in the folder static", logo).
			Hintf(`Put the image there and give its name, such as logo = "logo.svg". Pages load nothing from other hosts.`))
	}
	for i, link := range cfg.Theme.Navigation {
		problems.AddError(r.checkSettingLink(cfg.At("theme.navigation."+strconv.Itoa(i)+".url"), link.URL))
	}
	r.prose.Markdown(cfg.Theme.Footer, richtext.Links{Resolve: func(href string) string {
		problems.AddError(r.checkSettingLink(cfg.At("theme.footer"), href))
		return ""
	}})
}

func (r *renderer) checkSettingLink(at diag.Position, href string) error {
	switch file, _ := settingTarget(href); {
	case file == "" && !richtext.SafeURL(href):
		return diag.Errorf(at, "%q cannot be linked", href).Hintf(`Give a page of the site, such as "about.html", or an https address.`)
	case file != "" && !r.holds(file):
		return diag.Warnf(at, "the link to %s leads to no page or file of the site", href).Named(diag.BrokenLink).
			Hintf(`Check its spelling, or add the page: content/NAME.md becomes NAME.html.`)
	}
	return nil
}

func logoPath(setting string) string {
	return strings.TrimPrefix(path.Clean("/" + strings.ReplaceAll(setting, `\`, "/"))[1:], "static/")
}

// settingTarget returns the file in the site that a link in the settings
// names, with its fragment, or "" for a link to elsewhere.
func settingTarget(href string) (file, fragment string) {
	address, err := url.Parse(href)
	if err != nil || address.Scheme != "" || address.Host != "" {
		return "", ""
	}
	file = path.Clean("/" + address.Path)[1:]
	if name, isMarkdown := strings.CutSuffix(file, ".md"); isMarkdown {
		file = strings.TrimPrefix(name, "content/") + ".html"
	} else if file == "" || strings.HasSuffix(address.Path, "/") {
		file = path.Join(file, "index.html")
	}
	return file, address.EscapedFragment()
}

// settingURL returns the URL for a link in the settings, or "" if it is unsafe.
func settingURL(root, href string) string {
	switch file, fragment := settingTarget(href); {
	case file != "":
		return strings.TrimSuffix(root+route.Escape(file)+"#"+fragment, "#")
	case richtext.SafeURL(href):
		return href
	}
	return ""
}
