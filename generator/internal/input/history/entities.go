package history

import (
	"cmp"
	"hash/fnv"
	"slices"

	"ldsite/generator/internal/input/source"
	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/canon"
	"ldsite/generator/internal/rdf/role"
)

// entity is what some text says of an IRI and its #fragments.
type entity struct {
	subject    rdf.Term
	iri, local string
	classes    []rdf.Term
	// digest is a sum over the statements, so those of several texts add up.
	digest uint64
	// isSignpost says that the text only retires it.
	isSignpost bool
}

type entities map[rdf.Term]*entity

func (all entities) add(more entities) {
	for subject, e := range more {
		if known := all[subject]; known != nil {
			e = &entity{subject, e.iri, e.local, slices.Concat(known.classes, e.classes), known.digest + e.digest, known.isSignpost && e.isSignpost}
		}
		all[subject] = e
	}
}

// largeFile is the size from which a file is compared in pieces, and from
// which its entities are not kept.
const largeFile = 16 << 10

// reader reads old files.
type reader struct {
	blob  func(id string) ([]byte, error)
	parse source.Parser
	known map[file]entities
	// last is a large file, which the next older commit is likely to need.
	last struct {
		blob string
		data []byte
	}
	// broken has the key of each blob that could not be parsed.
	broken map[string]string
	err    error
}

func (r *reader) data(f file) []byte {
	if f.blob == r.last.blob || r.err != nil {
		return r.last.data
	}
	data, err := r.blob(f.blob)
	if r.err = cmp.Or(r.err, err); len(data) >= largeFile {
		r.last.blob, r.last.data = f.blob, data
	}
	return data
}

func (r *reader) whole(f file) entities {
	if found, ok := r.known[f]; ok || f.blob == "" {
		return found
	}
	return r.wholeOf(f, r.data(f))
}

func (r *reader) wholeOf(f file, data []byte) entities {
	found, ok := r.entitiesIn(f, data)
	if !ok {
		r.broken[f.blob] = f.key
	}
	if len(data) < largeFile {
		r.known[f] = found
	}
	return found
}

// differing returns the entities of two versions of a file. It may leave out
// statements that both have.
func (r *reader) differing(old, fresh file) (before, after entities) {
	_, isSmall := r.known[fresh]
	if isSmall || old.blob == "" || fresh.blob == "" || old.layout != fresh.layout {
		return r.whole(old), r.whole(fresh)
	}
	b := r.data(fresh)
	if len(b) < largeFile {
		return r.whole(old), r.wholeOf(fresh, b)
	}
	a := r.data(old)
	if onlyA, onlyB, ok := differingStatements(fresh.key, a, b); ok {
		before, okA := r.entitiesIn(old, onlyA)
		if after, okB := r.entitiesIn(fresh, onlyB); okA && okB {
			return before, after
		}
	}
	return r.wholeOf(old, a), r.wholeOf(fresh, b)
}

func (r *reader) entitiesIn(f file, data []byte) (entities, bool) {
	found := entities{}
	for _, d := range f.layout.reading(f.key) {
		document, ok := r.parse(f.key, data, d.namespace)
		if !ok {
			return nil, false
		}
		if document != nil {
			d.gather(rdf.NewGraph(document), found)
		}
	}
	return found, true
}

func (d *dataset) gather(g *rdf.Graph, into entities) {
	var signature func(rdf.Term) string
	for _, s := range g.Subjects() {
		local, subject := d.local(s)
		if local == "" {
			continue
		}
		e := into[subject]
		if e == nil {
			e = &entity{subject: subject, iri: d.namespace + local, local: local, isSignpost: true}
			into[subject] = e
		}
		e.isSignpost = e.isSignpost && s == subject && role.OnlyRetire(slices.Values(g.About(s)))
		for _, t := range g.About(s) {
			if s == subject && t.P == rdf.Type && t.O.IsIRI() {
				e.classes = append(e.classes, t.O)
			}
			value := string(t.O)
			if t.O.IsBlank() {
				if signature == nil {
					signature = canon.Signatures(g)
				}
				value = signature(t.O)
			}
			hash := fnv.New64a()
			hash.Write([]byte(string(s) + " " + string(t.P) + " " + value + " " + string(t.P)))
			e.digest += hash.Sum64()
		}
	}
}
