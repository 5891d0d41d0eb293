package search

import (
	"cmp"
	"hash/fnv"
	"math/bits"
	"slices"
	"strings"
)

// maxDense is the most documents that are numbered one after the other. Beyond
// that, a hash of the path gives the number, so that a new document moves no
// other and changes only the shards of its own words. Some then share a number,
// and the script tells them apart by their text.
const maxDense = 5000

// A group is a range of numbers, which ends before End. Numbering by group lets
// a search filter by kind without fetching any document.
type group struct {
	End        int    `json:"end"`
	Kind       int    `json:"kind"`
	Deprecated bool   `json:"deprecated,omitempty"`
	Prefix     string `json:"prefix,omitempty"`
}

// numbered is a document with the number by which shards name it.
type numbered struct {
	*Document
	number uint32
}

// arrange numbers documents by kind, with the deprecated ones after all others,
// and then by path, which unlike a label keeps its place when it is edited.
func arrange(documents []Document, byHash bool) (ordered []numbered, groups []group, total int) {
	members := map[group][]numbered{}
	groups = []group{}
	for i := range documents {
		key := group{Kind: documents[i].Kind, Deprecated: documents[i].Deprecated, Prefix: documents[i].Prefix}
		if members[key] == nil {
			groups = append(groups, key)
		}
		members[key] = append(members[key], numbered{Document: &documents[i]})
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
	ordered = make([]numbered, 0, len(documents))
	for i, key := range groups {
		total += number(members[key], uint32(total), byHash)
		ordered, groups[i].End = append(ordered, members[key]...), total
	}
	return ordered, groups, total
}

// number numbers and sorts the members of a group, and returns the size of its range.
func number(members []numbered, first uint32, byHash bool) (size int) {
	if size = len(members); byHash {
		// A power of two seldom changes, and with it the ranges that follow.
		const least = 64
		size = max(least, 1<<bits.Len(uint(2*len(members)-1)))
		for i := range members {
			hash := fnv.New64a()
			_, _ = hash.Write([]byte(members[i].Path))
			members[i].number = first + uint32(hash.Sum64()*0x9e3779b97f4a7c15>>32)%uint32(size)
		}
	}
	slices.SortFunc(members, func(a, b numbered) int {
		if a.number != b.number {
			return cmp.Compare(a.number, b.number)
		}
		return strings.Compare(a.Path, b.Path)
	})
	for i := 0; i < len(members) && !byHash; i++ {
		members[i].number = first + uint32(i)
	}
	return size
}
