// Package search writes the static index that static/ldsite/search-index.js reads.
//
// The index is a folder of JSON files: index.json, which says where everything
// is; shards, each with a range of the sorted keys and the documents that have
// them; and chunks of consecutive documents. A search fetches a few of each, and
// editing, adding or removing a document changes a few of each.
package search

import (
	"encoding/json"
	"hash/crc32"
	"strconv"
)

// Label is a preferred label in one language.
type Label struct{ Value, Lang string }

// Document is one thing that can be found. Its text is plain, without markup.
type Document struct {
	// Path is the page's URL relative to the site's root, already escaped.
	Path string
	// Labels holds the preferred labels, the default first.
	Labels []Label
	// Names holds other labels, and last the local name, which results show.
	Names []string
	// Prefix, if set, makes a CURIE of the local name.
	Prefix string
	// Notations are names that results always show.
	Notations []string
	// Definitions are searched in their first 2,000 bytes each.
	Definitions []string
	// Kind is an index into the kinds.
	Kind       int
	Deprecated bool
}

// File is one file of the index. Its name has no folder.
type File struct {
	Name string
	Data []byte
}

// manifest is index.json.
type manifest struct {
	// Version changes with the other files, and keeps stale copies of them out.
	Version    string            `json:"version"`
	Kinds      []string          `json:"kinds"`
	Namespaces map[string]string `json:"namespaces"`
	Spellings  map[string]string `json:"spellings"`
	Groups     []group           `json:"groups"`
	// ByHash says that a hash gives the documents their numbers.
	ByHash bool `json:"byHash,omitempty"`
	// PerChunk is how many numbers a chunk holds, and ChunkSize its mean size.
	PerChunk  int `json:"perChunk"`
	ChunkSize int `json:"chunkSize"`
	// Starts holds the lower bound of each shard's keys, and Sizes its bytes.
	Starts []string `json:"starts"`
	Sizes  []int    `json:"sizes"`
}

// Build returns the index of documents. With namespaces, by prefix, a pasted
// IRI or CURIE finds its local name. keepPlain holds even a large index to the
// form that every release's script can read.
func Build(documents []Document, kinds []string, namespaces map[string]string, keepPlain bool) []File {
	byHash := len(documents) > maxDense && !keepPlain
	ordered, groups, total := arrange(documents, byHash)
	index := manifest{ByHash: byHash, Kinds: append([]string{}, kinds...), Namespaces: namespaces, Spellings: spellings, Groups: groups}

	chunks := make(chan []File)
	go func() { chunks <- writeChunks(ordered, total, &index) }()
	files := append(writeShards(collect(ordered, total), &index), <-chunks...)

	var version uint32
	for _, file := range files {
		version = crc32.Update(version, crc32.IEEETable, file.Data)
	}
	index.Version = strconv.FormatUint(uint64(version), 36)
	data, _ := json.Marshal(index) // strings and numbers cannot fail
	return append(files, File{"index.json", data})
}
