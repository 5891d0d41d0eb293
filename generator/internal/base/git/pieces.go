package git

import (
	"bytes"
	"encoding/binary"
)

// pieces is an object's content. Versions of one object share most of their
// memory, so making and comparing them costs little more than their difference.
// No piece is empty, and none is ever changed.
type pieces [][]byte

// mostPieces keeps finding a place among them cheap.
const mostPieces = 256

func (p pieces) add(more []byte) pieces {
	if len(more) == 0 {
		return p
	}
	if len(p) > 0 {
		if last := p[len(p)-1]; cap(last) >= len(last)+len(more) && &last[:len(last)+1][len(last)] == &more[0] {
			p[len(p)-1] = last[:len(last)+len(more)]
			return p
		}
	}
	return append(p, more)
}

// patched applies a delta, as gitformat-pack(5) describes it.
func (p pieces) patched(delta []byte) (result pieces, ok bool) {
	var size uint64
	for range 2 { // the base's size, and then the result's
		var n int
		if size, n = binary.Uvarint(delta); n <= 0 {
			return nil, false
		}
		delta = delta[n:]
	}
	for len(delta) > 0 {
		op := int(delta[0])
		if delta = delta[1:]; op < 0x80 {
			if op > len(delta) {
				return nil, false
			}
			result, delta, size = result.add(delta[:op]), delta[op:], size-uint64(op)
			continue
		}
		// Each bit says whether a byte follows: four for the offset, three for the length.
		var fields [8]byte
		for bit := range 7 {
			if op&(1<<bit) != 0 && len(delta) > 0 {
				fields[bit], delta = delta[0], delta[1:]
			}
		}
		from, length := p.start(), int(binary.LittleEndian.Uint32(fields[4:]))
		if length == 0 {
			length = 1 << 16
		}
		for from.skip(int(binary.LittleEndian.Uint32(fields[:]))); length > 0 && len(from.head) > 0; {
			n := min(length, len(from.head))
			result, length, size = result.add(from.head[:n]), length-n, size-uint64(n)
			from.skip(n)
		}
	}
	return result, size == 0
}

// cursor is a place in some pieces. Its head is empty only at the end.
type cursor struct {
	head []byte
	rest pieces
}

func (p pieces) start() cursor {
	c := cursor{rest: p}
	c.skip(0)
	return c
}

func (c *cursor) skip(n int) {
	for n >= len(c.head) && len(c.rest) > 0 {
		n, c.head, c.rest = n-len(c.head), c.rest[0], c.rest[1:]
	}
	c.head = c.head[min(max(n, 0), len(c.head)):]
}

// peek returns the next n bytes, or all that are left.
func (c cursor) peek(n int) []byte {
	if n <= len(c.head) {
		return c.head[:n]
	}
	var joined []byte
	for ; len(joined) < n && len(c.head) > 0; c.skip(len(c.head)) {
		joined = append(joined, c.head[:min(n-len(joined), len(c.head))]...)
	}
	return joined
}

// shared returns a number of bytes for which two cursors read the same. It may
// fall a little short of the first difference.
func shared(a, b cursor) (total int) {
	for len(a.head) > 0 && len(b.head) > 0 {
		n := min(len(a.head), len(b.head))
		if &a.head[0] != &b.head[0] {
			if n = min(n, 512); !bytes.Equal(a.head[:n], b.head[:n]) {
				break
			}
		}
		a.skip(n)
		b.skip(n)
		total += n
	}
	return total
}
