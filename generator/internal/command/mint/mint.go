// Package mint gives a new entity or term an IRI that was never used, and
// writes the file that starts its description.
package mint

import (
	"errors"
	"fmt"
	"io/fs"
	"iter"
	"strings"
	"unicode/utf8"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/base/files"
	"ldsite/generator/internal/model/route"
	"ldsite/generator/internal/model/site"
	"ldsite/generator/internal/rdf"
)

// Request says what to mint.
type Request struct {
	// Kind is a kind of entity, perhaps with deeper segments, or a collection's id.
	Kind string
	// Names holds the parts of the label, and of a reference made from a name.
	Names []string
	// The first of Authority, Rules and Repository that is set scopes a name.
	Authority, Rules, Repository string
	// Of and ChildOf name the resource whose reference is inherited.
	Of, ChildOf string
	// As names the person from whose ID ranges a term's number comes.
	As string
}

// Minted is a new IRI and the file that describes it.
type Minted struct {
	IRI, File string
	// Warning is set if the IRI will not resolve.
	Warning *diag.Problem
}

// RequestError is a fault in the request rather than in the site.
type RequestError string

func (e RequestError) Error() string { return string(e) }

func refuse(format string, args ...any) error { return RequestError(fmt.Sprintf(format, args...)) }

// job is one request with what it means in a site.
type job struct {
	Request
	target
	// owner is what Of or ChildOf names, or nil.
	owner *site.Resource
	// used maps the key of each local name in use to a statement that uses it.
	used map[string]use
	// alsoUsed has local names that no version has yet.
	alsoUsed []string
	// The rest is worked out on first use.
	ranges    *idRanges
	numbering *numbering
	place     *place
}

// Create mints an IRI and writes its file.
func Create(s *site.Site, request Request) (Minted, error) {
	j := &job{Request: request}
	if err := j.prepare(s); err != nil {
		return Minted{}, err
	}
	candidates, err := j.candidates()
	if err != nil {
		return Minted{}, err
	}
	var obstacle error
	for local := range candidates {
		if use, taken := j.used[key(local)]; taken {
			obstacle = use.problem(j.iri(local))
			continue
		}
		if j.isCounted() && j.wasCommitted(local) {
			continue
		}
		minted, err := j.write(local)
		if !errors.Is(err, fs.ErrExist) {
			return minted, err
		}
		obstacle = diag.Errorf(diag.Position{File: minted.File}, "this file is in the way of <%s>", minted.IRI).
			Hintf("Nothing is overwritten. Rename or remove the file, and try again.")
	}
	if j.As != "" {
		return Minted{}, j.exhausted()
	}
	return Minted{}, obstacle
}

func (j *job) prepare(s *site.Site) (err error) {
	var names []string
	for _, name := range j.Names {
		if !utf8.ValidString(name) {
			return refuse("the name %q is not UTF-8: set the terminal to that encoding", name)
		}
		if name = site.OneLine(name); name != "" {
			names = append(names, name)
		}
	}
	j.Names = names
	if j.Of != "" && j.ChildOf != "" {
		return refuse("--of and --child-of cannot be used together")
	}
	if j.target, err = findTarget(s, j.Kind); err != nil {
		return err
	}
	if owner := j.Of + j.ChildOf; owner != "" {
		if j.owner = j.resource(owner); j.owner == nil {
			return refuse("%q describes no %s: give an IRI or its last part, and not a label", j.collection.ID, owner)
		}
	}
	j.used = usedNames(j.collection)
	return nil
}

// candidates yields local names, best first. Only a name that follows from the
// request has no alternative.
func (j *job) candidates() (iter.Seq[string], error) {
	byName := j.kind.Mint == "name" && j.owner == nil
	switch {
	case !byName && j.scope() != "":
		return nil, refuse(`--authority, --rules and --repository are for a kind with mint = "name", and not for --of or --child-of`)
	case j.collection.Vocabulary != nil && j.Of != "":
		return nil, refuse("--of is for a dataset's entities; a term's parent is named with --child-of")
	case j.collection.Vocabulary != nil:
		return j.numbers()
	case j.As != "":
		return nil, refuse("--as is for the numbers of a vocabulary's terms")
	case j.ChildOf != "":
		return j.positions(), nil
	case j.Of != "":
		return only(j.start + reference(j.owner)), nil
	case byName:
		name, err := j.scopedName()
		return only(j.start + name), err
	case j.kind.Mint == "uuid":
		return repeat(j.start, randomUUID), nil
	}
	return repeat(j.start, randomNumber), nil
}

// isCounted reports whether names come from counting, which could arrive again
// at one that has left the sources.
func (j *job) isCounted() bool { return j.collection.Vocabulary != nil || j.ChildOf != "" }

func (t *target) iri(local string) rdf.Term {
	if d := t.collection.Dataset; d != nil {
		return rdf.Term(d.MintUnder + local)
	}
	return rdf.Term(t.collection.Namespace + local)
}

func (j *job) write(local string) (Minted, error) {
	file, err := j.file(local)
	if err != nil {
		return Minted{}, err
	}
	text, err := j.starter(j.iri(local))
	if err != nil {
		return Minted{}, err
	}
	minted := Minted{IRI: string(j.iri(local)), File: file}
	if strings.Contains(local, "%2F") {
		minted.Warning = diag.Warnf(diag.Position{File: file}, "the name holds a slash, and web servers such as w3id.org refuse an IRI with %%2F").
			Hintf("If the IRI is not in use yet, delete this file and give the name without the slash.")
	}
	return minted, files.Create(file, text)
}

// use is a statement that mentions a local name.
type use struct {
	graph     *rdf.Graph
	triple    rdf.Triple
	described bool
	// dead is set, and all else is not, for an entity that was deleted.
	dead bool
}

// usedNames finds the local names of c that any version of any collection mentions.
func usedNames(c *site.Collection) map[string]use {
	used := map[string]use{}
	for _, other := range c.Site.Collections {
		for _, v := range other.Versions() {
			seen := map[rdf.Term]bool{}
			note := func(term rdf.Term, t rdf.Triple) {
				if !term.IsIRI() || seen[term] {
					return
				}
				seen[term] = true
				if space, local, _ := c.Site.Routes.Locate(string(term)); space == c.Space && !used[key(local)].described {
					used[key(local)] = use{graph: v.Graph, triple: t, described: len(v.Graph.About(term)) > 0}
				}
			}
			for _, s := range v.Graph.Subjects() {
				note(s, v.Graph.About(s)[0])
			}
			for _, t := range v.Graph.Triples() {
				note(t.P, t)
				note(t.O, t)
			}
		}
	}
	for _, local := range c.Dead {
		if !used[key(local)].described {
			used[key(local)] = use{dead: true}
		}
	}
	return used
}

// key is the same for local names that a reader or a disk would take for one.
func key(local string) string { return route.Fold(route.Decode(local)) }

func (u use) problem(iri rdf.Term) *diag.Problem {
	if u.dead {
		return diag.Errorf(diag.Position{}, "%s was published and withdrawn, and is never given out again", iri).
			Hintf("To bring that record back, restore it with git. If you mean something else, add a part to the name, such as dates.")
	}
	if u.described {
		return diag.Errorf(u.graph.Where(u.triple.S), "%s exists already", iri).
			Hintf("Edit it there. If you mean something else, add a part to the name, such as dates.")
	}
	return diag.Errorf(u.graph.Position(u.triple), "%s is in use already: this line refers to it", iri).
		Hintf("If that is what you mean, describe it in any source file. If not, add a part to the name, such as dates.")
}
