package render

import (
	"cmp"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"ldsite/generator/internal/base/diag"
	disk "ldsite/generator/internal/base/files"
	"ldsite/generator/internal/base/textfile"
	"ldsite/generator/internal/base/version"
	"ldsite/generator/internal/model/route"
	"ldsite/generator/internal/model/site"
	"ldsite/generator/internal/pages/markup"
)

// addresses adds the files that declared addresses need: the formats that they
// name, and below the site's URL, where no rule is read, the answers themselves.
type addresses struct {
	*renderer
	problems *diag.List
	skip     []string
	// taken holds the paths of files, and those of folders with a final slash.
	// It is filled on first use, as most sites never need it.
	taken map[string]bool
}

func (r *renderer) addAddresses(skip []string, problems *diag.List) {
	a := &addresses{renderer: r, problems: problems, skip: skip}
	// What a redirect can lead to comes before it.
	for _, d := range r.site.Routes.Addresses {
		if d.File == "" && d.Ending != route.Verbatim {
			a.addDocuments(d)
		}
	}
	for _, c := range r.site.Collections {
		if c.Vocabulary != nil {
			a.addInPlace(c)
			a.addDrafts(c)
		}
	}
	for _, d := range r.site.Routes.Addresses {
		if d.File != "" {
			a.addRepositoryFiles(d)
		}
	}
	for _, d := range r.site.Routes.Addresses {
		if d.File == "" && d.Ending == route.Verbatim {
			a.addVerbatim(d)
		}
	}
}

func (a *addresses) key(path string) string {
	if a.site.Config.PortableNames {
		return route.Fold(path)
	}
	return path
}

func (a *addresses) take(name string) {
	for a.taken[a.key(name)] = true; strings.Contains(name, "/"); {
		name = path.Dir(name)
		a.taken[a.key(name)+"/"] = true
	}
}

// add reports whether the path was free.
func (a *addresses) add(name string, content Content) bool {
	if a.taken == nil {
		a.taken = map[string]bool{a.key(notFoundPath): true}
		for existing := range a.plan.Paths() {
			a.take(existing)
		}
	}
	if a.taken[a.key(name)+"/"] || !a.site.Routes.CanBeFile(name) {
		return false
	}
	for part := name; part != "."; part = path.Dir(part) {
		if a.taken[a.key(part)] {
			return false
		}
	}
	a.take(name)
	a.plan.addFile(name, content)
	return true
}

// claim is add for a declared address. A pattern gives way to the site's own files.
func (a *addresses) claim(d *route.Address, name string, content Content) {
	hidesPage := d.IsRedirect && a.pageAt[name] != nil
	if (hidesPage || !a.add(name, content)) && d.IsRedirect && d.From.Names() == nil {
		a.problems.Add(diag.Errorf(d.At, "<%s> needs the file %s, and the site has something else there, or no file can have that name", d.From, name).
			Hintf("If it answers as it should already, remove this redirect. Otherwise, rename what is in its way."))
	}
}

// pagePath returns the file that a static host sends for a path that names no format.
func pagePath(name string) string {
	switch {
	case name == "" || strings.HasSuffix(name, "/"):
		return name + "index.html"
	case route.FormatOf(name) == route.HTML:
		return name
	}
	return name + ".html"
}

func (a *addresses) addDocuments(d *route.Address) {
	needsFormat := d.Format != "" && d.Format != route.HTML && !slices.Contains(a.site.Routes.Formats, d.Format)
	found := false
	for from, document := range a.site.Arrivals(d) {
		if found = true; !needsFormat && !d.InSite {
			break
		}
		if needsFormat {
			a.add(document.Stem()+"."+string(d.Format), rdfOf(document, d.Format))
		}
		if name, isUnder := a.site.Routes.FileAt(from); isUnder {
			a.answer(d, name, document)
		}
	}
	if !found {
		a.leadsNowhere(d)
	}
}

// leadsNowhere spares patterns, whose releases and terms may be still to come.
func (a *addresses) leadsNowhere(d *route.Address) {
	if d.IsRedirect && !slices.Contains(d.Target.Names(), "version") {
		a.problems.Add(diag.Errorf(d.At, "this redirect leads nowhere: the site has nothing at <%s>", d.To()).
			Hintf(`Check the spelling of "to". To publish a file of the repository, name it with "file".`))
	}
}

// answer puts a document at a path: as a copy if that names a format, and
// otherwise as a page with copies beside it.
func (a *addresses) answer(d *route.Address, name string, document site.Document) {
	format := route.FormatOf(name)
	if format != "" && format != route.HTML {
		a.claim(d, name, rdfOf(document, format))
		return
	}
	page := pagePath(name)
	if d.IsRedirect || document.Resource != nil {
		a.claim(d, page, a.refreshTo(page, document, d.Fragment.Fill(func(string) string { return "" })))
	} else {
		a.add(page, a.sections[document.Tree].overviewAt(page))
		if folder := pagePath(name + "/"); page == name+".html" {
			a.add(folder, a.sections[document.Tree].overviewAt(folder))
		}
	}
	if format == "" {
		for _, format := range a.site.Routes.Formats {
			a.add(strings.TrimSuffix(page, "html")+string(format), rdfOf(document, format))
		}
	}
}

// addInPlace answers the IRIs of a vocabulary that lie below the site's URL.
func (a *addresses) addInPlace(c *site.Collection) {
	routes, own := a.site.Routes, new(route.Address)
	if _, isUnder := routes.FileAt(c.Namespace); !isUnder {
		return
	}
	for _, t := range c.Trees() {
		for document := range t.Documents() {
			name, isUnder := routes.FileAt(t.IRI(document.Local()))
			switch {
			case !isUnder, document.Resource != nil && (c.IsHash() || strings.Contains(document.Local(), "?")):
			case document.Resource == nil:
				a.answer(own, name, document)
				if t.IsRelease() && !t.IsCurrent() {
					a.answer(own, strings.TrimSuffix(name, version.Spelled(t.Name))+"v"+t.Name, document)
				}
				for _, extension := range []string{".owl", ".xml", ".json"} {
					if routes.WithoutExtension(name+extension) == name {
						a.answer(own, name+extension, document)
					}
				}
			case t.IsCurrent() && route.FormatOf(name) == "":
				a.answer(own, name, document)
			default:
				a.add(pagePath(name), a.refreshTo(pagePath(name), document, ""))
			}
		}
	}
}

// addDrafts keeps the addresses of a site whose tags, such as v1 or 1.0-rc1,
// earlier versions of ldsite passed over: their latest was the working copy.
func (a *addresses) addDrafts(c *site.Collection) {
	if c.Vocabulary.Tags == "" || c.Working == nil || c.Current == c.Working ||
		slices.ContainsFunc(c.Releases, func(v *site.Version) bool { return version.IsPlain(v.Name) }) {
		return
	}
	for document := range c.Working.Tree().Documents() {
		if local := document.Local(); local != "" && c.Current.Resource(local) == nil {
			a.answer(new(route.Address), c.CurrentTree().Stem(local), document)
		}
	}
}

// addVerbatim sees to a redirect that leads to one file, or to another host.
func (a *addresses) addVerbatim(d *route.Address) {
	noMeta := func(*markup.Writer) {}
	fragment, title := d.Fragment.Fill(func(string) string { return "" }), a.site.Config.Title
	if d.Away {
		if name, isUnder := a.site.Routes.FileAt(string(d.From)); isUnder {
			a.claim(d, pagePath(name), a.refresh(pagePath(name), string(d.Target)+fragment, title, noMeta))
		}
		return
	}
	var targets []string
	if d.Target.Names() == nil {
		if target := a.fileFor(route.Decode(string(d.Target))); target != "" || string(d.Target) == homePath {
			targets = []string{cmp.Or(target, homePath)}
		}
	} else {
		targets = slices.DeleteFunc(slices.Collect(a.plan.Paths()), func(target string) bool {
			_, ok := d.LeadingTo(target)
			return !ok
		})
	}
	if len(targets) == 0 {
		a.leadsNowhere(d)
	}
	for _, target := range targets {
		from, _ := d.LeadingTo(target)
		switch name, isUnder := a.site.Routes.FileAt(from); {
		case !isUnder:
		case path.Ext(name) == "" || route.FormatOf(name) == route.HTML || route.FormatOf(target) == route.HTML:
			a.claim(d, pagePath(name), a.refresh(pagePath(name), route.Escape(target)+fragment, title, noMeta))
		default:
			content, _ := a.plan.File(target)
			a.claim(d, name, content)
		}
	}
}

// addRepositoryFiles publishes a file, or those of a folder, byte for byte.
func (a *addresses) addRepositoryFiles(d *route.Address) {
	name, _ := a.site.Routes.FileAt(string(d.From))
	read := func(file string) Content { return readContent(func() ([]byte, error) { return textfile.Bytes(file) }) }
	switch info, err := os.Stat(d.File); {
	case err != nil:
		a.problems.Add(textfile.Unreadable(d.File, err))
	case info.IsDir():
		disk.Walk(d.File, a.skip, a.problems, func(file string) {
			below, _ := filepath.Rel(d.File, file) // The walk stays below.
			if name := path.Join(name, filepath.ToSlash(below)); name != homePath {
				a.add(name, read(file))
			}
		})
	case name == "" || strings.HasSuffix(name, "/"):
		a.claim(d, name+filepath.Base(d.File), read(d.File))
	default:
		a.claim(d, name, read(d.File))
	}
}
