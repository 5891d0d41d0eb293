package verify

import (
	"cmp"
	"slices"
	"strings"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/model/route"
	"ldsite/generator/internal/model/site"
	"ldsite/generator/internal/rdf"
)

// How many resources a sample takes from the current version, and from any
// other version or list.
const (
	currentSample = 25
	otherSample   = 10
)

// target is an IRI, and what the sources say that it stands for.
type target struct {
	iri        string
	at         diag.Position
	deployment *deployment
	// page and stem are the paths of its page, and of its RDF files without
	// their extension.
	page, stem string
	triples    func() []rdf.Triple
	// subject is "" for a whole graph.
	subject rdf.Term
	// filesOnly says that the IRI does not lead to these files: it is an anchor
	// of the overview page, or one of which the build warns.
	filesOnly bool
	// only is the format that the IRI names, whatever Accept says.
	only route.Format
	// ruleOnly says that the IRI leads to something that the sources do not hold.
	ruleOnly bool
	// older holds where voc4cat-style rules lead instead, below the site's URL.
	older map[route.Format]string

	// file is the path of a schema's file, which has bytes and no formats.
	file  string
	bytes []byte
}

// listTargets returns the IRIs to ask for, and the number of all.
func listTargets(s *site.Site, all bool) (targets []target, total int) {
	for _, c := range s.Collections {
		for _, v := range c.Releases {
			if !v.HasPages() {
				targets, total = append(targets, wholeTarget(v.Tree(), new(deployment))), total+1
			}
		}
		for _, tree := range c.Trees() {
			d, size := new(deployment), otherSample
			add := func(resources []*site.Resource, size int, describe func(*site.Resource) []rdf.Triple) {
				total += len(resources)
				if !all {
					resources = sample(tree, resources, size)
				}
				for _, r := range resources {
					targets = append(targets, resourceTarget(tree, d, r, describe))
				}
			}
			// The whole graph shows any change, also outside the sample.
			targets, total = append(targets, wholeTarget(tree, d)), total+1
			if tree.IsCurrent() {
				add(c.Removed, size, (*site.Resource).Tombstone)
				size = currentSample
			}
			add(tree.Resources, size, (*site.Resource).Description)
		}
	}
	for _, schemas := range s.Schemas {
		files := schemaTargets(schemas)
		targets, total = append(targets, files...), total+len(files)
	}
	extensions := extensionTargets(s.Routes, targets)
	declared, count := declaredTargets(s, all)
	return slices.Concat(targets, extensions, declared), total + len(extensions) + count
}

func wholeTarget(tree site.Tree, d *deployment) target {
	t := target{iri: tree.IRI(""), at: tree.At, deployment: d, page: tree.Stem("") + ".html", stem: tree.WholeStem(), triples: tree.Graph.Triples}
	// The snapshot of a "#" namespace is cited by the address of its page.
	t.filesOnly = tree.Collection.Dataset != nil && tree.IsRelease() && tree.Collection.IsHash()
	if v := tree.Collection.Vocabulary; v != nil && v.XMLCopy {
		t.older = map[route.Format]string{route.RDFXML: route.Escape(t.stem) + ".xml"}
	}
	return t
}

func resourceTarget(tree site.Tree, d *deployment, r *site.Resource, describe func(*site.Resource) []rdf.Triple) target {
	c, stem := tree.Collection, tree.Stem(r.Local)
	t := target{
		iri: tree.IRI(r.Local), at: r.Version.Graph.Where(r.Subject()), deployment: d,
		page: stem + ".html", stem: stem, subject: r.Subject(),
		triples: func() []rdf.Triple { return describe(r) },
		filesOnly: strings.HasSuffix(c.Namespace, "#") || c.Space.Unreachable(r.Local) != "" || c.Space.IsOutside(r.Local) ||
			tree.IsCurrent() && c.Space.IsPinned(r.Local),
	}
	if c.Vocabulary != nil {
		t.older = map[route.Format]string{route.HTML: tree.Page("") + "#" + route.Wire(r.IRI())}
	}
	return t
}

func schemaTargets(schemas *site.Schemas) (targets []target) {
	for _, v := range schemas.Versions {
		for _, folder := range site.SchemaFolders(v) {
			d := new(deployment)
			for _, file := range v.Files {
				targets = append(targets, target{
					iri: schemas.Routes.Namespace + route.Escape(folder+"/"+file.Name), at: v.At, deployment: d,
					file: schemas.Routes.Paths(folder, file.Name)[0], bytes: file.Bytes,
				})
			}
		}
	}
	return targets
}

// sample spreads evenly over the sorted names. It adds some of those that
// differ from their file's name, since they are the first to break.
func sample(tree site.Tree, resources []*site.Resource, size int) []*site.Resource {
	var plain, unusual []*site.Resource
	for _, r := range slices.SortedFunc(slices.Values(resources), func(a, b *site.Resource) int { return cmp.Compare(a.Local, b.Local) }) {
		if strings.HasSuffix(route.Escape(tree.Stem(r.Local)), r.Local) {
			plain = append(plain, r)
		} else {
			unusual = append(unusual, r)
		}
	}
	return append(spread(plain, size), spread(unusual, size)...)
}

// spread picks size items at even distances, the first and last among them.
func spread[T any](items []T, size int) []T {
	if len(items) <= size {
		return items
	}
	picked := make([]T, size)
	for i := range picked {
		picked[i] = items[i*(len(items)-1)/(size-1)]
	}
	return picked
}
