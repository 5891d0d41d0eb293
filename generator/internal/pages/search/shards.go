package search

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"encoding/hex"
	"hash/crc32"
	"slices"
	"strings"
	"unicode/utf8"
)

const (
	// shardSize is about the mean size of a shard, in an index of up to
	// maxShards. Beyond that shards grow, to keep index.json small.
	shardSize = 8 << 10
	maxShards = 2000
	digits    = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_"
)

// writeShards writes arrays of strings: a key, its two lists, the next key, and
// so on. A shard is named after its lower bound, and the keys' own hashes choose
// the bounds, so that a new key leaves the other shards as they were.
func writeShards(p *postings, index *manifest) []File {
	size := shardSize
	for size*maxShards < 2*len(p.documents)+24*len(p.keys) {
		size *= 2
	}
	var files []File
	var shard, entry []byte
	var start, previous string
	flush := func() {
		shard[0] = '['
		shard = append(shard, ']')
		files = append(files, File{"k" + hex.EncodeToString([]byte(start)) + ".json", bytes.Clone(shard)})
		index.Starts, index.Sizes = append(index.Starts, start), append(index.Sizes, len(shard))
		shard = shard[:0]
	}
	index.Starts, index.Sizes = []string{}, []int{}
	for _, sorted := range sortKeys(p.keys) {
		key := p.keys[sorted.number]
		entry = append(append(entry[:0], `,"`...), key...)
		chosen := int(crc32.ChecksumIEEE(entry)) & (size/2 - 1)
		entry = appendList(append(entry, `","`...), p.list(2*sorted.number), p.total)
		entry = appendList(append(entry, `","`...), p.list(2*sorted.number+1), p.total)
		entry = append(entry, '"')
		if len(shard) > size/2 && chosen < len(entry) || len(shard) > 0 && len(shard)+len(entry) > 2*size {
			flush()
			start = between(previous, key)
		}
		shard, previous = append(shard, entry...), key
	}
	if len(shard) > 0 {
		flush()
	}
	return files
}

// A sortKey has a key's first bytes at hand, which settle most comparisons.
type sortKey struct {
	head   [2]uint64
	number uint32
}

func sortKeys(keys []string) []sortKey {
	sorted := make([]sortKey, len(keys))
	for i, key := range keys {
		var head [16]byte
		copy(head[:], key)
		sorted[i] = sortKey{[2]uint64{binary.BigEndian.Uint64(head[:]), binary.BigEndian.Uint64(head[8:])}, uint32(i)}
	}
	slices.SortFunc(sorted, func(a, b sortKey) int {
		switch {
		case a.head[0] != b.head[0]:
			return cmp.Compare(a.head[0], b.head[0])
		case a.head[1] != b.head[1]:
			return cmp.Compare(a.head[1], b.head[1])
		}
		return strings.Compare(keys[a.number], keys[b.number])
	})
	return sorted
}

// between returns the shortest start of key that sorts after previous.
func between(previous, key string) string {
	for i, r := range key {
		if start := key[:i+utf8.RuneLen(r)]; start > previous {
			return start
		}
	}
	return key
}

// appendList spells ascending numbers below total in base-64 digits. A sparse
// list is its gaps, five bits to a digit, low bits first, with 32 added to all
// but a gap's last digit. A dense one is "*" and a bitmap, six bits to a digit.
func appendList(out []byte, numbers []uint32, total int) []byte {
	if length := total/6 + 1; len(numbers) > length {
		out = append(append(out, '*'), make([]byte, length)...)
		bitmap := out[len(out)-length:]
		for _, number := range numbers {
			bitmap[number/6] |= 1 << (number % 6)
		}
		for i, bits := range bitmap {
			bitmap[i] = digits[bits]
		}
		return out
	}
	var last uint32
	for _, number := range numbers {
		gap := number - last
		for ; gap >= 32; gap >>= 5 {
			out = append(out, digits[32|gap&31])
		}
		out, last = append(out, digits[gap]), number
	}
	return out
}
