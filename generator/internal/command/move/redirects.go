package move

import (
	"cmp"
	"maps"
	"path"
	"slices"
	"strings"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/base/version"
	"ldsite/generator/internal/input/config"
	"ldsite/generator/internal/input/source"
	"ldsite/generator/internal/model/route"
	"ldsite/generator/internal/model/site"
	"ldsite/generator/internal/rdf/iri"
)

// maxLooseFiles is how many files at the top that are no version keep their
// address. More are a catalogue's entities.
const maxLooseFiles = 200

// followsSource reports whether the rules lead a vocabulary's IRI to its working
// copy, which the newest release cannot stand in for.
func (rules Rules) followsSource(c *site.Collection) bool {
	if c.Working == nil || c.Current == c.Working || len(c.Working.Changes().Changes) == 0 {
		return false
	}
	l := &learner{rules: rules}
	for _, d := range spread(c.CurrentTree(), 3) {
		if k, by := l.ask(d.Tree.Cite(d.Local())); by != nil {
			return !slices.ContainsFunc(k.targets, func(target string) bool {
				return versionIn(target) != "" && !strings.Contains(k.address, versionIn(target)) ||
					strings.Contains(target, "/"+version.Latest) || strings.Contains(target, "/release")
			})
		}
	}
	return false
}

// Keep returns the addresses that the project has published, and the redirects
// that a site needs to answer them, under the old rules and under the new.
// forms has the files of the ontologies that the site leaves out, by their IRIs.
func (rules Rules) Keep(b Built, forms map[string]string, problems *diag.List) (addresses []Address, redirects []*config.Redirect) {
	k := &keeper{learner: learn(b.Site, rules, slices.Sorted(maps.Keys(forms))), built: b, forms: forms, listed: map[string]bool{}, made: map[string]bool{}}
	for _, known := range k.known {
		for _, target := range known.targets {
			if _, inSite := k.site.Routes.FileAt(iri.WithoutFragment(target)); inSite {
				k.keepTarget(known, iri.WithoutFragment(target))
			}
		}
		k.keepAddress(known)
	}
	k.keepServedFiles()
	k.warnOfTakeovers(problems)
	return k.addresses, k.redirects
}

type keeper struct {
	*learner
	built        Built
	forms        map[string]string
	addresses    []Address
	redirects    []*config.Redirect
	listed, made map[string]bool
}

// needs lists an address, and reports whether it is new and unanswered.
func (k *keeper) needs(address string, at diag.Position) bool {
	if k.listed[address] {
		return false
	}
	k.listed[address], k.addresses = true, append(k.addresses, Address{address, at})
	return k.built.Fault(address) != ""
}

func (k *keeper) redirect(r config.Redirect) {
	if name, inSite := strings.CutPrefix(config.WithoutScheme(r.From), config.WithoutScheme(k.site.Routes.URL)); inSite {
		r.From = name
	}
	if !k.made[r.From] {
		k.made[r.From], k.redirects = true, append(k.redirects, &r)
	}
}

// keepTarget sees that the old rules find something where they lead.
func (k *keeper) keepTarget(from known, target string) {
	name, _ := k.site.Routes.FileAt(target)
	file, d := k.fileAt(target), from.documentAt(target)
	// A module's file may be named like the export of the whole, which holds it too.
	if own := k.files[file]; own.Tree.Version != nil && (own.Resource == nil || d.Resource != nil || d.Tree != own.Tree) {
		d = own
	}
	isRoot := name == "" || name == "index.html"
	switch needs := k.needs(target, from.at); {
	case isRoot && d.Tree.Version != nil:
		// The home page would lose a cited #fragment.
		k.redirect(config.Redirect{From: "index.html", To: d.Tree.Cite("")})
	case !needs:
	case d.Tree.Version != nil && (route.FormatOf(name) != "" || file == "" && !isOtherFile(name)):
		k.leadTo(target, d, "")
	case file != "":
		k.publish(name, file)
	}
	if file != "" && strings.Contains(name, "/") {
		k.publish(name, file)
	}
}

// isOtherFile tells terms.obo from a name with a dot, such as 1.0.
func isOtherFile(name string) bool {
	extension := path.Ext(name)
	return len(extension) > 1 && len(extension) < 7 && extension[1] > '9' && strings.ToLower(extension) == extension
}

// publish takes a file's folder along, which has a page's pictures and styles.
func (k *keeper) publish(name, file string) {
	folder, _, isDeeper := strings.Cut(name, "/")
	if root, _, ok := strings.Cut(file, folder+"/"); isDeeper && ok {
		k.redirect(config.Redirect{From: route.Escape(folder) + "/", File: root + folder})
	} else {
		k.redirect(config.Redirect{From: route.Escape(path.Base(file)), File: file})
	}
}

// keepAddress sees that the new rules answer what the old ones did.
func (k *keeper) keepAddress(from known) {
	target := cmp.Or(from.targets...)
	switch name, inSite := strings.CutPrefix(config.WithoutScheme(target), config.WithoutScheme(k.site.Routes.URL)); {
	case !k.needs(from.address, from.at):
	case k.forms[from.address] != "" && k.releaseOfForm(from.address).Version != nil:
		// The file moves on with the next release, so it cannot stand for this one.
		k.leadTo(from.address, site.Document{Tree: k.releaseOfForm(from.address)}, "")
	case k.forms[from.address] != "":
		file := k.forms[from.address]
		k.redirect(config.Redirect{From: route.Escape(file), File: file})
		k.redirect(config.Redirect{From: from.address, To: route.Escape(file)})
	case from.document.Tree.Version != nil:
		k.leadTo(from.address, from.document, k.onlyExtension(from))
	case inSite && k.passesThrough(from.address, name):
		folder, _, _ := strings.Cut(name, "/")
		k.redirect(config.Redirect{From: strings.TrimSuffix(from.address, name) + folder + "/{rest}", To: folder + "/{rest}"})
	case inSite:
		k.redirect(config.Redirect{From: from.address, To: cmp.Or(name, "index.html")})
	default:
		k.redirect(config.Redirect{From: strings.ReplaceAll(from.address, anyText, "{rest}"), To: strings.ReplaceAll(target, anyText, "{rest}")})
	}
}

// releaseOfForm returns the release that the version IRI of another form names.
func (k *keeper) releaseOfForm(address string) site.Tree {
	for _, c := range namedFirst(k.site, address) {
		if v := c.Version(versionIn(address)); v != nil && v.Name != "" && versionIn("/"+k.forms[address]) == "" {
			return v.Tree()
		}
	}
	return site.Tree{}
}

// passesThrough reports whether an address ends in the path of its file, in a folder
// that one redirect can stand for without hiding an IRI.
func (k *keeper) passesThrough(address, name string) bool {
	_, hasRule := k.site.Routes.Location(address, "text/html")
	folder, _, isDeeper := strings.Cut(name, "/")
	return !hasRule && isDeeper && versionIn("/"+folder) == "" && folder != version.Latest && folder != version.Dev && strings.HasSuffix(address, "/"+name)
}

// onlyExtension keeps a download a download: it returns the extension of the one
// RDF file to which an address led every client.
func (k *keeper) onlyExtension(from known) string {
	format := route.FormatOf(from.targets[0])
	if len(from.targets) > 1 || format == "" || format == route.HTML || route.FormatOf(from.address) != "" || k.site.Routes.Extensions == nil {
		return ""
	}
	return "." + string(format)
}

// leadTo writes a pattern where the address names the version or the resource,
// so that it holds for those to come.
func (k *keeper) leadTo(address string, d site.Document, extension string) {
	t, local := d.Tree, d.Local()
	r := config.Redirect{From: strings.ReplaceAll(address, anyText, "{rest}"), To: t.IRI(local)}
	if at := strings.LastIndex(address, route.Wire(local)); local != "" && d.Resource.AsModule() == nil && !t.Collection.IsHash() && at >= len(k.site.Routes.URL) &&
		strings.HasPrefix(address, k.site.Routes.URL) && strings.HasSuffix(r.To, local) {
		r.From, r.To = address[:at]+"{name}"+address[at+len(route.Wire(local)):], strings.TrimSuffix(r.To, local)+"{name}"
	}
	if v, around := version.InPath(r.From); v == t.Name && !t.IsCurrent() && t.Collection.Vocabulary != nil && versionIn("/"+local) == "" {
		r.From, r.To = strings.Join(around, "{version}"), strings.Replace(r.To, "/"+version.Spelled(v), "/{version}", 1)
	}
	r.To += extension
	k.redirect(r)
}

// keepServedFiles keeps the sources and releases that Pages served as they were.
func (k *keeper) keepServedFiles() {
	if !k.isServed {
		return
	}
	root, loose := k.pagesRoot, 0
	if root != "" {
		// Last, as it only fills in what the others leave.
		defer k.redirect(config.Redirect{From: "/", File: strings.TrimSuffix(root, "/")})
	}
	for _, file := range k.paths {
		name, isServed := strings.CutPrefix(file, root)
		d, address := k.files[file], k.site.Routes.URL+route.Escape(name)
		isLoose := root == "" && !strings.Contains(name, "/") && source.IsRDFName(name) && path.Ext(name) != ".json" && path.Ext(name) != ".xml"
		if d.Tree.Version == nil && (!isLoose || loose >= maxLooseFiles) || !isServed || !k.needs(address, diag.Position{File: k.site.Config.Path(file)}) {
			continue
		}
		if d.Tree.Version == nil {
			loose++
		}
		if d.Tree.Version == nil || route.FormatOf(name) == "" || d.Tree.IsCurrent() && d.Tree.IsRelease() {
			k.redirect(config.Redirect{From: route.Escape(name), File: file})
		} else {
			k.leadTo(address, d, "")
		}
	}
}

// warnOfTakeovers tells of IRIs of the site that the old rules give to another
// site, though they lead the rest of its IRIs here.
func (k *keeper) warnOfTakeovers(problems *diag.List) {
	if !slices.ContainsFunc(k.known, k.leadsHere) {
		return
	}
	told := map[diag.Position]bool{}
	for _, a := range k.known {
		if _, isOwn := documentAt(k.site, a.address); isOwn && !told[a.at] && !k.leadsHere(a) && strings.Contains(cmp.Or(a.targets...), ".github.io/") {
			told[a.at] = true
			problems.Add(diag.Warnf(a.at, "<%s> leads to another site now, %s, and will lead to this one", a.address, a.targets[0]).
				Named(diag.SharedAddress).Hintf(`If it is to stay so, put this rule back above ldsite's block after "ldsite redirects".`))
		}
	}
}
