// Package archive imports finding aids: it describes them under the Archives
// Hub's IRI patterns, and works out how that differs from the last import.
package archive

import (
	"cmp"
	"path/filepath"
	"strconv"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/base/files"
	"ldsite/generator/internal/command/mint"
	"ldsite/generator/internal/command/revision"
	"ldsite/generator/internal/input/ead"
	"ldsite/generator/internal/rdf"
)

// findingAid is one document on its way into the graph.
type findingAid struct {
	*ead.Document
	header
	// root is nil if the description is internal or missing.
	root *unit
	// before is the record of the last import, which is empty at the first.
	before *record
	// entities is what the document says, in its order.
	entities []*entity
}

// Import adds to a revision of a dataset what the finding aids change in it.
func Import(documents []*ead.Document, r *revision.Revision, problems *diag.List) {
	records := readRecords(r, problems)
	r.Prefixes = append(r.Prefixes, Prefixes()...)
	var aids []*findingAid
	claimed := map[string]*findingAid{}
	for _, d := range documents {
		a := &findingAid{Document: d, header: readHeader(d.Root), root: readUnit(d.Root.First("archdesc"), nil)}
		if problem := a.identify(r, records, claimed); problem != nil {
			problems.Add(problem)
			continue
		}
		aids = append(aids, a)
	}
	if problems.HasErrors() {
		return
	}
	// Whole collections are named first, so that no part takes such a name.
	for _, a := range aids {
		a.nameRoot(r.Names)
	}
	for _, a := range aids {
		if a.root != nil {
			recognise(a.root, a.before, func(local string) string {
				return r.Graph.Object(r.Names.IRI(local), rdf.DCTerms+"title").Value()
			})
			a.root.nameParts(r.Names)
		}
		a.describe(r, problems)
		a.report(problems)
	}
	problems.AddError(merge(aids, records, r))
}

// identify finds the record of the finding aid's last import. Its id is not
// enough for that, as people copy headers, and each archive has a number 1.
func (a *findingAid) identify(r *revision.Revision, records map[string]*record, claimed map[string]*findingAid) *diag.Problem {
	at := diag.Position{File: a.File, Line: a.Root.Line}
	code, title := "", ""
	if a.root != nil {
		code, title = a.root.code, a.root.title
	}
	own := cmp.Or(mint.Reference(a.id), mint.Reference(code), mint.Reference(title), mint.Reference(a.title), mint.Reference(files.Stem(filepath.Base(a.File))))
	further := mint.Reference(code)
	if further == "" || further == own && a.id == "" {
		further = mint.Reference(title)
	}
	var free string
	for _, name := range []string{own, own + "-" + further, a.repository + "-" + own} {
		switch before := records[name]; {
		case before == nil && r.Names.Described("findingaid/"+name):
			return diag.Errorf(at, "%s exists, but the record of its import (%s) does not", r.Names.IRI("findingaid/"+name), name+recordExtension).
				Hintf("Restore that file from git: without it, imported statements cannot be told from those that people added.")
		case before == nil:
			free = cmp.Or(free, name)
		case !before.isOf(a):
		case claimed[name] != nil:
			return diag.Errorf(at, "this is the same finding aid as in %s", claimed[name].File).
				Hintf("Import one of the two, or give each its own eadid.")
		default:
			a.before, claimed[name] = before, a
			return nil
		}
	}
	if free == "" {
		return diag.Errorf(at, "another finding aid has the id %q", a.id).Hintf("Give each its own eadid.")
	}
	a.before = &record{name: free, agency: digest(a.agency), whole: a.marks()}
	records[free], claimed[free] = a.before, a
	return nil
}

// nameRoot names the unit that is the whole collection. Its unitid may be one
// that others have too, such as "MSS".
func (a *findingAid) nameRoot(names *mint.Batch) {
	if a.root == nil {
		return
	}
	for _, e := range a.before.entries {
		if e.isUnit() && e.parent == "" {
			a.root.local = e.name
			return
		}
	}
	code := cmp.Or(mint.Reference(a.root.code), a.before.name)
	a.root.local = "unit/" + code
	for n := 1; names.Described(a.root.local); n++ {
		if a.root.local = "unit/" + code + "_" + a.before.name; n > 1 {
			a.root.local += "_" + strconv.Itoa(n)
		}
	}
	names.Take(a.root.local)
	a.root.isNew = true
}

// report tells of the public text that stays out of the graph.
func (a *findingAid) report(problems *diag.List) {
	a.Root.Untaken(func(e *ead.Element) {
		if isOnlyHeading(e) {
			problems.Add(diag.Notef(diag.Position{File: a.File, Line: e.Line}, "the text in <%s> is only a heading, and was left out", e.Name).Named(diag.NotImported))
			return
		}
		problems.Add(diag.Warnf(diag.Position{File: a.File, Line: e.Line}, "the text in <%s> has no place in the mapping, and was not imported", e.Name).
			Named(diag.NotImported).Hintf("To publish it, move it into a note such as <odd>."))
	})
}
