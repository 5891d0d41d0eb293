package mint

import (
	"cmp"
	"iter"
	"strconv"
	"strings"

	"ldsite/generator/internal/model/site"
	"ldsite/generator/internal/rdf"
)

// Reference makes one segment of an IRI from the parts of a name, as Create
// does. A slash, which no server takes as %2F, becomes an underscore.
func Reference(parts ...string) string {
	name := strings.NewReplacer("%2F", "_", "%5C", "_").Replace(normalise(parts...))
	if isDots(name) {
		return strings.Repeat("_", len(name))
	}
	return name
}

// Batch mints many names in one collection, and writes nothing.
type Batch struct {
	collection *site.Collection
	as         string
	used       map[string]use
	// lastChild has the highest position in use after each name.
	lastChild map[string]int
	kinds     map[string]*job
}

// NewBatch returns a batch that mints in the ID ranges of the person as.
func NewBatch(c *site.Collection, as string) *Batch {
	b := &Batch{collection: c, as: as, used: usedNames(c), lastChild: map[string]int{}, kinds: map[string]*job{}}
	for name := range b.used {
		b.countChild(name)
	}
	return b
}

// Writable returns an error if the collection has no working copy.
func (b *Batch) Writable() error {
	_, err := b.job("")
	return err
}

func (b *Batch) countChild(name string) {
	if i := strings.LastIndexByte(name, '-'); i > 0 {
		if position, err := strconv.ParseUint(name[i+1:], 10, 31); err == nil {
			b.lastChild[name[:i]] = max(b.lastChild[name[:i]], int(position))
		}
	}
}

// IRI returns the IRI that a local name is minted as.
func (b *Batch) IRI(local string) rdf.Term {
	return (&target{collection: b.collection}).iri(local)
}

// Described reports whether any version describes a local name, or Take got it.
func (b *Batch) Described(local string) bool { return b.used[key(local)].described }

// Take keeps a local name from being minted.
func (b *Batch) Take(local string) {
	b.used[key(local)] = use{described: true}
	b.countChild(key(local))
}

// Child takes the position after the last in use below a local name. Below a
// name that is new, it takes the first that is free.
func (b *Batch) Child(parent string, isNew bool, position int) string {
	if !isNew {
		position = b.lastChild[key(parent)] + 1
	}
	for b.Described(parent + "-" + strconv.Itoa(position)) {
		position++
	}
	local := parent + "-" + strconv.Itoa(position)
	b.Take(local)
	return local
}

func (b *Batch) job(kind string) (*job, error) {
	if j := b.kinds[kind]; j != nil {
		return j, nil
	}
	j := &job{Request: Request{Kind: cmp.Or(kind, b.collection.ID), As: b.as}, used: b.used}
	var err error
	if kind == "" {
		j.target, err = collectionTarget(b.collection)
	} else {
		j.target, err = kindTarget(b.collection, kind, "")
	}
	if err == nil {
		b.kinds[kind] = j
	}
	return j, err
}

// Next takes a new local name for a term, or for an entity of a kind.
func (b *Batch) Next(kind, label string) (string, error) {
	j, err := b.job(kind)
	if err != nil {
		return "", err
	}
	j.Names = []string{strings.ReplaceAll(label, "/", "_")}
	var candidates iter.Seq[string]
	if candidates, err = j.candidates(); err != nil {
		return "", err
	}
	for local := range candidates {
		// A name that follows from the label is that entity's, described or not.
		if _, taken := b.used[key(local)]; j.kind.Mint == "name" || !taken && (!j.isCounted() || !j.wasCommitted(local)) {
			b.Take(local)
			return local, nil
		}
	}
	return "", j.exhausted()
}

// File returns the path for the description of a new local name.
func (b *Batch) File(local string) (string, error) {
	kind, _, isDeep := strings.Cut(local, "/")
	if !isDeep || b.collection.Vocabulary != nil {
		kind = ""
	}
	j, err := b.job(kind)
	if err != nil {
		return "", err
	}
	return j.file(local)
}

// Starter returns what Create would state of a new resource with no label.
func (b *Batch) Starter(kind string) (class, labelProperty rdf.Term, err error) {
	j, err := b.job(kind)
	if err != nil {
		return "", "", err
	}
	class = j.class()
	return class, j.labelProperty(class), nil
}

// Allows returns an error if a new local name lies outside the ID ranges of
// the person who mints.
func (b *Batch) Allows(local string) error {
	j, err := b.job("")
	if err != nil || b.collection.Vocabulary == nil {
		return err
	}
	return j.allows(local)
}
