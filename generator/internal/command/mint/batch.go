package mint

import (
	"cmp"
	"crypto/sha256"
	"fmt"
	"iter"
	"path"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"ldsite/generator/internal/base/files"
	"ldsite/generator/internal/base/git"
	"ldsite/generator/internal/model/route"
	"ldsite/generator/internal/model/site"
	"ldsite/generator/internal/rdf"
)

var slashes = strings.NewReplacer("%2F", "_", "%5C", "_")

// Reference makes one segment of an IRI from the parts of a name, as Create
// does. A slash, which no server takes as %2F, becomes an underscore, and a name
// that no file could have ends in a digest.
func Reference(parts ...string) string {
	const longest = 230
	name := slashes.Replace(normalise(parts...))
	if isDots(name) {
		return strings.Repeat("_", len(name))
	}
	if text := route.Decode(name); len(text) > longest {
		digest := sha256.Sum256([]byte(text))
		return fmt.Sprintf("%s-%x", percentEncode(strings.ToValidUTF8(text[:longest/2], "")), digest[:8])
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
	classes   map[string]rdf.Term
	kindNames []string
	// taken has the names that Take got, of which numbering goes on.
	taken []string
	// committed has the name of each file that git has ever had in the sources.
	committed map[string]bool
}

// NewBatch returns a batch that mints in the ID ranges of the person as.
func NewBatch(c *site.Collection, as string) *Batch {
	b := &Batch{collection: c, as: as, used: usedNames(c), lastChild: map[string]int{}, kinds: map[string]*job{}, classes: map[string]rdf.Term{}}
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
	b.taken = append(b.taken, local)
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
	if j.numbering == nil && b.collection.Vocabulary != nil {
		j.alsoUsed = b.taken
	}
	j.Names = []string{strings.ReplaceAll(label, "/", "_")}
	var candidates iter.Seq[string]
	if candidates, err = j.candidates(); err != nil {
		return "", err
	}
	for local := range candidates {
		// A name that follows from the label is that entity's, described or not.
		if _, taken := b.used[key(local)]; j.kind.Mint == "name" || !taken && !b.wasCommitted(j, local) {
			b.Take(local)
			return local, nil
		}
	}
	return "", j.exhausted()
}

// wasCommitted is that of a job, with one question to git for all names.
func (b *Batch) wasCommitted(j *job, local string) bool {
	file, err := j.file(local)
	if err != nil || !j.isCounted() {
		return false
	}
	if b.committed == nil {
		b.committed = map[string]bool{}
		question := []string{"--literal-pathspecs", "log", "--all", "--full-history", "--no-renames", "--diff-filter=A", "--name-only", "--format=", "-z", "--"}
		for _, folder := range j.place.folders {
			question = append(question, files.Absolute(folder))
		}
		for name := range strings.SplitSeq(git.Ask(b.collection.Site.Config.Dir, question...), "\x00") {
			b.committed[path.Base(name)] = true
		}
	}
	return b.committed[filepath.Base(file)]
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

// Class returns the class that Create gives to a new resource of a kind.
func (b *Batch) Class(kind string) rdf.Term {
	if b.classes[kind] == "" {
		b.classes[kind] = rdf.SKOS + "Concept" // of a collection that cannot change
		if j, err := b.job(kind); err == nil {
			b.classes[kind] = j.class()
		}
	}
	return b.classes[kind]
}

// Kinds returns the kinds of the collection, in order.
func (b *Batch) Kinds() []string {
	if b.kindNames == nil {
		b.kindNames = []string{}
		for name, owners := range kindOwners(b.collection.Site) {
			if slices.Contains(owners, b.collection) {
				b.kindNames = append(b.kindNames, name)
			}
		}
		slices.Sort(b.kindNames)
	}
	return b.kindNames
}

// Width returns how many digits the numbers of a vocabulary have, or 0 if they
// are not padded.
func (b *Batch) Width() int {
	n := numberingOf(b.collection)
	if ranges, err := readRanges(b.collection); err == nil && ranges.Width > 0 {
		return ranges.Width
	}
	if len(n.all) == 0 && !strings.HasSuffix(b.collection.Namespace, "_") {
		return 0
	}
	return n.width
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
