// Package retire takes a term or an entity out of use, or merges it into
// another, as edits of the sources. Its IRI goes on resolving.
package retire

import (
	"errors"
	"fmt"
	"slices"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/base/files"
	"ldsite/generator/internal/command/revision"
	"ldsite/generator/internal/model/site"
	"ldsite/generator/internal/rdf"
)

// Plan is a change that is not yet on the disk.
type Plan struct {
	// IRI and Successor are as published. Successor may be "". The sources get it
	// in this form too, since a program cannot follow an alias.
	IRI, Successor string
	// Edits is empty if the sources say it all already.
	Edits []files.Edit
	// Moved counts the statements that a merge gives to the successor, and
	// Repointed the references that it changes.
	Moved, Repointed int
	// Notes tell what a person should look at.
	Notes []string
}

// Retire deprecates what a name stands for. The successor may be "", or an IRI
// outside the site.
func Retire(s *site.Site, name, successorName string) (*Plan, error) {
	old, err := Find(s, name)
	if err != nil {
		return nil, err
	}
	plan := &Plan{IRI: old.IRI()}
	if plan.Successor = outsideIRI(old.Version.Collection, successorName); plan.Successor == "" && successorName != "" {
		if _, err := plan.findSuccessor(old, successorName); err != nil {
			return nil, err
		}
	}
	change := revision.New(old.Version.Collection, "")
	subject, err := bringBack(change, old)
	if err != nil {
		return nil, err
	}
	change.Replace(subject, rdf.Term(plan.Successor))
	plan.noteOtherSuccessors(old)
	return plan, plan.addEdits(change)
}

// note tells each thing once.
func (p *Plan) note(format string, args ...any) {
	if text := fmt.Sprintf(format, args...); !slices.Contains(p.Notes, text) {
		p.Notes = append(p.Notes, text)
	}
}

// noteOtherSuccessors tells of those that stay, since a record may have been split.
func (p *Plan) noteOtherSuccessors(old *site.Resource) {
	for _, other := range old.Replacements() {
		if r := old.Version.Find(other).Resource; p.Successor != "" && string(other) != p.Successor && (r == nil || r.IRI() != p.Successor) {
			p.note("It is also replaced by <%s>. If that was a mistake, delete it from the file.", string(other))
		}
	}
}

func isOutside(s *site.Site, iri rdf.Term) bool {
	space, _, _ := s.Routes.Locate(string(iri))
	return space == nil
}

// outsideIRI returns what a name stands for if that is outside the site, or "".
func outsideIRI(c *site.Collection, name string) string {
	iri, ok := c.Expand(name)
	if _, unknown := Find(c.Site, name); ok && unknown != nil && isOutside(c.Site, iri) {
		return string(iri)
	}
	return ""
}

// findSuccessor follows a name to the living record at the end of its chain.
func (p *Plan) findSuccessor(old *site.Resource, name string) (*site.Resource, error) {
	s := old.Version.Collection.Site
	named, err := Find(s, name)
	if err != nil {
		return nil, err
	}
	if named.IRI() == old.IRI() {
		return nil, diag.Errorf(where(old), "<%s> cannot replace itself", old.IRI()).Hintf("Name two different records.")
	}
	r, seen := named, map[string]bool{old.IRI(): true}
	for isRetired(r) {
		next := r.Replacements()
		if seen[r.IRI()] = true; len(next) != 1 || isOutside(s, next[0]) {
			return nil, diag.Errorf(where(r), "<%s> is itself out of use, and no single record of the site replaces it", r.IRI()).
				Hintf("Name one that is in use.")
		}
		if r, err = Find(s, "<"+string(next[0])+">"); err != nil {
			return nil, err
		}
		if seen[r.IRI()] {
			return nil, diag.Errorf(where(named), "<%s> is replaced by <%s>, so the replacements would run in a circle", named.IRI(), r.IRI()).
				Hintf("Choose the one that lives on, and remove its owl:deprecated and its dcterms:isReplacedBy.")
		}
	}
	if p.Successor = r.IRI(); r != named {
		p.note("<%s> is itself replaced, by <%s>.", named.IRI(), r.IRI())
	}
	return r, nil
}

func isRetired(r *site.Resource) bool { return r.Deprecated || !isInSources(r) }

func isInSources(r *site.Resource) bool { return r.Version.Collection.Edited().Resource(r.Local) == r }

func where(r *site.Resource) diag.Position { return r.Version.Graph.Where(r.Subject()) }

// bringBack returns the subject to retire. One that has left the sources gets
// back what a retired record keeps.
func bringBack(change *revision.Revision, r *site.Resource) (rdf.Term, error) {
	if err := change.Names.Writable(); err != nil || isInSources(r) {
		return r.Subject(), err
	}
	subject := change.Names.IRI(r.Local)
	for _, t := range r.Tombstone() {
		if t.S == r.Subject() && stays(t, change.Collection) {
			change.Add(rdf.Triple{S: subject, P: t.P, O: t.O})
		}
	}
	err := change.Place(subject, r.Local)
	if others := change.Graph.Subjects(); err != nil && len(others) > 0 {
		// The sources are files, with no folder for one more.
		change.PlaceWith(subject, others[len(others)-1])
		return subject, nil
	}
	return subject, err
}

func (p *Plan) addEdits(changes ...*revision.Revision) error {
	var failures []error
	for _, change := range changes {
		edits, err := change.Edits()
		failures = append(failures, err)
		for _, e := range edits {
			// Two collections may read one file, and both repoint it alike.
			if !slices.ContainsFunc(p.Edits, func(known files.Edit) bool { return known.Path == e.Path }) {
				p.Edits = append(p.Edits, e)
			}
		}
	}
	return errors.Join(failures...)
}
