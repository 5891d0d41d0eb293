package source

import (
	"crypto/sha256"
	"fmt"
	"maps"
	"os"
	"slices"
	"sync"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/base/files"
	"ldsite/generator/internal/rdf"
)

// Cache keeps the documents of unchanged files from one load to the next, the
// graphs of unchanged documents, and the releases at unchanged tags. The zero
// value is ready, and a nil Cache keeps nothing.
type Cache struct {
	// Untouched, if set, vouches that a file in a folder is as it was in the last
	// load, which spares asking the disk.
	Untouched func(path string) bool

	mu    sync.Mutex
	files map[fileKey]*cachedFile
	// graphs is indexed by first document.
	graphs map[*rdf.Document]*cachedGraph
	tags   map[tagKey]*cachedTag
	kept   struct {
		key   string
		value any
	}
	// load counts the calls of Sweep.
	load int
}

type fileKey struct {
	name  string
	named bool
	// circumstances is all else that a document depends on.
	circumstances string
}

type cachedFile struct {
	stamp files.Stamp
	result
	lastLoad int
}

type cachedGraph struct {
	documents []*rdf.Document
	graph     *rdf.Graph
	lastLoad  int
}

type tagKey struct{ name, object, circumstances string }

type cachedTag struct {
	Release
	problems []*diag.Problem
	lastLoad int
}

// Sweep ends a load, and forgets all that it did not use.
func (c *Cache) Sweep() {
	c.mu.Lock()
	defer c.mu.Unlock()
	maps.DeleteFunc(c.files, func(_ fileKey, f *cachedFile) bool { return f.lastLoad != c.load })
	maps.DeleteFunc(c.graphs, func(_ *rdf.Document, g *cachedGraph) bool { return g.lastLoad != c.load })
	maps.DeleteFunc(c.tags, func(_ tagKey, t *cachedTag) bool { return t.lastLoad != c.load })
	c.load++
}

// Keep returns what compute returned last time, if that was not nil and the key
// is the same. It holds one value, for what another package makes of the sources.
func (c *Cache) Keep(key string, compute func() any) any {
	if c == nil {
		return compute()
	}
	if c.kept.key != key || c.kept.value == nil {
		c.kept.key, c.kept.value = key, compute()
	}
	return c.kept.value
}

// circumstances sums up a base and the content of some JSON-LD contexts.
func (c *Cache) circumstances(base string, contexts map[string]string) string {
	if c == nil {
		return ""
	}
	for _, url := range slices.Sorted(maps.Keys(contexts)) {
		content, _ := os.ReadFile(contexts[url]) // a file that uses it gets the error
		base += fmt.Sprintf(" %s %x", url, sha256.Sum256(content))
	}
	return base
}

func (c *Cache) read(r *reader, f file, circumstances string) result {
	if c == nil {
		return r.read(f)
	}
	key := fileKey{r.tree.Name(f.path), f.named, circumstances}
	c.mu.Lock()
	known := c.files[key]
	c.mu.Unlock()
	var now files.Stamp
	var stamped bool
	if known != nil && !f.named && c.Untouched != nil && c.Untouched(f.path) {
		now, stamped = known.stamp, true
	} else {
		// The stamp is taken first, so a change during the read shows next time.
		now, stamped = r.tree.Stamp(f.path)
	}
	if stamped && known != nil && known.stamp == now {
		c.mu.Lock()
		defer c.mu.Unlock()
		known.lastLoad = c.load
		return known.result
	}

	fresh := r.read(f)
	// A failure may be the disk's, and pass with no change to the stamp.
	if stamped && fresh.document != nil {
		c.mu.Lock()
		defer c.mu.Unlock()
		if c.files == nil {
			c.files = map[fileKey]*cachedFile{}
		}
		c.files[key] = &cachedFile{now, fresh, c.load}
	}
	return fresh
}

func (c *Cache) merge(documents []*rdf.Document) *rdf.Graph {
	if c == nil || len(documents) == 0 {
		return rdf.NewGraph(documents...)
	}
	c.mu.Lock()
	known := c.graphs[documents[0]]
	c.mu.Unlock()
	if known == nil || !slices.Equal(known.documents, documents) {
		known = &cachedGraph{documents: documents, graph: rdf.NewGraph(documents...)}
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.graphs == nil {
		c.graphs = map[*rdf.Document]*cachedGraph{}
	}
	known.lastLoad, c.graphs[documents[0]] = c.load, known
	return known.graph
}

// readTag fills in a candidate as read does.
func (c *Cache) readTag(key tagKey, into *candidate, read func(*candidate)) {
	if c == nil {
		read(into)
		return
	}
	c.mu.Lock()
	known := c.tags[key]
	c.mu.Unlock()
	if known != nil {
		into.Release = known.Release
		into.loader.Problems.Add(known.problems...)
	} else if read(into); into.loader.Problems.HasErrors() {
		// A partial clone's remote may have been out of reach.
		return
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.tags == nil {
		c.tags = map[tagKey]*cachedTag{}
	}
	c.tags[key] = &cachedTag{into.Release, into.loader.Problems.Sorted(), c.load}
}
