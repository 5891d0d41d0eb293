package git

import (
	"bytes"
	"encoding/hex"
	"slices"
	"strings"
)

// treeDiffer finds the files in which commits differ from their parents.
type treeDiffer struct {
	repo  *Repository
	packs *packs
	// loose has the trees that the git command gave last, which the next commit needs.
	loose map[string]pieces
	// idLength is in bytes.
	idLength int
}

func (d *treeDiffer) tree(id string) (pieces, error) {
	if content, ok := d.loose[id]; ok || id == "" {
		return content, nil
	}
	if content, ok := d.packs.tree(id); ok {
		return content, nil
	}
	if len(d.loose) > 32 {
		clear(d.loose)
	}
	var content bytes.Buffer
	err := d.repo.object("tree", id, &content)
	d.loose[id] = pieces{}.add(content.Bytes())
	return d.loose[id], err
}

// files appends those that differ between a tree and each of some older ones.
// A tree's id is "" where there is no such folder.
func (d *treeDiffer) files(found []FileChange, folder, id string, olds []string) ([]FileChange, error) {
	if slices.Contains(olds, id) {
		return found, nil
	}
	fresh, err := d.tree(id)
	if err != nil {
		return nil, err
	}
	var changes []FileChange
	for i, old := range olds {
		before, err := d.tree(old)
		if err != nil {
			return nil, err
		}
		if others := d.entries(before.start(), fresh.start()); i == 0 {
			changes = others
		} else {
			changes = inBoth(changes, others)
		}
	}
	for _, c := range changes {
		if c.Key = folder + c.Key; !strings.HasSuffix(c.Key, "/") {
			found = append(found, c)
		} else if found, err = d.files(found, c.Key, c.New, c.Old); err != nil {
			return nil, err
		}
	}
	return found, nil
}

// inBoth keeps the changes that a further parent has too.
func inBoth(changes, others []FileChange) (both []FileChange) {
	for _, c := range changes {
		if i, ok := slices.BinarySearchFunc(others, c.Key, func(o FileChange, key string) int { return strings.Compare(o.Key, key) }); ok {
			c.Old = append(c.Old, others[i].Old...)
			both = append(both, c)
		}
	}
	return both
}

// treeEntry is "MODE NAME", a zero byte and an id. It is empty at the tree's end.
type treeEntry []byte

func (d *treeDiffer) entryAt(c cursor) treeEntry {
	for n := 64; ; n *= 2 {
		text := c.peek(n)
		if end := bytes.IndexByte(text, 0) + 1; end > 0 && end+d.idLength <= len(text) {
			return text[:end+d.idLength]
		}
		if len(text) < n {
			return nil
		}
	}
}

// parse returns a folder's name with a slash, by which trees are ordered. A
// link and a submodule get no id.
func (e treeEntry) parse() (name, id string) {
	facts, rawID, _ := bytes.Cut(e, []byte{0})
	mode, name, _ := strings.Cut(string(facts), " ")
	switch {
	case strings.TrimPrefix(mode, "0") == folderMode[1:]:
		return name + "/", hex.EncodeToString(rawID)
	case strings.HasPrefix(mode, fileMode):
		return name, hex.EncodeToString(rawID)
	}
	return name, ""
}

// entries returns those that differ between two trees, in order.
func (d *treeDiffer) entries(a, b cursor) (changes []FileChange) {
	// near counts the bytes that are known to be the same, and too few to leap.
	for near := 0; ; {
		old, fresh := d.entryAt(a), d.entryAt(b)
		if old == nil && fresh == nil {
			return changes
		}
		if bytes.Equal(old, fresh) {
			step := len(old)
			if near <= 0 {
				near = shared(a, b)
				step = max(step, d.lastStart(a, near))
			}
			a.skip(step)
			b.skip(step)
			near -= step
			continue
		}
		oldName, oldID := old.parse()
		name, id := fresh.parse()
		switch {
		case fresh == nil || old != nil && oldName < name:
			name, id, fresh = oldName, "", nil
		case old == nil || oldName > name:
			oldID, old = "", nil
		}
		a.skip(len(old))
		b.skip(len(fresh))
		if near = 0; oldID != id {
			changes = append(changes, FileChange{Key: name, Old: []string{oldID}, New: id})
		}
	}
}

// lastStart returns where an entry starts, late in the next n bytes, or else 0.
//
// An entry starts an id's length after the zero that ends a name. A zero within
// an id misleads only if the name's zero is at most an id's length before it.
// So a zero with no other that close before it is certain.
func (d *treeDiffer) lastStart(c cursor, n int) int {
	from := max(n-1024, 0)
	c.skip(from)
	window := c.peek(n - from)
	for zero := len(window) - d.idLength - 1; zero >= d.idLength; zero-- {
		if window[zero] == 0 && bytes.IndexByte(window[zero-d.idLength:zero], 0) < 0 {
			return from + zero + 1 + d.idLength
		}
	}
	return 0
}
