// Package search writes the static index that static/ldsite/search-index.js reads.
//
// The index is a folder of JSON files: index.json, which says where everything
// is; shards, each with a range of the sorted keys and the documents that have
// them; and chunks of consecutive documents. A search fetches a few of each, and
// editing a document changes a few of each.
package search

import (
	"cmp"
	"encoding/json"
	"hash/crc32"
	"slices"
	"strconv"
	"strings"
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
	// PerChunk is how many documents a chunk holds, and ChunkSize its mean size.
	PerChunk  int `json:"perChunk"`
	ChunkSize int `json:"chunkSize"`
	// Starts holds the lower bound of each shard's keys, and Sizes its bytes.
	Starts []string `json:"starts"`
	Sizes  []int    `json:"sizes"`
}

// A group is a run of documents, which ends before the number End. Numbering by
// group lets a search filter by kind without fetching any document.
type group struct {
	End        int    `json:"end"`
	Kind       int    `json:"kind"`
	Deprecated bool   `json:"deprecated,omitempty"`
	Prefix     string `json:"prefix,omitempty"`
}

// Build returns the index of documents. With namespaces, by prefix, a pasted
// IRI or CURIE finds its local name.
func Build(documents []Document, kinds []string, namespaces map[string]string) []File {
	ordered, groups := arrange(documents)
	index := manifest{Kinds: append([]string{}, kinds...), Namespaces: namespaces, Spellings: spellings, Groups: groups}

	chunks := make(chan []File)
	go func() { chunks <- writeChunks(ordered, &index) }()
	files := append(writeShards(collect(ordered), &index), <-chunks...)

	var version uint32
	for _, file := range files {
		version = crc32.Update(version, crc32.IEEETable, file.Data)
	}
	index.Version = strconv.FormatUint(uint64(version), 36)
	data, _ := json.Marshal(index) // strings and numbers cannot fail
	return append(files, File{"index.json", data})
}

// arrange orders documents by kind, with the deprecated ones after all others,
// and then by path, which unlike a label keeps its place when it is edited.
func arrange(documents []Document) ([]*Document, []group) {
	members := map[group][]*Document{}
	groups := []group{}
	for i := range documents {
		key := group{Kind: documents[i].Kind, Deprecated: documents[i].Deprecated, Prefix: documents[i].Prefix}
		if members[key] == nil {
			groups = append(groups, key)
		}
		members[key] = append(members[key], &documents[i])
	}
	slices.SortFunc(groups, func(a, b group) int {
		switch {
		case a.Deprecated == b.Deprecated:
			return cmp.Or(cmp.Compare(a.Kind, b.Kind), cmp.Compare(a.Prefix, b.Prefix))
		case a.Deprecated:
			return 1
		}
		return -1
	})
	ordered := make([]*Document, 0, len(documents))
	for i, key := range groups {
		slices.SortFunc(members[key], func(a, b *Document) int { return strings.Compare(a.Path, b.Path) })
		ordered = append(ordered, members[key]...)
		groups[i].End = len(ordered)
	}
	return ordered, groups
}
